//! The search for any curve: a walk through the weights, with a standard basis at each stop.
//!
//! Every variable weighs at most its least value on a branch, relative to the parameter x, so the
//! graded ring is finite over k[x]. Nilpotent variables weigh less than that. They rise as far as
//! the basis keeps its leading monomials, and when they cannot, nilpotent forms become variables.
//! The walk ends at a split or when the graded ring is reduced.
//!
//! Within the cone of a basis the graded ring gains no torsion, which would cost far more
//! precision. The walk leaves the cone, by the least step, only when nothing else is left.

use num_integer::Integer;

use super::cone::far_corner;
use super::extension::Extension;
use super::fibre::Fibre;
use super::floor::{Floor, floor};
use super::nilpotent::nilpotents;
use super::parameter::{Parameter, transversal};
use super::split::split;
use super::{Outcome, Plan, Problem, Searched, Shape};
use crate::algebra::{Field, Monomial, Poly};
use crate::local::{EXACT, Grading, Line, StandardBasis, has_power, staircase};
use crate::{Error, Result};

/// After this many operations on terms, the walk asks whether the curve is reduced at all.
const PATIENCE: usize = 3_000_000;

/// What an element of a basis costs beside its terms, in the same unit.
const ELEMENT: usize = 2_000;

/// What an operation costs in an extension field.
const ALGEBRAIC: usize = 30;

struct Walk<'a, F: Field> {
    j: Extension<'a, F>,
    floor: Floor,
    /// The leading monomials at the last stop, which foretell the precision at the next.
    leads: Vec<Monomial>,
    /// How many powers of x beyond those a basis is computed to.
    margin: u64,
    /// The operations on terms so far.
    work: usize,
}

pub fn search<F: Field>(problem: &Problem<F>, count: bool) -> Searched<Plan<F>> {
    let grading = Grading::standard(problem.variables, problem.variables);
    let mut j = Extension { problem, definitions: Vec::new(), grading };
    match transversal(problem)? {
        Parameter::Coordinate(x) => j.grading.parameter = x,
        Parameter::Form(form) => j.adjoin(form)?,
    }
    let floor = floor(problem, &j.generators(), j.grading.weights.len(), j.grading.parameter)?;
    Walk { j, floor, leads: Vec::new(), margin: 1, work: 0 }.run(count)
}

impl<'a, F: Field> Walk<'a, F> {
    fn run(mut self, count: bool) -> Searched<Plan<F>> {
        let Problem { k, control, .. } = *self.j.problem;
        loop {
            let basis = self.basis()?;
            let forms = basis.initial_forms();
            let fibre = Fibre::new(k, &basis.grading, &forms, control)?;
            // A plan needs the certificate's order, which has no speeds.
            let plain = std::mem::take(&mut self.j.grading.speeds).is_empty();
            if !count && let Some((outcome, pencil)) = split(&fibre)? {
                if !self.j.trim(&[]) && !self.coarsen(&fibre)? && plain {
                    return Ok(self.plan(&basis, outcome, pencil));
                }
            } else if !self.advance(&basis, &fibre)? {
                let outcome = if fibre.part(0).count() == 1 { Outcome::Prim } else { Outcome::Count };
                let basis = if self.settle(&basis)? || !plain { self.basis()? } else { basis };
                return Ok(self.plan(&basis, outcome, Vec::new()));
            }
            self.j.tidy(&mut self.leads);
        }
    }

    /// Moves on to the next stop. False if the graded ring is reduced.
    fn advance(&mut self, basis: &StandardBasis<F>, fibre: &Fibre<F>) -> Result<bool> {
        for variable in basis.grading.others() {
            if !self.leads.contains(&Monomial::power(variable, 1))
                && let Some(nilpotency) = fibre.nilpotency(variable)?
            {
                self.j.let_rise(variable, nilpotency);
            }
        }
        let rising = self.j.rising();
        if !rising.is_empty() {
            let corner = far_corner(basis, &rising)?;
            self.margin = if corner.unseen { 2 * self.margin } else { self.margin.div_ceil(2) };
            if self.j.raise(&corner) {
                return Ok(true);
            }
        }
        let forms = nilpotents(fibre, &self.leads, &rising)?;
        if !forms.is_empty() {
            self.adjoin(basis, forms)?;
        } else if rising.is_empty() {
            return Ok(false);
        } else if self.j.grading.speeds == basis.grading.speeds {
            self.j.nudge(self.floor.rank)?;
        }
        Ok(true)
    }

    /// A standard basis, up to the element that brings the rank down to the floor.
    fn basis(&mut self) -> Searched<StandardBasis<'a, F>> {
        loop {
            let (basis, torsion) = self.partial_basis()?;
            let Some(line) = torsion else { return Ok(basis) };
            // From x^k·t + tail = 0, the value of t is at least the order of the tail, less k.
            let (line, x) = (basis.reduced(&line)?, basis.grading.parameter);
            let form = line.initial_form().saturated(&basis.grading, &[x]);
            let order = line.0.get(form.0.len()).map(|(m, _)| m.weight);
            let weight = order.unwrap_or(basis.precision) - (line.lead().weight - form.lead().weight);
            self.margin <<= u32::from(order.is_none());
            let mut z = form.lead().monomial.exponents().len() - 1;
            if form.0.len() > 1 {
                z = self.j.grading.weights.len();
                self.j.adjoin(form.to_poly(self.j.problem.k))?;
            }
            self.j.grading.weights[z] = weight;
        }
    }

    /// The same, unless a line comes first whose initial form is a power of x times a form that is
    /// linear in a variable. The rest of such a basis would be costly, and is not needed.
    fn partial_basis(&mut self) -> Searched<(StandardBasis<'a, F>, Option<Line<F>>)> {
        let (&Problem { k, doubts, control, .. }, grading) = (self.j.problem, &self.j.grading);
        let (given, x) = (self.j.generators(), grading.x_weight());
        let highest = self.leads.iter().map(|m| m.weight(&grading.weights)).chain(grading.weights.clone()).max();
        let mut precision = highest.unwrap_or(0).saturating_add(self.margin.saturating_mul(x) + 1);
        loop {
            Error::require_precision(if precision < EXACT { precision / x } else { EXACT })?;
            if doubts.is_suspicious(precision / x) {
                doubts.require_reduced()?;
            }
            control.report(format!(
                "standard basis: {} variables, precision {}",
                grading.weights.len(),
                precision / x
            ))?;
            let mut basis = StandardBasis::new(k, grading.clone(), &given, precision, control)?;
            loop {
                let leads = basis.leads();
                if grading.others().all(|v| has_power(&leads, v))
                    && staircase(grading, &leads, EXACT, self.floor.rank).is_some()
                {
                    self.leads = leads.into_iter().cloned().collect();
                    return Ok((basis, None));
                }
                let before = basis.work();
                let grown = basis.grow()?;
                self.work += ELEMENT + (basis.work() - before) * if k.degree() > 1 { ALGEBRAIC } else { 1 };
                if self.work > PATIENCE {
                    doubts.require_reduced()?;
                }
                if !grown {
                    break;
                }
                let is_linear =
                    |m: &Monomial, power| m.exponent(grading.parameter) == power && m.degree() == u64::from(power) + 1;
                let last = basis.elements().pop().filter(|line| {
                    let power = line.lead().monomial.exponent(grading.parameter);
                    power > 0 && line.initial_form().0.iter().any(|(m, _)| is_linear(&m.monomial, power))
                });
                if let Some(line) = last.cloned() {
                    return Ok((basis, Some(line)));
                }
            }
            precision += x.max(precision / 4);
        }
    }

    /// Makes nilpotent forms variables, which rise.
    fn adjoin(&mut self, basis: &StandardBasis<F>, forms: Vec<Poly<F>>) -> Result<()> {
        let (mut definitions, mut improved) = (Vec::new(), Vec::new());
        for form in forms {
            if let Some(z) = self.coordinate(basis, &form)? {
                self.j.grading.weights[z] = form.order(&basis.grading.weights).unwrap_or(1);
                self.j.let_rise(z, 2);
                continue;
            }
            let linear = basis.grading.others().rev().find(|&z| form.coefficient(&Monomial::power(z, 1)).is_some());
            let root = linear.map_or(Ok(None), |z| self.tschirnhausen(basis, &form, z))?;
            improved.extend(linear.filter(|_| root.is_some()));
            definitions.push(root.unwrap_or(form));
        }
        self.j.trim(&[improved, self.j.rising()].concat());
        for definition in definitions {
            self.j.adjoin(definition)?;
            self.j.let_rise(self.j.grading.weights.len() - 1, 2);
        }
        Ok(())
    }

    /// A coordinate that the basis eliminates, and that starts with a multiple of this form. It
    /// serves as well as a new variable.
    fn coordinate(&self, basis: &StandardBasis<F>, form: &Poly<F>) -> Result<Option<usize>> {
        let k = self.j.problem.k;
        let form = Line::new(k, &basis.grading, form, EXACT)?;
        for line in basis.elements().into_iter().filter(|line| line.lead().monomial.degree() == 1) {
            let z = line.lead().monomial.exponents().len() - 1;
            if z < self.j.problem.variables && line.lead().weight <= form.lead().weight {
                let value = Line::monic(k, basis.remainder(&line.0[1..])?)?;
                if value.initial_form().0 == form.0 {
                    return Ok(Some(z));
                }
            }
        }
        Ok(None)
    }

    /// Many terms at once of a nilpotent form z + …, from an element z^m + m·δ·z^(m − 1) + ….
    fn tschirnhausen(&self, basis: &StandardBasis<F>, form: &Poly<F>, z: usize) -> Result<Option<Poly<F>>> {
        let k = self.j.problem.k;
        let is_power = |line: &&Line<F>| has_power(&[&line.lead().monomial], z);
        let Some(line) = basis.elements().into_iter().find(is_power) else { return Ok(None) };
        let m = line.lead().monomial.exponent(z);
        let Ok(scale) = k.inverse(&k.integer(m.into())) else { return Ok(None) };
        let next = basis.reduced(line)?.to_poly(k).filter(|term| term.exponent(z) == m - 1);
        let root =
            next.map_monomials(k, |term| term.with_exponent(z, 0)).scale(k, &scale).add(k, &Poly::variable(k, z));
        let initial =
            form.coefficient(&Monomial::power(z, 1)).map(|c| root.initial_form(&basis.grading.weights).scale(k, c));
        Ok((initial.as_ref() == Some(form)).then_some(root))
    }

    /// Rounds the nilpotent variables down to a coarser scale, on which a split remains one, and
    /// returns whether that changed anything. A nudge may have left a scale too fine to certify.
    fn coarsen(&mut self, fibre: &Fibre<F>) -> Result<bool> {
        let (weights, rank) = (&mut self.j.grading.weights, self.floor.rank as u64);
        let mut unit = fibre.grading.x_weight();
        for variable in fibre.grading.others() {
            if fibre.nilpotency(variable)?.is_none() {
                unit = unit.gcd(&weights[variable]);
            }
        }
        // No value is less than the weight of x over the rank, so none is rounded to zero.
        if unit > rank {
            weights.iter_mut().for_each(|w| *w = (u128::from(*w) * u128::from(rank) / u128::from(unit)) as u64);
        }
        Ok(unit > rank)
    }

    /// Gives the last weights, and returns whether anything changed. A variable that is zero in
    /// the graded ring takes its value if that is seen, and else any weight on the others' scale.
    fn settle(&mut self, basis: &StandardBasis<F>) -> Result<bool> {
        let (trimmed, mut free) = (self.j.trim(&[]), Vec::new());
        let weights = &mut self.j.grading.weights;
        for line in basis.elements().into_iter().filter(|line| line.lead().monomial.degree() == 1) {
            let z = line.lead().monomial.exponents().len() - 1;
            match basis.reduced(line)?.0.get(1) {
                Some((value, _)) => weights[z] = value.weight,
                None => free.push(z),
            }
        }
        let unit = (0..weights.len()).filter(|v| !free.contains(v)).fold(0, |gcd, v| weights[v].gcd(&gcd));
        weights.iter_mut().for_each(|weight| *weight = weight.div_ceil(unit));
        self.j.tidy(&mut self.leads);
        Ok(trimmed || self.j.grading.weights != basis.grading.weights)
    }

    fn plan(self, basis: &StandardBasis<F>, outcome: Outcome, pencil: Vec<Poly<F>>) -> Plan<F> {
        let (Grading { weights, parameter, .. }, Floor { saturation, colength, .. }) = (self.j.grading, self.floor);
        let shape = Shape { weights, parameter, saturation, colength, witnesses: basis.witnesses(), outcome };
        Plan { shape, polynomials: [self.j.definitions, basis.initial_forms(), pencil].concat() }
    }
}
