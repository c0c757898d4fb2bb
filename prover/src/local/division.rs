//! Division term by term, by the first line that fits.
//!
//! The same monomials come up in division after division. Each is given a number, and the multiple
//! of a line that cancels it is remembered as a list of numbers, so that the inner loop sees no
//! exponents.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::line::{Graded, Grading, Line};
use crate::algebra::Field;
use crate::{Control, Result};

type Terms<F> = Vec<(Graded, <F as Field>::Element)>;

/// The work to add a term whose coefficient is a word, or is not, and to meet a new monomial.
const TERM: u64 = 10;
const LONG_TERM: u64 = 250;
const MONOMIAL: u64 = 300;

/// What is known of one monomial.
struct Entry {
    monomial: Graded,
    rank: u128,
    /// The position of the first divisor that may fit.
    divisor: usize,
    /// Once it is seen to fit, the other monomials of its multiple.
    multiple: Option<Vec<u32>>,
}

/// A sum of multiples of lines below a precision. Between divisions the list of divisors may grow.
pub struct Divider<'a, F: Field> {
    k: &'a F,
    precision: u64,
    /// The work that is not yet reported.
    work: u64,
    /// The work for one term, which depends on the field.
    term_cost: u64,
    numbers: FxHashMap<u64, u32>,
    entries: Vec<Entry>,
    /// For each monomial, its coefficient and whether it is in the queue.
    sums: Vec<(F::Element, bool)>,
    /// Roughly by the order of monomials. The remainder does not depend on that.
    queue: BinaryHeap<Reverse<(u64, u128, u32)>>,
}

impl<'a, F: Field> Divider<'a, F> {
    pub fn new(k: &'a F, precision: u64) -> Self {
        Self {
            k,
            precision,
            work: 0,
            term_cost: if k.degree() > 1 || k.characteristic() == 0 { LONG_TERM } else { TERM },
            numbers: FxHashMap::default(),
            entries: Vec::new(),
            sums: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    fn number(&mut self, hash: u64, monomial: impl FnOnce() -> Graded) -> u32 {
        *self.numbers.entry(hash).or_insert_with(|| {
            let monomial = monomial();
            self.work += MONOMIAL;
            self.entries.push(Entry { rank: monomial.rank(), monomial, divisor: 0, multiple: None });
            self.sums.push((self.k.zero(), false));
            self.entries.len() as u32 - 1
        })
    }

    /// The monomials after the first of the multiple of a line that starts with this monomial.
    fn multiple(&mut self, line: &Line<F>, monomial: &Graded) -> Vec<u32> {
        let multiplier = monomial.div(line.lead());
        let room = self.precision.saturating_sub(multiplier.weight);
        let tail = &line.0[1..];
        let tail = tail[..tail.partition_point(|(m, _)| m.weight < room)].iter();
        tail.map(|(m, _)| self.number(m.hash.wrapping_add(multiplier.hash), || m.mul(&multiplier))).collect()
    }

    #[inline]
    fn add_multiple(&mut self, numbers: &[u32], terms: &[(Graded, F::Element)], c: &F::Element) {
        self.work += numbers.len() as u64 * self.term_cost;
        for (&number, (_, d)) in numbers.iter().zip(terms) {
            let (sum, queued) = &mut self.sums[number as usize];
            self.k.add_product(sum, c, d);
            if !std::mem::replace(queued, true) {
                let entry = &self.entries[number as usize];
                self.queue.push(Reverse((entry.monomial.weight, entry.rank, number)));
            }
        }
    }

    /// Adds terms that are in ascending order.
    pub fn add(&mut self, terms: &[(Graded, F::Element)]) {
        let known = &terms[..terms.partition_point(|(m, _)| m.weight < self.precision)];
        let numbers: Vec<_> = known.iter().map(|(m, _)| self.number(m.hash, || m.clone())).collect();
        self.add_multiple(&numbers, terms, &self.k.one());
    }

    /// Adds the S-polynomial of two lines, and returns the weight at which their leading terms meet.
    pub(super) fn add_pair(&mut self, grading: &Grading, a: &Line<F>, b: &Line<F>) -> u64 {
        let lcm = grading.graded(a.lead().monomial.lcm(&b.lead().monomial));
        self.add_tail(a, &lcm, &self.k.one());
        self.add_tail(b, &lcm, &self.k.integer(-1));
        lcm.weight
    }

    /// Adds the multiple of a line whose leading term would be `c·monomial`, without that term.
    fn add_tail(&mut self, line: &Line<F>, monomial: &Graded, c: &F::Element) {
        let numbers = self.multiple(line, monomial);
        self.add_multiple(&numbers, &line.0[1..], c);
    }

    /// Takes the remainder of the sum, and for each divisor the least weight at which it was used.
    pub fn divide(&mut self, divisors: &[&Line<F>], control: &Control) -> Result<(Terms<F>, Vec<Option<u64>>)> {
        let (k, mut kept, mut uses, mut steps) = (self.k, Vec::new(), vec![None; divisors.len()], 0u32);
        while let Some(Reverse((weight, _, number))) = self.queue.pop() {
            let (entry, (sum, queued)) = (&mut self.entries[number as usize], &mut self.sums[number as usize]);
            if k.is_zero(sum) {
                *queued = false;
                continue;
            }
            if entry.multiple.is_none() {
                let misses = |line: &&&Line<F>| !line.lead().monomial.divides(&entry.monomial.monomial);
                entry.divisor += divisors[entry.divisor..].iter().take_while(misses).count();
            }
            let Some(line) = divisors.get(entry.divisor) else {
                kept.push(number as usize);
                continue;
            };
            uses[entry.divisor].get_or_insert(weight);
            let c = k.neg(sum);
            (*sum, *queued) = (k.zero(), false);
            let multiple = entry.multiple.take().ok_or_else(|| entry.monomial.clone());
            let multiple = multiple.unwrap_or_else(|monomial| self.multiple(line, &monomial));
            self.add_multiple(&multiple, &line.0[1..], &c);
            self.entries[number as usize].multiple = Some(multiple);
            steps = steps.wrapping_add(1);
            if steps % 256 == 0 {
                control.spend(std::mem::take(&mut self.work));
                control.check()?;
            }
        }
        control.spend(std::mem::take(&mut self.work));
        let term =
            |i: usize| (self.entries[i].monomial.clone(), std::mem::replace(&mut self.sums[i], (k.zero(), false)).0);
        let mut rest: Terms<F> = kept.into_iter().map(term).filter(|(_, c)| !k.is_zero(c)).collect();
        rest.sort_by(|a, b| a.0.cmp(&b.0));
        Ok((rest, uses))
    }
}

/// The remainder below `precision` of terms in ascending order.
pub fn remainder<F: Field>(
    k: &F,
    terms: &[(Graded, F::Element)],
    divisors: &[&Line<F>],
    precision: u64,
    control: &Control,
) -> Result<Terms<F>> {
    let mut divider = Divider::new(k, precision);
    divider.add(terms);
    Ok(divider.divide(divisors, control)?.0)
}
