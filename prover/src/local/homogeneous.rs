//! Homogenization as the certificate's saturation has it, in a new first variable.

use crate::algebra::{Field, Monomial, Poly};

/// `None` if the degree is too large for an exponent.
pub fn homogenized<F: Field>(k: &F, f: &Poly<F>) -> Option<Poly<F>> {
    let top = u32::try_from(f.degree()).ok()?;
    Some(f.map_monomials(k, |m| Monomial::new([top - m.degree() as u32].iter().chain(m.exponents()).copied())))
}

/// The polynomial in the other variables, where the first is 1.
pub fn affine<F: Field>(k: &F, f: &Poly<F>) -> Poly<F> {
    f.map_monomials(k, |m| Monomial::new(m.exponents().iter().skip(1).copied()))
}
