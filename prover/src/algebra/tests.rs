//! One suite of axioms for every kind of field, and each fast routine against a naive one.

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::*;
use crate::ErrorKind;

/// The largest prime below 2^64.
pub const LARGEST_PRIME: u64 = u64::MAX - 58;

/// The polynomial with these coefficients, from the constant term up.
pub fn univariate(k: &Tower, coefficients: &[i64]) -> Univariate<Tower> {
    Univariate::new(k, coefficients.iter().map(|&c| k.integer(c)).collect())
}

/// The extension of a prime field by a modulus.
pub fn extension(p: u64, modulus: &[i64]) -> Tower {
    let k = Tower::of_characteristic(p);
    k.extend("a", &univariate(&k, modulus)).unwrap()
}

/// Prime fields, simple extensions and towers, in each kind of characteristic.
pub fn fields() -> Vec<Tower> {
    let above = |k: Tower, linear: i64| {
        let modulus = vec![k.neg(&k.generator()), k.integer(linear), k.one()];
        k.extend("b", &Univariate::new(&k, modulus)).unwrap()
    };
    let mut fields = [0, 2, 3, 32003, LARGEST_PRIME].map(Tower::of_characteristic).to_vec();
    fields.extend([
        extension(0, &[1, 0, 1]),
        extension(0, &[-2, 0, 0, 3]),
        extension(2, &[1, 1, 0, 1]),
        extension(3, &[1, 0, 1]),
        extension(LARGEST_PRIME, &[-2, 0, 1]),
        above(extension(0, &[-2, 0, 1]), 0),
        above(extension(2, &[1, 1, 1]), 1),
    ]);
    fields
}

/// A random monic polynomial.
pub fn monic(k: &Tower, degree: usize, random: &mut Random) -> Univariate<Tower> {
    Univariate::new(k, (0..degree).map(|_| random.element(k)).chain([k.one()]).collect())
}

/// A sum of random terms, with exponents up to `degree`.
pub fn poly(k: &Tower, variables: usize, degree: u64, terms: usize, random: &mut Random) -> Poly<Tower> {
    let term = |_| {
        let monomial = Monomial::new((0..variables).map(|_| random.below(degree + 1) as u32));
        (monomial, random.element(k))
    };
    Poly::new(k, (0..terms).map(term))
}

fn check_axioms<F: Field>(k: &F, mut element: impl FnMut() -> F::Element) {
    assert!(k.is_zero(&k.zero()) && !k.is_zero(&k.one()));
    assert!(k.inverse(&k.zero()).is_err());
    assert_eq!(k.add(&k.integer(i64::MIN), &k.integer(i64::MAX)), k.neg(&k.one()));
    for _ in 0..25 {
        let (a, b, c) = (element(), element(), element());
        assert_eq!(k.add(&a, &b), k.add(&b, &a));
        assert_eq!(k.mul(&a, &b), k.mul(&b, &a));
        assert_eq!(k.add(&k.add(&a, &b), &c), k.add(&a, &k.add(&b, &c)));
        assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&b, &c)));
        assert_eq!(k.mul(&a, &k.sub(&b, &c)), k.sub(&k.mul(&a, &b), &k.mul(&a, &c)));
        assert_eq!(k.add(&a, &k.zero()), a);
        assert_eq!(k.mul(&a, &k.one()), a);
        assert_eq!(k.add(&a, &k.neg(&a)), k.zero());
        assert_eq!(k.pow(&a, 5), (0..5).fold(k.one(), |power, _| k.mul(&power, &a)));
        let mut sum = c.clone();
        k.add_product(&mut sum, &a, &b);
        assert_eq!(sum, k.add(&c, &k.mul(&a, &b)));
        if !k.is_zero(&b) {
            assert_eq!(k.mul(&k.div(&a, &b).unwrap(), &b), a);
        }
        if k.characteristic() > 0 {
            assert_eq!(k.pow(&k.pth_root(&a), k.characteristic()), a);
        }
    }
}

#[test]
fn every_field_obeys_the_axioms() {
    let mut random = Random::new(1);
    for k in fields() {
        check_axioms(&k, || {
            let (a, b) = (random.element(&k), random.element(&k));
            k.div(&a, &b).unwrap_or(a)
        });
        if let Tower::Prime(k) = k {
            check_axioms(&k, || random.below(k.characteristic()));
        }
    }
}

#[test]
fn embedding_preserves_sums_and_products() {
    let mut random = Random::new(2);
    for k in fields() {
        for top in std::iter::successors(k.extension(), |top| top.base.extension()) {
            let below = &top.base;
            let (a, b) = (random.element(below), random.element(below));
            let up = |c: &Number| k.embed(below, c);
            assert_eq!(up(&below.add(&a, &b)), k.add(&up(&a), &up(&b)));
            assert_eq!(up(&below.mul(&a, &b)), k.mul(&up(&a), &up(&b)));
            assert_eq!(up(&below.zero()), k.zero());
        }
    }
}

#[test]
fn inverting_a_zero_divisor_names_the_factor() {
    let k = extension(0, &[-1, 0, 1]);
    let error = k.inverse(&k.add(&k.generator(), &k.one())).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(error.to_string().contains("has the factor a + 1"), "{error}");
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in 0..3000 {
        assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    assert!(is_prime(LARGEST_PRIME) && (LARGEST_PRIME + 1..=u64::MAX).all(|n| !is_prime(n)));
    // A strong pseudoprime to the first nine prime bases.
    assert!(!is_prime(149_491 * 747_451 * 34_233_211));
}

#[test]
fn residues_agree_with_long_division() {
    let mut random = Random::new(3);
    for p in [2, 32003, (1 << 61) - 1, LARGEST_PRIME] {
        let k = PrimeField::new(p);
        for words in 0..8 {
            let n = (0..words).fold(IBig::from(words % 2 - 1), |n, _| (n << 64) + random.below(u64::MAX));
            assert_eq!(IBig::from(k.residue(&n)), (n % IBig::from(p) + p) % IBig::from(p));
        }
        assert_eq!(k.fraction(&RBig::from_parts((-5).into(), 7u8.into())), k.div(&k.integer(-5), &k.integer(7)).ok());
        assert_eq!(k.fraction(&RBig::from_parts(1.into(), p.into())), None);
    }
}

fn naive_convolution<F: Field>(k: &F, a: &[F::Element], b: &[F::Element], length: usize) -> Vec<F::Element> {
    let mut product = vec![k.zero(); length.max(a.len() + b.len())];
    for (i, c) in a.iter().enumerate() {
        for (j, d) in b.iter().enumerate() {
            product[i + j] = k.add(&product[i + j], &k.mul(c, d));
        }
    }
    product.truncate(length);
    product
}

#[test]
fn convolution_agrees_with_the_schoolbook() {
    let mut random = Random::new(4);
    for p in [2, 251, 32003, (1 << 31) - 1, (1 << 61) - 1, LARGEST_PRIME] {
        let k = PrimeField::new(p);
        for (m, n) in [(0, 3), (1, 1), (7, 2), (3, 40), (95, 96), (96, 96), (260, 130)] {
            let mut residues = |length| (0..length).map(|_| random.below(p)).collect::<Vec<_>>();
            // The largest residues bring out every carry.
            for (a, b) in [(residues(m), residues(n)), (vec![p - 1; m], vec![p - 1; n])] {
                let expected = naive_convolution(&k, &a, &b, m + n + 3);
                for length in [0, 1, n, m + n - 1, m + n + 3] {
                    assert_eq!(k.convolve(&a, &b, length), expected[..length], "{p} {m} {n}");
                }
            }
        }
    }
    for k in fields() {
        let [a, b] = [9, 12].map(|degree| monic(&k, degree, &mut random).into_coefficients());
        for length in [0, 5, 22, 25] {
            assert_eq!(k.convolve(&a, &b, length), naive_convolution(&k, &a, &b, length));
        }
    }
}

#[test]
fn division_and_gcd_satisfy_their_identities() {
    let mut random = Random::new(5);
    for k in &fields() {
        let [a, b, common] = [3, 2, 2].map(|degree| monic(k, degree, &mut random));
        let (a, b) = (a.mul(k, &common), b.mul(k, &common).scale(k, &k.integer(-5)));
        let (quotient, rest) = a.div_rem(k, &b).unwrap();
        assert!(rest.degree() < b.degree());
        assert_eq!(quotient.mul(k, &b).add(k, &rest), a);
        let (gcd, cofactor) = b.half_gcdex(k, &a).unwrap();
        assert_eq!(gcd, a.gcd(k, &b).unwrap());
        assert_eq!(cofactor.mul(k, &b).rem_monic(k, &a), gcd.rem_monic(k, &a));
        assert!([(&a, &gcd), (&b, &gcd), (&gcd, &common)].iter().all(|(f, g)| f.rem_monic(k, g).is_zero()));
    }
}

#[test]
fn squarefree_decomposition_finds_the_multiplicities() {
    let control = crate::Control::new();
    for k in &fields() {
        let [a, b] = [univariate(k, &[0, 1]), univariate(k, &[1, 1])];
        for (m, n) in [(1, 2), (2, 3), (3, 4), (4, 6), (6, 9)] {
            let parts = a.pow(k, m).mul(k, &b.pow(k, n)).squarefree_decomposition_with(k, &control).unwrap();
            assert_eq!(parts, [(a.clone(), m), (b.clone(), n)], "{}", k.name());
            let power = b.pow(k, n).scale(k, &k.integer(-1));
            assert_eq!(power.squarefree_decomposition_with(k, &control).unwrap(), [(b.clone(), n)], "{}", k.name());
            let near = power.add(k, &Univariate::one(k)).squarefree_decomposition_with(k, &control).unwrap();
            assert_ne!(near[0].0, b, "{}", k.name());
        }
    }
}

#[test]
fn sparse_polynomials_form_a_ring_with_derivations() {
    let mut random = Random::new(6);
    for k in &fields() {
        for terms in [1, 5] {
            let [a, b, c] = [terms, 4, 3].map(|terms| poly(k, 3, 2, terms, &mut random));
            let product = a.mul(k, &b);
            let by_terms = a.terms().iter().flat_map(|(m, c)| b.mul_term(k, m, c).into_terms());
            assert_eq!(product, Poly::new(k, by_terms));
            assert_eq!(a.mul(k, &b.sub(k, &c)), product.sub(k, &a.mul(k, &c)));
            assert_eq!(c.pow(k, 3), c.mul(k, &c).mul(k, &c));
            let leibniz = a.derivative(k, 1).mul(k, &b).add(k, &a.mul(k, &b.derivative(k, 1)));
            assert_eq!(product.derivative(k, 1), leibniz);
            let naive = a
                .terms()
                .iter()
                .flat_map(|(m, d)| c.pow(k, m.exponent(1)).mul_term(k, &m.with_exponent(1, 0), d).into_terms());
            assert_eq!(a.substitute(k, 1, &c), Poly::new(k, naive));
        }
    }
}

#[test]
fn dense_polynomials_multiply_as_their_terms_do() {
    let mut random = Random::new(7);
    for k in &fields() {
        let [a, b] = [2, 3].map(|variables| poly(k, variables, 9 - variables as u64 * 2, 150, &mut random));
        let a = a.mul_term(k, &Monomial::power(1, 1), &k.one());
        for b in [&a, &b] {
            let by_terms = a.terms().iter().flat_map(|(m, c)| b.mul_term(k, m, c).into_terms());
            assert_eq!(a.mul(k, b), Poly::new(k, by_terms), "{}", k.name());
        }
    }
}

#[test]
fn text_is_in_the_strict_form() {
    let k = &extension(0, &[1, 0, 1]);
    let (a, half) = (k.generator(), k.inverse(&k.integer(-2)).unwrap());
    let terms = [([2, 1], k.integer(-1)), ([0, 3], k.add(&a, &k.one())), ([0, 0], half)];
    let f = Poly::new(k, terms.map(|(exponents, c)| (Monomial::new(exponents), c)));
    assert_eq!(f.to_text(k, &["x", "y"]), "-x^2*y + (a + 1)*y^3 - 1/2");
    assert_eq!(k.name(), "Q[a]/(a^2 + 1)");
}

#[test]
fn series_multiply_and_invert_as_polynomials_do() {
    let mut random = Random::new(7);
    // Short and long, dense and sparse: each takes another path.
    for (terms, spread) in [(1, 1), (6, 2), (6, 100_000), (120, 1)] {
        for k in fields().iter().filter(|k| terms < 100 || k.degree() == 1) {
            let [a, b, c] = [(); 3].map(|()| {
                let term = |i: u32| {
                    let exponent = i * spread + i.min(1) * random.below(spread.into()) as u32;
                    (Monomial::power(0, exponent), random.element(k))
                };
                Poly::new(k, (0..terms).map(term))
            });
            let series =
                |f: &Poly<Tower>| Series::<Tower>(f.terms().iter().map(|(m, c)| (m.degree(), c.clone())).collect());
            let limit = u64::from(terms * spread * 3 / 2);
            let expected = a.add(k, &b.mul(k, &c)).filter(|m| m.degree() < limit);
            assert_eq!(series(&a).add_product(k, &series(&b), &series(&c), limit), series(&expected));
            if !a.vanishes_at_origin() {
                let inverse = series(&a).inverse(k, 20).unwrap();
                assert_eq!(series(&a).mul(k, &inverse, 20), Series::term(0, k.one()));
            }
        }
    }
}

#[test]
fn delayed_reduction_survives_its_carries() {
    let k = PrimeField::new(LARGEST_PRIME);
    let minus_ones = Series::<PrimeField>((0..50).map(|i| (i, LARGEST_PRIME - 1)).collect());
    assert_eq!(minus_ones.mul(&k, &minus_ones, 50).0, Vec::from_iter((0..50).map(|i| (i, i + 1))));
}
