//! The doubts that the words of a text raise: each word raises one, unless it is known to be harmless.

use rustc_hash::FxHashSet;

use super::clauses::is_finite;
use super::vocabulary::{self, HARMLESS, Term, UNKNOWN};
use super::{Kind, Prose, is_names, is_tuple};
use crate::input::limits;

/// The section of `phrases.txt` for what is made of the curve. It is harmless after the last sentence with
/// a word of `ASKED`.
const MADE: &str = "made";
const ASKED: &str = "asked";
/// The sections for words that name nothing without a second one in their sentence.
const WEAK: &str = "weak";
const NUMBER: &str = "number";
/// The most terms that describe a point before its coordinates, as in `has an ordinary triple point at the`.
const POINT_PHRASE: usize = 7;

impl Prose<'_, '_> {
    /// The first piece of each section that raises a doubt, with the name of that.
    pub(super) fn doubts(&self) -> Vec<(usize, &'static str)> {
        let (pieces, terms): (Vec<_>, Vec<_>) = self.terms().into_iter().unzip();
        let last_question = terms.iter().rposition(|term| vocabulary::is_in_section(term, ASKED));
        let end_of_questions = last_question.and_then(|last| (last..terms.len()).find(|&i| terms[i] == ["."]));
        let mut doubts = Vec::<(usize, &str)>::new();
        let (mut weak, mut located) = (false, FxHashSet::<&Term>::default());
        for (i, &piece) in pieces.iter().enumerate() {
            weak &= self.kind(piece) != Kind::Stop;
            if matches!(terms[i][..], ["origin" | "$tuple"]) {
                located.extend(&terms[i.saturating_sub(POINT_PHRASE)..i]);
            }
            let listed = vocabulary::is_harmless(&terms[i]);
            let section = match vocabulary::section_of(&terms, i) {
                MADE if !listed && end_of_questions > Some(i) => UNKNOWN,
                WEAK | NUMBER if !listed && std::mem::replace(&mut weak, true) => UNKNOWN,
                // In `a cusp at the origin ... the cusp`, it is one point.
                "singular" if located.contains(&terms[i]) => "feature",
                HARMLESS | MADE | ASKED | WEAK => continue,
                section => section,
            };
            if doubts.iter().all(|&(_, earlier)| earlier != section) {
                doubts.push((piece, section));
            }
        }
        doubts
    }

    /// The offsets of the words that are not harmless in every text.
    pub fn unclear_words(&self) -> impl Iterator<Item = usize> {
        let (pieces, terms): (Vec<_>, Vec<_>) = self.terms().into_iter().unzip();
        let unclear = |&i: &usize| !vocabulary::is_harmless(&terms[i]) && vocabulary::section_of(&terms, i) != HARMLESS;
        let mut words: Vec<_> = (0..terms.len()).filter(unclear).map(|i| pieces[i]).collect();
        words.dedup();
        words.into_iter().filter(|&piece| self.kind(piece) == Kind::Word).map(|piece| self.pieces[piece].range.start)
    }

    /// The text as terms between two stops, each with its first piece.
    fn terms(&self) -> Vec<(usize, Term)> {
        let (mut terms, mut i) = (vec![(0, vec!["."])], 0);
        while i < self.pieces.len() {
            let mut next = i + 1;
            match self.kind(i) {
                _ if terms.len() > limits::PROSE => {
                    terms.push((i, vec!["$word"]));
                    break;
                }
                Kind::Word => match self.printed_field(i) {
                    Some(end) => next = end,
                    None => terms.extend(self.word_terms(i).into_iter().map(|term| (i, term))),
                },
                Kind::Formula | Kind::Symbols => {
                    let range;
                    (range, next) = self.extent(i, false);
                    let alone = self.is_alone(i, next);
                    let formula = self.markup.text[range].trim();
                    terms.push((i, formula_term(formula.trim_end_matches([',', '.']), alone)));
                    terms.extend(formula.strip_suffix([',', '.']).map(|_| (i, vec![","])));
                }
                Kind::Code if self.text(i).trim().is_empty() || terms.last().is_some_and(|last| last.1 == ["$f"]) => {}
                Kind::Code => terms.push((i, vec!["$f"])),
                Kind::Comma => terms.push((i, vec![","])),
                Kind::Stop => terms.push((i, vec!["."])),
            }
            i = next;
        }
        terms.push((i.saturating_sub(1), vec!["."]));
        terms
    }

    fn word_terms(&self, i: usize) -> Vec<Term> {
        let word = self.text(i);
        let named = word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        let opens = matches!(self.kind(i.wrapping_sub(1)), Kind::Stop | Kind::Code);
        let term = |part: &String| match vocabulary::term(part) {
            term if !term.is_empty() => term,
            _ if part.starts_with(|c: char| c.is_ascii_digit()) => vec!["$n"],
            _ if !named => vec!["$word"],
            _ => vec![if opens { "$opening" } else { "$person" }],
        };
        vocabulary::parts(word).iter().map(term).collect()
    }
}

/// The kind of a formula. One that stands `alone` is read as it is.
fn formula_term(formula: &str, alone: bool) -> Term {
    let bare = formula.trim_matches(['(', ')', ':', '?', ' ']);
    let names = || bare.split([',', ' ']).filter(|name| !name.is_empty());
    let kind = match bare.as_bytes() {
        _ if is_tuple(formula) && !is_names(formula) => "$tuple",
        [] => "$name",
        // The end of `x^3 - I think` may be a dash and a word.
        [.., b' ', b'-', b' ', b'a' | b'I'] => "$word",
        // As in `x \to 1`.
        [.., b'0'..=b'9'] if ["\\to", "\\rightarrow", "->", "→"].iter().any(|arrow| is_limit(bare, arrow)) => "$word",
        _ if is_derived(formula) => "$word",
        _ if is_finite(bare) => "$field",
        _ if alone => "$f",
        b"0" => "$0",
        _ if bare.bytes().all(|byte| byte.is_ascii_digit() || b".(): ".contains(&byte)) => "$n",
        [b'a'..=b'h'] if formula.ends_with(')') => "$name",
        [b'A' | b'D' | b'E', b'_', ..] if bare.len() < 8 => "$type",
        _ if names().all(|name| name.len() == 1 && "abcdeijlmnqrstuvwxyz".contains(name)) => "$x",
        _ if is_names(&formula.replace('\\', "")) => "$name",
        _ if ["\\mathbb", "\\Bbb", "\\mathbf", "\\overline", "\\bar"].iter().any(|f| bare.starts_with(f)) => "$ring",
        _ => "$f",
    };
    vec![kind]
}

fn is_limit(formula: &str, arrow: &str) -> bool {
    formula.split_once(arrow).is_some_and(|(_, value)| value.trim() != "0" && !value.contains(char::is_alphabetic))
}

/// Whether a short formula may name another curve or infinity, as `H(f)`, `f(y, x)`, `f'` and `\tilde{C}` do.
fn is_derived(formula: &str) -> bool {
    let marked = ["\\infty", "\\tilde", "\\widetilde", "red}", "'"].iter().any(|mark| formula.contains(mark));
    let call = formula.strip_suffix(')').and_then(|call| call.split_once('(')).filter(|_| is_names(formula));
    let changes = call.is_some_and(|(name, arguments)| {
        let (curve, variable) = (arguments.contains(['f', 'g', 'F']), arguments.contains(['x', 'y', 'z']));
        curve && (variable || name.len() == 1 && !"Zmr".contains(name))
            || !name.is_empty() && arguments.starts_with('y')
    });
    !formula.contains(['=', '^']) && (marked || changes)
}
