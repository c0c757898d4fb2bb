//! The algorithms of T. Shibuta, *Irreducibility criterion for algebroid curves*
//! (arXiv 1009.2420), one function for each.
//!
//! Their results are exact, but come with no certificate. Each result says so, in its text and
//! under the JSON key `certified`.

mod apery;
mod semigroup;
#[cfg(test)]
mod tests;

pub(crate) use apery::AperySet;
pub use semigroup::{Semigroup, semigroup};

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
