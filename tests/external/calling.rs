//! The examples of `docs/calling.md`, in Singular and in Macaulay2.

use std::process::Command;
use std::{env, fs};

use crate::support::{binary, root, run};

/// What a program prints for the page's example in a language, given as its last argument.
fn example(language: &str, program: &str, options: &[&str]) -> String {
    let page = fs::read_to_string(root().join("docs/calling.md")).unwrap();
    let block = page.split(&format!("```{language}\n")).nth(1).expect("the page has the example");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("script"), block.split("```").next().unwrap()).unwrap();
    let ours = binary("unibranch").parent().unwrap().to_owned();
    let path = env::join_paths([ours].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())));
    let mut command = Command::new(program);
    command.args(options).arg("script").current_dir(&folder).env("PATH", path.unwrap());
    run(&mut command, "").exits(0).stdout
}

#[test]
fn singular_gets_the_semigroup() {
    assert_eq!(example("singular", "Singular", &["-q"]).lines().next(), Some("4,6,15"));
}

#[test]
fn macaulay2_gets_the_semigroup() {
    assert_eq!(example("macaulay2", "M2", &["--script"]).trim(), "{4, 6, 15}");
}
