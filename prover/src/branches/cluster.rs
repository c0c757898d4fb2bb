//! The invariants of plane branches, from the toric steps that resolve them.
//!
//! A step stands for the blow-ups of Euclid's algorithm on the orders of the two coordinates. So
//! the steps give the infinitely near points with their multiplicities, in any characteristic.

use num_integer::Integer;

use super::continuation::Separation;
use crate::numerical_semigroup::plane_generators;

/// An order that is infinite, or too great to matter.
pub const INFINITE: u64 = u64::MAX;

/// The choice of an edge of a Newton polygon, and of a class of conjugate roots on it.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The orders of the two coordinates, divided by their gcd.
    pub slope: (u64, u64),
    /// The number of this choice among those at its polygon.
    pub choice: usize,
    /// How many roots are conjugate.
    pub degree: u64,
    /// The multiplicity of each.
    pub times: u64,
}

/// The steps to a class of conjugate branches.
#[derive(Clone, Debug)]
pub struct Cluster {
    steps: Vec<Step>,
    /// The orders on the branch of the two coordinates at each step.
    orders: Vec<(u64, u64)>,
}

impl Cluster {
    pub fn new(steps: Vec<Step>) -> Self {
        let scaled = |below: &mut u64, step: &Step| {
            let orders = (step.slope.0.saturating_mul(*below), step.slope.1.saturating_mul(*below));
            *below = orders.0;
            Some(orders)
        };
        let mut orders: Vec<_> = steps.iter().rev().scan(1, scaled).collect();
        orders.reverse();
        Self { steps, orders }
    }

    pub fn conjugates(&self) -> u64 {
        self.steps.iter().map(|step| step.degree).product()
    }

    /// The multiplicity β₀, then each exponent at which the gcd drops.
    pub fn characteristic_exponents(&self) -> Vec<u64> {
        let (a, b) = self.orders[0];
        let (mut exponents, mut exponent, mut gcd) = (vec![a.min(b)], 0, a.min(b));
        for gain in [a.max(b)].into_iter().chain(self.orders[1..].iter().map(|orders| orders.1)) {
            exponent = gain.saturating_add(exponent);
            if gcd > 1 && exponent % gcd != 0 {
                exponents.push(exponent);
                gcd = gcd.gcd(&exponent);
            }
        }
        exponents
    }

    /// How many terms of each coordinate reach the last characteristic exponent.
    pub fn characteristic_terms(&self) -> u64 {
        let (last, (a, b)) = (self.characteristic_exponents().pop().unwrap_or(0), self.orders[0]);
        last.saturating_sub(a.max(b)) + 1
    }

    /// The orders of x and y on the branch.
    pub fn first_orders(&self) -> (u64, u64) {
        self.orders[0]
    }

    /// How close the other branches and the conjugate parametrizations come, if an infinite order at
    /// the last step may be taken for `flat`.
    pub fn separation(&self, flat: u64) -> Separation {
        let gains = self.orders[1..].iter().map(|&(_, gain)| if gain == INFINITE { flat } else { gain });
        let shared = gains.fold(0, u64::saturating_add);
        Separation { shared, loss: shared.saturating_mul(self.steps[0].times - 1) }
    }

    /// The minimal generators of the semigroup.
    pub fn semigroup(&self) -> Vec<u64> {
        plane_generators(&self.characteristic_exponents())
    }

    /// Each multiplicity above 1, with the number of points in a row that have it.
    pub fn multiplicities(&self) -> Vec<(u64, u64)> {
        let mut runs: Vec<(u64, u64)> = Vec::new();
        for &(a, b) in &self.orders {
            let (mut small, mut large) = (a.min(b), a.max(b));
            while small > 1 {
                match runs.last_mut() {
                    Some((last, count)) if *last == small => *count += large / small,
                    _ => runs.push((small, large / small)),
                }
                (small, large) = (large % small, small);
            }
        }
        runs
    }

    pub fn delta(&self) -> u64 {
        self.multiplicities().iter().map(|(m, count)| m * (m - 1) / 2 * count).sum()
    }

    /// Noether's sum for the i-th conjugate of this class and the j-th of another; `None` if they
    /// are one branch. The number of a conjugate has a digit for the root at each step.
    pub fn intersection(&self, mut i: u64, other: &Self, mut j: u64) -> Option<u64> {
        let (mut sum, mut below) = (0, (self.conjugates(), other.conjugates()));
        for (level, (ours, theirs)) in self.steps.iter().zip(&other.steps).enumerate() {
            let ((a, b), (c, d)) = (self.orders[level], other.orders[level]);
            sum = a.saturating_mul(d).min(b.saturating_mul(c)).saturating_add(sum);
            below = (below.0 / ours.degree, below.1 / theirs.degree);
            if (ours.choice, i / below.0) != (theirs.choice, j / below.1) {
                return Some(sum);
            }
            (i, j) = (i % below.0, j % below.1);
        }
        None
    }
}
