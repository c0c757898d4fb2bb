//! The branches of a plane curve, one for each leaf of the tree of Newton polygons.
//!
//! At a simple root the strict transform is smooth, and Newton's iteration solves it. The toric
//! substitutions on the path then carry that solution back to the coordinates. Where it pays,
//! only the first terms come this way, and the others from the curve's own equation.

use super::cluster::{Cluster, INFINITE, Step};
use super::continuation::{Separation, continue_branch};
use super::parametrization::{Coordinate, Parametrization, power};
use super::{DEFAULT_TERMS, MOST_DEFAULT_TERMS, Series};
use crate::Result;
use crate::algebra::newton::{Equation, Values, lift};
use crate::algebra::{Field, Number, Place, Tower, places};
use crate::germ::{Descent, Edge};
use crate::search::Problem;

struct Leaves<'a> {
    problem: &'a Problem<'a, Tower>,
    descent: Descent<'a, Tower>,
    steps: Vec<Step>,
    terms: Option<u64>,
    /// The name of a new generator.
    name: &'a str,
    found: Vec<(Cluster, Parametrization)>,
}

/// What is to be computed at a leaf.
struct Plan {
    cluster: Cluster,
    terms: u64,
    /// Set if only the shared terms and one more come from the tree.
    separation: Option<Separation>,
}

impl Plan {
    fn terms_from_tree(&self) -> u64 {
        self.separation.map_or(self.terms, |separation| separation.shared + 1)
    }
}

/// The classes of conjugate branches of one reduced equation, in Puiseux form where there is one.
/// Their fields get a generator of this name.
pub fn classes(problem: &Problem<Tower>, terms: Option<u64>, name: &str) -> Result<Vec<(Cluster, Parametrization)>> {
    let descent = Descent::new(problem.k, &problem.generators[0], problem.control)?;
    let mut leaves = Leaves { problem, descent, steps: Vec::new(), terms, name, found: Vec::new() };
    leaves.visit()?;
    leaves.found.sort_by_cached_key(|(_, parametrization)| parametrization.key());
    Ok(leaves.found)
}

/// For each edge of the Newton polygon, the sums of the orders of x and y on its branches.
pub fn edge_orders(problem: &Problem<Tower>) -> Result<Vec<Vec<Option<u64>>>> {
    let mut descent = Descent::new(problem.k, &problem.generators[0], problem.control)?;
    let edges = descent.edges()?;
    let germ = descent.at(0).1;
    let orders = |Edge { p, q, .. }: &Edge| {
        vec![(p.1 < germ.height).then_some(p.1 - q.1), (q.0 < germ.width).then_some(q.0 - p.0)]
    };
    Ok(edges.iter().map(orders).collect())
}

impl Leaves<'_> {
    fn visit(&mut self) -> Result<()> {
        let (depth, edges, control) = (self.steps.len(), self.descent.edges()?, self.problem.control);
        let (k, germ) = self.descent.at(depth);
        let (mut roots, mut ends) = (Vec::new(), Vec::new());
        for edge in edges {
            if edge.p.1 == germ.height {
                ends.push((INFINITE, 1));
            } else if edge.q.0 == germ.width {
                ends.push((1, INFINITE));
            } else {
                for (part, times) in germ.edge_polynomial(k, &edge).squarefree_decomposition_with(k, control)? {
                    let places = places(k, &part, "", control)?;
                    roots.extend(places.into_iter().map(|place| (edge, times as u64, place)));
                }
            }
        }
        let first_end = roots.len();
        for (choice, (edge, times, Place { factor, field, root })) in roots.into_iter().enumerate() {
            let degree = factor.coefficients().len() as u64 - 1;
            self.steps.push(Step { slope: (edge.a, edge.b), choice, degree, times });
            self.descent.descend(edge, field, root, times)?;
            if times > 1 { self.visit() } else { self.leaf(self.plan(0)) }?;
            self.descent.path.pop();
            self.steps.pop();
        }
        for (slope, choice) in ends.into_iter().zip(first_end..) {
            self.steps.push(Step { slope, choice, degree: 1, times: 1 });
            if depth == 0 { self.axis(slope) } else { self.flat_leaf() }?;
            self.steps.pop();
        }
        Ok(())
    }

    /// For the leaf that the steps lead to. See [`Cluster::separation`] for `flat`.
    fn plan(&self, flat: u64) -> Plan {
        let cluster = Cluster::new(self.steps.clone());
        let terms = self.terms.unwrap_or(cluster.characteristic_terms().clamp(DEFAULT_TERMS, MOST_DEFAULT_TERMS));
        let ((a, b), p) = (cluster.first_orders(), self.problem.k.characteristic());
        let is_tame = !a.is_multiple_of(p) || !b.is_multiple_of(p);
        let separation = Some(cluster.separation(flat)).filter(|separation| is_tame && separation.pays(terms));
        Plan { cluster, terms, separation }
    }

    fn axis(&mut self, (a, b): (u64, u64)) -> Result<()> {
        let k = self.problem.k;
        let t = |order| (order == 1).then(|| Coordinate { order, unit: Series::term(0, k.one()) });
        self.finish(Plan { separation: None, ..self.plan(0) }, k.clone(), vec![t(a), t(b)])
    }

    /// The smooth branch at the unknown end of a polygon, on which v is zero as far as is known.
    fn flat_leaf(&mut self) -> Result<()> {
        let depth = self.descent.path.len();
        let corner = self.descent.at(depth).1.row(1).and_then(Series::order).unwrap_or(0);
        let plan = self.plan(corner);
        self.descent.extend(depth, (corner + plan.terms_from_tree(), 0))?;
        let edge = self.descent.edges()?.pop().expect("a polygon has an edge");
        let (k, germ) = self.descent.at(depth);
        if edge.q.0 == germ.width {
            return self.record(plan, Series::default());
        }
        let linear = germ.edge_polynomial(k, &edge).monic(k)?;
        self.descent.descend(edge, k.clone(), k.neg(&linear.coefficients()[0]), 1)?;
        self.leaf(plan)?;
        self.descent.path.pop();
        Ok(())
    }

    /// The branch of a germ that has order 1 in v.
    fn leaf(&mut self, plan: Plan) -> Result<()> {
        let (depth, terms) = (self.descent.path.len(), plan.terms_from_tree());
        self.descent.extend(depth, (terms, terms))?;
        let (k, germ) = self.descent.at(depth);
        let rows = germ.rows.iter().map(|(j, row)| Ok((power(0, *j)?, row.clone())));
        let (equation, start) = (rows.collect::<Result<_>>()?, vec![Series::default()]);
        let mut solution = lift(k, &[equation], start, &[0], terms, self.problem.control)?;
        self.record(plan, solution.remove(0))
    }

    /// Carries u = t and this v back from the last germ to the first.
    fn record(&mut self, plan: Plan, mut v: Series) -> Result<()> {
        let (terms, path) = (plan.terms_from_tree(), &self.descent.path);
        let k = self.descent.at(path.len()).0;
        let (one, control) = (Series::term(0, k.one()), self.problem.control);
        let (mut u, mut second) = (Coordinate { order: 1, unit: one.clone() }, None);
        for node in path.iter().rev() {
            let term = |(i, c): &(u64, Number)| Ok((power(0, *i)?, Series::term(i * u.order, k.embed(&node.k, c))));
            let centre: Equation = node.centre.0.iter().map(term).collect::<Result<_>>()?;
            let centre = Values::new(k, &[u.unit.clone()], terms, control).sum(&centre, terms)?;
            let units = [u.unit.clone(), centre.add_product(k, &one, &v, terms)];
            let (mut values, (c, d)) = (Values::new(k, &units, terms, control), node.edge.complement());
            let mut monomial = |i: u64, j| -> Result<Coordinate> {
                let unit = values.monomial(&power(0, i)?.mul(&power(1, j)?))?.clone();
                Ok(Coordinate { order: i * u.order, unit })
            };
            let (x, y) = (monomial(node.edge.a, c)?, monomial(node.edge.b, d)?);
            (u, v, second) = (x, y.series(), Some(y));
        }
        self.finish(plan, k.clone(), vec![Some(u), second])
    }

    fn finish(&mut self, plan: Plan, field: Tower, coordinates: Vec<Option<Coordinate>>) -> Result<()> {
        let Problem { k, generators, control, .. } = *self.problem;
        let found = Parametrization::new(field, coordinates, plan.terms_from_tree());
        let mut branch = found.over_simple_field(k, self.name, control)?;
        branch.make_puiseux(control)?;
        if let Some(separation) = plan.separation {
            continue_branch(&mut branch, (k, &generators[0]), separation, plan.terms, control)?;
        }
        self.found.push((plan.cluster, branch));
        Ok(())
    }
}
