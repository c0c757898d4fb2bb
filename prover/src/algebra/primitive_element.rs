//! One generator for a chain of extensions.

use super::{Field, Number, Random, Series, Span, Tower, Univariate};
use crate::{Control, Error, Result};

/// A product of small fields may have no generator. In a field, most candidates are one.
const CANDIDATES: usize = 200;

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
        } else if let Some(top) = chain.extension().filter(|top| top.base == *k) {
            return Ok(Self { field: k.extend(name, &top.modulus)?, ..simple });
        }
        let (mut random, mut candidate) = (Random::default(), chain.generator());
        for _ in 0..CANDIDATES {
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
        Err(Error::input("no one element generates this field: a modulus has a factor"))
    }

    /// An element of the chain, in terms of the one generator.
    pub fn image(&mut self, a: &Number) -> Result<Number> {
        if self.chain == self.k || self.chain.extension().is_some_and(|top| top.base == self.k) {
            return Ok(a.clone());
        }
        let relation = self.powers.relation(&self.k, &vector(&self.k, &self.chain, a))?;
        let mut relation = relation.ok_or_else(|| Error::internal("a generator is not primitive"))?;
        relation.pop();
        Ok(self.field.neg(&self.field.algebraic(&Univariate::new(&self.k, relation))))
    }
}

/// The coordinates over k of an element of a chain of extensions.
fn vector(k: &Tower, chain: &Tower, a: &Number) -> Series<Tower> {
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
    Series(terms)
}
