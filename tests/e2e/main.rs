//! End-to-end tests, through both binaries.

mod batch;
mod branches;
mod characteristics;
mod cli;
mod docs;
mod explain;
#[cfg(target_os = "linux")]
mod hard_kinds;
mod interrupts;
mod paper_commands;
mod paper_curves;
mod properties;
mod prove;
mod schema;
mod support;
mod trace;
mod whole;
