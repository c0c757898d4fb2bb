//! `unibranch explain`. Its output meets pdflatex, Chromium and Singular in the external tests.

mod samples;
mod whole;

use std::fs;

use serde_json::json;
use unibranch_check::sha256;

use crate::support::{root, unibranch, unibranch_with_input};
use samples::{certificate, encode, explained};

const FORMATS: [&str; 5] = ["text", "latex", "html", "singular", "json"];

#[track_caller]
fn says(name: &str, format: &str, phrases: &[&str]) {
    let text = explained(name, format).split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(text.contains(phrase), "{name} lacks `{phrase}`: {text}");
    }
}

#[test]
fn a_small_proof_shows_each_computation() {
    let steps = [
        "irreducible, with value semigroup <4, 6, 15>, delta = 9 and multiplicity 4",
        "z1 = y^2 + x^3 + x^2*y",
        "w(x) = 4, w(y) = 6, w(z1) = 15",
        "h2 = h0 + (y^2 + x^3 + x^2*y + z1 + x^4)*h1 = z1^2 + x^6*y + O(31)",
        "H2 = z1^2 + x^6*y",
        "B = {1, y, z1, y*z1}",
        "(rule Prim)",
        "conductor 18",
    ];
    says("kuo-gf2", "text", &steps);
}

#[test]
fn each_kind_of_certificate_has_its_argument() {
    let kinds: [(_, &[_]); 12] = [
        ("smooth", &["A = K[[x]]: the curve is smooth"]),
        ("monomial", &["at least two branches", "(rule Monomial)", "is zero in R. Indeed"]),
        ("pencil", &["s(T) = T^2 + 1", "u^2*e = -1"]),
        ("count", &["exactly 4 branches", "Gröbner basis", "its matrices"]),
        ("polygons", &["E = (t^2 + 1)^2", "any of the 2 roots of t^2 + 1", "lies beyond this vertex"]),
        ("radical", &["not reduced, so its ideal is not prime", "(1 + x)*g^2 = f"]),
        ("parameter", &["among the coordinates, and its definition"]),
        ("quadratic", &["has order 2", "6/2 = 3"]),
        ("point", &["i any root in K of i^2 + 1", "the point (i, 1/2)", "f = y^2 - i*x^3"]),
        ("any", &["If p != 2, then", "If p = 2, then", "Characteristic 0", "Characteristic 2"]),
        ("primes", &["If p = 2, then", "one of 2, 3, 5, 7, 11, 13", "are not written out here"]),
        ("spelling", &["numbers 6 are not covered", "from f2"]),
    ];
    for (name, phrases) in kinds {
        says(name, "text", phrases);
    }
}

#[test]
fn the_type_is_stated_derived_and_drawn() {
    let tacnode = ["It is a tacnode (A3): two smooth branches that meet with multiplicity 2", "2 exceptional divisors"];
    says("tacnode", "text", &tacnode);
    let derived = ["C5.C6 = 13", "(2, 3), (2, 1) [route 4: 1 branch, with <4, 6, 13>]", "12 + 1 = 13 [routes 4 and 5"];
    says("type", "text", &derived);
    says("many-branches", "text", &["Gamma_i = <1> [i = 7, ..., 18]", "1 + 1 = 2 [both on route 2, parting at F1]"]);
    says("type-in-any-field", "text", &["If p = 2, then", "type A5", "In characteristic 2, the minimal embedded"]);
    says("tacnode", "latex", &[r"\begin{tikzpicture}", r"{$4$}; \node[below right] at (e1.south) {$-1$}"]);
    says("tacnode", "html", &["Resolution graph"]);
    says("tacnode", "singular", &["list(intvec(0, 2), intvec(2, 0))"]);
    assert!(!explained("count", "html").contains("Resolution"));
}

#[test]
fn a_prime_with_a_weaker_proof_is_no_exception() {
    let json = |name| unibranch_with_input(["explain", "-", "--format", "json"], certificate(name)).json();
    let mut mixed = json("node-in-any-field");
    mixed["primes"] = json!([[3, json("split-modulo-3")["proof"]]]);
    let text = unibranch_with_input(["explain", "-"], encode(mixed)).exits(0).stdout;
    assert!(text.contains("For p = 3 less is proved") && !text.contains("If p = 3"), "{text}");
}

/// The terms of these sums are computed by `explain`, and the totals of a tree by the checker.
#[test]
fn the_displayed_sums_add_up() {
    let value = |sum: &str| -> Option<u64> {
        let product = |term: &str| term.split('*').map(|n| n.parse::<u64>().ok()).product::<Option<u64>>();
        sum.split(" + ").map(product).sum()
    };
    for (name, expected) in [("polygons", 2), ("finite", 2), ("kuo-gf2", 1), ("count", 1)] {
        let text = explained(name, "text");
        let sums = text.lines().filter_map(|line| {
            let (rest, total) = line.split("  [").next()?.trim().rsplit_once(" = ")?;
            Some((value(rest.trim_start_matches("delta = "))?, value(total)?))
        });
        let sums: Vec<_> = sums.collect();
        assert!(sums.len() == expected && sums.iter().all(|(a, b)| a == b), "{name}: {sums:?}");
    }
}

#[test]
fn every_format_names_the_file_and_stays_short() {
    for name in samples::names() {
        let bytes = certificate(name);
        for format in FORMATS {
            let run = unibranch_with_input(["explain", "-", "--format", format], &bytes).exits(0);
            if format == "json" {
                assert_eq!(encode(run.json()), bytes, "{name}");
            } else {
                assert!(run.stdout.replace(r"\allowbreak ", "").contains(&sha256(&bytes)), "{name}");
            }
            assert!(format != "text" || run.stdout.lines().count() < 400, "{name}");
            assert!(format != "text" || !run.stdout.contains(['$', '@', '`']), "{name}");
        }
    }
}

#[test]
fn long_things_are_cut_short_and_the_cut_is_announced() {
    says("digits", "text", &["12345678...45678901/7*x^3", "Dots stand for"]);
    says("tower", "text", &[" + ...", "Dots stand for"]);
    assert!(!explained("kuo-gf2", "text").contains("Dots stand for"));
}

#[test]
fn names_stay_text() {
    says("names", "text", &["f1' = f^2 - my_long_name_^3"]);
    says("names", "latex", &[r"{f_{1}'} = f^{2} - \mathit{my\_long\_name\_}^{3}", r"\mathit{x\_1}", "x_{1}"]);
    says("names", "html", &["<mi>my_long_name_</mi>", "<mi>x_1</mi>"]);
    says("keywords", "singular", &["v(1)^2 - a*v(2)^3", "v(1) is ring, v(2) is std, v(3) is v"]);
}

#[test]
fn the_page_has_its_pictures_and_loads_nothing() {
    let pictures = ["polygon, level 0", "polygon, level 1", "Staircase", "Semigroup"];
    says("kuo-gf2", "html", &pictures);
    says("polygons", "html", &["polygon of germ 0", "polygon of germ 1", "Tree of splits", "×2"]);
    let page = explained("any", "html");
    let semigroup = page.split("<figure>").find(|figure| figure.contains("aria-label=\"Semigroup")).unwrap();
    assert!(semigroup.contains("<figcaption>In characteristic 2. "), "{semigroup}");
    says("contact", "html", &["The line marks the conductor, 1000000."]);
    let page = explained("kuo-gf2", "html");
    assert!(!["http", "src=", "href=", "url(", "<script"].iter().any(|link| page.contains(link)));
}

#[test]
fn a_rejected_certificate_is_refused_and_nothing_is_written() {
    let mut forged = unibranch_with_input(["explain", "-", "--format", "json"], certificate("kuo-gf2")).json();
    forged["statement"]["field"] = json!("GF(3)");
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("proof");
    for format in FORMATS {
        let arguments = ["explain", "-", "--format", format, "-o", output.to_str().unwrap()];
        let run = unibranch_with_input(arguments, encode(forged.clone())).exits(1);
        assert!(run.stderr.contains("rejected: witnesses") && run.stdout.is_empty(), "{run:?}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    unibranch(["explain", "no such file"]).exits(2);
}

#[test]
fn the_limits_are_the_checkers_and_can_be_raised() {
    let large = vec![0; 9_000_000];
    let run = unibranch_with_input(["explain", "-"], &large).exits(4);
    assert!(run.stderr.contains("--raise-limits"), "{run:?}");
    unibranch_with_input(["explain", "-", "--raise-limits", "2"], &large).exits(1);
}

#[test]
fn the_output_goes_to_a_file_but_never_over_the_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["kuo.cert", "kuo.txt"].map(|name| folder.path().join(name));
    let [input, output] = [&input, &output].map(|path| path.to_str().unwrap());
    fs::write(input, certificate("kuo-gf2")).unwrap();
    unibranch(["explain", input, "-o", input]).exits(2);
    assert_eq!(unibranch(["explain", input, "-o", output, "--json"]).exits(0).json()["file"], output);
    let written = fs::read_to_string(output).unwrap();
    assert_eq!(written, explained("kuo-gf2", "text"));
    assert_eq!(unibranch(["explain", input, "--json"]).exits(0).json()["document"], written);
}

/// The README's picture is the page's polygons and semigroup, side by side.
#[test]
fn the_picture_in_the_docs_is_current() {
    let page = explained("kuo-gf2", "html");
    let all = page.split("<svg").skip(1).map(|rest| rest.split("</svg>").next().unwrap());
    let chosen = all.filter(|svg| !svg.contains("Staircase")).zip([0, 300, 610]);
    let nested: String = chosen.map(|(svg, x)| format!("<svg x=\"{x}\"{svg}</svg>\n")).collect();
    let picture = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"900\" height=\"214\" viewBox=\"0 0 900 214\">\n\
         <title>Kuo's curve over GF(2)</title>\n{nested}</svg>\n"
    );
    is_current("kuo.svg", &picture);
}

#[test]
fn the_graph_in_the_docs_is_current() {
    let page = explained("type", "html");
    let graph = page.rsplit("<svg").next().and_then(|rest| rest.split("</svg>").next()).unwrap();
    is_current("resolution.svg", &format!("<svg xmlns=\"http://www.w3.org/2000/svg\"{graph}</svg>\n"));
}

#[track_caller]
fn is_current(name: &str, picture: &str) {
    let path = root().join("docs/images").join(name);
    if std::env::var_os("REDRAW").is_some() {
        fs::write(&path, picture).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == picture, "run this test with REDRAW=1");
}
