//! Local SAGBI bases against linear algebra.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::luroth::{exponent, order, reparametrize};
use super::reduction::{complete, orders};
use crate::Control;
use crate::algebra::{Field, Monomial, Poly, Series, Tower};

/// The orders below `bound` in the ring that the series generate, from an echelon form.
fn values_below(k: &Tower, series: &[Poly<Tower>], bound: u64) -> Vec<u64> {
    let (mut rows, mut pending) = (BTreeMap::<u64, Poly<Tower>>::new(), vec![Poly::one(k)]);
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

fn sum_of_powers(k: &Tower, exponents: &[u32]) -> Poly<Tower> {
    Poly::new(k, exponents.iter().map(|&e| (Monomial::power(0, e), k.one())))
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
        let series: Vec<_> = given.iter().map(Series::from_poly).collect();
        let semigroup = orders(&complete(&k, &series, &control).unwrap(), &control).unwrap();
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
}
