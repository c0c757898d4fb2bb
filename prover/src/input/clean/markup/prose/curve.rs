//! Phrases by which a text may ask about another curve than the one that it writes out.
//!
//! Words hold no polynomial. They can only amend the formula, turn to another case, or make a curve
//! of the written one: by a verb, as in `blow it up`, or by a noun, as in `its dual`. What they make
//! matters only if a question is put to it. A word counts as such a verb or noun if it is listed
//! here, or if it governs the curve and is not known to be harmless.

use super::{Kind, Prose, is_in, is_names, is_tuple, number};
use crate::input::clean::markup::vocabulary::{is_known, stems};

/// What this program answers. A clause without any of these asks nothing of it.
const TOPICS: &str = "irreducible irreducibility reducible unibranch unibranched branch branches smooth nonsingular \
    singular singularities delta semigroup milnor multiplicity genus prime domain places components factor factors \
    factorize split splits conductor reduced type cusp node puiseux invariants";
/// Words for the curve.
const ANCHORS: &str = "curve curves polynomial equation equations ideal germ it singularity surface cubic quartic";
/// Words that are looked through, from a verb or from `of` to the curve.
const LINKS: &str = "the a an this that our my up by with plane space algebraic affine projective given following";
const ARTICLES: &str = "the a an its their this that";
const VERBS: &str = "blow blown transform substitute replace translate shift multiply add subtract perturb deform \
    project truncate modify change remove divide dualize square cube rotate differentiate drop swap \
    homogenize dehomogenize restrict pull omit delete flip";
const NOUNS: &str = "dual polar hessian jacobian evolute blowup blow-up transform union product sum \
    derivative projection pullback truncation deformation perturbation fibre fiber cone jet square cube \
    transformation substitution inversion involution";
/// With an adjective and `of`, each of these is such a noun too: `the quadratic part of f`.
const PARTS: &str = "component factor branch form part term";
/// Before one of these, such a noun only qualifies it: `the dual graph`.
const HEADS: &str =
    "graph number numbers multiplicity algebra criterion matrix resolution formula root rule theorem term";
/// Words for what a verb or a noun has made.
const OUTCOMES: &str = "result resulting new still obtained image afterwards";
/// Between formulas or beside one, these do arithmetic.
const SIGNS: &str = "plus minus times squared cubed multiplied divided together union except";
const SYMBOLS: &str = "sign signs exponent exponents coefficient coefficients term terms minus plus";
/// In a clause with one of `SYMBOLS`, these say that the formula is not as it is written.
const CORRECTIONS: &str = "should meant instead opposite typo misprint correction erratum oops higher forgot missing";
const NEGATIONS: &str =
    "not no never nor without outside apart besides avoid avoiding exclude excluding ignore ignoring";
/// Words between a negation and the curve, the field or the point that it denies.
const DENIED: &str = "in the a an of with from for be have has having case curve field fields ground base defined \
    work working assume assuming consider considering interested care need want mean ask asking about";
/// Words between `same` and the `for` of another case.
const LEADS: &str = "true hold holds work works question thing result statement argument";

/// How far into a text each kind of question is found.
#[derive(Default)]
pub struct Questions {
    any: usize,
    /// One about `it`.
    pronoun: usize,
    /// One about `the result` or its like.
    outcome: usize,
}

impl Prose<'_, '_> {
    pub(super) fn questions(&self) -> Questions {
        let last = |test: &dyn Fn(usize) -> bool| (0..self.pieces.len()).rfind(|&i| test(i)).unwrap_or(0);
        let pronoun =
            |i: usize| self.is(i, "it this") && self.is(i.wrapping_sub(1), "is does has") || self.is(i, "its");
        Questions {
            any: last(&|i| self.is(i, TOPICS)),
            pronoun: last(&|i| pronoun(i) && self.asks(i)),
            outcome: last(&|i| self.is(i, OUTCOMES) && self.asks(i)),
        }
    }

    /// Whether the clause of a piece speaks of something that this program answers.
    pub(super) fn asks(&self, i: usize) -> bool {
        self.clause_of(i).any(|j| j != i && self.is(j, TOPICS))
    }

    /// Whether the word at `i` may make the question one about another curve.
    pub(super) fn doubts_curve(&self, i: usize, word: &str) -> bool {
        self.amends(i, word) || self.turns_away(i, word) || self.is_verb(i, word) || self.is_noun(i, word)
    }

    /// Whether a word says that the formula is not to be taken as it stands.
    fn amends(&self, i: usize, word: &str) -> bool {
        let before = i.wrapping_sub(1);
        match word {
            _ if is_in(SIGNS, word) => self.is_math(before) || self.is_math(self.past(i + 1, 1, LINKS)),
            _ if is_in(CORRECTIONS, word) => self.clause_of(i).any(|j| self.is(j, SYMBOLS)),
            "higher-order" => self.is(i + 1, SYMBOLS),
            "polar" => self.is(before, "in") && self.is(i + 1, "coordinates"),
            // A constant that only words define would become a variable.
            "unity" => true,
            // A number that counts nothing may be an exponent, a coordinate or a characteristic.
            _ => {
                let alone = self.kind(i + 1) != Kind::Word || self.is(i + 1, "and or in at on is to for then instead");
                number(word) > Some(1) && alone && self.is(before, "be to not at by with for into above over equals")
            }
        }
    }

    /// Whether a word denies the written case, or takes it as a mere example.
    fn turns_away(&self, i: usize, word: &str) -> bool {
        match word {
            "next" | "another" => self.is(i + 1, "curve"),
            _ if is_in(NEGATIONS, word) || word.ends_with("n't") || word.ends_with("n’t") => {
                let ends = self.markup.text[self.pieces[i].range.end..].starts_with(':');
                !ends && self.is_denied(self.past(i + 1, 1, DENIED))
            }
            "either" | "neither" => self.is_math(self.past(i + 1, 1, "of")),
            "same" | "analogous" | "similarly" | "also" => {
                self.is(self.past(i + 1, 1, LEADS), "for of") && !self.is(i + 1, "of") && !self.is(i + 1, "for")
                    || word == "same" && self.is(i + 1, "for")
            }
            "what" | "how" if self.is(i + 1, "about") => {
                !self.is(i + 2, "at near in over mod modulo char characteristic its")
                    && !self.text(i + 2).contains('^')
                    && !self.asks(i)
            }
            // One value of the name, given elsewhere, does not answer `for which n`.
            "which" | "what" | "all" | "every" | "each" | "any" | "general" | "arbitrary" => {
                let at = self.past(i + 1, 1, "value values of integer integers");
                let name = self.text(at).trim().trim_start_matches('\\');
                let parameter = self.is_math(at) && is_names(name) && !name.starts_with(['x', 'y', 'z']);
                parameter && self.is(i.wrapping_sub(1), "for")
            }
            _ => false,
        }
    }

    /// Whether a piece would give the curve, the field or the point, but for a `not` before it.
    fn is_denied(&self, i: usize) -> bool {
        let next = self.text(i + 1);
        self.is_math(i) && self.text(i).contains(['^', '='])
            || self.is(i, "at near around over characteristic char mod modulo origin") && !self.is(i + 1, "all least")
            || self.is(i, "point") && is_tuple(next)
            || self.is(i, "prime") && next.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether a word is a verb that makes a curve, and that curve may be asked about.
    fn is_verb(&self, i: usize, word: &str) -> bool {
        let before = i.wrapping_sub(1);
        let listed = stems(word.split('-').next().unwrap_or(word)).any(|stem| is_in(VERBS, &stem));
        let listed = listed && !self.is(i + 1, HEADS);
        let passive = word.ends_with("ed") || word == "blown";
        let opens = self.opens_clause(i) || self.is(before, "and then first now we you us after upon once");
        let object = self.is(i + 1, ARTICLES) || self.is(i + 1, "all each every") || number(self.text(i + 1)).is_some();
        let governs =
            opens && (object || self.is_anchor(self.past(i + 1, 1, LINKS))) || passive && self.is_math(before);
        if !listed && !(governs && !is_known(word) && !self.is_name(i)) {
            return false;
        }
        let supposed = self.clause_of(i).any(|j| j < i && self.is(j, "if when suppose after obtained obtain get"));
        let done = opens || passive && !self.is(before, ARTICLES);
        self.questions.outcome > i || supposed && (done || self.asks(i)) || (done || supposed) && self.questions.any > i
    }

    /// Whether a word is a noun for a curve that is made of the written one, and may be asked about.
    fn is_noun(&self, i: usize, word: &str) -> bool {
        let before = i.wrapping_sub(1);
        let object = self.past(i + 1, 1, "curve");
        let object = self.is(object, "of to").then(|| self.past(object + 1, 1, LINKS)).filter(|&j| self.is_anchor(j));
        let listed = stems(word).any(|stem| is_in(NOUNS, &stem))
            || is_in(PARTS, word)
                && self.is(i + 1, "of")
                && object.is_some()
                && !self.is(before, "the a an each every any one only single unique normal irreducible");
        let governs = object.is_some() || self.is(before, "its") || self.is(i + 1, "curve irreducible unibranch have");
        // The name of the curve, as in `the bifolium ...`.
        let title = self.is_math(self.past(i + 1, 1, ANCHORS));
        if title
            || self.is(i + 1, HEADS)
            || self.is(before, "milnor")
            || !listed && !(governs && !is_known(word) && !self.is_name(i))
        {
            return false;
        }
        let mut phrase = (i.saturating_sub(4)..i).rev().take_while(|&j| self.kind(j) != Kind::Stop);
        let article = phrase.find(|&j| self.is(j, ARTICLES) || self.is(j, "of which whose in by as and"));
        let Some(article) = article.filter(|&j| !self.is(j, "of in by as and")) else { return false };
        let lead = article.wrapping_sub(1);
        let predicate = self.is(lead.wrapping_sub(1), "what which") || self.is_anchor(lead.wrapping_sub(1));
        let subject = self.opens_clause(article)
            || self.is(lead, "is are was were") && !predicate
            || self.is(lead, "does do did has have whether that if why when but about");
        let written = object.is_some_and(|j| self.is_math(self.past(j, 1, ANCHORS)));
        self.is(lead, "be consider take study denote")
            || subject && written
            || (subject || self.is(lead, "of for on under")) && self.asks(i)
            || written && self.questions.pronoun > i
            || self.questions.outcome > i
    }

    fn is_anchor(&self, i: usize) -> bool {
        self.is_math(i) || self.is(i, ANCHORS)
    }

    /// Whether a word is the name of a person, as in `Kuo's curve` and `due to Kuo`.
    pub(super) fn is_name(&self, i: usize) -> bool {
        let (word, before) = (self.text(i), i.wrapping_sub(1));
        let first = !matches!(self.kind(before), Kind::Word | Kind::Comma);
        let capital = word.starts_with(char::is_uppercase) && (!first || word.contains(['\'', '’']));
        capital && !(self.is(before, "the") && self.is(i + 1, "of"))
    }
}
