//! Powers of the Frobenius map on polynomials modulo a fixed one, over a field of q elements.

use dashu::base::BitTest;
use dashu::integer::UBig;

use crate::algebra::{Field, Modulus, Univariate};
use crate::{Control, Result};

/// The most coefficients in a table of powers.
const TABLE: usize = 1 << 21;

/// The number of elements of a finite field.
pub fn size<F: Field>(k: &F) -> UBig {
    UBig::from(k.characteristic()).pow(k.degree())
}

/// The map from g to g^(q^s), which is also g(h) for h = x^(q^s).
pub struct Frobenius<F: Field> {
    modulus: Modulus<F>,
    method: Method<F>,
}

enum Method<F: Field> {
    Power(UBig),
    /// Brent and Kung's composition, with the first powers of h.
    Composition(Vec<Univariate<F>>),
}

impl<F: Field> Frobenius<F> {
    /// The cheaper method for about this many uses.
    pub fn new(
        k: &F,
        modulus: &Modulus<F>,
        (s, h): (usize, &Univariate<F>),
        uses: usize,
        control: &Control,
    ) -> Result<Self> {
        let n = modulus.degree();
        let rows = (n * uses).isqrt().min(n).min(TABLE / n).max(1);
        // Both costs are counted in products modulo the polynomial.
        let method = if s * size(k).bit_len() <= rows / uses + n / rows + n / 128 + 2 {
            Method::Power(size(k).pow(s))
        } else {
            let mut powers = vec![Univariate::one(k)];
            for i in 0..rows {
                control.check()?;
                powers.push(modulus.mul(k, &powers[i], h));
            }
            Method::Composition(powers)
        };
        Ok(Self { modulus: modulus.clone(), method })
    }

    pub fn apply(&self, k: &F, g: &Univariate<F>, control: &Control) -> Result<Univariate<F>> {
        let powers = match &self.method {
            Method::Power(exponent) => return self.modulus.pow(k, g, exponent, control),
            Method::Composition(powers) => powers,
        };
        let rows = powers.len() - 1;
        g.coefficients().chunks(rows).rev().try_fold(Univariate::zero(), |above, block| {
            control.check()?;
            let mut sum = self.modulus.mul(k, &above, &powers[rows]).into_coefficients();
            sum.resize(self.modulus.degree(), k.zero());
            block.iter().zip(powers).for_each(|(c, power)| k.add_multiple(&mut sum, c, power.coefficients()));
            Ok(Univariate::new(k, sum))
        })
    }
}
