//! Names for what a proof introduces.

use crate::algebra::Tower;

/// The first of `stem`, `stem` twice, and so on, that with a number after it names no coordinate
/// and no root of the field.
pub fn fresh_stem(k: &Tower, coordinates: &[String], stem: &str) -> String {
    let roots = || std::iter::successors(k.extension(), |top| top.base.extension()).map(|top| &top.name);
    let numbers = |name: &str, stem: &str| {
        name.strip_prefix(stem).is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit()))
    };
    let mut fresh = stem.to_string();
    while coordinates.iter().chain(roots()).any(|name| numbers(name, &fresh)) {
        fresh += stem;
    }
    fresh
}
