//! Sentences, rewritten as statements.
//!
//! A formula stays, and what is said of the field or the point becomes a clause. A word is dropped
//! only if it is known to be harmless. Any other becomes a remark, which `account` holds against the text.

mod clauses;
mod context;
mod doubts;
pub mod vocabulary;

use std::ops::Range;

use super::Markup;
use super::pieces::{Kind, Piece};
use crate::input::clean::REMARK;
use crate::input::names::{GREEK, GREEK_INVARIANTS, stem};
use crate::input::source::Outcome;
use vocabulary::UNKNOWN;

const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen";
/// Words that a label follows.
const LABELS: &str = "example exercise problem question theorem lemma proposition corollary definition remark section \
    chapter page pp figure table sheet homework lecture week step item";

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

/// Whether a formula only relates invariants, as `mu = 2 delta - r + 1` does.
fn is_identity(formula: &str) -> bool {
    let names: Vec<_> = formula.split(|c: char| !c.is_ascii_alphabetic()).filter(|name| !name.is_empty()).collect();
    let greek = |name: &&str| GREEK_INVARIANTS.contains(name);
    let relation = formula.contains(['=', '<', '>']) && !formula.contains(['^', '_']);
    relation
        && names.len() > 1
        && names.iter().any(greek)
        && names.iter().all(|name| greek(name) || "cgmr".contains(name))
}

/// The curve and the space of a formula such as `(C, 0) in (CC^2, 0)` or `f: (CC^2, 0) -> (CC, 0)`.
fn germs(formula: &str) -> Option<Vec<String>> {
    let germ = |part: &str| {
        let name = part.replace(' ', "").strip_prefix('(')?.strip_suffix(",0)")?.to_string();
        let (letters, dimension) = name.split_once('^').unwrap_or((&name, ""));
        let digits = dimension.trim_matches(['{', '}']).bytes().all(|byte| byte.is_ascii_digit());
        (digits && (letters == "CC" || matches!(letters.as_bytes(), [b'A'..=b'Z']) && dimension.is_empty()))
            .then_some(name.clone())
    };
    if let Some((function, target)) = formula.split_once("->") {
        let (name, source) = function.split_once(':').filter(|(name, _)| is_names(name))?;
        let source = germ(source).filter(|source| source.contains('^') && germ(target).as_deref() == Some("CC"))?;
        return Some(vec![name.trim().into(), source]);
    }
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
    pub fn new(markup: &'m mut Markup<'a>, pieces: &'m [Piece]) -> Self {
        Self { markup, pieces, spoken: false, defining: false }
    }

    pub fn write(markup: &'m mut Markup<'a>, pieces: &'m [Piece]) -> Outcome<()> {
        let mut prose = Self::new(markup, pieces);
        let mut i = 0;
        while let Some(piece) = pieces.get(i) {
            i = match piece.kind {
                Kind::Word => prose.word(i)?,
                Kind::Formula | Kind::Symbols => prose.formula(i)?,
                Kind::Code => {
                    // After a sentence, this may be a dash or a sign.
                    if prose.spoken && prose.text(i).trim_start().starts_with("- ") {
                        prose.remark(i, UNKNOWN);
                    }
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
        for (i, section) in prose.doubts() {
            prose.remark(i, section);
        }
        Ok(())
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
        match number(self.text(value)).filter(|_| !self.is(next, "hundred thousand")) {
            Some(number) => self.markup.out.push(&number.to_string(), self.pieces[value].range.start),
            None if value < self.pieces.len() => {
                let range;
                (range, next) = self.extent(value, true);
                self.markup.copy(range, true)?;
            }
            None => {}
        }
        self.end();
        Ok(next)
    }

    fn formula(&mut self, i: usize) -> Outcome<usize> {
        let (range, next) = self.extent(i, false);
        let before = self.past(i.wrapping_sub(1), -1, "");
        let written = std::mem::take(&mut self.markup.out);
        self.markup.copy(range.clone(), true)?;
        let formula = std::mem::replace(&mut self.markup.out, written).text;
        let formula = formula.trim().trim_end_matches([',', '.']);
        let alone = self.is_alone(i, next);
        let label = formula.starts_with(|c: char| c.is_ascii_digit() || "IVX(".contains(c))
            && formula.chars().all(|c| c.is_ascii_digit() || "IVXivabcdefgh.():".contains(c));
        if formula.is_empty() || is_identity(formula) || label && self.is(before, LABELS) {
            return Ok(next);
        } else if matches!(formula.as_bytes(), [b'(', b'a'..=b'h', b')']) && self.is_math(next) {
            // The items of a list are several curves.
            self.remark(i, UNKNOWN);
            return Ok(next);
        } else if self.is(next, "-plane -space") && formula.bytes().all(|byte| byte.is_ascii_lowercase()) {
            // The curve may lie in the `xy`-plane. Otherwise that is cut out of it, or projected to.
            if !self.is(self.past(before, -1, "the real complex affine"), "in of") {
                self.remark(i, UNKNOWN);
            }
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
            return Ok(next);
        }
        // In `Question 2 - y^2 = x^3`, the number is a label.
        let numbered =
            formula.split_once(' ').is_some_and(|(first, _)| first.bytes().all(|byte| byte.is_ascii_digit()));
        if numbered && self.kind(i) == Kind::Symbols && self.is(before, LABELS) {
            self.remark(i, UNKNOWN);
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
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some((value, end))
    }
}
