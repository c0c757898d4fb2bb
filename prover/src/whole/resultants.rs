//! The resultants of a curve with its polars, by interpolation.

use super::model::{Polynomial, rows};
use crate::algebra::{Field, Interpolation, Poly, Univariate};
use crate::{Control, Result};

/// The nodes that are evaluated together.
const BLOCK: usize = 128;

/// What bounds the degrees of the resultants, beside the affine polynomial.
#[derive(Clone, Copy)]
pub struct Bound {
    /// The degree of the projective curve.
    pub degree: usize,
    /// The sum of δ over the points (1 : v : 0), or 0 if their line is a component.
    pub delta_at_infinity: usize,
}

impl Bound {
    /// The number of nodes that suffices for the resultant of f with any polar.
    pub fn nodes(self, f: &Polynomial) -> usize {
        self.for_bidegrees(bidegree(f), bidegree(f)) + 1
    }

    /// Bézout's bound in the plane, less the singular points at infinity, or that in a product of two lines.
    fn for_bidegrees(self, [width, n]: [usize; 2], [polar_width, m]: [usize; 2]) -> usize {
        let in_plane = n * (self.degree - 1) + m * self.degree - n * m;
        (n * polar_width + m * width).min(in_plane.saturating_sub(2 * self.delta_at_infinity))
    }
}

fn bidegree<F: Field>(f: &Poly<F>) -> [usize; 2] {
    [0, 1].map(|variable| f.degree_in(variable) as usize)
}

/// For each direction (a, b), the resultant with respect to v of f and a·∂f/∂u + b·∂f/∂v. The nodes
/// are powers of `generator`.
pub fn resultants<F: Field>(
    k: &F,
    f: &Poly<F>,
    directions: &[[F::Element; 2]],
    bound: Bound,
    generator: &F::Element,
    control: &Control,
) -> Result<Vec<Univariate<F>>> {
    let [across, along] = [0, 1].map(|variable| f.derivative(k, variable));
    let polars = directions.iter().map(|[a, b]| across.scale(k, a).add(k, &along.scale(k, b)));
    let bidegrees: Vec<_> = polars.map(|polar| bidegree(&polar)).collect();
    let count = bidegrees.iter().map(|polar| bound.for_bidegrees(bidegree(f), *polar)).max().unwrap_or(0) + 1;
    let nodes: Vec<_> = std::iter::successors(Some(k.one()), |node| Some(k.mul(node, generator))).take(count).collect();

    let mut rows = [f, &across].map(|g| rows(k, g));
    rows[1].resize(rows[0].len(), Univariate::zero());
    let exponents: Vec<_> = (1..rows[0].len() as i64).map(|j| k.integer(j)).collect();
    let mut values = vec![Vec::with_capacity(count); directions.len()];
    for block in nodes.chunks(BLOCK) {
        control.check()?;
        let powers = powers(k, block, bidegree(f)[0]);
        let tables = rows.each_ref().map(|rows| Vec::from_iter(rows.iter().map(|row| evaluate(k, row, &powers))));
        for i in 0..block.len() {
            let [own, across] = tables.each_ref().map(|table| Vec::from_iter(table.iter().map(|row| row[i].clone())));
            let along: Vec<_> = own[1..].iter().zip(&exponents).map(|(c, j)| k.mul(c, j)).collect();
            for (([a, b], [_, m]), values) in directions.iter().zip(&bidegrees).zip(&mut values) {
                let mut polar = vec![k.zero(); m + 1];
                k.add_multiple(&mut polar, a, &across);
                k.add_multiple(&mut polar, b, &along);
                values.push(sylvester(k, own.clone(), polar)?);
            }
        }
    }
    let interpolation = Interpolation::new(k, &nodes)?;
    Ok(values.iter().map(|values| interpolation.through(k, values)).collect())
}

/// For each exponent up to `degree`, that power of each node.
fn powers<F: Field>(k: &F, nodes: &[F::Element], degree: usize) -> Vec<Vec<F::Element>> {
    let next = |powers: &Vec<_>| Some(powers.iter().zip(nodes).map(|(power, node)| k.mul(power, node)).collect());
    std::iter::successors(Some(vec![k.one(); nodes.len()]), next).take(degree + 1).collect()
}

/// The values at the nodes with these [`powers`]. A coefficient that is zero costs nothing.
fn evaluate<F: Field>(k: &F, f: &Univariate<F>, powers: &[Vec<F::Element>]) -> Vec<F::Element> {
    let mut values = vec![k.zero(); powers[0].len()];
    f.coefficients().iter().zip(powers).for_each(|(c, powers)| k.add_multiple(&mut values, c, powers));
    values
}

/// The resultant for the degrees that the two lists of coefficients have room for.
fn sylvester<F: Field>(k: &F, a: Vec<F::Element>, b: Vec<F::Element>) -> Result<F::Element> {
    let (n, m) = (a.len() - 1, b.len() - 1);
    let leads = [a[n].clone(), b[m].clone()];
    if m == 0 {
        return Ok(k.pow(&leads[1], n as u64));
    }
    let [a, b] = [a, b].map(|coefficients| Univariate::new(k, coefficients));
    let (Some(own_n), Some(own_m)) = (a.degree(), b.degree()) else { return Ok(k.zero()) };
    let second = if m % 2 == 1 { k.neg(&leads[1]) } else { leads[1].clone() };
    let correction = k.mul(&k.pow(&leads[0], (m - own_m) as u64), &k.pow(&second, (n - own_n) as u64));
    Ok(k.mul(&correction, &a.resultant(k, &b)?))
}
