//! Euclid's algorithm, for the gcd, its cofactor and the resultant.
//!
//! The first half of the quotients depends only on the upper halves of the two polynomials. Long
//! inputs take it from there, recursively: this is the half-gcd of Knuth and Schönhage.

use super::Univariate;
use crate::algebra::Field;
use crate::{Control, Result};

/// Two successive remainders, or their cofactors.
type Pair<F> = [Univariate<F>; 2];

/// The columns of a matrix that acts on pairs.
type Matrix<F> = [Pair<F>; 2];

/// The monic gcd.
pub fn gcd<F: Field>(k: &F, a: &Univariate<F>, b: &Univariate<F>, control: &Control) -> Result<Univariate<F>> {
    Euclid { k, control, steps: Vec::new() }.run([a.clone(), b.clone()], &mut [])?.monic(k)
}

/// The monic gcd g with a modulus that is not zero, and the s of least degree with s·a ≡ g.
pub fn gcdex<F: Field>(k: &F, a: &Univariate<F>, modulus: &Univariate<F>, control: &Control) -> Result<Pair<F>> {
    let mut cofactors = [[Univariate::zero(), Univariate::one(k)]];
    let pair = [modulus.clone(), a.div_rem(k, modulus)?.1];
    let gcd = Euclid { k, control, steps: Vec::new() }.run(pair, &mut cofactors)?;
    let inverse = k.inverse(&gcd.0[gcd.0.len() - 1])?;
    Ok([gcd.scale(k, &inverse), cofactors[0][0].scale(k, &inverse)])
}

/// The determinant of Sylvester's matrix, from the degrees and leading coefficients of the remainders.
pub fn resultant<F: Field>(k: &F, a: &Univariate<F>, b: &Univariate<F>, control: &Control) -> Result<F::Element> {
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return Ok(k.zero()) };
    let signed = |c, m: usize, n: usize| if m % 2 == 1 && n % 2 == 1 { k.neg(&c) } else { c };
    if m < n {
        return Ok(signed(resultant(k, b, a, control)?, m, n));
    }
    let mut euclid = Euclid { k, control, steps: Vec::new() };
    if euclid.run([a.clone(), b.clone()], &mut [])?.degree() > Some(0) {
        return Ok(k.zero());
    }
    // A step's scale counts as often as its divisor's degree, which is the sum of the later drops.
    let (mut product, mut excess, mut scales, mut degree) = (k.one(), k.one(), k.one(), m);
    for (i, Step { drop, lead, scale }) in euclid.steps.iter().enumerate() {
        let exponent = drop + euclid.steps.get(i + 1).map_or(0, |next| next.drop);
        product = signed(k.mul(&product, &k.pow(lead, exponent as u64)), degree, degree - drop);
        excess = k.mul(&excess, &k.pow(&scales, *drop as u64));
        scales = scale.iter().fold(scales, |scales, scale| k.mul(&scales, scale));
        degree -= drop;
    }
    k.div(&product, &excess)
}

/// One division.
struct Step<F: Field> {
    /// The degree of the quotient.
    drop: usize,
    /// The leading coefficient of the divisor.
    lead: F::Element,
    /// The factor by which the dividend was first multiplied.
    scale: Option<F::Element>,
}

struct Euclid<'a, F: Field> {
    k: &'a F,
    control: &'a Control,
    steps: Vec<Step<F>>,
}

impl<F: Field> Euclid<'_, F> {
    /// The last remainder that is not zero. Whatever is done to the pair is done to the cofactors.
    fn run(&mut self, mut pair: Pair<F>, cofactors: &mut [Pair<F>]) -> Result<Univariate<F>> {
        while !pair[1].is_zero() {
            self.step(&mut pair, cofactors)?;
            if pair[1].0.len() >= self.k.halving_length() {
                self.halve(&mut pair, cofactors)?;
            }
        }
        let [gcd, _] = pair;
        Ok(gcd)
    }

    fn step(&mut self, pair: &mut Pair<F>, cofactors: &mut [Pair<F>]) -> Result<()> {
        let (k, [a, b]) = (self.k, &mut *pair);
        if self.steps.len() % 32 == 31 || k.characteristic() == 0 || a.0.len() > 1000 {
            self.control.check()?;
        }
        let lead = b.0[b.0.len() - 1].clone();
        if cofactors.is_empty()
            && a.0.len() == b.0.len() + 1
            && let Some(scale) = k.pseudo_division(&mut a.0, &b.0)
        {
            a.0.truncate(b.0.len() - 1);
            a.trim(k);
            self.steps.push(Step { drop: 1, lead, scale: Some(scale) });
            pair.swap(0, 1);
            return Ok(());
        }
        let quotient = a.divide(k, b, &k.inverse(&lead)?);
        self.steps.push(Step { drop: quotient.degree().unwrap_or(0), lead, scale: None });
        pair.swap(0, 1);
        for pair in cofactors {
            let [a, b] = pair;
            a.sub_product(k, &quotient, b);
            pair.swap(0, 1);
        }
        Ok(())
    }

    /// Goes on until the second degree is below half of what the first is now, which is the greater.
    fn halve(&mut self, pair: &mut Pair<F>, cofactors: &mut [Pair<F>]) -> Result<()> {
        let length = pair[0].0.len();
        let half = length / 2;
        if length <= self.k.fast_length() {
            while pair[1].0.len() > half {
                self.step(pair, cofactors)?;
            }
            return Ok(());
        }
        if pair[1].0.len() > half {
            self.halve_above(half, pair, cofactors)?;
        }
        if pair[1].0.len() > half {
            self.step(pair, cofactors)?;
        }
        if pair[1].0.len() > half {
            self.halve_above(2 * half + 1 - pair[0].0.len(), pair, cofactors)?;
        }
        Ok(())
    }

    /// Takes the steps that halve the quotients of the pair by x^low.
    fn halve_above(&mut self, low: usize, pair: &mut Pair<F>, cofactors: &mut [Pair<F>]) -> Result<()> {
        let k = self.k;
        let mut upper = pair.each_mut().map(|f| Univariate(f.0.split_off(low)));
        pair.iter_mut().for_each(|f| f.trim(k));
        let mut matrix = [[Univariate::one(k), Univariate::zero()], [Univariate::zero(), Univariate::one(k)]];
        self.halve(&mut upper, &mut matrix)?;
        self.control.check()?;
        for pair in cofactors.iter_mut().chain([&mut *pair]) {
            *pair = apply(k, &matrix, pair);
        }
        for (f, upper) in pair.iter_mut().zip(&upper) {
            f.add_shifted(k, low, upper);
        }
        Ok(())
    }
}

fn apply<F: Field>(k: &F, [first, second]: &Matrix<F>, [a, b]: &Pair<F>) -> Pair<F> {
    [0, 1].map(|row| {
        let mut sum = first[row].mul(k, a);
        sum.add_shifted(k, 0, &second[row].mul(k, b));
        sum
    })
}
