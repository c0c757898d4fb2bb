//! Buchberger's algorithm, with the criteria of Gebauer and Möller and the sugar strategy.
//!
//! Elements are only ever appended: first the generators, then each remainder that is not zero.
//! An element may record how it is made of earlier ones, so cofactors cost nothing until they are
//! asked for.
//!
//! In characteristic 0, a remainder whose degree falls can set off a doubling of the size of the
//! coefficients with each new element. So there the run is that of the homogenized generators: a
//! leading monomial carries an unwritten power of the homogenizing variable, its *ecart*. The
//! same holds for a run that records, since its cofactors may be lifted to characteristic 0.

use std::collections::BTreeSet;

use super::Polynomial;
use super::division::{Dividend, Division, Step, multipliers, normalize};
use super::order::{Key, Order, Terms};
use crate::algebra::{Field, Monomial, Number, Tower};
use crate::{Control, Result};

/// The work for a pair beside its division, for each element of the basis.
const DIVISOR: u64 = 300;

/// A member of the ideal, scaled to be a divisor.
#[derive(Clone, Debug)]
pub struct Element {
    pub terms: Terms,
    pub lead: Monomial,
    /// The degree that it would have if the generators were homogenized.
    sugar: i64,
    /// The element is this multiple of its generator, or of the sum of its `history`.
    pub factor: Number,
    pub history: Vec<Step>,
}

/// An S-polynomial to divide, or a generator if there is no `second`. The least comes first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    sugar: i64,
    lcm: Key,
    first: usize,
    second: Option<usize>,
}

/// A Gröbner basis in the making.
#[derive(Clone, Debug)]
pub struct Buchberger {
    pub k: Tower,
    pub order: Order,
    pub elements: Vec<Element>,
    /// The elements whose leading monomials minimally generate all those found so far.
    pub minimal: Vec<usize>,
    pairs: BTreeSet<Pair>,
    record: bool,
    homogenized: bool,
}

impl Buchberger {
    pub fn new(k: &Tower, order: &Order, generators: &[Polynomial], record: bool) -> Result<Self> {
        let (elements, minimal, pairs) = Default::default();
        let mut state = Self {
            k: k.clone(),
            order: order.clone(),
            elements,
            minimal,
            pairs,
            record,
            homogenized: record || k.characteristic() == 0,
        };
        for f in generators {
            let first = state.append(order.terms(f)?, 0, Vec::new())?;
            let Element { terms, sugar, .. } = &state.elements[first];
            if let Some((lead, _)) = terms.first() {
                state.pairs.insert(Pair { sugar: *sugar, lcm: lead.clone(), first, second: None });
            }
        }
        Ok(state)
    }

    /// Works until the basis gains an element, and returns it. `None` means that it is complete.
    pub fn advance(&mut self, control: &Control) -> Result<Option<&Element>> {
        while let Some(pair) = self.pairs.pop_first() {
            control.spend(DIVISOR * self.minimal.len() as u64);
            control.check()?;
            let sum = self.s_polynomial(&pair);
            if let Some(new) = self.append_remainder(sum, pair.sugar, None, control)? {
                self.update(new)?;
                return Ok(self.elements.last());
            }
        }
        Ok(None)
    }

    /// Completes the basis, and makes it the reduced one, by ascending leading monomial.
    pub fn complete(&mut self, control: &Control) -> Result<()> {
        while self.advance(control)?.is_some() {}
        self.homogenized = false;
        self.minimal.sort_by_key(|&i| &self.elements[i].terms[0].0);
        for i in std::mem::take(&mut self.minimal) {
            if self.divisor(&self.elements[i].terms[0].0, 0).is_none() {
                self.minimal.push(i);
            }
        }
        for place in 0..self.minimal.len() {
            let old = self.minimal[place];
            let sum = vec![self.multiple(old, &self.elements[old].terms[0].0, self.k.one())];
            self.minimal[place] = self.append_remainder(sum, 0, Some(old), control)?.unwrap_or(old);
        }
        Ok(())
    }

    /// The shortest minimal element whose leading monomial divides a monomial with this ecart.
    pub fn divisor(&self, key: &Key, ecart: i64) -> Option<(usize, &Terms)> {
        let candidates = self.minimal.iter().map(|&i| (i, &self.elements[i].terms));
        let divides = |(i, terms): &(usize, &Terms)| {
            self.order.divides(&terms[0].0, key) && (!self.homogenized || self.ecart(*i) <= ecart)
        };
        candidates.filter(divides).min_by_key(|(_, terms)| terms.len())
    }

    fn ecart(&self, element: usize) -> i64 {
        let Element { terms, sugar, .. } = &self.elements[element];
        if self.homogenized { sugar - self.order.degree(&terms[0].0) } else { 0 }
    }

    /// The least common multiple of two leading monomials, with its ecart.
    fn lcm(&self, i: usize, j: usize) -> (Monomial, i64) {
        (self.elements[i].lead.lcm(&self.elements[j].lead), self.ecart(i).max(self.ecart(j)))
    }

    /// The multiple of an element that has the leading monomial `lead`.
    fn multiple(&self, divisor: usize, lead: &Key, coefficient: Number) -> Step {
        Step { divisor, shift: lead.div(&self.elements[divisor].terms[0].0), coefficient }
    }

    fn s_polynomial(&self, pair: &Pair) -> Vec<Step> {
        let Some(second) = pair.second else {
            return vec![self.multiple(pair.first, &pair.lcm, self.k.one())];
        };
        let [a, b] = [pair.first, second].map(|i| &self.elements[i].terms[0].1);
        let (m, q) = multipliers(&self.k, a, b);
        vec![self.multiple(pair.first, &pair.lcm, m), self.multiple(second, &pair.lcm, self.k.neg(&q))]
    }

    /// Divides a sum by the basis without `skipped`, and appends the remainder unless it is zero.
    fn append_remainder(
        &mut self,
        mut sum: Vec<Step>,
        mut sugar: i64,
        skipped: Option<usize>,
        control: &Control,
    ) -> Result<Option<usize>> {
        let (k, order) = (&self.k, &self.order);
        let mut dividend = Dividend::default();
        for step in &sum {
            dividend.add(k, &step.coefficient, &step.shift, &self.elements[step.divisor].terms);
        }
        let choose = |key: &Key| {
            let (i, terms) = self.divisor(key, sugar - order.degree(key)).filter(|&(i, _)| Some(i) != skipped)?;
            sugar = sugar.max(self.sugar_at(i, key));
            Some((i, terms))
        };
        let Division { remainder, scale, steps } = dividend.divide(k, order, choose, self.record, control)?;
        if remainder.is_empty() {
            return Ok(None);
        }
        sum.extend(steps.into_iter().map(|s| Step { coefficient: k.neg(&s.coefficient), ..s }));
        let new = self.append(remainder, sugar, sum)?;
        self.elements[new].factor = self.k.mul(&self.elements[new].factor, &scale);
        Ok(Some(new))
    }

    fn append(&mut self, mut terms: Terms, sugar: i64, history: Vec<Step>) -> Result<usize> {
        let factor = normalize(&self.k, &mut terms)?;
        let lead = terms.first().map(|(key, _)| self.order.monomial(key)).unwrap_or_default();
        let sugar = terms.iter().map(|(key, _)| self.order.degree(key)).fold(sugar, i64::max);
        self.elements.push(Element { terms, lead, sugar, factor, history });
        Ok(self.elements.len() - 1)
    }

    /// The sugar of the multiple of an element that has the leading monomial `lead`.
    fn sugar_at(&self, element: usize, lead: &Key) -> i64 {
        let Element { terms, sugar, .. } = &self.elements[element];
        sugar.saturating_add(self.order.degree(lead) - self.order.degree(&terms[0].0))
    }

    /// Gebauer and Möller's update of the pairs and of the minimal elements.
    fn update(&mut self, new: usize) -> Result<()> {
        let (elements, order) = (&self.elements, &self.order);
        let (lead, key, ecart) = (&elements[new].lead, &elements[new].terms[0].0, self.ecart(new));
        let mut pairs = std::mem::take(&mut self.pairs);
        pairs.retain(|pair| {
            let Some(second) = pair.second.filter(|_| order.divides(key, &pair.lcm)) else {
                return true;
            };
            let lcm = self.lcm(pair.first, second);
            lcm.1 < ecart || [pair.first, second].iter().any(|&i| self.lcm(i, new) == lcm)
        });
        let candidate = |&i: &usize| {
            let (lcm, ecart) = self.lcm(i, new);
            (lcm.degree(), ecart, !elements[i].lead.is_coprime_to(lead), i, lcm)
        };
        let mut candidates: Vec<_> = self.minimal.iter().map(candidate).collect();
        candidates.sort();
        let mut kept = Vec::<(Monomial, i64)>::new();
        for (_, ecart, needed, first, lcm) in candidates {
            if kept.iter().any(|other| other.0.divides(&lcm) && other.1 <= ecart) {
                continue;
            }
            if needed {
                let lcm = order.key(&lcm)?;
                let sugar = self.sugar_at(first, &lcm).max(self.sugar_at(new, &lcm));
                pairs.insert(Pair { sugar, lcm, first, second: Some(new) });
            }
            kept.push((lcm, ecart));
        }
        let stays = |&i: &usize| !lead.divides(&elements[i].lead) || self.ecart(i) < ecart;
        self.minimal = self.minimal.iter().copied().filter(stays).chain([new]).collect();
        if !lead.is_one() {
            self.pairs = pairs;
        }
        Ok(())
    }
}
