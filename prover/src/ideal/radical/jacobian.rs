//! The Jacobian criterion: over a perfect field, a curve in n variables is reduced along each of
//! its branches if and only if the minors of size n − 1 cut it down to a point.

use crate::algebra::{Field, Random, Tower};
use crate::ideal::dimension::by_sections;
use crate::ideal::{Basis, Polynomial};
use crate::{Control, Result};

/// Whether the ideal of `basis`, which `generators` generate at the origin, is shown to be reduced
/// on a punctured neighbourhood. With more than n − 1 generators, only the minors of some random
/// combinations are taken, so `false` is rarely wrong.
pub fn is_generically_reduced(
    k: &Tower,
    variables: usize,
    basis: &Basis,
    generators: &[Polynomial],
    control: &Control,
) -> Result<bool> {
    let (first, surplus) = generators.split_at(generators.len().min(variables - 1));
    let bits = k.characteristic().ilog2() as usize * k.degree();
    let rounds = if surplus.is_empty() { 1 } else { 10usize.div_ceil(bits) };
    let (mut singular, mut random) = (basis.polynomials().to_vec(), Random::default());
    for _ in 0..rounds {
        let mut jacobian = Vec::new();
        for f in first {
            let f =
                surplus.iter().fold(f.clone(), |f, g| f.add(k, &g.scale(k, &random.element(k))));
            jacobian.push((0..variables).map(|i| f.derivative(k, i)).collect::<Vec<_>>());
        }
        for column in 0..variables {
            let without = |row: &Vec<_>| [&row[..column], &row[column + 1..]].concat();
            let matrix: Vec<_> = jacobian.iter().map(without).collect();
            let minor = determinant(k, basis, &matrix, control)?;
            if !minor.vanishes_at_origin() {
                return Ok(true);
            }
            singular.push(minor);
        }
    }
    Ok(by_sections(k, variables, &singular, control)? == 0)
}

/// The determinant modulo an ideal, up to sign, by Bird's algorithm, which never divides.
fn determinant(
    k: &Tower,
    basis: &Basis,
    matrix: &[Vec<Polynomial>],
    control: &Control,
) -> Result<Polynomial> {
    let size = matrix.len();
    let mut current = matrix.to_vec();
    // Each round needs one row fewer of the next.
    for rows in (1..size).rev() {
        let mut trace = Polynomial::zero();
        for i in (0..=rows).rev() {
            let negated = trace.neg(k);
            trace = trace.add(k, &std::mem::replace(&mut current[i][i], negated));
        }
        for (i, row) in current.iter_mut().enumerate().take(rows) {
            let left = row.clone();
            for j in i..size {
                control.check()?;
                let terms = (i..size).flat_map(|l| left[l].mul(k, &matrix[l][j]).into_terms());
                row[j] = basis.normal_form(&Polynomial::new(k, terms), control)?;
            }
        }
    }
    Ok(current.first().map_or_else(|| Polynomial::one(k), |row| row[0].clone()))
}
