//! Each branch of a curve, and its tropisms.
//!
//! Both start from the certificate that counts the branches. A plane curve then follows the tree
//! of Newton polygons to its leaves. Any other lifts the points of the certificate's graded ring.

mod branch;
mod cluster;
mod contact;
mod continuation;
mod parametrization;
mod plane;
mod points;
mod reduced;
mod space;
mod tjurina;
mod tropisms;

use std::fmt;

pub use branch::Branch;
use reduced::Certified;
use serde_json::{Value, json};
use space::Space;
pub use tropisms::{Tropisms, tropisms};

use crate::algebra::{Field, Tower};
use crate::certify::Reason;
use crate::paper::{json_or_inf, list};
use crate::search::Problem;
use crate::{Control, Curve, Error, ProveOptions, Result};

/// The terms of a coordinate that are given unasked, and the most that a plane branch gets in
/// order to reach its last characteristic exponent.
const DEFAULT_TERMS: u64 = 8;
const MOST_DEFAULT_TERMS: u64 = 100;
const MOST_TERMS: u64 = 10_000;

/// The matrix of intersection numbers has at most this many rows.
const MOST_BRANCHES: u64 = 1000;

type Series = crate::algebra::Series<Tower>;

/// `None` is infinity.
type Matrix = Vec<Vec<Option<u64>>>;

/// What [`branches`] found.
#[derive(Clone, Debug)]
pub struct Branches {
    certified: Certified,
    variables: Vec<String>,
    parameter: String,
    classes: Vec<Branch>,
    intersections: Matrix,
    milnor: Option<u64>,
    tjurina: Option<u64>,
}

/// Describes each branch of the reduced curve at its point. Conjugate branches are listed once.
///
/// Each coordinate of a parametrization gets `terms` consecutive coefficients, from its order on.
/// By default that is 8, or up to 100 if a plane branch needs them to reach its last characteristic
/// exponent. The number of branches, the multiplicity and δ of the whole curve are certified, as by
/// [`prove`](crate::prove), and so is the type of a plane curve or of a single branch. All else is only computed.
///
/// # Errors
///
/// Those of [`prove`](crate::prove). The field `any` and zero terms are bad input. The limits are
/// 10,000 terms and 1000 branches.
///
/// # Example
///
/// ```
/// use unibranch::{Control, branches};
///
/// let found = branches(&"(y^2 - x^3)*(x^2 + y^2)".parse()?, Some(2), &Control::new())?;
/// let [lines, cusp] = found.classes() else { panic!("there are two classes") };
/// assert_eq!((lines.conjugates(), lines.field()), (2, "Q[a]/(a^2 + 1)"));
/// assert_eq!(cusp.parametrization(), ["t^2", "t^3"]);
/// assert_eq!(found.intersections()[0], [None, Some(1), Some(2)]);
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn branches(curve: &Curve, terms: Option<u64>, control: &Control) -> Result<Branches> {
    match terms {
        Some(0) => return Err(Error::input("the number of terms must be at least 1")),
        Some(n) if n > MOST_TERMS => {
            return Err(Error::limit(format!("{n} terms are past the limit of {MOST_TERMS}")));
        }
        _ => {}
    }
    let certified = Certified::new(curve, &ProveOptions::new().singularity_type(true), control)?;
    let Certified { count, multiplicity, delta, .. } = certified;
    if count > MOST_BRANCHES {
        return Err(Error::limit(format!("{count} branches are past the limit of {MOST_BRANCHES}")));
    }
    let (classes, intersections) =
        certified.on_reduced_curve(curve, control, |problem, reason| match problem.variables {
            2 => in_the_plane(curve, problem, terms),
            _ => in_space(curve, problem, reason, &certified, terms.unwrap_or(DEFAULT_TERMS)),
        })?;
    let sum = |of: fn(&Branch) -> u64| classes.iter().map(|b| b.conjugates() * of(b)).sum::<u64>();
    Certified::confirm("their number", sum(|_| 1), count)?;
    Certified::confirm("the multiplicity", sum(Branch::multiplicity), multiplicity)?;
    let semigroups = classes.iter().flat_map(|b| (0..b.conjugates()).map(|_| b.semigroup()));
    certified.confirm_type(&Vec::from_iter(semigroups), &intersections)?;
    let tjurina = certified.on_reduced_curve(curve, control, |problem, _| match problem.variables {
        2 => tjurina::tjurina_number(problem.k, &problem.generators[0], 2 * delta + 1 - count, control),
        _ => Ok(None),
    })?;
    let milnor = (curve.field.characteristic() == 0).then(|| 2 * delta + 1 - count);
    let (variables, parameter) = (curve.variables.clone(), parameter_name(curve));
    Ok(Branches { certified, variables, parameter, classes, intersections, milnor, tjurina })
}

fn in_the_plane(curve: &Curve, problem: &Problem<Tower>, terms: Option<u64>) -> Result<(Vec<Branch>, Matrix)> {
    let classes = plane::classes(problem, terms, &generator_name(curve))?;
    let all = || classes.iter().flat_map(|(c, _)| (0..c.conjugates()).map(move |i| (c, i)));
    let matrix = all().map(|(a, i)| all().map(|(b, j)| a.intersection(i, b, j)).collect()).collect();
    let mut branches = Vec::new();
    for (cluster, parametrization) in classes {
        let values = (cluster.semigroup(), cluster.delta());
        branches.push(Branch::new(curve, &parametrization, values, Some(cluster))?);
    }
    Ok((branches, matrix))
}

fn in_space(
    curve: &Curve,
    problem: &Problem<Tower>,
    reason: &Reason,
    certified: &Certified,
    terms: u64,
) -> Result<(Vec<Branch>, Matrix)> {
    let (control, only) = (problem.control, &certified.answer.report().claim.semigroup);
    let classes = Space::new(problem, reason, &generator_name(curve))?.classes(terms, only.is_none())?;
    let matrix = match only {
        Some(_) => vec![vec![None]],
        None => contact::intersections(problem.k, &classes, certified.delta, control)?,
    };
    let mut branches = Vec::new();
    for class in classes {
        let values = match only {
            Some(generators) => (generators.clone(), certified.delta),
            None => contact::semigroup(&class, control)?,
        };
        let mut parametrization = class.parametrization.truncated(terms);
        parametrization.make_puiseux(control)?;
        branches.push(Branch::new(curve, &parametrization, values, None)?);
    }
    Ok((branches, matrix))
}

/// The first of these letters, or else of their numbered forms, that the curve does not use.
fn fresh_name(curve: &Curve, letters: [&str; 3]) -> String {
    let taken = || curve.variables.iter().chain(curve.field.extension().map(|top| &top.name));
    let numbered = (1..).map(|i| format!("{}{i}", letters[0]));
    let mut names = letters.map(String::from).into_iter().chain(numbered);
    names.find(|name| taken().all(|other| other != name)).expect("the names do not run out")
}

fn parameter_name(curve: &Curve) -> String {
    fresh_name(curve, ["t", "s", "u"])
}

fn generator_name(curve: &Curve) -> String {
    fresh_name(curve, ["a", "b", "c"])
}

/// Orders or weights in JSON.
fn orders_json(orders: &[Option<u64>]) -> Value {
    orders.iter().copied().map(json_or_inf).collect()
}

fn matrix_json(matrix: &Matrix) -> Value {
    matrix.iter().map(|row| orders_json(row)).collect()
}

fn text_or_inf(n: &Option<u64>) -> String {
    n.map_or("inf".into(), |n| n.to_string())
}

/// Orders or weights for a person.
fn orders_text(orders: &[Option<u64>]) -> String {
    format!("({})", list(orders.iter().map(text_or_inf)))
}

impl Branches {
    /// One for each class of conjugate branches, sorted by the orders of the coordinates.
    pub fn classes(&self) -> &[Branch] {
        &self.classes
    }

    /// The intersection numbers, with a row for every branch: the conjugates of the first class,
    /// then those of the second, and so on. The diagonal is `None`, for infinity.
    pub fn intersections(&self) -> &[Vec<Option<u64>>] {
        &self.intersections
    }

    /// The Milnor number 2δ − r + 1 of the reduced curve, in characteristic 0.
    pub fn milnor_number(&self) -> Option<u64> {
        self.milnor
    }

    /// For a curve in the plane with the reduced equation f, the dimension of k\[\[x, y\]\]/(f, f_x, f_y).
    /// It is left out if 2δ − r + 1 is above 5000, unless f is quasi-homogeneous.
    pub fn tjurina_number(&self) -> Option<u64> {
        self.tjurina
    }

    /// The certificate of the number of branches, the multiplicity, δ and the type.
    pub fn answer(&self) -> &crate::Answer {
        &self.certified.answer
    }

    /// What `unibranch branches --json` prints.
    pub fn to_json(&self) -> Value {
        let keys = [("certified", true), ("milnor", self.milnor.is_some()), ("type", self.has_type())];
        let mut found = json!({
            "variables": self.variables,
            "parameter": self.parameter,
            "branches": Vec::from_iter(self.classes.iter().map(Branch::to_json)),
            "intersections": null,
            "milnor": self.milnor,
            "tjurina": self.tjurina,
            "type": null,
            "certified": self.certified.to_json(),
            "certified_keys": Vec::from_iter(keys.iter().filter(|key| key.1).map(|key| key.0)),
        });
        // The macro would copy the matrices, which have up to a million entries.
        (found["intersections"], found["type"]) = (matrix_json(&self.intersections), self.certified.type_json());
        found
    }

    fn has_type(&self) -> bool {
        self.certified.equisingularity().is_some()
    }
}

impl fmt::Display for Branches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.certified)?;
        if let Some(found) = self.certified.equisingularity() {
            writeln!(f, "The type is certified too. {}.", found.sentence())?;
        }
        if let Some(milnor) = self.milnor {
            writeln!(f, "So the Milnor number is {milnor}.")?;
        }
        writeln!(f, "The rest is computed, not certified.")?;
        match self.tjurina {
            Some(tjurina) => writeln!(f, "The Tjurina number is {tjurina}.")?,
            None if self.variables.len() == 2 => {
                writeln!(f, "The Tjurina number is left out past a Milnor number of {}.", tjurina::MOST_MILNOR)?;
            }
            None => {}
        }
        let mut first = 1;
        for class in &self.classes {
            match class.conjugates() {
                1 => writeln!(f, "\nBranch {first}, defined over {}:", class.field())?,
                n => {
                    writeln!(f, "\nBranches {first} to {}, conjugate, defined over {}:", first + n - 1, class.field())?
                }
            }
            class.describe(f, &self.variables, &self.parameter)?;
            first += class.conjugates();
        }
        if self.intersections.len() > 1 {
            writeln!(f, "\nIntersection numbers:")?;
            let width = self.intersections.iter().flatten().flatten().max().map_or(1, |n| n.ilog10() as usize + 1);
            for row in &self.intersections {
                for entry in row {
                    match entry {
                        Some(n) => write!(f, "  {n:>width$}")?,
                        None => write!(f, "  {:>width$}", ".")?,
                    }
                }
                writeln!(f)?;
            }
        }
        Ok(())
    }
}
