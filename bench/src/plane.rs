//! Plane curves made of sheared cusps (y − s(x))^n − c·x^m: one with a long s, or many together.

use num_integer::Integer;

use crate::Result;
use crate::curve::{Answer, Equations};
use crate::poly::Poly;
use crate::random::Random;

/// (y − s(x))^n − x^m, where s has a term in each degree below m/n. It has gcd(n, m) branches.
pub fn contact(p: u64, n: u32, m: u32, random: &mut Random) -> Result<Equations> {
    let branches = u64::from(n.gcd(&m));
    if m <= n || branches.is_multiple_of(p) {
        return Err("the second number must exceed the first, and p must not divide both".into());
    }
    let terms = (1..=(m - 1) / n).flat_map(|e| random.term(p, 0, e).terms().clone());
    let shifted = Poly::power(p, 1, 1).sub(&Poly::new(p, terms));
    let generator = shifted.pow(n).sub(&Poly::power(p, 0, m));
    let (n, m) = (u64::from(n), u64::from(m));
    let delta = ((n - 1) * (m - 1) + branches - 1) / 2;
    let answer = match branches {
        1 => Answer::of_branch(&[n, m], delta),
        _ => Answer { branches, delta, multiplicity: n, semigroup: None },
    };
    Ok(Equations { variables: 2, generators: vec![generator], answer })
}

/// The branch x = t^n, y = s(x) + c·t^m, for coprime n < m. The first variable stands for t.
struct Cusp {
    n: u32,
    m: u32,
    y: Poly,
    equation: Poly,
}

impl Cusp {
    /// A random branch, whose s has at most the given degree.
    fn new(p: u64, degree: u32, random: &mut Random) -> Self {
        const SHAPES: [(u32, u32); 8] = [(1, 2), (1, 5), (2, 3), (2, 7), (3, 4), (3, 8), (4, 5), (4, 9)];
        let (n, m) = SHAPES[random.below(SHAPES.len())];
        let mut s = Poly::constant(p, 0);
        for e in 1..=degree {
            if random.below(2) == 1 {
                s = s.add(&random.term(p, 0, e));
            }
        }
        let c = random.constant(p);
        let y = s.substitute(0, &Poly::power(p, 0, n)).add(&c.mul(&Poly::power(p, 0, m)));
        let equation = Poly::power(p, 1, 1).sub(&s).pow(n).sub(&c.pow(n).mul(&Poly::power(p, 0, m)));
        Self { n, m, y, equation }
    }

    /// The order in t of the other's equation on this branch; `None` if the two are the same.
    fn intersection(&self, p: u64, other: &Self) -> Option<u64> {
        let value = other.equation.substitute(0, &Poly::power(p, 0, self.n)).substitute(1, &self.y);
        value.terms().keys().next().map(|exponents| u64::from(exponents[0]))
    }
}

/// A union of distinct cusps. Its δ is the sum of theirs and of their intersection numbers.
pub fn bouquet(p: u64, branches: u32, random: &mut Random) -> Equations {
    let (mut cusps, mut delta) = (Vec::<Cusp>::new(), 0);
    while cusps.len() < branches as usize {
        // There are enough shears of this degree to go round, even over GF(2).
        let cusp = Cusp::new(p, branches.ilog2().max(3), random);
        let contact: Option<u64> = cusps.iter().map(|other| cusp.intersection(p, other)).sum();
        if let Some(contact) = contact {
            delta += contact + u64::from((cusp.n - 1) * (cusp.m - 1) / 2);
            cusps.push(cusp);
        }
    }
    let multiplicity = cusps.iter().map(|cusp| u64::from(cusp.n)).sum();
    let answer = match &cusps[..] {
        [only] => Answer::of_branch(&[only.n.into(), only.m.into()], delta),
        _ => Answer { branches: branches.into(), delta, multiplicity, semigroup: None },
    };
    let product = cusps.iter().fold(Poly::constant(p, 1), |product, cusp| product.mul(&cusp.equation));
    Equations { variables: 2, generators: vec![product], answer }
}
