//! Whether the curve is irreducible over the algebraic closure: lines that show it, or two factors.

use num_integer::Integer;
use unibranch_check::whole::format::Factorization;

use super::model::{Model, Polynomial, dehomogenize, homogenize, separable_section};
use super::residues::Residue;
use super::words::{FieldCopy, in_words};
use crate::algebra::{Number, Poly, Random, Tower, absolute_factors, factor_degrees};
use crate::{Control, Result};

/// The lines that are tried before the curve is suspected to be reducible.
const LINES: usize = 30;

/// Lines u = a·v + b on which the degrees of the factors show a curve of this degree over a finite
/// field to be absolutely irreducible; `None` if some random lines do not.
pub fn lines(residue: &Residue, degree: usize, control: &Control) -> Result<Option<Vec<[Number; 2]>>> {
    let (Residue { large, table, .. }, f) = (residue, residue.curve());
    if f.degree() as usize != degree {
        return Ok(None);
    }
    in_words!(large, table, |words| random_lines(large, words, &words.copy_polynomial(&f), control))
}

/// The lines are over `field`, of which `k` is a copy.
fn random_lines<F: FieldCopy>(
    field: &Tower,
    k: &F,
    f: &Poly<F>,
    control: &Control,
) -> Result<Option<Vec<[Number; 2]>>> {
    let degree = f.degree() as usize;
    let mut random = Random::default();
    let (mut possible, mut common, mut lines) = (Vec::from_iter(1..degree), 0, Vec::new());
    for _ in 0..LINES {
        control.report("factoring the curve on lines".into())?;
        let line = [(); 2].map(|()| random.element(field));
        let Some(section) = separable_section(k, f, &line.each_ref().map(|c| k.copy(c)))? else { continue };
        let degrees = factor_degrees(k, &section, control)?;
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        for part in &degrees {
            (*part..=degree).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - part]);
        }
        let before = (possible.len(), common);
        possible.retain(|&sum| is_sum[sum]);
        common = degrees.iter().fold(common, |common, part| part.gcd(&common));
        if (possible.len(), common) != before {
            lines.push(line);
        }
        if possible.is_empty() && common == 1 {
            return Ok(Some(lines));
        }
    }
    Ok(None)
}

/// Two factors of the curve over the algebraic closure, if it has them.
pub fn factorization(model: &Model, control: &Control) -> Result<Option<Factorization>> {
    control.report("factoring the curve over the algebraic closure".into())?;
    let (k, names) = (model.k, model.names());
    let affine = dehomogenize(k, &model.form);
    let (field, factors) = if (1..model.form.degree()).contains(&affine.degree()) {
        (k.clone(), [homogenize(k, &affine), Polynomial::variable(k, 2)])
    } else if let Some((field, factors)) = absolute_factors(k, &affine, [&names[0], &names[1]], control)? {
        let factors = factors.map(|factor| homogenize(&field, &factor));
        (field, factors)
    } else {
        return Ok(None);
    };
    let levels = std::iter::successors(Some(&field), |level| Some(&level.extension()?.base));
    let tops = levels.take_while(|level| *level != k).filter_map(Tower::extension);
    let mut factorization = Factorization::default();
    factorization.roots = tops.map(|top| (top.name.clone(), top.modulus.to_text(&top.base, &top.name))).collect();
    factorization.roots.reverse();
    factorization.factors = factors.map(|factor| model.to_text(&field, &factor));
    // A root may have served only to find the factors.
    let is_unused = |name: &str| !factorization.factors.iter().any(|factor| factor.contains(name));
    while factorization.roots.pop_if(|(name, _)| is_unused(name)).is_some() {}
    Ok(Some(factorization))
}
