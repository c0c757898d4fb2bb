//! Standard bases of ideals of power series, modulo all terms from some degree on.
//!
//! The leading term has the least weight, and among those the lexicographically least monomial.
//! Only finitely many monomials are kept, so division ends, and Buchberger's algorithm applies.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Field, Monomial, Number, Poly, Tower};
use crate::{Control, Result};

/// Terms by weight and monomial, so the leading one comes first.
type Terms = BTreeMap<(u64, Monomial), Number>;

/// A monic member of the ideal.
struct Element {
    lead: Monomial,
    tail: Vec<(Monomial, Number)>,
    /// Whether it is the remainder of a generator, not of an S-polynomial.
    is_generator: bool,
}

/// Members of an ideal, on their way to a standard basis.
pub(super) struct StandardBasis<'a> {
    k: Tower,
    weights: Vec<u64>,
    keep: Box<dyn Fn(&Monomial) -> bool + 'a>,
    elements: Vec<Element>,
    /// The generators that are still to be divided.
    generators: Vec<Terms>,
    /// The least common multiple, with its weight, of each pair that is still to be divided.
    pairs: BTreeSet<((u64, Monomial), usize, usize)>,
}

impl<'a> StandardBasis<'a> {
    /// The monomials that fail `keep` count as zero. They must form an ideal of finite colength.
    pub fn new(
        k: &Tower,
        ideal: &[Poly<Tower>],
        weights: &[u64],
        keep: impl Fn(&Monomial) -> bool + 'a,
    ) -> Self {
        let (k, weights, keep) = (k.clone(), weights.to_vec(), Box::new(keep));
        let mut basis =
            Self { k, weights, keep, elements: vec![], generators: vec![], pairs: BTreeSet::new() };
        basis.generators =
            ideal.iter().map(|f| basis.terms(f.terms())).filter(|f| !f.is_empty()).collect();
        basis.generators.sort_by(|f, g| g.keys().next().cmp(&f.keys().next()));
        basis
    }

    /// Finds one more leading monomial; false if the basis is complete.
    pub fn advance(&mut self, control: &Control) -> Result<bool> {
        while let Some((dividend, is_generator)) = self.next_dividend() {
            let mut terms = self.divide(dividend, control)?.into_iter();
            let Some((lead, c)) = terms.next() else { continue };
            let inverse = self.k.inverse(&c)?;
            let tail = terms.map(|(m, c)| (m, self.k.mul(&c, &inverse))).collect();
            for (i, other) in self.elements.iter().enumerate() {
                let lcm = lead.lcm(&other.lead);
                if !lead.is_coprime_to(&other.lead) && (self.keep)(&lcm) {
                    self.pairs.insert(((lcm.weight(&self.weights), lcm), i, self.elements.len()));
                }
            }
            self.elements.push(Element { lead, tail, is_generator });
            return Ok(true);
        }
        Ok(false)
    }

    pub fn leading_monomials(&self) -> Vec<Monomial> {
        self.elements.iter().map(|element| element.lead.clone()).collect()
    }

    /// The initial forms of the generators' remainders that are not zero.
    pub fn generator_forms(&self) -> Vec<Poly<Tower>> {
        let form = |f: &Element| {
            let terms = f.tail.iter().cloned().chain([(f.lead.clone(), self.k.one())]);
            Poly::new(&self.k, terms).initial_form(&self.weights)
        };
        self.elements.iter().filter(|f| f.is_generator).map(form).collect()
    }

    /// Divides each tail by the whole basis, which makes later divisions short.
    pub fn reduce_tails(&mut self, control: &Control) -> Result<()> {
        for i in 0..self.elements.len() {
            self.elements[i].tail = self.divide(self.terms(&self.elements[i].tail), control)?;
        }
        Ok(())
    }

    /// The remainder of `f`, in which no leading monomial divides a term.
    pub fn normal_form(&self, f: &Poly<Tower>, control: &Control) -> Result<Poly<Tower>> {
        Ok(Poly::new(&self.k, self.divide(self.terms(f.terms()), control)?))
    }

    /// The generator or the S-polynomial that starts at the least weight, and whether it is the former.
    fn next_dividend(&mut self) -> Option<(Terms, bool)> {
        loop {
            let generator = self.generators.last().and_then(|f| f.keys().next());
            if self.pairs.first().is_none_or(|pair| generator.is_some_and(|lead| *lead <= pair.0)) {
                return Some((self.generators.pop()?, true));
            }
            let ((_, lcm), i, j) = self.pairs.pop_first()?;
            let (f, g) = (&self.elements[i], &self.elements[j]);
            let links = |h: &Element| {
                h.lead.divides(&lcm) && h.lead.lcm(&f.lead) != lcm && h.lead.lcm(&g.lead) != lcm
            };
            if !self.elements.iter().any(links) {
                let mut difference = Terms::new();
                self.add_multiple(&mut difference, &f.tail, &lcm.div(&f.lead), &self.k.one());
                self.add_multiple(&mut difference, &g.tail, &lcm.div(&g.lead), &self.k.integer(-1));
                return Some((difference, false));
            }
        }
    }

    fn terms(&self, terms: &[(Monomial, Number)]) -> Terms {
        let kept = terms.iter().filter(|(m, _)| (self.keep)(m));
        kept.map(|(m, c)| ((m.weight(&self.weights), m.clone()), c.clone())).collect()
    }

    fn add_multiple(
        &self,
        sum: &mut Terms,
        terms: &[(Monomial, Number)],
        shift: &Monomial,
        factor: &Number,
    ) {
        for (m, c) in terms {
            let m = m.mul(shift);
            if (self.keep)(&m) {
                let entry =
                    sum.entry((m.weight(&self.weights), m)).or_insert_with(|| self.k.zero());
                self.k.add_product(entry, factor, c);
            }
        }
    }

    /// The remainder, from its leading term on.
    fn divide(&self, mut rest: Terms, control: &Control) -> Result<Vec<(Monomial, Number)>> {
        let mut remainder = Vec::new();
        while let Some(((_, m), c)) = rest.pop_first() {
            if self.k.is_zero(&c) {
                continue;
            }
            control.check()?;
            let divisors = self.elements.iter().filter(|f| f.lead.divides(&m));
            match divisors.min_by_key(|f| f.tail.len()) {
                Some(f) => self.add_multiple(&mut rest, &f.tail, &m.div(&f.lead), &self.k.neg(&c)),
                None => remainder.push((m, c)),
            }
        }
        Ok(remainder)
    }
}
