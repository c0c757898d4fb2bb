//! The residue fields, and the part of the proof that runs over each.

use std::rc::Rc;

use super::complete::complete;
use super::curve::{Chart, Curve, curve};
use super::finite::{Finite, Logarithms};
use super::format::{Certificate, ResidueField, Vertical};
use super::points::{Line, points};
use super::sections::sections;
use crate::arithmetic::{Number, ONE, Univariate};
use crate::statement::{Scope, extension, field};
use crate::{Budget, Claim, Error, Result, Within};

/// What is proved over one residue field.
pub struct Reduction {
    pub degree: u64,
    /// All the singular points.
    pub lines: Vec<Line>,
    /// The degrees of the factors on each of the certificate's lines.
    pub sections: Vec<Vec<usize>>,
}

impl Reduction {
    /// For each listed class, the degrees of the polynomials of u and v, and the type.
    pub fn shape(&self) -> impl Iterator<Item = (u64, u64, &Claim)> {
        self.lines.iter().flat_map(|line| {
            let degree = line.u.polynomial.degree();
            line.points.iter().map(move |(v, claim)| (degree, v.polynomial.degree(), claim))
        })
    }
}

/// Rule `residue_fields`: their names. Each root of the statement's modulus reduces to a root of one.
pub fn residue_fields(certificate: &Certificate, budget: &Rc<Budget>) -> Result<Vec<String>> {
    let Certificate { statement, prime, residue_fields, .. } = certificate;
    let own = field(&statement.field, budget)?.ring;
    require!([0, *prime].contains(&own.characteristic), "the prime is not the characteristic");
    let prime_field = format!("GF({prime})");
    let scope = field(&prime_field, budget)?;

    let Some([_, name, modulus]) = extension(&statement.field) else {
        let is_one = matches!(&residue_fields[..], [ResidueField { factor: None, .. }]);
        require!(is_one, "a prime field has one residue field, with no factor");
        return Ok(vec![prime_field]);
    };
    let modulus = scope.univariate(name, modulus)?;
    require!(modulus.degree() == own.degrees().product::<u64>(), "the degree of the modulus drops");
    let mut product = Univariate::term(0, ONE);
    let mut names = Vec::new();
    for residue_field in residue_fields {
        let factor = residue_field.factor.as_ref().ok_or_else(|| Error::rejected("a factor is missing"))?;
        product = product.mul(&scope.ring, &scope.univariate(name, factor)?)?;
        names.push(format!("{prime_field}[{name}]/({factor})"));
    }
    require!(product == modulus, "the product of the factors is not the modulus");
    Ok(names)
}

/// Runs `curve`, `points`, `complete` and `sections` over the residue field of this name.
pub fn reduction(
    certificate: &Certificate,
    listed: &[(Chart, Vertical)],
    name: &str,
    proof: &ResidueField,
    budget: &Rc<Budget>,
) -> Result<Reduction> {
    let curve = curve(certificate, name, budget).within("curve")?;
    let lines = points(&curve, listed).within("points")?;

    // Two components would meet in a point with two branches.
    let has_two_branches = lines.iter().flat_map(|line| &line.points).any(|(_, claim)| claim.branches != Some(1));
    let needs_sections = has_two_branches && certificate.factorization.is_none();
    require!(!needs_sections || !proof.lines.is_empty(), "sections: nothing shows the curve irreducible");

    let mut scope = curve.scope.constants();
    if let Some((name, modulus)) = &proof.extension {
        scope = scope.with_root(name, &scope.univariate(name, modulus)?).within("extension")?;
    }
    let generator = constant(&scope, &proof.generator)?;
    let globally = || {
        // A table of logarithms changes no result. It pays if it is smaller than the computation.
        match Logarithms::new(&scope.ring, &generator, curve.degree.saturating_pow(4))? {
            Some(table) => global_rules(&table, &scope, &curve, &lines, proof, &generator),
            None => global_rules(&scope.ring, &scope, &curve, &lines, proof, &generator),
        }
    };
    let sections = budget.transient(globally, |sections| 8 * sections.concat().len())?;
    Ok(Reduction { degree: curve.degree, lines, sections })
}

fn global_rules<K: Finite>(
    k: &K,
    scope: &Scope,
    curve: &Curve,
    lines: &[Line],
    proof: &ResidueField,
    generator: &Number,
) -> Result<Vec<Vec<usize>>> {
    complete(k, &scope.ring, curve, lines, &pairs(scope, &proof.polars)?, generator).within("complete")?;
    if proof.lines.is_empty() {
        return Ok(Vec::new());
    }
    sections(k, scope, curve, &pairs(scope, &proof.lines)?).within("sections")
}

/// A constant in positive characteristic, where there are no denominators.
fn constant(scope: &Scope, text: &str) -> Result<Number> {
    Ok(scope.parse(text)?.numerator.constant_term().clone())
}

fn pairs(scope: &Scope, texts: &[(String, String)]) -> Result<Vec<[Number; 2]>> {
    texts.iter().map(|(a, b)| Ok([constant(scope, a)?, constant(scope, b)?])).collect()
}
