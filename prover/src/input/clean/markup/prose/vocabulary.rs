//! The English that is known: the words of `words.txt` and the phrases of `phrases.txt`.
//!
//! Both list what is understood, so a gap in them costs a refusal and never a wrong curve.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

/// What joins the parts of `well-known`, `Newton–Puiseux` and `i.e`.
pub const JOINTS: [char; 5] = ['-', '–', '\'', '’', '.'];
/// An ending, and what it replaces.
#[rustfmt::skip]
const ENDINGS: [(&str, &str); 9] =
    [("s", ""), ("es", ""), ("ies", "y"), ("ied", "y"), ("d", ""), ("ed", ""), ("ing", ""), ("ing", "e"), ("ly", "")];

pub const HARMLESS: &str = "harmless";
pub const UNKNOWN: &str = "unknown";

/// A word, a formula or a mark of a sentence, as all the entries of the lists that it may be.
pub type Term = Vec<&'static str>;

/// One place of a phrase.
struct Slot {
    entries: FxHashSet<&'static str>,
    optional: bool,
}

struct Phrase {
    section: &'static str,
    slots: Vec<Slot>,
}

#[derive(Default)]
struct Vocabulary {
    words: FxHashSet<&'static str>,
    phrases: Vec<Phrase>,
    /// For each entry, the phrases and their slots that have it.
    places: FxHashMap<&'static str, Vec<(usize, usize)>>,
}

static VOCABULARY: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::read(include_str!("words.txt"), include_str!("phrases.txt")));

impl Vocabulary {
    fn read(words: &'static str, phrases: &'static str) -> Self {
        let lines = |text: &'static str| text.lines().filter(|line| !line.starts_with('#') && !line.is_empty());
        let mut vocabulary = Self { words: lines(words).flat_map(str::split_whitespace).collect(), ..Self::default() };
        let (mut section, mut classes) = (HARMLESS, FxHashMap::<_, Vec<_>>::default());
        for line in lines(phrases) {
            if let Some(name) = line.strip_prefix('[') {
                section = name.trim_end_matches(']');
            } else if let Some((class, members)) = line.split_once(": ") {
                let members = Vec::from_iter(members.split(' ').flat_map(|member| expand(member, &classes)));
                classes.entry(class).or_default().extend(members);
            } else {
                line.split("; ").for_each(|phrase| vocabulary.add(section, phrase, &classes));
            }
        }
        vocabulary
    }

    fn add(&mut self, section: &'static str, phrase: &'static str, classes: &Classes) {
        let slot = |text: &'static str| Slot {
            entries: text.trim_end_matches('?').split('|').flat_map(|entry| expand(entry, classes)).collect(),
            optional: text.ends_with('?'),
        };
        let slots: Vec<_> = phrase.split(' ').map(slot).collect();
        for (place, slot) in slots.iter().enumerate() {
            slot.entries
                .iter()
                .for_each(|entry| self.places.entry(entry).or_default().push((self.phrases.len(), place)));
        }
        self.phrases.push(Phrase { section, slots });
    }

    fn entry(&self, word: &str) -> Option<&'static str> {
        self.words.get(word).or(self.places.get_key_value(word).map(|(entry, _)| entry)).copied()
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
    std::iter::once(word.to_string()).chain(stems).filter_map(|stem| VOCABULARY.entry(&stem)).collect()
}

/// The parts of a word in lower case, with `not` for the end of `isn't`.
pub fn parts(word: &str) -> Vec<String> {
    let word = word.to_lowercase().replace('’', "'").replace("cannot", "can-not").replace("n't", "-not");
    word.split(JOINTS).filter(|part| !part.is_empty()).map(String::from).collect()
}

/// Whether each part of a word is in one of the lists.
pub fn is_known(word: &str) -> bool {
    parts(word).iter().all(|part| !term(part).is_empty())
}

/// Whether a term is in `words.txt`.
pub fn is_harmless(term: &Term) -> bool {
    term.iter().any(|entry| VOCABULARY.words.contains(entry))
}

/// The section of the first phrase that holds the term at `i`. Without one, only a listed word is harmless.
pub fn section_of(terms: &[Term], i: usize) -> &'static str {
    let Vocabulary { phrases, places, .. } = &*VOCABULARY;
    let holds = |&&(phrase, place): &&(usize, usize)| {
        let slots = &phrases[phrase].slots;
        fits(slots[..place].iter().rev(), terms[..i].iter().rev())
            && fits(slots[place + 1..].iter(), terms[i + 1..].iter())
    };
    let first = terms[i].iter().filter_map(|entry| places.get(entry)?.iter().find(holds)).min();
    match first {
        Some(&(phrase, _)) => phrases[phrase].section,
        None if is_harmless(&terms[i]) => HARMLESS,
        None => UNKNOWN,
    }
}

/// Whether some terms start as some slots require.
fn fits<'t>(
    mut slots: impl Iterator<Item = &'t Slot> + Clone,
    mut terms: impl Iterator<Item = &'t Term> + Clone,
) -> bool {
    let Some(slot) = slots.next() else { return true };
    slot.optional && fits(slots.clone(), terms.clone())
        || terms.next().is_some_and(|term| term.iter().any(|entry| slot.entries.contains(entry))) && fits(slots, terms)
}

/// Whether a term has a place in some phrase of a section.
pub fn is_in_section(term: &Term, section: &str) -> bool {
    let mut places = term.iter().filter_map(|entry| VOCABULARY.places.get(entry)).flatten();
    places.any(|&(phrase, _)| VOCABULARY.phrases[phrase].section == section)
}
