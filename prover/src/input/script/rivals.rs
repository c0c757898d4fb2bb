//! Commands whose result may well be the curve that is meant, though it is not known here.

use super::Script;
use super::commands::{QUESTIONS, Survey};
use crate::input::definitions::Sort;
use crate::input::field::folded;
use crate::input::span::Span;
use crate::input::token::Kind;

/// Commands that make one curve of another.
#[rustfmt::skip]
const BUILDERS: [&str; 30] = [
    "sub", "subs", "subst", "substitute", "replaceall", "eval", "evaluate", "translate", "imap",
    "fetch", "changering", "changebasering", "baseextend", "basechange", "mapcoefficients",
    "polynomialmod", "promote", "intersect", "intersection", "meet", "union", "quotient", "sat",
    "saturate", "saturation", "eliminate", "eliminationideal", "preimage", "resultant", "numerator",
];
/// Commands that lead to the singular locus and its invariants.
#[rustfmt::skip]
const DERIVATIVES: [&str; 10] = [
    "jacob", "jacobian", "jacobianideal", "diff", "derivative", "gradient", "slocus",
    "singularlocus", "singularsubscheme", "tjurina",
];
/// Commands that give an ideal or a polynomial, but no new curve.
#[rustfmt::skip]
const HARMLESS: [&str; 16] = [
    "radical", "groebnerbasis", "gb", "gens", "mingens", "minbase", "interred", "slimgb", "maxideal",
    "vars", "lead", "leadterm", "kbase", "reduce", "nf", "tangentcone",
];

impl<'a> Script<'a> {
    /// Whether a command may make another curve. `sort` is the type that is declared for it.
    pub(super) fn is_rival(&self, named: bool, span: Span<'a>, sort: Option<Sort>, survey: &Survey) -> bool {
        let is = |i, words: &[&str]| span.kind(i) == Kind::Name && words.contains(&&*folded(span.word(i)));
        let has = |words: &[&str]| (0..span.len()).any(|i| is(i, words));
        let starts = |words: &[&str]| span.top().take(3).any(|i| is(i, words));
        let curve = starts(&["curve", "affinecurve", "planecurve", "affineplanecurve", "scheme"]);
        let typed = starts(&["ideal"]) || matches!(sort, Some(Sort::Ideal | Sort::Polynomial));
        let refers = survey.references.iter().any(|&i| self.definitions.all[i].sort != Sort::Constant);
        if sort == Some(Sort::Constant) || has(&DERIVATIVES) || !(named || curve || typed || is(0, &QUESTIONS)) {
            return false;
        }
        // As in `f(x^2, y)`, `phi(f)` and Mathematica's `f /. x -> x^2`.
        let substitutes = |i| {
            let reference = self.definitions.reference(self.definitions.expression(span), i);
            let arguments = reference.filter(|reference| reference.applied).and_then(|r| span.group(r.next));
            let variable = |all: Span| (0..all.len()).any(|j| all.kind(j) == Kind::Name);
            arguments.is_some_and(variable) || span.is(i, &["/"]) && span.is(i + 1, &["."])
        };
        let builds = has(&BUILDERS) && self.ring_named(span.word(0)).is_none() || (0..span.len()).any(substitutes);
        refers && builds || (curve && (named || refers) || typed && survey.foreign) && !has(&HARMLESS)
    }
}
