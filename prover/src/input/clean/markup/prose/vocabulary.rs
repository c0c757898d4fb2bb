//! The English that is known: the words of `words.txt` and the phrases of `phrases.txt`.
//!
//! A word that neither has is refused. So the danger lies in an entry too many, and not in one too few.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// What joins the parts of `well-known`, `Newton–Puiseux` and `isn't`.
pub const JOINTS: [char; 4] = ['-', '–', '\'', '’'];
/// An ending, and what it replaces.
#[rustfmt::skip]
const ENDINGS: [(&str, &str); 9] =
    [("s", ""), ("es", ""), ("ies", "y"), ("ied", "y"), ("d", ""), ("ed", ""), ("ing", ""), ("ing", "e"), ("ly", "")];

pub const HARMLESS: &str = "harmless";
pub const UNKNOWN: &str = "unknown";

/// A word, a formula or a mark of a sentence, as all the entries of the lists that it may be.
pub type Term = Vec<&'static str>;

const WORD_LIST: &str = include_str!("words.txt");
const PHRASE_LIST: &str = include_str!("phrases.txt");

fn lines(list: &'static str) -> impl Iterator<Item = &'static str> {
    list.lines().filter(|line| !line.starts_with('#') && !line.is_empty())
}

/// Each entry of either list, and whether it is in `words.txt`. Telling code from sentences needs only this.
static ENTRIES: LazyLock<FxHashMap<&str, bool>> = LazyLock::new(|| {
    let phrases = lines(PHRASE_LIST).flat_map(|line| line.split([' ', '|', '?', ';'])).map(|entry| (entry, false));
    phrases.chain(lines(WORD_LIST).flat_map(|line| line.split(' ')).map(|word| (word, true))).collect()
});

struct Phrase {
    section: &'static str,
    /// For each slot, whether it may stay empty.
    optional: Vec<bool>,
}

#[derive(Default)]
struct Phrases {
    all: Vec<Phrase>,
    /// For each entry, the phrases and their slots that have it, in order.
    places: FxHashMap<&'static str, Vec<(usize, usize)>>,
}

static PHRASES: LazyLock<Phrases> = LazyLock::new(|| {
    let (mut phrases, mut section, mut classes) = (Phrases::default(), HARMLESS, Classes::default());
    for line in lines(PHRASE_LIST) {
        if let Some(name) = line.strip_prefix('[') {
            section = name.trim_end_matches(']');
        } else if let Some((class, members)) = line.split_once(": ") {
            let members = Vec::from_iter(members.split(' ').flat_map(|member| expand(member, &classes)));
            classes.entry(class).or_default().extend(members);
        } else {
            line.split("; ").for_each(|phrase| phrases.add(section, phrase, &classes));
        }
    }
    phrases
});

impl Phrases {
    fn add(&mut self, section: &'static str, phrase: &'static str, classes: &Classes) {
        for (slot, text) in phrase.split(' ').enumerate() {
            for entry in text.trim_end_matches('?').split('|').flat_map(|entry| expand(entry, classes)) {
                self.places.entry(entry).or_default().push((self.all.len(), slot));
            }
        }
        self.all.push(Phrase { section, optional: phrase.split(' ').map(|text| text.ends_with('?')).collect() });
    }

    /// The places of each entry that a term may be.
    fn places_of(&self, term: &Term) -> impl Iterator<Item = &[(usize, usize)]> {
        term.iter().filter_map(|entry| Some(&self.places.get(entry)?[..]))
    }

    /// Whether some terms start as some slots of a phrase require.
    fn fits<'t>(
        &self,
        phrase: usize,
        mut slots: impl Iterator<Item = usize> + Clone,
        mut terms: impl Iterator<Item = &'t Term> + Clone,
    ) -> bool {
        let Some(slot) = slots.next() else { return true };
        let fills = |term| self.places_of(term).any(|places| places.binary_search(&(phrase, slot)).is_ok());
        self.all[phrase].optional[slot] && self.fits(phrase, slots.clone(), terms.clone())
            || terms.next().is_some_and(fills) && self.fits(phrase, slots, terms)
    }
}

type Classes = FxHashMap<&'static str, Vec<&'static str>>;

/// The members of a class such as `<number>`, or else the entry itself.
fn expand(entry: &'static str, classes: &Classes) -> Vec<&'static str> {
    if entry.starts_with('<') { classes[entry].clone() } else { vec![entry] }
}

/// The listed words that a word in lower case may be a form of.
pub fn term(word: &str) -> Term {
    let stems = ENDINGS.iter().filter_map(|(ending, more)| Some(format!("{}{more}", word.strip_suffix(ending)?)));
    // As in `omitted`.
    let bare = word.strip_suffix("ed").or(word.strip_suffix("ing"));
    let single = bare.filter(|bare| matches!(bare.as_bytes(), [.., a, b] if a == b && b.is_ascii_lowercase()));
    let stems = stems.chain(single.map(|bare| bare[..bare.len() - 1].to_string())).filter(|stem| stem.len() > 2);
    std::iter::once(word.to_string()).chain(stems).filter_map(|stem| Some(*ENTRIES.get_key_value(&*stem)?.0)).collect()
}

/// The parts of a word in lower case, with `not` for the end of `isn't`.
pub fn parts(word: &str) -> Vec<String> {
    let word = word.to_lowercase().replace('’', "'").replace("cannot", "can-not").replace("n't", "-not");
    word.split(|c| c == '.' || JOINTS.contains(&c)).filter(|part| !part.is_empty()).map(String::from).collect()
}

/// Whether each part of a word is in one of the lists.
pub fn is_known(word: &str) -> bool {
    parts(word).iter().all(|part| !term(part).is_empty())
}

/// Whether a term is in `words.txt`.
pub fn is_harmless(term: &Term) -> bool {
    term.iter().any(|entry| ENTRIES.get(entry) == Some(&true))
}

/// The section of the first phrase that holds the term at `i`. Without one, only a listed word is harmless.
pub fn section_of(terms: &[Term], i: usize) -> &'static str {
    let holds = |&&(phrase, slot): &&(usize, usize)| {
        PHRASES.fits(phrase, (0..slot).rev(), terms[..i].iter().rev())
            && PHRASES.fits(phrase, slot + 1..PHRASES.all[phrase].optional.len(), terms[i + 1..].iter())
    };
    match PHRASES.places_of(&terms[i]).filter_map(|places| places.iter().find(holds)).min() {
        Some(&(phrase, _)) => PHRASES.all[phrase].section,
        None if is_harmless(&terms[i]) => HARMLESS,
        None => UNKNOWN,
    }
}

/// Whether a term has a place in some phrase of a section.
pub fn is_in_section(term: &Term, section: &str) -> bool {
    PHRASES.places_of(term).flatten().any(|&(phrase, _)| PHRASES.all[phrase].section == section)
}
