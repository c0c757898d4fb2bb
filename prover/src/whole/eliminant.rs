//! The vertical lines that may hold a singular point: the common roots of resultants with polars.

use super::model::{Polynomial, rows};
use crate::algebra::{Field, Interpolation, Number, Poly, Random, Tower, Univariate, ZechField, factor, lift};
use crate::{Control, Error, Result};

/// The direction (a, b) of the polar a·∂f/∂u + b·∂f/∂v.
pub type Polar = [Number; 2];

/// After this many polars, the search for a gcd over the curve's field gives up.
const POLARS: usize = 40;

/// The slopes of the general polars in characteristic 0.
const SLOPES: [i64; 3] = [97, -139, 211];

/// Some polars, and the irreducible factors of the gcd of their resultants with the curve.
pub struct Eliminant {
    pub polars: Vec<Polar>,
    pub factors: Vec<Univariate<Tower>>,
}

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

/// The eliminant over a finite field. The polars and the nodes, which are powers of `generator`,
/// belong to its extension `large`.
pub fn in_finite_field(
    k: &Tower,
    f: &Polynomial,
    bound: Bound,
    (large, generator): (&Tower, &Number),
    control: &Control,
) -> Result<Eliminant> {
    let mut random = Random::default();
    let general = std::iter::repeat_with(|| [large.one(), random.element(large)]);
    let first = first_polar(k, f).map(|c| large.integer(c));
    let candidates: Vec<_> = [first].into_iter().chain(general).take(POLARS).collect();
    let descend = |c: &Number| match c.coordinates() {
        _ if large == k => Some(c.clone()),
        [] => Some(k.zero()),
        [c] => Some(c.clone()),
        _ => None,
    };
    let over_k =
        |r: &Univariate<Tower>| Some(Univariate::new(k, r.coefficients().iter().map(descend).collect::<Option<_>>()?));
    let (used, r) = common_divisor(large, &f.embed(k, large), bound, &candidates, generator, over_k, control)?;
    control.report("factoring the resultant".into())?;
    let factors = factor(k, &r, control)?.into_iter().map(|(factor, _)| factor).collect();
    Ok(Eliminant { polars: used.into_iter().map(|i| candidates[i].clone()).collect(), factors })
}

/// The eliminant in characteristic 0, from its images modulo primes. The polars are over Q.
pub fn in_characteristic_zero(k: &Tower, f: &Polynomial, bound: Bound, control: &Control) -> Result<Eliminant> {
    let directions: Vec<_> = [first_polar(k, f)].into_iter().chain(SLOPES.map(|slope| [1, slope])).collect();
    let candidates = |field: &Tower| Vec::from_iter(directions.iter().map(|polar| polar.map(|c| field.integer(c))));
    let ((used, _), parts) = lift(k, std::slice::from_ref(f), control, |k, f| {
        let (used, r) = common_divisor(k, &f[0], bound, &candidates(k), &k.integer(3), |r| Some(r.clone()), control)?;
        let parts = r.squarefree_decomposition_with(k, control)?.into_iter();
        let (orders, parts): (Vec<_>, _) =
            parts.map(|(part, order)| (order, Poly::from_univariate(k, &part, 0))).unzip();
        Ok(((used, orders), parts))
    })?;
    control.report("factoring the resultant".into())?;
    let mut factors = Vec::new();
    for part in parts {
        factors.extend(factor(k, &part.to_univariate(k, 0), control)?.into_iter().map(|(factor, _)| factor));
    }
    factors.sort_by(|f, g| (f.degree(), f.coefficients()).cmp(&(g.degree(), g.coefficients())));
    let candidates = candidates(&Tower::Rationals);
    Ok(Eliminant { polars: used.into_iter().map(|i| candidates[i].clone()).collect(), factors })
}

/// The polar along an axis, which is the cheapest: along u only if that derivative is a constant.
fn first_polar(k: &Tower, f: &Polynomial) -> [i64; 2] {
    let across = f.derivative(k, 0);
    if !across.is_zero() && across.degree() == 0 { [1, 0] } else { [0, 1] }
}

/// The numbers of the candidates that were used, and the gcd of their resultants once `accept` takes it.
fn common_divisor(
    k: &Tower,
    f: &Polynomial,
    bound: Bound,
    candidates: &[Polar],
    generator: &Number,
    accept: impl Fn(&Univariate<Tower>) -> Option<Univariate<Tower>>,
    control: &Control,
) -> Result<(Vec<usize>, Univariate<Tower>)> {
    let work = bound.nodes(f) * f.terms().len();
    if let Tower::Prime(prime) = k {
        let word = |c: &Number| c.residue().unwrap_or(0);
        Resultants::new(prime, f, bound, word, generator, control)
            .common_divisor(candidates, |r| accept(&r.to_numbers()))
    } else if let Some(table) = &ZechField::if_worthwhile(k, work, control) {
        let logarithm = |c: &Number| table.logarithm(c).unwrap_or(0);
        Resultants::new(table, f, bound, logarithm, generator, control)
            .common_divisor(candidates, |r| accept(&table.numbers(r)))
    } else {
        Resultants::new(k, f, bound, Number::clone, generator, control).common_divisor(candidates, accept)
    }
}

/// The resultants of one polynomial with its polars, in a copy of its field that is fast.
struct Resultants<'a, F: Field, C> {
    k: &'a F,
    f: Poly<F>,
    bound: Bound,
    copy: C,
    generator: F::Element,
    control: &'a Control,
}

impl<'a, F: Field, C: Fn(&Number) -> F::Element> Resultants<'a, F, C> {
    fn new(k: &'a F, f: &Polynomial, bound: Bound, copy: C, generator: &Number, control: &'a Control) -> Self {
        let f = Poly::new(k, f.terms().iter().map(|(monomial, c)| (monomial.clone(), copy(c))));
        Self { k, f, bound, generator: copy(generator), copy, control }
    }

    fn common_divisor(
        &self,
        candidates: &[Polar],
        accept: impl Fn(&Univariate<F>) -> Option<Univariate<Tower>>,
    ) -> Result<(Vec<usize>, Univariate<Tower>)> {
        let k = self.k;
        let gradient = [0, 1].map(|variable| self.f.derivative(k, variable));
        let (mut used, mut common) = (Vec::new(), Univariate::zero());
        for (number, direction) in candidates.iter().enumerate() {
            let [a, b] = direction.each_ref().map(&self.copy);
            let polar = gradient[0].scale(k, &a).add(k, &gradient[1].scale(k, &b));
            self.control.report(format!("the resultant with polar {}", number + 1))?;
            let resultant = if polar.is_zero() { Univariate::zero() } else { self.resultant(&polar)? };
            if resultant.is_zero() {
                continue;
            }
            used.push(number);
            common = common.gcd_with(k, &resultant, self.control)?;
            if let Some(r) = accept(&common).filter(|r| used.len() > 1 || r.degree() == Some(0)) {
                return Ok((used, r));
            }
        }
        Err(Error::internal("no polars were found whose resultants have a gcd over the field"))
    }

    /// The resultant with respect to v, by interpolation.
    fn resultant(&self, g: &Poly<F>) -> Result<Univariate<F>> {
        /// The nodes that are evaluated together.
        const BLOCK: usize = 256;
        let k = self.k;
        let count = self.bound.for_bidegrees(bidegree(&self.f), bidegree(g)) + 1;
        let powers = std::iter::successors(Some(k.one()), |node| Some(k.mul(node, &self.generator)));
        let nodes: Vec<_> = powers.take(count).collect();
        let rows = [&self.f, g].map(|h| rows(k, h));
        let mut values = Vec::with_capacity(count);
        for block in nodes.chunks(BLOCK) {
            self.control.check()?;
            let tables = rows.each_ref().map(|rows| Vec::from_iter(rows.iter().map(|row| row.evaluate_many(k, block))));
            for i in 0..block.len() {
                let [a, b] = tables.each_ref().map(|table| Vec::from_iter(table.iter().map(|row| row[i].clone())));
                values.push(sylvester(k, a, b)?);
            }
        }
        Ok(Interpolation::new(k, &nodes)?.through(k, &values))
    }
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
