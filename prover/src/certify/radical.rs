//! Writes the radical step, with a basis that shows the ideal to be smaller than its radical.

use unibranch_check::format::{self, Basis};

use super::Arithmetic;
use crate::algebra::{Poly, Tower, lift};
use crate::ideal::{Identity, Radical};
use crate::local::{Grading, Line, StandardBasis};
use crate::{Control, Curve, Error, Result};

pub fn step(curve: &Curve, radical: &Radical, arithmetic: Arithmetic, control: &Control) -> Result<format::Radical> {
    let text = |f: &Poly<Tower>| f.to_text(&curve.field, &curve.variables);
    let identity = |identity: &Identity| format::Identity {
        unit: text(&identity.unit),
        cofactors: identity.cofactors.iter().map(text).collect(),
    };
    let both = [&curve.generators[..], &radical.generators].concat();
    let compute = |k: &Tower, both: &[Poly<Tower>]| {
        let (old, new) = both.split_at(curve.generators.len());
        Ok((proper(k, curve.variables.len(), old, new, control)?, Vec::new()))
    };
    let (proper, _) = match arithmetic {
        Arithmetic::Modular => lift(&curve.field, &both, control, compute)?,
        Arithmetic::Exact => compute(&curve.field, &both)?,
    };
    Ok(format::Radical {
        generators: radical.generators.iter().map(text).collect(),
        contains: radical.contains.iter().map(identity).collect(),
        nilpotent: radical.nilpotent.iter().map(|power| (power.exponent, identity(power))).collect(),
        proper,
    })
}

/// A basis of the old ideal plus the least power of the maximal ideal that misses a new generator.
fn proper(k: &Tower, variables: usize, old: &[Poly<Tower>], new: &[Poly<Tower>], control: &Control) -> Result<Basis> {
    let grading = Grading::standard(variables, 0);
    let mut precision = 2;
    while precision <= u64::from(u32::MAX) {
        let basis = StandardBasis::new(k, grading.clone(), old, precision, control)?.complete()?;
        let mut orders = Vec::new();
        for g in new {
            let rest = basis.remainder(&Line::new(k, &grading, g, precision)?.0)?;
            orders.extend(rest.first().map(|(m, _)| m.weight));
        }
        if let Some(order) = orders.into_iter().min() {
            return Ok(basis.certificate(order + 1));
        }
        precision += precision / 2;
    }
    Err(Error::internal("the radical is no larger than the ideal"))
}
