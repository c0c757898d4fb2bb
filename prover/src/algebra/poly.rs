//! Sparse polynomials in any number of variables.

use rustc_hash::FxHashMap;

use super::{Field, Monomial, Tower, Univariate};
use crate::{Control, Result};

/// Terms in ascending lexicographic order, with distinct monomials and no zero coefficient.
#[derive(Clone, Debug, PartialEq)]
pub struct Poly<F: Field>(Vec<(Monomial, F::Element)>);

impl<F: Field> Poly<F> {
    /// The sum of terms given in any order.
    pub fn new(k: &F, terms: impl IntoIterator<Item = (Monomial, F::Element)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = k.add(&kept.1, &next.1);
            }
            same
        });
        terms.retain(|(_, c)| !k.is_zero(c));
        Self(terms)
    }

    pub fn zero() -> Self {
        Self(Vec::new())
    }

    pub fn constant(k: &F, c: F::Element) -> Self {
        Self::new(k, [(Monomial::one(), c)])
    }

    pub fn monomial(k: &F, monomial: Monomial) -> Self {
        Self(vec![(monomial, k.one())])
    }

    pub fn one(k: &F) -> Self {
        Self::monomial(k, Monomial::one())
    }

    pub fn variable(k: &F, variable: usize) -> Self {
        Self::monomial(k, Monomial::power(variable, 1))
    }

    pub fn from_univariate(k: &F, polynomial: &Univariate<F>, variable: usize) -> Self {
        let terms = polynomial.coefficients().iter().zip(0..);
        Self::new(k, terms.map(|(c, e)| (Monomial::power(variable, e), c.clone())))
    }

    /// The dense form of a polynomial in which no other variable occurs.
    pub fn to_univariate(&self, k: &F, variable: usize) -> Univariate<F> {
        let mut coefficients = vec![k.zero(); self.degree_in(variable) as usize + 1];
        for (monomial, c) in &self.0 {
            coefficients[monomial.exponent(variable) as usize] = c.clone();
        }
        Univariate::new(k, coefficients)
    }

    pub fn terms(&self) -> &[(Monomial, F::Element)] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<(Monomial, F::Element)> {
        self.0
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.0.iter().map(|(monomial, _)| monomial)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// `None` if the monomial does not occur.
    pub fn coefficient(&self, monomial: &Monomial) -> Option<&F::Element> {
        self.0.binary_search_by(|term| term.0.cmp(monomial)).ok().map(|i| &self.0[i].1)
    }

    pub fn vanishes_at_origin(&self) -> bool {
        self.0.first().is_none_or(|(monomial, _)| !monomial.is_one())
    }

    /// The total degree; 0 for zero.
    pub fn degree(&self) -> u64 {
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|monomial| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The least weight of a term; `None` for zero.
    pub fn order(&self, weights: &[u64]) -> Option<u64> {
        self.monomials().map(|monomial| monomial.weight(weights)).min()
    }

    /// The terms whose monomials pass a test.
    pub fn filter(&self, mut keep: impl FnMut(&Monomial) -> bool) -> Self {
        Self(self.0.iter().filter(|(monomial, _)| keep(monomial)).cloned().collect())
    }

    /// The terms of least weight.
    pub fn initial_form(&self, weights: &[u64]) -> Self {
        let order = self.order(weights);
        self.filter(|monomial| Some(monomial.weight(weights)) == order)
    }

    pub fn map_monomials(&self, k: &F, mut map: impl FnMut(&Monomial) -> Monomial) -> Self {
        Self::new(k, self.0.iter().map(|(monomial, c)| (map(monomial), c.clone())))
    }

    /// The image in another field; `None` if a coefficient has none.
    pub fn map_coefficients<G: Field>(
        &self,
        target: &G,
        mut map: impl FnMut(&F::Element) -> Option<G::Element>,
    ) -> Option<Poly<G>> {
        let mut terms = Vec::with_capacity(self.0.len());
        for (monomial, c) in &self.0 {
            let image = map(c)?;
            if !target.is_zero(&image) {
                terms.push((monomial.clone(), image));
            }
        }
        Some(Poly(terms))
    }

    pub fn add(&self, k: &F, other: &Self) -> Self {
        Self::new(k, self.0.iter().chain(&other.0).cloned())
    }

    pub fn neg(&self, k: &F) -> Self {
        Self(self.0.iter().map(|(monomial, c)| (monomial.clone(), k.neg(c))).collect())
    }

    pub fn sub(&self, k: &F, other: &Self) -> Self {
        Self::new(k, self.0.iter().cloned().chain(other.neg(k).0))
    }

    pub fn mul_term(&self, k: &F, monomial: &Monomial, c: &F::Element) -> Self {
        let terms = self.0.iter().map(|(m, d)| (m.mul(monomial), k.mul(d, c)));
        Self(terms.filter(|(_, c)| !k.is_zero(c)).collect())
    }

    pub fn scale(&self, k: &F, c: &F::Element) -> Self {
        self.mul_term(k, &Monomial::one(), c)
    }

    pub fn mul(&self, k: &F, other: &Self) -> Self {
        match (&self.0[..], &other.0[..]) {
            ([(monomial, c)], _) => return other.mul_term(k, monomial, c),
            (_, [(monomial, c)]) => return self.mul_term(k, monomial, c),
            _ => {}
        }
        if let Some(product) = self.dense_product(k, other) {
            return product;
        }
        let mut sums = FxHashMap::default();
        for (a, c) in &self.0 {
            for (b, d) in &other.0 {
                k.add_product(sums.entry(a.mul(b)).or_insert_with(|| k.zero()), c, d);
            }
        }
        Self::new(k, sums)
    }

    /// Kronecker's substitution, if the product has far fewer possible monomials than pairs of terms.
    fn dense_product(&self, k: &F, other: &Self) -> Option<Self> {
        let pairs = self.0.len() * other.0.len();
        if self.0.len().min(other.0.len()) < 16 {
            return None;
        }
        let variables = self.monomials().chain(other.monomials()).flat_map(Monomial::factors).map(|(v, _)| v).max()?;
        let (mut places, mut volume) = (Vec::new(), 1usize);
        for v in (0..=variables).rev() {
            let base = self.degree_in(v) as usize + other.degree_in(v) as usize + 1;
            places.push((v, volume, base));
            volume = volume.checked_mul(base).filter(|&volume| volume <= pairs / 4)?;
        }
        let dense = |f: &Self| {
            let mut coefficients = Vec::new();
            for (m, c) in &f.0 {
                let position = places.iter().map(|&(v, stride, _)| m.exponent(v) as usize * stride).sum();
                coefficients.resize(position, k.zero());
                coefficients.push(c.clone());
            }
            Univariate::new(k, coefficients)
        };
        let monomial = |i: usize| {
            let digit = |m: Monomial, &(v, stride, base): &(usize, usize, usize)| {
                m.with_exponent(v, (i / stride % base) as u32)
            };
            places.iter().fold(Monomial::one(), digit)
        };
        let product = dense(self).mul(k, &dense(other)).into_coefficients().into_iter().enumerate();
        Some(Self(product.filter(|(_, c)| !k.is_zero(c)).map(|(i, c)| (monomial(i), c)).collect()))
    }

    pub fn pow(&self, k: &F, exponent: u32) -> Self {
        let mut power = Self::one(k);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(k, &power);
            if exponent >> bit & 1 == 1 {
                power = power.mul(k, self);
            }
        }
        power
    }

    pub fn derivative(&self, k: &F, variable: usize) -> Self {
        let term = |(monomial, c): &(Monomial, F::Element)| {
            let exponent = monomial.exponent(variable);
            let lowered = monomial.with_exponent(variable, exponent.checked_sub(1)?);
            Some((lowered, k.mul(c, &k.integer(exponent.into()))))
        };
        Self::new(k, self.0.iter().filter_map(term))
    }

    /// f(x + point), by Taylor's shift in one variable after another.
    pub fn translate(&self, k: &F, point: &[F::Element], control: &Control) -> Result<Self> {
        let mut terms = self.0.clone();
        for (variable, c) in point.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            let mut rows = FxHashMap::<Monomial, Vec<_>>::default();
            for (monomial, d) in terms.drain(..) {
                let row = rows.entry(monomial.with_exponent(variable, 0)).or_default();
                let exponent = monomial.exponent(variable) as usize;
                row.resize(row.len().max(exponent + 1), k.zero());
                row[exponent] = d;
            }
            for (monomial, row) in rows {
                control.check()?;
                let row = Univariate::new(k, row).taylor_shift(k, c, control)?.into_coefficients();
                let row = row.into_iter().zip(0..).filter(|(d, _)| !k.is_zero(d));
                terms.extend(row.map(|(d, exponent)| (monomial.with_exponent(variable, exponent), d)));
            }
        }
        Ok(Self::new(k, terms))
    }

    /// Replaces one variable by a polynomial, by Horner's scheme.
    pub fn substitute(&self, k: &F, variable: usize, value: &Self) -> Self {
        let mut rows = std::collections::BTreeMap::<u32, Vec<_>>::from([(0, Vec::new())]);
        for (monomial, c) in &self.0 {
            let row = rows.entry(monomial.exponent(variable)).or_default();
            row.push((monomial.with_exponent(variable, 0), c.clone()));
        }
        let (mut sum, mut above) = (Self::zero(), self.degree_in(variable));
        for (exponent, row) in rows.into_iter().rev() {
            let shifted = sum.mul(k, &value.pow(k, above - exponent));
            (sum, above) = (Self::new(k, shifted.0.into_iter().chain(row)), exponent);
        }
        sum
    }
}

impl Poly<Tower> {
    /// The same polynomial over an extension of its field `k`.
    pub fn embed(&self, k: &Tower, larger: &Tower) -> Self {
        Self(self.0.iter().map(|(monomial, c)| (monomial.clone(), larger.embed(k, c))).collect())
    }

    /// The strict form, from the lexicographically greatest term down.
    pub fn to_text(&self, k: &Tower, names: &[impl AsRef<str>]) -> String {
        terms_to_text(k, self.0.iter().rev(), names)
    }

    /// The strict form by ascending weight; among equals, later variables come first.
    pub fn to_text_by_weight(&self, k: &Tower, names: &[impl AsRef<str>], weights: &[u64]) -> String {
        let mut terms: Vec<_> = self.0.iter().collect();
        terms.sort_by_key(|(monomial, _)| monomial.weight(weights));
        terms_to_text(k, terms.into_iter(), names)
    }
}

fn terms_to_text<'a>(
    k: &Tower,
    terms: impl Iterator<Item = &'a (Monomial, super::Number)>,
    names: &[impl AsRef<str>],
) -> String {
    let mut text = String::new();
    for (monomial, c) in terms {
        let c = k.to_text(c);
        let c = if c.contains(' ') { format!("({c})") } else { c };
        let (negative, c) = c.strip_prefix('-').map_or((false, &c[..]), |rest| (true, rest));
        text += match (text.is_empty(), negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match c {
            _ if monomial.is_one() => c.to_string(),
            "1" => monomial.to_text(names),
            _ => format!("{c}*{}", monomial.to_text(names)),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}
