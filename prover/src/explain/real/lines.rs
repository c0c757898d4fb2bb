//! A polynomial in two variables, ready to be restricted to parallel lines.

use dashu::base::Gcd;
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::Point;
use super::roots::{Effort, evaluate, words};
use crate::algebra::{Number, Tower};
use crate::explain::scope::Polynomial;
use crate::{Error, Result};

/// For each power of the coordinate along the lines, its coefficient in the other, all of one length.
pub struct Lines(Vec<Vec<IBig>>);

fn exactly(point: Point) -> Result<[RBig; 2]> {
    let [x, y] = point.map(|c| RBig::try_from(c).map_err(|_| Error::limit("the picture is too large")));
    Ok([x?, y?])
}

impl Lines {
    /// The vertical lines of a polynomial over Q, in coordinates with this origin and these units.
    pub fn vertical(f: &Polynomial, origin: Point, units: Point, effort: &Effort) -> Result<Self> {
        let moved =
            f.translate(&Tower::of_characteristic(0), &exactly(origin)?.map(Number::Rational), effort.control)?;
        let (units, mut terms, mut denominator) = (exactly(units)?, Vec::new(), UBig::ONE);
        for (m, c) in moved.terms() {
            effort.control.check()?;
            let [i, j] = [0, 1].map(|v| m.exponent(v) as usize);
            let c = c.rational().expect("the field is Q") * units[0].pow(i as _) * units[1].pow(j as _);
            denominator = c.denominator() / (&denominator).gcd(c.denominator()) * denominator;
            terms.push((i, j, c));
        }
        let mut rows = vec![vec![IBig::ZERO; f.degree_in(0) as usize + 1]; f.degree_in(1) as usize + 1];
        for (i, j, c) in terms {
            rows[j][i] = &denominator / c.denominator() * c.numerator();
        }
        Ok(Self(rows))
    }

    /// The lines in the other direction.
    pub fn transposed(&self) -> Self {
        Self((0..self.0[0].len()).map(|i| self.0.iter().map(|row| row[i].clone()).collect()).collect())
    }

    /// A measure of the work on one line.
    pub fn cost(&self) -> u64 {
        self.0.iter().map(|row| words(row)).sum()
    }

    /// A positive multiple of the polynomial on the line at n/2^shift.
    pub fn at(&self, n: i64, shift: usize, effort: &mut Effort) -> Result<Vec<IBig>> {
        self.0.iter().map(|row| effort.spend(2, row).map(|()| evaluate(row, &n.into(), shift))).collect()
    }
}
