//! Arithmetic that is paid for in advance from a budget of steps.

use dashu::base::BitTest;
use rustc_hash::FxHashMap;

use super::{Evaluator, Term};
use crate::Error;
use crate::algebra::{Field, Monomial, Number, Poly, Tower};
use crate::input::source::{Fault, Outcome};

/// Up to this degree, a polynomial is moved to a point as a dense one.
const DENSE_DEGREE: u32 = 2000;

impl Evaluator<'_> {
    pub(super) fn times(&mut self, a: &Number, b: &Number) -> Outcome<Number> {
        self.spend(Size::of([a]).product_cost(&Size::of([b])))?;
        Ok(self.k.mul(a, b))
    }

    pub(super) fn invert(&mut self, c: &Number, offset: usize) -> Outcome<Number> {
        let k = self.k;
        if k.is_zero(c) {
            let divisor = self.text[offset..self.offset].trim_end();
            let divisor = if divisor.len() <= 40 { divisor } else { "this divisor" };
            let error = Error::input(format!("division by zero: {divisor} is 0 in {}", k.name()));
            return Err(Fault::at(offset, error));
        }
        if c.coordinates().len() > 1 {
            // Euclid's algorithm against the modulus; over Q its numbers grow with the degree.
            let (degree, size) = (k.degree() as u64, Size::of([c]));
            let growth = if k.characteristic() == 0 { degree * size.words } else { 1 };
            self.spend((degree * degree).saturating_mul(1 + growth * growth / 16))?;
        }
        k.inverse(c).map_err(|error| Fault::at(offset, error))
    }

    pub(super) fn constant_power(&mut self, c: &Number, exponent: u32) -> Outcome<Number> {
        let mut power = self.k.one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, c)?;
            }
        }
        Ok(power)
    }

    /// For a positive exponent.
    pub(super) fn power(&mut self, base: Poly<Tower>, exponent: u32) -> Outcome<Poly<Tower>> {
        let mut power = None;
        for bit in (0..exponent.ilog2()).rev() {
            let half = power.as_ref().unwrap_or(&base);
            let square = self.multiply(half, half)?;
            let odd = exponent >> bit & 1 == 1;
            power = Some(if odd { self.multiply(&square, &base)? } else { square });
        }
        Ok(power.unwrap_or(base))
    }

    pub(super) fn multiply(&mut self, a: &Poly<Tower>, b: &Poly<Tower>) -> Outcome<Poly<Tower>> {
        let k = self.k;
        let [left, right] = [a, b].map(|f| Size::of(f.terms().iter().map(|term| &term.1)));
        self.spend(left.product_cost(&right).saturating_mul(self.monomial_cost()))?;
        for i in 0..self.variables.len() + self.divisors.as_ref().map_or(0, Vec::len) {
            self.check_exponent(a.degree_in(i).saturating_add(b.degree_in(i)))?;
        }
        if a.terms().len() == 1 || b.terms().len() == 1 {
            return Ok(a.mul(k, b));
        }
        let mut sums = FxHashMap::default();
        for (m, c) in a.terms() {
            self.poll()?;
            let before = sums.len();
            for (n, d) in b.terms() {
                k.add_product(sums.entry(m.mul(n)).or_insert_with(|| k.zero()), c, d);
            }
            self.check_terms(sums.len())?;
            self.spend(8 * (sums.len() - before) as u64 * self.monomial_cost())?;
        }
        Ok(Poly::new(k, sums))
    }

    fn monomial_cost(&self) -> u64 {
        1 + self.variables.len() as u64 / 11
    }

    /// The sum of terms. Adding fractions can be as dear as multiplying them, so it is paid for.
    pub(super) fn collect(&mut self, mut terms: Vec<Term>) -> Outcome<Poly<Tower>> {
        self.spend(terms.len() as u64)?;
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let mut paid = Ok(());
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same && paid.is_ok() {
                paid = self.spend(Size::of([&next.1]).product_cost(&Size::of([&kept.1])));
                kept.1 = self.k.add(&kept.1, &next.1);
            }
            same
        });
        paid.map(|()| Poly::new(self.k, terms))
    }

    /// Replaces each variable x by x + c, for its coordinate c.
    pub(super) fn move_to_point(&mut self, terms: Vec<Term>) -> Outcome<Vec<Term>> {
        let k = self.k;
        if self.point.iter().all(|c| k.is_zero(c)) {
            return Ok(terms);
        }
        let mut f = self.collect(terms)?;
        for (i, c) in self.point.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            f = match f.degree_in(i) {
                0 => f,
                1..=DENSE_DEGREE => self.shift(&f, i, c)?,
                _ => self.substitute(f, i, c)?,
            };
        }
        Ok(f.into_terms())
    }

    /// Moves one variable by Taylor's shift, which is paid for by the size of its result.
    fn shift(&mut self, f: &Poly<Tower>, variable: usize, c: &Number) -> Outcome<Poly<Tower>> {
        let k = self.k;
        // A row is a polynomial in this variable, times a monomial in the others.
        let mut rows = FxHashMap::<Monomial, (u64, u64)>::default();
        for (monomial, a) in f.terms() {
            let (length, words) = rows.entry(monomial.with_exponent(variable, 0)).or_default();
            *length = (u64::from(monomial.exponent(variable)) + 1).max(*length);
            *words = Size::of([a]).words.max(*words);
        }
        self.check_terms(rows.values().map(|row| row.0 as usize).sum())?;
        // Over Q, each power of x + c is longer than the last by the length of c and one bit.
        let growth = if k.characteristic() == 0 { k.degree() as u64 * (1 + Size::of([c]).bits) } else { 0 };
        let cost = |&(length, words): &(u64, u64)| length * (k.degree() as u64 + (words + length * growth / 64) / 2);
        self.spend(rows.values().map(cost).fold(0, u64::saturating_add))?;
        let mut point = vec![k.zero(); variable];
        point.push(c.clone());
        f.translate(k, &point, &self.control).map_err(|error| Fault::at(self.offset, error))
    }

    /// Moves one variable power by power, since in a small characteristic a high one may have few terms.
    fn substitute(&mut self, f: Poly<Tower>, variable: usize, c: &Number) -> Outcome<Poly<Tower>> {
        let k = self.k;
        let (base, mut terms) = (Poly::variable(k, variable).add(k, &Poly::constant(k, c.clone())), Vec::new());
        for (monomial, a) in f.into_terms() {
            let exponent = monomial.exponent(variable);
            let power = if exponent == 0 { Poly::one(k) } else { self.power(base.clone(), exponent)? };
            let rest = Poly::new(k, [(monomial.with_exponent(variable, 0), a)]);
            terms.extend(self.multiply(&power, &rest)?.into_terms());
            self.check_terms(terms.len())?;
        }
        self.collect(terms)
    }
}

/// What a list of coefficients weighs in a product.
#[derive(Default)]
struct Size {
    /// Elements of the prime field.
    count: u64,
    words: u64,
    /// Of all numerators and denominators, less one for each.
    bits: u64,
    /// Whether products need a gcd or a reduction.
    dear: bool,
}

impl Size {
    fn of<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Self {
        let mut size = Self::default();
        numbers.into_iter().for_each(|number| size.add(number));
        size
    }

    fn add(&mut self, number: &Number) {
        match number {
            Number::Residue(_) => self.count += 1,
            Number::Rational(q) => {
                let words = q.numerator().as_sign_words().1.len() + q.denominator().as_words().len();
                self.count += 1;
                self.words += words.saturating_sub(1) as u64;
                self.bits += (q.numerator().bit_len() + q.denominator().bit_len()).saturating_sub(2) as u64;
                self.dear |= !q.is_int();
            }
            Number::Algebraic(coordinates) => {
                self.dear = true;
                coordinates.iter().for_each(|c| self.add(c));
            }
        }
    }

    /// The steps to multiply each coefficient by each of another list.
    fn product_cost(&self, other: &Self) -> u64 {
        let linear = self.count * other.words + self.words * other.count;
        let steps = self.count * other.count + linear / 4 + self.words * other.words / 64;
        steps.saturating_mul(if self.dear || other.dear { 4 } else { 1 })
    }
}
