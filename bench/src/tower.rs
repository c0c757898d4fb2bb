//! Branches with a free semigroup ⟨β_0, .., β_g⟩, in the plane or in space, and their twins.
//!
//! Give a key u_i the weight β_i. At level i the gcd of the weights drops by a factor n_i, and
//!
//! R_i = u_i^(n_i) + c·(the standard monomial of weight n_i·β_i in earlier keys) + heavier terms.
//!
//! Either R_i defines the next key, which then has a weight above n_i·β_i, or R_i is an equation
//! of the curve and the next key is a new coordinate. The initial forms of the R_i generate the
//! ideal of the monomial curve, up to scaling. So in every characteristic the curve is a branch
//! with this semigroup, whose conductor 2δ is 1 − β_0 + Σ (n_i − 1)·β_i.

use num_integer::Integer;

use crate::curve::{Answer, Equations};
use crate::poly::Poly;
use crate::random::Random;

/// How many heavier terms a relation is offered.
const HEAVIER_TERMS: usize = 3;

struct Key {
    polynomial: Poly,
    weight: u64,
    /// n_i; it is not used for the first key.
    level: u64,
}

pub struct Tower {
    p: u64,
    keys: Vec<Key>,
    equations: Vec<Poly>,
}

impl Tower {
    /// A branch in `variables` coordinates, for at least `variables − 1` levels.
    pub fn new(p: u64, levels: &[u32], variables: usize, random: &mut Random) -> Self {
        let mut ends_equation = vec![false; levels.len()];
        ends_equation[levels.len() - 1] = true;
        while ends_equation.iter().filter(|&&ends| ends).count() < variables - 1 {
            ends_equation[random.below(levels.len())] = true;
        }
        let multiplicity: u64 = levels.iter().map(|&n| u64::from(n)).product();
        let x = Key { polynomial: Poly::power(p, 0, 1), weight: multiplicity, level: 1 };
        let mut tower = Self { p, keys: vec![x], equations: Vec::new() };
        let (mut next, mut floor, mut gcd) = (Poly::power(p, 1, 1), multiplicity, multiplicity);
        for (&level, ends) in levels.iter().zip(ends_equation) {
            gcd /= u64::from(level);
            let relation = tower.adjoin(next, level, floor, gcd, random);
            (next, floor) = if ends {
                tower.equations.push(relation);
                (Poly::power(p, tower.equations.len() + 1, 1), multiplicity)
            } else {
                (relation, tower.top_weight())
            };
        }
        tower
    }

    /// Adds a key with a weight above `floor` that brings the gcd down to `gcd`, and returns R_i.
    fn adjoin(&mut self, key: Poly, n: u32, floor: u64, gcd: u64, random: &mut Random) -> Poly {
        let level = u64::from(n);
        let fits = |k: &u64| k.gcd(&level) == 1 && self.exponents(level * k * gcd).is_some();
        let multiple = (floor / gcd + 1..).filter(fits).nth(random.below(2));
        let weight = gcd * multiple.expect("large multiples of the old gcd are members");
        let mut relation = key.pow(n);
        self.keys.push(Key { polynomial: key, weight, level });
        let rises = (0..HEAVIER_TERMS).map(|i| 1 + 2 * i + random.below(2));
        for rise in rises.chain([0]).collect::<Vec<_>>() {
            if let Some(monomial) = self.monomial(self.top_weight() + gcd * rise as u64) {
                relation = relation.add(&monomial.mul(&random.constant(self.p)));
            }
        }
        relation
    }

    /// n_i·β_i for the last key.
    fn top_weight(&self) -> u64 {
        self.keys.last().map_or(0, |key| key.level * key.weight)
    }

    /// The exponents a_i, below n_i for i > 0, of the monomial of this weight, if there is one.
    fn exponents(&self, mut weight: u64) -> Option<Vec<u64>> {
        let mut exponents = vec![0; self.keys.len()];
        for (i, key) in self.keys.iter().enumerate().skip(1).rev() {
            let gcd = self.keys[..i].iter().fold(0, |gcd, earlier| earlier.weight.gcd(&gcd));
            exponents[i] = (0..key.level).find(|a| a * key.weight % gcd == weight % gcd)?;
            weight = weight.checked_sub(exponents[i] * key.weight)?;
        }
        exponents[0] = weight / self.keys[0].weight;
        weight.is_multiple_of(self.keys[0].weight).then_some(exponents)
    }

    /// That monomial in the keys, written in the coordinates.
    fn monomial(&self, weight: u64) -> Option<Poly> {
        let powers = self.keys.iter().zip(self.exponents(weight)?);
        powers.map(|(key, a)| key.polynomial.pow(a as u32)).reduce(|a, b| a.mul(&b))
    }

    pub fn branch(self) -> Equations {
        let weights: Vec<u64> = self.keys.iter().map(|key| key.weight).collect();
        let sum: u64 = self.keys.iter().map(|key| (key.level - 1) * key.weight).sum();
        let answer = Answer::of_branch(&weights, (sum + 1 - weights[0]) / 2);
        Equations { variables: self.equations.len() + 1, generators: self.equations, answer }
    }

    /// The union with the branch whose last equation has one more heavy term. That term's weight
    /// is the intersection number of the two.
    pub fn twins(self, random: &mut Random) -> Equations {
        let mut heavier = self.top_weight() + 1 + random.below(4) as u64..;
        let found = heavier.find_map(|weight| Some((weight, self.monomial(weight)?)));
        let (intersection, monomial) = found.expect("large numbers are members");
        let term = monomial.mul(&random.constant(self.p));
        let Equations { variables, mut generators, answer } = self.branch();
        let last = &mut generators[variables - 2];
        *last = last.mul(&last.add(&term));
        let (delta, multiplicity) = (2 * answer.delta + intersection, 2 * answer.multiplicity);
        let answer = Answer { branches: 2, delta, multiplicity, semigroup: None };
        Equations { variables, generators, answer }
    }
}
