//! Substitutes a printed parametrization into a polynomial, with no code of the prover's.
//!
//! A series carries its precision through every operation, so a result is known exactly as far as
//! the stated precisions allow. The rationals are taken modulo a large prime.

use std::collections::BTreeMap;
use std::iter::Peekable;

/// The exponents of the parameter and of up to two generators of the field.
type Exponents = [u64; 3];

#[derive(Clone, Debug)]
pub struct Series {
    terms: BTreeMap<Exponents, u64>,
    /// `u64::MAX` if the series is exact.
    pub precision: u64,
}

impl Series {
    fn term(exponents: Exponents, c: u64) -> Self {
        Self { terms: (c > 0).then_some((exponents, c)).into_iter().collect(), precision: u64::MAX }
    }

    /// The least exponent whose coefficient is not known to be zero.
    pub fn order(&self) -> u64 {
        self.terms.keys().next().map_or(self.precision, |exponents| exponents[0])
    }
}

#[derive(Clone)]
pub struct Ring {
    p: u64,
    /// For each generator, its degree and its monic modulus.
    moduli: Vec<(u64, Series)>,
    names: BTreeMap<String, Series>,
}

type Tokens<'a> = Peekable<std::vec::IntoIter<&'a str>>;

impl Ring {
    /// The series in `parameter` over a field such as `GF(2)[a]/(a^2 + a + 1)`.
    pub fn new(field: &str, parameter: &str) -> Self {
        let mut levels = field.split('[');
        let prime = levels.next().unwrap().trim_matches(|c: char| !c.is_ascii_digit());
        let names = BTreeMap::from([(parameter.into(), Series::term([1, 0, 0], 1))]);
        let mut ring = Self { p: prime.parse().unwrap_or((1 << 61) - 1), moduli: Vec::new(), names };
        for (level, i) in levels.zip(1..) {
            let (name, modulus) = level.split_once("]/").unwrap();
            ring.names.insert(name.into(), Series::term(std::array::from_fn(|j| (i == j).into()), 1));
            let modulus = ring.value(modulus);
            ring.moduli.push((modulus.terms.keys().map(|e| e[i]).max().unwrap(), modulus));
        }
        ring
    }

    pub fn define(&mut self, name: &str, text: &str, precision: u64) {
        let value = self.value(text);
        assert!(value.terms.keys().all(|e| e[0] < precision), "{text} goes past its precision");
        self.names.insert(name.into(), Series { precision, ..value });
    }

    pub fn value(&self, text: &str) -> Series {
        let is_sign = |c: char| "+-*/^() ".contains(c);
        let pieces = text
            .split_inclusive(is_sign)
            .flat_map(|piece| <[_; 2]>::from(piece.split_at(piece.find(is_sign).unwrap_or(piece.len()))));
        let tokens: Vec<_> = pieces.filter(|token| !token.trim().is_empty()).collect();
        let mut tokens = tokens.into_iter().peekable();
        let value = self.sum(&mut tokens);
        assert_eq!(tokens.next(), None, "{text}");
        value
    }

    fn sum(&self, tokens: &mut Tokens) -> Series {
        let mut sum = self.product(tokens);
        while tokens.next_if_eq(&"+").is_some() || tokens.peek() == Some(&"-") {
            let next = self.product(tokens);
            sum.precision = sum.precision.min(next.precision);
            next.terms.into_iter().for_each(|(e, c)| self.add(&mut sum, e, c, 1));
            sum.terms.retain(|e, _| e[0] < sum.precision);
        }
        sum
    }

    fn product(&self, tokens: &mut Tokens) -> Series {
        let mut product = self.factor(tokens);
        while let Some(sign) = tokens.next_if(|token| ["*", "/"].contains(token)) {
            let factor = self.factor(tokens);
            product = self.mul(&product, &self.pow(&factor, if sign == "/" { self.p - 2 } else { 1 }));
        }
        product
    }

    fn factor(&self, tokens: &mut Tokens) -> Series {
        let base = match tokens.next().unwrap() {
            "-" => return self.mul(&Series::term([0; 3], self.p - 1), &self.factor(tokens)),
            "(" => (self.sum(tokens), tokens.next()).0,
            name if self.names.contains_key(name) => self.names[name].clone(),
            digits => {
                let join = |n: u128, c: char| (10 * n + u128::from(c.to_digit(10).unwrap())) % u128::from(self.p);
                Series::term([0; 3], digits.chars().fold(0, join) as u64)
            }
        };
        match tokens.next_if_eq(&"^") {
            Some(_) => self.pow(&base, tokens.next().unwrap().parse().unwrap()),
            None => base,
        }
    }

    /// Adds the term with the coefficient c·d.
    fn add(&self, sum: &mut Series, exponents: Exponents, c: u64, d: u64) {
        let old = sum.terms.remove(&exponents).unwrap_or(0);
        let new = (u128::from(old) + u128::from(c) * u128::from(d)) % u128::from(self.p);
        sum.terms.extend((new > 0).then_some((exponents, new as u64)));
    }

    fn mul(&self, a: &Series, b: &Series) -> Series {
        let precision = a.precision.saturating_add(b.order()).min(b.precision.saturating_add(a.order()));
        let mut product = Series { terms: BTreeMap::new(), precision };
        for (e, &c) in &a.terms {
            for (f, &d) in b.terms.iter().take_while(|(f, _)| e[0] + f[0] < precision) {
                self.add(&mut product, std::array::from_fn(|i| e[i] + f[i]), c, d);
            }
        }
        for (level, (degree, modulus)) in self.moduli.iter().enumerate().rev() {
            while let Some((&(mut e), &c)) = product.terms.iter().rfind(|(e, _)| e[level + 1] >= *degree) {
                e[level + 1] -= degree;
                for (f, &d) in &modulus.terms {
                    self.add(&mut product, std::array::from_fn(|i| e[i] + f[i]), self.p - c, d);
                }
            }
        }
        product
    }

    fn pow(&self, a: &Series, exponent: u64) -> Series {
        match exponent {
            0 => Series::term([0; 3], 1),
            1 => a.clone(),
            _ => self.mul(&self.pow(&self.mul(a, a), exponent / 2), &self.pow(a, exponent % 2)),
        }
    }
}
