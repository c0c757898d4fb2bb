//! The semigroup Semi(w) = N·w_1 + .. + N·w_r, held as its Apéry set.
//!
//! The weights are divided by their gcd, and m is the least of them. The table holds the least
//! member in each residue class modulo m, which answers membership at once. It is filled by
//! Böcker and Lipták's round robin, in m·r steps.
//!
//! The relations come from Rosales's graphs. The graph of a member n has a vertex i where n − w_i
//! is a member, and an edge ij where n − w_i − w_j is one. A minimal generating set of Prim(w) has
//! one binomial of weight n for each component but the first.

use dashu::base::Gcd;

use crate::algebra::Monomial;
use crate::{Control, Error, Result};

/// The most weights.
const MAX_WEIGHTS: usize = 1000;
/// The longest table, which is the least weight over the gcd.
const MAX_MULTIPLICITY: u64 = 1_000_000;
/// The greatest weight. No exponent of a minimal relation exceeds it.
const MAX_WEIGHT: u64 = u32::MAX as u64;

/// The least member of a residue class, and a weight that leaves a member when taken from it.
#[derive(Clone, Copy, Debug)]
struct Least {
    member: u64,
    last: usize,
}

/// Semi(w), for positive weights in any order, with any gcd, minimal or not.
#[derive(Clone, Debug)]
pub struct AperySet {
    gcd: u64,
    /// The weights over their gcd.
    weights: Vec<u64>,
    /// The position of the least weight.
    smallest: usize,
    table: Vec<Least>,
}

impl AperySet {
    pub fn new(weights: &[u64], control: &Control) -> Result<Self> {
        let smallest = least_position(weights)?;
        let gcd = weights.iter().fold(weights[0], |gcd, &w| gcd.gcd(w));
        let weights: Vec<u64> = weights.iter().map(|w| w / gcd).collect();
        let m = weights[smallest];
        if m > MAX_MULTIPLICITY {
            return Err(Error::limit(format!(
                "the least generator, divided by the gcd, is {m}; the limit is {MAX_MULTIPLICITY}"
            )));
        }
        let mut table = vec![Least { member: u64::MAX, last: smallest }; m as usize];
        table[0].member = 0;
        for (last, &weight) in weights.iter().enumerate() {
            control.check()?;
            // Adding the weight permutes the classes in cycles. Going round each twice passes its
            // least entry, and from there on every other.
            let cycles = m.gcd(weight);
            for mut class in 0..cycles {
                for _ in 0..2 * m / cycles {
                    let member = table[class as usize].member.saturating_add(weight);
                    class = (class + weight) % m;
                    if member < table[class as usize].member {
                        table[class as usize] = Least { member, last };
                    }
                }
            }
        }
        Ok(Self { gcd, weights, smallest, table })
    }

    pub fn gcd(&self) -> u64 {
        self.gcd
    }

    /// The conductor of the semigroup divided by its gcd.
    pub fn conductor(&self) -> u64 {
        self.table.iter().map(|least| least.member + 1).max().unwrap_or(1) - self.multiplicity()
    }

    /// The number of gaps of the semigroup divided by its gcd.
    pub fn genus(&self) -> u64 {
        self.table.iter().map(|least| least.member / self.multiplicity()).sum()
    }

    /// The minimal generators, ascending.
    pub fn generators(&self) -> Vec<u64> {
        let is_sum = |n: u64| self.weights.iter().any(|&w| w < n && self.leaves_member(n, w));
        let minimal = self.weights.iter().filter(|&&w| !is_sum(w));
        let mut generators: Vec<u64> = minimal.map(|w| w * self.gcd).collect();
        generators.sort_unstable();
        generators.dedup();
        generators
    }

    /// Exponents c with c·w = n, if n is a member. The least weight is used as often as it can be.
    pub fn factorization(&self, n: u64) -> Option<Vec<u64>> {
        let member = n.is_multiple_of(self.gcd) && self.leaves_member(n / self.gcd, 0);
        member.then(|| self.exponents(n / self.gcd))
    }

    /// Pairs (x^a, x^b) whose differences generate Prim(w) minimally, by ascending weight.
    pub fn relations(&self, control: &Control) -> Result<Vec<(Monomial, Monomial)>> {
        let mut relations = Vec::new();
        // A second component has a vertex i that is not joined to the least weight, and then
        // n − w_i is in the table. Each such n is visited for its first such i.
        let in_table = |n: u64, w: u64| n >= w && self.least(n - w).member == n - w;
        for least in &self.table {
            control.check()?;
            for (i, weight) in self.weights.iter().enumerate() {
                let n = least.member + weight;
                if self.weights[..i].iter().any(|&w| in_table(n, w)) {
                    continue;
                }
                let roots = self.components(n);
                let monomial = |root| self.monomial_with(n, root);
                relations.extend(roots[1..].iter().map(|&j| (n, monomial(j), monomial(roots[0]))));
            }
        }
        relations.sort_by_key(|relation| relation.0);
        Ok(relations.into_iter().map(|(_, a, b)| (a, b)).collect())
    }

    fn multiplicity(&self) -> u64 {
        self.weights[self.smallest]
    }

    fn least(&self, n: u64) -> Least {
        self.table[(n % self.multiplicity()) as usize]
    }

    /// Whether `n − taken` is a member. Like the rest of the private methods, this is over the gcd.
    fn leaves_member(&self, n: u64, taken: u64) -> bool {
        n.checked_sub(taken).is_some_and(|rest| self.least(rest).member <= rest)
    }

    fn exponents(&self, member: u64) -> Vec<u64> {
        let mut exponents = vec![0; self.weights.len()];
        let mut rest = self.least(member).member;
        exponents[self.smallest] = (member - rest) / self.multiplicity();
        while rest > 0 {
            let last = self.least(rest).last;
            exponents[last] += 1;
            rest -= self.weights[last];
        }
        exponents
    }

    /// A monomial of weight `n` in which a vertex of its graph occurs.
    fn monomial_with(&self, n: u64, vertex: usize) -> Monomial {
        let mut exponents = self.exponents(n - self.weights[vertex]);
        exponents[vertex] += 1;
        Monomial::new(exponents.into_iter().map(|e| e as u32))
    }

    /// The first vertex of each component of the graph of `n`.
    fn components(&self, n: u64) -> Vec<usize> {
        let vertices = (0..self.weights.len()).filter(|&i| self.leaves_member(n, self.weights[i]));
        let mut unseen: Vec<usize> = vertices.rev().collect();
        let mut roots = Vec::new();
        while let Some(root) = unseen.pop() {
            roots.push(root);
            let mut frontier = vec![root];
            while let Some(i) = frontier.pop() {
                let joined = |j: &mut usize| self.leaves_member(n, self.weights[i] + self.weights[*j]);
                frontier.extend(unseen.extract_if(.., joined));
            }
        }
        roots
    }
}

/// The position of the least weight, if the weights are valid and within the limits.
fn least_position(weights: &[u64]) -> Result<usize> {
    if weights.contains(&0) {
        return Err(Error::input("every generator must be a positive integer, and 0 is not"));
    }
    if weights.len() > MAX_WEIGHTS {
        let count = weights.len();
        return Err(Error::limit(format!("{count} generators; the limit is {MAX_WEIGHTS}")));
    }
    if let Some(weight) = weights.iter().find(|&&weight| weight > MAX_WEIGHT) {
        return Err(Error::limit(format!("the generator {weight} is above the limit of {MAX_WEIGHT}")));
    }
    let least = (0..weights.len()).min_by_key(|&i| weights[i]);
    least.ok_or_else(|| Error::input("a semigroup needs at least one generator"))
}
