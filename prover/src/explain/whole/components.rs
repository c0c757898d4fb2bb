//! Whether the curve is irreducible, and its genus.

use unibranch_check::whole::format::Factorization;

use super::model::Model;
use crate::explain::document::{Document, Row};
use crate::explain::notation::{abridged, joined, list, scaled_sum};

pub fn components(document: &mut Document, model: &Model) {
    document.heading("Components");
    if let Some(factorization) = &model.certificate.factorization {
        return factors(document, factorization);
    }
    document.paragraph("The curve is irreducible.");
    if model.points.iter().all(|points| points.class.claim.branches == Some(1)) {
        document
            .say("Two components would meet, in a singular point with two branches or more. There is no such point.");
    } else {
        sections(document, model);
    }
    genus(document, model);
}

fn factors(document: &mut Document, Factorization { roots, factors, .. }: &Factorization) {
    document.paragraph("The curve is reducible.");
    document.say("Up to a constant factor, its equation is the product of");
    document.display(factors.iter().map(|factor| abridged(factor)));
    if !roots.is_empty() {
        document.say("where");
        document.display(roots.iter().map(|(_, modulus)| format!("{} = 0", abridged(modulus))));
    }
}

fn sections(document: &mut Document, model: &Model) {
    let ([u, v, w], d) = (model.axes(), model.report.degree);
    let lines = model.certificate.residue_fields[0].lines.iter().zip(&model.report.degrees_on_lines);
    document.say(format!(
        "Over the same finite field, $@f$ is separable of degree {d} on each of these lines, and its irreducible \
         factors there have the degrees shown:"
    ));
    document.display(lines.map(|((a, b), degrees)| {
        Row::new(format!("{u} = {}", scaled_sum([(a, v.into()), (b, w.into())])), format!("${}$", list(degrees)))
    }));
    document.say(format!(
        "The degree of a factor of $@f$ over that field would be a sum of some of these on every line, and no number \
         strictly between 0 and {d} is. So the components of $@f$ over the algebraic closure are conjugate. Their number divides \
         the degree of each smooth point, and the degrees above have gcd 1. So there is one component."
    ));
    if model.characteristic() == 0 {
        document.say("A factorization in characteristic 0 would give one of the reduction.");
    }
}

fn genus(document: &mut Document, model: &Model) {
    let (report, d) = (model.report, model.report.degree);
    let terms = report.points.iter().map(|class| match class.conjugates {
        1 => class.delta().to_string(),
        conjugates => format!("{conjugates}*{}", class.delta()),
    });
    let difference = joined([format!("({d} - 1)*({d} - 2)/2")].into_iter().chain(terms), " - ");
    document.paragraph("The genus.");
    document.say("It is the arithmetic genus, less the $δ$ of each singular point:");
    document.display([format!("{difference} = {}", report.genus().unwrap_or_default())]);
}
