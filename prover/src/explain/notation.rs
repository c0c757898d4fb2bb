//! Polynomials and lists as the source of formulas, cut short where they are long.

use super::formula::{in_name, take};
use super::scope::Polynomial;
use crate::algebra::{Monomial, Poly, Tower};
use crate::local::Grading;

/// A polynomial of more characters is cut short.
const LONG: usize = 240;
/// A number of more digits loses its middle.
const DIGITS: usize = 32;
/// The most items of a list.
const ITEMS: usize = 24;

/// A text in the strict grammar, with dots for the end of it and for the middle of long numbers.
pub fn abridged(mut rest: &str) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    let cut = if rest.len() > LONG { LONG / 2 } else { usize::MAX };
    while let Some(c) = rest.chars().next() {
        let word = take(&mut rest, in_name);
        if word.len() > DIGITS && c.is_ascii_digit() {
            text += &format!("{}…{}", &word[..8], &word[word.len() - 8..]);
        } else if !word.is_empty() {
            text += word;
        } else {
            rest = &rest[c.len_utf8()..];
            text.push(c);
            depth += i32::from(c == '(') - i32::from(c == ')');
            let ends = matches!(c, '+' | '-') || (c == '*' && text.len() / 2 > cut);
            if text.len() > cut && ends {
                text += " …";
                // The exponent of a group that is cut short stays, and dots stand for what follows.
                for _ in 0..depth {
                    text += &close(&mut rest);
                }
                break;
            }
        }
    }
    text
}

/// A text of which a part would be of no use, as in a table of coordinates: all of it, or only dots.
pub fn whole_or_dots(text: &str) -> &str {
    if text.len() <= LONG / 2 && abridged(text) == text { text } else { "…" }
}

/// Skips to the end of the open group, and returns how that ends.
fn close(rest: &mut &str) -> String {
    let mut depth = 1;
    let end = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    *rest = &rest[end.map_or(rest.len(), |end| end + 1)..];
    let exponent = take(rest, |c| matches!(c, ' ' | '^' | '0'..='9')).trim_end();
    match rest.chars().next() {
        Some(operator @ ('+' | '-' | '*' | '/')) => format!("){exponent} {operator} …"),
        _ => format!("){exponent}"),
    }
}

/// Whether a formula is whole, and short enough to be worth showing as a check.
pub fn is_short(formula: &str) -> bool {
    formula.len() <= LONG && !formula.contains('…')
}

/// Items with a separator, and dots in place of the middle of a long list.
pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > ITEMS {
        items.splice(ITEMS / 2..items.len() - 1, ["…".into()]);
    }
    items.join(separator)
}

pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    joined(items, ", ")
}

/// "no root", "1 root", "3 branches".
pub fn counted(n: impl Into<u128>, noun: &str) -> String {
    let (n, ending) = (n.into(), if noun.ends_with("ch") { "es" } else { "s" });
    match n {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{n} {noun}{ending}"),
    }
}

/// A base that needs no parentheses, with its exponent.
pub fn power(base: &str, exponent: u64) -> String {
    if exponent == 1 { base.into() } else { format!("{base}^{exponent}") }
}

/// A polynomial ring, whose elements are written from the leading term on.
#[derive(Clone)]
pub struct Ring {
    pub k: Tower,
    pub names: Vec<String>,
    pub grading: Grading,
}

impl Ring {
    /// The ring in which every variable has weight 1.
    pub fn standard(k: &Tower, names: &[String], parameter: usize) -> Self {
        let grading = Grading::standard(names.len(), parameter);
        Self { k: k.clone(), names: names.to_vec(), grading }
    }

    pub fn x(&self) -> &str {
        &self.names[self.grading.parameter]
    }

    pub fn monomials(&self, monomials: &[Monomial]) -> String {
        list(monomials.iter().map(|m| if m.is_one() { "1".into() } else { m.to_text(&self.names) }))
    }

    pub fn show(&self, f: &Polynomial) -> String {
        let mut terms: Vec<_> = f.terms().iter().collect();
        terms.sort_by_cached_key(|(m, _)| self.grading.graded(m.clone()));
        // More terms than these would be cut off.
        let texts = terms
            .into_iter()
            .take(LONG / 2)
            .map(|term| Poly::new(&self.k, [term.clone()]).to_text(&self.k, &self.names));
        abridged(&sum(texts))
    }

    /// The sum of each cofactor times a symbol. Those that are zero are left out.
    pub fn combination<'a>(&self, terms: impl IntoIterator<Item = (&'a Polynomial, String)>) -> String {
        let terms = terms.into_iter().filter(|(q, _)| !q.is_zero());
        sum(terms.map(|(q, symbol)| match (self.show(q), q.terms().len()) {
            (text, 1) if text == "1" || text == "-1" => text.replace('1', &symbol),
            (text, 1) => format!("{text}*{symbol}"),
            (text, _) if text.starts_with('-') => {
                format!("-({})*{symbol}", self.show(&q.neg(&self.k)))
            }
            (text, _) => format!("({text})*{symbol}"),
        }))
    }
}

/// The sum of each constant, a text in the strict grammar, times a symbol.
pub fn scaled_sum<'a>(terms: impl IntoIterator<Item = (&'a String, String)>) -> String {
    sum(terms.into_iter().filter(|(c, _)| *c != "0").map(|(c, symbol)| match &c[..] {
        "1" | "-1" => c.replace('1', &symbol),
        _ if c.trim_start_matches('-').chars().all(in_name) => format!("{}*{symbol}", abridged(c)),
        _ => format!("({})*{symbol}", abridged(c)),
    }))
}

/// The sum of terms, each of which may start with a minus sign.
fn sum(mut terms: impl Iterator<Item = String>) -> String {
    let first = terms.next().unwrap_or_else(|| "0".into());
    terms.fold(first, |sum, term| match term.strip_prefix('-') {
        Some(term) => sum + " - " + term,
        None => sum + " + " + &term,
    })
}
