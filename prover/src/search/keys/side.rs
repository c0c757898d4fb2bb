//! The first side of the Newton polygon in the last key φ, and its residual polynomial.

use num_integer::Integer;

use super::chain::Keys;
use crate::Result;
use crate::algebra::{Field, Monomial, Poly, Univariate};

/// A side that gives φ the weight `rise / run`, in lowest terms.
pub struct Side<F: Field> {
    pub rise: u64,
    pub run: u64,
    /// The terms on it.
    pub form: Poly<F>,
}

/// The form of a side is φ^zeros times a polynomial in the pencil φ^index / monomial.
pub struct Residual<F: Field> {
    pub zeros: u32,
    pub index: u32,
    pub monomial: Monomial,
    /// The squarefree decomposition of that polynomial.
    pub parts: Vec<(Univariate<F>, usize)>,
}

impl<F: Field> Side<F> {
    /// The first side of some terms; `None` if they all have the equation's degree in φ, or more.
    pub fn of(keys: &Keys<F>, terms: &[(Monomial, F::Element)]) -> Option<Self> {
        let (last, degree, weights) = (keys.last(), keys.degree(), &keys.grading.weights);
        let terms: Vec<_> = terms.iter().filter(|(m, _)| m.exponent(last) <= degree).collect();
        let slope = |m: &Monomial| {
            let rise = m.weight(weights) - u64::from(m.exponent(last)) * weights[last];
            (u128::from(rise), u128::from(degree - m.exponent(last)))
        };
        let slopes = terms.iter().map(|(m, _)| slope(m)).filter(|slope| slope.1 > 0);
        // A smooth branch may be the axis itself, so it takes the weight of x.
        let (rise, run) = slopes.chain((degree == 1).then_some((1, 1))).min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))?;
        let on_side = terms.into_iter().filter(|(m, _)| slope(m).0 * run == rise * slope(m).1);
        let common = rise.gcd(&run);
        Some(Self {
            rise: (rise / common) as u64,
            run: (run / common) as u64,
            form: Poly::new(keys.k, on_side.cloned()),
        })
    }

    pub fn residual(&self, keys: &Keys<F>) -> Result<Residual<F>> {
        let (k, last, degree) = (keys.k, keys.last(), keys.degree());
        // The weights of the earlier variables generate the multiples of the degree.
        let index = self.run * u64::from(degree) / self.rise.gcd(&(self.run * u64::from(degree)));
        let (monomial, index) = (keys.standard_monomial(index / self.run * self.rise)?, index as u32);
        let zeros = self.form.monomials().map(|m| m.exponent(last)).min().unwrap_or(0);
        let mut coefficients = vec![k.zero(); ((degree - zeros) / index) as usize + 1];
        for (m, c) in self.form.terms() {
            let scale = keys.scale_of_power(&monomial, (degree - m.exponent(last)) / index);
            coefficients[((m.exponent(last) - zeros) / index) as usize] = k.div(c, &scale)?;
        }
        let parts = Univariate::new(k, coefficients).squarefree_decomposition_with(k, keys.control)?;
        Ok(Residual { zeros, index, monomial, parts })
    }
}
