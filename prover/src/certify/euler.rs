//! Finds the linear coordinates in which expanded generators are quasi-homogeneous.
//!
//! There each generator is an eigenvector of the Euler field Σ wᵢ·zᵢ·∂/∂zᵢ. That condition is linear
//! in the field's matrix, whatever the coordinates, and the z are the field's linear eigenvectors.

use super::chart::Chart;
use crate::algebra::{Field, Monomial, Poly, Random, Series, Span, Tower, Univariate, lift, roots};
use crate::{Control, Curve, Result};

type Polynomial = Poly<Tower>;

/// With fewer variables, dense generators are cheap enough.
const FEW_VARIABLES: usize = 4;

/// The most unknowns of the linear system.
const UNKNOWNS: usize = 250;

/// The most monomials up to the generators' degree, all of which a linear change may bring in.
const MONOMIALS: u64 = 500_000;

/// The chart of those coordinates, if the weights differ in the field and the generators are far
/// shorter there. A complete intersection needs no chart.
pub fn chart(curve: &Curve, control: &Control) -> Result<Option<Chart>> {
    let (k, variables, generators) = (&curve.field, curve.variables.len(), &curve.generators[..]);
    let length = |ideal: &[Polynomial]| ideal.iter().map(|f| f.terms().len()).sum::<usize>();
    let degree = generators.iter().map(Poly::degree).max().unwrap_or(0);
    let monomials = (1..=variables as u64).try_fold(1u64, |count, i| Some(count.checked_mul(degree + i)? / i));
    if !(FEW_VARIABLES..=generators.len()).contains(&variables)
        || length(generators) <= variables * generators.len()
        || variables * variables + generators.len() > UNKNOWNS
        || monomials.is_none_or(|count| count > MONOMIALS)
    {
        return Ok(None);
    }
    let ((), field) = lift(k, generators, control, |k, ideal| Ok(((), euler_field(k, variables, ideal, control)?)))?;
    let Some(forms) = eigenforms(k, &field, control)? else { return Ok(None) };
    let (order, ideal) = lift(k, &[&forms, generators].concat(), control, |k, both| {
        let (forms, ideal) = both.split_at(variables);
        rewrite(k, forms.to_vec(), ideal.to_vec(), control)
    })?;
    let is_shorter = order.len() == variables && 2 * length(&ideal) < length(generators);
    Ok(is_shorter.then(|| Chart { definitions: order.iter().map(|&i| forms[i].clone()).collect(), ideal }))
}

/// The image of each variable under a general linear vector field that scales every generator.
///
/// There is an equation for each monomial of each generator, and they are hashed into a few sums.
/// That may let a wrong field through, whose chart is then no shorter.
fn euler_field(k: &Tower, variables: usize, ideal: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
    let (rows, mut random) = (2 * (variables * variables + ideal.len()), Random::default());
    let salts = Vec::from_iter((0..variables + ideal.len()).map(|_| random.below(1 << 40)));
    let column = |parts: &mut dyn Iterator<Item = (usize, &Polynomial)>, shift: u64| {
        let mut sums = vec![k.zero(); rows];
        for (i, f) in parts {
            for (m, c) in f.terms() {
                let mut hash = Random::new(m.weight(&salts) + salts[variables + i] + shift);
                let row = hash.below(rows as u64) as usize;
                k.add_product(&mut sums[row], c, &k.integer(hash.below(1 << 30) as i64));
            }
        }
        Series((0..).zip(sums).filter(|(_, c)| !k.is_zero(c)).collect())
    };

    // Each independent column stands for a generator, or for the field x_v·∂/∂x_u.
    let (mut span, mut independent) = (Span::default(), Vec::new());
    for part in ideal.iter().enumerate() {
        if span.relation(k, &column(&mut [part].into_iter(), 0))?.is_none() {
            independent.push(None);
        }
    }
    let mut images = vec![Polynomial::zero(); variables];
    for u in 0..variables {
        let derivatives: Vec<_> = ideal.iter().map(|f| f.derivative(k, u)).collect();
        for (v, &salt) in salts[..variables].iter().enumerate() {
            control.check()?;
            let Some(relation) = span.relation(k, &column(&mut derivatives.iter().enumerate(), salt))? else {
                independent.push(Some((u, v)));
                continue;
            };
            let scale = k.integer(1 + random.below(10_000) as i64);
            for (place, c) in independent.iter().chain([&Some((u, v))]).zip(&relation) {
                if let &Some((u, v)) = place {
                    images[u] = images[u].add(k, &Poly::variable(k, v).scale(k, &k.mul(c, &scale)));
                }
            }
        }
    }
    Ok(images)
}

/// A basis of linear forms that a vector field scales, if its eigenvalues differ and lie in the field.
/// By Krylov's method, each is a polynomial in the vector field, applied to one general form.
fn eigenforms(k: &Tower, images: &[Polynomial], control: &Control) -> Result<Option<Vec<Polynomial>>> {
    let variable = |m: &Monomial| m.exponents().len() - 1;
    let mut random = Random::default();
    let general = (0..images.len()).map(|v| (Monomial::power(v, 1), k.integer(1 + random.below(10_000) as i64)));
    let (mut form, mut powers, mut span) = (Poly::new(k, general), Vec::new(), Span::default());
    let minimal = loop {
        control.check()?;
        let vector = Series(form.terms().iter().rev().map(|(m, c)| (variable(m) as u64, c.clone())).collect());
        if let Some(relation) = span.relation(k, &vector)? {
            break Univariate::new(k, relation);
        }
        let next = form.terms().iter().fold(Poly::zero(), |sum, (m, c)| sum.add(k, &images[variable(m)].scale(k, c)));
        powers.push(std::mem::replace(&mut form, next));
    };
    if powers.len() < images.len() {
        return Ok(None);
    }
    let mut forms = Vec::new();
    for root in roots(k, &minimal, control)? {
        let cofactor = minimal.div_rem(k, &Univariate::new(k, vec![k.neg(&root), k.one()]))?.0;
        let terms = powers.iter().zip(cofactor.coefficients());
        let form = terms.fold(Poly::zero(), |sum, (power, c)| sum.add(k, &power.scale(k, c)));
        forms.push(form.scale(k, &k.inverse(&form.terms()[0].1)?));
    }
    forms.sort_by_key(|form| form.terms().len());
    Ok((forms.len() == images.len()).then_some(forms))
}

/// For each variable the linear form that takes its place, and the ideal in those forms.
fn rewrite(
    k: &Tower,
    mut forms: Vec<Polynomial>,
    mut ideal: Vec<Polynomial>,
    control: &Control,
) -> Result<(Vec<usize>, Vec<Polynomial>)> {
    let mut places = vec![None; forms.len()];
    for i in 0..forms.len() {
        let is_free = |(m, _): &&(Monomial, _)| places[m.exponents().len() - 1].is_none();
        let Some((pivot, c)) = forms[i].terms().iter().find(is_free) else { break };
        let v = pivot.exponents().len() - 1;
        let value = Poly::variable(k, v).sub(k, &forms[i].filter(|m| m != pivot)).scale(k, &k.inverse(c)?);
        for f in forms[i + 1..].iter_mut().chain(&mut ideal) {
            control.check()?;
            *f = f.substitute(k, v, &value);
        }
        places[v] = Some(i);
    }
    Ok((places.into_iter().flatten().collect(), ideal))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certify::chart::pull_back;

    /// The monomial curve of orders 4, 5, 6, 7 after a linear change, with a term added.
    fn moved(field: &str, extra: &str) -> Curve {
        let ideal = format!("B^2 - A*C{extra}, B*C - A*D, C^2 - B*D, A^3 - B*D, A^2*B - C*D, A^2*C - D^2");
        let forms = [("A", "(x + y - w)"), ("B", "(y + 2*z + x)"), ("C", "(z - w + 3*x)"), ("D", "(w + x + y + z)")];
        let ideal = forms.iter().fold(ideal, |text, (name, form)| text.replace(name, form));
        format!("field {field}\nvars x, y, z, w\nideal {ideal}").parse().unwrap()
    }

    #[test]
    fn a_moved_monomial_curve_gets_its_binomials_back() {
        for field in ["Q", "GF(32003)", "Q[i]/(i^2 + 1)"] {
            let curve = moved(field, "");
            let Chart { definitions, ideal } = chart(&curve, &Control::new()).unwrap().expect(field);
            assert!(ideal.iter().all(|f| f.terms().len() == 2), "{field}");
            let expanded: Vec<_> = ideal.iter().map(|f| pull_back(&curve.field, f, &definitions)).collect();
            assert_eq!(expanded, curve.generators, "{field}");
            assert!(chart(&moved(field, " + A^5"), &Control::new()).unwrap().is_none(), "{field}");
        }
    }
}
