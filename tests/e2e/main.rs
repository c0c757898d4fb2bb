//! End-to-end tests, through both binaries.

mod cli;
mod support;
