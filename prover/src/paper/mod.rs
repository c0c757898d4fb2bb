//! The algorithms of T. Shibuta, *Irreducibility criterion for algebroid curves*
//! (arXiv 1009.2420), one function for each.
//!
//! Their results are exact, but come with no certificate. Each result says so, in its text and
//! under the JSON key `certified`.

mod apery;
mod luroth;
mod reduction;
mod sagbi;
mod semigroup;
#[cfg(test)]
mod tests;

pub(crate) use apery::AperySet;
pub use sagbi::{Sagbi, sagbi};
pub use semigroup::{Semigroup, semigroup};

use crate::{Error, Result};

/// The last line of every result's text.
const NOT_CERTIFIED: &str = "These values are computed, not certified.";

/// The paper's names `x1, x2, ..` for `count` variables.
fn numbered_variables(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// The items, separated by commas.
fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// A number in JSON, where `None` is infinity.
fn json_or_inf(n: Option<u64>) -> serde_json::Value {
    n.map_or("inf".into(), Into::into)
}

/// Refuses the field `any`, which only a certificate can cover.
fn one_characteristic(field: &str) -> Result<()> {
    if field.eq_ignore_ascii_case("any") {
        return Err(Error::input("this needs one field, such as Q or GF(2); `any` is for prove"));
    }
    Ok(())
}

/// Makes an error say which argument it is about.
fn about(argument: &str) -> impl Fn(Error) -> Error {
    move |error| error.within(argument)
}
