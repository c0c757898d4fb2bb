//! Sparse polynomials in one variable, which also serve as truncated power series.

use num_bigint::BigUint;

use super::{Number, ONE, Ring, ZERO};
use crate::Result;

/// From this many terms in both factors, a dense product modulo p is one product of integers.
const KRONECKER: usize = 64;

/// Exponents in ascending order, each with a coefficient that is not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Univariate(pub Vec<(u64, Number)>);

impl Univariate {
    pub fn term(exponent: u64, c: Number) -> Self {
        Self(if c == ZERO { Vec::new() } else { vec![(exponent, c)] })
    }

    /// The degree; 0 for zero.
    pub fn degree(&self) -> u64 {
        self.0.last().map_or(0, |term| term.0)
    }

    pub fn coefficients(&mut self) -> impl Iterator<Item = &mut Number> {
        self.0.iter_mut().map(|term| &mut term.1)
    }

    /// `self += a·b`, without the terms of the product whose exponent is `limit` or more.
    pub fn add_product(&mut self, ring: &Ring, a: &Self, b: &Self, limit: u64) -> Result<()> {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        if let Some(product) = ring.budget.transient(|| kronecker(ring, short, long), |_| 0)? {
            return self.add_product(ring, &Self::term(0, ONE), &product, limit);
        }
        for (i, c) in &short.0 {
            let (known, mut position) = (self.0.len(), 0);
            for (j, d) in long.0.iter().take_while(|term| i + term.0 < limit) {
                position += self.0[position..known].iter().take_while(|term| term.0 < i + j).count();
                match self.0[..known].get_mut(position) {
                    Some((k, sum)) if *k == i + j => ring.add_product(sum, c, d)?,
                    _ => self.0.push((i + j, ring.mul(c, d)?)),
                }
            }
            ring.budget.work(10 + self.0.len())?;
            if self.0.len() > known {
                ring.budget.allocate(80 * (self.0.len() - known))?;
                self.0.sort_by_key(|term| term.0);
            }
        }
        self.0.retain(|term| term.1 != ZERO);
        ring.budget.work(self.0.len())
    }

    pub fn mul(&self, ring: &Ring, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        product.add_product(ring, self, other, u64::MAX).map(|()| product)
    }

    /// The multiple by a unit whose leading coefficient is the least positive integer.
    pub fn normalized(mut self, ring: &Ring) -> Result<Self> {
        ring.normalize(self.0.iter_mut().rev().map(|term| &mut term.1)).map(|()| self)
    }

    /// Quotient and remainder of a multiple of `self` by an inverted integer. The divisor is
    /// normalized and not zero; if it is monic, that integer is 1.
    pub fn divide(mut self, ring: &Ring, divisor: &Self) -> Result<(Self, Self)> {
        let (degree, lead) = divisor.0.last().expect("the divisor is not zero");
        let mut quotient = Self::default();
        while let Some((top, c)) = self.0.last().filter(|term| term.0 >= *degree) {
            let (shift, mut c) = (top - degree, c.clone());
            let scale = ring.cancel(lead, [&mut c])?;
            ring.scale(self.coefficients().chain(quotient.coefficients()), &scale)?;
            self.add_product(ring, &Self::term(shift, ring.neg(&c)?), divisor, u64::MAX)?;
            quotient.0.push((shift, c));
        }
        quotient.0.reverse();
        Ok((quotient, self))
    }

    /// Euclid's algorithm, down to the first remainder of at most this degree.
    fn euclid(self, ring: &Ring, other: Self, degree: u64) -> Result<Self> {
        let (mut a, mut b) = (self, other.normalized(ring)?);
        while b.degree() > degree {
            let remainder = a.divide(ring, &b)?.1.normalized(ring)?;
            (a, b) = (b, remainder);
        }
        Ok(b)
    }

    /// A polynomial t and a constant r with t·self ≡ r modulo `modulus`, whose degree d is greater.
    /// Euclid's algorithm runs on both times X^d, and carries t along in the terms below X^d.
    pub fn bezout(&self, ring: &Ring, modulus: &Self) -> Result<(Self, Number)> {
        let shift = Self::term(modulus.degree(), ONE);
        let mut start = Self::term(0, ONE);
        start.add_product(ring, self, &shift, u64::MAX)?;
        let mut last = modulus.mul(ring, &shift)?.euclid(ring, start, shift.degree())?;
        let r = last.0.pop().filter(|term| term.0 == shift.degree());
        require!(r.is_some(), "a zero divisor is inverted: a modulus is reducible");
        Ok((last, r.map_or(ZERO, |term| term.1)))
    }

    /// Whether a polynomial of positive degree is coprime to its derivative.
    pub fn is_separable(&self, ring: &Ring) -> Result<bool> {
        let mut derivative = Self::default();
        for (i, c) in self.0.iter().filter(|term| term.0 > 0) {
            derivative.0.extend(Self::term(i - 1, ring.mul(c, &ring.number(*i))?).0);
        }
        Ok(!self.clone().euclid(ring, derivative, 0)?.0.is_empty())
    }
}

/// The product by Kronecker substitution, if both factors are long and dense and hold residues.
fn kronecker(ring: &Ring, a: &Univariate, b: &Univariate) -> Result<Option<Univariate>> {
    let span = |f: &Univariate| (f.degree() - f.0[0].0) as usize + 1;
    let small = |f: &Univariate| f.0.iter().all(|term| matches!(term.1, Number::Small(_)));
    let fits = |f: &Univariate| f.0.len() >= KRONECKER && span(f) < 4 * f.0.len() && small(f);
    if !(2..1 << 32).contains(&ring.characteristic) || !fits(a) || !fits(b) {
        return Ok(None);
    }
    // A slot of this many 32-bit digits holds any coefficient of the product over Z.
    let largest = u128::from(ring.characteristic).pow(2) * a.0.len() as u128;
    let slot = largest.ilog2() as usize / 32 + 1;
    ring.budget.work(4 * slot * span(b) * span(a).isqrt())?;
    ring.budget.allocate(100 * (span(a) + span(b)))?;
    let pack = |f: &Univariate| {
        let mut digits = vec![0; slot * span(f)];
        for (i, c) in &f.0 {
            digits[slot * (i - f.0[0].0) as usize] = c.integer().iter_u32_digits().sum();
        }
        BigUint::new(digits)
    };
    let digits = (pack(a) * pack(b)).to_u32_digits();
    let value = |slot: &[u32]| slot.iter().rev().fold(0, |n, &digit| n << 32 | u128::from(digit));
    let residues = digits.chunks(slot).map(|slot| value(slot) % u128::from(ring.characteristic));
    let terms = (a.0[0].0 + b.0[0].0..).zip(residues).filter(|term| term.1 != 0);
    Ok(Some(Univariate(terms.map(|(i, c)| (i, Number::Small(c as i64))).collect())))
}
