//! A reduced Gröbner basis, and what it answers: membership, cofactors and dimension.

use super::buchberger::Buchberger;
use super::division::{Dividend, Division, Step, normalize, term_cost};
use super::{Order, Polynomial};
use crate::algebra::{Field, Monomial, Tower};
use crate::{Control, Error, Result};

/// The reduced Gröbner basis of an ideal: monic, by ascending leading monomial.
#[derive(Clone, Debug)]
pub struct Basis {
    state: Buchberger,
    polynomials: Vec<Polynomial>,
    /// The number of generators, if the basis records how it is made of them.
    recorded: Option<usize>,
}

impl Basis {
    pub fn new(k: &Tower, order: &Order, generators: &[Polynomial], control: &Control) -> Result<Self> {
        Self::compute(k, order, generators, false, control)
    }

    /// The same basis, able to give [`Basis::cofactors`].
    pub fn with_cofactors(k: &Tower, order: &Order, generators: &[Polynomial], control: &Control) -> Result<Self> {
        Self::compute(k, order, generators, true, control)
    }

    fn compute(k: &Tower, order: &Order, generators: &[Polynomial], record: bool, control: &Control) -> Result<Self> {
        let mut state = Buchberger::new(k, order, generators, record)?;
        state.complete(control)?;
        let monic = |&i: &usize| {
            let terms = &state.elements[i].terms;
            Ok(order.polynomial(k, terms).scale(k, &k.inverse(&terms[0].1)?))
        };
        let polynomials = state.minimal.iter().map(monic).collect::<Result<_>>()?;
        Ok(Self { state, polynomials, recorded: record.then_some(generators.len()) })
    }

    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    pub fn into_polynomials(self) -> Vec<Polynomial> {
        self.polynomials
    }

    /// In the order of [`Basis::polynomials`].
    pub fn leading_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.state.minimal.iter().map(|&i| &self.state.elements[i].lead)
    }

    /// Whether the ideal is the whole ring.
    pub fn is_one(&self) -> bool {
        self.leading_monomials().any(Monomial::is_one)
    }

    /// The remainder of `f`, in which no leading monomial divides a term.
    pub fn normal_form(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        let Buchberger { k, order, .. } = &self.state;
        let division = self.divide(f, false, control)?;
        Ok(order.polynomial(k, &division.remainder).scale(k, &k.inverse(&division.scale)?))
    }

    pub fn contains(&self, f: &Polynomial, control: &Control) -> Result<bool> {
        Ok(self.divide(f, false, control)?.remainder.is_empty())
    }

    /// One c_i for each generator g_i, with f = Σ c_i·g_i; `None` if `f` is not in the ideal.
    /// The basis must come from [`Basis::with_cofactors`].
    pub fn cofactors(&self, f: &Polynomial, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        let Buchberger { k, order, elements, .. } = &self.state;
        let generators = self.recorded.ok_or_else(|| Error::internal("no cofactors were recorded"))?;
        let division = self.divide(f, true, control)?;
        if !division.remainder.is_empty() {
            return Ok(None);
        }
        // From the last element back, each passes its cofactor on to those that it is made of.
        let mut sums = vec![Polynomial::zero(); elements.len()];
        let pass_on = |sums: &mut [Polynomial], cofactor: &Polynomial, steps: &[Step]| {
            let mut steps: Vec<_> = steps.iter().collect();
            steps.sort_by_key(|step| step.divisor);
            for run in steps.chunk_by(|a, b| a.divisor == b.divisor) {
                let terms = run.iter().map(|s| (order.monomial(&s.shift), s.coefficient.clone()));
                let product = cofactor.mul(k, &Polynomial::new(k, terms));
                sums[run[0].divisor] = sums[run[0].divisor].add(k, &product);
                control.spend(
                    term_cost(k) * (cofactor.terms().len() * run.len() + sums[run[0].divisor].terms().len()) as u64,
                );
                control.check()?;
            }
            Ok(())
        };
        pass_on(&mut sums, &Polynomial::one(k), &division.steps)?;
        for (i, element) in elements.iter().enumerate().rev() {
            let (earlier, own) = sums.split_at_mut(i);
            if !own[0].is_zero() {
                own[0] = own[0].scale(k, &element.factor);
                pass_on(earlier, &own[0], &element.history)?;
            }
        }
        sums.truncate(generators);
        Ok(Some(sums))
    }

    fn divide(&self, f: &Polynomial, record: bool, control: &Control) -> Result<Division> {
        let Buchberger { k, order, .. } = &self.state;
        let mut terms = order.terms(f)?;
        let factor = normalize(k, &mut terms)?;
        let choose = |key: &_| self.state.divisor(key, 0);
        let mut division = Dividend::new(terms).divide(k, order, choose, record, control)?;
        let inverse = k.inverse(&factor)?;
        division.scale = k.mul(&division.scale, &factor);
        division.steps.iter_mut().for_each(|s| s.coefficient = k.mul(&s.coefficient, &inverse));
        Ok(division)
    }

    /// The Krull dimension of the quotient ring; `None` for the zero ring.
    pub fn dimension(&self, control: &Control) -> Result<Option<usize>> {
        Ok(self.independent_set(control)?.map(|set| set.len()))
    }

    /// A largest set of variables that holds no leading monomial; `None` if one of those is 1.
    pub fn independent_set(&self, control: &Control) -> Result<Option<Vec<usize>>> {
        let support = |lead: &Monomial| lead.factors().map(|(i, _)| i).collect();
        let supports: Vec<Vec<_>> = self.leading_monomials().map(support).collect();
        let (mut best, mut pending) = (None, vec![Vec::from_iter(0..self.state.order.variables())]);
        while let Some(set) = pending.pop() {
            control.spend(100 * supports.len() as u64);
            control.check()?;
            if best.as_ref().is_some_and(|best: &Vec<_>| best.len() >= set.len()) {
                continue;
            }
            let inside = supports.iter().filter(|support| support.iter().all(|i| set.contains(i)));
            let Some(support) = inside.min_by_key(|support| support.len()) else {
                best = Some(set);
                continue;
            };
            let without = |i| set.iter().copied().filter(|j| j != i).collect();
            pending.extend(support.iter().rev().map(without));
        }
        Ok(best)
    }
}
