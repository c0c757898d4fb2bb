//! Nilpotent products of the factors of the generators, by a kind of resolution.
//!
//! Let P·h and Q·b lie in the ideal, for a variable b. If h at b = 0 is a unit times a monomial M,
//! then P·Q·M lies in the ideal, and the product of its distinct factors is nilpotent. Each identity
//! is short, since it may use the products that were found before.

use std::collections::BTreeSet;

use super::identity::trivial;
use super::{Identity, Radical};
use crate::algebra::{Field, Monomial, Tower};
use crate::ideal::Polynomial;
use crate::ideal::operations::{monomial_content, product};
use crate::{Control, Result};

/// A product of distinct factors.
#[derive(Clone, PartialEq)]
struct Clause {
    variables: BTreeSet<usize>,
    /// Positions in the list of the other factors.
    others: BTreeSet<usize>,
}

impl Clause {
    fn divides(&self, other: &Self) -> bool {
        self.variables.is_subset(&other.variables) && self.others.is_subset(&other.others)
    }

    fn len(&self) -> usize {
        self.variables.len() + self.others.len()
    }
}

/// A factor h = monomial·unit + b·quotient.
struct Reduction {
    factor: usize,
    b: usize,
    monomial: Monomial,
    unit: Polynomial,
    quotient: Polynomial,
}

struct Products<'a> {
    k: &'a Tower,
    control: &'a Control,
    /// What is left of each generator without its variables.
    factors: Vec<Polynomial>,
    /// Each with the position of its polynomial among the old and the new generators.
    clauses: Vec<(Clause, usize)>,
}

/// The step that adds such products to the generators, if there are any.
pub fn products(k: &Tower, given: &[Polynomial], control: &Control) -> Result<Option<Radical>> {
    let mut state = Products { k, control, factors: Vec::new(), clauses: Vec::new() };
    given.iter().enumerate().for_each(|(position, f)| state.read(f, position));
    let reductions = state.reductions();
    let mut generators = given.to_vec();
    let mut nilpotent: Vec<_> = (0..given.len()).map(|i| trivial(k, i, given.len())).collect();
    while let Some((clause, reduction, [first, second])) = state.shortest(&reductions)? {
        let (unit, exponent, parts) = state.identity(&clause, reduction, &first.0, &second.0)?;
        let mut cofactors = vec![Polynomial::zero(); given.len()];
        for (position, c) in [first.1, second.1].into_iter().zip(parts) {
            let i = if position < given.len() { position } else { given.len() + position };
            cofactors.resize(cofactors.len().max(i + 1), Polynomial::zero());
            cofactors[i] = cofactors[i].add(k, &c);
        }
        nilpotent.push(Identity { unit, exponent, cofactors });
        generators.push(state.power(&clause, |_| 1, |_| 1)?);
        state.clauses.push((clause, generators.len() - 1));
    }
    let contains = (0..given.len()).map(|i| trivial(k, i, generators.len())).collect();
    Ok((generators.len() > given.len()).then_some(Radical { generators, contains, nilpotent, complete: false }))
}

/// A new clause, with the reduction and the two clauses that give it.
type Resolvent<'a> = (Clause, &'a Reduction, [(Clause, usize); 2]);

impl Products<'_> {
    /// Takes a generator as a clause, unless the square of a variable divides it.
    fn read(&mut self, f: &Polynomial, position: usize) {
        let content = monomial_content(std::slice::from_ref(f));
        if content.factors().any(|(_, exponent)| exponent > 1) {
            return;
        }
        let rest = f.map_monomials(self.k, |m| m.div(&content));
        let mut clause = Clause { variables: content.factors().map(|(v, _)| v).collect(), others: BTreeSet::new() };
        if rest != Polynomial::one(self.k) {
            let known = self.factors.iter().position(|h| *h == rest);
            clause.others.insert(known.unwrap_or(self.factors.len()));
            self.factors.extend(known.is_none().then_some(rest));
        }
        self.clauses.push((clause, position));
    }

    fn reductions(&self) -> Vec<Reduction> {
        let variables: BTreeSet<_> = self.clauses.iter().flat_map(|(clause, _)| &clause.variables).collect();
        let mut found = Vec::new();
        for (factor, h) in self.factors.iter().enumerate().filter(|(_, h)| h.vanishes_at_origin()) {
            for &&b in &variables {
                let section = h.filter(|m| m.exponent(b) == 0);
                let monomial = monomial_content(std::slice::from_ref(&section));
                let unit = section.map_monomials(self.k, |m| m.div(&monomial));
                if !unit.vanishes_at_origin() {
                    let quotient = h.filter(|m| m.exponent(b) > 0);
                    let quotient = quotient.map_monomials(self.k, |m| m.with_exponent(b, m.exponent(b) - 1));
                    found.push(Reduction { factor, b, monomial, unit, quotient });
                }
            }
        }
        found
    }

    /// The shortest resolvent that no clause divides. A longer one would be redundant later.
    fn shortest<'a>(&self, reductions: &'a [Reduction]) -> Result<Option<Resolvent<'a>>> {
        let mut best: Option<Resolvent> = None;
        for reduction in reductions {
            for first in self.clauses.iter().filter(|(clause, _)| clause.others.contains(&reduction.factor)) {
                self.control.spend(100 * self.clauses.len() as u64);
                self.control.check()?;
                for second in self.clauses.iter().filter(|(clause, _)| clause.variables.contains(&reduction.b)) {
                    let mut clause = second.0.clone();
                    clause.variables.remove(&reduction.b);
                    clause.variables.extend(&first.0.variables);
                    clause.variables.extend(reduction.monomial.factors().map(|(v, _)| v));
                    clause.others.extend(first.0.others.iter().filter(|&&h| h != reduction.factor));
                    if best.as_ref().is_none_or(|best| clause.len() < best.0.len())
                        && !self.clauses.iter().any(|(known, _)| known.divides(&clause))
                    {
                        best = Some((clause, reduction, [first.clone(), second.clone()]));
                    }
                }
            }
        }
        Ok(best)
    }

    /// The product of a clause's variables and other factors, each to a power.
    fn power(
        &self,
        clause: &Clause,
        variable: impl Fn(usize) -> u32,
        other: impl Fn(usize) -> u32,
    ) -> Result<Polynomial> {
        let monomial = clause.variables.iter().fold(Monomial::one(), |m, &v| m.with_exponent(v, variable(v)));
        let others = product(self.k, clause.others.iter().map(|&h| (&self.factors[h], other(h))), self.control)?;
        Ok(others.mul_term(self.k, &monomial, &self.k.one()))
    }

    /// The unit, the exponent and the two cofactors for a resolvent of P·h and Q·b, from
    /// unit·P·Q·M = Q·(P·h) − quotient·P·(Q·b).
    fn identity(
        &self,
        clause: &Clause,
        reduction: &Reduction,
        first: &Clause,
        second: &Clause,
    ) -> Result<(Polynomial, u32, [Polynomial; 2])> {
        let (mut p, mut q) = (first.clone(), second.clone());
        p.others.remove(&reduction.factor);
        q.variables.remove(&reduction.b);
        let count = |a: &BTreeSet<usize>, b: &BTreeSet<usize>, i| u32::from(a.contains(&i)) + u32::from(b.contains(&i));
        let variable = |v| count(&p.variables, &q.variables, v) + reduction.monomial.exponent(v);
        let other = |h| count(&p.others, &q.others, h);
        let exponents = clause.variables.iter().map(|&v| variable(v)).chain(clause.others.iter().map(|&h| other(h)));
        let exponent = exponents.max().unwrap_or(1);
        let shortfall = self.power(clause, |v| exponent - variable(v), |h| exponent - other(h))?;
        let times = |part: &Clause| Result::Ok(self.power(part, |_| 1, |_| 1)?.mul(self.k, &shortfall));
        let cofactors = [times(&q)?, times(&p)?.mul(self.k, &reduction.quotient.neg(self.k))];
        Ok((reduction.unit.clone(), exponent, cofactors))
    }
}
