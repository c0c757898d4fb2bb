//! Names for what a proof introduces.

use crate::Curve;

/// The first of `stem`, `stem` twice, and so on, that gives no name of the curve with a number.
pub fn fresh_stem(curve: &Curve, stem: &str) -> String {
    let taken = || curve.variables.iter().chain(curve.field.extension().map(|top| &top.name));
    let numbers = |name: &str, stem: &str| {
        name.strip_prefix(stem).is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit()))
    };
    let mut fresh = stem.to_string();
    while taken().any(|name| numbers(name, &fresh)) {
        fresh += stem;
    }
    fresh
}
