//! What an accepted certificate proves of a whole curve.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::curve::Chart;
use super::format::{Certificate, Coordinate, Vertical};
use super::points::Line;
use crate::arithmetic::Checked;
use crate::statement::tidy;
use crate::{Budget, Claim, Result, Statement};

/// An accepted certificate about a projective plane curve over the algebraic closure. `Display` gives
/// the table of its singular points, and its genus.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The curve.
    pub statement: Statement,
    /// The SHA-256 of the certificate's file.
    pub sha256: String,
    /// Whether the polynomial has no repeated factor. All the rest is about the reduced curve.
    pub reduced: bool,
    /// The degree.
    pub degree: u64,
    /// Whether the curve is irreducible.
    pub irreducible: bool,
    /// All the singular points, each once.
    pub points: Vec<Class>,
    /// The degrees of the curve's factors on each line of the first residue field.
    pub degrees_on_lines: Vec<Vec<usize>>,
}

/// Singular points of one type: one for each choice of the roots.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Class {
    /// The number of points.
    pub conjugates: u64,
    /// The statement's field with the roots adjoined, such as `Q[a]/(a^2 - 2)[b]/(b^2 - a)`.
    pub field: String,
    /// The name and the modulus of each root. A modulus is separable; it is not proved irreducible.
    pub roots: Vec<(String, String)>,
    /// The statement's variables at the point, and for two variables a third that is 0 at infinity.
    pub coordinates: [String; 3],
    /// The type, δ, the multiplicity and the number of branches.
    pub claim: Claim,
    /// The same point with a coordinate 1, so that a quotient is written as one.
    pub(super) scaled: [String; 3],
}

/// The classes of a certificate, with what `points` proved of them.
pub fn classes(
    certificate: &Certificate,
    listed: &[(Chart, Vertical)],
    lines: &[Line],
    budget: &Budget,
) -> Result<Vec<Class>> {
    let mut classes = Vec::new();
    for ((chart, vertical), line) in listed.iter().zip(lines) {
        for (point, (value, claim)) in vertical.points.iter().zip(&line.points) {
            let mut roots = Vec::new();
            let [u, v] = [&vertical.u, &point.v].map(|coordinate| match coordinate {
                Coordinate::Value(text) => tidy(text),
                Coordinate::Root(name, modulus) => {
                    roots.push((name.clone(), tidy(modulus)));
                    name.clone()
                }
                Coordinate::Quotient(numerator, denominator) => tidy(&format!("({numerator})/({denominator})")),
            });
            let in_order = |in_chart: [&str; 3]| {
                let mut coordinates: [String; 3] = Default::default();
                for (position, text) in chart.positions(certificate.axes).into_iter().zip(in_chart) {
                    coordinates[position] = text.into();
                }
                coordinates
            };
            let scaled = in_order([&u, &v, "1"]);
            let coordinates = match &point.v {
                Coordinate::Quotient(g, h) => in_order([&format!("({u})*({})", tidy(h)), &tidy(g), &tidy(h)]),
                _ => scaled.clone(),
            };

            let levels: String = roots.iter().map(|(name, modulus)| format!("[{name}]/({modulus})")).collect();
            let field = tidy(&certificate.statement.field) + &levels;
            // Each class repeats the texts that it shares with others, and so does what is printed.
            budget.allocate(10 * (field.len() + coordinates.concat().len()))?;
            let conjugates = line.u.polynomial.degree().times(value.polynomial.degree());
            classes.push(Class { conjugates, field, roots, coordinates, claim: claim.clone(), scaled });
        }
    }
    Ok(classes)
}

impl Class {
    /// The δ-invariant of one point.
    pub fn delta(&self) -> u64 {
        self.claim.delta.expect("polygons prove δ")
    }

    fn to_json(&self) -> Value {
        let mut value = json!({"conjugates": self.conjugates, "field": self.field, "coordinates": self.coordinates});
        if let (Value::Object(own), Value::Object(keys)) = (&mut value, self.claim.to_json(true)) {
            own.extend(keys);
        }
        value
    }
}

impl Report {
    /// The number of singular points.
    pub fn singular_points(&self) -> u64 {
        self.points.iter().map(|class| class.conjugates).fold(0, u64::plus)
    }

    /// The sum of δ over the singular points.
    pub fn delta(&self) -> u64 {
        self.points.iter().map(|class| class.conjugates.times(class.delta())).fold(0, u64::plus)
    }

    /// (d − 1)(d − 2)/2, the genus of a smooth curve of this degree.
    pub fn arithmetic_genus(&self) -> u64 {
        self.degree.minus(1).times(self.degree.saturating_sub(2)) / 2
    }

    /// Rule `genus`: the geometric genus of an irreducible curve.
    pub fn genus(&self) -> Option<u64> {
        self.irreducible.then(|| self.arithmetic_genus().minus(self.delta()))
    }

    /// A sentence for each root whose name could be read as a product of variables.
    pub(super) fn warnings(&self) -> BTreeSet<String> {
        let roots = self.points.iter().flat_map(|class| &class.roots);
        let own = roots.filter_map(|(name, modulus)| self.statement.warning_about(name, &format!("({modulus})")));
        own.chain(self.statement.warning()).collect()
    }

    /// The keys `statement` and `sha256`, and the result keys.
    pub fn to_json(&self) -> Value {
        let mut keys = vec!["degree", "reduced", "irreducible", "singular_points", "delta", "points"];
        keys.extend(self.irreducible.then_some("genus"));
        json!({
            "degree": self.degree,
            "reduced": self.reduced,
            "irreducible": self.irreducible,
            "genus": self.genus(),
            "singular_points": self.singular_points(),
            "delta": self.delta(),
            "points": Vec::from_iter(self.points.iter().map(Class::to_json)),
            "complete": true,
            "for_each_root": self.statement.root().is_some(),
            "warnings": self.warnings(),
            "certified_keys": keys,
            "statement": self.statement.to_string(),
            "sha256": self.sha256,
        })
    }
}
