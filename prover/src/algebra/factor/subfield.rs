//! Factorization over a finite extension, of a polynomial whose coefficients lie in the base field.
//!
//! It is factored over the base first. Over an extension of degree n, a factor of degree e splits
//! into gcd(e, n) conjugates. Traces down to the base tell them apart, so no exponent is greater
//! than the size of the base.

use dashu::base::Gcd;

use super::finite::{ATTEMPTS, separator};
use super::frobenius::size;
use super::{Wanted, factor_squarefree};
use crate::algebra::{Field, Modulus, Number, Random, Tower, Univariate};
use crate::{Control, Error, Result};

/// The polynomial over the base of its field, if its coefficients lie there.
pub fn descend(base: &Tower, f: &Univariate<Tower>) -> Option<Univariate<Tower>> {
    let coefficient = |c: &Number| match c.coordinates() {
        [] => Some(base.zero()),
        [c] => Some(c.clone()),
        _ => None,
    };
    Some(Univariate::new(base, f.coefficients().iter().map(coefficient).collect::<Option<_>>()?))
}

/// The irreducible factors over k of a monic, square-free polynomial over its base field.
pub(super) fn factors(
    k: &Tower,
    base: &Tower,
    f: &Univariate<Tower>,
    control: &Control,
) -> Result<Vec<Univariate<Tower>>> {
    let mut all = Vec::new();
    for g in factor_squarefree(base, f, Wanted::All, control)? {
        all.extend(conjugate_factors(k, base, &g, control)?);
    }
    Ok(all)
}

/// The factors over k of a polynomial that is irreducible over the base.
fn conjugate_factors(
    k: &Tower,
    base: &Tower,
    g: &Univariate<Tower>,
    control: &Control,
) -> Result<Vec<Univariate<Tower>>> {
    let count = (g.coefficients().len() - 1).gcd(k.degree() / base.degree());
    let (mut pieces, mut random) = (vec![g.embed(base, k)], Random::default());
    if count == 1 {
        return Ok(pieces);
    }
    let modulus = Modulus::new(k, &pieces[0]);
    for _ in 0..ATTEMPTS {
        if pieces.len() == count {
            return Ok(pieces);
        }
        let t = random_trace(k, base, g, count, &mut random, control)?;
        let shift = k.embed(base, &random.element(base));
        let half = separator(k, base, &modulus, &t, shift, control)?;
        for piece in std::mem::take(&mut pieces) {
            let first = piece.gcd_with(k, &half, control)?;
            let second = piece.div_rem(k, &first)?.0;
            pieces.extend([first, second].into_iter().filter(|part| part.degree() > Some(0)));
        }
    }
    Err(Error::internal("factorization met a ring that is not a field"))
}

/// The trace of c·b(x) modulo g, for a random c in k and b over the base. It is the sum of the
/// products of the i-th conjugate of c and the j-th of b, for all i and j that agree modulo `count`.
fn random_trace(
    k: &Tower,
    base: &Tower,
    g: &Univariate<Tower>,
    count: usize,
    random: &mut Random,
    control: &Control,
) -> Result<Univariate<Tower>> {
    let mut partial_traces = |modulus: &Univariate<Tower>| {
        let modulus = Modulus::new(base, modulus);
        let mut conjugate = Univariate::new(base, (0..modulus.degree()).map(|_| random.element(base)).collect());
        let mut sums = vec![Univariate::zero(); count];
        for i in 0..modulus.degree() {
            sums[i % count] = sums[i % count].add(base, &conjugate);
            conjugate = modulus.pow(base, &conjugate, &size(base), control)?;
        }
        Ok::<_, Error>(sums)
    };
    let of_constant = partial_traces(&k.extension().expect("the field has a base").modulus)?;
    let products = of_constant.iter().zip(partial_traces(g)?).map(|(c, b)| b.embed(base, k).scale(k, &k.algebraic(c)));
    Ok(products.fold(Univariate::zero(), |sum, product| sum.add(k, &product)))
}
