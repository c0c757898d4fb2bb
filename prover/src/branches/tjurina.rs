//! The Tjurina number of a plane curve.

use crate::algebra::{Poly, Tower, lift};
use crate::local::colength;
use crate::{Control, Result};

/// The work grows with the square of the Milnor number, and here it is about a second.
pub const MOST_MILNOR: u64 = 5000;

/// The dimension of k[[x, y]]/(f, f_x, f_y) for a reduced f, unless that would take long. In
/// characteristic 0 it is that of the image modulo a large prime.
pub fn tjurina_number(k: &Tower, f: &Poly<Tower>, milnor: u64, control: &Control) -> Result<Option<u64>> {
    if milnor > MOST_MILNOR && !is_quasi_homogeneous(f) {
        return Ok(None);
    }
    let of_image = |k: &Tower, f: &[Poly<Tower>]| {
        let mut ideal = vec![f[0].derivative(k, 0), f[0].derivative(k, 1), f[0].clone()];
        ideal.retain(|g| !g.is_zero());
        Ok((colength(k, 2, &ideal, control)?, Vec::new()))
    };
    Ok(lift(k, std::slice::from_ref(f), control, of_image)?.0)
}

/// Whether all exponents lie on one line. Then so do those of each element of a standard basis.
fn is_quasi_homogeneous(f: &Poly<Tower>) -> bool {
    let points: Vec<_> = f.monomials().map(|m| [0, 1].map(|v| i128::from(m.exponent(v)))).collect();
    points.windows(3).all(|p| (p[1][0] - p[0][0]) * (p[2][1] - p[0][1]) == (p[2][0] - p[0][0]) * (p[1][1] - p[0][1]))
}
