//! Two factors of a polynomial f(x, y) over the algebraic closure, after Chèze and Lecerf.
//!
//! After a shear, f is monic in y and separable at x = 0, so its roots φ(x) are power series. Let them
//! grow like xʷ at infinity; after a general shear w is 1. A sum Σ ρ·φʲ over them is a polynomial of
//! degree at most w·j, for every j, just when the weight ρ is constant on each component. That is a
//! linear condition on ρ, an element of k[y]/(f(0, y)). The roots at which a solution takes one value
//! belong to a factor, which Hensel's lemma lifts.

use super::factor;
use crate::algebra::{Field, Monomial, Number, Poly, Random, Series, Span, Tower, Univariate};
use crate::algebra::{adjoin_root, enlarge, lift};
use crate::{Control, Error, Result};

type Polynomial = Poly<Tower>;

/// The lines that are tried over a finite field before it is enlarged.
const LINES: u64 = 12;

/// Two factors of positive degree, whose product is a square-free `f` up to a constant, and their
/// field, whose new roots get the `names`. `None` if f is irreducible over the algebraic closure.
pub fn absolute_factors(
    k: &Tower,
    f: &Polynomial,
    names: [&str; 2],
    control: &Control,
) -> Result<Option<(Tower, [Polynomial; 2])>> {
    let exchange = |k: &Tower, f: &Polynomial| f.map_monomials(k, |m| Monomial::new([m.exponent(1), m.exponent(0)]));
    let exchanged = exchange(k, f);
    if cost_without_shear(&exchanged) < cost_without_shear(f) {
        let found = absolute_factors(k, &exchanged, names, control)?;
        return Ok(found.map(|(field, factors)| (field.clone(), factors.map(|factor| exchange(&field, &factor)))));
    } else if f.degree() < 2 || f.degree_in(1) == 1 && growth(f).is_some() {
        return Ok(None);
    }
    let (field, shift, g) = shear(k, f, names[0], control)?;
    let degree = u64::from(g.degree_in(1)) * growth(&g).unwrap_or(1);
    // By Hilbert's theorem, a factor of the section in characteristic 0 tends to come from one of f.
    if k.characteristic() == 0
        && let [(least, _), _, ..] = &factor(k, &at_zero(&g).to_univariate(k, 1), control)?[..]
        && let Some(factors) = split(k, [g.clone(), Polynomial::from_univariate(k, least, 1)], &shift, control)?
    {
        return Ok(Some((field, factors)));
    }
    let mut precision = 2 * degree + 3;
    // From the square of the degree on, the conditions suffice in every characteristic.
    while precision < 16 * degree * degree {
        let weight = |k: &Tower, g: &[Polynomial]| Ok(((), weight(k, &g[0], precision, control)?));
        let [numerator, minimal] = &lift(&field, std::slice::from_ref(&g), control, weight)?.1[..] else {
            return Ok(None);
        };
        let (least, _) = factor(&field, &minimal.to_univariate(&field, 1), control)?.swap_remove(0);
        let (larger, value) = adjoin_root(&field, &least, names[1])?;
        let [g, numerator, shift] = [&g, numerator, &shift].map(|h| h.embed(&field, &larger));
        let slope = at_zero(&g).derivative(&larger, 1);
        let inputs = [g, numerator.sub(&larger, &slope.scale(&larger, &value))];
        if let Some(factors) = split(&larger, inputs, &shift, control)? {
            return Ok(Some((larger, factors)));
        }
        precision *= 2;
    }
    Err(Error::internal("a reducible curve could not be factored"))
}

/// If f is monic in y up to a constant, the least w ≥ 1 such that its roots grow at most like xʷ.
fn growth(f: &Polynomial) -> Option<u64> {
    let n = f.degree_in(1);
    f.monomials().try_fold(1, |w: u64, monomial| match (monomial.exponent(0), n - monomial.exponent(1)) {
        (0, _) => Some(w),
        (_, 0) => None,
        (i, j) => Some(w.max(i.div_ceil(j).into())),
    })
}

/// About the work of [`weight`] on f as it is. After a shear that is the cube of the degree.
fn cost_without_shear(f: &Polynomial) -> u64 {
    growth(f).map_or(u64::MAX, |w| w * u64::from(f.degree_in(1)).pow(3))
}

/// What [`hensel`] makes of its two inputs, with the shear undone.
fn split(k: &Tower, inputs: [Polynomial; 2], shift: &Polynomial, control: &Control) -> Result<Option<[Polynomial; 2]>> {
    let ((), factors) = lift(k, &inputs, control, |k, inputs| Ok(((), hensel(k, &inputs[0], &inputs[1], control)?)))?;
    let back = Polynomial::variable(k, 0).sub(k, shift);
    let Ok([first, second]) = <[_; 2]>::try_from(factors) else { return Ok(None) };
    let monic = |h: Polynomial| {
        let h = h.substitute(k, 0, &back);
        k.inverse(&h.terms()[h.terms().len() - 1].1).map(|scale| h.scale(k, &scale))
    };
    Ok(Some([monic(first)?, monic(second)?]))
}

fn at_zero(f: &Polynomial) -> Polynomial {
    f.filter(|monomial| monomial.exponent(0) == 0)
}

/// A field, a linear s(y), and the multiple of f(x + s, y) that is monic in y and separable at x = 0.
fn shear(k: &Tower, f: &Polynomial, name: &str, control: &Control) -> Result<(Tower, Polynomial, Polynomial)> {
    let (mut field, mut random) = (k.clone(), Random::default());
    let may_stay = cost_without_shear(f) < f.degree().pow(3) / 2;
    for attempt in 1.. {
        control.check()?;
        if k.characteristic() > 0 && attempt % LINES == 0 {
            let size = k.characteristic().saturating_pow(field.degree() as u32);
            field = enlarge(k, size.saturating_mul(size), name, &mut random, control)?;
        }
        let mut constant = || match k.characteristic() {
            0 => field.integer(random.below(4 + attempt) as i64 + 1),
            _ => random.element(&field),
        };
        // Where the derivative by y vanishes on a component, no vertical line serves.
        let is_vertical = may_stay && attempt < 2 * LINES;
        let line = if is_vertical { vec![constant()] } else { vec![constant(), constant()] };
        let degree = if is_vertical { f.degree_in(1) as usize } else { f.degree() as usize };
        let shift = Polynomial::from_univariate(&field, &Univariate::new(&field, line), 1);
        let embedded = f.embed(k, &field);
        let section = embedded.substitute(&field, 0, &shift).to_univariate(&field, 1);
        if section.degree() == Some(degree) && section.gcd(&field, &section.derivative(&field))?.degree() == Some(0) {
            let scale = field.inverse(&section.coefficients()[degree])?;
            let g = embedded.substitute(&field, 0, &shift.add(&field, &Polynomial::variable(&field, 0)));
            return Ok((field.clone(), shift, g.scale(&field, &scale)));
        }
    }
    unreachable!("the attempts do not end")
}

/// A weight ρ other than a constant that meets the conditions below `precision`: the product
/// ρ·∂g/∂y at x = 0, and the minimal polynomial of ρ. Nothing if there is none.
fn weight(k: &Tower, g: &Polynomial, precision: u64, control: &Control) -> Result<Vec<Polynomial>> {
    let degree = g.degree_in(1) as usize;
    let section = at_zero(g).to_univariate(k, 1);
    let algebra = k.extend("", &section)?;
    let root = series_root(k, &algebra, g, precision, control)?;

    // One random combination of the powers of the root stands for them all.
    let mut random = Random::new(precision);
    let mut combination = Series::default();
    for _ in 1..degree {
        control.check()?;
        let factor = algebra.embed(k, &random.element(k));
        combination = combination.add_multiple(&algebra, &factor, &Series::term(0, algebra.one()));
        combination = combination.mul(&algebra, &root, precision);
    }
    // The trace of yⁱ·c/(∂g/∂y) is the coefficient of y^(degree − 1) in yⁱ·c.
    let highest = growth(g).unwrap_or(1) * (degree as u64 - 1);
    let mut conditions: Vec<_> = combination.0.into_iter().filter(|term| term.0 > highest).collect();
    let slope = section.derivative(k);
    let (mut span, mut independent) = (Span::default(), Vec::new());
    for i in 0..degree {
        control.check()?;
        let traces = conditions.iter().filter_map(|(e, c)| Some((*e, c.coordinates().get(degree - 1)?.clone())));
        if let Some(relation) = span.relation(k, &Series(traces.collect()))? {
            let terms = independent.iter().chain([&i]).map(|&j| Monomial::power(1, j as u32)).zip(relation);
            let numerator = Polynomial::new(k, terms);
            let [above, below] = [&numerator.to_univariate(k, 1), &slope].map(|h| algebra.algebraic(h));
            let weight = algebra.div(&above, &below)?;
            if weight.coordinates().len() > 1 {
                return Ok(vec![numerator, minimal_polynomial(k, &algebra, &weight)?]);
            }
        } else {
            independent.push(i);
        }
        conditions.iter_mut().for_each(|(_, c)| *c = algebra.mul(c, &algebra.generator()));
    }
    Ok(Vec::new())
}

/// The root of g(x, ·) that starts with the algebra's generator, by Newton's iteration.
fn series_root(k: &Tower, algebra: &Tower, g: &Polynomial, precision: u64, control: &Control) -> Result<Series<Tower>> {
    let mut rows = vec![Series::default(); g.degree_in(1) as usize + 1];
    for (monomial, c) in g.terms() {
        rows[monomial.exponent(1) as usize].0.push((monomial.exponent(0).into(), algebra.embed(k, c)));
    }
    let mut root = Series::term(0, algebra.generator());
    for halvings in (0..(precision - 1).ilog2() + 1).rev() {
        let limit = precision.div_ceil(1 << halvings);
        let (mut value, mut slope) = (Series::default(), Series::default());
        for row in rows.iter().rev() {
            control.check()?;
            slope = value.add_product(algebra, &slope, &root, limit.div_ceil(2));
            value = row.add_product(algebra, &value, &root, limit);
        }
        let step = value.mul(algebra, &slope.inverse(algebra, limit.div_ceil(2))?, limit);
        root = root.add_multiple(algebra, &algebra.integer(-1), &step);
    }
    Ok(root)
}

/// The minimal polynomial over k, in y, of an element of a simple extension.
fn minimal_polynomial(k: &Tower, algebra: &Tower, a: &Number) -> Result<Polynomial> {
    let (mut span, mut power) = (Span::default(), algebra.one());
    loop {
        let coordinates = (0..).zip(power.coordinates().iter().cloned()).filter(|(_, c)| !k.is_zero(c));
        if let Some(relation) = span.relation(k, &Series(coordinates.collect()))? {
            return Ok(Polynomial::from_univariate(k, &Univariate::new(k, relation), 1));
        }
        power = algebra.mul(&power, a);
    }
}

/// The factor of g whose roots at x = 0 are those shared with `selector`, and its cofactor. Nothing
/// if they are no polynomials.
fn hensel(k: &Tower, g: &Polynomial, selector: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
    let column = |i: u32| {
        let terms = g.filter(|monomial| monomial.exponent(0) == i);
        terms.to_univariate(k, 1)
    };
    let mut first = vec![column(0).gcd(k, &selector.to_univariate(k, 1))?];
    let mut second = vec![column(0).div_rem(k, &first[0])?.0];
    let (_, inverse) = second[0].half_gcdex(k, &first[0])?;
    for i in 1..=g.degree_in(0) as usize {
        control.check()?;
        let error = (1..i).fold(column(i as u32), |error, j| error.sub(k, &first[j].mul(k, &second[i - j])));
        let correction = error.mul(k, &inverse).rem_monic(k, &first[0]);
        second.push(error.sub(k, &correction.mul(k, &second[0])).div_rem(k, &first[0])?.0);
        first.push(correction);
    }
    let assemble = |columns: &Vec<Univariate<Tower>>| {
        let terms = columns.iter().zip(0..).flat_map(|(column, i)| {
            column.coefficients().iter().zip(0..).map(move |(c, j)| (Monomial::new([i, j]), c.clone()))
        });
        Polynomial::new(k, terms)
    };
    // The product agrees with g up to its degree in x, so it is g if its degree in x is no greater.
    let factors = [&first, &second].map(assemble);
    Ok(if factors[0].degree_in(0) + factors[1].degree_in(0) == g.degree_in(0) { factors.into() } else { Vec::new() })
}
