//! Builds certificates, and runs tables of them.

use std::panic::Location;

use unibranch_check::format::{
    Argument, Basis, Certificate, Conclusion, Identity, InitialIdeal, Polygon, Proof, Root, Rule, Step, VERSION,
};
use unibranch_check::{Error, Options, Report, Statement, check};

use crate::truth::{Facts, Truth};

/// The precision at which no term is dropped.
pub const EXACT: u64 = 1 << 60;

/// A certificate, with the truth about its statement.
#[derive(Clone, Debug)]
pub struct Draft {
    pub certificate: Certificate,
    pub truth: Truth,
}

/// The items of a list that is written with commas.
pub fn list(text: &str) -> Vec<String> {
    text.split(',').filter(|_| !text.is_empty()).map(|item| item.trim().into()).collect()
}

pub fn statement(field: &str, vars: &str, ideal: &str) -> Statement {
    Statement { field: field.into(), vars: list(vars), at: Vec::new(), ideal: list(ideal) }
}

/// A draft by the rule prim, with all weights 1, the first variable as x, and no form yet.
pub fn curve(field: &str, vars: &str, ideal: &str, facts: Facts) -> Draft {
    let statement = statement(field, vars, ideal);
    let argument = Argument::InitialIdeal(Box::new(InitialIdeal {
        definitions: Vec::new(),
        weights: vec![1; statement.vars.len()],
        parameter: 0,
        enlargement: Vec::new(),
        saturation: None,
        colength: basis(1, &[], &[]),
        precision: 40,
        steps: Vec::new(),
        forms: Vec::new(),
        conclusion: Conclusion::Prim,
    }));
    let proof = Proof { radical: None, argument };
    let certificate = Certificate { unibranch: VERSION, statement, proof, primes: vec![], not_covered: vec![] };
    Draft { certificate, truth: Truth { generic: facts, special: Vec::new() } }
}

pub fn plane(field: &str, ideal: &str, facts: Facts) -> Draft {
    curve(field, "x, y", ideal, facts)
}

pub fn space(field: &str, ideal: &str, facts: Facts) -> Draft {
    curve(field, "x, y, z", ideal, facts)
}

pub fn step(rule: Rule, divisors: &[usize], precision: u64) -> Step {
    Step { rule, divisors: divisors.into(), precision }
}

pub fn basis(precision: u64, steps: &[Step], lines: &[usize]) -> Basis {
    Basis { precision, steps: steps.into(), lines: lines.into() }
}

pub fn identity(unit: &str, cofactors: &str) -> Identity {
    Identity { unit: unit.into(), cofactors: list(cofactors) }
}

pub fn polygon(width: u32, height: u32, roots: &[Root]) -> Polygon {
    Polygon { width, height, roots: roots.into() }
}

pub fn root(edge: usize, name: &str, factor: &str, tail: &str, polygon: Polygon) -> Root {
    Root { edge, name: name.into(), factor: factor.into(), tail: tail.into(), polygon }
}

impl Draft {
    pub fn argument(&mut self) -> &mut InitialIdeal {
        match &mut self.certificate.proof.argument {
            Argument::InitialIdeal(argument) => argument,
            Argument::Polygons(_) => panic!("the draft argues by polygons"),
        }
    }

    /// The same proof for other generators.
    pub fn about(mut self, ideal: &str, facts: Facts) -> Self {
        self.certificate.statement.ideal = list(ideal);
        self.truth.generic = facts;
        self
    }

    pub fn over(mut self, field: &str) -> Self {
        self.certificate.statement.field = field.into();
        self
    }

    pub fn at(mut self, point: &str) -> Self {
        self.certificate.statement.at = list(point);
        self
    }

    /// Records other facts for a characteristic, or with 0 for another root of the modulus.
    pub fn but(mut self, characteristic: u64, facts: Facts) -> Self {
        self.truth.special.push((characteristic, facts));
        self
    }

    pub fn weights(mut self, weights: &[u32]) -> Self {
        self.argument().weights = weights.into();
        self
    }

    pub fn define(mut self, name: &str, polynomial: &str, weight: u32) -> Self {
        self.argument().definitions.push((name.into(), polynomial.into()));
        self.argument().weights.push(weight);
        self
    }

    pub fn parameter(mut self, position: usize) -> Self {
        self.argument().parameter = position;
        self
    }

    pub fn enlarged(mut self, polynomials: &[&str]) -> Self {
        self.argument().enlargement = polynomials.iter().map(ToString::to_string).collect();
        self
    }

    pub fn saturation(mut self, basis: Basis) -> Self {
        self.argument().saturation = Some(basis);
        self
    }

    pub fn colength(mut self, basis: Basis) -> Self {
        self.argument().colength = basis;
        self
    }

    /// The floor by the ideal (x) + m^n, which for a plane curve has colength n.
    pub fn floor(self, n: u64) -> Self {
        self.colength(basis(n, &[], &[]))
    }

    pub fn precision(mut self, precision: u64) -> Self {
        self.argument().precision = precision;
        self
    }

    pub fn step(mut self, rule: Rule, divisors: &[usize], precision: u64) -> Self {
        self.argument().steps.push(step(rule, divisors, precision));
        self
    }

    pub fn forms(mut self, forms: &[(usize, &str)]) -> Self {
        self.argument().forms = forms.iter().map(|&(line, form)| (line, form.into())).collect();
        self
    }

    /// The one form of a plane curve that needs no step.
    pub fn form(self, form: &str) -> Self {
        self.forms(&[(0, form)])
    }

    pub fn conclude(mut self, conclusion: Conclusion) -> Self {
        self.argument().conclusion = conclusion;
        self
    }

    pub fn count(self) -> Self {
        self.conclude(Conclusion::Count)
    }

    pub fn monomial(self, monomial: &str) -> Self {
        self.conclude(Conclusion::Monomial(monomial.into()))
    }

    /// The factor and the cofactor are polynomials in `T`.
    pub fn pencil(self, element: &str, factor: &str, cofactor: &str) -> Self {
        let [element, name, factor, cofactor] = [element, "T", factor, cofactor].map(String::from);
        self.conclude(Conclusion::Pencil { element, name, factor, cofactor })
    }

    pub fn polygons(mut self, width: u32, height: u32, roots: &[Root]) -> Self {
        self.certificate.proof.argument = Argument::Polygons(polygon(width, height, roots));
        self
    }

    /// Adds the proof of another draft for this characteristic.
    pub fn prime(mut self, p: u64, other: Self) -> Self {
        self.certificate.primes.push((p, other.certificate.proof));
        self
    }

    pub fn not_covered(mut self, integers: &str) -> Self {
        self.certificate.not_covered = list(integers);
        self
    }

    pub fn check(&self) -> Result<Report, Error> {
        check(&self.certificate.encode(), &Options::new())
    }

    #[track_caller]
    pub fn accepted(self) -> Case {
        Case { draft: self, reason: None, place: Location::caller() }
    }

    /// The checker's reason must contain this text.
    #[track_caller]
    pub fn rejected(self, reason: &str) -> Case {
        Case { draft: self, reason: Some(reason.into()), place: Location::caller() }
    }
}

/// A draft, with the reason for which it must be rejected, if any.
#[derive(Clone)]
pub struct Case {
    pub draft: Draft,
    pub reason: Option<String>,
    pub place: &'static Location<'static>,
}

/// Requires each case to be accepted with a true report, or rejected for its reason.
pub fn run(cases: &[Case]) {
    let mut failures = String::new();
    for Case { draft, reason, place } in cases {
        let outcome = draft.check();
        let right = match (&outcome, reason) {
            (Ok(report), None) => draft.truth.admits(report),
            (Err(error), Some(reason)) => !error.is_limit() && error.to_string().contains(reason),
            _ => false,
        };
        if !right {
            let outcome = outcome.map_or_else(|error| error.to_string(), |report| report.to_string());
            failures += &format!("\n{place}: {:?}: {outcome}", draft.certificate.statement.ideal);
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
