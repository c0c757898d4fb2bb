//! Tests that need outside programs, such as Singular. Run them with `cargo test --test external`.

mod differential;
mod explain;
#[path = "../e2e/support.rs"]
#[allow(dead_code, reason = "shared with the end-to-end tests, which use all of it")]
mod support;

mod arithmetic;
mod branches;
mod calling;
mod parallel;
mod terminal;
