//! Buchberger's algorithm by ascending weight, one new element at a time.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use unibranch_check::format::{Basis, Rule, Step};

use super::division::Divider;
use super::history::{History, Origin};
use super::line::{EXACT, Graded, Grading, Line};
use crate::algebra::{Field, Monomial, Poly};
use crate::{Control, Result};

/// The work for a task, beside that for its terms.
const TASK: u64 = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Line(usize),
    Pair(usize, usize),
}

/// A standard basis below a precision. At any time it is complete below the weight of the
/// element that came last.
pub struct StandardBasis<'a, F: Field> {
    k: &'a F,
    control: &'a Control,
    pub grading: Grading,
    pub precision: u64,
    /// Every line is divided by its powers of these variables.
    saturating: Vec<usize>,
    /// The given lines, then the derived ones.
    lines: Vec<Line<F>>,
    /// The numbers of the lines that make up the basis.
    members: Vec<usize>,
    history: History,
    tasks: BinaryHeap<Reverse<(u64, Task)>>,
    divider: RefCell<Divider<'a, F>>,
}

impl<'a, F: Field> StandardBasis<'a, F> {
    pub fn new(k: &'a F, grading: Grading, given: &[Poly<F>], precision: u64, control: &'a Control) -> Result<Self> {
        Self::start(k, grading, given, precision, Vec::new(), control)
    }

    /// For homogeneous polynomials, the exact basis of the saturation by x and the first variable.
    pub fn saturating(k: &'a F, grading: Grading, given: &[Poly<F>], control: &'a Control) -> Result<Self> {
        let variables = vec![0, grading.parameter];
        Self::start(k, grading, given, EXACT, variables, control)
    }

    /// The lines that a certificate's steps lead to, which were found for other coefficients.
    /// `None` if one of them is zero.
    pub fn retraced(
        k: &'a F,
        grading: Grading,
        given: &[Poly<F>],
        steps: &Basis,
        control: &'a Control,
    ) -> Result<Option<Self>> {
        let mut basis = Self::new(k, grading, given, steps.precision, control)?;
        let Self { lines, grading, .. } = &mut basis;
        for Step { rule, divisors, precision } in &steps.steps {
            let [a, b] = match *rule {
                Rule::Reduce(i) | Rule::Expand(i) => [&lines[i]; 2],
                Rule::Pair(i, j) => [&lines[i], &lines[j]],
            };
            let divisors: Vec<_> = divisors.iter().map(|&i| &lines[i]).collect();
            if divisors.iter().chain([&a, &b]).any(|line| line.0.is_empty()) {
                return Ok(None);
            }
            let mut divider = Divider::new(k, *precision);
            if let Rule::Pair(..) = rule {
                divider.add_pair(grading, a, b);
            } else {
                divider.add(&a.0);
            }
            lines.push(Line::monic(k, divider.divide(&divisors, control)?.0)?);
        }
        basis.tasks.clear();
        basis.members.clone_from(&steps.lines);
        Ok(basis.elements().iter().all(|line| !line.0.is_empty()).then_some(basis))
    }

    fn start(
        k: &'a F,
        grading: Grading,
        given: &[Poly<F>],
        precision: u64,
        saturating: Vec<usize>,
        control: &'a Control,
    ) -> Result<Self> {
        let line = |f| Ok(Line::new(k, &grading, f, precision)?.saturated(&grading, &saturating));
        let lines: Vec<_> = given.iter().map(line).collect::<Result<_>>()?;
        let task = |(i, line): (usize, &Line<F>)| Some(Reverse((line.0.first()?.0.weight, Task::Line(i))));
        let tasks = lines.iter().enumerate().filter_map(task).collect();
        let (members, history) = (Vec::new(), History::new(given.len()));
        let divider = Divider::new(k, precision).into();
        Ok(Self { k, control, grading, precision, saturating, lines, members, history, tasks, divider })
    }

    pub fn elements(&self) -> Vec<&Line<F>> {
        self.members.iter().map(|&i| &self.lines[i]).collect()
    }

    pub fn leads(&self) -> Vec<&Monomial> {
        self.members.iter().map(|&i| &self.lines[i].lead().monomial).collect()
    }

    pub fn initial_forms(&self) -> Vec<Poly<F>> {
        self.elements().iter().map(|line| line.initial_form().to_poly(self.k)).collect()
    }

    /// The remainder below the precision of terms in ascending order.
    pub fn remainder(&self, terms: &[(Graded, F::Element)]) -> Result<Vec<(Graded, F::Element)>> {
        let mut divider = self.divider.borrow_mut();
        divider.add(terms);
        Ok(divider.divide(&self.elements(), self.control)?.0)
    }

    /// The element with the same leading term as `line`, and no other that the basis divides.
    pub fn reduced(&self, line: &Line<F>) -> Result<Line<F>> {
        Ok(Line(line.0[..1].iter().cloned().chain(self.remainder(&line.0[1..])?).collect()))
    }

    /// Gives up the elements of this weight or more that are still to come.
    pub fn lower_precision(&mut self, precision: u64) {
        if precision < self.precision {
            self.precision = precision;
            self.tasks.retain(|Reverse((weight, _))| *weight < precision);
            self.divider = Divider::new(self.k, precision).into();
        }
    }

    /// The whole basis.
    pub fn complete(mut self) -> Result<Self> {
        while self.grow()? {}
        Ok(self)
    }

    /// Adds the next element, and returns whether there was one.
    pub fn grow(&mut self) -> Result<bool> {
        while let Some(Reverse((_, task))) = self.tasks.pop() {
            self.control.spend(TASK);
            self.control.check()?;
            let Some(number) = self.carry_out(task)? else { continue };
            let weight = self.lines[number].lead().weight;
            if self.tasks.peek().is_some_and(|Reverse(next)| next.0 < weight) {
                self.tasks.push(Reverse((weight, Task::Line(number))));
            } else {
                self.admit(number);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The number of the line that a task gives, unless that is zero.
    fn carry_out(&mut self, task: Task) -> Result<Option<usize>> {
        let (k, mut divider) = (self.k, self.divider.borrow_mut());
        let (rule, mut needs) = match task {
            Task::Line(i) => {
                divider.add(&self.lines[i].0);
                (Rule::Reduce(i), vec![(i, 0)])
            }
            Task::Pair(i, j) if self.is_redundant(i, j) => return Ok(None),
            Task::Pair(i, j) => {
                let (a, b) = (&self.lines[i], &self.lines[j]);
                let weight = divider.add_pair(&self.grading, a, b);
                (Rule::Pair(i, j), vec![(i, weight - a.lead().weight), (j, weight - b.lead().weight)])
            }
        };
        let (rest, uses) = divider.divide(&self.elements(), self.control)?;
        let divisors = self.members.iter().zip(uses).filter_map(|(&i, weight)| Some((i, weight?)));
        let divisors: Vec<_> = divisors.collect();
        if rest.is_empty() {
            return Ok(None);
        } else if let (Task::Line(i), []) = (task, &divisors[..]) {
            return Ok(Some(i));
        }
        needs.extend(divisors.iter().map(|&(i, weight)| (i, weight - self.lines[i].lead().weight)));
        self.history.push(Origin { rule, divisors, needs });
        self.lines.push(Line::monic(k, rest)?.saturated(&self.grading, &self.saturating));
        Ok(Some(self.lines.len() - 1))
    }

    /// The chain criterion, with strictly smaller least common multiples.
    fn is_redundant(&self, i: usize, j: usize) -> bool {
        let (a, b) = (&self.lines[i].lead().monomial, &self.lines[j].lead().monomial);
        let lcm = a.lcm(b);
        let falls_short =
            |a: &Monomial, c: &Monomial| lcm.factors().any(|(v, e)| a.exponent(v) < e && c.exponent(v) < e);
        let mut leads = self.members.iter().map(|&i| &self.lines[i].lead().monomial);
        !self.members.contains(&i)
            || !self.members.contains(&j)
            || leads.any(|c| c.divides(&lcm) && falls_short(a, c) && falls_short(b, c))
    }

    fn admit(&mut self, number: usize) {
        let lead = &self.lines[number].lead().monomial;
        let is_monomial = |i: usize| self.lines[i].0.len() == 1;
        self.members.retain(|&i| {
            let other = self.lines[i].lead();
            let (weight, stays) =
                (lead.lcm(&other.monomial).weight(&self.grading.weights), !lead.divides(&other.monomial));
            if !stays {
                self.divider = Divider::new(self.k, self.precision).into();
                self.tasks.push(Reverse((weight, Task::Line(i))));
            } else if weight < self.precision
                && !lead.is_coprime_to(&other.monomial)
                && !(is_monomial(i) && is_monomial(number))
            {
                self.tasks.push(Reverse((weight, Task::Pair(i, number))));
            }
            stays
        });
        self.members.push(number);
    }
}

impl<F: Field> StandardBasis<'_, F> {
    /// The certificate's form of a complete basis, at this precision or a lower one.
    pub fn certificate(&self, precision: u64) -> Basis {
        let visible = self.members.iter().filter(|&&i| self.lines[i].lead().weight < precision);
        let wanted: Vec<_> = visible.map(|&i| (i, precision)).collect();
        Basis { precision, ..self.history.steps_to(&wanted) }
    }

    /// The steps to the elements, each known just beyond its initial form.
    pub fn witnesses(&self) -> Basis {
        let wanted: Vec<_> = self.members.iter().map(|&i| (i, self.lines[i].lead().weight + 1)).collect();
        self.history.steps_to(&wanted)
    }
}
