//! What a proof displays is true: the replayed steps, and the polynomials that are cut short.

use unibranch_check::format::{Argument, Certificate};

use super::lines::Replay;
use super::notation::{Ring, abridged};
use super::scope::Scope;
use crate::algebra::Poly;
use crate::local::{EXACT, Grading};
use crate::{Control, Curve, ErrorKind, ExplainOptions, ProveOptions, explain, prove, summary};

#[test]
fn each_element_is_its_combination_and_has_the_certified_initial_form() {
    let ideals = [
        "(y^2 - x^3)^2 - 4*x^5*y - x^7, z",
        "(x^3 + y^2)*x - y*z^2, y^2 - x*z, z^3 - (x^3 + y^2)*y",
        "x^3 - 2*y^2, (3*z^2 - x^2*y)^2 - x^3*y^2*z",
        "x^2 + y^3 + z^5, x*y + y*z + z*x",
    ];
    for ideal in ideals {
        let curve: Curve = format!("field Q vars x, y, z ideal {ideal}").parse().unwrap();
        let answer = prove(&curve, &ProveOptions::new().count(true), &Control::new()).unwrap();
        let certificate = Certificate::decode(answer.certificate()).unwrap();
        let Argument::InitialIdeal(argument) = certificate.proof.argument else { panic!("{ideal}") };
        let (scope, new) = (Scope::new(0), argument.definitions.iter().map(|(z, _)| z));
        let names: Vec<_> = curve.variables.iter().chain(new).cloned().collect();
        let read = |text: &str| scope.read(text, &names).unwrap();
        let weights: Vec<u64> = argument.weights.iter().map(|&w| w.into()).collect();
        let grading = Grading::new(weights.clone(), argument.parameter);
        let (k, ring) = (&scope.k, Ring { k: scope.k.clone(), names: names.clone(), grading });
        let relations = argument.definitions.iter().map(|(z, f)| read(&format!("{f} - {z}")));
        let given: Vec<_> = curve.generators.iter().cloned().chain(relations).collect();
        let mut replay = Replay::new(&ring);
        let elements = replay.derive(&given, argument.precision, &argument.steps).unwrap();
        assert!(elements.len() > given.len(), "{ideal}");

        // The true elements of J, with nothing dropped.
        let mut whole = Vec::from_iter(given.iter().map(|f| replay.line(f, EXACT).unwrap().to_poly(k)));
        for element in &elements[given.len()..] {
            let terms = element.cofactors.iter().map(|(q, i)| q.mul(k, &whole[*i]));
            whole.push(terms.fold(Poly::zero(), |sum, term| sum.add(k, &term)));
        }
        for (element, whole) in elements.iter().zip(&whole) {
            let known = whole.filter(|m| m.weight(&weights) < element.precision);
            assert_eq!(element.line.to_poly(k), known, "{ideal}");
        }
        for (i, form) in &argument.forms {
            let form = replay.line(&read(form), EXACT).unwrap().to_poly(k);
            assert_eq!(whole[*i].initial_form(&weights), form, "{ideal}");
        }
    }
}

#[test]
fn a_text_that_is_cut_short_keeps_its_shape() {
    let long = ["x^2*y"; 100].join(" + ");
    let end = |text: String| abridged(&text).rsplit_once("x^2*y").unwrap().1.to_string();
    assert_eq!(end(long.clone()), " + …");
    assert_eq!(end(format!("({long})^3")), " + …)^3");
    assert_eq!(end(format!("(({long})^3 - x)^12*y")), " + …)^3 - …)^12 * …");
    assert_eq!(abridged("(x + y)^2 - x"), "(x + y)^2 - x");
}

#[test]
fn a_summary_has_the_result_and_none_of_the_proof() {
    let control = Control::new();
    let answer = prove(&"y^2 - x^3".parse().unwrap(), &ProveOptions::new(), &control).unwrap();
    let html = summary(answer.certificate(), &ExplainOptions::new(), &control).unwrap();
    for shown in ["It is a cusp (A2)", "Semigroup", "Resolution graph"] {
        assert!(html.contains(shown), "{shown}: {html}");
    }
    for hidden in ["<h2", "minimal primes", "Newton polygon", "Staircase", "SHA-256"] {
        assert!(!html.contains(hidden), "{hidden}: {html}");
    }
}

#[test]
fn a_cancelled_explanation_is_interrupted_and_not_rejected() {
    let control = Control::new();
    let answer = prove(&"y^2 - x^3".parse().unwrap(), &ProveOptions::new(), &control).unwrap();
    control.cancel();
    let error = explain(answer.certificate(), &ExplainOptions::new(), &control).unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (ErrorKind::Limit, "interrupted".into()));
}
