//! The points of Proj gr, for a reduced graded ring: one for each class of conjugate branches.

use crate::algebra::{Field, Monomial, Number, Place, Poly, Tower, places};
use crate::local::{EXACT, Grading, StandardBasis};
use crate::search::Fibre;
use crate::{Control, Error, Result};

/// The monomial curve z_i = α_i·t^(w_i / step), a component of the initial ideal.
pub struct Point {
    pub field: Tower,
    pub alpha: Vec<Number>,
    /// The gcd of the weights w_i for which α_i is not zero.
    pub step: u64,
}

/// Cuts R by the values of one monomial of R_0 after another, until R_0 is the field.
pub fn points(k: &Tower, grading: &Grading, forms: &[Poly<Tower>], control: &Control) -> Result<Vec<Point>> {
    let r = Fibre::new(k, grading, forms, control)?;
    let Some(u) = r.part(0).nth(1) else { return Ok(vec![only_point(&r)?]) };
    let (power, mut found) = (r.homogenize(&Monomial::one(), r.weight(u)), Vec::new());
    let places = places(k, &r.minimal_polynomial(u)?, "", control)?;
    for Place { field, root, .. } in places {
        let embedded = |f: Poly<Tower>| f.map_coefficients(&field, |c| Some(field.embed(k, c)));
        let mut given: Vec<_> = r.forms.iter().filter_map(|f| embedded(f.to_poly(k))).collect();
        given.push(Poly::new(&field, [(u.clone(), field.one()), (power.clone(), field.neg(&root))]));
        let basis = StandardBasis::new(&field, grading.clone(), &given, EXACT, control)?;
        found.extend(points(&field, grading, &basis.complete()?.initial_forms(), control)?);
    }
    Ok(found)
}

/// The point of a ring with R_0 = k. Its parameter t is τ over a power of x, for the standard
/// monomial τ in the least class. Every α_i is then the value of an element of R_0.
fn only_point(r: &Fibre<Tower>) -> Result<Point> {
    let (k, e) = (r.k, r.basis.len() as u64);
    let step = r.grading.x_weight() / e;
    let tau = r.part(step % r.grading.x_weight()).next();
    let tau = tau.ok_or_else(|| Error::internal("a component of the graded ring is not reduced"))?;
    let value = |monomial: &Monomial, exponent| -> Result<Number> {
        let product = r.times(&r.power(tau, exponent)?, monomial)?;
        Ok(product.0.first().map_or(k.zero(), |term| term.1.clone()))
    };
    let gamma = k.inverse(&value(&Monomial::one(), e)?)?;
    let coordinate = |(v, &weight): (usize, &u64)| {
        if v == r.grading.parameter {
            return Ok(gamma.clone());
        } else if weight % step != 0 {
            return Ok(k.zero());
        }
        let order = weight / step;
        Ok(k.mul(&value(&Monomial::power(v, 1), e - order % e)?, &k.pow(&gamma, order / e + 1)))
    };
    let alpha = r.grading.weights.iter().enumerate().map(coordinate).collect::<Result<_>>()?;
    Ok(Point { field: k.clone(), alpha, step })
}
