//! Fractions from their residues: the Chinese remainder theorem, and rational reconstruction.

use dashu::base::{BitTest, DivRem};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::{Field, PrimeField};
use crate::{Control, Result};

/// A residue modulo one word is taken for a fraction if it is this many bits closer to it than
/// chance would have. A longer modulus gives chance more tries, and needs more.
const EVIDENCE_BITS: usize = 28;

/// Between two attempts at reconstruction, the modulus grows by one part in this many.
const GROWTH: usize = 16;

/// Numbers known modulo a product of primes.
pub struct Residues {
    modulus: IBig,
    values: Vec<IBig>,
    /// The value that was last seen to be no fraction yet.
    hardest: usize,
    /// The length of the modulus at that time.
    tried: usize,
}

impl Residues {
    pub fn new() -> Self {
        Self { modulus: IBig::ONE, values: Vec::new(), hardest: 0, tried: 0 }
    }

    /// Takes in the residues modulo another prime.
    pub fn join(&mut self, k: &PrimeField, residues: &[u64]) -> Result<()> {
        let inverse = k.inverse(&k.residue(&self.modulus))?;
        self.values.resize(residues.len(), IBig::ZERO);
        for (value, residue) in self.values.iter_mut().zip(residues) {
            *value += &self.modulus * k.mul(&k.sub(residue, &k.residue(value)), &inverse);
        }
        self.modulus *= k.characteristic();
        Ok(())
    }

    /// The values, if each is plainly a fraction and an attempt is due.
    pub fn fractions(&mut self, control: &Control) -> Result<Option<Vec<RBig>>> {
        let (modulus, start) = (&self.modulus, self.hardest);
        if modulus.bit_len() < self.tried + self.tried / GROWTH {
            return Ok(None);
        }
        let (mut fractions, mut denominator) = (Vec::new(), UBig::ONE);
        for (i, value) in self.values.iter().enumerate().cycle().skip(start).take(self.values.len()) {
            control.check()?;
            // Long denominators tend to be nearly the same, and then Euclid's algorithm ends at once.
            let shared = (denominator.bit_len() > 64).then(|| reconstruct(&(value * &denominator % modulus), modulus));
            let shared = shared.flatten().map(|multiple| multiple / &denominator);
            let Some(fraction) = shared.or_else(|| reconstruct(value, modulus)) else {
                (self.hardest, self.tried) = (i, modulus.bit_len());
                return Ok(None);
            };
            if *fraction.denominator() > denominator {
                denominator = fraction.denominator().clone();
            }
            fractions.push(fraction);
        }
        fractions.rotate_right(start);
        Ok(Some(fractions))
    }
}

/// Rational reconstruction by a large quotient in Euclid's algorithm, after Monagan. The residue is
/// not negative, and below the modulus.
pub fn reconstruct(residue: &IBig, modulus: &IBig) -> Option<RBig> {
    if residue.is_zero() {
        return Some(RBig::ZERO);
    }
    let evidence = EVIDENCE_BITS + 2 * (modulus.bit_len() / 64).bit_len();
    let (mut remainders, mut cofactors) = ([modulus.clone(), residue.clone()], [IBig::ZERO, IBig::ONE]);
    while !remainders[1].is_zero() {
        if let Some(matrix) = small_steps(&remainders) {
            let apply = |[a, b]: &[IBig; 2]| matrix.map(|(u, v)| a * u + b * v);
            (remainders, cofactors) = (apply(&remainders), apply(&cofactors));
            continue;
        }
        let ([a, b], [s, t]) = (remainders, cofactors);
        let (quotient, rest) = a.div_rem(&b);
        if quotient.bit_len() > evidence {
            return Some(RBig::from_parts_signed(b, t));
        }
        let next = s - quotient * &t;
        (remainders, cofactors) = ([b, rest], [t, next]);
    }
    None
}

/// Lehmer's method: the rows of the matrix of those next steps of Euclid's algorithm that the
/// leading bits decide. It stops before a quotient that could be evidence.
fn small_steps([a, b]: &[IBig; 2]) -> Option<[(i64, i64); 2]> {
    let dropped = a.bit_len().saturating_sub(120);
    let (mut x, mut y) = (i128::try_from(a >> dropped).ok()?, i128::try_from(b >> dropped).ok()?);
    let (mut first, mut second) = ((1i128, 0i128), (0i128, 1i128));
    while y + second.0 > 0 && y + second.1 > 0 {
        let quotient = (x + first.0) / (y + second.0);
        if quotient >> EVIDENCE_BITS != 0 || quotient != (x + first.1) / (y + second.1) {
            break;
        }
        let next = (first.0 - quotient * second.0, first.1 - quotient * second.1);
        if next.1.abs() >> 62 != 0 {
            break;
        }
        (x, y, first, second) = (y, x - quotient * y, second, next);
    }
    (first.1 != 0).then(|| [first, second].map(|(u, v)| (u as i64, v as i64)))
}

#[test]
fn fractions_of_any_length_are_found_and_other_residues_are_not() {
    let mut random = super::Random::new(1);
    let mut long = |words| (0..words).fold(IBig::ONE, |n, _| (n << 64) + random.below(u64::MAX));
    for (above, below) in [(0, 0), (1, 0), (0, 3), (40, 37)] {
        let denominator = long(below);
        let expected = [1, -1, 0, 3].map(|c| RBig::from_parts_signed(long(above) * c, &denominator * (c + 2)));
        let mut residues = Residues::new();
        let found = super::modular::primes().take(2 * (above + below) + 2).find_map(|k| {
            residues.join(&k, &expected.each_ref().map(|c| k.fraction(c).unwrap())).unwrap();
            residues.fractions(&Control::new()).unwrap()
        });
        assert_eq!(found.unwrap(), expected);
        assert_eq!(reconstruct(&(long(200) % &residues.modulus), &residues.modulus), None);
    }
}
