//! The algorithms of T. Shibuta, *Irreducibility criterion for algebroid curves*
//! (arXiv 1009.2420), one function for each.
//!
//! Their results come with no certificate. Each result says so, in its text and
//! under the JSON keys `certified` and `certified_keys`.

mod colength;
#[cfg(test)]
mod curve_tests;
mod determinant;
mod extended;
mod initial;
mod initial_ideal;
mod intersect;
mod luroth;
mod matrix_method;
mod parametric;
mod pencil;
mod reduction;
mod sagbi;
mod semigroup;
#[cfg(test)]
mod tests;
mod trace;

pub use extended::Extended;
pub use initial::{Initial, initial};
pub(crate) use initial_ideal::InitialIdeal;
pub(crate) use intersect::omega;
pub use intersect::{Intersection, intersect};
pub use pencil::{Pencil, SpecialValue, pencil};
pub(crate) use reduction::{complete, orders};
pub use sagbi::{Sagbi, sagbi};
pub use semigroup::{Semigroup, semigroup};
pub use trace::{Trace, trace};

use crate::algebra::{Poly, Tower};
use crate::{Error, Result};

/// The last line of every result's text.
const NOT_CERTIFIED: &str = "These values are computed, not certified.";

/// The paper's names `x1, x2, ..` for `count` variables.
fn numbered_variables(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// The items, separated by commas.
pub(crate) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// A number in JSON, where `None` is infinity.
pub(crate) fn json_or_inf(n: Option<u64>) -> serde_json::Value {
    n.map_or_else(|| "inf".into(), Into::into)
}

/// The image of a polynomial in an extension of its field `k`.
fn embed(field: &Tower, k: &Tower, f: &Poly<Tower>) -> Poly<Tower> {
    Poly::new(field, f.terms().iter().map(|(m, c)| (m.clone(), field.embed(k, c))))
}

/// The first of the names `preferred`, `prefix1`, `prefix2`, .. that neither a variable nor the
/// field's generator has.
fn unused_name(k: &Tower, variables: &[String], preferred: &[&str], prefix: &str) -> String {
    let generator = k.extension().map(|top| &top.name);
    let numbered = (1u32..).map(|i| format!("{prefix}{i}"));
    let mut names = preferred.iter().map(ToString::to_string).chain(numbered);
    names.find(|name| !variables.contains(name) && generator != Some(name)).expect("only finitely many names are taken")
}

/// Refuses the field `any`, which only a certificate can cover.
pub(crate) fn one_characteristic(field: &str) -> Result<()> {
    if field.eq_ignore_ascii_case("any") {
        return Err(Error::input("this needs one field, such as Q or GF(2); `any` is for prove"));
    }
    Ok(())
}

/// Makes an error say which argument it is about.
fn about(argument: &str) -> impl Fn(Error) -> Error {
    move |error| error.within(argument)
}
