//! Intersection numbers, pencils, initial ideals and traces, on unions of parametrized branches.

use super::colength::colength;
use super::matrix_method::FreeModule;
use super::{Extended, InitialIdeal, omega, trace};
use crate::algebra::tests::{extension, poly};
use crate::algebra::{Field, Monomial, Poly, Random, Tower, Univariate, factor};
use crate::{Control, Curve, ideal};

/// A space curve, and the series in the fourth variable that parametrize each branch.
struct Union {
    curve: Curve,
    branches: Vec<[Poly<Tower>; 3]>,
}

/// Up to three branches, smooth or cuspidal, in several fields. Their z differ at x^3 or before.
fn unions() -> impl Iterator<Item = (Union, Random)> {
    let prime_fields = [0, 2, 3, 32003].map(Tower::of_characteristic);
    let fields = prime_fields.into_iter().chain([extension(2, &[1, 1, 1])]);
    fields.cycle().zip(0..15).map(|(k, seed)| {
        let (k, mut random) = (&k, Random::new(seed));
        let power = |variable, exponent| Poly::monomial(k, Monomial::power(variable, exponent));
        let (mut generators, mut branches) = (vec![Poly::one(k)], Vec::new());
        for i in 0..=(seed % 3) as u32 {
            let (a, b) = [(1, 1), (1, 2), (2, 3), (3, 2)][random.below(4) as usize];
            let surface = poly(k, 2, 1, 1, &mut random).mul(k, &power(0, 4)).add(k, &power(0, i + 1));
            let [x, y] = [a, b].map(|order| power(3, order));
            branches.push([x.clone(), y.clone(), surface.substitute(k, 0, &x).substitute(k, 1, &y)]);
            let prime = [power(1, a).sub(k, &power(0, b)), power(2, 1).sub(k, &surface)];
            generators = ideal::intersect(k, 3, &generators, &prime, &Control::new()).unwrap();
        }
        let blank: Curve = "x + y + z".parse().unwrap();
        let curve = Curve { field_text: k.name(), field: k.clone(), generators, ..blank };
        (Union { curve, branches }, random)
    })
}

impl Union {
    /// `f` on each branch.
    fn restrictions(&self, f: &Poly<Tower>) -> Vec<Univariate<Tower>> {
        let k = &self.curve.field;
        let restrict = |branch: &[_; 3]| (0..3).fold(f.clone(), |f, i| f.substitute(k, i, &branch[i]));
        self.branches.iter().map(|branch| restrict(branch).to_univariate(k, 3)).collect()
    }

    fn order(&self, series: &Univariate<Tower>) -> Option<usize> {
        series.coefficients().iter().position(|c| !self.curve.field.is_zero(c))
    }

    fn module(&self) -> FreeModule {
        let (curve, control) = (&self.curve, &Control::new());
        FreeModule::of_curve(&curve.field, &curve.generators, &omega(curve, control).unwrap(), control).unwrap()
    }
}

#[test]
fn an_intersection_number_is_the_sum_of_the_orders() {
    let control = &Control::new();
    for (union, mut random) in unions() {
        let Curve { field: k, generators, .. } = &union.curve;
        let on_first_branch = union.curve.polynomial("z - x").unwrap().1;
        for f in [poly(k, 3, 2, 3, &mut random), on_first_branch, generators[0].clone()] {
            let sum: Option<usize> = union.restrictions(&f).iter().map(|series| union.order(series)).sum();
            let expected = sum.map_or(Extended::Infinite, |sum| Extended::Finite(sum as u64));
            assert_eq!(colength(k, 3, generators, &f, control).unwrap(), expected, "{f:?}");
            assert_eq!(union.module().number(&f, control).unwrap(), expected, "{f:?}");
        }
    }
}

#[test]
fn a_pencil_has_the_special_values_of_the_branches() {
    for (union, mut random) in unions() {
        let k = &union.curve.field;
        // A power of x that no other term can cancel keeps the orders finite.
        let far = Poly::monomial(k, Monomial::power(0, 12));
        let [f, g] = [(); 2].map(|()| poly(k, 3, 1, 2, &mut random).add(k, &far));
        let (mut order, mut product) = (0, Univariate::one(k));
        for (f, g) in union.restrictions(&f).iter().zip(union.restrictions(&g)) {
            let least = union.order(f).min(union.order(&g)).unwrap();
            let linear = vec![f.coefficients()[least].clone(), k.neg(&g.coefficients()[least])];
            order += least as u64;
            product = product.mul(k, &Univariate::new(k, linear));
        }
        let term = union.module().pencil([&f, &g], 0, &Control::new()).unwrap();
        let factors = |f| Vec::from_iter(factor(k, f, &Control::new()).unwrap().into_iter().map(|f| f.0));
        assert_eq!((term.order, factors(&term.coefficient)), (order, factors(&product)));
    }
}

#[test]
fn an_initial_ideal_has_no_monomial_exactly_along_a_branch() {
    let control = &Control::new();
    for (union, mut random) in unions() {
        let Curve { field: k, generators, .. } = &union.curve;
        let orders = |branch: &[Poly<Tower>; 3]| branch.each_ref().map(|x| x.order(&[1; 4]).unwrap());
        let tropisms: Vec<_> = union.branches.iter().map(orders).collect();
        for weights in [tropisms[0], [1, 1 + random.below(2), 1 + random.below(3)]] {
            let initial = InitialIdeal::new(k, generators, &weights, control).unwrap();
            assert_eq!(initial.monomial(control).unwrap().is_none(), tropisms.contains(&weights));
        }
    }
}

#[test]
fn the_trace_finds_a_prime_exactly_for_one_branch() {
    for (union, _) in unions() {
        let found = trace(&union.curve, &Control::new()).unwrap();
        assert_eq!(found.is_irreducible(), union.branches.len() == 1, "{found}");
    }
}
