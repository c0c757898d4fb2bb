//! Sentences, rewritten as statements.
//!
//! A formula stays, and what is said of the field or the point becomes a clause. A word that may
//! change their meaning becomes a remark, which `account` holds against the text. Only the other
//! words are dropped.

use std::ops::Range;

use super::Markup;
use super::pieces::{Kind, Piece, is_known};
use crate::input::clean::REMARK;
use crate::input::names::{GREEK, stem};
use crate::input::source::Outcome;

const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen";
/// Words that may stand between a cue and its value.
const FILLERS: &str =
    "with is be equal equals to the a an its of order size cardinality prime point coordinates exactly";
/// Words for the curve, the field or the point. An unknown word next to one may change it.
const ANCHORS: &str = "curve curves polynomial equation equations ideal germ it its field point over at singularity";
/// Words that are looked through, from an anchor to its neighbour.
const LINKS: &str =
    "the a an of this that up by with to from plane algebraic affine projective given defined following";
/// Words that a label follows.
const LABELS: &str = "example exercise problem question theorem lemma proposition corollary definition remark section \
    chapter page pp figure table";
/// Other words before or after a number that is no field, point or coefficient.
const COUNTED: &str = "p part no case equation degree genus multiplicity dimension delta number is has have branch \
    branches variables tangents components singular generators equations dimensional macaulay";
/// With an adjective and `of`, each of these is another curve: `the quadratic part of f`.
const PARTS: &str = "component factor branch form part term";
/// After these, `characteristic` does not speak of the field.
const INVARIANTS: &str = "exponent exponents sequence pair pairs polynomial term terms";
/// Words that cannot be dropped wherever they stand, by the remark that they become.
const CUES: [(&str, &str); 3] = [
    ("finite", "finite binary ternary galois characteristics primes modular adic residue reduction odd"),
    ("elsewhere", "infinity infinite elsewhere other away"),
    (
        "unknown",
        "dual dualize polar hessian jacobian evolute blow blowup blowing blown transform transformation transformed \
         substitute substituting substitution replace replacing replaced translate translated shift shifted multiply \
         multiplied times plus minus add adding added subtract squared cubed union product sum together intersect \
         instead except unless perturb perturbed deform deformation derivative projection project pullback cremona \
         frobenius truncated truncation higher modify change changed remove divide divided",
    ),
];

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| word.eq_ignore_ascii_case(listed))
}

fn number(word: &str) -> Option<usize> {
    NUMBERS.split(' ').position(|number| word == number)
}

/// Whether a formula starts with a list of coordinates, with or without a name.
fn is_tuple(formula: &str) -> bool {
    let value = formula.rsplit('=').next().unwrap_or_default().trim_start().trim_start_matches("\\left");
    value.trim_start_matches(char::is_alphabetic).starts_with(['(', '[']) && value.contains([',', ':'])
}

/// Whether a formula is only names, as `C`, `x, y`, `A_2` and `delta(C)` are.
fn is_names(formula: &str) -> bool {
    let is_name = |name: &str| {
        let letters = stem(name.split('_').next().unwrap_or_default()).0;
        let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        name.is_empty() || plain && (letters.len() == 1 || GREEK.contains(&letters))
    };
    let formula = formula.trim().trim_end_matches(['.', ':', '?']);
    !formula.starts_with("V(")
        && !formula.contains(")(")
        && formula.split([',', '(', ')']).all(|name| is_name(name.trim()))
}

/// The curve and the space of a formula such as `(C, 0) in (CC^2, 0)`.
fn germs(formula: &str) -> Option<Vec<String>> {
    let germ = |part: &str| {
        let name = part.replace(' ', "").strip_prefix('(')?.strip_suffix(",0)")?.to_string();
        let (letters, dimension) = name.split_once('^').unwrap_or((&name, ""));
        let digits = dimension.trim_matches(['{', '}']).bytes().all(|byte| byte.is_ascii_digit());
        (digits && (letters == "CC" || matches!(letters.as_bytes(), [b'A'..=b'Z']) && dimension.is_empty()))
            .then_some(name.clone())
    };
    formula.split(" in ").map(germ).collect()
}

pub struct Prose<'m, 'a> {
    markup: &'m mut Markup<'a>,
    pieces: &'m [Piece],
    /// Whether words have come since the last formula.
    spoken: bool,
    /// Whether the last formula came after `where`.
    defining: bool,
}

impl<'m, 'a> Prose<'m, 'a> {
    pub fn write(markup: &'m mut Markup<'a>, pieces: &'m [Piece]) -> Outcome<()> {
        let (mut prose, mut i) = (Self { markup, pieces, spoken: false, defining: false }, 0);
        while let Some(piece) = pieces.get(i) {
            i = match piece.kind {
                Kind::Word => prose.word(i)?,
                Kind::Formula | Kind::Symbols => prose.formula(i)?,
                Kind::Code => {
                    if !prose.text(i).trim().is_empty() {
                        prose.passage(i);
                    }
                    prose.markup.copy(piece.range.clone(), false)?;
                    // A backslash joins the next line to this one.
                    match prose.markup.out.text.strip_suffix('\\') {
                        Some(before) => _ = prose.markup.out.cut(before.len()),
                        None => prose.markup.out.push("\n", piece.range.end),
                    }
                    i + 1
                }
                Kind::Comma | Kind::Stop => {
                    prose.end();
                    i + 1
                }
            };
        }
        Ok(())
    }

    fn kind(&self, i: usize) -> Kind {
        self.pieces.get(i).map_or(Kind::Stop, |piece| piece.kind)
    }

    fn text(&self, i: usize) -> &'a str {
        self.pieces.get(i).map_or("", |piece| &self.markup.text[piece.range.clone()])
    }

    fn is(&self, i: usize, list: &str) -> bool {
        self.kind(i) == Kind::Word && is_in(list, self.text(i))
    }

    fn is_math(&self, i: usize) -> bool {
        matches!(self.kind(i), Kind::Formula | Kind::Symbols)
    }

    /// The first piece from `i` on, in steps of 1 or -1, that is not one of some words or a line end.
    fn past(&self, mut i: usize, step: isize, list: &str) -> usize {
        for _ in 0..12 {
            if self.is(i, list) || self.kind(i) == Kind::Code && self.text(i).is_empty() {
                i = i.wrapping_add_signed(step);
            }
        }
        i
    }

    /// Ends the statement that is being written.
    fn end(&mut self) {
        if !self.markup.out.text.trim_end().ends_with(';') {
            self.markup.out.text += " ;";
        }
    }

    fn statement(&mut self, i: usize, text: &str) {
        self.end();
        self.markup.out.push(text, self.pieces[i].range.start);
        self.end();
    }

    fn remark(&mut self, i: usize, remark: &str) {
        self.statement(i, &format!("{REMARK}{remark}"));
    }

    fn passage(&mut self, i: usize) {
        if std::mem::take(&mut self.spoken) {
            self.remark(i, "passage");
        }
    }

    /// The text of the formula that starts at `i`, and the index after it. With `short`, as for the
    /// value of a clause, it ends at the first space where it can.
    fn extent(&self, i: usize, short: bool) -> (Range<usize>, usize) {
        let (mut range, mut next) = (self.pieces[i].range.clone(), i + 1);
        if self.kind(i) == Kind::Formula {
            return (range, next);
        }
        let balance =
            |j| self.text(j).matches(['(', '[']).count() as isize - self.text(j).matches([')', ']']).count() as isize;
        let mut open = balance(i);
        loop {
            let j = next + usize::from(self.kind(next) == Kind::Comma && self.text(next).is_empty());
            let joined = open > 0 || self.text(next - 1).ends_with(['=', '/']) || self.text(j).starts_with(['=', '/']);
            let listed =
                j > next && open <= 0 && (is_names(self.text(j)) && !self.is_math(j + 1) || self.text(j + 1) == "=");
            if self.kind(j) != Kind::Symbols || short && !joined || listed {
                break;
            }
            (range.end, next, open) = (self.pieces[j].range.end, j + 1, open + balance(j));
        }
        // A parenthesis of the sentence is no part of the formula.
        let text = &self.markup.text[range.clone()];
        range.start += usize::from(open > 0 && text.starts_with('('));
        range.end -= usize::from(open < 0 && text.ends_with(')'));
        (range, next)
    }

    /// Writes `keyword` and the value at `value`, and returns the index after that.
    fn clause(&mut self, i: usize, keyword: &str, value: usize) -> Outcome<usize> {
        self.end();
        self.markup.out.push(keyword, self.pieces[i].range.start);
        let mut next = value + 1;
        match number(self.text(value)) {
            Some(number) => self.markup.out.push(&number.to_string(), self.pieces[value].range.start),
            None if value < self.pieces.len() => {
                let range;
                (range, next) = self.extent(value, true);
                self.markup.copy(range, true)?;
            }
            None => {}
        }
        self.end();
        if self.is(next, "or") && number(self.text(next + 1)).is_some() {
            self.remark(next, "unknown");
        }
        Ok(next)
    }

    fn formula(&mut self, i: usize) -> Outcome<usize> {
        let (range, next) = self.extent(i, false);
        let before = self.past(i.wrapping_sub(1), -1, "");
        let written = std::mem::take(&mut self.markup.out);
        self.markup.copy(range.clone(), true)?;
        let formula = std::mem::replace(&mut self.markup.out, written).text;
        let formula = formula.trim().trim_end_matches([',', '.']);
        let alone = self.pieces.len() == 1 || self.is_math(before) || self.is_math(next);
        let label = formula.starts_with(|c: char| c.is_ascii_digit() || "IVX(".contains(c))
            && !formula.contains(['^', '=', '+', ',']);
        if formula.is_empty() || label && self.is(before, LABELS) {
            return Ok(next);
        } else if let Some(parts) = germs(formula) {
            self.statement(i, "at origin");
            for part in parts {
                self.statement(i, &if part.contains('^') { format!("in {part}") } else { format!("mention({part})") });
            }
            return Ok(next);
        } else if formula.starts_with("F_") && is_names(formula) && !self.text(i).starts_with('F') {
            return self.clause(i, "over ", i);
        } else if let Some((value, end)) = self.value_of(formula, next) {
            self.defining = true;
            self.end();
            self.markup.out.push(&format!("where {formula} = "), range.start);
            self.markup.copy(value, true)?;
            self.markup.break_line();
            return Ok(end);
        } else if is_names(formula) && !alone {
            self.statement(i, &format!("mention({})", formula.replace(['(', ')', ':', '?'], ",")));
            return Ok(next);
        } else if formula.bytes().all(|byte| byte.is_ascii_digit() || b".():".contains(&byte))
            && !is_tuple(formula)
            && !alone
        {
            let label = self.kind(before) != Kind::Word && self.kind(next) != Kind::Word
                || formula.ends_with(')')
                || self.is(before, "in");
            if !label
                && !self.is(before, COUNTED)
                && !self.is(next, COUNTED)
                && !self.is(next, LABELS)
                && formula != "0"
            {
                self.remark(i, "unknown");
            }
            return Ok(next);
        }
        let linked = self.defining && (self.is(before, "and") || self.kind(before) == Kind::Comma);
        self.defining = (linked || self.is(before, "where with for when if")) && formula.contains('=');
        let space =
            self.is(before, "in of inside") && formula.len() < 5 && formula.starts_with(['A', 'P', 'C', 'R', 'k', 'K']);
        self.passage(i);
        if self.defining || space {
            self.markup.out.push(if space { "in " } else { "where " }, range.start);
        }
        self.markup.copy(range, true)?;
        self.markup.break_line();
        Ok(next)
    }

    /// The number in `n is 7` or `p be equal to 2`, for a name that ends before `next`, and the index after it.
    fn value_of(&self, name: &str, next: usize) -> Option<(Range<usize>, usize)> {
        let at = self.past(next, 1, "is be equal equals to");
        (name.len() == 1 && name.starts_with(char::is_lowercase) && at > next && self.is_math(at)).then_some(())?;
        let (value, end) = self.extent(at, true);
        let digits = self.markup.text[value.clone()].trim().trim_start_matches('-').trim_end_matches(['.', ',']);
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) && !self.is(end, COUNTED))
            .then_some((value, end))
    }

    fn word(&mut self, i: usize) -> Outcome<usize> {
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
            "elements" => self.remark(i, "finite"),
            // A method, and not another curve.
            "blowing" if self.is(i.wrapping_sub(1), "by tried") && !self.is_anchor(self.past(i + 1, 1, LINKS)) => {}
            "cusp" | "node" | "tacnode" if self.is(i.wrapping_sub(1), "the its") && !self.is_math(i + 1) => {
                self.remark(i, "feature")
            }
            "not" if self.is_denied(self.past(i + 1, 1, "in the curve")) => self.remark(i, "unknown"),
            "nonzero" | "non-zero" if self.is(i + 1, "singular singularity point") => self.remark(i, "elsewhere"),
            _ if self.is(i, PARTS)
                && self.is(i + 1, "of")
                && self.is_anchor(self.past(i + 1, 1, LINKS))
                && !self.is(i.wrapping_sub(1), "the a an each every any one only single unique normal irreducible") =>
            {
                self.remark(i, "unknown");
            }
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
            _ => self.other_word(i, &word),
        }
        Ok(i + 1)
    }

    /// Writes what `at` says, when no coordinates follow it at once.
    fn place(&mut self, i: usize, at: usize) -> Outcome<usize> {
        let noun = self.past(at, 1, "only unique singular double triple point singularity cusp node tacnode");
        let named = self.is_math(noun) && (noun == at || is_tuple(&self.markup.text[self.extent(noun, true).0]));
        let name = named && is_names(self.text(noun));
        if named && !(name && self.text(noun).trim() == "O") {
            return self.clause(i, "at ", noun);
        } else if !name && !self.is(at, "this that") {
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

    fn is_anchor(&self, i: usize) -> bool {
        self.is_math(i) || self.is(i, ANCHORS)
    }

    /// Whether a piece would give the curve, the field or the point, but for a `not` before it.
    fn is_denied(&self, i: usize) -> bool {
        self.is_math(i) && self.text(i).contains(['^', '='])
            || self.is(i, "at near around over characteristic char mod modulo") && !self.is(i + 1, "all least")
    }

    fn other_word(&mut self, i: usize, word: &str) {
        let cue = CUES.iter().find(|(_, words)| word.split('-').any(|part| is_in(words, part)));

        let (before, after) = (self.past(i.wrapping_sub(1), -1, LINKS), self.past(i + 1, 1, LINKS));
        // The name of a person, as in `Kuo's curve` and `due to Kuo`.
        let first = !matches!(self.kind(i.wrapping_sub(1)), Kind::Word | Kind::Comma);
        let person = self.text(i).starts_with(char::is_uppercase) && (!first || word.contains(['\'', '’']));
        // The name of the curve, as in `the bifolium ...`.
        let title = self.is(i.wrapping_sub(1), "the a an") && self.is_math(i + 1) && self.text(i + 1).contains('^');
        match cue {
            Some((remark, _)) => self.remark(i, remark),
            None if person || title || is_known(word) || !self.is_anchor(before) && !self.is_anchor(after) => {}
            None if self.is(before, "over") || self.is(after, "field") => self.remark(i, "finite"),
            None => self.remark(i, "unknown"),
        }
    }
}
