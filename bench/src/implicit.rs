//! Curves given by parametrizations, with equations and invariants from linear algebra alone.
//!
//! On each branch x = t^a, where a is the least order, and the other coordinates are short
//! polynomials in t. So only t = 0 goes to the origin, the local ring A is the image of the power
//! series in the product of the k[[t]], and A is free over k[[x]] of rank n = Σ a.
//!
//! The equations are the linear relations among the monomials' images, in order of degree. Those
//! found so far define A as soon as they and x have colength n, by Nakayama's lemma. Such curves
//! are rarely complete intersections.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;

use crate::Result;
use crate::curve::{Answer, Equations};
use crate::poly::{Exponents, NAMES, Poly, raised};
use crate::random::Random;

/// The union of branches whose coordinates have the given orders.
pub fn union(p: u64, orders: &[Vec<u32>], random: &mut Random) -> Result<Equations> {
    let variables = orders[0].len();
    let valid = |branch: &Vec<u32>| branch.len() == variables && branch.is_sorted();
    if !(2..=NAMES.len()).contains(&variables) || !orders.iter().all(valid) {
        return Err(format!("every branch needs the same number of ascending orders, 2 to {}", NAMES.len()));
    }
    let branches = orders.iter().zip(0..).map(|(orders, j)| Branch::new(p, orders, j, random));
    let curve = Parametrization { p, variables, branches: branches.collect() };
    Ok(Equations { variables, generators: curve.equations(), answer: curve.answer() })
}

/// The coordinates as polynomials in t, which is the first variable.
struct Branch {
    order: u32,
    coordinates: Vec<Poly>,
}

impl Branch {
    /// Consecutive exponents make the branch primitive, and its `index` in the union sets its
    /// exponents apart from those of any other with the same orders.
    fn new(p: u64, orders: &[u32], index: u32, random: &mut Random) -> Self {
        let mut coordinates = vec![Poly::power(p, 0, orders[0])];
        for &order in &orders[1..] {
            coordinates.push(random.term(p, 0, order).add(&random.term(p, 0, order + 1)));
        }
        let last = orders.len() - 1;
        coordinates[last] = coordinates[last].add(&random.term(p, 0, orders[last] + 2 + index));
        Self { order: orders[0], coordinates }
    }
}

struct Parametrization {
    p: u64,
    variables: usize,
    branches: Vec<Branch>,
}

impl Parametrization {
    /// n, which is also the multiplicity.
    fn rank(&self) -> u64 {
        self.branches.iter().map(|branch| u64::from(branch.order)).sum()
    }

    /// A monomial's image modulo x^precision. The term t^i on branch j has the exponents (i, j).
    fn image(&self, monomial: &Exponents, precision: u32) -> Poly {
        let mut image = Poly::constant(self.p, 0);
        for (branch, j) in self.branches.iter().zip(0..) {
            let powers = branch.coordinates.iter().zip(monomial).map(|(series, &e)| series.pow(e));
            let value = powers.fold(Poly::power(self.p, 1, j), |value, power| value.mul(&power));
            image = image.add(&value.filter(|exponents| exponents[0] / branch.order < precision));
        }
        image
    }

    fn equations(&self) -> Vec<Poly> {
        let top = |series: &Poly| series.terms().keys().last().map_or(0, |exponents| exponents[0]);
        let degree = |i: usize| self.branches.iter().map(|branch| top(&branch.coordinates[i])).max();
        let degrees: Vec<u32> = (0..self.variables).filter_map(degree).collect();
        let (mut span, mut leading, mut equations) = (Span::new(self.p), Vec::new(), Vec::new());
        let mut queue = BTreeSet::from([(0, Exponents::default())]);
        while let Some((degree, monomial)) = queue.pop_first() {
            if leading.iter().any(|lead: &Exponents| lead.iter().zip(&monomial).all(|(a, b)| a <= b)) {
                continue;
            }
            let label = Poly::monomial(self.p, monomial);
            let Some(relation) = span.insert(self.image(&monomial, u32::MAX), label) else {
                queue.extend(degrees.iter().enumerate().map(|(i, d)| (degree + d, raised(monomial, i))));
                continue;
            };
            leading.push(monomial);
            equations.push(relation);
            if self.is_defined_by(&equations) {
                break;
            }
        }
        equations
    }

    /// Whether the equations and x have colength n at the origin; it is never less. The colength
    /// modulo the d-th power of the maximal ideal grows with d until it is the true one.
    fn is_defined_by(&self, equations: &[Poly]) -> bool {
        let (mut monomials, mut colength) = (BTreeSet::from([Exponents::default()]), 0);
        loop {
            let mut span = Span::new(self.p);
            for equation in equations {
                let on_slice = equation.filter(|exponents| monomials.contains(exponents));
                for monomial in &monomials {
                    let multiple = on_slice.mul(&Poly::monomial(self.p, *monomial));
                    span.extend(multiple.filter(|exponents| monomials.contains(exponents)));
                }
            }
            let previous = std::mem::replace(&mut colength, monomials.len() - span.rows.len());
            if colength == previous || colength as u64 > self.rank() {
                return colength == previous;
            }
            let higher = monomials.iter().flat_map(|m| (1..self.variables).map(|i| raised(*m, i)));
            monomials.extend(higher.collect::<Vec<_>>());
        }
    }

    /// The image of A modulo x^precision times the normalization.
    fn truncation(&self, precision: u32) -> Span {
        let mut span = Span::new(self.p);
        let mut queue = BTreeSet::from([Exponents::default()]);
        while let Some(monomial) = queue.pop_first() {
            if span.extend(self.image(&monomial, precision)) {
                queue.extend((0..self.variables).map(|i| raised(monomial, i)));
            }
        }
        span
    }

    /// The codimension of the truncation grows with the precision until it is δ.
    fn answer(&self) -> Answer {
        let (mut precision, mut previous) = (1, None);
        loop {
            let span = self.truncation(precision);
            let delta = u64::from(precision) * self.rank() - span.rows.len() as u64;
            if previous == Some(delta) {
                let values: Vec<u64> = span.rows.keys().map(|pivot| pivot[0].into()).collect();
                return match self.branches.len() as u64 {
                    1 => Answer::of_branch(&values, delta),
                    branches => Answer { branches, delta, multiplicity: self.rank(), semigroup: None },
                };
            }
            (precision, previous) = (2 * precision, Some(delta));
        }
    }
}

/// Vectors in echelon form by their least monomials, without fractions. Each has a label that
/// undergoes the same operations.
struct Span {
    p: u64,
    rows: BTreeMap<Exponents, [Poly; 2]>,
}

impl Span {
    fn new(p: u64) -> Self {
        Self { p, rows: BTreeMap::new() }
    }

    /// Adds a vector, and says whether the span grew.
    fn extend(&mut self, vector: Poly) -> bool {
        self.insert(vector, Poly::constant(self.p, 0)).is_none()
    }

    /// Adds a vector; or, if it is in the span, returns the labels' combination that shows it.
    fn insert(&mut self, vector: Poly, label: Poly) -> Option<Poly> {
        let mut row = [vector, label];
        while let Some((pivot, lead)) = row[0].terms().first_key_value() {
            let Some(known) = self.rows.get(pivot) else {
                self.rows.insert(*pivot, row);
                return None;
            };
            let scale = &known[0].terms()[pivot];
            let cancel =
                |i: usize| row[i].map_coefficients(|c| c * scale).sub(&known[i].map_coefficients(|c| c * lead));
            row = [0, 1].map(cancel);
            if self.p == 0 {
                let coefficients = row.iter().flat_map(|part| part.terms().values());
                let content = coefficients.fold(BigInt::ZERO, |content, c| content.gcd(c));
                row = row.map(|part| part.map_coefficients(|c| c / &content));
            }
        }
        let [_, label] = row;
        Some(label)
    }
}
