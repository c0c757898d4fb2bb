//! The cone of weights for which a standard basis keeps its leading monomials, and its far corner.

use std::collections::BTreeMap;

use dashu::integer::IBig;

use crate::Result;
use crate::algebra::{Field, Monomial};
use crate::local::StandardBasis;

/// A point of the cone.
pub struct Corner {
    /// How far each variable rises, over a common denominator.
    pub rises: Vec<IBig>,
    pub denominator: IBig,
    /// Whether terms beyond the precision are what stops the rise.
    pub unseen: bool,
}

/// The corner where the weights of some variables have the greatest sum. The others stay.
pub fn far_corner<F: Field>(basis: &StandardBasis<F>, rising: &[usize]) -> Result<Corner> {
    // Each wall is Σ slope·rise ≤ slack.
    let mut walls = BTreeMap::<Vec<i64>, (u64, bool)>::new();
    let horizon = basis.precision - basis.precision % basis.grading.x_weight();
    for line in basis.elements() {
        let lead = line.lead();
        if rising.iter().all(|&z| lead.monomial.exponent(z) == 0) {
            continue;
        }
        let (reduced, one) = (basis.reduced(line)?, Monomial::one());
        let seen = reduced.0[1..].iter().map(|(m, _)| (&m.monomial, m.weight, false));
        for (m, weight, unseen) in seen.chain([(&one, horizon.max(lead.weight), true)]) {
            let slope = |&z: &usize| i64::from(lead.monomial.exponent(z)) - i64::from(m.exponent(z));
            if rising.iter().any(|z| slope(z) > 0) {
                let wall = (weight - lead.weight, unseen);
                let known = walls.entry(rising.iter().map(slope).collect()).or_insert(wall);
                *known = wall.min(*known);
            }
        }
    }
    let row = |(slopes, (slack, _)): (&Vec<i64>, &(u64, _))| {
        slopes.iter().map(|&a| a.into()).chain([(*slack).into()]).collect()
    };
    let (rises, denominator) = maximize_sum(walls.iter().map(row).collect(), rising.len());
    let is_met = |slopes: &[i64], slack: u64| {
        slopes.iter().zip(&rises).map(|(&a, rise)| rise * a).sum::<IBig>() == &denominator * slack
    };
    let unseen = walls.iter().any(|(slopes, &(slack, unseen))| unseen && is_met(slopes, slack));
    Ok(Corner { rises, denominator, unseen })
}

/// The simplex method without fractions, with Bland's rule. A row holds `n` coefficients and a
/// bound that is not negative. Returns the unknowns, none negative, over a common denominator.
fn maximize_sum(mut rows: Vec<Vec<IBig>>, n: usize) -> (Vec<IBig>, IBig) {
    let m = rows.len();
    rows.push([vec![IBig::NEG_ONE; n], vec![IBig::ZERO]].concat());
    let (mut outside, mut inside, mut denominator) = (Vec::from_iter(0..n), Vec::from_iter(n..n + m), IBig::ONE);
    while let Some(column) = (0..n).filter(|&j| rows[m][j] < IBig::ZERO).min_by_key(|&j| outside[j]) {
        let ratio = |i: usize, other: usize| (&rows[i][n] * &rows[other][column], inside[i]);
        let blocking = (0..m).filter(|&i| rows[i][column] > IBig::ZERO);
        let Some(chosen) = blocking.min_by(|&a, &b| ratio(a, b).cmp(&ratio(b, a))) else { break };
        let pivot = rows[chosen].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != chosen) {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(a, b)| *a = (&*a * &pivot[column] - &factor * b) / &denominator);
            row[column] = -factor;
        }
        rows[chosen][column] = std::mem::replace(&mut denominator, pivot[column].clone());
        std::mem::swap(&mut outside[column], &mut inside[chosen]);
    }
    let value = |j| inside.iter().position(|&v| v == j).map_or(IBig::ZERO, |i| rows[i][n].clone());
    ((0..n).map(value).collect(), denominator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simplex_method_leaves_a_degenerate_corner() {
        // 2b ≤ c, 2c ≤ 3 and b + 5a ≤ 2: the sum is greatest at (1/4, 3/4, 3/2).
        let rows = [[0, 2, -1, 0], [0, 0, 2, 3], [5, 1, 0, 2]];
        let (values, denominator) = maximize_sum(rows.iter().map(|row| row.map(IBig::from).to_vec()).collect(), 3);
        let quarters: Vec<_> = values.iter().map(|value| value * 4).collect();
        assert_eq!(quarters, [1, 3, 6].map(|n| &denominator * n));
    }
}
