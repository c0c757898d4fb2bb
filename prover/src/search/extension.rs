//! The new variables of an extended ideal, and the weights of all variables.

use dashu::base::Gcd;
use dashu::integer::IBig;

use super::Problem;
use super::change::Change;
use super::cone::Corner;
use crate::algebra::{Field, Monomial, Poly};
use crate::local::Grading;
use crate::{Error, Result};

/// The most variables of an extended ideal. The checker reads a few more names than this.
const VARIABLES: usize = 240;

/// Weights stay below this, so that the weights of monomials fit.
const WEIGHT: u64 = 1 << 48;

/// The speed of a variable that is zero.
const SPEED: u64 = 48;

/// J = I + (z − f), with a weight for each variable.
pub struct Extension<'a, F: Field> {
    pub problem: &'a Problem<'a, F>,
    pub definitions: Vec<Poly<F>>,
    pub grading: Grading,
    /// What has happened to the definitions.
    pub(super) changes: Vec<Change>,
}

/// The generators of I, then z − f for each definition.
pub fn extended_ideal<F: Field>(problem: &Problem<F>, definitions: &[Poly<F>]) -> Vec<Poly<F>> {
    let Problem { k, variables, generators, .. } = *problem;
    let relations = definitions.iter().zip(variables..).map(|(f, z)| f.sub(k, &Poly::variable(k, z)));
    generators.iter().cloned().chain(relations).collect()
}

/// Replaces a new variable by its definition in the others, and renumbers those that follow it.
pub(super) fn eliminate<F: Field>(problem: &Problem<F>, definitions: &mut Vec<Poly<F>>, z: usize) {
    let (k, value) = (problem.k, definitions.remove(z - problem.variables));
    definitions.iter_mut().for_each(|f| *f = f.substitute(k, z, &value).map_monomials(k, |m| without(m, z)));
}

fn without(monomial: &Monomial, z: usize) -> Monomial {
    Monomial::new((0..).zip(monomial.exponents()).filter(|(v, _)| *v != z).map(|(_, e)| *e))
}

impl<F: Field> Extension<'_, F> {
    pub fn generators(&self) -> Vec<Poly<F>> {
        extended_ideal(self.problem, &self.definitions)
    }

    /// The new variables other than the parameter, about which the floor is.
    fn changeable(&self) -> std::ops::Range<usize> {
        self.problem.variables.max(self.grading.parameter + 1)..self.grading.weights.len()
    }

    /// Adjoins a variable at the weight of its definition.
    pub fn adjoin(&mut self, definition: Poly<F>) -> Result<()> {
        if self.grading.weights.len() >= VARIABLES {
            return Err(Error::limit(format!("the extended ideal is past the limit of {VARIABLES} variables")));
        }
        self.grading.weights.extend(definition.order(&self.grading.weights));
        self.definitions.push(definition);
        self.changes.push(Change::Adjoin);
        Ok(())
    }

    /// The variables that are meant to rise.
    pub fn rising(&self) -> Vec<usize> {
        (0..).zip(&self.grading.speeds).filter(|(_, speed)| **speed > 0).map(|(z, _)| z).collect()
    }

    /// Means a variable to rise, given its least power that is zero. The lower that is, the more
    /// the variable tends to lack of its value, and the faster it rises.
    pub fn let_rise(&mut self, z: usize, nilpotency: u64) {
        self.grading.speeds.resize(self.grading.weights.len(), 0);
        self.grading.speeds[z] = SPEED.div_ceil(nilpotency);
    }

    /// Raises the rising variables to a corner. False if that moves none, or needs huge weights.
    pub fn raise(&mut self, corner: &Corner) -> bool {
        let mut weights: Vec<_> = self.grading.weights.iter().map(|&weight| &corner.denominator * weight).collect();
        self.rising().into_iter().zip(&corner.rises).for_each(|(z, rise)| weights[z] += rise);
        corner.rises.iter().any(|rise| !rise.is_zero()) && self.set_weights(weights)
    }

    /// Raises the rising variables by a step that passes no value, since a value is a fraction of
    /// the weight of x whose denominator is at most the rank. The steps follow the speeds while the
    /// weights are small. After that each goes to the next such fraction, which lets them shrink.
    pub fn nudge(&mut self, rank: usize) -> Result<()> {
        let rises = self.rising().iter().map(|&z| self.grading.speeds[z].into()).collect();
        let step = Corner { rises, denominator: IBig::from(rank) * SPEED, unseen: false };
        if self.grading.x_weight() < 1 << 24 && self.raise(&step) {
            return Ok(());
        }
        for (i, z) in self.rising().into_iter().enumerate() {
            let (weight, x) = (u128::from(self.grading.weights[z]), u128::from(self.grading.x_weight()));
            let next = (1..=rank as u128).map(|e| (weight * e / x + 1, e)).min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
            let (numerator, denominator) = next.unwrap_or((weight, x));
            let mut weights: Vec<_> =
                self.grading.weights.iter().map(|&weight| IBig::from(weight) * denominator).collect();
            weights[z] = IBig::from(numerator) * x;
            if !self.set_weights(weights) && i == 0 {
                return Err(Error::limit("a weight is past the limit of 2^48"));
            }
        }
        Ok(())
    }

    /// Takes the least integers in the same proportion, unless they are too large.
    fn set_weights(&mut self, weights: Vec<IBig>) -> bool {
        let common = weights.iter().fold(weights[0].clone(), |common, weight| common.gcd(weight).into());
        let narrow = |weight: &IBig| u64::try_from(weight / &common).ok().filter(|&weight| weight < WEIGHT);
        let narrowed: Option<_> = weights.iter().map(narrow).collect();
        narrowed.map(|weights| self.grading.weights = weights).is_some()
    }

    /// Drops the terms of a definition that weigh more than its variable, which leaves the initial
    /// ideal as it is, unless a definition uses that variable or it is spared.
    /// Returns whether there were any.
    pub fn trim(&mut self, spared: &[usize]) -> bool {
        let mut trimmed = false;
        for z in self.changeable().filter(|z| !spared.contains(z)) {
            if self.definitions.iter().all(|f| f.degree_in(z) == 0) {
                let (weights, f) = (&self.grading.weights, &mut self.definitions[z - self.problem.variables]);
                if f.monomials().any(|m| m.weight(weights) > weights[z]) {
                    *f = f.filter(|m| m.weight(weights) <= weights[z]);
                    self.changes.push(Change::Trim(z, weights.clone()));
                    trimmed = true;
                }
            }
        }
        trimmed
    }

    /// Removes each new variable that is one of the leading monomials, where that makes no
    /// definition much longer. The leading monomials are renumbered.
    pub fn tidy(&mut self, leads: &mut Vec<Monomial>) {
        for z in self.changeable().rev() {
            let variable = Monomial::power(z, 1);
            let mut uses = self.definitions.iter().flat_map(Poly::monomials).filter(|m| m.exponent(z) > 0);
            if !(leads.contains(&variable) && uses.all(|m| *m == variable)) {
                continue;
            }
            drop(uses);
            eliminate(self.problem, &mut self.definitions, z);
            self.changes.push(Change::Eliminate(z));
            self.grading.weights.remove(z);
            if z < self.grading.speeds.len() {
                self.grading.speeds.remove(z);
            }
            *leads = leads.iter().filter(|m| **m != variable).map(|m| without(m, z)).collect();
        }
    }
}
