//! Which p-adic factors belong to one factor over Q, by van Hoeij's lattice.
//!
//! Each of r factors has a number modulo 1, and those of a true factor add up to nearly 0. So the
//! indicator vectors of the true factors are short in a lattice that has these sums as a further
//! column. Lattice reduction shows which basis vectors no short vector needs, and these are dropped.
//! Floating point only steers the reduction: the basis itself stays exact.

use crate::{Control, Result};

/// An indicator's 1 is written as 2^UNIT_BITS, and the modulus of a column as 2^MODULUS_BITS.
const UNIT_BITS: u32 = 20;
const MODULUS_BITS: u32 = 40;

/// In each column, the sum for a true factor must be within 2^−TOLERANCE_BITS of an integer.
pub const TOLERANCE_BITS: usize = 28;

/// A lattice that holds the indicator vectors of the true factors.
pub struct Knapsack {
    factors: usize,
    /// The basis. The first entries of a row are those of the factors, and then come the columns.
    rows: Vec<Vec<i64>>,
}

impl Knapsack {
    pub fn new(factors: usize) -> Self {
        let row = |i| (0..factors).map(|j| i64::from(i == j) << UNIT_BITS).collect();
        Self { factors, rows: (0..factors).map(row).collect() }
    }

    /// The factors grouped by the true factor that they divide, if the basis has come to that. The
    /// groups may still be too fine, but never too coarse.
    pub fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let column = |&j: &usize| self.rows.iter().map(move |row| row[j]);
        let mut factors = Vec::from_iter(0..self.factors);
        factors.sort_by(|i, j| column(i).cmp(column(j)));
        let groups: Vec<_> = factors.chunk_by(|i, j| column(i).eq(column(j))).map(Vec::from).collect();
        (groups.len() <= self.rows.len()).then_some(groups)
    }

    /// Takes in a number modulo 1 for each factor, in units of 2^−64. Returns whether it told anything.
    pub fn add_column(&mut self, numbers: &[u64], control: &Control) -> Result<bool> {
        let entry = |row: &Vec<i64>| {
            let products = row.iter().zip(numbers).map(|(c, &n)| (c >> UNIT_BITS).wrapping_mul(n as i64));
            products.fold(0, i64::wrapping_add) >> (64 - MODULUS_BITS)
        };
        let entries: Vec<_> = self.rows.iter().map(entry).collect();
        if entries.iter().all(|entry| entry.abs() >> UNIT_BITS == 0) {
            return Ok(false);
        }
        let modulus = [vec![0; self.rows[0].len()], vec![1 << MODULUS_BITS]].concat();
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, modulus);
        let lengths = loop {
            // Rounding errors grow during a pass, so the last one is a pass that changes nothing.
            let mut orthogonal = GramSchmidt::new(&self.rows, control)?;
            if !orthogonal.reduce(&mut self.rows, control)? {
                break orthogonal.lengths;
            }
        };
        let bound = (self.factors + 2) as f64 * (1u64 << (2 * UNIT_BITS)) as f64;
        self.rows.truncate(lengths.iter().rposition(|&length| length <= bound).unwrap_or(0) + 1);
        Ok(true)
    }
}

/// Four sums are kept apart, so that they do not wait for each other.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; 4];
    for (a, b) in a.chunks(4).zip(b.chunks(4)) {
        sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (c, d))| *sum += c * d);
    }
    sums.iter().sum()
}

/// The squared lengths of the orthogonalized rows, and the coefficients μ of each row in those before it.
struct GramSchmidt {
    lengths: Vec<f64>,
    mu: Vec<Vec<f64>>,
}

impl GramSchmidt {
    fn new(rows: &[Vec<i64>], control: &Control) -> Result<Self> {
        let (mut found, mut vectors) = (Self { lengths: Vec::new(), mu: Vec::new() }, Vec::<Vec<f64>>::new());
        for row in rows {
            control.check()?;
            let (mut vector, mut mu) = (Vec::from_iter(row.iter().map(|&c| c as f64)), Vec::new());
            for (earlier, length) in vectors.iter().zip(&found.lengths) {
                let factor = dot(&vector, earlier) / length;
                vector.iter_mut().zip(earlier).for_each(|(c, d)| *c -= factor * d);
                mu.push(factor);
            }
            found.lengths.push(dot(&vector, &vector));
            found.mu.push(mu);
            vectors.push(vector);
        }
        Ok(found)
    }

    /// The reduction of Lenstra, Lenstra and Lovász. Returns whether it changed the rows.
    fn reduce(&mut self, rows: &mut [Vec<i64>], control: &Control) -> Result<bool> {
        let (mut i, mut changed) = (1, false);
        while i < rows.len() {
            control.check()?;
            for j in (0..i).rev() {
                if self.mu[i][j].abs() > 0.51 {
                    self.subtract(rows, i, j);
                    changed = true;
                }
            }
            if self.lengths[i] + self.mu[i][i - 1].powi(2) * self.lengths[i - 1] < 0.95 * self.lengths[i - 1] {
                rows.swap(i - 1, i);
                self.swap(i);
                (i, changed) = ((i - 1).max(1), true);
            } else {
                i += 1;
            }
        }
        Ok(changed)
    }

    /// Takes the nearest multiple of row j from row i.
    fn subtract(&mut self, rows: &mut [Vec<i64>], i: usize, j: usize) {
        let factor = self.mu[i][j].round();
        let (earlier, later) = rows.split_at_mut(i);
        later[0].iter_mut().zip(&earlier[j]).for_each(|(c, d)| *c = c.wrapping_sub(d.wrapping_mul(factor as i64)));
        let (earlier, later) = self.mu.split_at_mut(i);
        later[0].iter_mut().zip(earlier[j].iter().chain([&1.0])).for_each(|(c, d)| *c -= factor * d);
    }

    /// Follows the exchange of the rows i − 1 and i.
    fn swap(&mut self, i: usize) {
        let old = self.mu[i].pop().expect("row i has i coefficients");
        let length = self.lengths[i] + old * old * self.lengths[i - 1];
        let new = old * self.lengths[i - 1] / length;
        (self.lengths[i - 1], self.lengths[i]) = (length, self.lengths[i - 1] * self.lengths[i] / length);
        self.mu.swap(i - 1, i);
        self.mu[i].push(new);
        for mu in &mut self.mu[i + 1..] {
            let along = mu[i];
            mu[i] = mu[i - 1] - old * along;
            mu[i - 1] = along + new * mu[i];
        }
    }
}
