//! Taylor's shift, which moves a point to the origin.

use std::collections::{BTreeMap, BTreeSet};

use super::polynomial::term_bytes;
use super::{Checked, Fraction, Monomial, Number, ONE, Ring, Truncation, Univariate};
use crate::Result;

impl Fraction {
    /// The polynomial f(x + point). The point has one constant for each variable, or none for the origin.
    pub fn moved(mut self, ring: &Ring, point: &[Fraction], truncation: Truncation) -> Result<Self> {
        for (position, value) in point.iter().enumerate() {
            let occurs = self.numerator.0.keys().any(|monomial| monomial[position] > 0);
            if occurs && !value.is_zero() {
                self = ring.budget.transient(|| shift(ring, self, position, value, truncation), Self::bytes)?;
            }
        }
        self.truncate(truncation);
        Ok(self)
    }
}

/// Replaces each power x^k of one variable by (x + value)^k, truncated.
fn shift(ring: &Ring, f: Fraction, position: usize, value: &Fraction, truncation: Truncation) -> Result<Fraction> {
    let exponents = f.numerator.0.keys().map(|monomial| monomial[position]).collect();
    let (powers, denominator) = powers(ring, value, &exponents, truncation)?;

    // For each monomial in the other variables, its coefficient, a polynomial in x.
    let mut rows = BTreeMap::<Monomial, Univariate>::new();
    for (mut monomial, c) in f.numerator.0 {
        ring.budget.work(50 + 2 * monomial.len())?;
        let exponent = std::mem::take(&mut monomial[position]);
        rows.entry(monomial).or_default().add_multiple(ring, 0, &c, &powers[&exponent], u64::MAX)?;
    }
    let mut shifted = Fraction { denominator: ring.mul(&f.denominator, &denominator)?, ..Fraction::ZERO };
    for (mut monomial, row) in rows {
        ring.budget.work(row.0.len() * (50 + 2 * monomial.len()))?;
        ring.budget.allocate(row.0.len() * term_bytes(&monomial))?;
        for (exponent, c) in row.0 {
            monomial[position] = exponent;
            shifted.numerator.0.insert(monomial.clone(), c);
        }
    }
    Ok(shifted)
}

/// The numerators of (x + value)^k for these exponents k, and their common denominator.
fn powers(
    ring: &Ring,
    value: &Fraction,
    exponents: &BTreeSet<u64>,
    truncation: Truncation,
) -> Result<(BTreeMap<u64, Univariate>, Number)> {
    let mut base = value.map(ring, |_| vec![0])?;
    base.numerator.add_term(ring, &[1], &ONE, &value.denominator)?;

    let mut fractions = BTreeMap::from([(0, Fraction::term(vec![0], ONE, ONE))]);
    let mut common = Fraction::ZERO;
    for &exponent in exponents.range(1..) {
        let (&previous, lower) = fractions.last_key_value().expect("the power 0 is there");
        let step = base.pow(ring, exponent.minus(previous), truncation)?;
        let mut power = lower.truncated_mul(ring, &step, truncation)?;
        power.cancel(ring)?;
        common.align(ring, &power.denominator)?;
        fractions.insert(exponent, power);
    }
    let mut numerators = BTreeMap::new();
    for (exponent, power) in fractions {
        let multiplier = common.align(ring, &power.denominator)?;
        let mut numerator = power.numerator.univariate();
        ring.scale(numerator.coefficients(), &multiplier)?;
        numerators.insert(exponent, numerator);
    }
    Ok((numerators, common.denominator))
}
