//! The radical of a space curve at the origin, in positive characteristic.
//!
//! Over a perfect field, some coordinate x is a separating variable on each component. So once the
//! ideal holds a square-free polynomial in x and y for every pair of variables, it is reduced along
//! each branch, by Seidenberg's lemma over k(x). What can remain is an embedded point.

use super::jacobian::is_generically_reduced;
use crate::algebra::{Field, Monomial, Tower};
use crate::ideal::dimension::by_sections;
use crate::ideal::operations::{eliminant, simplest_unit};
use crate::ideal::{Basis, Order, Polynomial, intersect, plane, saturate, saturate_by_variable};
use crate::{Control, Error, Result};

/// Minimal generators of the radical at the origin; `None` if the given ones generate it.
pub fn radical(
    k: &Tower,
    variables: usize,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let space = Space { k, variables, control };
    let mut ideal = space.basis(generators)?;
    let minimal = space.prune(&ideal, generators)?;
    if !is_generically_reduced(k, variables, &ideal, &minimal, control)? {
        ideal = space.reduce_branches(space.without_surfaces(ideal)?)?;
    } else if minimal.len() < variables {
        // A complete intersection has no embedded point.
        return Ok(None);
    }
    let ideal = space.without_embedded_point(&ideal)?;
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

    /// m·I, for the maximal ideal m of the origin.
    fn multiples(&self, ideal: &Basis) -> Result<Basis> {
        let k = self.k;
        let times =
            |i| ideal.polynomials().iter().map(move |f| f.mul(k, &Polynomial::variable(k, i)));
        self.basis(&(0..self.variables).flat_map(times).collect::<Vec<_>>())
    }

    /// A basis in I/m·I of the span of some members of I, with the short ones preferred. By
    /// Nakayama's lemma, a basis of the whole space generates I at the origin.
    fn independent(&self, multiples: &Basis, members: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let k = self.k;
        let mut members: Vec<_> = members.iter().collect();
        members.sort_by_key(|f| (f.terms().len(), f.degree()));
        let (mut chosen, mut echelon) = (Vec::new(), Vec::<Polynomial>::new());
        for f in members {
            let mut rest = multiples.normal_form(f, self.control)?;
            for row in &echelon {
                if let Some(c) = rest.coefficient(&row.terms()[0].0) {
                    rest = rest.sub(k, &row.scale(k, c));
                }
            }
            if let Some((_, pivot)) = rest.terms().first() {
                echelon.push(rest.scale(k, &k.inverse(pivot)?));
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
            let blocks = Basis::new(
                k,
                &Order::elimination(variables, &bound),
                ideal.polynomials(),
                control,
            )?;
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
            let f = eliminant(k, variables, ideal.polynomials(), &others, control)?
                .ok_or_else(not_a_curve)?;
            let f = f.map_monomials(k, |m| Monomial::new([m.exponent(x), m.exponent(y)]));
            let g = plane::decompose(k, &f, control)?.radical(k, control)?;
            let g = g.map_monomials(k, |m| {
                Monomial::power(x, m.exponent(0)).with_exponent(y, m.exponent(1))
            });
            if ideal.contains(&g, control)? {
                continue;
            }
            ideal = self.basis(&[ideal.polynomials(), &[g]].concat())?;
            if is_generically_reduced(
                k,
                variables,
                &ideal,
                &self.prune(&ideal, ideal.polynomials())?,
                control,
            )? {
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
        for x in 0..variables {
            let section = [ideal, &[Polynomial::variable(k, x)]].concat();
            if by_sections(k, variables, &section, control)? == 0 {
                return self.basis(&saturation(x)?);
            }
        }
        let mut common = saturation(0)?;
        for x in 1..variables {
            common = intersect(k, variables, &common, &saturation(x)?, control)?;
        }
        self.basis(&common)
    }
}
