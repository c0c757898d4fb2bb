//! The two tests that need no inverse: that a number is a unit, and that a polynomial is separable.
//!
//! Over Q, Euclid's algorithm makes long numbers. But the ring is a free module over Z, so what is a
//! unit modulo a prime has a determinant that is not zero, and is a unit. Where the ring has a test
//! prime, each test is tried modulo that prime first, and made exactly only if it fails there.

use std::rc::Rc;

use super::{Number, Ring, Univariate, ZERO};
use crate::Result;

/// The test prime of a certificate whose field is Q or an extension of Q. Any prime would do.
pub const TEST_PRIME: u64 = (1 << 31) - 1;

impl Ring {
    /// Requires `c` to be a unit.
    pub fn require_unit(&self, c: &Number) -> Result<()> {
        let is_unit = |residues: &Ring| residues.invert(&residues.residue(c)?).map(|_| true);
        if c.level() == 0 || !self.holds_modulo_the_test_prime(is_unit)? {
            self.invert(c)?;
        }
        Ok(())
    }

    fn holds_modulo_the_test_prime(&self, test: impl Fn(&Ring) -> Result<bool>) -> Result<bool> {
        let Some(p) = self.test_prime.filter(|_| self.characteristic == 0) else { return Ok(false) };
        match self.budget.transient(|| test(&self.modulo(p)?), |_| 0) {
            Err(error) if !error.is_limit() => Ok(false),
            outcome => outcome,
        }
    }

    /// A ring of characteristic 0, modulo a prime.
    pub fn modulo(&self, p: u64) -> Result<Ring> {
        let mut residues = Ring::new(p, &self.budget);
        for modulus in &self.moduli {
            let modulus = modulus.residue(&residues)?;
            residues.moduli.push(Rc::new(modulus));
        }
        Ok(residues)
    }

    /// The image of a number in this ring, which comes from the number's own by [`Ring::modulo`].
    pub fn residue(&self, c: &Number) -> Result<Number> {
        self.budget.work(40 + c.bytes() / 4)?;
        Ok(match c {
            Number::Algebraic(level, polynomial) => Number::from_root(*level, polynomial.residue(self)?),
            integer => self.number(integer.integer().into_owned()),
        })
    }
}

impl Univariate {
    /// Whether a polynomial of positive degree is coprime to its derivative.
    pub fn is_separable(&self, ring: &Ring) -> Result<bool> {
        let is_separable = |residues: &Ring| {
            let image = self.residue(residues)?.normalized(residues)?;
            Ok(image.degree() == self.degree() && image.is_separable(residues)?)
        };
        if ring.holds_modulo_the_test_prime(is_separable)? {
            return Ok(true);
        }
        let gcd = self.clone().euclid(ring, self.derivative(ring)?, 0)?;
        Ok(!gcd.is_zero())
    }

    /// The image under [`Ring::residue`].
    pub fn residue(&self, residues: &Ring) -> Result<Self> {
        residues.budget.allocate(80 * self.0.len())?;
        let mut image = Self::default();
        for (exponent, c) in &self.0 {
            image.0.push((*exponent, residues.residue(c)?));
        }
        image.0.retain(|(_, c)| *c != ZERO);
        Ok(image)
    }
}
