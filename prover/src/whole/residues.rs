//! The finite fields over which the checker shows that the list of points is complete.

use unibranch_check::whole::format::ResidueField;

use super::model::{Model, Polar, Polynomial};
use crate::algebra::{Field, Number, Poly, PrimeField, Random, Tower, Univariate, ZechField};
use crate::algebra::{adjoin_root, enlarge, factor, factor_integer, is_prime, reduce, reduce_field};
use crate::{Control, Result};

/// The least size of a field, which leaves a choice of lines and polars.
const SIZE: u64 = 64;
/// The greatest field of which the checker tables the logarithms. It needs a primitive element then.
const TABLE: u64 = 1 << 20;
/// The primes that are tried for one that splits the modulus of a number field well.
const PRIMES: usize = 300;

/// A finite field with the affine curve over it, and an extension that is large enough to work in.
pub struct Residue {
    pub k: Tower,
    /// The factor of the modulus of the curve's own field that gives k.
    factor: Option<String>,
    pub large: Tower,
    /// The logarithms of `large`, if they pay.
    pub table: Option<ZechField>,
    /// An element of `large` with as many powers as the resultants need nodes.
    pub generator: Number,
    f: Polynomial,
}

impl Residue {
    /// The curve's own finite field. The extension has `room` times the elements that it needs.
    pub fn own(model: &Model, room: u64, control: &Control) -> Result<Self> {
        let factor = model.k.extension().map(|top| top.modulus.to_text(&top.base, &top.name));
        Self::new(model, model.k.clone(), factor, model.affine(), room, control)
    }

    fn new(
        model: &Model,
        k: Tower,
        factor: Option<String>,
        f: Polynomial,
        room: u64,
        control: &Control,
    ) -> Result<Self> {
        let nodes = model.bound.nodes(&model.affine()) as u64;
        let mut random = Random::default();
        let large = enlarge(&k, SIZE.max(nodes + 1).saturating_mul(room), &model.names()[2], &mut random, control)?;
        let generator = generator(&large, nodes, &mut random, control)?;
        let work = nodes as usize * f.terms().len() + 10 * model.degree().pow(3);
        let table = large.extension().and_then(|_| ZechField::if_worthwhile(&large, work, control));
        Ok(Self { k, factor, large, table, generator, f })
    }

    /// For a curve in characteristic 0, the first prime from `least` on that keeps the verticals
    /// apart, and its residue fields.
    pub fn modulo_a_prime(
        model: &Model,
        verticals: &[Univariate<Tower>],
        least: u64,
        control: &Control,
    ) -> Result<Vec<Self>> {
        let mut next = least;
        loop {
            let prime = splitting_prime(model.k, next, control)?;
            if let Some(residues) = Self::modulo(model, verticals, prime, control)? {
                return Ok(residues);
            }
            // The primes at which singular points meet can be dense below some bound.
            next = prime.characteristic() + prime.characteristic() / 8;
        }
    }

    fn modulo(
        model: &Model,
        verticals: &[Univariate<Tower>],
        prime: PrimeField,
        control: &Control,
    ) -> Result<Option<Vec<Self>>> {
        let (base, Some(image)) = (Tower::Prime(prime), reduce_field(model.k, prime)) else { return Ok(None) };
        let mut fields = vec![(base.clone(), None, None)];
        if let Some(top) = image.extension() {
            fields.clear();
            for (factor, _) in factor(&base, &top.modulus, control)? {
                let (k, root) = adjoin_root(&base, &factor, &top.name)?;
                fields.push((k, Some(root), Some(factor.to_text(&base, &top.name))));
            }
        }
        let mut residues = Vec::new();
        for (k, root, factor) in fields {
            let residue = |c: &Number| {
                let c = reduce(&image, c)?;
                let Some(root) = &root else { return Some(c) };
                let coordinates = c.coordinates().iter().map(|c| k.embed(&base, c)).collect();
                Some(Univariate::new(&k, coordinates).evaluate(&k, root))
            };
            let mut product = Univariate::one(&k);
            for vertical in verticals {
                let Some(image) = vertical.coefficients().iter().map(residue).collect() else { return Ok(None) };
                product = product.mul(&k, &Univariate::new(&k, image));
            }
            let are_apart = product.gcd(&k, &product.derivative(&k))?.degree() == Some(0);
            let Some(f) = model.affine().map_coefficients(&k, residue).filter(|_| are_apart) else { return Ok(None) };
            residues.push(Self::new(model, k, factor, f, 1, control)?);
        }
        Ok(Some(residues))
    }

    /// The affine curve over the extension.
    pub fn curve(&self) -> Poly<Tower> {
        self.f.embed(&self.k, &self.large)
    }

    /// The certificate's entry. The polars are over `field`, and the lines over the extension.
    pub fn write(&self, field: &Tower, polars: &[Polar], lines: &[[Number; 2]]) -> ResidueField {
        let pairs =
            |k: &Tower, pairs: &[[Number; 2]]| pairs.iter().map(|[a, b]| (k.to_text(a), k.to_text(b))).collect();
        let top = self.large.extension().filter(|_| self.large != self.k);
        let mut entry = ResidueField::default();
        entry.factor.clone_from(&self.factor);
        entry.extension = top.map(|top| (top.name.clone(), top.modulus.to_text(&top.base, &top.name)));
        entry.generator = self.large.to_text(&self.generator);
        entry.polars = pairs(field, polars);
        entry.lines = pairs(&self.large, lines);
        entry
    }
}

/// A prime from `least` on, modulo which the field's modulus has different factors of low degree.
fn splitting_prime(k: &Tower, least: u64, control: &Control) -> Result<PrimeField> {
    let mut best: Option<(usize, PrimeField)> = None;
    for (tried, prime) in (least..).filter(|&p| is_prime(p)).map(PrimeField::new).enumerate() {
        let Some(image) = reduce_field(k, prime) else { continue };
        let Some(top) = image.extension() else { return Ok(prime) };
        let factors = factor(&top.base, &top.modulus, control)?;
        let greatest = factors.iter().filter_map(|(factor, _)| factor.degree()).max().unwrap_or(0);
        if factors.iter().all(|(_, times)| *times == 1) && best.is_none_or(|(degree, _)| greatest < degree) {
            best = Some((greatest, prime));
        }
        if let Some((_, prime)) = best.filter(|(degree, _)| *degree == 1 || tried >= PRIMES) {
            return Ok(prime);
        }
    }
    unreachable!("there are more primes")
}

/// A short element with at least `count` different powers, which is primitive in a small field.
fn generator(k: &Tower, count: u64, random: &mut Random, control: &Control) -> Result<Number> {
    let order = k.characteristic().saturating_pow(k.degree() as u32) - 1;
    let primes = if order < TABLE { factor_integer(&order.into(), control)?.0 } else { Vec::new() };
    let suffices = |g: &Number| {
        let powers = std::iter::successors(Some(g.clone()), |power| Some(k.mul(power, g)));
        let mut early = powers.take(if order < TABLE { 0 } else { count as usize });
        !k.is_zero(g) && primes.iter().all(|p| k.pow(g, order / p) != k.one()) && early.all(|power| power != k.one())
    };
    let base = if k.extension().is_some() { k.generator() } else { k.integer(2) };
    let short = (0..8).map(|i| k.add(&base, &k.integer(i)));
    let mut candidates = short.chain(std::iter::repeat_with(|| random.element(k)));
    Ok(candidates.find(suffices).unwrap_or(base.clone()))
}
