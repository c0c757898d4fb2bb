//! The strict grammar of polynomials, read by recursive descent and evaluated on the way.
//!
//! ```text
//! sum     = product { product that starts with a sign }
//! product = factor { ("*" | "/") factor }
//! factor  = { "+" | "-" } atom [ "^" digits ]
//! atom    = digits | name | "(" sum ")"
//! ```

use num_bigint::BigInt;

use super::Scope;
use crate::arithmetic::{Fraction, Monomial, Number, ONE, ZERO};
use crate::{Error, Result, limit};

/// The deepest nesting of parentheses.
const NESTING: usize = 200;
/// Every exponent, as written and after expansion, is less.
const EXPONENT: u64 = 1 << 31;

pub fn in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub fn parse(scope: &Scope, text: &str) -> Result<Fraction> {
    scope.ring.budget.work(text.len() * (20 + (scope.roots.len() + scope.variables.len()) / 2))?;
    let mut parser = Parser { scope, text, position: 0 };
    let sum = scope.ring.budget.transient(|| parser.sum(0), Fraction::bytes)?;
    require!(parser.peek().is_none(), "expected an operator at column {}", parser.position + 1);
    limit(sum.numerator.0.keys().flatten().all(|&exponent| exponent < EXPONENT), "exponents")?;
    Ok(sum)
}

struct Parser<'a> {
    scope: &'a Scope,
    text: &'a str,
    position: usize,
}

/// A product so far. Integers and powers of variables are kept apart from the other factors,
/// because most products have no others.
struct Product {
    coefficient: Number,
    monomial: Monomial,
    others: Option<Fraction>,
}

enum Atom {
    Integer(Number),
    Variable(usize),
    Other(Fraction),
}

impl<'a> Parser<'a> {
    fn take(&mut self, test: impl Fn(u8) -> bool) -> &'a str {
        let start = self.position;
        self.position += self.text.as_bytes()[start..].iter().take_while(|&&b| test(b)).count();
        &self.text[start..self.position]
    }

    fn peek(&mut self) -> Option<u8> {
        self.take(|byte| byte == b' ');
        self.text.as_bytes().get(self.position).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.position += usize::from(found);
        found
    }

    fn constant(&self, c: &Number, denominator: &Number) -> Fraction {
        Fraction::term(vec![0; self.scope.variables.len()], c.clone(), denominator.clone())
    }

    fn sum(&mut self, depth: usize) -> Result<Fraction> {
        limit(depth <= NESTING, "nesting")?;
        let (ring, mut sum) = (&self.scope.ring, Fraction::ZERO);
        loop {
            let monomial = vec![0; self.scope.variables.len()];
            let mut product = Product { coefficient: ONE, monomial, others: None };
            self.factor(&mut product, false, depth)?;
            while let Some(operator @ (b'*' | b'/')) = self.peek() {
                self.position += 1;
                self.factor(&mut product, operator == b'/', depth)?;
            }
            let Product { coefficient, monomial, others } = product;
            match others {
                Some(others) => sum.add_multiple(ring, (&monomial, &coefficient), &others)?,
                None => sum.numerator.add_term(ring, &monomial, &coefficient, &sum.denominator)?,
            }
            if !matches!(self.peek(), Some(b'+' | b'-')) {
                return Ok(sum);
            }
        }
    }

    /// Multiplies or divides the product by the next factor.
    fn factor(&mut self, product: &mut Product, divide: bool, depth: usize) -> Result<()> {
        let ring = &self.scope.ring;
        while let Some(sign @ (b'+' | b'-')) = self.peek() {
            self.position += 1;
            if sign == b'-' {
                product.coefficient = ring.neg(&product.coefficient)?;
            }
        }
        let (atom, exponent) = (self.atom(depth)?, self.exponent()?);
        let base = match atom {
            _ if exponent == 0 => return Ok(()),
            Atom::Integer(n) if exponent == 1 && !divide => {
                return ring.scale([&mut product.coefficient], &n);
            }
            Atom::Variable(i) if !divide && self.scope.point.get(i).is_none_or(Fraction::is_zero) => {
                product.monomial[i] += u64::from(exponent);
                return Ok(());
            }
            Atom::Integer(n) => self.constant(&n, &ONE),
            Atom::Variable(i) => {
                let shift = self.scope.point.get(i).unwrap_or(const { &Fraction::ZERO });
                let mut moved = self.constant(shift.numerator.constant_term(), &shift.denominator);
                let variable: Monomial = (0..product.monomial.len()).map(|j| u64::from(i == j)).collect();
                moved.numerator.add_term(ring, &variable, &ONE, &shift.denominator).map(|()| moved)?
            }
            Atom::Other(fraction) => fraction,
        };
        let mut power = if exponent == 1 { base } else { base.pow(ring, exponent)? };
        if divide {
            let c = power.numerator.constant_term();
            let constant = *c != ZERO && power.numerator.0.len() == 1;
            require!(constant, "the divisor before column {} is zero or no constant", self.position + 1);
            let (q, s) = ring.invert(c)?;
            power = self.constant(&ring.mul(&q, &power.denominator)?, &s);
        }
        product.others = Some(match &product.others {
            Some(others) => others.mul(ring, &power)?,
            None => power,
        });
        Ok(())
    }

    fn atom(&mut self, depth: usize) -> Result<Atom> {
        if self.eat(b'(') {
            let sum = self.sum(depth + 1)?;
            require!(self.eat(b')'), "expected `)` at column {}", self.position + 1);
            return Ok(Atom::Other(sum));
        }
        let (ring, digits) = (&self.scope.ring, self.take(|byte| byte.is_ascii_digit()));
        if !digits.is_empty() {
            ring.budget.work(digits.len().pow(2) / 256)?;
            let long = |_| digits.parse().expect("digits are an integer");
            return Ok(Atom::Integer(ring.number(digits.parse::<u64>().map_or_else(long, BigInt::from))));
        }
        let name = self.take(in_name);
        require!(!name.is_empty(), "expected a number, a name or `(` at column {}", self.position + 1);
        if let Some(i) = self.scope.variables.iter().position(|variable| variable == name) {
            return Ok(Atom::Variable(i));
        }
        let root = self.scope.roots.iter().find(|root| root.0 == name);
        let root = root.ok_or_else(|| Error::rejected(format!("`{name}` is not defined here")))?;
        ring.budget.work(root.1.bytes() + root.2.bytes())?;
        Ok(Atom::Other(self.constant(&root.1, &root.2)))
    }

    fn exponent(&mut self) -> Result<u32> {
        if !self.eat(b'^') {
            return Ok(1);
        }
        let digit = self.peek().is_some_and(|byte| byte.is_ascii_digit());
        require!(digit, "expected an exponent at column {}", self.position + 1);
        let exponent = self.take(|byte| byte.is_ascii_digit()).parse().ok();
        exponent.filter(|&e| u64::from(e) < EXPONENT).ok_or_else(|| Error::limit("exponents"))
    }
}
