//! The one side of membership that a truncated basis can show.

use unibranch_check::format::Basis;

use super::{Grading, Line, StandardBasis};
use crate::algebra::{Field, Poly};
use crate::{Control, Result};

/// A basis of the ideal plus the least power of the maximal ideal that misses one of the
/// `elements`; `None` if no power up to `limit` does.
pub fn separating_basis<F: Field>(
    k: &F,
    variables: usize,
    ideal: &[Poly<F>],
    elements: &[Poly<F>],
    limit: u64,
    control: &Control,
) -> Result<Option<Basis>> {
    let (grading, mut precision) = (Grading::standard(variables, 0), 2);
    loop {
        let basis = StandardBasis::new(k, grading.clone(), ideal, precision, control)?.complete()?;
        let mut orders = Vec::new();
        for g in elements.iter().filter(|g| !ideal.contains(g)) {
            let rest = basis.remainder(&Line::new(k, &grading, g, precision)?.0)?;
            orders.extend(rest.first().map(|(m, _)| m.weight));
        }
        if !orders.is_empty() || precision >= limit {
            return Ok(orders.into_iter().min().map(|order| basis.certificate(order + 1)));
        }
        precision = limit.min(precision + precision / 2);
    }
}
