//! End-to-end tests, through both binaries.

mod cli;
mod docs;
mod paper_commands;
mod schema;
mod support;
