//! Plans against the orders of functions on a parametrized branch, and the ways to halt.

use super::*;
use crate::algebra::{Monomial, Random, Tower, places};

const NAMES: [&str; 3] = ["x", "y", "z"];

fn read(k: &Tower, texts: &[&str], names: &[&str]) -> Vec<Poly<Tower>> {
    texts.iter().map(|text| crate::input::polynomial(text, k, names).unwrap()).collect()
}

fn on<T>(k: &Tower, variables: usize, generators: &[Poly<Tower>], compute: impl FnOnce(&Problem<Tower>) -> T) -> T {
    let control = &Control::new();
    let doubts = &Doubts::new(k, variables, generators, control);
    compute(&Problem { k, variables, generators, doubts, control })
}

/// The order in t of each coordinate and each new variable on a branch.
fn orders(k: &Tower, branch: &[&str], definitions: &[Poly<Tower>]) -> Vec<u64> {
    let t = branch.len() + definitions.len();
    let in_t = |f: &Poly<Tower>| f.map_monomials(k, |m| Monomial::power(t, m.exponent(0)));
    let mut values: Vec<_> = read(k, branch, &["t"]).iter().map(in_t).collect();
    for f in definitions {
        values.push(values.iter().enumerate().fold(f.clone(), |f, (v, value)| f.substitute(k, v, value)));
    }
    values.iter().map(|value| value.monomials().map(Monomial::degree).min().unwrap()).collect()
}

#[test]
fn the_weights_of_a_branch_are_its_orders() {
    let plane = "(y^2 - x^3)^2 - 4*x^5*y - x^7";
    let cases: [(&[&str], &[&str]); 4] = [
        (&[plane], &["t^4", "t^6 + t^7"]),
        (&["(y - x - x^2)^3 - x^10"], &["t^3", "t^3 + t^6 + t^10"]),
        (&[plane, "z - y^2 + x^3"], &["t^4", "t^6 + t^7", "2*t^13 + t^14"]),
        (&["(y - x)^2 - x*z", "x^3 - (y - x)*z", "z^2 - x^2*(y - x)"], &["t^3", "t^3 + t^4", "t^5"]),
    ];
    for k in &[0, 3, 5].map(Tower::of_characteristic) {
        for (ideal, branch) in cases {
            let ideal = read(k, ideal, &NAMES);
            let plan = on(k, branch.len(), &ideal, |problem| search(problem, true)).unwrap();
            assert_eq!(plan.shape.outcome, Outcome::Prim);
            assert_eq!(plan.shape.weights, orders(k, branch, plan.parts(branch.len())[0]));
        }
    }
}

/// The walk is the slow way for the plane, and shares no step with the key polynomials.
#[test]
fn key_polynomials_decide_as_the_walk_does() {
    let (mut random, mut verdicts) = (Random::new(1), [0, 0]);
    for k in [2, 3, 7].map(Tower::of_characteristic).iter().cycle().take(60) {
        let [c, i, j, e] = [3, 5, 2, 6].map(|bound| random.below(bound));
        let f = read(k, &[&format!("(y^2 - x^3)^2 + {c}*x^{}*y^{j} + x^{}*y", 5 + i, 5 + e)], &NAMES);
        let is_prim = |plan: Searched<Plan<Tower>>| plan.ok().map(|plan| plan.shape.outcome == Outcome::Prim);
        let by_keys = on(k, 2, &f, |problem| is_prim(search(problem, false)));
        assert_eq!(by_keys, on(k, 2, &f, |problem| is_prim(walk::search(problem, false))), "{f:?}");
        by_keys.into_iter().for_each(|prim| verdicts[usize::from(prim)] += 1);
    }
    assert!(verdicts.iter().all(|&count| count > 5), "{verdicts:?}");
}

#[test]
fn a_multiple_curve_halts_with_its_radical() {
    let k = &Tower::of_characteristic(7);
    let (square, cusp) = (read(k, &["(y^2 - x^3)^2"], &NAMES), read(k, &["x^3 - y^2", "y^2 - x^3"], &NAMES));
    let by_keys = on(k, 2, &square, |problem| search(problem, true).err());
    let by_polygons = on(k, 2, &square, |problem| {
        polygons(problem, Aim::Count, &|k, f, _| {
            let (part, times) = f.squarefree_decomposition_with(k, problem.control)?.remove(0);
            Ok(places(k, &part, "r", problem.control)?.into_iter().map(|place| (place, times)).collect())
        })
        .err()
    });
    for halt in [by_keys, by_polygons] {
        let Some(Halt::NotReduced(radical)) = halt else { panic!("{halt:?}") };
        assert!(radical.generators.len() == 1 && cusp.contains(&radical.generators[0]));
    }
}

#[test]
fn a_route_gives_what_a_search_does_for_another_prime() {
    let cases: [(&[&str], bool); 4] = [
        (&["(y^2 - 5*x^3)^2 - 7*x^5*y - x^7", "(z - 3*y - x^2)^2 - 11*x^3*y"], true),
        (&["(y - 3*x - 5*x^2 + x^3)^3 - x^11", "z^2 - 2*x*y - x^3"], true),
        (&["(y - 3*x - 5*x^2 + x^3)^3 - x^11", "z^2 - 2*x*y - x^3"], false),
        (&["x*y", "z*(z - 7*x + 2*y)"], true),
    ];
    let [first, second] = &[1_000_003, 998_244_353].map(Tower::of_characteristic);
    for (ideal, count) in cases {
        let Plan { shape, route, .. } = on(first, 3, &read(first, ideal, &NAMES), |p| search(p, count)).unwrap();
        on(second, 3, &read(second, ideal, &NAMES), |problem| {
            let expected = search(problem, count).unwrap();
            assert_eq!(expected.shape, shape);
            assert_eq!(route.unwrap().retrace(problem, &shape), Ok(Some(expected.polynomials)), "{ideal:?}");
        });
    }
}

#[test]
fn the_route_of_a_special_curve_does_not_serve_a_general_one() {
    let [special, general] = &[7, 11].map(Tower::of_characteristic);
    let ideal = ["y^2 - 7*x^3 - x^5", "z - x*y"];
    let Plan { shape, route, .. } = on(special, 3, &read(special, &ideal, &NAMES), |p| search(p, true)).unwrap();
    assert_eq!(on(general, 3, &read(general, &ideal, &NAMES), |p| route.unwrap().retrace(p, &shape)), Ok(None));
}
