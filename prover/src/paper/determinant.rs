//! The lowest term of det(F − a·G), for square matrices of power series in x.
//!
//! The determinant is never expanded. If it vanishes at x = 0, then some c columns of both matrices
//! vanish there outside r < c rows, after constant row and column operations (Van Dooren's
//! staircase form finds them). Dividing those columns by x and multiplying those rows by x takes
//! x^(c − r) out of the determinant, and costs one digit of precision. What is left at last is a
//! determinant over k\[a\].

use crate::algebra::{Field, Series, Univariate};
use crate::{Control, Result};

/// A square matrix, by rows.
pub(super) type Matrix<K> = Vec<Vec<Series<K>>>;

/// The term c(a)·x^order, up to a constant factor.
pub(super) struct LowestTerm<K: Field> {
    pub order: u64,
    pub coefficient: Univariate<K>,
}

const F: usize = 0;
const G: usize = 1;

struct Matrices<'a, K: Field> {
    k: &'a K,
    size: usize,
    entries: [Matrix<K>; 2],
}

/// `None` if the entries, which are known below x^precision, do not decide it.
pub(super) fn lowest_term<K: Field>(
    k: &K,
    entries: [Matrix<K>; 2],
    mut precision: u64,
    control: &Control,
) -> Result<Option<LowestTerm<K>>> {
    let mut pencil = Matrices { k, size: entries[F].len(), entries };
    let mut order = 0;
    loop {
        let (rows, columns) = pencil.staircase(control)?;
        if rows == columns {
            return Ok(Some(LowestTerm { order, coefficient: pencil.constant_determinant(rows, control)? }));
        }
        let block = pencil.entries.iter().flat_map(|matrix| &matrix[rows..]).flat_map(|row| &row[..columns]);
        let Some(shift) = block.filter_map(Series::order).min() else {
            return Ok(None);
        };
        order += shift * (columns - rows) as u64;
        precision -= shift;
        for (i, row) in pencil.entries.iter_mut().flat_map(|matrix| matrix.iter_mut().enumerate()) {
            for (j, entry) in row.iter_mut().enumerate() {
                let (up, down) = (if i < rows { shift } else { 0 }, if j < columns { shift } else { 0 });
                entry.0.iter_mut().for_each(|(exponent, _)| *exponent = *exponent + up - down);
                entry.truncate(precision);
            }
        }
    }
}

impl<K: Field> Matrices<'_, K> {
    /// Numbers r ≤ c such that, at x = 0, the first c columns vanish outside the first r rows, and
    /// the other columns of G are independent there. If r = c, the corner's determinant is constant.
    fn staircase(&mut self, control: &Control) -> Result<(usize, usize)> {
        let (mut rows, mut columns) = (0, 0);
        loop {
            // Independent columns of G go to the right, which leaves its kernel in columns..end.
            let mut end = self.size;
            for i in rows..self.size {
                control.check()?;
                let Some(j) = (columns..end).rfind(|&j| self.constant(G, i, j).is_some()) else {
                    continue;
                };
                end -= 1;
                self.entries.iter_mut().flatten().for_each(|row| row.swap(j, end));
                for j in columns..end {
                    if let Some(factor) = self.eliminator(G, (i, j), (i, end))? {
                        for row in self.entries.iter_mut().flatten() {
                            row[j] = std::mem::take(&mut row[j]).add_multiple(self.k, &factor, &row[end]);
                        }
                    }
                }
            }
            if end == columns {
                return Ok((rows, columns));
            }
            for j in columns..end {
                control.check()?;
                let Some(i) = (rows..self.size).find(|&i| self.constant(F, i, j).is_some()) else {
                    continue;
                };
                self.entries.iter_mut().for_each(|matrix| matrix.swap(i, rows));
                for i in rows + 1..self.size {
                    if let Some(factor) = self.eliminator(F, (i, j), (rows, j))? {
                        for matrix in &mut self.entries {
                            let pairs = std::mem::take(&mut matrix[i]).into_iter().zip(&matrix[rows]);
                            matrix[i] =
                                pairs.map(|(entry, pivot)| entry.add_multiple(self.k, &factor, pivot)).collect();
                        }
                    }
                }
                rows += 1;
            }
            columns = end;
        }
    }

    /// An entry's value at x = 0, unless that is zero.
    fn constant(&self, matrix: usize, i: usize, j: usize) -> Option<&K::Element> {
        self.entries[matrix][i][j].0.first().filter(|(exponent, _)| *exponent == 0).map(|(_, c)| c)
    }

    /// The multiple of the pivot that cancels an entry at x = 0, if there is anything to cancel.
    fn eliminator(&self, matrix: usize, entry: (usize, usize), pivot: (usize, usize)) -> Result<Option<K::Element>> {
        let values = self.constant(matrix, entry.0, entry.1).zip(self.constant(matrix, pivot.0, pivot.1));
        values.map(|(entry, pivot)| self.k.div(&self.k.neg(entry), pivot)).transpose()
    }

    /// det(F − a·G) at x = 0, without the first rows and columns, by Bareiss's elimination.
    fn constant_determinant(&self, first: usize, control: &Control) -> Result<Univariate<K>> {
        let k = self.k;
        let entry = |i, j| {
            let [f, g] = [F, G].map(|matrix| self.constant(matrix, i, j).cloned().unwrap_or_else(|| k.zero()));
            Univariate::new(k, vec![f, k.neg(&g)])
        };
        let mut rows: Vec<Vec<_>> =
            (first..self.size).map(|i| (first..self.size).map(|j| entry(i, j)).collect()).collect();
        let mut minor = Univariate::one(k);
        while let Some(i) = rows.iter().position(|row| !row[0].is_zero()) {
            let mut pivots = rows.swap_remove(i);
            let pivot = pivots.remove(0);
            for row in &mut rows {
                control.check()?;
                let factor = row.remove(0);
                for (entry, above) in row.iter_mut().zip(&pivots) {
                    *entry = entry.mul(k, &pivot).sub(k, &above.mul(k, &factor)).div_rem(k, &minor)?.0;
                }
            }
            minor = pivot;
        }
        Ok(minor)
    }
}
