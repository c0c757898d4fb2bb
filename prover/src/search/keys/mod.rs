//! The search for a plane curve, by MacLane's key polynomials.
//!
//! The equation is expanded in the last key φ. The first side of its Newton polygon gives φ its
//! weight, and a residual polynomial. Two roots are a split. One root gives a better key, of the
//! same degree or a greater one. No determinant is needed, in any characteristic.

mod chain;
mod expansion;
mod side;

use chain::{Keys, Rows};
use side::{Residual, Side};
use unibranch_check::format::{Basis, Rule, Step};

use super::fibre::Fibre;
use super::split::split;
use super::{Doubt, Outcome, Plan, Problem, RANK, Searched, Shape, rank_limit};
use crate::algebra::{Field, Monomial, Poly, Series};
use crate::local::Grading;
use crate::{Error, Result};

/// With more branches than this, polygons count them more cheaply than the trace form does.
const FEW_BRANCHES: u32 = 6;

struct Search<'a, F: Field> {
    problem: &'a Problem<'a, F>,
    f: &'a Poly<F>,
    keys: Keys<'a, F>,
    /// The equation at each level that is up to date, below `precision`.
    expansions: Vec<Rows<F>>,
    precision: u64,
}

/// The plan for the curve f; `None` if neither coordinate is a parameter.
pub fn search<F: Field>(problem: &Problem<F>, f: &Poly<F>, count: bool) -> Searched<Option<Plan<F>>> {
    let rank = |x: usize| Some((f.monomials().filter(|m| m.exponent(x) == 0).map(Monomial::degree).min()?, x));
    let Some((rank, x)) = [0, 1].into_iter().filter_map(rank).min() else { return Ok(None) };
    if rank > RANK as u64 {
        return Err(rank_limit().into());
    }
    let search = Search {
        problem,
        f,
        keys: Keys::new(problem.k, x, rank, problem.control),
        expansions: Vec::new(),
        precision: 0,
    };
    // The trace form gives the multiplicity only for a transversal parameter.
    search.run(count && f.order(&[1, 1]) == Some(rank)).map(Some)
}

impl<F: Field> Search<'_, F> {
    fn run(mut self, count: bool) -> Searched<Plan<F>> {
        loop {
            let (side, last, degree) = (self.side()?, self.keys.last(), self.keys.degree());
            if degree == 1 {
                return Ok(self.plan(side, Some(Outcome::Prim))?);
            } else if side.rise <= side.run * self.keys.grading.weights[last] {
                return Err(Error::internal("a key polynomial made no progress").into());
            }
            let Residual { zeros, index, monomial, parts } = side.residual(&self.keys)?;
            let root = match &parts[..] {
                [_] if index == degree => return Ok(self.plan(side, Some(Outcome::Prim))?),
                [(part, _)] if zeros == 0 && part.degree() == Some(1) => self.problem.k.neg(&part.coefficients()[0]),
                _ => {
                    let reduced = zeros <= 1 && parts.iter().all(|part| part.1 == 1);
                    let counted = count && reduced && degree / index <= FEW_BRANCHES;
                    return Ok(self.plan(side, counted.then_some(Outcome::Count))?);
                }
            };
            self.keys.grading.weights[last] = side.rise;
            if self.keys.levels.is_empty() {
                self.precision = u64::from(degree) * side.rise / 4 * 5 + 2 * self.keys.grading.x_weight();
            }
            if index == 1 {
                self.refine(root, monomial)?;
            } else {
                if self.keys.trim(side.rise) {
                    self.expansions.truncate(self.keys.levels.len());
                }
                self.keys.adjoin(index, root, monomial);
            }
        }
    }

    /// The first side of the equation in the last key, at whatever precision that takes.
    fn side(&mut self) -> Searched<Side<F>> {
        let (Problem { doubts, control, .. }, level) = (self.problem, self.keys.levels.len());
        if level == 0 {
            return Side::of(&self.keys, self.f.terms()).ok_or_else(|| doubts.not_reduced("a repeated axis"));
        }
        let (x, degree) = (self.keys.grading.parameter, u128::from(self.keys.degree()));
        loop {
            let powers = self.precision / self.keys.grading.x_weight();
            Error::require_precision(powers)?;
            control.report(format!("key polynomials: level {level}, precision {powers}"))?;
            let corner =
                |(m, series): &(Monomial, Series<F>)| (m.with_exponent(x, series.0[0].0 as u32), series.0[0].1.clone());
            let corners: Vec<_> = self.expansion()?.iter().map(corner).collect();
            let is_certain =
                |side: &Side<F>| u128::from(side.rise) * degree < u128::from(side.run) * u128::from(self.precision);
            if let Some(side) = Side::of(&self.keys, &corners).filter(is_certain) {
                return Ok(side);
            }
            doubts.poll(Doubt::Reducedness, powers + powers / 2, false)?;
            self.precision += self.precision / 2;
            self.expansions.clear();
        }
    }

    /// The equation in all the keys.
    fn expansion(&mut self) -> Result<&Rows<F>> {
        let one = vec![(Monomial::one(), Series::term(0, self.problem.k.one()))];
        while self.expansions.len() <= self.keys.levels.len() {
            self.expansions.push(match self.expansions.last() {
                Some(below) => self.keys.expand(below, &one, self.expansions.len(), self.precision)?,
                None => self.keys.rows(self.f, self.precision),
            });
        }
        Ok(&self.expansions[self.keys.levels.len()])
    }

    /// Improves the last key φ, when the initial form is a power of φ − root·monomial.
    fn refine(&mut self, root: F::Element, monomial: Monomial) -> Result<()> {
        let k = self.problem.k;
        let mut shift = self.tschirnhausen()?;
        if shift.is_zero() {
            shift = Poly::new(k, [(monomial.clone(), root.clone())]);
        }
        if self.keys.levels.is_empty() {
            self.keys.adjoin(1, root, monomial);
            self.keys.redefine(|level| Poly::monomial(k, level.power.clone()));
        }
        self.keys.redefine(|level| level.definition.sub(k, &shift));
        self.expansions.truncate(self.keys.levels.len());
        Ok(())
    }

    /// Many terms at once of the δ for which the equation is near a power of φ − δ, or else zero.
    ///
    /// If the degree is q·m, with q a power of the characteristic and m prime to it, the
    /// coefficient of φ^(qm − q) is −m·δ^q. Its root is taken only where δ is a series in x.
    fn tschirnhausen(&mut self) -> Result<Poly<F>> {
        let (k, last, degree) = (self.problem.k, self.keys.last(), self.keys.degree());
        let (p, mut q, mut roots) = (k.characteristic(), 1, 0);
        while p > 0 && u64::from(degree / q).is_multiple_of(p) {
            (q, roots) = (q * p as u32, roots + 1);
        }
        if q > 1 && self.keys.degrees[last] > 1 {
            return Ok(Poly::zero());
        }
        // Each step doubles what the key has gained in weight, and later terms would be wrong.
        let weights = &self.keys.grading.weights;
        let start = self.keys.levels.last().map_or(0, |level| level.power.weight(weights));
        let reach = (3 * weights[last] - 2 * start).min(self.precision.div_ceil(degree.into()));
        let rows = self.expansion()?;
        let [top, next] = [degree, degree - q].map(|exponent| {
            let rows = rows.iter().filter(|(m, _)| m.exponent(last) == exponent);
            rows.map(|(m, series)| (m.with_exponent(last, 0), series.clone())).collect()
        });
        let top = self.keys.polynomial(&top).scale(k, &k.integer(-i64::from(degree / q)));
        let power = self.keys.quotient(&self.keys.polynomial(&next), &top, reach * u64::from(q))?;
        let x = self.keys.grading.parameter;
        let terms = power.into_terms().into_iter().filter(|(m, _)| m.exponent(x) % q == 0);
        let root =
            |(m, c): (Monomial, _)| (m.with_exponent(x, m.exponent(x) / q), (0..roots).fold(c, |c, _| k.pth_root(&c)));
        Ok(Poly::new(k, terms.map(root)))
    }

    /// The plan that ends with this side. Without an outcome, the side is a split.
    fn plan(mut self, side: Side<F>, outcome: Option<Outcome>) -> Result<Plan<F>> {
        let (k, last, degree) = (self.problem.k, self.keys.last(), self.keys.degree());
        self.keys.trim(side.rise / side.run);
        let Keys { mut grading, levels, .. } = self.keys;
        let colength = Basis { precision: grading.x_weight(), steps: Vec::new(), lines: Vec::new() };
        grading.weights.iter_mut().for_each(|weight| *weight *= side.run);
        grading.weights[last] = side.rise;

        let (precision, relations) = (u64::from(degree) * side.rise + 1, 1..=levels.len());
        let expand = Step { rule: Rule::Expand(0), divisors: relations.clone().collect(), precision };
        let steps = Vec::from_iter((!levels.is_empty()).then_some(expand));
        let witnesses = Basis { precision, lines: relations.chain([levels.len() + steps.len()]).collect(), steps };
        let definitions: Vec<_> = levels.into_iter().map(|level| level.definition).collect();
        let mut forms: Vec<_> = definitions.iter().map(|f| f.initial_form(&grading.weights)).collect();
        let lead = side.form.coefficient(&Monomial::power(last, degree));
        forms.push(side.form.scale(k, &k.inverse(lead.unwrap_or(&k.zero()))?));

        let (outcome, pencil) = match outcome {
            Some(outcome) => (outcome, Vec::new()),
            None => split(&Fibre::new(k, &grading, &forms, self.problem.control)?)?
                .ok_or_else(|| Error::internal("a split was lost"))?,
        };
        let Grading { weights, parameter, .. } = grading;
        let shape = Shape { weights, parameter, saturation: None, colength, witnesses, outcome };
        Ok(Plan { shape, polynomials: [definitions, forms, pencil].concat(), route: None })
    }
}
