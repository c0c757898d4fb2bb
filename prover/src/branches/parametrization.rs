//! The first terms of a branch's coordinates, and their rational Puiseux form.

use super::Series;
use crate::algebra::newton::{Equation, Values, lift};
use crate::algebra::{Field, Monomial, Number, Simple, Tower, Univariate, roots};
use crate::{Control, Error, Result};

/// Past this degree over the prime field, no root is sought to make a coefficient 1.
const ROOT_DEGREE: u64 = 64;

/// t^order times a unit.
#[derive(Clone, Debug)]
pub struct Coordinate {
    pub order: u64,
    pub unit: Series,
}

impl Coordinate {
    /// A series that is not zero, in the variable t^step.
    pub fn of(series: &Series, shift: u64, step: u64) -> Option<Self> {
        let first = series.order()?;
        let terms = series.0.iter().map(|(i, c)| ((i - first) / step, c.clone()));
        Some(Self { order: (first + shift) / step, unit: crate::algebra::Series(terms.collect()) })
    }

    pub fn series(&self) -> Series {
        crate::algebra::Series(self.unit.0.iter().map(|(i, c)| (i + self.order, c.clone())).collect())
    }

    /// The quotient by s^order of the value at t = s·φ, as a polynomial in φ.
    fn substituted(&self) -> Result<Equation> {
        let term = |(i, c): &(u64, Number)| Ok((power(0, self.order + i)?, Series::term(*i, c.clone())));
        self.unit.0.iter().map(term).collect()
    }
}

/// `variable^exponent`, if the exponent fits.
pub fn power(variable: usize, exponent: u64) -> Result<Monomial> {
    let limit = |_| Error::limit("the order of a coordinate is past the limit of 2^32");
    Ok(Monomial::power(variable, u32::try_from(exponent).map_err(limit)?))
}

/// A primitive parametrization over the field of a branch.
#[derive(Clone, Debug)]
pub struct Parametrization {
    pub field: Tower,
    /// `None` for a coordinate that is zero on the branch.
    pub coordinates: Vec<Option<Coordinate>>,
    /// Each unit is right modulo t to this power.
    pub terms: u64,
    /// The coordinate that is one term exactly, once [`Self::make_puiseux`] has found one.
    pub puiseux: Option<usize>,
}

impl Parametrization {
    pub fn new(field: Tower, coordinates: Vec<Option<Coordinate>>, terms: u64) -> Self {
        Self { field, coordinates, terms, puiseux: None }
    }

    pub fn orders(&self) -> Vec<Option<u64>> {
        self.coordinates.iter().map(|c| c.as_ref().map(|c| c.order)).collect()
    }

    /// The orders, with infinity last, by which branches are sorted.
    pub fn key(&self) -> Vec<u64> {
        self.orders().into_iter().map(|order| order.unwrap_or(u64::MAX)).collect()
    }

    pub fn multiplicity(&self) -> u64 {
        self.orders().into_iter().flatten().min().expect("a branch is no point")
    }

    /// The direction of the tangent, whose first entry that is not zero is 1.
    pub fn tangent(&self) -> Result<Vec<Number>> {
        let (k, multiplicity) = (&self.field, self.multiplicity());
        let lead = |c: &Option<Coordinate>| Some(c.as_ref().filter(|c| c.order == multiplicity)?.unit.0[0].1.clone());
        let leads: Vec<_> = self.coordinates.iter().map(lead).collect();
        let scale = k.inverse(leads.iter().flatten().next().expect("some order is the least"))?;
        Ok(leads.iter().map(|lead| lead.as_ref().map_or_else(|| k.zero(), |c| k.mul(c, &scale))).collect())
    }

    fn each(&mut self) -> impl Iterator<Item = &mut Coordinate> {
        self.coordinates.iter_mut().flatten()
    }

    pub fn truncated(mut self, terms: u64) -> Self {
        self.each().for_each(|c| _ = c.unit.truncate(terms));
        Self { terms, ..self }
    }

    /// The same over k, or over a simple extension of it whose generator has this name.
    pub fn over_simple_field(mut self, k: &Tower, name: &str, control: &Control) -> Result<Self> {
        let mut simple = Simple::new(k, &self.field, name, control)?;
        for (_, c) in self.each().flat_map(|c| &mut c.unit.0) {
            control.check()?;
            *c = simple.image(c)?;
        }
        Ok(Self { field: simple.field, ..self })
    }

    /// Changes the parameter so that one coordinate is exactly γ·t^e. It is the first whose order e
    /// the characteristic does not divide; there may be none.
    pub fn make_puiseux(&mut self, control: &Control) -> Result<()> {
        let (k, terms) = (&self.field.clone(), self.terms);
        let is_tame = |c: &Coordinate| !k.is_zero(&k.integer(c.order as i64));
        let mut tame = self.coordinates.iter().enumerate();
        let Some((v, x)) = tame.find_map(|(v, c)| Some((v, c.clone().filter(is_tame)?))) else {
            return Ok(());
        };
        let gamma = &x.unit.0[0].1;
        if x.unit.0.len() > 1 {
            let mut equation = x.substituted()?;
            equation.push((Monomial::one(), Series::term(0, k.neg(gamma))));
            let start = vec![Series::term(0, k.one())];
            let phi = lift(k, &[equation], start, &[0], terms, control)?;
            let mut values = Values::new(k, &phi, terms, control);
            for c in self.each() {
                c.unit = values.sum(&c.substituted()?, terms)?;
            }
        }
        if let Some(scale) = normalizing_scale(k, gamma, x.order, control)? {
            for Coordinate { order, unit } in self.each() {
                unit.0.iter_mut().for_each(|(i, c)| *c = k.mul(c, &k.pow(&scale, *order + *i)));
            }
        }
        self.puiseux = Some(v);
        Ok(())
    }
}

/// A λ in the field with γ·λ^e = 1, or else −1, if γ is not 1 already.
fn normalizing_scale(k: &Tower, gamma: &Number, e: u64, control: &Control) -> Result<Option<Number>> {
    if *gamma == k.one() || e > 1 && e * k.degree() as u64 > ROOT_DEGREE {
        return Ok(None);
    }
    for sign in [-1, 1] {
        let mut binomial = vec![k.zero(); e as usize + 1];
        (binomial[0], binomial[e as usize]) = (k.integer(sign), gamma.clone());
        if let Some(root) = roots(k, &Univariate::new(k, binomial), control)?.pop() {
            return Ok(Some(root));
        }
    }
    Ok(None)
}
