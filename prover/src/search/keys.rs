//! The search for a plane curve, by MacLane's key polynomials.
//!
//! The equation is expanded in the last key φ. The first side of its Newton polygon gives φ its
//! weight, and a residual polynomial. Two roots are a split. One root gives a better key, of the
//! same degree or a greater one. No determinant is needed, in any characteristic.

use num_integer::Integer;
use unibranch_check::format::{Basis, Rule, Step};

use super::expansion::{Keys, Relation, Rows};
use super::fibre::Fibre;
use super::split::split;
use super::{Outcome, Plan, Problem, RANK, Shape, rank_limit};
use crate::algebra::{Field, Monomial, Poly, Series, Univariate};
use crate::local::Grading;
use crate::{Error, Result};

/// With more branches than this, polygons count them more cheaply than the trace form does.
const FEW_BRANCHES: usize = 6;

/// The first side of a Newton polygon, which gives φ the weight `rise / run`.
struct Side<F: Field> {
    rise: u64,
    run: u64,
    /// The terms on it.
    form: Poly<F>,
}

/// The form of a side is φ^zeros times a polynomial in the pencil φ^index / monomial.
struct Residual<F: Field> {
    zeros: u32,
    index: u32,
    monomial: Monomial,
    /// The squarefree decomposition of that polynomial.
    parts: Vec<(Univariate<F>, usize)>,
}

struct Search<'a, F: Field> {
    problem: &'a Problem<'a, F>,
    f: &'a Poly<F>,
    keys: Keys<'a, F>,
    definitions: Vec<Poly<F>>,
    /// For each definition φ^e − αM + …, the constant α and the monomial M.
    binomials: Vec<(F::Element, Monomial)>,
    /// The equation at each level that is up to date, below `precision`.
    expansions: Vec<Rows<F>>,
    precision: u64,
}

/// The plan for the curve f; `None` if neither coordinate is a parameter.
pub fn search<F: Field>(problem: &Problem<F>, f: &Poly<F>, count: bool) -> Result<Option<Plan<F>>> {
    let rank = |x: usize| {
        Some((f.monomials().filter(|m| m.exponent(x) == 0).map(Monomial::degree).min()?, x))
    };
    let Some((rank, x)) = [0, 1].into_iter().filter_map(rank).min() else { return Ok(None) };
    if rank > RANK as u64 {
        return Err(rank_limit());
    }
    let (mut weights, mut degrees) = (vec![0; 2], vec![1; 2]);
    (weights[x], degrees[x]) = (rank, 0);
    let grading = Grading::new(weights, x);
    let keys =
        Keys { k: problem.k, control: problem.control, grading, degrees, relations: Vec::new() };
    let (definitions, binomials, expansions) = (Vec::new(), Vec::new(), Vec::new());
    let count = count && f.order(&[1, 1]) == Some(rank);
    Search { problem, f, keys, definitions, binomials, expansions, precision: 0 }
        .run(count)
        .map(Some)
}

impl<F: Field> Search<'_, F> {
    /// The variable of the key of a level.
    fn key(&self, level: usize) -> usize {
        if level == 0 { 1 - self.keys.grading.parameter } else { level + 1 }
    }

    fn last(&self) -> usize {
        self.key(self.definitions.len())
    }

    /// The degree in the last key of the part of the equation that passes through the origin.
    fn degree(&self) -> u32 {
        (self.keys.grading.x_weight() / self.keys.degrees[self.last()]) as u32
    }

    fn run(mut self, count: bool) -> Result<Plan<F>> {
        loop {
            let side = self.side()?;
            if self.degree() == 1 {
                return self.plan(side, Some(Outcome::Prim));
            }
            let (last, weight) = (self.last(), side.rise / side.run);
            if side.rise <= side.run * self.keys.grading.weights[last] {
                return Err(Error::internal("a key polynomial made no progress"));
            }
            let Residual { zeros, index, monomial, parts } = self.residual(&side)?;
            let root = match &parts[..] {
                [(part, _)] if zeros == 0 && part.degree() == Some(1) => {
                    self.problem.k.neg(&part.coefficients()[0])
                }
                _ => {
                    let reduced = zeros <= 1 && parts.iter().all(|part| part.1 == 1);
                    let few = (self.degree() / index) as usize <= FEW_BRANCHES;
                    return self.plan(side, (count && reduced && few).then_some(Outcome::Count));
                }
            };
            if index == self.degree() {
                return self.plan(side, Some(Outcome::Prim));
            }
            self.keys.grading.weights[last] = weight;
            if self.definitions.is_empty() {
                self.precision =
                    u64::from(self.degree()) * weight / 4 * 5 + 2 * self.keys.grading.x_weight();
            }
            if index == 1 {
                self.refine(root, monomial)?;
            } else {
                self.trim(weight);
                let term = Poly::new(self.problem.k, [(monomial.clone(), root.clone())]);
                self.adjoin(index, &term, (root, monomial));
            }
        }
    }

    /// The first side of the equation in the last key, at whatever precision that takes.
    fn side(&mut self) -> Result<Side<F>> {
        let (k, last, degree) = (self.problem.k, self.last(), self.degree());
        loop {
            let (level, x) = (self.definitions.len(), self.keys.grading.parameter);
            let corners: Vec<_> = if level == 0 {
                self.f.terms().iter().filter(|(m, _)| m.exponent(last) <= degree).cloned().collect()
            } else {
                self.problem.control.report(format!(
                    "key polynomials: level {level}, precision {}",
                    self.precision
                ))?;
                let corner = |(m, series): &(Monomial, Series<F>)| {
                    (m.with_exponent(x, series.0[0].0 as u32), series.0[0].1.clone())
                };
                self.expansion()?.iter().map(corner).collect()
            };
            let slope = |m: &Monomial| {
                let rise = m.weight(&self.keys.grading.weights)
                    - u64::from(m.exponent(last)) * self.keys.grading.weights[last];
                (u128::from(rise), u128::from(degree.saturating_sub(m.exponent(last))))
            };
            let slopes = corners.iter().map(|(m, _)| slope(m)).filter(|slope| slope.1 > 0);
            // A smooth branch may be the axis itself, so it takes the weight of x.
            let least = slopes
                .chain((degree == 1).then_some((1, 1)))
                .min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
            match least {
                Some((rise, run))
                    if level == 0
                        || rise * u128::from(degree) < run * u128::from(self.precision) =>
                {
                    let on_side = |m: &Monomial| {
                        m.exponent(last) <= degree && slope(m).0 * run == rise * slope(m).1
                    };
                    let form = Poly::new(k, corners.iter().filter(|(m, _)| on_side(m)).cloned());
                    let common = rise.gcd(&run);
                    return Ok(Side {
                        rise: (rise / common) as u64,
                        run: (run / common) as u64,
                        form,
                    });
                }
                _ => self.raise_precision(level == 0)?,
            }
        }
    }

    fn raise_precision(&mut self, in_vain: bool) -> Result<()> {
        self.precision += self.precision / 2;
        self.expansions.clear();
        let powers = self.precision / self.keys.grading.x_weight();
        if in_vain || self.problem.doubts.is_suspicious(powers) {
            self.problem.doubts.require_reduced()?;
        }
        match powers {
            _ if in_vain => Err(Error::internal("a reduced curve has a repeated axis")),
            0..=0xffff_ffff => Ok(()),
            _ => Err(Error::limit("the precision is past the limit of 2^32")),
        }
    }

    /// The equation in all the keys.
    fn expansion(&mut self) -> Result<&Rows<F>> {
        let one = vec![(Monomial::one(), Series::term(0, self.problem.k.one()))];
        while self.expansions.len() <= self.definitions.len() {
            self.expansions.push(match self.expansions.last() {
                Some(below) => {
                    self.keys.expand(below, &one, self.expansions.len(), self.precision)?
                }
                None => self.keys.rows(self.f, self.precision),
            });
        }
        Ok(&self.expansions[self.definitions.len()])
    }

    fn residual(&self, side: &Side<F>) -> Result<Residual<F>> {
        let (k, last, degree) = (self.problem.k, self.last(), self.degree());
        // The weights of the earlier variables generate the multiples of the degree.
        let index = side.run * u64::from(degree) / side.rise.gcd(&(side.run * u64::from(degree)));
        let (monomial, index) =
            (self.standard_monomial(index / side.run * side.rise)?, index as u32);
        let zeros = side.form.monomials().map(|m| m.exponent(last)).min().unwrap_or(0);
        let mut coefficients = vec![k.zero(); ((degree - zeros) / index) as usize + 1];
        for (m, c) in side.form.terms() {
            let scale = self.scale_of_power(&monomial, (degree - m.exponent(last)) / index);
            coefficients[((m.exponent(last) - zeros) / index) as usize] = k.div(c, &scale)?;
        }
        Ok(Residual {
            zeros,
            index,
            monomial,
            parts: Univariate::new(k, coefficients).squarefree_decomposition(k)?,
        })
    }

    /// The one monomial of this weight in x and the earlier keys that no relation divides.
    fn standard_monomial(&self, mut weight: u64) -> Result<Monomial> {
        let (grading, mut monomial) = (&self.keys.grading, Monomial::one());
        for level in (0..self.definitions.len()).rev() {
            let (key, mut exponent) = (self.key(level), 0);
            while !weight.is_multiple_of(grading.x_weight() / self.keys.degrees[key]) {
                let rest = weight.checked_sub(grading.weights[key]);
                (weight, exponent) =
                    (rest.ok_or_else(|| Error::internal("a weight is no value"))?, exponent + 1);
            }
            monomial = monomial.with_exponent(key, exponent);
        }
        Ok(monomial.with_exponent(grading.parameter, (weight / grading.x_weight()) as u32))
    }

    /// The constant by which a power of a monomial differs from a standard one in the graded ring.
    fn scale_of_power(&self, monomial: &Monomial, exponent: u32) -> F::Element {
        let (k, variables) = (self.problem.k, 0..self.keys.degrees.len());
        let mut exponents: Vec<_> =
            variables.map(|v| u64::from(monomial.exponent(v)) * u64::from(exponent)).collect();
        let mut scale = k.one();
        for (level, (root, value)) in self.binomials.iter().enumerate().rev() {
            let key = self.key(level);
            let carries = exponents[key] / self.keys.relations[level].power.degree();
            scale = k.mul(&scale, &k.pow(root, carries));
            value.factors().for_each(|(v, e)| exponents[v] += carries * u64::from(e));
        }
        scale
    }

    /// Improves the last key φ, when the initial form is a power of φ − root·monomial.
    fn refine(&mut self, root: F::Element, monomial: Monomial) -> Result<()> {
        let k = self.problem.k;
        let mut shift = self.tschirnhausen()?;
        if shift.is_zero() {
            shift = Poly::new(k, [(monomial.clone(), root.clone())]);
        }
        match self.definitions.pop() {
            Some(definition) => self.define(definition.sub(k, &shift)),
            None => self.adjoin(1, &shift, (root, monomial)),
        }
        Ok(())
    }

    /// Many terms at once of the δ for which the equation is near a power of φ − δ, or else zero.
    ///
    /// If the degree is q·m, with q a power of the characteristic and m prime to it, the
    /// coefficient of φ^(qm − q) is −m·δ^q. Its root is taken only where δ is a series in x.
    fn tschirnhausen(&mut self) -> Result<Poly<F>> {
        let (k, last, degree) = (self.problem.k, self.last(), self.degree());
        let (p, mut q) = (k.characteristic(), 1);
        while p > 0 && u64::from(degree / q).is_multiple_of(p) {
            q *= p as u32;
        }
        if q > 1 && self.keys.degrees[last] > 1 {
            return Ok(Poly::zero());
        }
        // Each step doubles what the key has gained in weight, and later terms would be wrong.
        let weights = &self.keys.grading.weights;
        let start = self.keys.relations.last().map_or(0, |relation| relation.power.weight(weights));
        let reach = (3 * weights[last] - 2 * start).min(self.precision.div_ceil(degree.into()));
        let rows = self.expansion()?;
        let [top, next] = [degree, degree - q].map(|exponent| {
            let rows = rows.iter().filter(|(m, _)| m.exponent(last) == exponent);
            rows.map(|(m, series)| (m.with_exponent(last, 0), series.clone())).collect()
        });
        let top = self.keys.polynomial(&top).scale(k, &k.integer(-i64::from(degree / q)));
        let power =
            self.keys.quotient(&self.keys.polynomial(&next), &top, last, reach * u64::from(q))?;
        let x = self.keys.grading.parameter;
        let terms = power.into_terms().into_iter().filter(|(m, _)| m.exponent(x) % q == 0);
        let steps = if q == 1 { 0 } else { u64::from(q).ilog(p) };
        let root = |(m, c): (Monomial, _)| {
            (m.with_exponent(x, m.exponent(x) / q), (0..steps).fold(c, |c, _| k.pth_root(&c)))
        };
        Ok(Poly::new(k, terms.map(root)))
    }

    /// Adjoins the key φ^index − rest.
    fn adjoin(&mut self, index: u32, rest: &Poly<F>, binomial: (F::Element, Monomial)) {
        let (k, power) = (self.problem.k, Monomial::power(self.last(), index));
        self.keys.grading.weights.push(power.weight(&self.keys.grading.weights));
        self.keys.degrees.push(power.weight(&self.keys.degrees));
        self.keys.relations.push(Relation { power: power.clone(), replacement: Vec::new() });
        self.binomials.push(binomial);
        self.define(Poly::monomial(k, power).sub(k, rest));
    }

    /// Gives the last relation, whose definition is missing, this one.
    fn define(&mut self, definition: Poly<F>) {
        let (k, level) = (self.problem.k, self.definitions.len());
        let rest = definition.filter(|m| *m != self.keys.relations[level].power);
        let replacement = Poly::variable(k, self.key(level + 1)).sub(k, &rest);
        self.keys.relations[level].replacement = self.keys.rows(&replacement, u64::MAX);
        self.definitions.push(definition);
        self.expansions.truncate(level + 1);
    }

    /// Drops the terms of the last definition that weigh more than its variable.
    fn trim(&mut self, weight: u64) {
        let weights = &self.keys.grading.weights;
        if let Some(definition) =
            self.definitions.pop_if(|f| f.monomials().any(|m| m.weight(weights) > weight))
        {
            self.define(definition.filter(|m| m.weight(weights) <= weight));
        }
    }

    /// The plan that ends with this side. Without an outcome, the side is a split.
    fn plan(mut self, side: Side<F>, outcome: Option<Outcome>) -> Result<Plan<F>> {
        let (k, last, rank) = (self.problem.k, self.last(), self.keys.grading.x_weight());
        self.trim(side.rise / side.run);
        let degree = self.degree();
        let precision = u64::from(degree) * side.rise + 1;
        let mut grading = self.keys.grading;
        grading.weights.iter_mut().for_each(|weight| *weight *= side.run);
        grading.weights[last] = side.rise;

        let levels = self.definitions.len();
        let expand = Step { rule: Rule::Expand(0), divisors: (1..=levels).collect(), precision };
        let steps = Vec::from_iter((levels > 0).then_some(expand));
        let witnesses =
            Basis { precision, lines: (1..=levels).chain([levels + steps.len()]).collect(), steps };
        let mut forms: Vec<_> =
            self.definitions.iter().map(|f| f.initial_form(&grading.weights)).collect();
        let lead = side.form.coefficient(&Monomial::power(last, degree));
        forms.push(side.form.scale(k, &k.inverse(lead.unwrap_or(&k.zero()))?));

        let (outcome, pencil) = match outcome {
            Some(outcome) => (outcome, Vec::new()),
            None => split(&Fibre::new(k, &grading, &forms, self.problem.control)?)?
                .ok_or_else(|| Error::internal("a split was lost"))?,
        };
        let colength = Basis { precision: rank, steps: Vec::new(), lines: Vec::new() };
        let Grading { weights, parameter, .. } = grading;
        let shape = Shape { weights, parameter, saturation: None, colength, witnesses, outcome };
        Ok(Plan { shape, polynomials: [self.definitions, forms, pencil].concat() })
    }
}
