//! The intersection number of an ideal with a hypersurface.

use super::Extended;
use crate::algebra::{Poly, Tower};
use crate::{Control, Result, local};

/// The dimension of k[[x]]/(I + (f)).
pub(super) fn colength(
    k: &Tower,
    variables: usize,
    ideal: &[Poly<Tower>],
    f: &Poly<Tower>,
    control: &Control,
) -> Result<Extended> {
    let sum: Vec<_> = ideal.iter().chain([f]).filter(|f| !f.is_zero()).cloned().collect();
    Ok(local::colength(k, variables, &sum, control)?.map_or(Extended::Infinite, Extended::Finite))
}
