//! There are no other singular points: over a finite field, and from there in characteristic 0.

use unibranch_check::whole::format::{Coordinate, ResidueField, Vertical};

use super::model::Model;
use crate::explain::document::{Document, Row};
use crate::explain::notation::{abridged, counted, list, scaled_sum, whole_or_dots};

pub fn complete(document: &mut Document, model: &Model) {
    let fields = &model.certificate.residue_fields;
    document.heading("No other points");
    finite_field(document, model, &fields[0]);
    resultants(document, model, &fields[0]);
    let [u, v, w] = model.axes();
    document.say(format!(
        "On the line ${w} = 0$ with ${u} = 1$, the gcd of $@f$ and its derivatives has only listed roots too. The one \
         point that is left, where ${u} = {w} = 0$ and ${v} = 1$, is {}.",
        if model.certificate.pole.is_some() { "listed" } else { "smooth or off the curve" }
    ));
    if fields.len() > 1 {
        let others = counted(fields.len() as u64 - 1, "other factor");
        document.say(format!("The certificate does the same for the {others} of the field's modulus."));
    }
    if model.characteristic() == 0 {
        lift(document, model);
    }
}

fn finite_field(document: &mut Document, model: &Model, field: &ResidueField) {
    let p = model.certificate.prime;
    if model.characteristic() == 0 {
        document.say(format!("Reduce modulo the prime {p}, which keeps the degree."));
        if !model.points.is_empty() {
            document.say("The listed points stay different, and have the same types there.");
        }
    }
    let moduli: Vec<_> = field.factor.iter().chain(field.extension.iter().map(|(_, modulus)| modulus)).collect();
    if moduli.is_empty() {
        return document.say(format!("Compute over $`GF`({p})$."));
    }
    document.say(format!("Compute over $`GF`({p})$, with {} of", if moduli.len() > 1 { "roots" } else { "a root" }));
    document.display(moduli.into_iter().map(|modulus| abridged(modulus)));
}

fn resultants(document: &mut Document, model: &Model, field: &ResidueField) {
    let [u, v, w] = model.axes();
    let polars = field.polars.iter().map(|(a, b)| scaled_sum([(a, format!("@f_<{u}>")), (b, format!("@f_<{v}>"))]));
    document.say(format!(
        "Set ${w} = 1$. At a singular point, $@f$ and every combination of its derivatives vanish. So ${u}$ is a \
         root there of $@D({u})$, the gcd of the resultants, with respect to ${v}$, of $@f$ and each of"
    ));
    document.display(polars);
    let verticals = &model.certificate.verticals;
    if verticals.is_empty() {
        return document.say("$@D$ is a constant, and not zero, so there is no such point.");
    }
    document.say("$@D$ is not zero, and it vanishes only on these lines:");
    let mut symbols = model.points.iter().map(|points| &points.symbol);
    document.display(verticals.iter().map(|Vertical { u: value, points, .. }| {
        let line = match value {
            Coordinate::Root(name, modulus) => format!("{u} = {name}, {} = 0", whole_or_dots(modulus)),
            Coordinate::Value(text) => format!("{u} = {}", abridged(text)),
            _ => "…".into(),
        };
        match list(symbols.by_ref().take(points.len())) {
            none if none.is_empty() => Row::new(line, "no singular point"),
            listed => Row::new(line, format!("${listed}$")),
        }
    }));
    document.say(format!(
        "On a line that is no component of the curve, each singular point adds at least $2*δ$ to the order of $@D$. \
         So such a line has no further one if that order is at most 1 more than what its listed points \
         add. On every other line, the gcd of $@f$, $@f_<{u}>$ and $@f_<{v}>$ has only listed roots."
    ));
}

fn lift(document: &mut Document, model: &Model) {
    document.paragraph("Back to characteristic 0.");
    if model.points.is_empty() {
        return document.say("A singular point of $@C$ would reduce to a singular point, so there is none.");
    }
    let quotients = list(model.points.iter().filter(|points| points.is_quotient).map(|points| &points.symbol));
    if !quotients.is_empty() {
        document.say(format!(
            "For ${quotients}$ the polygons are checked only modulo the prime, where they show an ordinary point. All \
             derivatives of $@f$ of an order below its multiplicity vanish in characteristic 0 too. So the terms of \
             least degree reduce to a separable form, and the point is ordinary here as well."
        ));
    }
    document.say(format!(
        "The sum of $δ$ over all points cannot fall under reduction, and for the reduction it is {}. The listed \
         points of $@C$ already reach that sum, so $@C$ has no others.",
        model.report.delta()
    ));
}
