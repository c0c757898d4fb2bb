//! The search for any curve: a walk through the weights, with a standard basis at each stop.
//!
//! Every variable weighs at most its least value on a branch, relative to the parameter x, so the
//! graded ring is finite over k[x]. A nilpotent variable weighs less than that, and is raised to
//! the next wall of the basis. When none is, a nilpotent form becomes a variable. The walk ends at
//! a split or when the graded ring is reduced.

use num_integer::Integer;

use super::fibre::Fibre;
use super::floor::{Floor, floor};
use super::nilpotent::least_nilpotent;
use super::parameter::{Parameter, transversal};
use super::split::split;
use super::{Outcome, Plan, Problem, Shape};
use crate::algebra::{Field, Monomial, Poly};
use crate::local::{EXACT, Grading, Line, StandardBasis, has_power, staircase};
use crate::{Error, Result};

/// The most variables of an extended ideal. The checker reads a few more names than this.
const VARIABLES: usize = 240;

/// Weights stay below this, so that their products with exponents and ranks fit.
const WEIGHT: u128 = 1 << 40;

struct Walk<'a, F: Field> {
    problem: &'a Problem<'a, F>,
    floor: Floor,
    definitions: Vec<Poly<F>>,
    grading: Grading,
    /// The leading monomials at the last stop, which foretell the precision at the next.
    leads: Vec<Monomial>,
    /// How many powers of x beyond those a basis is computed to.
    margin: u64,
}

pub fn search<F: Field>(problem: &Problem<F>, count: bool) -> Result<Plan<F>> {
    let (mut grading, mut definitions) =
        (Grading::standard(problem.variables, problem.variables), Vec::new());
    match transversal(problem)? {
        Parameter::Coordinate(x) => grading.parameter = x,
        Parameter::Form(form) => {
            grading.weights.push(form.degree());
            definitions.push(form);
        }
    }
    let floor = floor(
        problem,
        &extended_ideal(problem, &definitions),
        grading.weights.len(),
        grading.parameter,
    )?;
    Walk { problem, floor, definitions, grading, leads: Vec::new(), margin: 1 }.run(count)
}

pub fn extended_ideal<F: Field>(problem: &Problem<F>, definitions: &[Poly<F>]) -> Vec<Poly<F>> {
    let relations = definitions
        .iter()
        .zip(problem.variables..)
        .map(|(f, z)| f.sub(problem.k, &Poly::variable(problem.k, z)));
    problem.generators.iter().cloned().chain(relations).collect()
}

impl<'a, F: Field> Walk<'a, F> {
    fn run(mut self, count: bool) -> Result<Plan<F>> {
        let Problem { k, doubts, control, .. } = *self.problem;
        for stop in 0.. {
            if stop == 40 + 6 * self.floor.rank {
                doubts.require_reduced()?;
            }
            let basis = self.basis()?;
            let forms = basis.initial_forms();
            let fibre = Fibre::new(k, &basis.grading, &forms, control)?;
            if !count && let Some((outcome, pencil)) = split(&fibre)? {
                return Ok(self.plan(&basis, outcome, pencil));
            }
            if let Some(variable) = self.nilpotent_variable(&fibre)? {
                self.raise(&basis, variable)?;
                continue;
            }
            let torsion = self.leads.iter().position(|m| m.exponent(self.grading.parameter) > 0);
            let nilpotent = match torsion {
                Some(i) => Some(fibre.forms[i].to_poly(k)),
                None => least_nilpotent(&fibre)?,
            };
            match nilpotent {
                Some(form) => self.adjoin(&basis, form)?,
                None => {
                    let outcome =
                        if fibre.part(0).count() == 1 { Outcome::Prim } else { Outcome::Count };
                    let basis = if self.settle(&basis)? { self.basis()? } else { basis };
                    return Ok(self.plan(&basis, outcome, Vec::new()));
                }
            }
        }
        unreachable!("the stops do not run out")
    }

    /// A standard basis, up to the element that brings the rank down to the floor.
    fn basis(&mut self) -> Result<StandardBasis<'a, F>> {
        let Problem { k, doubts, control, .. } = *self.problem;
        let (given, x) = (extended_ideal(self.problem, &self.definitions), self.grading.x_weight());
        let highest = self
            .leads
            .iter()
            .map(|m| m.weight(&self.grading.weights))
            .chain(self.grading.weights.clone())
            .max();
        let mut precision = highest.unwrap_or(0) + self.margin * x + 1;
        loop {
            if precision / x > u64::from(u32::MAX) || precision >= EXACT {
                return Err(Error::limit("the precision is past the limit of 2^32"));
            } else if doubts.is_suspicious(precision / x) {
                doubts.require_reduced()?;
            }
            control.report(format!(
                "standard basis: {} variables, precision {}",
                self.grading.weights.len(),
                precision / x
            ))?;
            let mut basis =
                StandardBasis::new(k, self.grading.clone(), &given, precision, control)?;
            while basis.grow()? {
                let leads = basis.leads();
                if self.grading.others().all(|v| has_power(&leads, v))
                    && staircase(&self.grading, &leads, EXACT, self.floor.rank).is_some()
                {
                    self.leads = leads.into_iter().cloned().collect();
                    return Ok(basis);
                }
            }
            if self.grading.weights.len() == 1 {
                return Ok(basis);
            }
            precision += x.max(precision / 4);
        }
    }

    /// A variable that is nilpotent, and that the basis does not eliminate.
    fn nilpotent_variable(&self, fibre: &Fibre<F>) -> Result<Option<usize>> {
        for variable in self.grading.others().rev() {
            if !self.leads.contains(&Monomial::power(variable, 1))
                && fibre.is_nilpotent(variable)?
            {
                return Ok(Some(variable));
            }
        }
        Ok(None)
    }

    /// Raises a nilpotent variable as far as every leading monomial is seen to stay one.
    fn raise(&mut self, basis: &StandardBasis<F>, z: usize) -> Result<()> {
        let mut walls = Vec::new();
        for line in basis.elements().into_iter().filter(|line| line.lead().monomial.exponent(z) > 0)
        {
            let (weight, exponent) = (line.lead().weight, line.lead().monomial.exponent(z));
            walls.push((basis.precision - weight, exponent, true));
            let lower = basis
                .reduced(line)?
                .0
                .into_iter()
                .filter(|(m, _)| m.monomial.exponent(z) < exponent);
            walls.extend(
                lower.map(|(m, _)| (m.weight - weight, exponent - m.monomial.exponent(z), false)),
            );
        }
        let nearest = walls.into_iter().min_by(|a, b| {
            (u128::from(a.0) * u128::from(b.1), a.2).cmp(&(u128::from(b.0) * u128::from(a.1), b.2))
        });
        let (rise, run, unseen) =
            nearest.ok_or_else(|| Error::internal("a nilpotent variable leads nothing"))?;
        if unseen {
            self.margin *= 2;
        }
        self.add_weight(z, rise, run)
    }

    /// Raises a variable by `rise / run`, and on to the next weight that can be its value. That is
    /// a fraction of the weight of x whose denominator is at most the rank.
    fn add_weight(&mut self, z: usize, rise: u64, run: u32) -> Result<()> {
        let (weight, x) =
            (u128::from(self.grading.weights[z]), u128::from(self.grading.x_weight()));
        let (bound, unit) = (weight * u128::from(run) + u128::from(rise), x * u128::from(run));
        let above = |e: u128| ((bound * e).div_ceil(unit).max(weight * e / x + 1), e);
        let next =
            (1..=self.floor.rank as u128).map(above).min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
        let (numerator, denominator) = next.expect("the rank is positive");
        let mut weights: Vec<_> =
            self.grading.weights.iter().map(|&w| u128::from(w) * denominator).collect();
        weights[z] = numerator * x;
        let common = weights.iter().fold(0, |gcd, w| w.gcd(&gcd));
        if weights.iter().any(|w| w / common >= WEIGHT) {
            return Err(Error::limit("a weight is past the limit of 2^40"));
        }
        self.grading.weights = weights.into_iter().map(|w| (w / common) as u64).collect();
        Ok(())
    }

    /// Makes a nilpotent form the last variable. If it is linear in a new variable that no
    /// definition uses, it takes that one's place.
    fn adjoin(&mut self, basis: &StandardBasis<F>, mut form: Poly<F>) -> Result<()> {
        let (k, coordinates) = (self.problem.k, self.problem.variables);
        let weight = form
            .order(&self.grading.weights)
            .ok_or_else(|| Error::internal("a nilpotent form is zero"))?;
        let linear = self
            .grading
            .others()
            .rev()
            .filter(|&z| form.coefficient(&Monomial::power(z, 1)).is_some());
        let linear: Vec<_> = linear.collect();
        let is_spare =
            |&z: &usize| z >= coordinates && self.definitions.iter().all(|f| f.degree_in(z) == 0);
        let spare = linear.iter().copied().find(is_spare);
        let improved = spare.or(linear.first().copied());
        if spare != Some(self.grading.weights.len() - 1) {
            self.trim();
        }
        if let Some(z) = improved {
            form = self.tschirnhausen(basis, form, z)?;
        }
        if let Some(z) = spare {
            form = form.substitute(k, z, &self.definitions.remove(z - coordinates));
            self.grading.weights.remove(z);
            let last = self.grading.weights.len();
            let without =
                |m: &Monomial| Monomial::new((0..=last).filter(|&v| v != z).map(|v| m.exponent(v)));
            self.definitions
                .iter_mut()
                .chain([&mut form])
                .for_each(|f| *f = f.map_monomials(k, without));
            self.leads.iter_mut().for_each(|m| *m = without(m).with_exponent(last, m.exponent(z)));
        } else if self.grading.weights.len() >= VARIABLES {
            return Err(Error::limit(format!(
                "the extended ideal is past the limit of {VARIABLES} variables"
            )));
        }
        self.definitions.push(form);
        self.grading.weights.push(weight);
        self.add_weight(self.grading.weights.len() - 1, 0, 1)
    }

    /// Many terms at once of a nilpotent form z + …, from an element z^m + m·δ·z^(m − 1) + ….
    fn tschirnhausen(&self, basis: &StandardBasis<F>, form: Poly<F>, z: usize) -> Result<Poly<F>> {
        let k = self.problem.k;
        let is_power = |line: &&Line<F>| has_power(&[&line.lead().monomial], z);
        let Some(line) = basis.elements().into_iter().find(is_power) else { return Ok(form) };
        let m = line.lead().monomial.exponent(z);
        let Ok(scale) = k.inverse(&k.integer(m.into())) else { return Ok(form) };
        let next = basis.reduced(line)?.to_poly(k).filter(|term| term.exponent(z) == m - 1);
        let root = next
            .map_monomials(k, |term| term.with_exponent(z, 0))
            .scale(k, &scale)
            .add(k, &Poly::variable(k, z));
        let lead = form.coefficient(&Monomial::power(z, 1)).expect("the form is linear in z");
        Ok(if root.initial_form(&self.grading.weights).scale(k, lead) == form {
            root
        } else {
            form
        })
    }

    /// Drops the terms of the last definition that weigh more than its variable, which leaves the
    /// initial ideal as it is. Returns whether there were any.
    fn trim(&mut self) -> bool {
        let weights = &self.grading.weights;
        // The floor is about the parameter as it was defined.
        let last =
            self.definitions.last_mut().filter(|_| self.grading.parameter + 1 < weights.len());
        let Some(last) = last else { return false };
        let before = last.terms().len();
        *last = last.filter(|m| m.weight(weights) <= weights[weights.len() - 1]);
        last.terms().len() < before
    }

    /// Gives the last weights, and returns whether anything changed. A variable that is zero in
    /// the graded ring takes its value if that is seen, and else any weight on the others' scale.
    fn settle(&mut self, basis: &StandardBasis<F>) -> Result<bool> {
        let mut free = Vec::new();
        for line in basis.elements().into_iter().filter(|line| line.lead().monomial.degree() == 1) {
            let z = line.lead().monomial.exponents().len() - 1;
            match basis.reduced(line)?.0.get(1) {
                Some((value, _)) => self.grading.weights[z] = value.weight,
                None => free.push(z),
            }
        }
        let weights = &mut self.grading.weights;
        let unit =
            (0..weights.len()).filter(|v| !free.contains(v)).fold(0, |gcd, v| weights[v].gcd(&gcd));
        weights.iter_mut().for_each(|weight| *weight = weight.div_ceil(unit));
        Ok(self.trim() | (self.grading.weights != basis.grading.weights))
    }

    fn plan(self, basis: &StandardBasis<F>, outcome: Outcome, pencil: Vec<Poly<F>>) -> Plan<F> {
        let (Grading { weights, parameter }, Floor { saturation, colength, .. }) =
            (self.grading, self.floor);
        let shape = Shape {
            weights,
            parameter,
            saturation,
            colength,
            witnesses: basis.witnesses(),
            outcome,
        };
        Plan { shape, polynomials: [self.definitions, basis.initial_forms(), pencil].concat() }
    }
}
