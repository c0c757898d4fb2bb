//! The semigroups and intersection numbers of branches in space, from their parametrizations.
//!
//! The length of k[[x]]/(P + Q) is δ of the union of the two branches, less their own. Conjugate
//! branches need a common field, which is small only if it is finite, so in characteristic 0 these
//! δ are taken modulo a prime. Reduction can only raise the δ of a branch or an intersection number
//! of unions. So if δ of the whole curve stays as it is certified, none of them has changed.

use std::collections::BTreeSet;

use super::Series;
use super::parametrization::Coordinate;
use super::space::Class;
use crate::algebra::newton::Values;
use crate::algebra::{Embedding, Field, Monomial, Number, Span, Tower, is_prime};
use crate::paper::{complete, orders};
use crate::{Control, Error, Result};

/// How many primes are tried in characteristic 0. The one with the smallest field comes first.
const PRIMES: usize = 8;

/// The minimal generators of a branch's semigroup, and its δ.
pub fn semigroup(class: &Class, control: &Control) -> Result<(Vec<u64>, u64)> {
    let (k, mut given) = (&class.parametrization.field, Vec::new());
    if class.parametrization.multiplicity() == 1 {
        return Ok((vec![1], 0));
    }
    for coordinate in class.parametrization.coordinates.iter().flatten() {
        let mut series = coordinate.series();
        series.truncate(class.determinacy);
        given.extend(series.order().map(|_| series));
    }
    let semigroup = orders(&complete(k, &given, control)?, control)?;
    Ok((semigroup.generators(), semigroup.genus()))
}

/// One branch over the common field.
struct Conjugate {
    coordinates: Vec<Series>,
    multiplicity: u64,
    determinacy: u64,
}

impl Conjugate {
    /// The order of a power of the maximal ideal, as far as that matters.
    fn precision(&self, power: u64) -> u64 {
        self.multiplicity.saturating_mul(power).min(self.determinacy)
    }
}

/// The intersection numbers of all the branches of a curve whose δ is known.
pub fn intersections(k: &Tower, classes: &[Class], delta: u64, control: &Control) -> Result<Vec<Vec<Option<u64>>>> {
    control.report("intersection numbers".into())?;
    let primes: Box<dyn Iterator<Item = u64>> = match k.characteristic() {
        0 => Box::new((0..1 << 31).rev().filter(|&n| is_prime(n)).take(PRIMES)),
        p => Box::new(std::iter::once(p)),
    };
    let (fields, mut reductions) =
        (Vec::from_iter(classes.iter().map(|class| &class.parametrization.field)), Vec::new());
    for p in primes {
        reductions.extend(Embedding::all(k, &fields, p, control)?);
    }
    reductions.sort_by_key(|maps| maps[0][0].target.degree());
    for maps in reductions {
        let Some(all) = conjugates(classes, &maps) else { continue };
        let field = &maps[0][0].target;
        let gaps = |branches: &[&Conjugate]| delta_of_union(field, branches, control);
        if k.characteristic() == 0 && gaps_below(field, &Vec::from_iter(&all), u64::MAX, control)? != delta {
            continue;
        }
        let own: Vec<_> = all.iter().map(|branch| gaps(&[branch])).collect::<Result<_>>()?;
        let mut matrix = vec![vec![None; all.len()]; all.len()];
        for (i, j) in (0..all.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let number = Some(gaps(&[&all[i], &all[j]])? - own[i] - own[j]);
            (matrix[i][j], matrix[j][i]) = (number, number);
        }
        return Ok(matrix);
    }
    Err(Error::limit(format!("the branches reduce badly modulo each of {PRIMES} primes, the limit")))
}

/// Every branch over one finite field; `None` if an order changes or a coefficient has no image.
fn conjugates(classes: &[Class], maps: &[Vec<Embedding>]) -> Option<Vec<Conjugate>> {
    let conjugate = |class: &Class, map: &Embedding| {
        let image = |coordinate: &Option<Coordinate>| {
            let exact = coordinate.as_ref().map(Coordinate::series).unwrap_or_default();
            let terms = exact.0.iter().map(|(i, c)| Some((*i, map.image(c)?)));
            let mut image = crate::algebra::Series(terms.collect::<Option<Vec<_>>>()?);
            image.0.retain(|(_, c)| !map.target.is_zero(c));
            (image.order() == exact.order()).then_some(image)
        };
        let coordinates = class.parametrization.coordinates.iter().map(image);
        Some(Conjugate {
            coordinates: coordinates.collect::<Option<_>>()?,
            multiplicity: class.parametrization.multiplicity(),
            determinacy: class.determinacy,
        })
    };
    let all = classes.iter().zip(maps).flat_map(|(class, maps)| maps.iter().map(move |map| (class, map)));
    all.map(|(class, map)| conjugate(class, map)).collect()
}

/// δ of a union. By Nakayama's lemma, no gap comes after a power of the maximal ideal that has none.
fn delta_of_union(k: &Tower, branches: &[&Conjugate], control: &Control) -> Result<u64> {
    let (mut power, mut gaps) = (1, branches.iter().map(|b| b.multiplicity).sum::<u64>() - 1);
    while branches.iter().any(|b| b.precision(power) < b.determinacy) {
        power *= 2;
        match gaps_below(k, branches, power, control)? {
            more if more > gaps => gaps = more,
            _ => break,
        }
    }
    Ok(gaps)
}

/// The codimension of the monomials' values in the normalization, modulo what a power of the
/// maximal ideal generates there.
fn gaps_below(k: &Tower, branches: &[&Conjugate], power: u64, control: &Control) -> Result<u64> {
    let mut values: Vec<_> =
        branches.iter().map(|b| Values::new(k, &b.coordinates, b.precision(power), control)).collect();
    let mut gaps: u64 = branches.iter().map(|b| b.precision(power)).sum();
    let longest = gaps;
    let (mut span, mut dependent) = (Span::default(), Vec::<Monomial>::new());
    let mut pending = BTreeSet::from([(0, Monomial::one())]);
    while let Some((degree, monomial)) = pending.pop_first() {
        if dependent.iter().any(|m| m.divides(&monomial)) {
            continue;
        }
        // The span's pivots are last positions, and the lowest powers of t make the best ones.
        let mut vector: Vec<(u64, Number)> = Vec::new();
        for (values, number) in values.iter_mut().zip(0..) {
            let position = |i| (longest - i) * branches.len() as u64 + number;
            vector.extend(values.monomial(&monomial)?.0.iter().map(|(i, c)| (position(i), c.clone())));
        }
        vector.sort_by_key(|term| term.0);
        if span.relation(k, &crate::algebra::Series(vector))?.is_some() {
            dependent.push(monomial);
        } else {
            let variables = 0..branches[0].coordinates.len();
            pending.extend(variables.map(|v| (degree + 1, monomial.mul(&Monomial::power(v, 1)))));
            gaps -= 1;
        }
    }
    Ok(gaps)
}
