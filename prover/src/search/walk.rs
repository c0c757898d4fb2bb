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

use super::change::{Change, Recipe};
use super::cone::far_corner;
use super::extension::Extension;
use super::fibre::Fibre;
use super::floor::{Floor, floor};
use super::nilpotent::{nilpotents, torsion, tschirnhausen};
use super::parameter::{Parameter, transversal};
use super::route::Route;
use super::split::split;
use super::{Doubt, Outcome, Plan, Problem, Searched, Shape};
use crate::algebra::{Field, Monomial, Poly};
use crate::local::{EXACT, Grading, Line, StandardBasis, has_power, staircase};
use crate::{Error, Result};

/// A margin this large is a sign that a variable rises without end.
const DRIFT: u64 = 4;

/// Where a walk starts.
pub struct Start<F: Field> {
    pub floor: Floor,
    pub grading: Grading,
    pub definitions: Vec<Poly<F>>,
    /// So many of the first variables keep their weights, even if their values are seen.
    pub pinned: usize,
}

struct Walk<'a, F: Field> {
    j: Extension<'a, F>,
    floor: Floor,
    pinned: usize,
    /// The leading monomials at the last stop, which foretell the precision at the next.
    leads: Vec<Monomial>,
    /// How many powers of x beyond those a basis is computed to.
    margin: u64,
    /// Whether the last rise ended at the precision. It takes two of those to widen the margin.
    unseen: bool,
}

pub fn search<F: Field>(problem: &Problem<F>, count: bool) -> Searched<Plan<F>> {
    search_with(problem, transversal(problem)?, count)
}

/// The walk for a transversal parameter.
pub fn search_with<F: Field>(problem: &Problem<F>, parameter: Parameter, count: bool) -> Searched<Plan<F>> {
    let grading = Grading::standard(problem.variables, problem.variables);
    let mut j = Extension { problem, definitions: Vec::new(), grading, changes: Vec::new() };
    match parameter {
        Parameter::Coordinate(x) => j.grading.parameter = x,
        Parameter::Form(form) => {
            j.changes.push(Change::Parameter(form.clone()));
            j.adjoin(form.over(problem.k))?;
        }
    }
    let floor = floor(problem, &j.generators(), j.grading.weights.len(), j.grading.parameter)?;
    Walk { j, floor, pinned: 0, leads: Vec::new(), margin: 1, unseen: false }.run(count)
}

/// The walk from weights and definitions that were found elsewhere, so that it has no route.
pub fn resume<F: Field>(problem: &Problem<F>, start: Start<F>, count: bool) -> Searched<Plan<F>> {
    let Start { floor, grading, definitions, pinned } = start;
    let j = Extension { problem, definitions, grading, changes: Vec::new() };
    Ok(Plan { route: None, ..Walk { j, floor, pinned, leads: Vec::new(), margin: 1, unseen: false }.run(count)? })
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
                self.margin = 0;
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
            let was_unseen = std::mem::replace(&mut self.unseen, corner.unseen);
            self.margin = match (corner.unseen, was_unseen) {
                (true, true) => 2 * self.margin,
                (true, false) => self.margin,
                (false, _) => self.margin.div_ceil(2),
            };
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
            let (basis, line) = self.partial_basis()?;
            let Some(line) = line else { return Ok(basis) };
            // From x^k·t + tail = 0, the value of t is at least the order of the tail, less k.
            let line = basis.reduced(&line)?;
            let form = torsion(&basis.grading, &line);
            let order = line.0.get(form.0.len()).map(|(m, _)| m.weight);
            let weight = order.unwrap_or(basis.precision) - (line.lead().weight - form.lead().weight);
            self.margin = self.margin.max(1) << u32::from(order.is_none());
            let mut z = form.lead().monomial.exponents().len() - 1;
            if form.0.len() > 1 {
                z = self.j.grading.weights.len();
                self.j.changes.push(Change::Torsion(Recipe::new(&basis, false)));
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
                doubts.poll(Doubt::Reducedness, precision / x, self.margin >= DRIFT)?;
                if !basis.grow()? {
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
            // The cost grows as the precision to the power of the number of variables.
            precision += x.max(precision / grading.weights.len().max(4) as u64);
        }
    }

    /// Makes nilpotent forms variables, which rise.
    fn adjoin(&mut self, basis: &StandardBasis<F>, forms: Vec<Poly<F>>) -> Result<()> {
        let (rising, mut definitions, mut chosen) = (self.j.rising(), Vec::new(), Vec::new());
        for (position, form) in forms.into_iter().enumerate() {
            if let Some(z) = self.coordinate(basis, &form)? {
                self.j.grading.weights[z] = form.order(&basis.grading.weights).unwrap_or(1);
                self.j.let_rise(z, 2);
                continue;
            }
            let linear = basis.grading.others().rev().find(|&z| form.coefficient(&Monomial::power(z, 1)).is_some());
            let root = linear.map_or(Ok(None), |z| tschirnhausen(self.j.problem.k, basis, &form, z))?;
            chosen.push((position, linear.filter(|_| root.is_some())));
            definitions.push(root.unwrap_or(form));
        }
        let improved: Vec<_> = chosen.iter().filter_map(|&(_, z)| z).collect();
        if !chosen.is_empty() {
            let recipe = Recipe::new(basis, !improved.is_empty());
            self.j.changes.push(Change::Nilpotents { recipe, rising, chosen });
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
            if z < self.pinned {
                continue;
            }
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
        let route = Some(Route { changes: self.j.changes, last: Recipe::new(basis, false) });
        Plan { shape, polynomials: [self.j.definitions, basis.initial_forms(), pencil].concat(), route }
    }
}
