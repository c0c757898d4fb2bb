//! The rules, one function each. A proof runs through them in this order:
//! `radical`, then either `polygons` with `equisingularity`, or `extension`, `floor`, `witnesses`,
//! `fibre` and one conclusion. `all_characteristics` combines proofs.
//!
//! A comment "Check n" names the numbered check of the same rule in `docs/spec/rules.md`.

mod basis;
mod characteristics;
mod chart;
mod conclusions;
mod equisingularity;
mod expand;
mod extension;
mod fibre;
mod floor;
mod germ;
mod lines;
pub mod polygons;
mod radical;
mod steps;

pub use characteristics::all_characteristics;

use crate::arithmetic::{Fraction, Truncation};
use crate::format::{Argument, Conclusion, InitialIdeal, Proof};
use crate::statement::Scope;
use crate::{Claim, Result, Statement, Within};

/// What a proof shows of the statement, whose field and coordinates are those of `scope`.
pub fn verify(statement: &Statement, scope: &Scope, proof: &Proof) -> Result<Claim> {
    let mut generators = statement.at_origin(scope, terms_read(proof, scope)).within("statement")?;
    vanish(&generators).within("statement")?;
    if let Some(step) = &proof.radical {
        generators = radical::radical(scope, &generators, step).within("radical")?;
    }
    let mut claim = match &proof.argument {
        Argument::InitialIdeal(argument) => initial_ideal(scope, generators, argument)?,
        Argument::Polygons(polygon) => polygons::polygons(scope, &generators, polygon).within("polygons")?,
    };
    if proof.radical.as_ref().is_some_and(radical::is_proper) {
        claim.reduced = Some(false);
    }
    Ok(claim)
}

/// The terms of the statement's generators that a proof can read. The others need not be computed.
fn terms_read(proof: &Proof, scope: &Scope) -> Truncation {
    match &proof.argument {
        _ if proof.radical.is_some() => Truncation::Exact,
        Argument::Polygons(polygon) => polygons::terms_read(polygon),
        Argument::InitialIdeal(argument) if argument.saturation.is_some() => Truncation::Exact,
        Argument::InitialIdeal(argument) if argument.parameter > scope.variables.len() => Truncation::Exact,
        Argument::InitialIdeal(argument) => {
            let lightest = argument.weights.iter().min().map_or(1, |&weight| weight.max(1));
            let in_witnesses = argument.precision.div_ceil(lightest.into());
            Truncation::Below(in_witnesses.max(argument.colength.precision))
        }
    }
}

fn vanish(generators: &[Fraction]) -> Result<()> {
    require!(!generators.iter().any(Fraction::has_constant_term), "a generator does not vanish at the point");
    Ok(())
}

/// `count` and `polygons` leave one branch to `prim`, which always gives its semigroup.
fn several_branches(claim: Claim) -> Result<Claim> {
    require!(claim.branches > Some(1), "there is one branch, which needs the rule prim");
    Ok(claim)
}

fn initial_ideal(scope: &Scope, generators: Vec<Fraction>, argument: &InitialIdeal) -> Result<Claim> {
    let j = extension::extension(scope, generators, argument).within("extension")?;
    let rank = match &j.chart {
        Some(l) => chart::floor(&j, l, argument).within("floor")?,
        None => floor::floor(&j, argument).within("floor")?,
    };
    let forms = steps::witnesses(&j, argument).within("witnesses")?;
    let fibre = fibre::fibre(&j, forms, rank).within("fibre")?;
    match &argument.conclusion {
        Conclusion::Prim => conclusions::prim(&fibre).within("prim"),
        Conclusion::Monomial(text) => conclusions::monomial(&fibre, text).within("monomial"),
        Conclusion::Pencil { element, name, factor, cofactor } => {
            conclusions::pencil(&fibre, element, name, factor, cofactor).within("pencil")
        }
        Conclusion::Count => conclusions::count(&fibre).within("count"),
    }
}
