//! The claim about a whole curve, and the form that the proof is about.

use super::model::{Model, Points};
use crate::explain::argument::proposition::field;
use crate::explain::argument::singularity_type::{NAMES, branches, by_type, sentence};
use crate::explain::document::{Document, ROWS, Row};
use crate::explain::notation::{abridged, counted, joined, list, power, whole_or_dots};

/// The most classes that are listed.
const CLASSES: usize = 400;
/// Of a class that cannot be shown whole, only texts up to this length are shown.
const BRIEF: usize = 24;

pub fn proposition(document: &mut Document, model: &Model) {
    let (report, [x, y, z]) = (model.report, &model.coordinates);
    let statement = &report.statement;
    document.heading("Proposition");
    field(document, statement);
    let curve = if report.reduced { "curve" } else { "reduced curve" };
    document.say(match statement.vars.len() {
        2 => format!("Let $@C$ be the closure, in the projective plane of the points $({x} : {y} : {z})$, of the {curve} at ${z} = 1$ that is defined by"),
        _ => format!("Let $@C$ be the {curve}, in the projective plane of the points $({x} : {y} : {z})$, that is defined by"),
    });
    document.display([format!("@f = {}", abridged(&statement.ideal[0]))]);
    let repeated = if report.reduced { "no" } else { "a" };
    document.say(format!("Then $@f$ has {repeated} repeated factor, and $@C$ has degree {}.", report.degree));
    document.say(match report.genus() {
        Some(genus) => format!("It is irreducible, of geometric genus {genus}."),
        None => "It is reducible.".into(),
    });
    if model.points.is_empty() {
        return document.say("It is smooth.");
    }
    let each =
        if report.singular_points() > model.points.len() as u64 { ", one for each choice of the roots" } else { "" };
    document.say(format!("It has exactly {}{each}:", counted(report.singular_points(), "singular point")));
    document.display_up_to(CLASSES, model.points.iter().map(row));
    unnamed_types(document, model);
    if model.characteristic() > 0 && model.points.iter().any(|points| name(points).is_some()) {
        document.say(NAMES);
    }
}

pub fn name<'a>(points: &Points<'a>) -> Option<&'a str> {
    points.class.claim.equisingularity.as_ref()?.name()
}

fn row(points: &Points) -> Row {
    let Points { symbol, class, .. } = points;
    let moduli = class.roots.iter().map(|(_, modulus)| modulus);
    let is_whole = class.coordinates.iter().chain(moduli.clone()).all(|text| whole_or_dots(text) == text);
    let shown = |text: &String| if is_whole || text.len() <= BRIEF { text.clone() } else { "…".into() };
    let point = format!("{symbol} = ({})", joined(class.coordinates.iter().map(shown), " : "));
    let equations = moduli.map(|modulus| format!("{} = 0", shown(modulus)));
    let [multiplicity, branches] = [class.claim.multiplicity, class.claim.branches].map(Option::unwrap_or_default);
    let count = (class.conjugates > 1).then(|| counted(class.conjugates, "point"));
    let invariants =
        [format!("multiplicity {multiplicity}"), format!("$δ = {}$", class.delta()), counted(branches, "branch")];
    Row::new(
        list([point].into_iter().chain(equations)),
        list(count.into_iter().chain(name(points).map(String::from)).chain(invariants)),
    )
}

/// States each type that has no name, once.
fn unnamed_types(document: &mut Document, model: &Model) {
    let unnamed = model.points.iter().filter(|points| name(points).is_none());
    let kinds = by_type(unnamed.map(|points| (&points.symbol, &points.class.claim)));
    for (kind, symbols) in kinds.iter().take(ROWS) {
        document.say(format!("At ${}$ the curve has {}.", list(symbols), sentence(kind)));
        branches(document, kind);
    }
    if kinds.len() > ROWS {
        document.say("The checker prints the other types.");
    }
}

pub fn setting(document: &mut Document, model: &Model) {
    let (repeated, z) = (&model.certificate.repeated, &model.coordinates[2]);
    if !repeated.is_empty() {
        let symbols = (1..).zip(repeated).map(|(i, (_, exponent))| power(&format!("@g{i}"), (*exponent).into()));
        document.say(format!("Up to a constant factor, $@f = {}$, where", joined(symbols, "*")));
        document.display((1..).zip(repeated).map(|(i, (part, _))| format!("@g{i} = {}", abridged(part))));
        document.say("From here on $@f$ is the product of the $@g_<@i>$.");
    }
    if model.report.statement.vars.len() == 2 {
        document.say(format!(
            "Make $@f$ a form of degree {} with powers of ${z}$, and keep its name.",
            model.report.degree
        ));
    }
    document.say("The form $@f$ will turn out to have finitely many singular points, so it has no repeated factor.");
}
