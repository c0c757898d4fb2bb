//! A field, a point or a request that only a comment, or the output of a system, speaks of.

use crate::algebra::{Field, Number, Poly, Tower};
use crate::input::clean::second_unclear_word;
use crate::input::evaluate::Evaluator;
use crate::input::source::{Fault, Source};
use crate::input::span::Span;
use crate::input::token::{Kind, tokenize};
use crate::{Control, Curve, Result};

/// The words after which a number is a characteristic, or the order of a field.
#[rustfmt::skip]
const FIELD_CUES: [&str; 16] = [
    "gf", "ff", "zz", "z", "f", "finitefield", "zmod", "modulus", "modulo", "mod", "char", "characteristic", "prime",
    "p", "field", "binary",
];
const POINT_CUES: [&str; 5] = ["at", "near", "around", "point", "other"];
const MARKS: [&str; 8] = ["\"\"\"", "#", "//", "--", "%", "\\\\", "/*", "(*"];
const BLOCKS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];
/// The most bytes of a comment that is looked at.
const LONGEST: usize = 2000;
/// The most points in comments that are tried, and the highest degree of a curve for that.
const MOST_POINTS: usize = 32;
const HIGHEST_DEGREE: u64 = 300;

/// Refuses a text that gives no `field`, or no `point`, where it is read, but one where it is not.
pub fn check_comments(typed: &str, read: &str, field: bool, point: bool) -> Result<()> {
    let lower = typed.to_ascii_lowercase();
    let words = lower.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    for word in words.filter(|word| field && FIELD_CUES.contains(word) || point && POINT_CUES.contains(word)) {
        let offset = word.as_ptr().addr() - lower.as_ptr().addr();
        let rest = &lower[offset + word.len()..];
        let (speaks, what, option) = match POINT_CUES.contains(&word) {
            true if word == "other" => (rest.starts_with(" singular") && is_comment(typed, offset), "point", "--at"),
            true => (is_other_point(rest), "point", "--at"),
            false => (is_finite(word, rest), "field", "--field"),
        };
        let end = (offset + word.len() + 2).min(typed.len());
        // `F_2` and `Z/2` may be parts of polynomials.
        let name = word.len() == 1
            && typed.get(offset..end).is_none_or(|cue| cue.starts_with(word) || read.contains(&cue[..1]));
        // These are everyday words and names, so they count only where they are not read.
        let common = ["p", "prime", "field", "binary"].contains(&word);
        let set = word == "p" && typed[offset..].starts_with('p') && !read.contains(&typed[offset..offset + 1]);
        if speaks && (!name || set) && (!common || is_comment(typed, offset)) {
            let fault = Fault::new(offset, format!("this speaks of a {what}, but not where one is read"));
            return Err(Source::new("", typed).error(fault.hint(format!("choose with {option}"))));
        }
    }
    Ok(())
}

/// The fault of a text that ends in a comment with several words that are not understood. No command
/// follows that they could describe, so they may say what is wanted of the curve.
pub fn last_comment(typed: &str) -> Option<Fault> {
    let text = typed.trim_end();
    let last = text.rsplit('\n').next()?;
    let block = BLOCKS.iter().find_map(|(open, close)| Some(text.strip_suffix(close)?.rsplit_once(open)?.1));
    let line = || MARKS.iter().filter_map(|mark| Some(last.split_once(mark)?.1)).max_by_key(|rest| rest.len());
    let comment = block.or_else(line).filter(|comment| comment.len() < LONGEST)?;
    let offset = comment.as_ptr().addr() - typed.as_ptr().addr() + second_unclear_word(comment)?;
    let fault =
        Fault::new(offset, "this last comment is not understood, and may ask for another curve, field or point");
    Some(fault.hint(super::settle::WORDS_HINT))
}

/// Whether the mark of a comment stands before an offset, on its line.
fn is_comment(typed: &str, offset: usize) -> bool {
    let before = &typed.as_bytes()[offset.saturating_sub(400)..offset];
    let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    MARKS.iter().any(|mark| line.windows(mark.len()).any(|window| window == mark.as_bytes()))
}

/// Refuses a curve that is read at the origin, if a comment holds another of its singular points, in
/// whatever words.
pub fn check_singular_points(typed: &str, read: &str, curve: &Curve, control: &Control) -> Result<()> {
    let comments =
        typed.lines().filter_map(|line| Some(&line[MARKS.iter().filter_map(|mark| line.find(mark)).min()?..]));
    let blocks = BLOCKS
        .into_iter()
        .flat_map(|(open, close)| typed.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0)));
    let mut left = MOST_POINTS * usize::from(curve.generators.iter().all(|f| f.degree() <= HIGHEST_DEGREE));
    for comment in comments.chain(blocks).filter(|comment| comment.len() < LONGEST) {
        let tokens = tokenize(comment).unwrap_or_default();
        let span = Span::new(comment, &tokens);
        for i in 0..span.len() {
            let Some((point, text)) = point_at(span, i, curve).filter(|found| left > 0 && !read.contains(found.1))
            else {
                continue;
            };
            left -= 1;
            if !point.iter().all(|c| curve.field.is_zero(c)) && is_singular(curve, &point, control)? {
                let offset = text.as_ptr().addr() - typed.as_ptr().addr();
                let fault = Fault::new(offset, "this is a singular point of the curve, but not where one is read");
                return Err(Source::new("", typed).error(fault.hint("choose with --at")));
            }
        }
    }
    Ok(())
}

/// The point that starts at `i`, as `1, -1/2` or `y = 1 and x = 0`, with its text.
fn point_at<'a>(span: Span<'a>, i: usize, curve: &Curve) -> Option<(Vec<Number>, &'a str)> {
    let (k, mut next) = (&curve.field, i);
    let mut point = vec![None; curve.variables.len()];
    for place in 0..point.len() {
        let separator = span.from(next).top().take_while(|&j| span.is(next + j, &[",", "and", ";", ":"])).count();
        next += if place == 0 { 0 } else { Some(separator).filter(|&length| length > 0)? };
        let named = curve.variables.iter().position(|name| name == span.word(next));
        let named = named.filter(|_| span.is(next + 1, &["=", "==", "->", ":"]));
        let start = next + if named.is_some() { 2 } else { 0 };
        next = start + usize::from(span.is(start, &["-"]));
        (span.kind(next) == Kind::Number).then_some(())?;
        next += if span.is(next + 1, &["/"]) { 3 } else { 1 };
        point[named.unwrap_or(place)] = Evaluator::new(k, &[""; 0], &[]).constant(span.slice(start..next).text()).ok();
    }
    let whole = i == 0 || !span.is(i - 1, &["^", "*", "/", "-", "+"]);
    Some((point.into_iter().collect::<Option<_>>().filter(|_| whole)?, span.slice(i..next).text()))
}

/// Whether a point is on a curve, and is not known to be smooth.
fn is_singular(curve: &Curve, point: &[Number], control: &Control) -> Result<bool> {
    let moved = |f: &Poly<Tower>| f.translate(&curve.field, point, control);
    let moved: Vec<_> = curve.generators.iter().map(moved).collect::<Result<_>>()?;
    Ok(super::settle::is_singular_at_origin(&moved, point.len()))
}

/// Whether what follows a cue names a finite field, as in `mod 2`, `GF(4)`, `F_3` and `Z/5`.
fn is_finite(cue: &str, rest: &str) -> bool {
    let value = match cue {
        "f" => rest.strip_prefix('_').or(rest.strip_prefix("}_")),
        "z" | "zz" => rest.strip_prefix('/'),
        "p" => rest.trim_start().strip_prefix('='),
        "field" => [" with", " of order", " of size", " of"].iter().find_map(|link| rest.strip_prefix(link)),
        "binary" => return rest.starts_with(" field"),
        _ => Some(rest),
    };
    let value = value.unwrap_or_default().trim_start_matches([' ', '(', '{', '=', ':', '-', '>', 'p']);
    let digits = value.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    digits.parse::<u64>().is_ok_and(|order| order > 1) || value.starts_with("two") || value.starts_with("three")
}

/// Whether what follows a cue is a tuple of numbers that are not all zero, or a coordinate as in `x = 1`.
fn is_other_point(rest: &str) -> bool {
    let name = rest.trim_start_matches([' ', ':', '$', '(']).strip_prefix(['x', 'y', 'z']);
    let value = name.and_then(|rest| rest.trim_start().strip_prefix('='));
    if value.is_some_and(|value| value.trim_start_matches([' ', '-']).starts_with(|c| ('1'..='9').contains(&c))) {
        return true;
    }
    let rest = rest.trim_start_matches([' ', ':', '=', 'p', '$']);
    let rest = rest.strip_prefix("is ").unwrap_or(rest);
    let Some(inside) = rest.strip_prefix(['(', '[']) else { return false };
    let length = inside.find(|c: char| !c.is_ascii_digit() && !" ,:-/.".contains(c)).unwrap_or(0);
    let (coordinates, after) = inside.split_at(length);
    after.starts_with([')', ']'])
        && coordinates.contains([',', ':'])
        && coordinates.contains(|c| ('1'..='9').contains(&c))
}
