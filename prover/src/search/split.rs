//! A witness that the fibre has two points or more.

use super::Outcome;
use super::fibre::Fibre;
use crate::algebra::{Field, Monomial, Poly, Univariate};
use crate::{Control, Result};

/// An outcome that shows two points, with the polynomials that a plan needs for it; `None` if
/// there is one point over the algebraic closure.
pub fn split<F: Field>(r: &Fibre<F>) -> Result<Option<(Outcome, Vec<Poly<F>>)>> {
    let (k, mut generators) = (r.k, Vec::<&Monomial>::new());
    for u in r.part(0).skip(1) {
        if generators.iter().any(|generator| generator.divides(u)) {
            continue;
        }
        generators.push(u);
        let minimal = r.minimal_polynomial(u)?;
        let Some(factor) = separable_factor(k, &minimal, r.control)? else { continue };
        if let Some(monomial) = monomial(r)? {
            return Ok(Some((Outcome::Monomial(monomial), Vec::new())));
        }
        let (constant, numerator, denominator) = as_quotient(r, u)?;
        let cofactor = minimal.div_rem(k, &factor)?.0;
        let polynomials = [Univariate::new(k, vec![constant]), factor, cofactor];
        let polynomials = polynomials.iter().map(|f| Poly::from_univariate(k, f, 0)).collect();
        return Ok(Some((Outcome::Split { element: u.clone(), numerator, denominator }, polynomials)));
    }
    Ok(None)
}

/// A form of H that is a monomial with no nilpotent variable.
fn monomial<F: Field>(r: &Fibre<F>) -> Result<Option<Monomial>> {
    'forms: for form in r.forms.iter().filter(|form| form.0.len() == 1) {
        for (variable, _) in form.lead().monomial.factors() {
            if r.nilpotency(variable)?.is_some() {
                continue 'forms;
            }
        }
        return Ok(Some(form.lead().monomial.clone()));
    }
    Ok(None)
}

/// A separable factor of degree two or more, as small as can be had without factoring.
fn separable_factor<F: Field>(k: &F, f: &Univariate<F>, control: &Control) -> Result<Option<Univariate<F>>> {
    let zeros = f.coefficients().iter().take_while(|c| k.is_zero(c)).count();
    let rest = Univariate::new(k, f.coefficients()[zeros..].to_vec());
    let mut parts: Vec<_> = rest.squarefree_decomposition_with(k, control)?.into_iter().map(|part| part.0).collect();
    parts.extend((zeros > 0).then(|| Univariate::variable(k)));
    parts.sort_by_key(Univariate::degree);
    let mut products = parts.iter().scan(Univariate::one(k), |product, part| {
        *product = product.mul(k, part);
        Some(product.clone())
    });
    Ok(products.find(|product| product.degree() >= Some(2)))
}

/// Writes u as a constant times a quotient of monomials of equal weight, whose denominator is a
/// unit. If it can be, the numerator is a power of one variable, as in the pencils of the paper.
fn as_quotient<F: Field>(r: &Fibre<F>, u: &Monomial) -> Result<(F::Element, Monomial, Monomial)> {
    for (variable, exponent) in u.factors() {
        let numerator = Monomial::power(variable, exponent);
        let (weight, rest) = (r.weight(&numerator), u.div(&numerator));
        for b in r.part(r.class(&numerator)).take_while(|b| r.weight(b) <= weight) {
            if let [(0, constant)] = &r.monomial(&b.mul(&rest))?.0[..] {
                return Ok((constant.clone(), numerator, r.homogenize(b, weight)));
            }
        }
    }
    Ok((r.k.one(), u.clone(), r.homogenize(&Monomial::one(), r.weight(u))))
}
