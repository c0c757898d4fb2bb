//! Hensel's lifting of a factorization, from modulo p to modulo p², p⁴ and so on.

use dashu::base::{ExtendedGcd, RemEuclid};
use dashu::integer::IBig;

use crate::algebra::product::integers;
use crate::algebra::{Field, Modulus, PrimeField, Univariate};
use crate::{Control, Error, Result};

/// The integers modulo a power of p. This is no field, but only its units get inverted.
#[derive(Clone, Debug, PartialEq)]
pub struct Padic {
    p: u64,
    pub modulus: IBig,
}

impl Padic {
    pub fn reduce(&self, n: IBig) -> IBig {
        n.rem_euclid(&self.modulus).into()
    }

    pub fn image(&self, f: &[IBig]) -> Univariate<Self> {
        Univariate::new(self, f.iter().map(|c| self.reduce(c.clone())).collect())
    }

    /// The representative of least absolute value.
    pub fn balanced(&self, c: &IBig) -> IBig {
        if c << 1 > self.modulus { c - &self.modulus } else { c.clone() }
    }
}

impl Field for Padic {
    type Element = IBig;

    fn characteristic(&self) -> u64 {
        self.p
    }

    fn degree(&self) -> usize {
        1
    }

    fn integer(&self, n: i64) -> IBig {
        self.reduce(n.into())
    }

    fn is_zero(&self, a: &IBig) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        let sum = a + b;
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    fn neg(&self, a: &IBig) -> IBig {
        if a.is_zero() { IBig::ZERO } else { &self.modulus - a }
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b % &self.modulus
    }

    fn inverse(&self, a: &IBig) -> Result<IBig> {
        let (gcd, inverse, _) = a.gcd_ext(&self.modulus);
        gcd.is_one().then(|| self.reduce(inverse)).ok_or_else(|| Error::internal("a p-adic number is no unit"))
    }

    fn convolve(&self, a: &[IBig], b: &[IBig], length: usize) -> Vec<IBig> {
        integers::convolve(a, b, length).into_iter().map(|c| c % &self.modulus).collect()
    }

    fn fast_length(&self) -> usize {
        12
    }
}

/// The monic factors of a polynomial over Z, modulo a power of p.
pub struct Lifting {
    pub ring: Padic,
    /// The exponent of p in the modulus.
    precision: usize,
    root: Node,
}

/// A product of some of the factors.
struct Node {
    product: Univariate<Padic>,
    /// Two nodes with this product, unless it is one factor. Each comes with the inverse of the other
    /// modulo it, which lags one lifting behind.
    halves: Vec<(Node, Univariate<Padic>)>,
}

impl Lifting {
    /// The factors are coprime.
    pub fn new(k: &PrimeField, factors: &[Univariate<PrimeField>]) -> Result<Self> {
        let ring = Padic { p: k.characteristic(), modulus: k.characteristic().into() };
        Ok(Self { root: Node::new(k, &ring, factors)?.0, ring, precision: 1 })
    }

    /// Squares the modulus, or nearly, so that a later step ends just above this many bits.
    pub fn lift(&mut self, f: &[IBig], bits: usize, control: &Control) -> Result<()> {
        let mut precision = ((bits + 1) as f64 / (self.ring.p as f64).log2()) as usize + 1;
        while precision > 2 * self.precision {
            precision = precision.div_ceil(2);
        }
        self.precision = if precision > self.precision { precision } else { 2 * self.precision };
        let next = Padic { modulus: IBig::from(self.ring.p).pow(self.precision), ..self.ring };
        self.root.product = next.image(f).monic(&next)?;
        self.root.lift(&self.ring, &next, control)?;
        self.ring = next;
        Ok(())
    }

    /// The factors, in the order in which they were given.
    pub fn factors(&self) -> Vec<&Univariate<Padic>> {
        let (mut factors, mut pending) = (Vec::new(), vec![&self.root]);
        while let Some(node) = pending.pop() {
            factors.extend(node.halves.is_empty().then_some(&node.product));
            pending.extend(node.halves.iter().rev().map(|half| &half.0));
        }
        factors
    }
}

impl Node {
    /// The node, and its product in words.
    fn new(k: &PrimeField, ring: &Padic, factors: &[Univariate<PrimeField>]) -> Result<(Self, Univariate<PrimeField>)> {
        let integers =
            |f: &Univariate<PrimeField>| Univariate::new(ring, f.coefficients().iter().map(|&c| c.into()).collect());
        if let [f] = factors {
            return Ok((Self { product: integers(f), halves: Vec::new() }, f.clone()));
        }
        let (first, second) = factors.split_at(balanced_split(factors));
        let ((left, g), (right, h)) = (Self::new(k, ring, first)?, Self::new(k, ring, second)?);
        let halves = vec![(left, integers(&h.half_gcdex(k, &g)?.1)), (right, integers(&g.half_gcdex(k, &h)?.1))];
        let product = g.mul(k, &h);
        Ok((Self { product: integers(&product), halves }, product))
    }

    /// Lifts all below a node whose own product is known in the `next` ring.
    fn lift(&mut self, ring: &Padic, next: &Padic, control: &Control) -> Result<()> {
        let [(left, _), (right, _)] = &self.halves[..] else { return Ok(()) };
        let others = [right.product.clone(), left.product.clone()];
        let error = self.product.sub(next, &others[0].mul(next, &others[1]));
        let error = Univariate::new(ring, error.coefficients().iter().map(|c| c / &ring.modulus).collect());
        for ((node, inverse), other) in self.halves.iter_mut().zip(&others) {
            control.check()?;
            let modulus = Modulus::new(ring, &node.product);
            let unit = modulus.mul(ring, inverse, &modulus.reduce(ring, other.clone()));
            *inverse = modulus.mul(ring, inverse, &ring.image(&[2.into()]).sub(ring, &unit));
            let step = modulus.mul(ring, inverse, &modulus.reduce(ring, error.clone()));
            node.product = node.product.add(next, &step.scale(next, &ring.modulus));
            node.lift(ring, next, control)?;
        }
        Ok(())
    }
}

/// The number of the first factors that have about half of the degree: at least one, and not all.
fn balanced_split(factors: &[Univariate<PrimeField>]) -> usize {
    let length = |factors: &[Univariate<PrimeField>]| factors.iter().map(|f| f.coefficients().len()).sum::<usize>();
    (1..factors.len() - 1).find(|&i| 2 * length(&factors[..=i]) > length(factors)).unwrap_or(factors.len() - 1)
}
