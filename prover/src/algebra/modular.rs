//! Computing in characteristic 0 through images modulo large primes.
//!
//! The image of a number field is its tower with the moduli reduced. That ring is a product of
//! large fields, and a computation almost never meets one of its zero divisors. Results are joined
//! by the Chinese remainder theorem until every coefficient is plainly a fraction. They are very
//! likely, not proved: the caller, or the checker, verifies them.

use dashu::base::{BitTest, DivRem};
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::{Field, Number, Poly, PrimeField, Tower, Univariate, is_prime};
use crate::{Control, Error, Result};

type Polynomial = Poly<Tower>;

/// The primes descend from here, far from any that a person would write.
const FIRST_CANDIDATE: u64 = 0x3c6e_f372_fe94_f82b;

/// A residue is taken for a fraction if it is this many bits closer to it than chance would have.
const EVIDENCE_BITS: usize = 28;

/// Large primes, always the same ones in the same order.
pub fn primes() -> impl Iterator<Item = PrimeField> {
    (0..FIRST_CANDIDATE).rev().filter(|&p| is_prime(p)).map(PrimeField::new)
}

/// The images of a field and of polynomials over it, for each prime that divides no denominator.
pub fn images<'a>(k: &'a Tower, polynomials: &'a [Polynomial]) -> impl Iterator<Item = (Tower, Vec<Polynomial>)> + 'a {
    primes().filter_map(move |prime| {
        let field = reduce_field(k, prime)?;
        let image = |f: &Polynomial| f.map_coefficients(&field, |c| reduce(&field, c));
        let images = polynomials.iter().map(image).collect::<Option<_>>()?;
        Some((field, images))
    })
}

/// The image of a field of characteristic 0; `None` if the prime divides a denominator of a modulus.
pub fn reduce_field(k: &Tower, prime: PrimeField) -> Option<Tower> {
    let Some(top) = k.extension() else { return Some(Tower::Prime(prime)) };
    let base = reduce_field(&top.base, prime)?;
    base.extend(&top.name, &reduce_all(&base, top.modulus.coefficients())?).ok()
}

fn reduce_all(image: &Tower, numbers: &[Number]) -> Option<Univariate<Tower>> {
    Some(Univariate::new(image, numbers.iter().map(|c| reduce(image, c)).collect::<Option<_>>()?))
}

/// The image of a number in that of its field; `None` if the prime divides a denominator.
pub fn reduce(image: &Tower, a: &Number) -> Option<Number> {
    match image {
        Tower::Prime(prime) => prime.fraction(a.rational()?).map(Number::Residue),
        _ => Some(image.algebraic(&reduce_all(&image.extension()?.base, a.coordinates())?)),
    }
}

/// Appends the coordinates of `a` over the prime field.
fn flatten(k: &Tower, a: &Number, residues: &mut Vec<u64>) {
    let end = residues.len() + k.degree();
    match k.extension() {
        Some(top) => a.coordinates().iter().for_each(|c| flatten(&top.base, c, residues)),
        None => residues.extend(a.residue()),
    }
    residues.resize(end, 0);
}

/// The number with these coordinates over Q.
fn assemble(k: &Tower, fractions: &[RBig]) -> Number {
    let Some(top) = k.extension() else { return Number::Rational(fractions[0].clone()) };
    let coordinates = fractions.chunks(top.base.degree()).map(|c| assemble(&top.base, c));
    k.algebraic(&Univariate::new(&top.base, coordinates.collect()))
}

/// What `compute` gives for the inputs: some discrete data, and polynomials.
///
/// It is only ever run in positive characteristic, and must commute with almost every reduction.
pub fn lift<T: PartialEq>(
    k: &Tower,
    inputs: &[Polynomial],
    control: &Control,
    compute: impl Fn(&Tower, &[Polynomial]) -> Result<(T, Vec<Polynomial>)>,
) -> Result<(T, Vec<Polynomial>)> {
    if k.characteristic() > 0 {
        return compute(k, inputs);
    }
    let (mut shape, mut residues) = (None, Residues::new());
    for (field, inputs) in images(k, inputs) {
        control.check()?;
        let (data, outputs) = compute(&field, &inputs)?;
        let supports: Vec<Vec<_>> = outputs.iter().map(|f| f.monomials().cloned().collect()).collect();
        let found = (data, supports);
        if shape.as_ref() != Some(&found) {
            // This prime or those before it were unlucky.
            residues = Residues::new();
        }
        let mut values = Vec::new();
        outputs.iter().flat_map(|f| f.terms()).for_each(|(_, c)| flatten(&field, c, &mut values));
        residues.join(&PrimeField::new(field.characteristic()), &values)?;
        if let Some(fractions) = residues.fractions(control)? {
            let mut numbers = fractions.chunks(k.degree()).map(|c| assemble(k, c));
            let polynomial = |support: Vec<_>| Polynomial::new(k, support.into_iter().zip(&mut numbers));
            return Ok((found.0, found.1.into_iter().map(polynomial).collect()));
        }
        shape = Some(found);
    }
    Err(Error::internal("the primes ran out"))
}

/// Numbers known modulo a product of primes.
struct Residues {
    modulus: IBig,
    values: Vec<IBig>,
    /// The value that was last seen to be no fraction yet.
    hardest: usize,
}

impl Residues {
    fn new() -> Self {
        Self { modulus: IBig::ONE, values: Vec::new(), hardest: 0 }
    }

    fn join(&mut self, k: &PrimeField, residues: &[u64]) -> Result<()> {
        let inverse = k.inverse(&k.residue(&self.modulus))?;
        self.values.resize(residues.len(), IBig::ZERO);
        for (value, residue) in self.values.iter_mut().zip(residues) {
            *value += &self.modulus * k.mul(&k.sub(residue, &k.residue(value)), &inverse);
        }
        self.modulus *= k.characteristic();
        Ok(())
    }

    fn fractions(&mut self, control: &Control) -> Result<Option<Vec<RBig>>> {
        let (start, mut fractions) = (self.hardest, Vec::new());
        for i in (start..self.values.len()).chain(0..start) {
            control.check()?;
            let Some(fraction) = reconstruct(&self.values[i], &self.modulus) else {
                self.hardest = i;
                return Ok(None);
            };
            fractions.push(fraction);
        }
        fractions.rotate_right(start);
        Ok(Some(fractions))
    }
}

/// Rational reconstruction by a large quotient in Euclid's algorithm, after Monagan.
pub fn reconstruct(residue: &IBig, modulus: &IBig) -> Option<RBig> {
    if residue.is_zero() {
        return Some(RBig::ZERO);
    }
    let (mut a, mut b) = ((modulus.clone(), IBig::ZERO), (residue.clone(), IBig::ONE));
    while !b.0.is_zero() {
        let (quotient, rest) = a.0.div_rem(&b.0);
        if quotient.bit_len() > EVIDENCE_BITS {
            return Some(RBig::from_parts_signed(b.0, b.1));
        }
        let next = (rest, a.1 - quotient * &b.1);
        (a, b) = (b, next);
    }
    None
}
