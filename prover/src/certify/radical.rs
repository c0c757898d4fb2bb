//! Writes the radical step, with a basis that shows the ideal to be smaller than its radical.

use unibranch_check::format::{self, Basis};

use super::Arithmetic;
use super::chart::pull_back;
use crate::algebra::{Poly, Tower, lift};
use crate::ideal::{Identity, Radical};
use crate::local::separating_basis;
use crate::{Control, Curve, Error, Result};

/// The step, and its generators in the coordinates. Its variables may stand for `functions` of those.
pub fn step(
    curve: &Curve,
    radical: &Radical,
    functions: Option<&[Poly<Tower>]>,
    arithmetic: Arithmetic,
    control: &Control,
) -> Result<(format::Radical, Vec<Poly<Tower>>)> {
    let k = &curve.field;
    let (mut names, mut generators) = (curve.variables.clone(), radical.generators.clone());
    if let Some(functions) = functions {
        names = functions.iter().map(|f| format!("({})", f.to_text(k, &curve.variables))).collect();
        generators.iter_mut().for_each(|g| *g = pull_back(k, g, functions));
    }
    let text = |f: &Poly<Tower>| f.to_text(k, &names);
    let identity = |identity: &Identity| format::Identity {
        unit: text(&identity.unit),
        cofactors: identity.cofactors.iter().map(text).collect(),
    };
    let step = format::Radical {
        generators: radical.generators.iter().map(text).collect(),
        contains: radical.contains.iter().map(identity).collect(),
        nilpotent: radical.nilpotent.iter().map(|power| (power.exponent, identity(power))).collect(),
        proper: if radical.is_proper() {
            proper(curve, &generators, arithmetic, control)?
        } else {
            Basis { precision: 0, steps: Vec::new(), lines: Vec::new() }
        },
    };
    Ok((step, generators))
}

fn proper(curve: &Curve, new: &[Poly<Tower>], arithmetic: Arithmetic, control: &Control) -> Result<Basis> {
    let both = [&curve.generators[..], new].concat();
    let compute = |k: &Tower, both: &[Poly<Tower>]| {
        let (old, new) = both.split_at(curve.generators.len());
        Ok((separating_basis(k, curve.variables.len(), old, new, u32::MAX.into(), control)?, Vec::new()))
    };
    let (basis, _) = match arithmetic {
        Arithmetic::Modular => lift(&curve.field, &both, control, compute)?,
        Arithmetic::Exact => compute(&curve.field, &both)?,
    };
    basis.ok_or_else(|| Error::internal("the radical is no larger than the ideal"))
}
