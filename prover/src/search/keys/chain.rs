//! A chain of key polynomials, and the graded ring that it gives.
//!
//! The keys are y and the new variables. Each new one is a power of the key before it, plus terms
//! of lower degree in y.

use std::collections::BTreeMap;

use crate::algebra::{Field, Monomial, Poly, Series};
use crate::local::Grading;
use crate::{Control, Error, Result};

/// Monomials in the keys, each with its coefficient, a series in x that is not zero.
pub type Rows<F> = Vec<(Monomial, Series<F>)>;

/// How a key follows from the one before it: it is `power − root·monomial + …`.
pub struct Level<F: Field> {
    pub power: Monomial,
    root: F::Element,
    monomial: Monomial,
    pub definition: Poly<F>,
    /// What the power equals: the new key, less the rest of its definition.
    pub replacement: Rows<F>,
}

/// The keys that are known, with their weights. The last one's weight may be too low.
pub struct Keys<'a, F: Field> {
    pub k: &'a F,
    pub control: &'a Control,
    pub grading: Grading,
    /// The degree in y of each variable.
    pub degrees: Vec<u64>,
    pub levels: Vec<Level<F>>,
}

impl<'a, F: Field> Keys<'a, F> {
    /// The key y alone, for an equation of this rank over k[[x]].
    pub fn new(k: &'a F, x: usize, rank: u64, control: &'a Control) -> Self {
        let (mut weights, mut degrees) = (vec![0; 2], vec![1; 2]);
        (weights[x], degrees[x]) = (rank, 0);
        Self { k, control, grading: Grading::new(weights, x), degrees, levels: Vec::new() }
    }

    /// The variable of the key of a level.
    fn key(&self, level: usize) -> usize {
        if level == 0 { 1 - self.grading.parameter } else { level + 1 }
    }

    pub fn last(&self) -> usize {
        self.key(self.levels.len())
    }

    /// The degree in the last key of the part of the equation that passes through the origin.
    pub fn degree(&self) -> u32 {
        (self.grading.x_weight() / self.degrees[self.last()]) as u32
    }

    /// The terms of weight less than `precision`.
    pub fn rows(&self, f: &Poly<F>, precision: u64) -> Rows<F> {
        let (x, mut rows) = (self.grading.parameter, BTreeMap::<_, Series<F>>::new());
        for (m, c) in f.terms().iter().filter(|(m, _)| m.weight(&self.grading.weights) < precision) {
            rows.entry(m.with_exponent(x, 0)).or_default().0.push((m.exponent(x).into(), c.clone()));
        }
        rows.into_iter().collect()
    }

    pub fn polynomial(&self, rows: &Rows<F>) -> Poly<F> {
        let terms = rows.iter().flat_map(|(m, series)| {
            series.0.iter().map(|(i, c)| (m.with_exponent(self.grading.parameter, *i as u32), c.clone()))
        });
        Poly::new(self.k, terms)
    }

    /// Adjoins the key φ^index − root·monomial, for the last key φ.
    pub fn adjoin(&mut self, index: u32, root: F::Element, monomial: Monomial) {
        let (k, power) = (self.k, Monomial::power(self.last(), index));
        self.grading.weights.push(power.weight(&self.grading.weights));
        self.degrees.push(power.weight(&self.degrees));
        let binomial = Poly::new(k, [(power.clone(), k.one()), (monomial.clone(), k.neg(&root))]);
        self.levels.push(Level { power, root, monomial, definition: Poly::zero(), replacement: Vec::new() });
        self.redefine(|_| binomial);
    }

    /// Changes the definition of the last key, if that is a new variable.
    pub fn redefine(&mut self, change: impl FnOnce(&Level<F>) -> Poly<F>) {
        let (k, key) = (self.k, self.last());
        let Some(mut level) = self.levels.pop() else { return };
        level.definition = change(&level);
        let rest = level.definition.filter(|m| *m != level.power);
        level.replacement = self.rows(&Poly::variable(k, key).sub(k, &rest), u64::MAX);
        self.levels.push(level);
    }

    /// Drops the terms above a weight from the last definition, and returns whether there were any.
    pub fn trim(&mut self, weight: u64) -> bool {
        let weights = self.grading.weights.clone();
        let is_light = |m: &Monomial| m.weight(&weights) <= weight;
        let heavy = self.levels.last().is_some_and(|level| !level.definition.monomials().all(is_light));
        if heavy {
            self.redefine(|level| level.definition.filter(is_light));
        }
        heavy
    }

    /// The one monomial of this weight in x and the earlier keys that no level's power divides.
    pub fn standard_monomial(&self, mut weight: u64) -> Result<Monomial> {
        let (grading, mut monomial) = (&self.grading, Monomial::one());
        for level in (0..self.levels.len()).rev() {
            let (key, mut exponent) = (self.key(level), 0);
            while !weight.is_multiple_of(grading.x_weight() / self.degrees[key]) {
                let rest = weight.checked_sub(grading.weights[key]);
                (weight, exponent) = (rest.ok_or_else(|| Error::internal("a weight is no value"))?, exponent + 1);
            }
            monomial = monomial.with_exponent(key, exponent);
        }
        Ok(monomial.with_exponent(grading.parameter, (weight / grading.x_weight()) as u32))
    }

    /// The constant by which a power of a monomial differs from a standard one in the graded ring.
    pub fn scale_of_power(&self, monomial: &Monomial, exponent: u32) -> F::Element {
        let (k, variables) = (self.k, 0..self.degrees.len());
        let mut exponents: Vec<_> = variables.map(|v| u64::from(monomial.exponent(v)) * u64::from(exponent)).collect();
        let mut scale = k.one();
        for (i, level) in self.levels.iter().enumerate().rev() {
            let carries = exponents[self.key(i)] / level.power.degree();
            scale = k.mul(&scale, &k.pow(&level.root, carries));
            level.monomial.factors().for_each(|(v, e)| exponents[v] += carries * u64::from(e));
        }
        scale
    }
}
