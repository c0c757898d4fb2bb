//! The singular points on a vertical line, each with the polygons that prove its type.

use dashu::integer::IBig;
use unibranch_check::format::Polygon;
use unibranch_check::whole::format::{Coordinate, Point, Vertical};

use super::jet::Jets;
use super::model::{Model, Polynomial, rows};
use crate::algebra::{Field, Number, Place, Poly, Tower, Univariate};
use crate::algebra::{adjoin_root, images, lift, places, reconstruct};
use crate::certify::type_tree;
use crate::search::Tree;
use crate::{Control, Error, Result};

/// Up to this degree of u, a value of v is always written out as a polynomial in u.
const PLAIN: usize = 3;

/// The singular points on some conjugate lines.
pub struct Found {
    pub vertical: Vertical,
    /// The sum of δ on one of the lines.
    pub delta: u64,
    pub has_two_branches: bool,
}

/// The singular points of a chart's polynomial on the lines where u is a root of `minimal`. If one
/// is the origin, its tree may be `known`.
pub fn vertical(
    model: &Model,
    f: &Polynomial,
    minimal: &Univariate<Tower>,
    known: Option<&Tree>,
    control: &Control,
) -> Result<Found> {
    let (k, names) = (model.k, model.names());
    let (field, root) = adjoin_root(k, minimal, &names[0])?;
    let line = Line { model, f, u: Place { factor: minimal.clone(), field, root }, known, control };
    let classes = line.classes(&names[usize::from(line.u.field != *k)])?;
    let delta = classes.iter().map(|class| class.conjugates as u64 * class.tree.delta).sum();
    let has_two_branches = classes.iter().any(|class| class.tree.branches > 1);
    let points = classes.into_iter().map(|class| Point::new(class.v, class.tree.polygon)).collect();
    Ok(Found { vertical: Vertical::new(coordinate(k, &line.u, &names[0]), points), delta, has_two_branches })
}

/// The tree at a chart's origin, if that is a singular point.
pub fn origin(model: &Model, f: &Polynomial, control: &Control) -> Result<Option<Tree>> {
    if f.order(&[1, 1]) < Some(2) {
        return Ok(None);
    }
    type_tree(model.k, f, None, model.variables, control)
}

/// A root of an irreducible polynomial over k, as the certificate writes it.
fn coordinate(k: &Tower, place: &Place<Tower>, name: &str) -> Coordinate {
    if place.field == *k {
        return Coordinate::Value(k.to_text(&place.root));
    }
    let denominator = common_denominator(k, place.factor.coefficients());
    Coordinate::Root(name.into(), place.factor.scale(k, &denominator).to_text(k, name))
}

/// The least common denominator of numbers over Q, and 1 over any other field.
fn common_denominator(k: &Tower, numbers: &[Number]) -> Number {
    match k {
        Tower::Rationals => k.big_integer(Univariate::new(k, numbers.to_vec()).to_integers().1.into()),
        _ => k.one(),
    }
}

struct Line<'a> {
    model: &'a Model<'a>,
    f: &'a Polynomial,
    u: Place<Tower>,
    known: Option<&'a Tree>,
    control: &'a Control,
}

/// Conjugate points on one line.
struct Class {
    v: Coordinate,
    conjugates: usize,
    tree: Tree,
}

/// The common roots on a line: an ordinary point, or their monic polynomial.
enum Roots {
    Ordinary(Class),
    Of(Univariate<Tower>),
}

impl Line<'_> {
    fn classes(&self, name: &str) -> Result<Vec<Class>> {
        let Self { model: Model { k, .. }, u, control, .. } = self;
        let field = &u.field;
        control.report(format!("the singular points on {} conjugate lines", field.degree() / k.degree()))?;
        let restrictions = [self.restriction(self.f), self.restriction(&self.f.derivative(k, 0))];
        let common = if k.characteristic() == 0 && field.degree() / k.degree() > PLAIN {
            match self.long_roots(&restrictions)? {
                Roots::Ordinary(class) => return Ok(vec![class]),
                Roots::Of(common) => common,
            }
        } else {
            common_roots(field, &restrictions, &field.one(), control)?
        };
        if common.degree() == Some(0) {
            return Ok(Vec::new());
        }
        let class = |v: Place<Tower>| {
            let conjugates = v.field.degree() / field.degree();
            Ok(Class { v: coordinate(field, &v, name), conjugates, tree: self.tree(&v)? })
        };
        places(field, &common, name, control)?.into_iter().map(class).collect()
    }

    /// g(u, v) as a polynomial in v, at the line's value of u.
    fn restriction(&self, g: &Polynomial) -> Polynomial {
        let (k, u) = (self.model.k, &self.u);
        let value =
            |row: &Univariate<Tower>| if u.field == *k { row.evaluate(k, &u.root) } else { u.field.algebraic(row) };
        Poly::from_univariate(&u.field, &Univariate::new(&u.field, rows(k, g).iter().map(value).collect()), 0)
    }

    /// The common roots over a number field of high degree. Their polynomial is far shorter once it
    /// is multiplied by the derivative of the modulus, and one ordinary point is left in that form.
    fn long_roots(&self, restrictions: &[Polynomial; 2]) -> Result<Roots> {
        let Self { model: Model { k, .. }, u, control, .. } = self;
        let field = &u.field;
        let inputs = [restrictions[0].clone(), restrictions[1].clone(), self.f.embed(k, field)];
        let (image, inputs) = images(field, &inputs).next().ok_or_else(|| Error::internal("the primes ran out"))?;
        let sample = common_roots(&image, &inputs[..2], &image.one(), control)?;
        if sample.coefficients().iter().all(|c| is_short(c, image.characteristic())) {
            return Ok(Roots::Of(common_roots(field, restrictions, &field.one(), control)?));
        }
        let modulus = u.factor.scale(k, &common_denominator(k, u.factor.coefficients()));
        let scaled = common_roots(field, restrictions, &field.algebraic(&modulus.derivative(k)), control)?;
        if let ([constant, slope], [residue, _]) = (scaled.coefficients(), sample.coefficients()) {
            let jets = Jets::new(&image, &inputs[2], [image.generator(), image.neg(residue)]);
            if let Some(multiplicity) = jets.ordinary_multiplicity(control)? {
                let scale = field.embed(k, &common_denominator(k, constant.coordinates()));
                let [numerator, denominator] =
                    [&field.neg(constant), slope].map(|c| field.to_text(&field.mul(c, &scale)));
                let polygon = Polygon { width: multiplicity + 1, height: multiplicity + 1, roots: Vec::new() };
                let branches = u64::from(multiplicity);
                let tree = Tree { polygon, branches, delta: branches * (branches - 1) / 2 };
                return Ok(Roots::Ordinary(Class {
                    v: Coordinate::Quotient(numerator, denominator),
                    conjugates: 1,
                    tree,
                }));
            }
        }
        Ok(Roots::Of(scaled.monic(field)?))
    }

    /// The tree of polygons at (u, v), from a jet that grows until it suffices.
    fn tree(&self, v: &Place<Tower>) -> Result<Tree> {
        let Self { model, u, control, .. } = self;
        if let Some(tree) = self.known.filter(|_| v.field.is_zero(&v.root)) {
            return Ok(tree.clone());
        }
        let f = self.f.embed(model.k, &v.field);
        let jets = Jets::new(&v.field, &f, [v.field.embed(&u.field, &u.root), v.root.clone()]);
        for horizon in jets.horizons() {
            if let Some(tree) = type_tree(&v.field, &jets.below(horizon, control)?, horizon, model.variables, control)?
            {
                return Ok(tree);
            }
        }
        Err(Error::internal("the whole equation does not suffice for its polygons"))
    }
}

/// The multiple by `scale` of the monic polynomial whose simple roots are the multiple roots of the
/// first restriction that are roots of the second.
fn common_roots(
    k: &Tower,
    restrictions: &[Polynomial],
    scale: &Number,
    control: &Control,
) -> Result<Univariate<Tower>> {
    let inputs = [restrictions[0].clone(), restrictions[1].clone(), Poly::constant(k, scale.clone())];
    let ((), outputs) = lift(k, &inputs, control, |k, inputs| {
        let [f, across, scale] = [0, 1, 2].map(|i| inputs[i].to_univariate(k, 0));
        let common = f.gcd_with(k, &f.derivative(k), control)?.gcd_with(k, &across, control)?;
        let parts = common.squarefree_decomposition_with(k, control)?;
        let product = parts.iter().fold(scale, |product, (part, _)| product.mul(k, part));
        Ok(((), vec![Poly::from_univariate(k, &product, 0)]))
    })?;
    Ok(outputs[0].to_univariate(k, 0))
}

/// Whether the coordinates of a number modulo p are all plainly fractions.
fn is_short(c: &Number, p: u64) -> bool {
    match c.residue() {
        Some(residue) => reconstruct(&IBig::from(residue), &IBig::from(p)).is_some(),
        None => c.coordinates().iter().all(|c| is_short(c, p)),
    }
}
