//! A field or a point that only a comment, or the output of a system, speaks of.

use crate::Result;
use crate::input::source::{Fault, Source};

/// The words after which a number is a characteristic, or the order of a field.
#[rustfmt::skip]
const FIELD_CUES: [&str; 10] =
    ["gf", "zz", "z", "f", "finitefield", "modulus", "modulo", "mod", "char", "characteristic"];
const POINT_CUES: [&str; 4] = ["at", "near", "around", "point"];

/// Refuses a text that gives no `field`, or no `point`, where it is read, but one where it is not.
pub fn check_comments(typed: &str, read: &str, field: bool, point: bool) -> Result<()> {
    let lower = typed.to_ascii_lowercase();
    let words = lower.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    for word in words.filter(|word| field && FIELD_CUES.contains(word) || point && POINT_CUES.contains(word)) {
        let offset = word.as_ptr().addr() - lower.as_ptr().addr();
        let rest = &lower[offset + word.len()..];
        let (speaks, what, option) = match POINT_CUES.contains(&word) {
            true => (is_other_point(rest), "point", "--at"),
            false => (is_finite(word, rest), "field", "--field"),
        };
        let end = (offset + word.len() + 2).min(typed.len());
        // `F_2` and `Z/2` may be parts of polynomials.
        let name = word.len() == 1
            && typed.get(offset..end).is_none_or(|cue| cue.starts_with(word) || read.contains(&cue[..1]));
        if speaks && !name {
            let fault = Fault::new(offset, format!("this speaks of a {what}, but not where one is read"));
            return Err(Source::new("", typed).error(fault.hint(format!("choose with {option}"))));
        }
    }
    Ok(())
}

/// Whether what follows a cue names a finite field, as in `mod 2`, `GF(4)`, `F_3` and `Z/5`.
fn is_finite(cue: &str, rest: &str) -> bool {
    let value = match cue {
        "f" => rest.strip_prefix('_').or(rest.strip_prefix("}_")),
        "z" | "zz" => rest.strip_prefix('/'),
        _ => Some(rest),
    };
    let value = value.unwrap_or_default().trim_start_matches([' ', '(', '{', '=', ':', '-', '>', 'p']);
    let digits = value.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    digits.parse::<u64>().is_ok_and(|order| order > 1) || value.starts_with("two") || value.starts_with("three")
}

/// Whether what follows a cue is a tuple of numbers that are not all zero.
fn is_other_point(rest: &str) -> bool {
    let rest = rest.trim_start_matches([' ', ':', '=', 'p', '$']);
    let rest = rest.strip_prefix("is ").unwrap_or(rest);
    let Some(inside) = rest.strip_prefix(['(', '[']) else { return false };
    let length = inside.find(|c: char| !c.is_ascii_digit() && !" ,:-/.".contains(c)).unwrap_or(0);
    let (coordinates, after) = inside.split_at(length);
    after.starts_with([')', ']'])
        && coordinates.contains([',', ':'])
        && coordinates.contains(|c| ('1'..='9').contains(&c))
}
