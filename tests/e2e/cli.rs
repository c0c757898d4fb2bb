//! What all commands share: sources of curves, errors, help and pipes.

use std::path::Path;
use std::process::Command;

use crate::support::{binary, checker, cusps, root, run, unibranch, unibranch_with_input};

#[test]
fn a_curve_comes_from_arguments_or_standard_input() {
    let strict = "field GF(5)\nvars y, x\nat -1, 1\nideal -x^3 + y^2\n";
    let options = ["--field", "GF(5)", "--vars", "y,x", "--at", "-1,1"];
    let given = unibranch(["format", "-e", "-x^3 + y^2"].iter().chain(&options));
    assert_eq!(given.exits(0).stdout, strict);
    assert_eq!(unibranch_with_input(["format", "-"], strict).exits(0).stdout, strict);
}

#[test]
fn errors_are_json_too() {
    for args in [["format", "no-such-file", "--json"], ["format", "--no-such-option", "--json"]] {
        let error = unibranch(args).exits(2).json();
        assert!(error["error"].as_str().unwrap().contains("no-such"), "{error}");
        assert_eq!(error["exit"], 2);
    }
}

/// The commands that `--help` lists.
fn commands() -> Vec<String> {
    let help = unibranch(["--help"]).exits(0).stdout;
    let lines = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next()).filter(|&name| name != "help");
    names.map(String::from).collect()
}

#[test]
fn every_command_has_examples_and_those_that_need_no_file_run() {
    let (folder, mut ran) = (tempfile::tempdir().unwrap(), 0);
    for command in commands() {
        let help = unibranch([&command, "--help"]).exits(0).stdout;
        let (_, examples) = help.split_once("Example").unwrap_or_else(|| panic!("{help}"));
        assert!(examples.contains(&format!("unibranch {command} ")), "{help}");
        for example in examples.lines().filter(|line| line.contains(" -e ")) {
            let example = example.trim().split("  ").next().unwrap().replacen("unibranch", "\"$0\"", 1);
            let mut shell = Command::new("sh");
            run(shell.current_dir(&folder).args(["-c", &example]).arg(binary("unibranch")), "").exits(0);
            ran += 1;
        }
    }
    assert!(ran >= 4);
}

#[test]
fn every_command_lists_its_certified_keys() {
    let certificate = root().join("certs/kuo.cert");
    for command in commands() {
        let arguments: &[&str] = match &command[..] {
            "explain" => &[certificate.to_str().unwrap()],
            "intersect" => &["-e", "y^2 - x^3", "--with", "x"],
            "pencil" => &["-e", "y^2 - x^3", "-f", "y^2", "-g", "x^3"],
            "sagbi" => &["t^2", "t^3"],
            "semigroup" => &["2", "3"],
            "batch" => &["-"],
            "completions" => &["bash"],
            _ => &["-e", "y^2 - x^3"],
        };
        let run = unibranch_with_input([&command[..], "--json"].iter().chain(arguments), cusps(1));
        let json = run.exits(0).json();
        let keys = json["certified_keys"].as_array().unwrap_or_else(|| panic!("{command}: {json}"));
        assert!(keys.iter().all(|key| !json[key.as_str().unwrap()].is_null()), "{command}: {json}");
        let certifies = ["prove", "batch", "branches", "tropisms", "singularities"].contains(&&command[..]);
        assert_eq!(keys.is_empty(), !certifies, "{command}: {json}");
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = unibranch(["completions", shell]).exits(0).stdout;
        assert!(commands().iter().all(|command| script.contains(command)), "{shell}");
        assert!(script.contains("shard") && script.contains("vars"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let commands: [&[&str]; 4] =
        [&["prove", "-e", "x2-y3"], &["format", "-e", "x"], &["completions", "bash"], &["--help"]];
    for args in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(binary("unibranch"));
        let status = command.args(args).stdout(writer.try_clone().unwrap()).stderr(writer).status();
        assert_eq!(status.unwrap().code(), Some(0), "{args:?}");
    }
}

#[test]
fn a_pasted_curve_is_echoed_and_certified_in_the_strict_form() {
    let folder = tempfile::tempdir().unwrap();
    let [pasted, strict, cert] = ["pasted", "strict", "cert"].map(|name| folder.path().join(name));
    std::fs::write(&pasted, "$y^{2} = (x^2 - 2)^3$ at $(\\sqrt{2}, 0)$").unwrap();
    let text = unibranch([Path::new("format"), &pasted]).exits(0).stdout;
    std::fs::write(&strict, &text).unwrap();
    let proved = unibranch([Path::new("prove"), &pasted, Path::new("-o"), &cert]).exits(0);
    assert!(proved.stdout.starts_with(&text) && proved.stderr.contains("square root of 2"));
    let checked = checker([&cert, Path::new("--against"), &strict, Path::new("--json")]).exits(0);
    assert_eq!(checked.json()["semigroup"], serde_json::json!([2, 3]));
}

#[test]
fn common_slips_get_a_hint() {
    let certificate = root().join("certs/kuo.cert");
    let slips = [
        (vec!["prove", "y^2 - x^3"], 2, "put -e before it"),
        (vec!["prove", certificate.to_str().unwrap()], 2, "is a certificate, not a curve"),
        (vec!["prove", "-e", "y^2 - c*x^3"], 3, "the variables are c, x, y"),
        (vec!["tropisms", "-e", "y^2"], 3, "--vars"),
    ];
    for (args, code, hint) in slips {
        let run = unibranch(args).exits(code);
        assert!(run.stderr.contains(hint), "{}", run.stderr);
    }
}

#[test]
fn a_parametrization_may_be_one_tuple() {
    for tuple in ["(t^4, t^6 + t^7)", "t^4, t^6 + t^7", "(t^2)^2, t^6*(1 + t)"] {
        assert_eq!(unibranch(["sagbi", tuple, "--json"]).exits(0).json()["semigroup"].to_string(), "[4,6,13]");
    }
}
