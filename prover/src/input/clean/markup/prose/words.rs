//! What a word of a sentence says of the curve, the field or the point.

use super::{Kind, Prose, is_in, is_names, is_tuple, number};
use crate::input::clean::markup::pieces::is_known;
use crate::input::names::stem;
use crate::input::source::Outcome;

/// Words that may stand between a cue and its value.
const FILLERS: &str =
    "with is be equal equals to the a an its of order size cardinality prime point coordinates exactly";
/// Words for the curve, the field or the point. An unknown word next to one may change it.
const ANCHORS: &str = "curve curves polynomial equation equations ideal germ it its field point over at singularity";
/// Words that are looked through, from an anchor to its neighbour.
const LINKS: &str =
    "the a an of this that up by with to from plane algebraic affine projective given defined following";
/// With an adjective and `of`, each of these is another curve: `the quadratic part of f`.
const PARTS: &str = "component factor branch form part term";
const FEATURES: &str = "cusp node tacnode";
/// How many pieces back a point that was spoken of is sought.
const REACH: usize = 200;
const POINTS: &str = "point points singularity singularities cusp node tacnode one";
/// Words between `same` and the `for` of another case.
const LEADS: &str = "true hold holds work works question thing result statement argument";
const NEGATIONS: &str =
    "not no never nor without outside apart besides avoid avoiding exclude excluding ignore ignoring";
/// Words between a negation and the curve, the field or the point that it denies.
const DENIED: &str = "in the a an of with from for be have has having case curve field fields ground base defined \
    work working assume assuming consider considering interested care need want mean ask asking about";
/// After these, `characteristic` does not speak of the field.
const INVARIANTS: &str = "exponent exponents sequence pair pairs polynomial term terms";
/// Words that cannot be dropped wherever they stand, by the remark that they become.
const CUES: [(&str, &str); 4] = [
    ("finite", "finite binary ternary galois characteristics primes modular adic residue reduction odd elements"),
    ("elsewhere", "infinite elsewhere other away"),
    ("infinity", "infinity"),
    (
        "unknown",
        "dual dualize polar hessian jacobian evolute blow blowup blowing blown transform transformation transformed \
         substitute substituting substitution replace replacing replaced translate translated shift shifted multiply \
         multiplied times plus minus add adding added subtract squared cubed union product sum together intersect \
         instead except unless perturb perturbed deform deformation derivative projection project pullback cremona \
         frobenius truncated truncation higher modify change changed remove divide divided axes \
         typo misprint correction erratum oops",
    ),
];

impl Prose<'_, '_> {
    pub(super) fn word(&mut self, i: usize) -> Outcome<usize> {
        let word = self.text(i).to_lowercase();
        let at = self.past(i + 1, 1, FILLERS);
        let value = if self.is_math(at) { &self.markup.text[self.extent(at, true).0] } else { "" };
        let counts = value.starts_with(|c: char| c.is_ascii_digit()) || number(self.text(at)).is_some();
        self.spoken |= word != "and";
        self.end();
        match &*word {
            "over" if self.is(i + 2, "field ring") && self.text(i + 2).starts_with(['F', 'R']) => {
                return self.printed_field(i);
            }
            "over"
                if !value.contains('=')
                    && ["F}", "F_", "GF", "Z}/", "Z/"].iter().any(|f| value.contains(f))
                    && !value.contains('[')
                    || word == "over" && value.starts_with('F') && stem(value).0 == "F" && value.len() > 1 =>
            {
                return self.clause(i, "over ", at);
            }
            "over" if self.kind(at) == Kind::Symbols && matches!(value, "Q" | "C" | "R" | "Z") => {
                return self.clause(i, "over ", at);
            }
            "characteristic" if self.is(i + 1, INVARIANTS) => {}
            "characteristic" | "char" | "mod" | "modulo" => return self.clause(i, "char ", at),
            "field" if self.is(i + 1, "of with") && counts => return self.clause(i, "over GF ", at),
            "prime" if counts => return self.clause(i, "char ", at),
            // A method, and not another curve.
            "blowing" if self.is(i.wrapping_sub(1), "by tried") && !self.is_anchor(self.past(i + 1, 1, LINKS)) => {}
            "rationals" | "reals" | "complexes" => self.statement(i, "mention(QQ)"),
            "numbers" if self.is(i.wrapping_sub(1), "rational real complex") => self.statement(i, "mention(QQ)"),
            "at" if counts && self.is(at - 1, "prime") => {}
            "at" | "near" | "around" if self.is(at, "origin zero") || value.trim() == "0" => {
                self.statement(i, "at origin");
                return Ok(at + 1);
            }
            "at" | "near" | "around" | "about" | "point" if is_tuple(value) => return self.clause(i, "at ", at),
            "at" | "near" | "around"
                if !self.is(i + 1, "least most all first once")
                    && !self.is(i.wrapping_sub(1), "look looking looked") =>
            {
                return self.place(i, at);
            }
            _ => match self.about_point(i, &word).or_else(|| self.about_curve(i, &word)) {
                Some(remark) => self.remark(i, remark),
                None => self.other_word(i, &word),
            },
        }
        Ok(i + 1)
    }

    /// The remark for a phrase that speaks of a point without giving it.
    fn about_point(&self, i: usize, word: &str) -> Option<&'static str> {
        let definite = self.is(i.wrapping_sub(1), "the its");
        match word {
            "other" | "another" | "second" | "remaining" | "last" if self.lacks_coordinates(i) => Some("other"),
            "singular" | "singularity" | "double" | "triple" | "multiple" if definite => {
                self.lacks_coordinates(i - 1).then_some("singularity")
            }
            _ if is_in(FEATURES, word) && definite && !self.is_math(i + 1) => {
                // In `a cusp at the origin ... the node`, there are two points.
                let other = (i.saturating_sub(REACH)..i).any(|j| self.is(j, FEATURES) && !self.is(j, word));
                Some(if other { "singular" } else { "feature" })
            }
            "nonzero" | "non-zero" if self.is(i + 1, "singular singularity point") => Some("elsewhere"),
            _ => None,
        }
    }

    /// The remark for a phrase by which the question may be about another curve than the formula.
    fn about_curve(&self, i: usize, word: &str) -> Option<&'static str> {
        let before = i.wrapping_sub(1);
        let doubtful = match word {
            "curves" | "germs" | "both" | "they" | "respectively" | "compare" => return Some("several"),
            "next" | "another" => self.is(i + 1, "curve"),
            _ if is_in(NEGATIONS, word) || word.ends_with("n't") || word.ends_with("n’t") => {
                self.is_denied(self.past(i + 1, 1, DENIED))
            }
            "either" | "neither" => self.is(i + 1, "of") || self.is_math(i + 1),
            // The formula is only an example, in `the same for ...` and `what about ...`.
            "same" | "analogous" | "similarly" | "also" => {
                self.is(self.past(i + 1, 1, LEADS), "for of") && !self.is(i + 1, "of")
            }
            "what" | "how" if self.is(i + 1, "about") => {
                !self.is(i + 2, "at near in over mod modulo char characteristic its")
            }
            // One value of the name, given elsewhere, does not answer `for which n`.
            "which" | "what" | "all" | "every" | "each" | "any" | "general" | "arbitrary" => {
                self.is(before, "for") && self.is_parameter(self.past(i + 1, 1, "value values of integer integers"))
            }
            // A constant or a parameter that only words define would become a variable.
            "unity" => true,
            "fibre" | "fibres" | "fiber" | "fibers" => !self.is(before, "milnor"),
            // As in `the exponent should be three`.
            _ if number(word) > Some(1) => self.is(before, "be to not") && self.kind(i + 1) != Kind::Word,
            _ => {
                self.is(i, PARTS)
                    && self.is(i + 1, "of")
                    && self.is_anchor(self.past(i + 1, 1, LINKS))
                    && !self.is(before, "the a an each every any one only single unique normal irreducible")
            }
        };
        doubtful.then_some("unknown")
    }

    /// Writes what `at` says, when no coordinates follow it at once.
    fn place(&mut self, i: usize, at: usize) -> Outcome<usize> {
        let noun = self.past(at, 1, "only unique singular double triple point singularity cusp node tacnode");
        let named = self.is_math(noun) && (noun == at || is_tuple(&self.markup.text[self.extent(noun, true).0]));
        let name = named && is_names(self.text(noun));
        if named && !(name && self.text(noun).trim() == "O") {
            return self.clause(i, "at ", noun);
        } else if !(name || self.is(at, "this that") || noun > at && self.is(noun, "at origin")) {
            self.remark(i, if noun > at { "singular" } else { "elsewhere" });
        }
        Ok(i + 1)
    }

    /// Copies a field as Sage prints it, up to `defined by` or the end of the line.
    fn printed_field(&mut self, i: usize) -> Outcome<usize> {
        let ends = |&j: &usize| self.is(j, "defined at") || matches!(self.kind(j), Kind::Stop | Kind::Code);
        let end = (i + 3..).find(ends).expect("the text ends");
        self.markup.copy(self.pieces[i].range.start..self.pieces[end - 1].range.end, true)?;
        self.end();
        Ok(end)
    }

    /// Whether a word for a point comes soon after `i`, and its coordinates do not follow.
    fn lacks_coordinates(&self, i: usize) -> bool {
        let mut words = (i + 1..i + 4).take_while(|&j| self.kind(j) == Kind::Word);
        let given = |j| self.is_math(j) && is_tuple(&self.markup.text[self.extent(j, true).0]) || self.is(j, "origin");
        words.find(|&j| self.is(j, POINTS)).is_some_and(|noun| !(noun + 1..noun + 4).any(given))
    }

    fn is_parameter(&self, i: usize) -> bool {
        let name = self.text(i).trim().trim_start_matches('\\');
        self.is_math(i) && is_names(name) && !name.starts_with(['x', 'y', 'z'])
    }

    fn is_anchor(&self, i: usize) -> bool {
        self.is_math(i) || self.is(i, ANCHORS)
    }

    /// Whether a piece would give the curve, the field or the point, but for a `not` before it.
    fn is_denied(&self, i: usize) -> bool {
        self.is_math(i) && self.text(i).contains(['^', '='])
            || self.is(i, "at near around over characteristic char mod modulo origin point prime")
                && !self.is(i + 1, "all least")
    }

    fn other_word(&mut self, i: usize, word: &str) {
        let cue = CUES.iter().find(|(_, words)| word.split('-').any(|part| is_in(words, part)));

        let (before, after) = (self.past(i.wrapping_sub(1), -1, LINKS), self.past(i + 1, 1, LINKS));
        // The name of a person, as in `Kuo's curve` and `due to Kuo`.
        let first = !matches!(self.kind(i.wrapping_sub(1)), Kind::Word | Kind::Comma);
        let person = self.text(i).starts_with(char::is_uppercase) && (!first || word.contains(['\'', '’']));
        let person = person && !self.is(i + 1, "field") && !(self.is(i.wrapping_sub(1), "the") && self.is(i + 1, "of"));
        // The name of the curve, as in `the bifolium ...`.
        let named = self.past(i + 1, 1, "curve");
        let title = self.is(i.wrapping_sub(1), "the a an") && self.is_math(named) && self.text(named).contains('^');
        match cue {
            Some((remark, _)) => self.remark(i, remark),
            None if person || title || is_known(word) || !self.is_anchor(before) && !self.is_anchor(after) => {}
            None if self.is(before, "over") || self.is(after, "field") => self.remark(i, "finite"),
            None => self.remark(i, "unknown"),
        }
    }
}
