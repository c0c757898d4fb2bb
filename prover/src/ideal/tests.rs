use super::operations::eliminant;
use super::*;
use crate::algebra::tests::{fields, poly};
use crate::algebra::{Field, Monomial, Random, Tower};
use crate::{Control, ErrorKind};

fn reduced(k: &Tower, variables: usize, ideal: &[Polynomial]) -> Vec<Polynomial> {
    Basis::new(k, &Order::degrevlex(variables), ideal, &Control::new()).unwrap().into_polynomials()
}

/// Σ a_i·b_i, for lists of the same length.
pub fn dot(k: &Tower, a: &[Polynomial], b: &[Polynomial]) -> Polynomial {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).fold(Polynomial::zero(), |sum, (a, b)| sum.add(k, &a.mul(k, b)))
}

#[test]
fn bases_pass_buchbergers_criterion_and_generate_the_ideal() {
    let (mut random, control) = (Random::new(1), &Control::new());
    let orders = [
        Order::degrevlex(3),
        Order::degrevlex_with_last(3, 0),
        Order::elimination(3, &[0, 2]),
        Order::by_weights(3, vec![vec![2, 3, 1], vec![-1, 1]]),
    ];
    for k in &fields() {
        for order in &orders {
            let mut ideal = [3, 3, 2].map(|terms| poly(k, 3, 2, terms, &mut random)).to_vec();
            ideal.insert(1, Polynomial::zero());
            let basis = Basis::with_cofactors(k, order, &ideal, control).unwrap();
            assert!(ideal.iter().all(|f| basis.contains(f, control).unwrap()));
            let elements: Vec<_> = basis.polynomials().iter().zip(basis.leading_monomials()).collect();
            for (i, &(f, a)) in elements.iter().enumerate() {
                assert_eq!(dot(k, &basis.cofactors(f, control).unwrap().unwrap(), &ideal), *f);
                for &(g, b) in &elements[..i] {
                    let [f_up, g_up] = [(f, a), (g, b)].map(|(h, lead)| h.mul_term(k, &a.lcm(b).div(lead), &k.one()));
                    assert!(basis.contains(&f_up.sub(k, &g_up), control).unwrap());
                    assert!(!f.monomials().any(|m| b.divides(m)));
                }
            }
            let f = poly(k, 3, 2, 4, &mut random);
            let rest = basis.normal_form(&f, control).unwrap();
            assert!(basis.contains(&f.sub(k, &rest), control).unwrap());
            assert!(rest.monomials().all(|m| !elements.iter().any(|(_, lead)| lead.divides(m))));
            assert_eq!(basis.cofactors(&f, control).unwrap().is_some(), rest.is_zero());
        }
    }
}

#[test]
fn operations_agree_with_each_other() {
    let (mut random, control) = (Random::new(2), &Control::new());
    for k in &[0, 2, 32003].map(Tower::of_characteristic) {
        for _ in 0..5 {
            let [a, b, c] = [0; 3].map(|_| poly(k, 3, 1, 3, &mut random));
            let x = Polynomial::variable(k, 0);
            let ideal = [a.mul(k, &x).mul(k, &c), b.mul(k, &x).mul(k, &x)];
            let by_c = quotient(k, 3, &ideal, &c, control).unwrap();
            let multiples: Vec<_> = by_c.iter().map(|g| g.mul(k, &c)).collect();
            assert_eq!(reduced(k, 3, &multiples), intersect(k, 3, &ideal, &[c], control).unwrap());

            let saturation = saturate(k, 3, &ideal, &x, control).unwrap();
            assert_eq!(saturation, quotient(k, 3, &ideal, &x.pow(k, 8), control).unwrap());
            assert_eq!(saturation, reduced(k, 3, &saturate_by_variable(k, 3, &ideal, 0, control).unwrap()));

            let mut by_blocks =
                Basis::new(k, &Order::elimination(3, &[1]), &ideal, control).unwrap().into_polynomials();
            by_blocks.retain(|f| f.degree_in(1) == 0);
            let least = eliminant(k, 3, &ideal, &[1], control).unwrap();
            assert_eq!(least.map(|f| f.degree()), by_blocks.first().map(Polynomial::degree));
        }
    }
}

#[test]
fn an_exponent_out_of_range_is_a_stated_limit() {
    let k = &Tower::Rationals;
    let [x, huge] = [Monomial::power(0, 1), Monomial::power(1, 1 << 31)].map(|m| Polynomial::monomial(k, m));
    let ideal = [x.sub(k, &huge), x.pow(k, 3)];
    let error = Basis::new(k, &Order::elimination(2, &[0]), &ideal, &Control::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

/// Polynomials in x, y, z, u and v, separated by commas.
pub fn parse(k: &Tower, text: &str) -> Vec<Polynomial> {
    let polynomial = |f| crate::input::polynomial(f, k, &["x", "y", "z", "u", "v"]).unwrap();
    text.split(',').map(polynomial).collect()
}

#[test]
fn the_dimension_is_that_at_the_origin() {
    let cases = [
        (2, "0", 2),
        (1, "x^2", 0),
        (2, "y^2 - x^3, x^1000", 0),
        (2, "x*(x + y - 1), y*(x + y - 1)", 0),
        (2, "x*(y^2 - x^3), y*(y^2 - x^3)", 1),
        (3, "x^2 + y^3 + z^5", 2),
        (3, "x*z, y*z", 2),
        (3, "x*y, y*z, x*z", 1),
        (3, "z*(x - 1), (y^2 - x^3)*(x - 1)", 1),
        (3, "x*(z - 1), y*(z - 1), z*(z - 1)", 0),
        (3, "x*(x + y + z), y*(x + y + z), z*(x + y + z)", 2),
        (4, "x*z*(u - 1), x*u*(u - 1), y*z*(u - 1), y*u*(u - 1)", 2),
    ];
    for k in &[0, 2, 32003].map(Tower::of_characteristic) {
        for (variables, ideal, dimension) in cases {
            let found = local_dimension(k, variables, &parse(k, ideal), &Control::new());
            assert_eq!(found, Ok(dimension), "{ideal}");
        }
    }
}

#[test]
fn lifting_recovers_large_fractions_in_every_field() {
    let mut random = Random::new(3);
    for k in &fields() {
        let scale = k.div(&k.integer(1_000_003), &k.integer(-7919)).unwrap();
        let f = poly(k, 2, 3, 4, &mut random).scale(k, &scale);
        let lifted =
            crate::algebra::lift(k, std::slice::from_ref(&f), &Control::new(), |k, f| Ok(((), vec![f[0].pow(k, 9)])));
        assert_eq!(lifted, Ok(((), vec![f.pow(k, 9)])));
    }
}
