//! The LaTeX compiles, alone and in a paper, and stays within the margins.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::pdf_text;
use super::samples::{self, explained};
use crate::support::run;

fn compile(folder: &Path, name: &str) -> String {
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", name]).current_dir(folder);
    let log = run(&mut pdflatex, "").exits(0).stdout;
    assert!(!log.contains("Overfull") && !log.contains("Missing character"), "{log}");
    pdf_text(&folder.join(name).with_extension("pdf"))
}

#[test]
fn a_proof_compiles_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("kuo.tex"), explained("kuo-gf2", "latex")).unwrap();
    let text = compile(folder.path(), "kuo.tex");
    assert!(text.starts_with("Proposition.") && text.contains("with conductor 18"), "{text}");
}

#[test]
fn a_graph_is_drawn_alone_and_left_out_of_a_paper_without_tikz() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("type.tex"), explained("type", "latex")).unwrap();
    assert!(compile(folder.path(), "type.tex").contains("Arrows are the branches"));
    fs::write(folder.path().join("paper.tex"), r"\documentclass{amsart}\begin{document}\input{type}\end{document}")
        .unwrap();
    assert!(compile(folder.path(), "paper.tex").contains("Load the package tikz"));
}

#[test]
fn every_proof_compiles_in_one_paper() {
    let folder = tempfile::tempdir().unwrap();
    let mut paper = String::from(r"\documentclass{amsart}\usepackage{tikz}\begin{document}");
    for name in samples::names() {
        fs::write(folder.path().join(format!("{name}.tex")), explained(name, "latex")).unwrap();
        paper += &format!("\\input{{{name}}}\n");
    }
    paper += r"The indent is \ifdim\parindent>0pt intact\fi.\end{document}";
    fs::write(folder.path().join("paper.tex"), paper).unwrap();
    let text = compile(folder.path(), "paper.tex");
    assert_eq!(text.matches("Proposition.").count(), samples::names().count());
    assert!(text.contains("The indent is intact."));
}
