//! `unibranch explain` on certificates of whole curves.

use serde_json::json;

use super::samples::{certificate, encode, explained};
use super::{FORMATS, is_current, says};
use crate::support::unibranch_with_input;

#[test]
fn the_proposition_has_every_point_and_the_genus() {
    let claims = [
        "irreducible, of geometric genus 3. It has exactly 5 singular points",
        "P1 = (a : b : 1), a^2 - 2 = 0, b^2 - a = 0 [4 points, A2,",
        "P2 = (0 : 1 : 0) [A5,",
        "(6 - 1)*(6 - 2)/2 - 4*1 - 3 = 3",
    ];
    says("whole-conjugates", "text", &claims);
    says("whole-rose", "text", &["At P1 the curve has a singular point of multiplicity 4", "C1.C2 = 2, C1.C3 = 1"]);
}

#[test]
fn each_kind_of_curve_has_its_argument() {
    let kinds: [(_, &[_]); 9] = [
        ("whole-smooth", &["It is smooth.", "would reduce to a singular point", "There is no such point."]),
        ("whole-conjugates", &["The type at P1", "with <2, 2, 3> = <2, 3>", "Back to characteristic 0"]),
        ("whole-quotient", &["For P2 the polygons are checked only modulo the prime"]),
        ("whole-reducible", &["It is reducible.", "Ordinary points.", "its equation is the product of"]),
        ("whole-norm", &["y^2 + x^2 [at P1, with z = 1]", "^2 + 1 = 0"]),
        ("whole-repeated", &["f has a repeated factor, and C has degree 4", "From here on f is the product"]),
        ("whole-form", &["of the points (x : y : z), that is", "Two components would meet"]),
        ("whole-gf2", &["Compute over GF(2), with a root of", "the degrees above have gcd 1"]),
        ("whole-gaussian", &["i any root in K of i^2 + 1", "[D4,"]),
    ];
    for (name, phrases) in kinds {
        says(name, "text", phrases);
    }
    assert!(!explained("whole-gf2", "text").contains("characteristic 0"));
}

#[test]
fn long_coordinates_are_left_to_the_certificate() {
    says("whole-long", "text", &["P1 = (a : 0 : 1), ... = 0", "Dots stand for"]);
}

#[test]
fn the_third_coordinate_takes_no_name_of_the_user() {
    says("whole-names", "text", &["(z : ring_ : z')"]);
    says("whole-names", "latex", &[r"(z : \mathit{ring\_} : {z'})"]);
    says("whole-names", "singular", &["v(1) is z, v(2) is ring_"]);
}

/// The plot on the page of a sample, and what follows it.
fn plot(name: &str) -> Option<(String, String)> {
    let page = explained(name, "html");
    let figure = page.split("<svg").find(|figure| figure.contains("aria-label=\"Real points\""))?;
    figure.split_once("</svg>").map(|(svg, rest)| (svg.into(), rest.into()))
}

#[test]
fn the_real_singular_points_are_marked_and_the_others_are_counted() {
    let table = [
        ("whole-conjugates", 2, "at infinity. Of the singular points, 2 are not real."),
        ("whole-reducible", 4, "Dots are singular points.<"),
        ("whole-norm", 1, "No arc of it was found"),
        ("whole-smooth", 0, "computed and not checked.<"),
    ];
    for (name, dots, caption) in table {
        let (svg, rest) = plot(name).unwrap();
        assert!(svg.matches("<circle").count() == dots && rest.contains(caption), "{name}: {svg} {rest}");
    }
    assert!(plot("whole-gf2").is_none() && plot("whole-gaussian").is_none());
}

#[test]
fn a_far_point_is_drawn_on_its_curve() {
    let (svg, _) = plot("whole-far").unwrap();
    let number_after = |text: &str, mark: &str| -> f64 {
        text.split_once(mark).unwrap().1.split(['"', ' ']).next().unwrap().parse().unwrap()
    };
    // In any window that floating point can tell from a point, this curve looks like a horizontal line.
    let line = svg.split_once("<g ").unwrap().1;
    assert!((number_after(line, ",") - number_after(&svg, "cy=\"")).abs() < 1.0, "{svg}");
}

#[test]
fn a_certificate_that_lacks_a_point_is_refused() {
    let mut forged = unibranch_with_input(["explain", "-", "--format", "json"], certificate("whole-conjugates")).json();
    forged["verticals"] = json!([]);
    for format in FORMATS {
        let run = unibranch_with_input(["explain", "-", "--format", format], encode(forged.clone())).exits(1);
        assert!(run.stderr.contains("complete") && run.stdout.is_empty(), "{run:?}");
    }
}

#[test]
fn the_plot_in_the_docs_is_current() {
    let (svg, _) = plot("whole-conjugates").unwrap();
    is_current("real-points.svg", &format!("<svg xmlns=\"http://www.w3.org/2000/svg\"{svg}</svg>\n"));
}
