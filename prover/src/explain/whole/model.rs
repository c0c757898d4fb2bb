//! The projective curve of a certificate, and each class of its points with the chart that holds it.

use unibranch_check::format::Polygon;
use unibranch_check::whole::format::{Certificate, Coordinate};
use unibranch_check::whole::{Class, Report};

use crate::Result;
use crate::algebra::Poly;
use crate::explain::accepted::{WholeCurve, characteristic, root};
use crate::explain::scope::{Polynomial, Scope};
use crate::whole::homogenize;

pub struct Model<'a> {
    pub certificate: &'a Certificate,
    pub report: &'a Report,
    pub scope: Scope,
    /// The statement's variables, and a third if those are two.
    pub coordinates: [String; 3],
    /// The form of the reduced curve.
    pub form: Polynomial,
    pub points: Vec<Points<'a>>,
}

/// A class of singular points.
pub struct Points<'a> {
    pub symbol: String,
    pub class: &'a Class,
    /// The positions of the chart's two coordinates, and of the one that is 1 there.
    pub chart: [usize; 3],
    pub polygon: &'a Polygon,
    /// Whether a coordinate is a quotient, which is never divided in characteristic 0.
    pub is_quotient: bool,
}

/// The name and the modulus of a coordinate that is a root.
pub fn root_of(coordinate: &Coordinate) -> Option<(&str, &str)> {
    if let Coordinate::Root(name, modulus) = coordinate { Some((name, modulus)) } else { None }
}

impl<'a> Model<'a> {
    pub fn new(WholeCurve { certificate, report }: &'a WholeCurve) -> Result<Self> {
        let Certificate { statement, repeated, axes: [u, v, w], .. } = certificate;
        let scope = Scope::new(characteristic(statement)).with_roots(root(statement))?;
        let whole = statement.ideal.iter().filter(|_| repeated.is_empty());
        let mut f = Poly::one(&scope.k);
        for part in whole.chain(repeated.iter().map(|(part, _)| part)) {
            f = f.mul(&scope.k, &scope.read(part, &statement.vars)?);
        }
        let form = if statement.vars.len() == 2 { homogenize(&scope.k, &f) } else { f };
        let coordinates = [0, 1, 2].map(|i| statement.vars.get(i).map_or("@z", String::as_str).into());

        let affine =
            certificate.verticals.iter().flat_map(|vertical| &vertical.points).map(|point| ([*u, *v, *w], point));
        let on_lines = affine.chain(certificate.at_infinity.iter().map(|point| ([*w, *v, *u], point)));
        let listed = on_lines
            .map(|(chart, point)| (chart, &point.polygon, matches!(point.v, Coordinate::Quotient(..))))
            .chain(certificate.pole.iter().map(|polygon| ([*w, *u, *v], polygon, false)));
        let points = (1..).zip(&report.points).zip(listed).map(|((number, class), (chart, polygon, is_quotient))| {
            Points { symbol: format!("@P{number}"), class, chart, polygon, is_quotient }
        });
        Ok(Self { certificate, report, scope, coordinates, form, points: points.collect() })
    }

    /// The names of the certificate's u, v and w.
    pub fn axes(&self) -> [&str; 3] {
        self.certificate.axes.map(|position| self.coordinates[position].as_str())
    }

    pub fn characteristic(&self) -> u64 {
        characteristic(&self.report.statement)
    }
}
