//! The value of a polynomial in the strict form, expanded about a point.
//!
//! This is the only place that gives text a meaning, so a curve is computed from exactly the text
//! that is echoed and certified. A product of numbers and powers of variables goes straight into
//! one term. All other arithmetic is paid for in advance from a budget of steps.

mod arithmetic;

use dashu::integer::{IBig, UBig};
use smallvec::SmallVec;

use super::limits;
use super::source::{Fault, Outcome, Rewrite};
use crate::algebra::{Field, Monomial, Number, Poly, Tower};
use crate::{Control, Error};

type Term = (Monomial, Number);

/// Evaluates texts in one ring, from one budget.
pub struct Evaluator<'a> {
    k: &'a Tower,
    variables: Vec<&'a str>,
    point: &'a [Number],
    /// What is left of the budget.
    pub steps: u64,
    pub control: Control,
    /// If division by polynomials is allowed, the divisors so far. The inverse of each is one more
    /// variable.
    pub divisors: Option<Vec<Poly<Tower>>>,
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
        let (steps, control) = (limits::STEPS, Control::new());
        Self { k, variables, point, steps, control, divisors: None, text: "", offset: 0, depth: 0 }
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
        let left = left.ok_or_else(|| self.exceeded(limits::STEPS, "steps of expansion"))?;
        if std::mem::replace(&mut self.steps, left) >> 12 != left >> 12 {
            self.poll()?;
        }
        Ok(())
    }

    fn poll(&self) -> Outcome<()> {
        self.control.check().map_err(|error| Fault::at(self.offset, error))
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
        let mut exponents = SmallVec::<[u32; limits::VARIABLES]>::from_elem(0, self.variables.len());
        let (mut coefficient, mut sums) = (None, None);
        let (mut negative, mut dividing) = (false, false);
        loop {
            while let Some(sign @ (b'+' | b'-')) = self.peek() {
                negative ^= sign == b'-';
                self.offset += 1;
            }
            let start = self.offset;
            let (mut atom, exponent) = (self.atom()?, self.exponent()?);
            if let (true, Some(divisors)) = (dividing && !matches!(atom, Atom::Constant(_)), &mut self.divisors) {
                let inverse = Poly::variable(k, self.variables.len() + divisors.len());
                divisors.push(match std::mem::replace(&mut atom, Atom::Sum(inverse)) {
                    Atom::Sum(sum) => sum,
                    Atom::Variable(i) => Poly::variable(k, i),
                    Atom::Constant(c) => Poly::constant(k, c),
                });
                dividing = false;
            }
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
        let monomial = Monomial::new(exponents.iter().copied());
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
            Some(b'(') if self.depth == limits::NESTING => Err(self.exceeded(limits::NESTING, "levels of nesting")),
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
                    None => generator(self.k, name).map(Atom::Constant).ok_or_else(|| self.malformed()),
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
}

/// The generator called `name` of one of the extensions in `k`.
fn generator(k: &Tower, name: &str) -> Option<Number> {
    let top = k.extension()?;
    if top.name == name {
        return Some(k.generator());
    }
    generator(&top.base, name).map(|a| k.embed(&top.base, &a))
}
