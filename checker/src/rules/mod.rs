//! The rules, one function each. A proof runs through them in this order:
//! `radical`, then either `polygons`, or `extension`, `floor`, `witnesses`, `fibre` and one
//! conclusion. `all_characteristics` combines proofs.

mod basis;
mod characteristics;
mod conclusions;
mod expand;
mod extension;
mod fibre;
mod floor;
mod lines;
mod polygons;
mod radical;
mod steps;

use std::collections::BTreeSet;
use std::rc::Rc;

pub use characteristics::all_characteristics;
use num_bigint::BigInt;

use crate::arithmetic::{Fraction, ZERO};
use crate::format::{Argument, Conclusion, InitialIdeal, Proof};
use crate::statement::Ideal;
use crate::{Budget, Claim, Result, Statement, Within};

/// What a proof shows over the statement's field, and the integers that it inverts.
pub fn verify(statement: &Statement, proof: &Proof, budget: &Rc<Budget>) -> Result<(Claim, BTreeSet<BigInt>)> {
    let ideal = statement.ideal(&statement.field, budget).within("statement")?;
    let inverted = ideal.scope.ring.inverted.clone();
    Ok((claim(ideal, proof)?, inverted.take()))
}

fn claim(mut ideal: Ideal, proof: &Proof) -> Result<Claim> {
    vanish(&ideal.generators).within("statement")?;
    if let Some(step) = &proof.radical {
        ideal.generators = radical::radical(&ideal, step).within("radical")?;
    }
    let claim = match &proof.argument {
        Argument::InitialIdeal(argument) => initial_ideal(ideal, argument)?,
        Argument::Polygons(polygon) => polygons::polygons(&ideal, polygon).within("polygons")?,
    };
    Ok(if proof.radical.is_some() { Claim { reduced: Some(false), ..claim } } else { claim })
}

fn vanish(generators: &[Fraction]) -> Result<()> {
    let vanish = generators.iter().all(|f| *f.numerator.constant_term() == ZERO);
    require!(vanish, "a generator does not vanish at the point");
    Ok(())
}

fn initial_ideal(ideal: Ideal, argument: &InitialIdeal) -> Result<Claim> {
    let j = extension::extension(ideal, argument).within("extension")?;
    let rank = floor::floor(&j, argument).within("floor")?;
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
