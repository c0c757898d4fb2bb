//! Builds `unibranch` and `unibranch-check` for the wheel.
//!
//! maturin packs either a module or programs, but it also takes files from `OUT_DIR`. So the wheel has
//! the very programs of `cargo install`: they start no interpreter, and the checker holds none of the
//! prover's code.

use std::error::Error;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    if !cfg!(feature = "programs") {
        return Ok(());
    }
    for source in ["prover", "checker", "Cargo.toml", "Cargo.lock"] {
        println!("cargo::rerun-if-changed=../{source}");
    }

    let (target, profile) = (env::var("TARGET")?, env::var("PROFILE")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    // The calling cargo holds the lock on its own target directory.
    let build = out.join("target");
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.current_dir("..").args(["build", "--bins", "--package", "unibranch", "--package", "unibranch-check"]);
    cargo.args(["--target", &target]).arg("--target-dir").arg(&build);
    cargo.args((profile == "release").then_some("--release"));
    if !cargo.status()?.success() {
        return Err("the programs could not be built".into());
    }

    let suffix = if env::var_os("CARGO_CFG_WINDOWS").is_some() { ".exe" } else { "" };
    for program in ["unibranch", "unibranch-check"].map(|name| format!("{name}{suffix}")) {
        fs::copy(build.join(&target).join(&profile).join(&program), out.join(&program))?;
    }
    Ok(())
}
