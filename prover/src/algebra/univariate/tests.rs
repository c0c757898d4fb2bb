//! Each fast routine against a naive one, at lengths on both sides of its thresholds.

use super::*;
use crate::algebra::Random;
use crate::algebra::modular::primes;
use crate::algebra::product::integers;
use crate::algebra::tests::{LARGEST_PRIME, fields, monic, poly, univariate};

/// A field that calls every length long, so that short polynomials go through all the recursion.
#[derive(Clone, Debug, PartialEq)]
struct Eager(PrimeField);

impl Field for Eager {
    type Element = u64;

    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    fn degree(&self) -> usize {
        1
    }

    fn integer(&self, n: i64) -> u64 {
        self.0.integer(n)
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }

    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(a, b)
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        self.0.inverse(a)
    }

    fn pseudo_division(&self, a: &mut [u64], divisor: &[u64]) -> Option<u64> {
        self.0.pseudo_division(a, divisor)
    }

    fn fast_length(&self) -> usize {
        2
    }
}

fn words<F: Field<Element = u64>>(k: &F, degree: u64, random: &mut Random) -> Univariate<F> {
    let p = k.characteristic();
    Univariate((0..=degree).map(|i| if i < degree { random.below(p) } else { 1 + random.below(p - 1) }).collect())
}

/// A polynomial that is not monic, and has denominators in characteristic 0.
fn general(k: &Tower, degree: usize, random: &mut Random) -> Univariate<Tower> {
    let mut element = || std::iter::repeat_with(|| random.element(k)).find(|c| !k.is_zero(c)).unwrap();
    Univariate((0..=degree).map(|i| k.div(&element(), &k.integer([1, 5, 7][i % 3])).unwrap()).collect())
}

fn naive_div_rem<F: Field>(k: &F, a: &Univariate<F>, b: &Univariate<F>) -> (Univariate<F>, Univariate<F>) {
    let (mut quotient, mut rest) = (vec![k.zero(); a.0.len()], a.clone());
    while rest.0.len() >= b.0.len() {
        let shift = rest.0.len() - b.0.len();
        quotient[shift] = k.div(rest.0.last().unwrap(), b.0.last().unwrap()).unwrap();
        rest.0[shift..].iter_mut().zip(&b.0).for_each(|(c, d)| *c = k.sub(c, &k.mul(&quotient[shift], d)));
        rest.trim(k);
    }
    (Univariate::new(k, quotient), rest)
}

fn naive_gcd<F: Field>(k: &F, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
    if b.is_zero() { a.monic(k).unwrap() } else { naive_gcd(k, &b.monic(k).unwrap(), &naive_div_rem(k, a, b).1) }
}

fn sylvester<F: Field>(k: &F, a: &Univariate<F>, b: &Univariate<F>) -> F::Element {
    let size = a.0.len() + b.0.len() - 2;
    let shifts = |f: &Univariate<F>| {
        let row =
            |i| Vec::from_iter((0..size).map(|j| f.0.iter().rev().nth(j.wrapping_sub(i)).cloned().unwrap_or(k.zero())));
        Vec::from_iter((0..size + 1 - f.0.len()).map(row))
    };
    let (mut rows, mut determinant) = ([shifts(a), shifts(b)].concat(), k.one());
    for j in 0..size {
        let Some(i) = rows.iter().position(|row| !k.is_zero(&row[j])) else { return k.zero() };
        let pivot = rows.remove(i);
        determinant = k.mul(&determinant, &if i % 2 == 0 { pivot[j].clone() } else { k.neg(&pivot[j]) });
        let inverse = k.neg(&k.inverse(&pivot[j]).unwrap());
        for row in &mut rows {
            let factor = k.mul(&row[j], &inverse);
            row.iter_mut().zip(&pivot).for_each(|(c, d)| k.add_product(c, &factor, d));
        }
    }
    determinant
}

fn check_euclid<F: Field>(k: &F, a: &Univariate<F>, b: &Univariate<F>) {
    let (quotient, rest) = naive_div_rem(k, a, b);
    assert_eq!(a.div_rem(k, b).unwrap(), (quotient, rest.clone()), "{k:?}");
    assert_eq!(Modulus::new(k, &b.monic(k).unwrap()).reduce(k, a.clone()), rest);
    let (gcd, cofactor) = a.half_gcdex(k, b).unwrap();
    assert_eq!(gcd, naive_gcd(k, a, b), "{k:?}");
    assert_eq!(a.gcd(k, b).unwrap(), gcd);
    assert!(naive_div_rem(k, &cofactor.mul(k, a).sub(k, &gcd), b).1.is_zero(), "{k:?}");
}

#[test]
fn long_products_have_the_right_values() {
    let mut random = Random::new(1);
    for k in &[2, 32003, (1 << 31) - 1, LARGEST_PRIME].map(PrimeField::new) {
        for (m, n) in [(511, 512), (512, 512), (700, 1400), (200, 2900), (100, 33_000)] {
            let (a, b) = (words(k, m, &mut random), words(k, n, &mut random));
            let expected = crate::algebra::field::schoolbook(k, &a.0, &b.0, (m + n + 1) as usize);
            assert_eq!(a.mul(k, &b).0, expected, "{k:?} {m} {n}");
        }
        let a = Univariate(vec![k.integer(-1); 30_000]);
        assert_eq!(a.mul(k, &a).0, Vec::from_iter((1..60_000).map(|i| k.integer(i.min(60_000 - i)))));
    }
}

#[test]
fn integer_products_agree_with_the_schoolbook() {
    let mut random = Random::new(2);
    for (length, words) in [(3, 0), (40, 0), (700, 0), (40, 1), (30, 5), (60, 400)] {
        let mut integer = |i| match random.below(5) {
            0 => IBig::ZERO,
            1 => IBig::NEG_ONE << (64 * words),
            _ => (0..words).fold(IBig::from(i % 5 - 2), |n, _| (n << 64) + random.below(u64::MAX)),
        };
        let [a, b] = [length, length + 7].map(|length| Vec::from_iter((0..length).map(&mut integer)));
        let mut expected = vec![IBig::ZERO; a.len() + b.len()];
        for (i, c) in a.iter().enumerate() {
            expected[i..].iter_mut().zip(&b).for_each(|(sum, d)| *sum += c * d);
        }
        for length in [a.len(), expected.len()] {
            assert!(integers::convolve(&a, &b, length) == expected[..length], "{length} {words}");
        }
    }
}

#[test]
fn the_half_gcd_agrees_with_plain_steps() {
    let mut random = Random::new(3);
    // Over a tiny field, the degrees often drop by more than one.
    for k in &[2, 3, (1 << 31) - 1, (1 << 62) - 57].map(|p| Eager(PrimeField::new(p))) {
        for round in 0..40 {
            let [a, b, common] = [40, 40, 1 + round % 2 * 20].map(|bound| words(k, random.below(bound), &mut random));
            let (a, b) = (a.mul(k, &common), b.mul(k, &common));
            check_euclid(k, &a, &b);
            assert_eq!(a.resultant(k, &b).unwrap(), sylvester(k, &a, &b));
        }
    }
    for k in &[2, LARGEST_PRIME].map(PrimeField::new) {
        let [a, b, common] = [700, 300, 350].map(|degree| words(k, degree, &mut random));
        check_euclid(k, &a.mul(k, &common), &b.mul(k, &common));
    }
}

#[test]
fn every_field_divides_and_takes_resultants() {
    let mut random = Random::new(4);
    for k in &fields() {
        let long = if k.characteristic() > 0 { [40, 25, 30] } else { [12, 3, 8] };
        for degrees in [[2, 3, 0], [4, 2, 2], [5, 3, 0], long] {
            let [a, b, common] = degrees.map(|degree| general(k, degree, &mut random));
            check_euclid(k, &a.mul(k, &common), &b.mul(k, &common));
            if degrees != long {
                assert_eq!(a.resultant(k, &b).unwrap(), sylvester(k, &a, &b), "{}", k.name());
            }
        }
    }
}

#[test]
fn packed_results_are_right_or_declined() {
    let (k, mut random) = (&Tower::Rationals, Random::new(7));
    let mut answered = [0, 0];
    for round in 0..60 {
        let [quotient, b, rest] = [9, 8, 7].map(|degree| general(k, degree, &mut random));
        let b = if round % 3 == 0 { monic(k, 8, &mut random).scale(k, &k.integer(-6)) } else { b };
        let product = quotient.mul(k, &b);
        let a = [product.clone(), product.add(k, &rest), general(k, 17, &mut random)][round / 20].clone();
        let mut slots = a.0.clone();
        if packed::divide(&mut slots, &b.0).is_some() {
            let quotient = Univariate::new(k, slots.split_off(8));
            assert_eq!((quotient, Univariate::new(k, slots)), naive_div_rem(k, &a, &b));
            answered[0] += 1;
        }
        let other = rest.mul(k, &b);
        if let Some(gcd) = packed::gcd([&a, &other]) {
            assert_eq!(gcd, naive_gcd(k, &a, &other));
            answered[1] += 1;
        }
    }
    assert!((20..60).contains(&answered[0]) && answered[1] >= 50, "{answered:?}");
}

#[test]
fn an_unlucky_prime_changes_no_result() {
    let k = &Tower::Rationals;
    let p = primes().next().unwrap().characteristic() as i64;
    let (a, b) = (univariate(k, &[1, 0, 0, 0, 1]), univariate(k, &[1 + p, 0, 0, 0, 1]));
    check_euclid(k, &a, &b);
    assert_eq!(a.resultant(k, &b).unwrap(), k.pow(&k.integer(p), 4));
    let common = univariate(k, &[1, p]);
    assert_eq!(a.mul(k, &common).gcd(k, &b.mul(k, &common)), common.monic(k));
}

#[test]
fn taylor_shifts_agree_with_horner() {
    let mut random = Random::new(5);
    for k in &fields() {
        for degree in [0, 1, 7, 37] {
            let f = general(k, degree, &mut random);
            for c in [k.one(), k.integer(-1), general(k, 1, &mut random).0.remove(1)] {
                let linear = Univariate(vec![c.clone(), k.one()]);
                let horner = |sum: Univariate<_>, a: &Number| sum.mul(k, &linear).add(k, &Univariate(vec![a.clone()]));
                assert_eq!(
                    f.taylor_shift(k, &c, &Control::new()).unwrap(),
                    f.0.iter().rev().fold(Univariate::zero(), horner),
                    "{}",
                    k.name()
                );
            }
        }
        let (f, point) = (poly(k, 3, 4, 6, &mut random), [random.element(k), k.zero(), k.integer(-1)]);
        let moved = |f: Poly<_>, (i, c): (usize, &Number)| {
            f.substitute(k, i, &Poly::variable(k, i).add(k, &Poly::constant(k, c.clone())))
        };
        assert_eq!(f.translate(k, &point, &Control::new()).unwrap(), point.iter().enumerate().fold(f, moved));
    }
    let k = &Tower::Rationals;
    let (f, c) = (monic(k, 520, &mut random), k.integer(-2));
    assert_eq!(
        f.taylor_shift(k, &c, &Control::new()).unwrap().evaluate(k, &k.integer(5)),
        f.evaluate(k, &k.integer(3))
    );
}

#[test]
fn interpolation_undoes_evaluation() {
    let (k, mut random) = (&Eager(PrimeField::new(32003)), Random::new(6));
    for count in [1, 2, 7, 50] {
        let (f, points) = (words(k, count - 1, &mut random), Vec::from_iter((0..count + 9).map(|i| i * i)));
        let values = f.evaluate_many(k, &points);
        assert_eq!(values, Vec::from_iter(points.iter().map(|point| f.evaluate(k, point))));
        assert_eq!(Interpolation::new(k, &points).unwrap().through(k, &values), f);
    }
    assert!(Interpolation::new(k, &[1, 2, 1]).is_err());
}
