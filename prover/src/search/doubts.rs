//! The two reasons why a search may never end, each decided exactly, and only when it drags on.
//!
//! In space, deciding takes global Gröbner bases, which may cost far more than the search. So the
//! two take turns, and a decision gets a budget that follows the work of the search.

use std::cell::{Cell, OnceCell};

use super::{Halt, Searched};
use crate::algebra::{Poly, Tower, lift};
use crate::ideal::{Radical, local_dimension, partial_radical, radical};
use crate::local::separating_basis;
use crate::{Control, Error, Result};

/// A search at a modest precision has no doubts until it has done this much work.
const PATIENCE: u64 = 30_000_000;

/// What a decision may always cost, once the precision is suspicious.
const ALLOWANCE: u64 = 10_000_000;

/// What a search needs to be true, at its present stage.
#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    /// The dimension is at most one.
    Dimension,
    /// The ideal is radical. Its dimension is known to be at most one.
    Reducedness,
}

/// What is known of an ideal's dimension and radical at the origin.
pub struct Doubts<'a> {
    k: &'a Tower,
    variables: usize,
    generators: &'a [Poly<Tower>],
    control: &'a Control,
    degree: u64,
    /// The terms of this degree or more are unknown.
    horizon: u64,
    dimension: OnceCell<usize>,
    reduced: Cell<bool>,
    /// The count of work at the start, and the budget of the last turn.
    start: u64,
    budget: Cell<u64>,
    /// Whether it is known that no few generators show a nilpotent element.
    no_shortcut: Cell<bool>,
}

impl<'a> Doubts<'a> {
    pub fn new(k: &'a Tower, variables: usize, generators: &'a [Poly<Tower>], control: &'a Control) -> Self {
        Self {
            k,
            variables,
            generators,
            control,
            degree: generators.iter().map(Poly::degree).max().unwrap_or(0),
            horizon: u64::MAX,
            dimension: OnceCell::new(),
            reduced: false.into(),
            start: control.spent(),
            budget: 0.into(),
            no_shortcut: false.into(),
        }
    }

    /// For an ideal that is known to be a reduced curve.
    pub fn settled(self) -> Self {
        Self { dimension: 1.into(), reduced: true.into(), ..self }
    }

    /// For generators that are known only below this degree.
    pub fn truncated(self, horizon: u64) -> Self {
        Self { horizon, ..self }
    }

    /// Called now and then by a search that needs this many powers of a coordinate. It `drifts` if
    /// it has other signs of having no end. Halts if the doubt is found to be right.
    pub fn poll(&self, doubt: Doubt, precision: u64, drifts: bool) -> Searched<()> {
        // A search tries more than it needs in the end.
        if precision / 2 > self.horizon {
            return Err(Halt::Truncated);
        }
        // Few reduced curves of this degree need such a precision.
        let is_suspicious = precision > 2 * self.degree + 8;
        let work = self.control.spent() - self.start;
        if self.is_decided(doubt) || !(is_suspicious || work > PATIENCE) {
            return Ok(());
        } else if self.variables == 2 {
            return self.decide(doubt);
        }
        let budget = if is_suspicious || drifts { ALLOWANCE + 2 * work } else { work / 8 };
        if budget >= 2 * self.budget.get() { self.take_turn(doubt, budget) } else { Ok(()) }
    }

    /// Halts if the doubt is right, whatever that costs.
    pub fn decide(&self, doubt: Doubt) -> Searched<()> {
        while !self.is_decided(doubt) {
            let unlimited = self.variables == 2 || self.no_shortcut.get();
            self.take_turn(
                doubt,
                if unlimited { u64::MAX } else { ALLOWANCE.max(self.budget.get().saturating_mul(4)) },
            )?;
        }
        Ok(())
    }

    /// The end of a search that has met something which no reduced curve has.
    pub fn not_reduced(&self, evidence: &str) -> Halt {
        let fault = || Error::internal(format!("a reduced curve has {evidence}")).into();
        self.decide(Doubt::Reducedness).err().unwrap_or_else(fault)
    }

    fn is_decided(&self, doubt: Doubt) -> bool {
        match doubt {
            Doubt::Dimension => self.dimension.get().is_some(),
            Doubt::Reducedness => self.reduced.get(),
        }
    }

    /// Tries to decide within a budget, and failing that to enlarge the ideal within as much again.
    fn take_turn(&self, doubt: Doubt, budget: u64) -> Searched<()> {
        let Self { k, variables, generators, control, .. } = *self;
        let last = self.budget.replace(budget);
        if doubt == Doubt::Dimension {
            control.report("dimension".into())?;
            if let Some(found) = control.within(budget, |control| local_dimension(k, variables, generators, control))? {
                self.budget.set(last);
                return Ok(require_curve(*self.dimension.get_or_init(|| found))?);
            }
        } else {
            control.report("radical".into())?;
            if let Some(found) = control.within(budget, |control| radical(k, variables, generators, control))? {
                self.budget.set(last);
                self.reduced.set(found.is_none());
                return found.map_or(Ok(()), |step| Err(Halt::NotReduced(step)));
            }
        }
        if self.no_shortcut.get() { Ok(()) } else { self.shortcuts(budget) }
    }

    /// Halts if a few of the generators enlarge the ideal, after as many such steps as there are,
    /// each within the budget.
    fn shortcuts(&self, budget: u64) -> Searched<()> {
        let Self { k, variables, control, .. } = *self;
        control.report("radical of a few generators".into())?;
        let mut found: Option<Radical> = None;
        loop {
            let old = found.as_ref().map_or(self.generators, |step| &step.generators);
            let next =
                |control: &Control| partial_radical(k, variables, old, |new| self.misses(old, new, control), control);
            match control.within(budget, next)? {
                Some(Some(next)) => found = Some(Radical::joined(k, self.generators, found, next)),
                none => {
                    self.no_shortcut.set(none.is_some());
                    return found.map_or(Ok(()), |step| Err(Halt::NotReduced(step)));
                }
            }
        }
    }

    /// Whether an ideal plainly misses one of some polynomials.
    fn misses(&self, old: &[Poly<Tower>], new: &[Poly<Tower>], control: &Control) -> Result<bool> {
        let limit = new.iter().filter(|g| !old.contains(g)).map(Poly::degree).max().unwrap_or(0) + 2;
        let test = |k: &Tower, both: &[Poly<Tower>]| {
            let (old, new) = both.split_at(old.len());
            Ok((separating_basis(k, self.variables, old, new, limit, control)?.is_some(), Vec::new()))
        };
        Ok(lift(self.k, &[old, new].concat(), control, test)?.0)
    }
}

fn require_curve(dimension: usize) -> Result<()> {
    let what = match dimension {
        0 | 1 => return Ok(()),
        2 => "a surface",
        _ => "a variety",
    };
    Err(Error::not_a_curve(format!("the ideal has dimension {dimension} at the point: it is {what}, not a curve")))
}
