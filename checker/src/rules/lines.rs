//! Lines, and their division term by term.
//!
//! A line (h, N) says that h plus terms of weight at least N lies in the ideal. A graded monomial
//! is the vector [weight, exponent of x, exponents of all variables with x's set to 0]. The least
//! such vector leads: least weight, then least power of x, then least power of the first variable,
//! and so on.

use crate::arithmetic::{
    Checked, EXACT, Fraction, Monomial, Number, Polynomial, Ring, Term, divides, quotient, variable,
};
use crate::{Result, limit};

/// The positions in a graded monomial.
pub const WEIGHT: usize = 0;
pub const X: usize = 1;
pub const VARIABLES: usize = 2;

/// The dot product, capped at [`EXACT`].
pub fn dot(a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).fold(0, |sum, (a, b)| a.saturating_mul(*b).saturating_add(sum).min(EXACT))
}

/// A polynomial ring with positive weights, and the choice of x.
pub struct Grading {
    pub ring: Ring,
    pub weights: Vec<u64>,
    /// The degree of each variable in the coordinates other than x, which orders an expansion.
    pub degrees: Vec<u64>,
    pub parameter: usize,
    /// Whether the first variable is h, which makes every line homogeneous.
    pub homogenized: bool,
}

impl Grading {
    /// Every variable has weight 1.
    pub fn standard(ring: &Ring, variables: usize, parameter: usize) -> Self {
        let ones = vec![1; variables];
        Self { ring: ring.clone(), weights: ones.clone(), degrees: ones, parameter, homogenized: false }
    }

    pub fn x_weight(&self) -> u64 {
        self.weights[self.parameter]
    }

    /// The graded form of exponents; missing ones are 0.
    pub fn monomial(&self, exponents: &[u64]) -> Monomial {
        let mut monomial = [&[dot(exponents, &self.weights), 0], exponents].concat();
        monomial.resize(VARIABLES + self.weights.len(), 0);
        monomial.swap(X, VARIABLES + self.parameter);
        monomial
    }

    /// The graded monomials of the variables other than x.
    pub fn variables_but_x(&self) -> impl Iterator<Item = Monomial> {
        let others = (0..self.weights.len()).filter(|&i| i != self.parameter);
        others.map(|i| self.monomial(&variable(i, self.weights.len())))
    }

    /// The exponents of a graded monomial.
    pub fn exponents(&self, monomial: &[u64]) -> Monomial {
        let mut exponents = monomial[VARIABLES..].to_vec();
        exponents[self.parameter] = monomial[X];
        exponents
    }

    /// A graded monomial at x = 1.
    pub fn without_x(&self, monomial: &[u64]) -> Monomial {
        let weight = monomial[WEIGHT].minus(monomial[X].times(self.x_weight()));
        [&[weight, 0], &monomial[VARIABLES..]].concat()
    }

    pub fn lcm(&self, a: &[u64], b: &[u64]) -> Monomial {
        let lcm: Monomial = a.iter().zip(b).map(|(a, b)| *a.max(b)).collect();
        self.monomial(&self.exponents(&lcm))
    }

    /// The graded form of the terms of weight less than `precision`.
    pub fn polynomial(&self, f: &Polynomial, precision: u64) -> Result<Polynomial> {
        f.filter_map(&self.ring, |m| (dot(m, &self.weights) < precision).then(|| self.monomial(m)))
    }
}

/// A graded polynomial with no term of weight `precision` or more. Unless it is zero, its leading
/// coefficient is the least positive integer that a unit multiple has, and is inverted.
#[derive(PartialEq)]
pub struct Line {
    pub polynomial: Polynomial,
    pub precision: u64,
}

impl Line {
    pub fn new(ring: &Ring, mut polynomial: Polynomial, precision: u64) -> Result<Self> {
        ring.normalize(polynomial.0.values_mut())?;
        Ok(Self { polynomial, precision })
    }

    pub fn is_zero(&self) -> bool {
        self.polynomial.is_zero()
    }

    /// The leading term of a line that is not zero.
    pub fn lead(&self) -> (&Monomial, &Number) {
        self.polynomial.0.first_key_value().expect("lines are checked before they are used")
    }

    /// The exact line that is left when the greatest common power of x and of h is divided out.
    pub fn saturated(&self, grading: &Grading) -> Result<Self> {
        let least = |position| self.polynomial.0.keys().map(|m: &Monomial| m[position]).min().unwrap_or(0);
        let mut common = vec![0; grading.weights.len()];
        common[0] = if grading.homogenized { least(VARIABLES) } else { 0 };
        common[grading.parameter] = least(X);
        let common = grading.monomial(&common);
        Ok(Self { polynomial: self.polynomial.map(&grading.ring, |m| quotient(m, &common))?, precision: EXACT })
    }

    /// Requires the line, times something of this weight, to be known up to `precision`.
    pub fn covers(&self, weight: u64, precision: u64) -> Result<()> {
        let known = self.precision.saturating_add(weight);
        require!(precision <= known, "the precision {precision} is too high: {known} is known");
        Ok(())
    }

    /// `sum += term·self`, without the terms of weight `limit` or more.
    pub fn add_to(&self, ring: &Ring, sum: &mut Polynomial, term: Term, limit: u64) -> Result<()> {
        let weight = term.0[WEIGHT];
        self.covers(weight, limit)?;
        let terms = self.polynomial.0.iter().take_while(|(m, _)| m[WEIGHT].plus(weight) < limit);
        sum.add_multiple(ring, term, terms)
    }
}

/// The position of the first line whose leading monomial divides this monomial.
pub fn first_divisor(ring: &Ring, lines: &[&Line], monomial: &[u64]) -> Result<Option<usize>> {
    ring.budget.work(20 + lines.len() * (4 + monomial.len() / 4))?;
    Ok(lines.iter().position(|line| divides(line.lead().0, monomial)))
}

/// The S-polynomial of two lines that are not zero.
pub fn pair(grading: &Grading, a: &Line, b: &Line, precision: u64) -> Result<Polynomial> {
    let ring = &grading.ring;
    let (m, c) = a.lead();
    let (n, d) = b.lead();
    let lcm = grading.lcm(m, n);
    limit(lcm[WEIGHT] < EXACT, "exponents")?;
    let mut sum = Polynomial::default();
    a.add_to(ring, &mut sum, (&quotient(&lcm, m), d), precision)?;
    b.add_to(ring, &mut sum, (&quotient(&lcm, n), &ring.neg(c)?), precision)?;
    Ok(sum)
}

/// The remainder on division by lines that are not zero. Each term in turn, from the leading one
/// on, is cancelled with the first line that fits, or else kept.
pub fn reduce(ring: &Ring, mut rest: Polynomial, lines: &[&Line], precision: u64) -> Result<Fraction> {
    let mut remainder = Fraction::ZERO;
    while let Some((monomial, c)) = rest.0.first_key_value() {
        let Some(i) = first_divisor(ring, lines, monomial)? else {
            remainder.numerator.0.extend(rest.0.pop_first());
            continue;
        };
        let (lead, unit) = lines[i].lead();
        let multiplier = quotient(monomial, lead);
        let mut c = ring.neg(c)?;
        // In place of a division by the unit, all else is multiplied by what c lacks of it.
        let scale = ring.cancel(unit, [&mut c])?;
        let kept = remainder.numerator.0.values_mut().chain([&mut remainder.denominator]);
        ring.scale(rest.0.values_mut().chain(kept), &scale)?;
        lines[i].add_to(ring, &mut rest, (&multiplier, &c), precision)?;
    }
    Ok(remainder)
}
