//! Words that say that the curve, the field or the point is not as it is written.

use super::made::LINKS;
use super::{Kind, Prose, is_in, is_tuple, number};

/// Beside a formula, these do arithmetic.
const SIGNS: &str = "plus minus times squared cubed multiplied divided together union except";
/// Words for the parts of a formula.
pub const SYMBOLS: &str = "sign signs exponent exponents coefficient coefficients term terms minus plus";
/// In or just before a clause with one of `SYMBOLS`, these correct the formula.
const CORRECTIONS: &str = "should meant instead opposite typo misprint correction erratum oops sorry without ignore \
    ignoring keep neglecting only higher higher-order forgot missing";
const NEGATIONS: &str = "not no never nor without outside apart besides avoid avoiding exclude excluding ignore \
    ignoring unlike off than different";
/// Words between a negation and the curve, the field or the point that it denies.
const DENIED: &str = "in the a an of with from for be have has having case curve field fields ground base defined \
    work working assume assuming consider considering interested care need want mean ask asking about";
/// Words between `same` and the `for` of another case.
const LEADS: &str = "true hold holds work works question thing result statement argument";

impl Prose<'_, '_> {
    pub(super) fn amends(&self, i: usize, word: &str) -> bool {
        self.changes_formula(i, word)
            || self.is_stray_number(i, word)
            || self.denies(i, word)
            || self.turns_away(i, word)
    }

    fn changes_formula(&self, i: usize, word: &str) -> bool {
        let beside = || self.is_math(i.wrapping_sub(1)) || self.is_math(self.past(i + 1, 1, LINKS));
        let symbols = || self.clause_has(i, SYMBOLS) || self.opens_clause(i + 2) && self.clause_has(i + 2, SYMBOLS);
        match word {
            "along" => self.is(i + 1, "with") && beside(),
            "meant" if self.is_name(i + 1) => true,
            // A line that has no formula may be one more component.
            "including" | "counting" | "without" | "minus" if self.is_line(i + 1) => true,
            "and" | "with" => self.is_written(i.wrapping_sub(1)) && self.is_line(i + 1),
            "polar" => self.follows(i, "in") && self.is(i + 1, "coordinates"),
            // A constant that only words define would become a variable.
            "unity" => true,
            _ => is_in(SIGNS, word) && beside() || is_in(CORRECTIONS, word) && symbols(),
        }
    }

    /// Whether a phrase such as `the x-axis` or `its tangent line` starts at `i`.
    fn is_line(&self, i: usize) -> bool {
        let at = self.past(i, 1, "the a an its both two coordinate horizontal vertical");
        let noun = self.text(at + usize::from(self.is_name(at))).rsplit('-').next().unwrap_or_default();
        is_in("axis axes line lines tangent diagonal", noun)
    }

    /// Whether a word is a number that counts nothing, and so may be an exponent, a coordinate or a characteristic.
    fn is_stray_number(&self, i: usize, word: &str) -> bool {
        let Some(number) = number(word) else { return false };
        let alone = self.kind(i + 1) != Kind::Word || self.is(i + 1, "and or in at on is to for then instead");
        let subject = self.past(i.wrapping_sub(1), -1, "is to be equal equals");
        let named = self.is_name(subject) || self.is(subject, "parameter exponent coefficient");
        let value =
            named && self.follows(i, "is to be") || self.is(self.past(i.wrapping_sub(1), -1, "to"), "equal equals");
        alone && (value || number > 1 && self.follows(i, "be to not at by with for into above over"))
    }

    /// Whether a word negates what would give the curve, the field or the point.
    fn denies(&self, i: usize, word: &str) -> bool {
        let negation = is_in(NEGATIONS, word) || word.ends_with("n't") || word.ends_with("n’t");
        if !negation || self.markup.text[self.pieces[i].range.end..].starts_with(':') {
            return false;
        }
        let at = self.past(i + 1, 1, DENIED);
        let next = self.text(at + 1);
        self.is_math(at) && self.text(at).contains(['^', '='])
            || self.is(at, "at near around over characteristic char mod modulo origin") && !self.is(at + 1, "all least")
            || self.is(at, "point") && is_tuple(next)
            || self.is(at, "prime") && next.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether a word takes the written case as a mere example.
    fn turns_away(&self, i: usize, word: &str) -> bool {
        match word {
            "next" | "another" => self.is(i + 1, "curve"),
            "what" if self.is(i + 1, "if") => self.is(i + 2, "the its"),
            // As in `..., but I do not` and `before reduction`.
            "not" if self.kind(i + 1) == Kind::Stop => self.follows(i, "do am") && self.clause_has(i, "but"),
            "before" | "without" => self.is(i + 1, "reduction reducing"),
            "either" | "neither" => self.is_math(self.past(i + 1, 1, "of")),
            "same" if self.is(i + 1, "for") => true,
            "still" => self.is(i + 1, "true hold holds") && self.is(i + 2, "with without if when for"),
            "same" | "analogous" | "similarly" | "also" => {
                self.is(i + 1, LEADS) && self.is(self.past(i + 1, 1, LEADS), "for of")
            }
            "what" | "how" if self.is(i + 1, "about") => {
                let clause = self.is(i + 2, "at near in over mod modulo char characteristic its");
                !(clause || self.is_written(i + 2) || self.asks(i))
            }
            // One value of the name, given elsewhere, does not answer `for which n`.
            "which" | "what" | "all" | "every" | "each" | "any" | "general" | "arbitrary" if self.follows(i, "for") => {
                let at = self.past(i + 1, 1, "value values of integer integers");
                self.is_parameter(at)
            }
            _ => false,
        }
    }

    fn is_parameter(&self, i: usize) -> bool {
        let name = self.text(i).trim().trim_start_matches('\\');
        self.is_math(i) && super::is_names(name) && !name.starts_with(['x', 'y', 'z'])
    }
}
