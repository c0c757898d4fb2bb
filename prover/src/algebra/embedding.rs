//! Maps from chains of extensions to one finite field that holds all their conjugates.

use super::{Field, Number, Tower, Univariate, adjoin_root, factor, roots};
use crate::{Control, Result};

/// A map to a finite field from a chain of extensions, whose prime field may be Q.
#[derive(Clone)]
pub struct Embedding {
    pub target: Tower,
    /// The image of each generator, from the lowest up.
    generators: Vec<Number>,
}

impl Embedding {
    /// For each field, which is k or a simple extension of it, its maps to one finite field of
    /// characteristic p. They all agree on k. `None` if p divides a denominator or a discriminant.
    pub fn all(k: &Tower, fields: &[&Tower], p: u64, control: &Control) -> Result<Option<Vec<Vec<Self>>>> {
        let mut base = Self { target: Tower::of_characteristic(p), generators: Vec::new() };
        if k.extension().is_some() {
            let Some(modulus) = base.modulus(k) else { return Ok(None) };
            let (least, _) = factor(&base.target, &modulus, control)?.swap_remove(0);
            let (field, root) = adjoin_root(&base.target, &least, "")?;
            base = Self { target: field, generators: vec![root] };
        }
        for field in fields.iter().filter(|field| **field != k) {
            loop {
                let Some(modulus) = base.modulus(field) else { return Ok(None) };
                let greatest = factor(&base.target, &modulus, control)?.pop();
                let Some((next, _)) = greatest.filter(|(f, _)| f.degree() > Some(1)) else { break };
                let target = base.target.extend("", &next)?;
                let generators = base.generators.iter().map(|a| target.embed(&base.target, a));
                base = Self { generators: generators.collect(), target };
            }
        }
        let conjugates = |field: &&Tower| {
            let Some(modulus) = base.modulus(field).filter(|_| *field != k) else {
                return Ok(Some(vec![base.clone()]));
            };
            let with =
                |root| Self { generators: base.generators.iter().cloned().chain([root]).collect(), ..base.clone() };
            let maps: Vec<_> = roots(&base.target, &modulus, control)?.into_iter().map(with).collect();
            Ok((Some(maps.len()) == modulus.degree()).then_some(maps))
        };
        fields.iter().map(conjugates).collect()
    }

    /// The image of the top modulus of an extension of this map's domain.
    fn modulus(&self, field: &Tower) -> Option<Univariate<Tower>> {
        let coefficients = field.extension()?.modulus.coefficients().iter();
        Some(Univariate::new(&self.target, coefficients.map(|c| self.image(c)).collect::<Option<_>>()?))
    }

    /// `None` if the characteristic divides a denominator.
    pub fn image(&self, a: &Number) -> Option<Number> {
        self.evaluate(a, &self.generators)
    }

    fn evaluate(&self, a: &Number, generators: &[Number]) -> Option<Number> {
        let k = &self.target;
        match a {
            Number::Residue(a) => Some(k.big_integer((*a).into())),
            Number::Rational(a) => {
                let denominator = k.big_integer(a.denominator().as_ibig().clone());
                k.div(&k.big_integer(a.numerator().clone()), &denominator).ok()
            }
            Number::Algebraic(coordinates) => {
                let (root, lower) = generators.split_last()?;
                let horner = |sum, c| Some(k.add(&k.mul(&sum, root), &self.evaluate(c, lower)?));
                coordinates.iter().rev().try_fold(k.zero(), horner)
            }
        }
    }
}
