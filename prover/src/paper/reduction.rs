//! Local reduction (Proposition-Definition 4.7 of the paper), and the completion that rests on it.
//!
//! To reduce η by ξ = (ξ_1, .., ξ_r), subtract the multiple of a monomial in ξ that cancels its
//! lowest term, for as long as its order is in the semigroup of the orders of ξ. By Theorem 4.11,
//! ξ is a local SAGBI basis when each relation of that semigroup reduces to zero. The process need
//! not end, but from the conductor on it cannot stop either, so no more is computed than that.

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Monomial, Poly, Tower, stoppable};
use crate::numerical_semigroup::AperySet;
use crate::{Control, Error, Result};

type Series = crate::algebra::Series<Tower>;

/// No exponent reaches this, so a product modulo t to this power is exact or is refused.
pub const EXACT: u64 = u32::MAX as u64;

/// The semigroup of the orders of series that are not zero.
pub fn orders(basis: &[Series], control: &Control) -> Result<AperySet> {
    AperySet::new(&basis.iter().filter_map(Series::order).collect::<Vec<_>>(), control)
}

fn exponent_limit() -> Error {
    Error::limit("the local reduction reached the limit of 2^32 on exponents")
}

/// Local reduction by a basis, modulo t^precision.
pub struct Reducer<'a> {
    k: &'a Tower,
    basis: &'a [Series],
    semigroup: &'a AperySet,
    precision: u64,
    control: &'a Control,
    /// The monomials that a reduction meets differ mostly in the power of the series of least
    /// order. For each monomial in the others, this holds the last such power and the value.
    latest: FxHashMap<Monomial, (u32, Series)>,
}

impl<'a> Reducer<'a> {
    pub fn new(
        k: &'a Tower,
        basis: &'a [Series],
        semigroup: &'a AperySet,
        precision: u64,
        control: &'a Control,
    ) -> Self {
        Self { k, basis, semigroup, precision, control, latest: FxHashMap::default() }
    }

    /// A quotient q and the rest η − q(ξ), whose order is no member or is at least `stop`.
    pub fn reduce(&mut self, mut rest: Series, stop: u64) -> Result<(Poly<Tower>, Series)> {
        let mut quotient = Vec::new();
        while let Some(exponents) = rest.order().filter(|&n| n < stop).and_then(|n| self.semigroup.factorization(n)) {
            let monomial = Monomial::new(exponents.into_iter().map(|e| e as u32));
            let value = self.value(&monomial)?;
            let c = self.k.div(&rest.0[0].1, &value.0[0].1)?;
            rest = rest.add_multiple(self.k, &self.k.neg(&c), &value);
            quotient.push((monomial, c));
        }
        Ok((Poly::new(self.k, quotient), rest))
    }

    /// The first remainder of a relation that is not zero at this precision, made monic.
    fn new_element(&mut self) -> Result<Option<Series>> {
        let k = self.k;
        for (a, b) in self.semigroup.relations(self.control)? {
            let (a, b) = (self.value(&a)?, self.value(&b)?);
            let ([(_, c), ..], [(_, d), ..]) = (&a.0[..], &b.0[..]) else { break };
            let (_, rest) = self.reduce(a.scale(k, d).add_multiple(k, &k.neg(c), &b), self.precision)?;
            if let Some((_, lead)) = rest.0.first() {
                return Ok(Some(rest.scale(k, &k.inverse(lead)?)));
            }
        }
        Ok(None)
    }

    /// The value of a monomial at the basis.
    fn value(&mut self, monomial: &Monomial) -> Result<Series> {
        let orders: Vec<u64> = self.basis.iter().filter_map(Series::order).collect();
        if monomial.weight(&orders) >= self.precision {
            return Ok(Series::default());
        }
        let least = (0..orders.len()).min_by_key(|&i| orders[i]).unwrap_or(0);
        let (others, power) = (monomial.with_exponent(least, 0), monomial.exponent(least));
        let (missing, mut value) = match self.latest.remove(&others) {
            Some((known, value)) if known <= power => (Monomial::power(least, power - known), value),
            _ => (monomial.clone(), Series::term(0, self.k.one())),
        };
        for (i, mut e) in missing.factors() {
            let mut square = self.basis[i].clone();
            while e > 0 {
                if e % 2 == 1 {
                    value = self.product(&value, &square)?;
                }
                e /= 2;
                if e > 0 {
                    square = self.product(&square, &square)?;
                }
            }
        }
        self.latest.insert(others, (power, value.clone()));
        Ok(value)
    }

    fn product(&self, a: &Series, b: &Series) -> Result<Series> {
        if self.precision == EXACT && a.degree().unwrap_or(0) + b.degree().unwrap_or(0) >= EXACT {
            return Err(exponent_limit());
        }
        stoppable(self.control, || a.mul(self.k, b, self.precision))
    }
}

/// A primitive parametrization, followed by one series for each minimal generator of its value
/// semigroup that it lacks. These are monic, and end below the conductor: every series from there
/// on is in the ring.
///
/// The conductor is not known in advance, so the precision doubles until it is reached.
pub fn complete(k: &Tower, given: &[Series], control: &Control) -> Result<Vec<Series>> {
    let mut precision: u64 = 64;
    while precision < EXACT {
        control.report(format!("local SAGBI basis modulo t^{precision}"))?;
        let mut basis = given.to_vec();
        let (semigroup, conductor) = loop {
            let semigroup = orders(&basis, control)?;
            let conductor = if semigroup.gcd() == 1 { semigroup.conductor() } else { u64::MAX };
            match Reducer::new(k, &basis, &semigroup, precision.min(conductor), control).new_element()? {
                Some(element) => basis.push(element),
                None => break (semigroup, conductor),
            }
        };
        if conductor <= precision {
            let mut added = basis.split_off(given.len());
            added.sort_by_key(Series::order);
            for n in semigroup.generators() {
                let element = added.iter().find(|element| element.order() == Some(n));
                basis.extend(element.map(|f| crate::algebra::Series(f.below(conductor.max(n + 1)).to_vec())));
            }
            return Ok(basis);
        }
        precision *= 2;
    }
    Err(exponent_limit())
}
