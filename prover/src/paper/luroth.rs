//! Whether polynomials in t are a primitive parametrization, that is, whether the ring of power
//! series in them has k[[t]] as its integral closure.
//!
//! By Lüroth's theorem they generate a field k(h), for a polynomial h with h(0) = 0, and they are
//! polynomials in h. As such they map the line birationally onto their curve, so h is a primitive
//! parameter of the branch: t is one exactly if h has order 1. The quotient and the remainder of
//! two members of k[h] are again in k[h], so Euclid's algorithm finds h.

use std::collections::BTreeMap;

use dashu::base::Gcd;

use crate::algebra::{Field, Monomial, Poly, Tower};
use crate::{Control, Error, Result};

/// The most products of two coefficients that the divisions may take.
const MAX_STEPS: usize = 10_000_000;

/// A polynomial in t, which is the first variable.
type Polynomial = Poly<Tower>;

pub fn exponent(monomial: &Monomial) -> u64 {
    monomial.exponent(0).into()
}

/// The order in t; `None` for zero.
pub fn order(f: &Polynomial) -> Option<u64> {
    f.monomials().next().map(exponent)
}

/// A series s of order 2 or more, and each coordinate as a polynomial in s.
pub struct Reparametrization {
    pub parameter: Polynomial,
    pub coordinates: Vec<Polynomial>,
}

/// `None` if the series are primitive; if not, the same branch in a parameter that is.
/// Each series has a positive, finite order.
pub fn reparametrize(k: &Tower, series: &[Polynomial], control: &Control) -> Result<Option<Reparametrization>> {
    let stride = gcd(series.iter().flat_map(Polynomial::monomials).map(exponent)) as u32;
    let deflate = |f: &Polynomial| f.map_monomials(k, |m| Monomial::power(0, m.exponent(0) / stride));
    let mut coordinates: Vec<Polynomial> = series.iter().map(deflate).collect();
    let mut euclid = Euclid { k, control, steps: 0 };
    let parameter = match euclid.generator(coordinates.clone())? {
        None if stride == 1 => return Ok(None),
        None => Polynomial::variable(k, 0),
        Some(h) => {
            coordinates = coordinates.into_iter().map(|f| euclid.expand(f, &h)).collect::<Result<_>>()?;
            h
        }
    };
    let parameter = parameter.map_monomials(k, |m| Monomial::power(0, m.exponent(0) * stride));
    Ok(Some(Reparametrization { parameter, coordinates }))
}

/// The gcd of positive numbers, of which there is at least one.
fn gcd(numbers: impl Iterator<Item = u64>) -> u64 {
    numbers.reduce(Gcd::gcd).unwrap_or(1)
}

struct Euclid<'a> {
    k: &'a Tower,
    control: &'a Control,
    steps: usize,
}

impl Euclid<'_> {
    /// The monic h with k(h) = k(pool), or `None` as soon as it is clear that h has order 1.
    fn generator(&mut self, mut pool: Vec<Polynomial>) -> Result<Option<Polynomial>> {
        let k = self.k;
        loop {
            if gcd(pool.iter().filter_map(order)) == 1 || gcd(pool.iter().map(Polynomial::degree)) == 1 {
                return Ok(None);
            }
            pool.sort_by_key(Polynomial::degree);
            let (_, lead) = pool[0].terms().last().expect("the pool has no zero");
            pool[0] = pool[0].scale(k, &k.inverse(lead)?);
            if pool.len() == 1 {
                return Ok(pool.pop());
            }
            let dividend = pool.remove(1);
            let parts = self.divide(dividend, &pool[0])?.map(|part| part.filter(|m| !m.is_one()));
            pool.extend(parts.into_iter().filter(|part| !part.is_zero()));
        }
    }

    /// The polynomial p with f = p(h).
    fn expand(&mut self, mut f: Polynomial, h: &Polynomial) -> Result<Polynomial> {
        let (mut terms, mut power) = (Vec::new(), 0);
        while !f.is_zero() {
            let [quotient, constant] = self.divide(f, h)?;
            terms.extend(constant.into_terms().into_iter().map(|(_, c)| (Monomial::power(0, power), c)));
            (f, power) = (quotient, power + 1);
        }
        Ok(Polynomial::new(self.k, terms))
    }

    /// The quotient and the remainder by a monic polynomial, without leaving the sparse form.
    fn divide(&mut self, dividend: Polynomial, divisor: &Polynomial) -> Result<[Polynomial; 2]> {
        let k = self.k;
        let ((lead, _), tail) = divisor.terms().split_last().expect("it is monic");
        self.steps += dividend.terms().len();
        let (mut rest, mut quotient) = (BTreeMap::from_iter(dividend.into_terms()), Vec::new());
        while let Some(top) = rest.last_entry().filter(|top| lead.divides(top.key())) {
            self.control.check()?;
            self.steps += 1 + tail.len();
            if self.steps > MAX_STEPS {
                return Err(Error::limit(format!(
                    "deciding whether the parametrization is primitive passed the limit of {MAX_STEPS} steps"
                )));
            }
            let (shift, c) = (top.key().div(lead), top.remove());
            if !k.is_zero(&c) {
                for (monomial, d) in tail {
                    let sum = rest.entry(monomial.mul(&shift)).or_insert_with(|| k.zero());
                    k.add_product(sum, &k.neg(&c), d);
                }
                quotient.push((shift, c));
            }
        }
        Ok([Polynomial::new(k, quotient), Polynomial::new(k, rest)])
    }
}
