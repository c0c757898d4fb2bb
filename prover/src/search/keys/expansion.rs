//! Expansions of plane polynomials in key polynomials, truncated by weight.
//!
//! An expansion has every key but the last below the power that the next one starts with.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::chain::{Keys, Level, Rows};
use crate::Result;
use crate::algebra::{Field, Monomial, Poly, Series};

/// Products that are still to be added up, by the degree and the monomial of their row.
type Pending<'a, F> = BTreeMap<(u64, Monomial), Vec<(Rc<Series<F>>, &'a Series<F>)>>;

impl<F: Field> Keys<'_, F> {
    /// The exponents of x, beside this monomial, that give a weight less than `precision`.
    fn room(&self, monomial: &Monomial, precision: u64) -> u64 {
        precision.saturating_sub(monomial.weight(&self.grading.weights)).div_ceil(self.grading.x_weight())
    }

    /// The expansion of a product below `precision`, by the first `levels` definitions.
    pub fn expand(&self, a: &Rows<F>, b: &Rows<F>, levels: usize, precision: u64) -> Result<Rows<F>> {
        let (mut pending, mut expansion) = (Pending::new(), Rows::new());
        for (monomial, series) in a {
            self.push(&mut pending, monomial, series.clone(), b, precision);
        }
        // A replacement lowers the degree, or keeps it and lowers the monomial, so no row comes twice.
        while let Some(((_, monomial), products)) = pending.pop_last() {
            self.control.check()?;
            let products = products.iter().map(|(a, b)| (&**a, *b));
            let series = Series::dot(self.k, products, self.room(&monomial, precision));
            match self.levels[..levels].iter().find(|level| level.power.divides(&monomial)) {
                _ if series.0.is_empty() => {}
                Some(Level { power, replacement, .. }) => {
                    self.push(&mut pending, &monomial.div(power), series, replacement, precision);
                }
                None => expansion.push((monomial, series)),
            }
        }
        Ok(expansion)
    }

    fn push<'a>(
        &self,
        pending: &mut Pending<'a, F>,
        monomial: &Monomial,
        series: Series<F>,
        rows: &'a Rows<F>,
        precision: u64,
    ) {
        let series = Rc::new(series);
        for (other, factor) in rows {
            let product = monomial.mul(other);
            if series.0[0].0 + factor.0[0].0 < self.room(&product, precision) {
                pending.entry((product.weight(&self.degrees), product)).or_default().push((series.clone(), factor));
            }
        }
    }

    /// The quotient a/b below `precision`, modulo the last key. The divisor is a unit.
    pub fn quotient(&self, a: &Poly<F>, b: &Poly<F>, precision: u64) -> Result<Poly<F>> {
        let (k, last, weights) = (self.k, self.last(), &self.grading.weights);
        let mul = |a: &Poly<F>, b: &Poly<F>, precision| -> Result<Poly<F>> {
            let product =
                self.expand(&self.rows(a, precision), &self.rows(b, precision), self.levels.len(), precision)?;
            Ok(self.polynomial(&product).filter(|m| m.exponent(last) == 0))
        };
        let needed = precision.saturating_sub(a.order(weights).unwrap_or(precision));
        let mut inverse = Poly::constant(k, k.inverse(&b.terms()[0].1)?);
        let mut known = b.filter(|m| !m.is_one()).order(weights).unwrap_or(needed);
        while known < needed {
            known = needed.min(2 * known);
            let error = mul(b, &inverse, known)?.filter(|m| !m.is_one());
            inverse = inverse.sub(k, &mul(&inverse, &error, known)?);
        }
        mul(a, &inverse, precision)
    }
}
