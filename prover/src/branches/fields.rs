//! The fields of branches: one generator for each, and a finite field that holds all conjugates.

use super::newton::Series;
use crate::algebra::{Field, Number, Random, Tower, Univariate, factor, roots};
use crate::certify::Extensions;
use crate::search::{Place, Places, Span};
use crate::{Control, Error, Result};

/// A chain of extensions of k, written with one generator.
pub struct Simple {
    pub field: Tower,
    k: Tower,
    chain: Tower,
    /// The powers of the generator, as vectors over k.
    powers: Span<Tower>,
}

impl Simple {
    pub fn new(k: &Tower, chain: &Tower, name: &str, control: &Control) -> Result<Self> {
        let mut simple = Self { field: k.clone(), k: k.clone(), chain: chain.clone(), powers: Span::default() };
        if chain == k {
            return Ok(simple);
        }
        let (mut random, mut candidate) = (Random::default(), chain.generator());
        loop {
            let mut power = chain.one();
            let modulus = loop {
                control.check()?;
                match simple.powers.relation(k, &vector(k, chain, &power))? {
                    Some(relation) => break Univariate::new(k, relation),
                    None => power = chain.mul(&power, &candidate),
                }
            };
            if modulus.degree() == Some(chain.degree() / k.degree()) {
                return Ok(Self { field: k.extend(name, &modulus)?, ..simple });
            }
            // A sum of generators has a short minimal polynomial, but a small field may have none.
            let levels = std::iter::successors(Some(chain), |above| Some(&above.extension()?.base));
            let lower: Vec<_> = levels.take_while(|level| *level != k).skip(1).collect();
            let level = lower[random.below(lower.len() as u64) as usize];
            let step = match k.characteristic() {
                0 => chain.embed(level, &level.generator()),
                _ => random.element(chain),
            };
            (candidate, simple.powers) = (chain.add(&candidate, &step), Span::default());
        }
    }

    /// An element of the chain, in terms of the one generator.
    pub fn image(&mut self, a: &Number) -> Result<Number> {
        if self.field == self.k {
            return Ok(a.clone());
        }
        let relation = self.powers.relation(&self.k, &vector(&self.k, &self.chain, a))?;
        let mut relation = relation.ok_or_else(|| Error::internal("a generator is not primitive"))?;
        relation.pop();
        Ok(self.field.neg(&self.field.algebraic(&Univariate::new(&self.k, relation))))
    }
}

/// The coordinates over k of an element of a chain of extensions.
fn vector(k: &Tower, chain: &Tower, a: &Number) -> Series {
    let mut terms = Vec::new();
    match chain.extension().filter(|_| chain != k) {
        None => terms.extend((!k.is_zero(a)).then(|| (0, a.clone()))),
        Some(top) => {
            let stride = (top.base.degree() / k.degree()) as u64;
            for (c, i) in a.coordinates().iter().zip(0..) {
                terms.extend(vector(k, &top.base, c).0.into_iter().map(|(j, c)| (i * stride + j, c)));
            }
        }
    }
    crate::algebra::Series(terms)
}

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
            let Place { field, root, .. } =
                Extensions(String::new()).places(&base.target, &least, 0, control)?.swap_remove(0);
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
