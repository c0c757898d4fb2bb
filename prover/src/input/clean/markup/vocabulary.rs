//! The English words that are known to be harmless.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// What joins the parts of `well-known`, `Newton–Puiseux` and `isn't`.
pub const JOINTS: [char; 4] = ['-', '–', '\'', '’'];
/// An ending, and what it replaces.
#[rustfmt::skip]
const ENDINGS: [(&str, &str); 9] =
    [("s", ""), ("es", ""), ("ies", "y"), ("ied", "y"), ("d", ""), ("ed", ""), ("ing", ""), ("ing", "e"), ("ly", "")];

/// A word in lower case, and each word that it may be a form of.
pub fn stems(word: &str) -> impl Iterator<Item = String> {
    let stems = ENDINGS.iter().filter_map(|(ending, more)| Some(format!("{}{more}", word.strip_suffix(ending)?)));
    // As in `omitted`.
    let bare = word.strip_suffix("ed").or(word.strip_suffix("ing"));
    let single = bare.filter(|bare| matches!(bare.as_bytes(), [.., a, b] if a == b && b.is_ascii_lowercase()));
    let single = single.map(|bare| bare[..bare.len() - 1].to_string());
    std::iter::once(word.to_string()).chain(stems.chain(single).filter(|stem| stem.len() > 2))
}

/// Whether each part of a word is in `words.txt`.
pub fn is_known(word: &str) -> bool {
    static WORDS: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let lines = include_str!("words.txt").lines().filter(|line| !line.starts_with('#'));
        lines.flat_map(str::split_whitespace).collect()
    });
    let word = word.to_lowercase();
    let mut parts = word.split(|c| c == '.' || JOINTS.contains(&c)).filter(|part| !part.is_empty());
    parts.all(|part| stems(part).any(|stem| WORDS.contains(&*stem)))
}
