//! Standard bases and colengths, against linear algebra and Gröbner bases.

use super::staircase::Staircase;
use super::*;
use crate::Control;
use crate::algebra::tests::{fields, poly};
use crate::algebra::{Field, Monomial, Poly, Random, Tower};
use crate::ideal::{Basis, Order};

/// All monomials of weight less than `precision`.
fn monomials_below(weights: &[u64], precision: u64) -> Vec<Monomial> {
    let multiples = |monomials: Vec<Monomial>, v| {
        let powers = monomials.iter().flat_map(|m| (0..precision as u32).map(move |e| m.with_exponent(v, e)));
        powers.filter(|m| m.weight(weights) < precision).collect()
    };
    (0..weights.len()).fold(vec![Monomial::one()], multiples)
}

/// The leading monomials of the ideal below a precision, by Gaussian elimination on all multiples.
fn leading_monomials(k: &Tower, grading: &Grading, ideal: &[Poly<Tower>], precision: u64) -> Vec<Monomial> {
    let mut pivots = Vec::<Line<Tower>>::new();
    for m in monomials_below(&grading.weights, precision) {
        for f in ideal {
            let mut row = Line::new(k, grading, &f.mul_term(k, &m, &k.one()), precision).unwrap();
            while let Some(pivot) = pivots.iter().find(|pivot| !row.0.is_empty() && pivot.lead() == row.lead()) {
                row = Line::new(k, grading, &row.to_poly(k).sub(k, &pivot.to_poly(k)), precision).unwrap();
            }
            pivots.extend((!row.0.is_empty()).then_some(row));
        }
    }
    let mut leads: Vec<_> = pivots.iter().map(|pivot| pivot.lead().monomial.clone()).collect();
    leads.sort();
    leads
}

fn random_ideal(k: &Tower, generators: usize, random: &mut Random) -> Vec<Poly<Tower>> {
    (0..generators).map(|_| poly(k, 3, 2, 4, random).filter(|m| !m.is_one())).collect()
}

#[test]
fn a_standard_basis_has_the_leading_monomials_of_the_ideal() {
    let (mut random, control) = (Random::new(1), &Control::new());
    for k in &fields()[..5] {
        for (weights, x, precision) in [([1, 1, 1], 0, 7), ([2, 3, 1], 1, 11), ([3, 2, 2], 2, 14)] {
            let (grading, ideal) = (Grading::new(weights.to_vec(), x), random_ideal(k, 3, &mut random));
            let basis = StandardBasis::new(k, grading.clone(), &ideal, precision, control).unwrap().complete().unwrap();
            let mut covered = monomials_below(&weights, precision);
            covered.retain(|m| basis.leads().iter().any(|lead| lead.divides(m)));
            covered.sort();
            assert_eq!(covered, leading_monomials(k, &grading, &ideal, precision));
        }
    }
}

#[test]
fn a_staircase_is_measured_as_it_is_listed() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let mut exponent = || random.below(6) as u32;
        let mut corners: Vec<_> = (0..3).map(|v| Monomial::power(v, 1 + exponent())).collect();
        corners.extend((0..3).map(|_| Monomial::new([exponent(), exponent(), 1 + exponent()])));
        let listed = staircase(&Grading::standard(4, 3), &Vec::from_iter(&corners), EXACT, 1000).unwrap();
        let measured = Staircase::under(&corners, 3).unwrap();
        assert_eq!(measured.size, listed.len() as u64);
        assert_eq!(measured.height, listed.iter().map(|m| m.degree() + 1).max().unwrap());
        assert!(Staircase::under(&corners[1..], 3).is_none());
    }
}

#[test]
fn the_colength_is_the_global_one_when_the_origin_is_the_only_zero() {
    let (mut random, control) = (Random::new(3), &Control::new());
    for k in &fields() {
        let mut ideal = random_ideal(k, 2, &mut random);
        ideal.extend((0..3).map(|v| Poly::monomial(k, Monomial::power(v, 3 + v as u32))));
        let global = Basis::new(k, &Order::degrevlex(3), &ideal, control).unwrap();
        let leads: Vec<_> = global.leading_monomials().collect();
        let expected = staircase(&Grading::standard(4, 3), &leads, EXACT, 1000).unwrap().len() as u64;
        assert_eq!(colength(k, 3, &ideal, control).unwrap(), Some(expected));
        assert_eq!(
            section(k, &Grading::standard(4, 3), &ideal, control, |_| crate::Result::Ok(())).unwrap().0.size,
            expected
        );
    }
}

#[test]
fn the_colength_sees_only_the_origin() {
    let (k, control) = (&Tower::Rationals, &Control::new());
    let colength_of = |texts: &[&str]| {
        let ideal: Vec<_> = texts.iter().map(|text| crate::input::polynomial(text, k, &["x", "y"]).unwrap()).collect();
        colength(k, 2, &ideal, control).unwrap()
    };
    assert_eq!(colength_of(&["(y^2 - x^3)*(1 - x)", "y*(1 - x)"]), Some(3));
    assert_eq!(colength_of(&["y - x^2", "y - x^2 - x^90"]), Some(90));
    assert_eq!(colength_of(&["(y - x^2)*x", "(y - x^2)*y"]), None);
    assert_eq!(colength_of(&["1 + x", "y"]), Some(0));
}
