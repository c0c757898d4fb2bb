//! Words that make a curve of the written one: a verb, as in `blow it up`, or a noun, as in `its dual`.
//!
//! A word counts as one of these if it is listed here, or if it governs the curve and is not known to
//! be harmless. What it makes matters only if a question may be put to it.

use super::amended::SYMBOLS;
use super::{Kind, Prose, is_in, number};
use crate::input::clean::markup::vocabulary::stems;

/// Words for the curve.
const ANCHORS: &str = "curve curves polynomial equation equations ideal germ it singularity surface cubic quartic";
/// Words that are looked through, from a verb or from `of` to the curve.
pub const LINKS: &str = "the a an this that our my up by with plane space algebraic affine projective given following";
const ARTICLES: &str = "the a an its their this that";
const VERBS: &str = "blow blown transform substitute replace translate shift multiply add subtract perturb deform \
    project truncate modify change remove divide dualize square cube rotate differentiate drop swap \
    homogenize dehomogenize restrict pull omit delete flip double triple halve negate";
const NOUNS: &str = "dual polar hessian jacobian evolute blowup blow-up transform transformation union derivative \
    projection pullback truncation deformation perturbation fibre fiber cone jet substitution inversion involution \
    twist";
/// With an adjective, each of these is such a noun too: `the quadratic part of f`.
const PARTS: &str = "component factor branch form part term";
/// Before one of these, a listed word only qualifies it: `the dual graph`.
const HEADS: &str = "graph number numbers multiplicity invariants quotients algebra criterion matrix resolution \
    formula root rule theorem term point points line";

/// A noun with the words around it, as in `is the strict transform D of f`.
struct Phrase {
    /// Its article, or else its first word.
    start: usize,
    /// The piece after the noun.
    end: usize,
    /// The curve after its `of`.
    object: Option<usize>,
    listed: bool,
}

impl Prose<'_, '_> {
    pub(super) fn makes_curve(&self, i: usize, word: &str) -> bool {
        !self.is(i + 1, HEADS)
            && (self.verb_matters(i, word) || self.phrase(i, word).is_some_and(|p| self.noun_matters(i, &p)))
    }

    fn verb_matters(&self, i: usize, word: &str) -> bool {
        let after = self.past(i + 1, 1, LINKS);
        let listed = stems(word).any(|stem| is_in(VERBS, &stem));
        let passive = word.ends_with("ed") || word == "blown";
        let opens = self.opens_clause(i) || self.follows(i, "and then first now please we you us after upon once");
        let object = self.is(i + 1, ARTICLES) || self.is(i + 1, "all each every") || number(self.text(i + 1)).is_some();
        let commands = opens && !word.ends_with("ly") && (!word.ends_with("ing") || self.is_supposed(i));
        let governs = commands && (object || self.is_anchor(after)) || passive && self.is_math(i.wrapping_sub(1));
        if !(listed || governs && self.is_unknown(i)) {
            return false;
        }
        let supposed = self.is_supposed(i);
        let done = opens || passive && !self.follows(i, ARTICLES);
        // It changes what an earlier question is about, as in `now multiply by x`.
        let afterthought =
            self.follows(i, "please now") || self.clause_has(i, SYMBOLS) || listed && self.is_math(after);
        self.questions.outcome > Some(i)
            || supposed && done
            || (supposed || done) && self.asks_from(i)
            || opens && afterthought
    }

    /// The phrase of a word, if that is a noun for another curve.
    fn phrase(&self, i: usize, word: &str) -> Option<Phrase> {
        let end = self.past(i + 1, 1, "curve");
        let of = end + usize::from(self.is_name(end));
        let object = self.is(of, "of").then(|| self.past(of + 1, 1, LINKS)).filter(|&j| self.is_anchor(j));
        let part = is_in(PARTS, word)
            && (object.is_some() || self.follows(i, "first second last other") && word != "term")
            && !self.follows(i, "the a an each every any one only single unique normal irreducible");
        let listed = part || stems(word).any(|stem| is_in(NOUNS, &stem));
        let governs = object.is_some() || self.follows(i, "its") || self.is(i + 1, "curve irreducible unibranch have");
        // It is the written curve in `the bifolium ...`, and an invariant in `the Milnor fibre`.
        let harmless = self.is_written(self.past(i + 1, 1, ANCHORS)) || self.follows(i, "milnor");
        (!harmless && (listed || governs && self.is_unknown(i))).then_some(())?;

        let mut words = (i.saturating_sub(4)..i).rev().take_while(|&j| self.kind(j) == Kind::Word);
        let first = words.find(|&j| self.is(j, ARTICLES) || self.is(j, "of which whose in by as and is are be after"));
        let start = first.map_or(i, |j| if self.is(j, ARTICLES) { j } else { j + 1 });
        Some(Phrase { start, end, object, listed })
    }

    fn noun_matters(&self, i: usize, &Phrase { start, end, object, listed }: &Phrase) -> bool {
        let led = |list| self.follows(start, list);
        let (copula, topic) = (led("is are was were"), start.wrapping_sub(2));
        let definite = object.is_some() || led("which") || self.is(start, "the its their this that");
        // In `D is the dual of C`, it gets a name by which it may be asked about.
        let equated = copula && definite && (self.is(topic, "curve") || self.is_name(topic)) && !self.is(i, "union");
        let named = self.is_name(end) || led("be") || equated;
        if listed && (named || self.is_supposed(i)) && self.asks_from(i) || definite && self.questions.outcome > Some(i)
        {
            return true;
        } else if copula && self.is_anchor(topic) || led("as by defines") {
            // It describes the written curve, or a method.
            return false;
        } else if !definite {
            return copula && self.asks(i);
        }

        let subject = copula && !self.is(topic, "what") || led("about do does") || self.opens_clause(start);
        let introduced = named
            || self.is_math(start.wrapping_sub(1))
            || led("consider take study denote do")
            || led("and") && self.opens_clause(start - 1);
        let written = object.is_some_and(|j| self.is_math(self.past(j, 1, ANCHORS)));
        let asked = self.asks(i) && !led("and") && (listed || subject || object.is_some() || led("of"));
        // `Its tangent cone is a line, so ...` goes on about the curve.
        let remark = self.is(end, "is are has consists") && !self.asks(i);
        let asked_later = self.questions.open > Some(i) && (listed || object.is_some()) && !remark;
        introduced || written && (subject || listed && led("of")) || asked || asked_later
    }

    fn is_anchor(&self, i: usize) -> bool {
        self.is_math(i) || self.is(i, ANCHORS)
    }
}
