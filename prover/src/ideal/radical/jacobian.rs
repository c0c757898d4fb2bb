//! The Jacobian criterion: over a perfect field, a curve in n variables is reduced along each of
//! its branches if and only if the minors of size n − 1 cut it down to a point.

use crate::algebra::{Field, Number, Random, Tower, enlarge};
use crate::ideal::dimension::by_sections;
use crate::ideal::division::term_cost;
use crate::ideal::{Basis, Order, Polynomial};
use crate::{Control, Result};

/// The fewest elements of a field from which a general fibre is drawn.
const FIBRES: u64 = 1000;

/// The minors of size n − 1 modulo an ideal. With more than n − 1 generators, only those of some
/// random combinations are taken.
pub fn minors(
    k: &Tower,
    variables: usize,
    basis: &Basis,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let bits = k.characteristic().ilog2() as usize * k.degree();
    let rounds = if generators.len() < variables { 1 } else { 10usize.div_ceil(bits) };
    let (mut minors, mut random) = (Vec::new(), Random::default());
    for _ in 0..rounds {
        let rows = jacobian(k, variables, generators, &mut random);
        for column in 0..variables {
            minors.push(minor(k, basis, &rows, column, control)?);
        }
    }
    Ok(minors)
}

/// `f` plus random multiples of the others.
pub fn combination(k: &Tower, f: &Polynomial, others: &[Polynomial], random: &mut Random) -> Polynomial {
    others.iter().fold(f.clone(), |f, g| f.add(k, &g.scale(k, &random.element(k))))
}

/// Whether the minors cut the curve down to a point, near the origin.
pub fn cut_to_a_point(
    k: &Tower,
    variables: usize,
    basis: &Basis,
    minors: &[Polynomial],
    control: &Control,
) -> Result<bool> {
    Ok(!minors.iter().all(Polynomial::vanishes_at_origin)
        || by_sections(k, variables, &[basis.polynomials(), minors].concat(), control)? == 0)
}

/// A quick test that a curve is reduced along each branch. Trouble away from the origin may fail
/// it as well.
///
/// A singular branch either meets the fibre x = a for almost every a, or lies in x = 0, where the
/// next variable takes over. Each fibre is a few points, far cheaper than the curve.
pub fn has_smooth_fibres(k: &Tower, variables: usize, generators: &[Polynomial], control: &Control) -> Result<bool> {
    let mut random = Random::default();
    let field = &enlarge(k, FIBRES, "t", &mut random, control)?;
    let order = Order::degrevlex(variables);
    let embed = |f: &Polynomial| f.map_coefficients(field, |c| Some(field.embed(k, c)));
    let mut ideal: Vec<_> = generators.iter().filter_map(embed).collect();
    let mut jacobian = jacobian(field, variables, &ideal, &mut random);
    let mut coordinates = Vec::from_iter(0..variables);
    coordinates.sort_by_key(|&x| generators.iter().map(|f| f.degree_in(x)).max());
    for &x in coordinates.iter().rev() {
        let at = |row: &Vec<Polynomial>, a: &Number| -> Vec<_> {
            let a = Polynomial::constant(field, a.clone());
            row.iter().map(|f| f.substitute(field, x, &a)).collect()
        };
        let a = random.element(field);
        let fibre = Basis::new(field, &order, &at(&ideal, &a), control)?;
        let reduced = |row| at(row, &a).iter().map(|f| fibre.normal_form(f, control)).collect();
        let rows: Vec<_> = jacobian.iter().map(reduced).collect::<Result<_>>()?;
        // Where x varies, the minor without its column is the likeliest to suffice.
        let mut singular = fibre.clone();
        for column in (x..variables).chain(0..x) {
            if !singular.is_one() {
                let minor = minor(field, &singular, &rows, column, control)?;
                singular = Basis::new(field, &order, &[singular.polynomials(), &[minor]].concat(), control)?;
            }
        }
        if !singular.is_one() {
            return Ok(false);
        }
        ideal = at(&ideal, &field.zero());
        jacobian = jacobian.iter().map(|row| at(row, &field.zero())).collect();
    }
    Ok(true)
}

/// The gradients of n − 1 generators, to which random multiples of any others are added.
fn jacobian(k: &Tower, variables: usize, generators: &[Polynomial], random: &mut Random) -> Vec<Vec<Polynomial>> {
    let (first, surplus) = generators.split_at(generators.len().min(variables - 1));
    let gradient = |f: Polynomial| (0..variables).map(|i| f.derivative(k, i)).collect();
    first.iter().map(|f| gradient(combination(k, f, surplus, random))).collect()
}

/// The determinant without one column, modulo an ideal and up to sign, by Bird's algorithm, which
/// never divides.
fn minor(k: &Tower, basis: &Basis, rows: &[Vec<Polynomial>], column: usize, control: &Control) -> Result<Polynomial> {
    let without = |row: &Vec<_>| [&row[..column], &row[column + 1..]].concat();
    let matrix: Vec<_> = rows.iter().map(without).collect();
    let size = matrix.len();
    let mut current = matrix.clone();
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
                let products = (i..size).map(|l| left[l].terms().len() * matrix[l][j].terms().len());
                control.spend(term_cost(k) * products.sum::<usize>() as u64);
                control.check()?;
                let terms = (i..size).flat_map(|l| left[l].mul(k, &matrix[l][j]).into_terms());
                row[j] = basis.normal_form(&Polynomial::new(k, terms), control)?;
            }
        }
    }
    Ok(current.first().map_or_else(|| Polynomial::one(k), |row| row[0].clone()))
}
