//! A class of conjugate branches, for a person and in JSON.

use std::fmt;

use num_integer::Integer;
use serde_json::{Value, json};

use super::cluster::Cluster;
use super::parametrization::{Coordinate, Parametrization, power};
use super::{orders_json, orders_text, parameter_name};
use crate::algebra::{Field, Monomial, Number, Poly, Tower};
use crate::paper::list;
use crate::{Curve, Result};

/// A multiplicity sequence with more points than this is given by its runs only.
const LONGEST_SEQUENCE: u64 = 1_000_000;

/// In the text, a run longer than this is written with its length.
const LONGEST_RUN: u64 = 6;

/// One branch, which stands for all its conjugates over the curve's field.
#[derive(Clone, Debug)]
pub struct Branch {
    conjugates: u64,
    field: String,
    orders: Vec<Option<u64>>,
    semigroup: Vec<u64>,
    delta: u64,
    parametrization: Vec<String>,
    terms: u64,
    /// The coordinate that is one term exactly.
    puiseux: Option<usize>,
    tangent: Vec<String>,
    tangent_line: Option<String>,
    cluster: Option<Cluster>,
}

/// The equation of the line in this direction, if the point is the origin of the plane.
fn tangent_line(curve: &Curve, k: &Tower, direction: &[Number]) -> Option<String> {
    let ([x, y], [run, rise]) = (&curve.variables[..], direction) else { return None };
    let right = Poly::new(k, [(Monomial::power(0, 1), rise.clone())]).to_text(k, &[x]);
    let line = if k.is_zero(run) { format!("{x} = 0") } else { format!("{y} = {right}") };
    curve.point().iter().all(|value| value == "0").then_some(line)
}

impl Branch {
    pub(super) fn new(
        curve: &Curve,
        parametrization: &Parametrization,
        (semigroup, delta): (Vec<u64>, u64),
        cluster: Option<Cluster>,
    ) -> Result<Self> {
        let (k, t) = (&parametrization.field, [parameter_name(curve)]);
        let text = |(v, coordinate): (usize, &Option<Coordinate>)| {
            let series = coordinate.as_ref().map(Coordinate::series).unwrap_or_default();
            let terms: Vec<_> = series.0.into_iter().map(|(i, c)| Ok((power(0, i)?, c))).collect::<Result<_>>()?;
            let series = Poly::new(k, terms).to_text_by_weight(k, &t, &[1]);
            Ok(match (curve.point().get(v).filter(|value| *value != "0"), series.strip_prefix('-')) {
                (None, _) => series,
                (Some(value), _) if coordinate.is_none() => value.clone(),
                (Some(value), Some(rest)) => format!("{value} - {rest}"),
                (Some(value), None) => format!("{value} + {series}"),
            })
        };
        let direction = parametrization.tangent()?;
        Ok(Self {
            conjugates: (k.degree() / curve.field.degree()) as u64,
            field: k.name(),
            orders: parametrization.orders(),
            semigroup,
            delta,
            parametrization: parametrization.coordinates.iter().enumerate().map(text).collect::<Result<_>>()?,
            terms: parametrization.terms,
            puiseux: parametrization.puiseux,
            tangent: direction.iter().map(|c| k.to_text(c)).collect(),
            tangent_line: tangent_line(curve, k, &direction),
            cluster,
        })
    }

    /// How many branches this one stands for: the degree of its field over the curve's.
    pub fn conjugates(&self) -> u64 {
        self.conjugates
    }

    /// The field of definition: the curve's field, with at most one more generator.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The order of each coordinate, less its value at the point; `None` if that difference is
    /// zero on the whole branch.
    pub fn orders(&self) -> &[Option<u64>] {
        &self.orders
    }

    /// The least of the orders.
    pub fn multiplicity(&self) -> u64 {
        self.orders.iter().flatten().copied().min().expect("a branch is no point")
    }

    /// The minimal generators of the value semigroup, ascending.
    pub fn semigroup(&self) -> &[u64] {
        &self.semigroup
    }

    /// The number of gaps of the semigroup.
    pub fn delta(&self) -> u64 {
        self.delta
    }

    /// The start of each coordinate of a primitive parametrization, in the strict form. The
    /// parameter is `t`, unless the curve uses that name.
    pub fn parametrization(&self) -> &[String] {
        &self.parametrization
    }

    /// For each coordinate, the least power of the parameter that is not given; `None` if the
    /// coordinate is exact.
    pub fn precisions(&self) -> Vec<Option<u64>> {
        let precision = |(v, order): (usize, &Option<u64>)| {
            order.filter(|_| self.puiseux != Some(v)).map(|order| order + self.terms)
        };
        self.orders.iter().enumerate().map(precision).collect()
    }

    /// For a curve in the plane, the multiplicity and the characteristic exponents after it.
    pub fn characteristic_exponents(&self) -> Option<Vec<u64>> {
        self.cluster.as_ref().map(Cluster::characteristic_exponents)
    }

    /// The direction of the tangent, over the branch's field. The first entry that is not zero is 1.
    pub fn tangent(&self) -> &[String] {
        &self.tangent
    }

    /// For a curve in the plane, the coprime pairs (mᵢ, nᵢ) for which mᵢ/(n₁⋯nᵢ) is the i-th
    /// characteristic exponent over the multiplicity. A smooth branch has none.
    pub fn puiseux_pairs(&self) -> Option<Vec<(u64, u64)>> {
        let exponents = self.characteristic_exponents()?;
        let pair = |gcd: &mut u64, exponent: &u64| {
            let before = std::mem::replace(gcd, exponent.gcd(gcd));
            Some((exponent / *gcd, before / *gcd))
        };
        Some(exponents[1..].iter().scan(exponents[0], pair).collect())
    }

    /// For a curve in the plane, the multiplicities under blowing up, as far as the first 1. Each
    /// comes with the number of times in a row that it occurs.
    pub fn multiplicity_runs(&self) -> Option<Vec<(u64, u64)>> {
        Some([self.cluster.as_ref()?.multiplicities(), vec![(1, 1)]].concat())
    }

    pub(super) fn to_json(&self) -> Value {
        let is_short = |runs: &Vec<(u64, u64)>| runs.iter().map(|run| run.1).sum::<u64>() <= LONGEST_SEQUENCE;
        let sequence = self
            .multiplicity_runs()
            .filter(is_short)
            .map(|runs| Vec::from_iter(runs.into_iter().flat_map(|(m, count)| (0..count).map(move |_| m))));
        json!({
            "conjugates": self.conjugates,
            "field": self.field,
            "orders": orders_json(&self.orders),
            "multiplicity": self.multiplicity(),
            "semigroup": self.semigroup,
            "delta": self.delta,
            "parametrization": self.parametrization,
            "terms": self.terms,
            "precisions": orders_json(&self.precisions()),
            "precision": crate::paper::json_or_inf(self.precisions().into_iter().flatten().min()),
            "characteristic_exponents": self.characteristic_exponents(),
            "multiplicity_sequence": sequence,
            "puiseux_pairs": self.puiseux_pairs(),
            "tangent": self.tangent,
        })
    }

    pub(super) fn describe(&self, f: &mut fmt::Formatter<'_>, variables: &[String], t: &str) -> fmt::Result {
        for ((name, series), precision) in variables.iter().zip(&self.parametrization).zip(self.precisions()) {
            let rest = precision.map_or(String::new(), |n| format!(" + O({t}^{n})"));
            writeln!(f, "  {name} = {series}{rest}")?;
        }
        writeln!(
            f,
            "  orders {}, multiplicity {}, semigroup <{}>, delta {}",
            orders_text(&self.orders),
            self.multiplicity(),
            list(&self.semigroup),
            self.delta
        )?;
        match &self.tangent_line {
            Some(line) => writeln!(f, "  tangent {line}")?,
            None => writeln!(f, "  tangent in the direction ({})", list(&self.tangent))?,
        }
        if let (Some(exponents @ [_, _, ..]), Some(runs)) =
            (self.characteristic_exponents().as_deref(), self.multiplicity_runs())
        {
            let run = |(m, count)| match count {
                ..=LONGEST_RUN => list((0..count).map(|_| m)),
                _ => format!("{m} ({count} times)"),
            };
            writeln!(f, "  characteristic exponents ({}; {})", exponents[0], list(&exponents[1..]))?;
            let pairs = self.puiseux_pairs().into_iter().flatten().map(|(m, n)| format!("({m}, {n})"));
            writeln!(f, "  Puiseux pairs {}", list(pairs))?;
            writeln!(f, "  multiplicity sequence {}", list(runs.into_iter().map(run)))?;
        }
        Ok(())
    }
}
