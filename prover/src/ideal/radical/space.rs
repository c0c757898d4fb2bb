//! The radical of a space curve at the origin, in positive characteristic.
//!
//! A complete intersection is tried with a quotient by its Jacobian. The general way is slower.
//! Over a perfect field, some coordinate x is a separating variable on each component. So once the
//! ideal holds a square-free polynomial in x and y for every pair of variables, it is reduced along
//! each branch, by Seidenberg's lemma over k(x). What can remain is an embedded point.

use rustc_hash::FxHashMap;

use super::identity::nilpotent_up_to;
use super::jacobian::{combination, cut_to_a_point, has_smooth_fibres, minors};
use crate::algebra::{Monomial, Random, Series, Span, Tower};
use crate::ideal::dimension::parameter;
use crate::ideal::operations::{eliminant, simplest_unit};
use crate::ideal::{Basis, Order, Polynomial, intersect, plane, quotient, saturate, saturate_by_variable};
use crate::{Control, Error, Result};

/// Minimal generators of the radical at the origin; `None` if the given ones generate it.
pub fn radical(
    k: &Tower,
    variables: usize,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let reduced_branches = has_smooth_fibres(k, variables, generators, control)?;
    // A complete intersection has no embedded point.
    if reduced_branches && generators.len() < variables {
        return Ok(None);
    }
    let space = Space { k, variables, control };
    let given = space.basis(generators)?;
    let ideal =
        if reduced_branches { space.without_embedded_point(&given)? } else { space.radical(&given, generators)? };
    if ideal.polynomials() == given.polynomials() {
        return Ok(None);
    }
    let multiples = space.multiples(&ideal)?;
    let new = space.independent(&multiples, &[generators, ideal.polynomials()].concat())?;
    Ok((space.independent(&multiples, generators)?.len() < new.len()).then_some(new))
}

struct Space<'a> {
    k: &'a Tower,
    variables: usize,
    control: &'a Control,
}

fn not_a_curve() -> Error {
    Error::internal("the radical was asked of an ideal that is no curve")
}

impl Space<'_> {
    fn basis(&self, generators: &[Polynomial]) -> Result<Basis> {
        Basis::new(self.k, &Order::degrevlex(self.variables), generators, self.control)
    }

    /// An ideal that is the radical at the origin.
    fn radical(&self, ideal: &Basis, generators: &[Polynomial]) -> Result<Basis> {
        let Self { k, variables, control } = *self;
        let minimal = self.prune(ideal, generators)?;
        let minors = minors(k, variables, ideal, &minimal, control)?;
        if minimal.len() < variables {
            let sparse = parameter(k, variables, &minimal, control)?.map(|x| minors[x].clone());
            let general = combination(k, &Polynomial::zero(), &minors, &mut Random::default());
            for minor in sparse.into_iter().chain([general]) {
                if let Some(radical) = self.by_socle(ideal, &minimal, &minor)? {
                    return Ok(radical);
                }
            }
        }
        if cut_to_a_point(k, variables, ideal, &minors, control)? {
            return self.without_embedded_point(ideal);
        }
        self.without_embedded_point(&self.reduce_branches(self.without_surfaces(ideal.clone())?)?)
    }

    /// m·I, for the maximal ideal m of the origin.
    fn multiples(&self, ideal: &Basis) -> Result<Basis> {
        let k = self.k;
        let times = |i| ideal.polynomials().iter().map(move |f| f.mul(k, &Polynomial::variable(k, i)));
        self.basis(&(0..self.variables).flat_map(times).collect::<Vec<_>>())
    }

    /// A basis in I/m·I of the span of some members of I, with the short ones preferred. By
    /// Nakayama's lemma, a basis of the whole space generates I at the origin.
    fn independent(&self, multiples: &Basis, members: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let k = self.k;
        let mut members: Vec<_> = members.iter().collect();
        members.sort_by_key(|f| (f.terms().len(), f.degree()));
        let (mut chosen, mut span, mut positions) = (Vec::new(), Span::default(), FxHashMap::default());
        for f in members {
            let mut vector = Series::default();
            for (monomial, c) in multiples.normal_form(f, self.control)?.into_terms() {
                let next = positions.len() as u64;
                vector.0.push((*positions.entry(monomial).or_insert(next), c));
            }
            vector.0.sort_unstable_by_key(|term| term.0);
            if span.relation(k, &vector)?.is_none() {
                chosen.push(f.clone());
            }
        }
        Ok(chosen)
    }

    /// The generators of the ideal, without those that are redundant at the origin.
    fn prune(&self, ideal: &Basis, generators: &[Polynomial]) -> Result<Vec<Polynomial>> {
        if generators.len() < self.variables {
            return Ok(generators.to_vec());
        }
        self.independent(&self.multiples(ideal)?, generators)
    }

    /// The radical of a complete intersection as I : J, for a combination J of Jacobian minors.
    ///
    /// Along a branch J spans the socle, unless the characteristic divides the length or the choice
    /// is unlucky. Then the quotient loses that branch, and the answer is `None`.
    fn by_socle(&self, ideal: &Basis, minimal: &[Polynomial], minor: &Polynomial) -> Result<Option<Basis>> {
        let Self { k, variables, control } = *self;
        let colon = self.basis(&quotient(k, variables, ideal.polynomials(), minor, control)?)?;
        if !colon.polynomials().iter().all(Polynomial::vanishes_at_origin) {
            return Ok(None);
        }
        for g in self.prune(&colon, &[minimal, colon.polynomials()].concat())? {
            if nilpotent_up_to(k, variables, ideal, &g, control)?.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(colon))
    }

    /// The same ideal at the origin, without its components of dimension two or more.
    ///
    /// The components on which a largest independent set U stays independent form the contraction
    /// from k(U), which is a saturation by leading coefficients. It holds a unit that removes them.
    fn without_surfaces(&self, mut ideal: Basis) -> Result<Basis> {
        let Self { k, variables, control } = *self;
        while let Some(free) = ideal.independent_set(control)?.filter(|set| set.len() > 1) {
            let bound: Vec<_> = (0..variables).filter(|i| !free.contains(i)).collect();
            let split = |m: &Monomial| {
                let inner = free.iter().fold(m.clone(), |m, &i| m.with_exponent(i, 0));
                (m.div(&inner), inner)
            };
            let blocks = Basis::new(k, &Order::elimination(variables, &bound), ideal.polynomials(), control)?;
            let mut surfaces = ideal.polynomials().to_vec();
            for (f, lead) in blocks.polynomials().iter().zip(blocks.leading_monomials()) {
                let lead = split(lead).1;
                let coefficient = f.filter(|m| split(m).1 == lead).map_monomials(k, |m| split(m).0);
                surfaces = saturate(k, variables, &surfaces, &coefficient, control)?;
            }
            let unit = simplest_unit(&surfaces).ok_or_else(not_a_curve)?;
            ideal = self.basis(&saturate(k, variables, ideal.polynomials(), unit, control)?)?;
        }
        Ok(ideal)
    }

    /// Adds square-free equations of plane projections, until the branches are reduced.
    fn reduce_branches(&self, mut ideal: Basis) -> Result<Basis> {
        let Self { k, variables, control } = *self;
        for (x, y) in (0..variables).flat_map(|y| (0..y).map(move |x| (x, y))) {
            let others: Vec<_> = (0..variables).filter(|&i| i != x && i != y).collect();
            let f = eliminant(k, variables, ideal.polynomials(), &others, control)?.ok_or_else(not_a_curve)?;
            let f = f.map_monomials(k, |m| Monomial::new([m.exponent(x), m.exponent(y)]));
            let g = plane::decompose(k, &f, control)?.radical(k, control)?;
            let g = g.map_monomials(k, |m| Monomial::power(x, m.exponent(0)).with_exponent(y, m.exponent(1)));
            if ideal.contains(&g, control)? {
                continue;
            }
            ideal = self.basis(&[ideal.polynomials(), &[g]].concat())?;
            let minors = minors(k, variables, &ideal, &self.prune(&ideal, ideal.polynomials())?, control)?;
            if cut_to_a_point(k, variables, &ideal, &minors, control)? {
                break;
            }
        }
        Ok(ideal)
    }

    /// I : m^∞ at the origin. It is I : x^∞ if x is a parameter, and in any case the intersection
    /// of those for all variables.
    fn without_embedded_point(&self, ideal: &Basis) -> Result<Basis> {
        let Self { k, variables, control } = *self;
        let ideal = ideal.polynomials();
        let saturation = |x| saturate_by_variable(k, variables, ideal, x, control);
        if let Some(x) = parameter(k, variables, ideal, control)? {
            return self.basis(&saturation(x)?);
        }
        let mut common = saturation(0)?;
        for x in 1..variables {
            common = intersect(k, variables, &common, &saturation(x)?, control)?;
        }
        self.basis(&common)
    }
}
