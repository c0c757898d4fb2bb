//! Semigroups against plain enumeration.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::AperySet;
use crate::algebra::Monomial;
use crate::{Control, ErrorKind};

/// Every monomial of weight `n` in the variables from `first` on.
fn monomials_of_weight(weights: &[u64], first: usize, n: u64) -> Vec<Monomial> {
    let Some(weight) = weights.get(first) else {
        return if n == 0 { vec![Monomial::one()] } else { Vec::new() };
    };
    let with_exponent = |e: u64| {
        let rest = monomials_of_weight(weights, first + 1, n - e * weight);
        rest.into_iter().map(move |monomial| monomial.with_exponent(first, e as u32))
    };
    (0..=n / weight).flat_map(with_exponent).collect()
}

/// The monomials that are congruent to `start` modulo the relations.
fn class_of(start: &Monomial, relations: &[(Monomial, Monomial)]) -> BTreeSet<Monomial> {
    let (mut class, mut frontier) = (BTreeSet::new(), vec![start.clone()]);
    while let Some(monomial) = frontier.pop() {
        if class.insert(monomial.clone()) {
            let moves = relations.iter().flat_map(|(a, b)| [(a, b), (b, a)]);
            let moves = moves.filter(|(from, _)| from.divides(&monomial));
            frontier.extend(moves.map(|(from, to)| monomial.div(from).mul(to)));
        }
    }
    class
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_apery_set_agrees_with_enumeration(weights in prop::collection::vec(3..13u64, 1..5)) {
        let apery = AperySet::new(&weights, &Control::new()).unwrap();
        let relations = apery.relations(&Control::new()).unwrap();
        let (gcd, mut gaps) = (apery.gcd(), Vec::new());
        for n in 0..=(apery.conductor() * gcd + 24) {
            let monomials: BTreeSet<_> = monomials_of_weight(&weights, 0, n).into_iter().collect();
            let value = |c: Vec<u64>| c.iter().zip(&weights).map(|(e, w)| e * w).sum::<u64>();
            prop_assert_eq!(apery.factorization(n).map(value), monomials.first().map(|_| n));
            let minimal = n > 0 && !monomials.is_empty() && monomials.iter().all(|m| m.degree() == 1);
            prop_assert_eq!(apery.generators().contains(&n), minimal);
            match monomials.first() {
                Some(first) => prop_assert_eq!(&class_of(first, &relations), &monomials),
                None if n % gcd == 0 => gaps.push(n / gcd),
                None => {}
            }
        }
        prop_assert_eq!(apery.genus(), gaps.len() as u64);
        prop_assert_eq!(apery.conductor(), gaps.last().map_or(0, |gap| gap + 1));
        for i in 0..relations.len() {
            let mut others = relations.clone();
            let (a, b) = others.remove(i);
            prop_assert!(!class_of(&a, &others).contains(&b), "a relation follows from the others");
        }
    }
}

#[test]
fn the_largest_weights_do_not_overflow() {
    let large = u64::from(u32::MAX);
    let apery = AperySet::new(&[1024, large], &Control::new()).unwrap();
    assert_eq!(apery.conductor(), 1023 * (large - 1));
    let relation = (Monomial::power(1, 1024), Monomial::power(0, u32::MAX));
    assert_eq!(apery.relations(&Control::new()).unwrap(), [relation]);
    assert!(apery.factorization(u64::MAX).is_some());
}

#[test]
fn weights_are_refused_for_the_right_reason() {
    let cases: [(&[u64], _, _); 5] = [
        (&[], ErrorKind::Input, "at least one"),
        (&[3, 0], ErrorKind::Input, "positive"),
        (&[2, 1 << 32], ErrorKind::Limit, "4294967295"),
        (&[1_000_001, 1_000_002], ErrorKind::Limit, "1000000"),
        (&[7; 1001], ErrorKind::Limit, "1001 generators"),
    ];
    for (weights, kind, reason) in cases {
        let error = AperySet::new(weights, &Control::new()).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.to_string().contains(reason), "{error}");
    }
}
