//! The value of a polynomial in the strict form, expanded about a point.
//!
//! This is the only place that gives text a meaning, so a curve is computed from exactly the text
//! that is echoed and certified. A product of numbers and powers of variables goes straight into
//! one term. All other arithmetic is paid for in advance from a budget of steps.

use dashu::integer::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::limits;
use super::source::{Fault, Outcome, Rewrite};
use crate::Error;
use crate::algebra::{Field, Monomial, Number, Poly, Tower};

type Term = (Monomial, Number);

/// Evaluates texts in one ring, from one budget.
pub struct Evaluator<'a> {
    k: &'a Tower,
    variables: Vec<&'a str>,
    point: &'a [Number],
    /// What is left of the budget.
    pub steps: u64,
    text: &'a str,
    offset: usize,
    depth: usize,
}

/// A factor without its sign and its exponent.
enum Atom {
    Constant(Number),
    Variable(usize),
    /// Already expanded about the point.
    Sum(Poly<Tower>),
}

impl<'a> Evaluator<'a> {
    /// An empty `point` is the origin.
    pub fn new(k: &'a Tower, variables: &'a [impl AsRef<str>], point: &'a [Number]) -> Self {
        let variables = variables.iter().map(AsRef::as_ref).collect();
        Self { k, variables, point, steps: limits::STEPS, text: "", offset: 0, depth: 0 }
    }

    /// The polynomial f(x + point), for the text of f.
    pub fn polynomial(&mut self, text: &'a str) -> Outcome<Poly<Tower>> {
        (self.text, self.offset) = (text, 0);
        let sum = self.sum()?;
        if self.peek().is_some() { Err(self.malformed()) } else { Ok(sum) }
    }

    /// The same, with a fault placed in the text that was rewritten.
    pub fn rewritten(&mut self, strict: &'a Rewrite) -> Outcome<Poly<Tower>> {
        self.polynomial(&strict.text).map_err(|fault| strict.trace(fault))
    }

    /// The values of rewritten texts in which no variable occurs.
    pub fn constants(k: &'a Tower, texts: &'a [Rewrite]) -> Outcome<Vec<Number>> {
        let mut evaluator = Self::new(k, &[""; 0], &[]);
        texts.iter().map(|c| evaluator.constant(&c.text).map_err(|fault| c.trace(fault))).collect()
    }

    /// The value of a text in which no variable occurs.
    pub fn constant(&mut self, text: &'a str) -> Outcome<Number> {
        let term = self.polynomial(text)?.into_terms().pop();
        Ok(term.map_or_else(|| self.k.zero(), |(_, c)| c))
    }

    fn malformed(&self) -> Fault {
        Fault::new(self.offset, "this is not a polynomial in the strict form")
    }

    fn exceeded(&self, limit: impl std::fmt::Display, what: &str) -> Fault {
        Fault::limit(self.offset.saturating_sub(1), limit, what)
    }

    fn spend(&mut self, steps: u64) -> Outcome<()> {
        let left = self.steps.checked_sub(steps);
        self.steps = left.ok_or_else(|| self.exceeded(limits::STEPS, "steps of expansion"))?;
        Ok(())
    }

    fn peek(&mut self) -> Option<u8> {
        while self.text.as_bytes().get(self.offset) == Some(&b' ') {
            self.offset += 1;
        }
        self.text.as_bytes().get(self.offset).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.offset += usize::from(found);
        found
    }

    fn take_while(&mut self, test: impl Fn(&u8) -> bool) -> &'a str {
        let rest = &self.text[self.offset..];
        let length = rest.bytes().take_while(test).count();
        self.offset += length;
        &rest[..length]
    }

    fn sum(&mut self) -> Outcome<Poly<Tower>> {
        // Plain terms are moved to the point together, which is far cheaper than one by one.
        let (mut plain, mut moved) = (Vec::new(), Vec::new());
        loop {
            match self.term()? {
                (term, None) => plain.push(term),
                (term, Some(product)) => {
                    let term = self.move_to_point(vec![term])?;
                    let term = self.collect(term)?;
                    moved.extend(self.multiply(&term, &product)?.into_terms());
                }
            }
            self.check_terms(plain.len().max(moved.len()))?;
            if !matches!(self.peek(), Some(b'+' | b'-')) {
                break;
            }
        }
        let mut terms = self.move_to_point(plain)?;
        terms.append(&mut moved);
        self.collect(terms)
    }

    /// A product: its numbers and variables as one term, and the product of its sums, if any.
    fn term(&mut self) -> Outcome<(Term, Option<Poly<Tower>>)> {
        let k = self.k;
        let mut exponents = [0u32; limits::VARIABLES];
        let (mut coefficient, mut sums) = (None, None);
        let (mut negative, mut dividing) = (false, false);
        loop {
            while let Some(sign @ (b'+' | b'-')) = self.peek() {
                negative ^= sign == b'-';
                self.offset += 1;
            }
            let start = self.offset;
            let (atom, exponent) = (self.atom()?, self.exponent()?);
            match atom {
                Atom::Constant(mut c) => {
                    if exponent != 1 {
                        c = self.constant_power(&c, exponent)?;
                    }
                    if dividing {
                        c = self.invert(&c, start)?;
                    }
                    coefficient = Some(match coefficient {
                        Some(d) => self.times(&c, &d)?,
                        None => c,
                    });
                }
                _ if exponent == 0 => {}
                _ if dividing => {
                    let error = Error::input("a polynomial can be divided only by a constant");
                    return Err(Fault::at(start, error));
                }
                Atom::Variable(i) => {
                    exponents[i] = self.check_exponent(exponents[i].saturating_add(exponent))?;
                }
                Atom::Sum(sum) => {
                    let power = self.power(sum, exponent)?;
                    sums = Some(match sums {
                        Some(product) => self.multiply(&product, &power)?,
                        None => power,
                    });
                }
            }
            dividing = self.eat(b'/');
            if !dividing && !self.eat(b'*') {
                break;
            }
        }
        let c = coefficient.unwrap_or_else(|| k.one());
        let monomial = Monomial::new(exponents[..self.variables.len()].iter().copied());
        Ok(((monomial, if negative { k.neg(&c) } else { c }), sums))
    }

    fn atom(&mut self) -> Outcome<Atom> {
        match self.peek() {
            Some(b'0'..=b'9') => {
                let digits = self.take_while(u8::is_ascii_digit);
                let n = match digits.parse::<u64>() {
                    Ok(n) => IBig::from(n),
                    Err(_) if digits.len() > limits::DIGITS => {
                        return Err(self.exceeded(limits::DIGITS, "digits in a number"));
                    }
                    Err(_) => digits.parse::<UBig>().map_err(|_| self.malformed())?.into(),
                };
                Ok(Atom::Constant(self.k.big_integer(n)))
            }
            Some(b'(') if self.depth == limits::NESTING => {
                Err(self.exceeded(limits::NESTING, "levels of nesting"))
            }
            Some(b'(') => {
                (self.offset, self.depth) = (self.offset + 1, self.depth + 1);
                let sum = self.sum()?;
                self.depth -= 1;
                if !self.eat(b')') {
                    return Err(self.malformed());
                }
                Ok(match sum.terms() {
                    [] => Atom::Constant(self.k.zero()),
                    [(monomial, c)] if monomial.is_one() => Atom::Constant(c.clone()),
                    _ => Atom::Sum(sum),
                })
            }
            _ => {
                let name = self.take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
                match self.variables.iter().position(|&variable| variable == name) {
                    Some(i) => Ok(Atom::Variable(i)),
                    None => {
                        generator(self.k, name).map(Atom::Constant).ok_or_else(|| self.malformed())
                    }
                }
            }
        }
    }

    fn exponent(&mut self) -> Outcome<u32> {
        if !self.eat(b'^') {
            return Ok(1);
        }
        if !self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            return Err(self.malformed());
        }
        let exponent = self.take_while(u8::is_ascii_digit).parse().unwrap_or(u32::MAX);
        self.check_exponent(exponent)
    }

    fn check_exponent(&self, exponent: u32) -> Outcome<u32> {
        if exponent > limits::EXPONENT {
            return Err(self.exceeded(limits::EXPONENT, "on exponents"));
        }
        Ok(exponent)
    }

    fn check_terms(&self, count: usize) -> Outcome<()> {
        if count > limits::TERMS {
            return Err(self.exceeded(limits::TERMS, "terms in an expansion"));
        }
        Ok(())
    }

    fn times(&mut self, a: &Number, b: &Number) -> Outcome<Number> {
        self.spend(Size::of([a]).product_cost(&Size::of([b])))?;
        Ok(self.k.mul(a, b))
    }

    fn invert(&mut self, c: &Number, offset: usize) -> Outcome<Number> {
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

    fn constant_power(&mut self, c: &Number, exponent: u32) -> Outcome<Number> {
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
    fn power(&mut self, base: Poly<Tower>, exponent: u32) -> Outcome<Poly<Tower>> {
        let mut power = None;
        for bit in (0..exponent.ilog2()).rev() {
            let half = power.as_ref().unwrap_or(&base);
            let square = self.multiply(half, half)?;
            let odd = exponent >> bit & 1 == 1;
            power = Some(if odd { self.multiply(&square, &base)? } else { square });
        }
        Ok(power.unwrap_or(base))
    }

    fn multiply(&mut self, a: &Poly<Tower>, b: &Poly<Tower>) -> Outcome<Poly<Tower>> {
        let k = self.k;
        let [left, right] = [a, b].map(|f| Size::of(f.terms().iter().map(|term| &term.1)));
        self.spend(left.product_cost(&right).saturating_mul(self.monomial_cost()))?;
        for i in 0..self.variables.len() {
            self.check_exponent(a.degree_in(i).saturating_add(b.degree_in(i)))?;
        }
        if a.terms().len() == 1 || b.terms().len() == 1 {
            return Ok(a.mul(k, b));
        }
        let mut sums = FxHashMap::default();
        for (m, c) in a.terms() {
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
    fn collect(&mut self, mut terms: Vec<Term>) -> Outcome<Poly<Tower>> {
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

    /// Replaces each variable x by x + c, for its coordinate c, by Horner's scheme.
    fn move_to_point(&mut self, mut terms: Vec<Term>) -> Outcome<Vec<Term>> {
        let k = self.k;
        for (i, c) in self.point.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            let moved = Poly::variable(k, i).add(k, &Poly::constant(k, c.clone()));
            terms.sort_by_key(|term| term.0.exponent(i));
            let mut sum = Vec::new();
            while let Some(exponent) = terms.last().map(|term| term.0.exponent(i)) {
                let row = terms.partition_point(|term| term.0.exponent(i) < exponent);
                sum.extend(terms.drain(row..).map(|(m, c)| (m.with_exponent(i, 0), c)));
                let gap = exponent - terms.last().map_or(0, |term| term.0.exponent(i));
                if gap > 0 {
                    let (power, above) = (self.power(moved.clone(), gap)?, self.collect(sum)?);
                    sum = self.multiply(&power, &above)?.into_terms();
                }
            }
            terms = sum;
        }
        Ok(terms)
    }
}

/// The generator called `name` of one of the extensions in `k`.
fn generator(k: &Tower, name: &str) -> Option<Number> {
    let top = k.extension()?;
    if top.name == name {
        return Some(k.generator());
    }
    generator(&top.base, name).map(|a| k.embed(&top.base, &a))
}

/// What a list of coefficients weighs in a product.
#[derive(Default)]
struct Size {
    /// Elements of the prime field.
    count: u64,
    words: u64,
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
                let words =
                    q.numerator().as_sign_words().1.len() + q.denominator().as_words().len();
                self.count += 1;
                self.words += words.saturating_sub(1) as u64;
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
