use dashu::integer::UBig;

use super::*;
use crate::ErrorKind;
use crate::algebra::tests::{LARGEST_PRIME, extension, fields, monic, univariate};

fn degrees(k: &Tower, coefficients: &[i64]) -> Vec<usize> {
    let factors = factor(k, &univariate(k, coefficients), &Control::new()).unwrap();
    factors.iter().map(|(g, _)| g.degree().unwrap()).collect()
}

#[test]
fn factors_multiply_back_and_refine_a_known_product() {
    let (mut random, control) = (Random::new(1), Control::new());
    for k in &fields() {
        for _ in 0..if k.degree() == 1 { 10 } else { 1 } {
            let pieces = [1, 1, 2, 3].map(|degree| monic(k, degree, &mut random));
            let f = pieces.iter().fold(pieces[0].clone(), |f, g| f.mul(k, g));
            let factors = factor(k, &f.scale(k, &k.integer(-7)), &control).unwrap();
            let product = factors.iter().fold(Univariate::one(k), |h, (g, e)| h.mul(k, &g.pow(k, *e)));
            assert_eq!(product, f, "{}", k.name());
            for (g, _) in &factors {
                assert!(pieces.iter().any(|piece| piece.rem_monic(k, g).is_zero()), "{}", k.name());
            }
            let roots = roots(k, &f, &control).unwrap();
            assert!(roots.is_sorted_by(|a, b| a < b));
            assert!(roots.iter().all(|root| k.is_zero(&f.evaluate(k, root))));
            assert_eq!(roots.len(), factors.iter().filter(|(g, _)| g.degree() == Some(1)).count());
        }
    }
}

#[test]
fn known_polynomials_have_factors_of_the_known_degrees() {
    let q = Tower::Rationals;
    let binomial = |n: usize| [vec![-1], vec![0; n - 1], vec![1]].concat();
    assert!(degrees(&q, &[5]).is_empty());
    assert_eq!(degrees(&q, &binomial(30)), [1, 1, 2, 2, 4, 4, 8, 8]);
    assert_eq!(degrees(&Tower::of_characteristic(2), &binomial(15)), [1, 2, 4, 4, 4]);
    assert_eq!(degrees(&extension(2, &[1, 1, 1]), &binomial(5)), [1, 2, 2]);
    assert_eq!(degrees(&extension(3, &[1, 0, 1]), &binomial(8)), [1; 8]);
    assert_eq!(degrees(&extension(0, &[1, 0, 1]), &binomial(8)), [1, 1, 1, 1, 2, 2]);
    assert_eq!(degrees(&extension(0, &[-2, 0, 0, 1]), &[-2, 0, 0, 1]), [1, 2]);
    // The minimal polynomial of √2 + √3 + √5, which splits modulo every prime.
    let swinnerton_dyer = [576, 0, -960, 0, 352, 0, -40, 0, 1];
    assert_eq!(degrees(&q, &swinnerton_dyer), [8]);
    assert_eq!(degrees(&extension(0, &[1, 0, -10, 0, 1]), &swinnerton_dyer), [2; 4]);
}

#[test]
fn many_short_roots_of_a_long_polynomial_are_found() {
    let k = &Tower::Rationals;
    let linear = |i: i64| univariate(k, &[1000 * i + 1, 1001 - i]).monic(k).unwrap();
    for rest in [Univariate::one(k), univariate(k, &[-5, 0, 1])] {
        let f = (1..=60).fold(rest.clone(), |f, i| f.mul(k, &linear(i)));
        let factors: Vec<_> = factor(k, &f, &Control::new()).unwrap().into_iter().map(|(g, _)| g).collect();
        assert_eq!(factors.len(), 60 + usize::from(rest.degree() > Some(0)));
        assert!((1..=60).all(|i| factors.contains(&linear(i))));
    }
}

#[test]
fn large_rational_roots_are_found() {
    let k = &Tower::Rationals;
    let fraction = |a, b| k.pow(&k.div(&k.integer(a), &k.integer(b)).unwrap(), 41);
    let expected = [fraction(-101, 3), fraction(1, 103), fraction(7, 5)];
    let linear = |root| Univariate::new(k, vec![k.neg(root), k.one()]);
    let f = expected.iter().fold(univariate(k, &[-5, 0, 1]), |f, root| f.mul(k, &linear(root)));
    assert_eq!(roots(k, &f, &Control::new()).unwrap(), expected);
}

#[test]
fn zero_and_reducible_moduli_are_refused() {
    assert!(factor(&Tower::Rationals, &Univariate::zero(), &Control::new()).is_err());
    for k in [extension(0, &[-1, 0, 1]), extension(0, &[0, 0, 1]), extension(5, &[1, 0, 1])] {
        let error = factor(&k, &univariate(&k, &[2, 0, 1]), &Control::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input);
        assert!(error.to_string().contains("is reducible"), "{error}");
    }
}

#[test]
fn integers_split_into_word_sized_primes() {
    let cases: [&[(u64, usize)]; 6] = [
        &[],
        &[(2, 70), (3, 1), (65521, 2)],
        &[(65537, 1), (65539, 1)],
        &[(5, 1), (LARGEST_PRIME, 6)],
        &[(65537, 3), (1_000_003, 2), (LARGEST_PRIME, 1)],
        &[(999_999_937, 1), (1_000_000_007, 1)],
    ];
    for case in cases {
        let n = case.iter().map(|&(p, e)| UBig::from(p).pow(e)).product();
        let primes = case.iter().map(|&(p, _)| p).collect();
        assert_eq!(factor_integer(&n, &Control::new()).unwrap(), (primes, UBig::ONE));
    }
}

#[test]
fn a_large_prime_is_left_as_the_cofactor() {
    let mersenne = (UBig::ONE << 2203) - 1u8;
    let found = factor_integer(&(&mersenne * 12u8), &Control::new()).unwrap();
    assert_eq!(found, (vec![2, 3], mersenne));
}

/// The product over all signs of x ± √2 ± √3 ± .., for the first primes.
fn swinnerton_dyer(primes: &[i64]) -> Univariate<Tower> {
    let q = &Tower::Rationals;
    primes.iter().fold(Univariate::variable(q), |f, &p| {
        let k = &extension(0, &[-p, 0, 1]);
        let f = f.embed(q, k);
        let norm = f
            .taylor_shift(k, &k.generator(), &Control::new())
            .unwrap()
            .mul(k, &f.taylor_shift(k, &k.neg(&k.generator()), &Control::new()).unwrap());
        Univariate::new(
            q,
            norm.coefficients().iter().map(|c| c.coordinates().first().cloned().unwrap_or(q.zero())).collect(),
        )
    })
}

#[test]
fn many_modular_factors_are_grouped() {
    let (q, control) = (&Tower::Rationals, Control::new());
    let (f, g) = (swinnerton_dyer(&[2, 3, 5, 7, 11]), swinnerton_dyer(&[2, 3, 5, 13]));
    let h = univariate(q, &[5, 0, 0, 12]);
    let expected = [(h.monic(q).unwrap(), 1), (g.clone(), 1), (f.clone(), 1)];
    assert_eq!(factor(q, &f.mul(q, &g).mul(q, &h), &control).unwrap(), expected);
    let shifted = |f: &Univariate<Tower>| f.taylor_shift(q, &q.one(), &Control::new()).unwrap();
    assert_eq!(factor(q, &shifted(&f.mul(q, &g)), &control).unwrap(), [(shifted(&g), 1), (shifted(&f), 1)]);
    let mut totients: Vec<_> = (1..=120usize)
        .filter(|d| 120 % d == 0)
        .map(|d| (1..=d).filter(|i| num_integer::gcd(*i, d) == 1).count())
        .collect();
    totients.sort_unstable();
    assert_eq!(degrees(q, &[vec![-1], vec![0; 119], vec![1]].concat()), totients);
}

/// Over GF(q), the degrees of the factors of x^n − 1 are the lengths of the orbits of q on Z/n.
#[test]
fn long_binomials_over_finite_fields_split_by_orbits() {
    let fields = [2, 3, 32003].map(Tower::of_characteristic).into_iter().zip([511, 286, 255]);
    for (k, n) in fields.chain([(extension(2, &[1, 1, 1]), 205), (extension(32003, &[1, 0, 1]), 37)]) {
        let q = k.characteristic().pow(k.degree() as u32) as usize;
        let orbit = |i: usize| Vec::from_iter(std::iter::successors(Some(i), |j| Some(j * q % n).filter(|&j| j != i)));
        let mut lengths: Vec<_> = (0..n).map(orbit).filter(|o| o.iter().min() == o.first()).map(|o| o.len()).collect();
        lengths.sort_unstable();
        let binomial = [vec![-1], vec![0; n - 1], vec![1]].concat();
        assert_eq!(degrees(&k, &binomial), lengths, "{}", k.name());
        assert_eq!(factor_degrees(&k, &univariate(&k, &binomial), &Control::new()).unwrap(), lengths);
    }
}

#[test]
fn a_polynomial_over_the_base_splits_into_conjugates() {
    let (mut random, control) = (Random::new(1), Control::new());
    for base in [Tower::of_characteristic(2), Tower::of_characteristic(32003), extension(3, &[1, 0, 1])] {
        let mut irreducible = |degree| {
            let mut draws = std::iter::repeat_with(|| monic(&base, degree, &mut random));
            draws.find(|f| matches!(factor(&base, f, &control).unwrap()[..], [(_, 1)])).unwrap()
        };
        let k = &base.extend("b", &irreducible(6)).unwrap();
        for (degree, count) in [(1, 1), (4, 2), (5, 1), (6, 6), (9, 3)] {
            let f = irreducible(degree);
            let factors = subfield::factors(k, &base, &f, &control).unwrap();
            assert_eq!(Vec::from_iter(factors.iter().map(|g| g.degree().unwrap())), vec![degree / count; count]);
            let product = factors.iter().fold(Univariate::one(k), |product, g| product.mul(k, g));
            assert_eq!(descend(&base, &product), Some(f));
        }
    }
}
