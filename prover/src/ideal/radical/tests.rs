use super::*;
use crate::algebra::tests::{fields, poly};
use crate::algebra::{Field, Monomial, Random};
use crate::ideal::tests::{dot, parse};
use crate::ideal::{intersect, local_dimension, quotient};

/// The new generators, once every identity is verified.
fn verified(k: &Tower, variables: usize, ideal: &[Polynomial]) -> Option<Vec<Polynomial>> {
    assert_eq!(local_dimension(k, variables, ideal, &Control::new()), Ok(1));
    let step = radical(k, variables, ideal, &Control::new()).unwrap()?;
    assert_identities(k, ideal, &step);
    Some(step.generators)
}

fn assert_identities(k: &Tower, ideal: &[Polynomial], Radical { generators, contains, nilpotent, .. }: &Radical) {
    assert!(generators.iter().all(Polynomial::vanishes_at_origin));
    assert_eq!((contains.len(), nilpotent.len()), (ideal.len(), generators.len()));
    let assert_holds = |Identity { unit, exponent, cofactors }: &Identity, f: &Polynomial, list: &[Polynomial]| {
        assert!(!unit.vanishes_at_origin());
        assert_eq!(unit.mul(k, &f.pow(k, *exponent)), dot(k, cofactors, &list[..cofactors.len()]));
    };
    for (identity, f) in contains.iter().zip(ideal) {
        assert_eq!((identity.exponent, identity.cofactors.len()), (1, generators.len()));
        assert_holds(identity, f, generators);
    }
    for (j, identity) in nilpotent.iter().enumerate() {
        assert!(identity.cofactors.len() >= ideal.len());
        assert_holds(identity, &generators[j], &[ideal, &generators[..j]].concat());
    }
}

/// Requires the radical of `ideal` to be `expected` at the origin, with as many generators.
fn assert_radical(k: &Tower, variables: usize, ideal: &[Polynomial], expected: &[Polynomial]) {
    let found = verified(k, variables, ideal).expect("the ideal is not radical");
    assert_eq!(found.len(), expected.len(), "{}", k.name());
    for f in expected {
        let colon = quotient(k, variables, &found, f, &Control::new()).unwrap();
        assert!(colon.iter().any(|unit| !unit.vanishes_at_origin()), "{}", k.name());
    }
    assert_eq!(verified(k, variables, &found), None);
}

#[test]
fn known_radicals_are_found() {
    let cases = [
        (0, 2, "(y^2 - x^3)^2", "y^2 - x^3"),
        (0, 2, "x^3*y^2*(x - 1)^2*(3*y - x)*(1 + y)^3", "x*y*(3*y - x)"),
        (0, 2, "(y - x*y - 123456789123456789*x^2/7)^2*(1 + y)", "y - x*y - 123456789123456789*x^2/7"),
        (0, 2, "x*(y^2 - x^3), y*(y^2 - x^3)", "y^2 - x^3"),
        (0, 2, "y^2*(x - 1), y^2*(y - 1)", "y"),
        (0, 2, "y*(y - x^5)*(1 + x), y^3", "y"),
        (0, 2, "(y^2 - x^1000001)^2", "y^2 - x^1000001"),
        (0, 3, "z^2, y^2 - x^1000001", "z, y^2 - x^1000001"),
        (0, 3, "x^2*(1 + y*z), y*z*(x + y), (x - y^2)^2", "x, y"),
        (3, 2, "(y^100000 - x^100001)^2", "y^100000 - x^100001"),
        (2, 2, "y^4 + x^6", "y^2 + x^3"),
        (2, 2, "(y^2 + x^3)^3*(x^2 + y^3)^4*(x + y)^6", "(y^2 + x^3)*(x^2 + y^3)*(x + y)"),
        (0, 3, "z^2, x*y", "z, x*y"),
        (0, 3, "y^2 - x*z, x^5 - 2*x^2*y*z + z^3", "y^2 - x*z, x^3 - y*z, z^2 - x^2*y"),
        (0, 3, "x^2*y^2, y*z, x*z", "x*y, y*z, x*z"),
        (0, 3, "x^2*y, x*y^2, y*z, x*z", "x*y, y*z, x*z"),
        (0, 3, "z^2*(x - 1)^2, (y^2 - x^3)*(x - 1)^2", "z, y^2 - x^3"),
        (0, 3, "z - x*y, x^2*(y^2 - x^3)", "z - x*y, x*(y^2 - x^3)"),
        (3, 3, "z - x^4, x^3*y^2", "z - x^4, x*y"),
        (2, 3, "z^3 + x^2, z^3 + y^2", "x + y, z^3 + x^2"),
        (3, 3, "y^3 - x, z^3 - x", "y - z, z^3 - x"),
        (5, 4, "(u - x*y)^5, z - x^2, x^2 - y^3", "u - x*y, z - x^2, x^2 - y^3"),
    ];
    for (p, variables, ideal, expected) in cases {
        let k = &Tower::of_characteristic(p);
        assert_radical(k, variables, &parse(k, ideal), &parse(k, expected));
    }
}

#[test]
fn trouble_away_from_the_origin_is_ignored() {
    let cases = [
        (0, 2, "(y^2 - x^3)*(x - 1)^2*(x + y - 1)^3"),
        (0, 2, "(y^2 - x^3)*(x - 1), (y^2 - x^3)*y"),
        (0, 2, "(y - x^2)^2 - x^1000001"),
        (2, 2, "(y - x^2)^2 - x^1000001"),
        (2, 2, "y^2 - x^3"),
        (101, 2, "(y - x)*(y - x^101)*(y - x^10201)"),
        (0, 3, "z*(x - 1), (y^2 - x^3)*(x - 1)"),
        (0, 3, "z*(z - 1)^2, y^2 - x^3"),
        (2, 3, "x*y, y*z, x*z"),
        (2, 3, "x*y*(1 + z)^2, y*z*(1 + z)^2, x*z*(1 + z)^2"),
        (3, 3, "x*y*z, x + y + z"),
        (0, 5, "x*y, z - x^2, u - y^2, v - z - u"),
    ];
    for (p, variables, ideal) in cases {
        let k = &Tower::of_characteristic(p);
        assert_eq!(verified(k, variables, &parse(k, ideal)), None, "{ideal}");
    }
}

/// `leading` plus random terms of higher order.
fn perturbed(k: &Tower, variables: usize, leading: &str, random: &mut Random) -> Polynomial {
    let tail = poly(k, variables, 1, 2, random).mul_term(k, &Monomial::new([1, 2]), &k.one());
    parse(k, leading)[0].add(k, &tail)
}

#[test]
fn powers_of_plane_curves_reduce_over_every_field() {
    let mut random = Random::new(1);
    for k in &fields() {
        let [f, g, unit] = ["y^2 - x^3", "x - y", "1 + x"].map(|f| perturbed(k, 2, f, &mut random));
        for (a, b) in [(2, 1), (2, 3)] {
            let ideal = [f.pow(k, a).mul(k, &g.pow(k, b)).mul(k, &unit)];
            assert_radical(k, 2, &ideal, &[f.mul(k, &g)]);
        }
    }
}

#[test]
fn thickened_space_curves_reduce_over_every_field() {
    let mut random = Random::new(2);
    for k in &fields() {
        let f = perturbed(k, 2, "y^2 - x^3", &mut random);
        let g = parse(k, "z")[0].add(k, &parse(k, "x*y")[0].scale(k, &random.element(k)));
        let curve = [f.clone(), g.clone()];
        let fat_point = parse(k, "x^2, y^2, z^2");
        let thickened = [
            vec![f.clone(), g.pow(k, 2)],
            vec![f.pow(k, 2), f.mul(k, &g), g.pow(k, 2)],
            intersect(k, 3, &curve, &fat_point, &Control::new()).unwrap(),
        ];
        for ideal in thickened {
            assert_radical(k, 3, &ideal, &curve);
        }
    }
}

#[test]
fn powers_of_the_generators_have_the_same_radical() {
    let (mut random, mut curves) = (Random::new(3), 0);
    for k in &[0, 2, 3, 32003].map(Tower::of_characteristic) {
        for _ in 0..8 {
            let [f, g] = [0; 2].map(|_| poly(k, 3, 1, 4, &mut random).filter(|m| !m.is_one()));
            let ideal = [f.clone(), g.clone()];
            if local_dimension(k, 3, &ideal, &Control::new()) == Ok(1) {
                let expected = verified(k, 3, &ideal).unwrap_or(ideal.to_vec());
                assert_radical(k, 3, &[f.pow(k, 2), g.add(k, &f.pow(k, 3))], &expected);
                curves += 1;
            }
        }
    }
    assert!(curves >= 10, "only {curves} of the ideals were curves");
}

#[test]
fn a_few_generators_lead_to_the_radical_that_all_do() {
    let cases = [
        (0, 3, "(1 + x)*(y^2 - x*z)^2*(x + z)^3, x^3 - y*z"),
        (3, 3, "(z + y^2)^3*x, y^2 - x^3"),
        (2, 4, "(x*y)^2 + x*y + x^3, (y*z)^2 + y*z + y^3, (z*u)^2 + z*u + z^3"),
        (0, 4, "y^2 - x^3, z^2 - 2*y*z + x^3, u^2 - 2*u*z + y^2 + y*z - x^3"),
        (5, 3, "x^2, y^2 - x*z^2"),
    ];
    for (p, variables, text) in cases {
        let (k, control) = (&Tower::of_characteristic(p), &Control::new());
        let ideal = parse(k, text);
        let first = partial_radical(k, variables, &ideal, |_| Ok(true), control).unwrap().expect(text);
        assert_identities(k, &ideal, &first);
        let both = match radical(k, variables, &first.generators, control).unwrap() {
            Some(next) => Radical::joined(k, &ideal, Some(first), next),
            None => first,
        };
        assert_identities(k, &ideal, &both);
        assert_eq!(verified(k, variables, &both.generators), None, "{text}");
    }
}

#[test]
fn a_plane_polynomial_is_the_product_of_its_layers() {
    for k in &[0, 2, 3].map(Tower::of_characteristic) {
        let [f, expected] =
            &parse(k, "x^2*(x + 1)^3*(y^2 - x^3 - y - 1)^2*(y + 1)^6, x*(x + 1)*(y^2 - x^3 - y - 1)*(y + 1)")[..]
        else {
            panic!()
        };
        let parts = plane::squarefree_decomposition(k, f, &Control::new()).unwrap();
        let monic = |g: Polynomial| g.scale(k, &k.inverse(&g.terms()[0].1).unwrap());
        let whole = product(k, parts.iter().map(|(g, e)| (g, *e)), &Control::new()).unwrap();
        let reduced = product(k, parts.iter().map(|(g, _)| (g, 1)), &Control::new()).unwrap();
        assert_eq!([whole, reduced].map(monic), [f.clone(), expected.clone()].map(monic));
    }
}
