//! The low terms of a polynomial in two variables at a point.

use super::model::{Polynomial, rows};
use crate::algebra::{Field, Monomial, Number, Poly, Tower, Univariate};
use crate::{Control, Result};

/// A polynomial and a point.
pub struct Jets<'a> {
    k: &'a Tower,
    f: &'a Polynomial,
    point: [Number; 2],
}

impl<'a> Jets<'a> {
    pub fn new(k: &'a Tower, f: &'a Polynomial, point: [Number; 2]) -> Self {
        Self { k, f, point }
    }

    /// The degrees below which to try the terms, in turn. The last is `None`, for all of them.
    pub fn horizons(&self) -> impl Iterator<Item = Option<u64>> + use<> {
        let is_origin = self.point.iter().all(|c| self.k.is_zero(c));
        // Over a prime field the whole shift is so cheap that only a node is worth a try.
        let last = match self.k.extension() {
            _ if is_origin => 0,
            None => 3,
            Some(_) => self.f.degree() / 2,
        };
        let doubling = std::iter::successors(Some(3), |horizon| Some(2 * horizon));
        doubling.take_while(move |horizon| *horizon <= last).map(Some).chain([None])
    }

    /// The terms of f(point + (u, v)) whose degree is below the horizon.
    pub fn below(&self, horizon: Option<u64>, control: &Control) -> Result<Polynomial> {
        let k = self.k;
        let Some(horizon) = horizon.map(|horizon| horizon as usize) else {
            return self.f.translate(k, &self.point, control);
        };
        let mut columns = vec![Vec::new(); horizon];
        for row in rows(k, self.f) {
            control.check()?;
            let low = low_taylor(k, row.into_coefficients(), &self.point[0], horizon);
            columns.iter_mut().zip(low).for_each(|(column, c)| column.push(c));
        }
        let mut terms = Vec::new();
        for (i, column) in columns.into_iter().enumerate() {
            control.check()?;
            let low = low_taylor(k, column, &self.point[1], horizon - i);
            terms.extend(low.into_iter().zip(0..).map(|(c, j)| (Monomial::new([i as u32, j]), c)));
        }
        Ok(Poly::new(k, terms))
    }

    /// The multiplicity at the point, if there are that many different tangents.
    pub fn ordinary_multiplicity(&self, control: &Control) -> Result<Option<u32>> {
        let k = self.k;
        for horizon in self.horizons() {
            let cone = self.below(horizon, control)?.initial_form(&[1, 1]);
            if !cone.is_zero() {
                let (multiplicity, slopes) = (cone.degree() as usize, cone.to_univariate(k, 1));
                let is_separable = slopes.gcd(k, &slopes.derivative(k))? == Univariate::one(k);
                return Ok(
                    (is_separable && slopes.degree() >= multiplicity.checked_sub(1)).then_some(multiplicity as u32)
                );
            }
        }
        Ok(None)
    }
}

/// The first `count` coefficients of f(x + c), by repeated synthetic division.
fn low_taylor(k: &Tower, mut f: Vec<Number>, c: &Number, count: usize) -> Vec<Number> {
    f.resize(f.len().max(count), k.zero());
    for done in 0..count {
        for i in (done..f.len() - 1).rev() {
            let (low, high) = f.split_at_mut(i + 1);
            k.add_product(&mut low[i], &high[0], c);
        }
    }
    f.truncate(count);
    f
}
