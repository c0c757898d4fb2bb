//! Semigroups against plain enumeration, and local SAGBI bases against linear algebra.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::AperySet;
use super::luroth::reparametrize;
use super::reduction::{Series, complete, exponent, order, orders};
use crate::algebra::{Field, Monomial, Tower};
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

/// The orders below `bound` in the ring that the series generate, from an echelon form.
fn values_below(k: &Tower, series: &[Series], bound: u64) -> Vec<u64> {
    let (mut rows, mut pending) = (BTreeMap::<u64, Series>::new(), vec![Series::one(k)]);
    while let Some(element) = pending.pop() {
        let mut rest = element.filter(|m| exponent(m) < bound);
        while let Some(row) = order(&rest).and_then(|n| rows.get(&n)) {
            rest = rest.sub(k, &row.scale(k, &k.div(&rest.terms()[0].1, &row.terms()[0].1).unwrap()));
        }
        if let Some(n) = order(&rest) {
            pending.extend(series.iter().map(|factor| element.mul(k, factor)));
            rows.insert(n, rest);
        }
    }
    rows.into_keys().collect()
}

fn sum_of_powers(k: &Tower, exponents: &[u32]) -> Series {
    Series::new(k, exponents.iter().map(|&e| (Monomial::power(0, e), k.one())))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_sagbi_basis_has_the_orders_of_its_ring(
        p in prop::sample::select(&[0, 2, 3][..]),
        [a, b, c] in [2..5u32, 3..7, 7..10],
        third in any::<bool>(),
    ) {
        let (k, control) = (Tower::of_characteristic(p), Control::new());
        let exponents = [vec![2 * a, 2 * c], vec![2 * b, 2 * c, 2 * c + 1], vec![2 * c, 2 * c + 3]];
        let given: Vec<_> = exponents[..2 + usize::from(third)].iter().map(|e| sum_of_powers(&k, e)).collect();
        prop_assert!(reparametrize(&k, &given, &control).unwrap().is_none());
        let semigroup = orders(&complete(&k, &given, &control).unwrap(), &control).unwrap();
        let members = (0..semigroup.conductor() + 8).filter(|&n| semigroup.factorization(n).is_some());
        prop_assert_eq!(Vec::from_iter(members), values_below(&k, &given, semigroup.conductor() + 8));

        // After a substitution of order 2, the diagnosis gives back the same series.
        let inner = sum_of_powers(&k, &[2, a + 1]);
        let composed: Vec<_> = given.iter().map(|f| f.substitute(&k, 0, &inner)).collect();
        let found = reparametrize(&k, &composed, &control).unwrap().unwrap();
        prop_assert_eq!(order(&found.parameter), Some(2));
        let restored = found.coordinates.iter().map(|f| f.substitute(&k, 0, &found.parameter));
        prop_assert_eq!(Vec::from_iter(restored), composed);
    }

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
