//! Polynomials whose coefficients are power series, and Newton's iteration at a simple zero.

use rustc_hash::FxHashMap;

use super::{Field, Monomial, Tower, stoppable};
use crate::{Control, Error, Result};

type Series = super::Series<Tower>;

/// Monomials in the unknowns, each with its coefficient.
pub type Equation = Vec<(Monomial, Series)>;

/// The values of polynomials at some series, below a precision.
pub struct Values<'a> {
    k: &'a Tower,
    precision: u64,
    control: &'a Control,
    monomials: FxHashMap<Monomial, Series>,
}

impl<'a> Values<'a> {
    pub fn new(k: &'a Tower, point: &[Series], precision: u64, control: &'a Control) -> Self {
        let variables = (0..point.len()).map(|v| (Monomial::power(v, 1), point[v].clone()));
        let one = (Monomial::one(), Series::term(0, k.one()));
        let mut monomials: FxHashMap<_, _> = variables.chain([one]).collect();
        monomials.values_mut().for_each(|value| _ = value.truncate(precision));
        Self { k, precision, control, monomials }
    }

    pub fn monomial(&mut self, m: &Monomial) -> Result<&Series> {
        if !self.monomials.contains_key(m) {
            let (v, exponent) = m.factors().last().expect("the value of 1 is known");
            let part = match exponent {
                _ if self.monomials.contains_key(&m.with_exponent(v, exponent - 1)) => 1,
                _ if m.degree() > exponent.into() => exponent,
                _ => exponent / 2,
            };
            let (a, b) = (Monomial::power(v, part), m.with_exponent(v, exponent - part));
            self.monomial(&a)?;
            self.monomial(&b)?;
            let value =
                stoppable(self.control, || self.monomials[&a].mul(self.k, &self.monomials[&b], self.precision))?;
            self.monomials.insert(m.clone(), value);
        }
        Ok(&self.monomials[m])
    }

    /// The value of a polynomial, below a limit that is at most the precision.
    pub fn sum(&mut self, f: &[(Monomial, Series)], limit: u64) -> Result<Series> {
        let visible = || f.iter().filter(|(_, c)| c.order().is_some_and(|order| order < limit));
        for (m, _) in visible() {
            self.monomial(m)?;
        }
        stoppable(self.control, || Series::dot(self.k, visible().map(|(m, c)| (c, &self.monomials[m])), limit))
    }
}

pub fn derivative(k: &Tower, f: &Equation, v: usize) -> Equation {
    let term = |(m, c): &(Monomial, Series)| {
        let factor = Some(k.integer(m.exponent(v).into())).filter(|factor| !k.is_zero(factor))?;
        Some((m.with_exponent(v, m.exponent(v) - 1), c.scale(k, &factor)))
    };
    f.iter().filter_map(term).collect()
}

/// The common zero, below `precision`, that starts with the constants `point`.
///
/// Only the `unknowns` move. The Jacobian matrix has full rank in them at the start, and there may
/// be more equations than unknowns.
pub fn lift(
    k: &Tower,
    equations: &[Equation],
    mut point: Vec<Series>,
    unknowns: &[usize],
    precision: u64,
    control: &Control,
) -> Result<Vec<Series>> {
    let gradient = |f| unknowns.iter().map(|&v| derivative(k, f, v)).collect::<Vec<_>>();
    let jacobian: Vec<_> = equations.iter().map(gradient).collect();
    let mut known = 1;
    for halvings in (0..precision.next_power_of_two().ilog2()).rev() {
        let next = precision.div_ceil(1 << halvings);
        let (mut values, mut rows) = (Values::new(k, &point, next, control), Vec::new());
        for (f, gradient) in equations.iter().zip(&jacobian) {
            let row = gradient.iter().map(|entry| values.sum(entry, next - known));
            let mut row = row.collect::<Result<Vec<_>>>()?;
            row.push(values.sum(f, next)?);
            rows.push(row);
        }
        for (&v, step) in unknowns.iter().zip(solve(k, rows, next - known, next, control)?) {
            point[v] = point[v].add_product(k, &step, &Series::term(0, k.integer(-1)), next);
        }
        known = next;
    }
    Ok(point)
}

/// Gauss–Jordan elimination with units as pivots. The matrix is known below `short`, and the right
/// side, which is the last column, below `long`.
fn solve(k: &Tower, mut rows: Vec<Vec<Series>>, short: u64, long: u64, control: &Control) -> Result<Vec<Series>> {
    let unknowns = rows.first().map_or(0, |row| row.len() - 1);
    let limit = |column| if column < unknowns { short } else { long };
    for column in 0..unknowns {
        let units = (column..rows.len()).filter(|&i| rows[i][column].order() == Some(0));
        let simplest = units.min_by_key(|&i| rows[i][column].0.len());
        rows.swap(column, simplest.ok_or_else(|| Error::internal("a zero is not simple"))?);
        let inverse = stoppable(control, || rows[column][column].inverse(k, short))??;
        let entries = rows[column].iter().enumerate();
        let pivot: Vec<_> =
            stoppable(control, || entries.map(|(j, entry)| entry.mul(k, &inverse, limit(j))).collect())?;
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != column) {
            let factor = row[column].scale(k, &k.integer(-1));
            for j in column + 1..=unknowns {
                row[j] = stoppable(control, || row[j].add_product(k, &factor, &pivot[j], limit(j)))?;
            }
        }
        rows[column] = pivot;
    }
    Ok(rows.into_iter().take(unknowns).filter_map(|mut row| row.pop()).collect())
}
