//! The strict grammar of polynomials, read by recursive descent and evaluated on the way.
//!
//! ```text
//! sum     = product { product that starts with a sign }
//! product = factor { ("*" | "/") factor }
//! factor  = { "+" | "-" } atom [ "^" digits ]
//! atom    = digits | name | "(" sum ")"
//! ```
//!
//! The value of each sum is moved to the point and truncated. Both respect sums and products, so the
//! result is that of the whole text. Only a divisor is never truncated: it must be a constant.

use super::Scope;
use crate::arithmetic::{Checked, Fraction, Monomial, Number, ONE, Truncation, integer, variable};
use crate::{Error, Result, limit};

/// The deepest nesting of parentheses.
const NESTING: usize = 200;
/// Every exponent, as written and in the result, is less.
const EXPONENT: u64 = 1 << 31;

pub fn in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub fn parse(scope: &Scope, text: &str, point: &[Fraction], truncation: Truncation) -> Result<Fraction> {
    let budget = &scope.ring.budget;
    let names = scope.roots.len() + scope.variables.len();
    budget.work(text.len() * (20 + names / 2))?;
    let point = if point.iter().all(Fraction::is_zero) { &[] } else { point };
    let mut parser = Parser { scope, point, text, position: 0, depth: 0 };
    let sum = budget.transient(|| parser.sum(truncation), Fraction::bytes)?;
    require!(parser.peek().is_none(), "expected an operator at column {}", parser.column());
    limit(sum.numerator.0.keys().flatten().all(|&exponent| exponent < EXPONENT), "exponents")?;
    Ok(sum)
}

struct Parser<'a> {
    scope: &'a Scope,
    /// Empty for the origin.
    point: &'a [Fraction],
    text: &'a str,
    position: usize,
    /// The number of open parentheses.
    depth: usize,
}

/// A product so far. Integers and powers of variables are kept apart from the other factors,
/// because most products have no others.
struct Product {
    coefficient: Number,
    /// Not yet moved.
    monomial: Monomial,
    /// Already moved.
    others: Option<Fraction>,
}

enum Atom {
    Integer(Number),
    Variable(usize),
    Other(Fraction),
}

impl<'a> Parser<'a> {
    fn column(&self) -> usize {
        self.position + 1
    }

    /// Takes the bytes that pass the test.
    fn take(&mut self, test: impl Fn(u8) -> bool) -> &'a str {
        let start = self.position;
        self.position += self.text.as_bytes()[start..].iter().take_while(|&&byte| test(byte)).count();
        &self.text[start..self.position]
    }

    /// Skips spaces, and returns the next byte.
    fn peek(&mut self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        while bytes.get(self.position) == Some(&b' ') {
            self.position += 1;
        }
        bytes.get(self.position).copied()
    }

    /// Takes the next byte if it is this one.
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.position += usize::from(found);
        found
    }

    fn one(&self) -> Monomial {
        vec![0; self.scope.variables.len()]
    }

    fn sum(&mut self, truncation: Truncation) -> Result<Fraction> {
        let ring = &self.scope.ring;
        // The terms that are written out are collected first, so that one shift moves them all.
        let mut written = Fraction::ZERO;
        let mut moved = Fraction::ZERO;
        loop {
            let Product { coefficient, monomial, others } = self.product(truncation)?;
            match others {
                None => written.numerator.add_term(ring, &monomial, &coefficient, &written.denominator)?,
                Some(others) if self.point.is_empty() || others.numerator.is_constant() => {
                    written.add_multiple(ring, (&monomial, &coefficient), &others)?;
                }
                Some(others) => {
                    let monomial = Fraction::term(monomial, ONE, ONE).moved(ring, self.point, truncation)?;
                    let product = monomial.truncated_mul(ring, &others, truncation)?;
                    moved.add_multiple(ring, (&self.one(), &coefficient), &product)?;
                }
            }
            if !matches!(self.peek(), Some(b'+' | b'-')) {
                break;
            }
        }
        let mut sum = written.moved(ring, self.point, truncation)?;
        sum.add_multiple(ring, (&self.one(), &ONE), &moved)?;
        Ok(sum)
    }

    fn product(&mut self, truncation: Truncation) -> Result<Product> {
        let mut product = Product { coefficient: ONE, monomial: self.one(), others: None };
        self.multiply(&mut product, truncation)?;
        loop {
            if self.eat(b'*') {
                self.multiply(&mut product, truncation)?;
            } else if self.eat(b'/') {
                self.divide(&mut product, truncation)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Multiplies the product by the next factor.
    fn multiply(&mut self, product: &mut Product, truncation: Truncation) -> Result<()> {
        self.signs(product)?;
        let atom = self.atom(truncation)?;
        match (atom, self.exponent()?) {
            (_, 0) => {}
            (Atom::Integer(n), 1) => self.scope.ring.scale([&mut product.coefficient], &n)?,
            (Atom::Variable(i), exponent) => product.monomial[i] = product.monomial[i].plus(exponent),
            (atom, exponent) => self.include(product, self.power(atom, exponent, truncation)?, truncation)?,
        }
        Ok(())
    }

    /// Divides the product by the next factor.
    fn divide(&mut self, product: &mut Product, truncation: Truncation) -> Result<()> {
        let ring = &self.scope.ring;
        self.signs(product)?;
        let atom = self.atom(Truncation::Exact)?;
        let exponent = self.exponent()?;
        if exponent == 0 {
            return Ok(());
        }
        let divisor = self.power(atom, exponent, Truncation::Exact)?;
        let is_constant = !divisor.is_zero() && divisor.numerator.is_constant();
        require!(is_constant, "the divisor before column {} is zero or no constant", self.column());
        let (q, s) = ring.invert(divisor.numerator.constant_term())?;
        let inverse = Fraction::term(self.one(), ring.mul(&q, &divisor.denominator)?, s);
        self.include(product, inverse, truncation)
    }

    /// Applies the signs before a factor.
    fn signs(&mut self, product: &mut Product) -> Result<()> {
        loop {
            if self.eat(b'-') {
                product.coefficient = self.scope.ring.neg(&product.coefficient)?;
            } else if !self.eat(b'+') {
                return Ok(());
            }
        }
    }

    /// Multiplies the product's other factors by one more.
    fn include(&self, product: &mut Product, factor: Fraction, truncation: Truncation) -> Result<()> {
        product.others = Some(match &product.others {
            Some(others) => others.truncated_mul(&self.scope.ring, &factor, truncation)?,
            None => factor,
        });
        Ok(())
    }

    /// A power with a positive exponent. A variable comes here only as a divisor, to be refused.
    fn power(&self, atom: Atom, exponent: u64, truncation: Truncation) -> Result<Fraction> {
        let base = match atom {
            Atom::Integer(n) => Fraction::term(self.one(), n, ONE),
            Atom::Variable(i) => Fraction::term(variable(i, self.scope.variables.len()), ONE, ONE),
            Atom::Other(fraction) => fraction,
        };
        if exponent == 1 { Ok(base) } else { base.pow(&self.scope.ring, exponent, truncation) }
    }

    fn atom(&mut self, truncation: Truncation) -> Result<Atom> {
        let ring = &self.scope.ring;
        if self.eat(b'(') {
            self.depth += 1;
            limit(self.depth <= NESTING, "nesting")?;
            let sum = self.sum(truncation)?;
            require!(self.eat(b')'), "expected `)` at column {}", self.column());
            self.depth -= 1;
            return Ok(Atom::Other(sum));
        }
        let digits = self.take(|byte| byte.is_ascii_digit());
        if !digits.is_empty() {
            return Ok(Atom::Integer(match digits.parse::<u128>() {
                Ok(short) => ring.number(short),
                Err(_) => ring.number(integer::decimal(&ring.budget, digits)?),
            }));
        }
        let name = self.take(in_name);
        require!(!name.is_empty(), "expected a number, a name or `(` at column {}", self.column());
        if let Some(i) = self.scope.variables.iter().position(|variable| variable == name) {
            return Ok(Atom::Variable(i));
        }
        let Some(root) = self.scope.roots.iter().find(|root| root.name == name) else {
            return Err(Error::rejected(format!("`{name}` is not defined here")));
        };
        ring.budget.work(root.numerator.bytes() + root.denominator.bytes())?;
        Ok(Atom::Other(Fraction::term(self.one(), root.numerator.clone(), root.denominator.clone())))
    }

    fn exponent(&mut self) -> Result<u64> {
        if !self.eat(b'^') {
            return Ok(1);
        }
        let is_digit = self.peek().is_some_and(|byte| byte.is_ascii_digit());
        require!(is_digit, "expected an exponent at column {}", self.column());
        let exponent = self.take(|byte| byte.is_ascii_digit()).parse().unwrap_or(u64::MAX);
        limit(exponent < EXPONENT, "exponents")?;
        Ok(exponent)
    }
}
