//! The names that a polynomial may use: adjoined roots, and variables.

use std::rc::Rc;

use super::parser;
use super::text::KEYWORDS;
use crate::arithmetic::{Fraction, Number, Ring, Truncation, Univariate};
use crate::{Result, limit};

/// The most names in one scope.
const NAMES: usize = 256;
/// The longest name.
const NAME_LENGTH: usize = 64;

/// An adjoined root, with its value as a number over an integer.
pub struct NamedRoot {
    pub name: String,
    pub numerator: Number,
    pub denominator: Number,
}

/// A ring with names. No name is used twice.
#[derive(Clone)]
pub struct Scope {
    pub ring: Ring,
    pub roots: Vec<Rc<NamedRoot>>,
    pub variables: Vec<String>,
}

impl Scope {
    pub fn new(ring: Ring) -> Self {
        Self { ring, roots: Vec::new(), variables: Vec::new() }
    }

    /// The same ring and roots, without variables.
    pub fn constants(&self) -> Self {
        Self { ring: self.ring.clone(), roots: self.roots.clone(), variables: Vec::new() }
    }

    /// The same ring and roots, with these variables only.
    pub fn with_variables(&self, names: &[impl AsRef<str>]) -> Result<Self> {
        let mut scope = self.constants();
        for name in names {
            scope.push(name.as_ref())?;
        }
        Ok(scope)
    }

    /// Appends a variable.
    pub fn push(&mut self, name: &str) -> Result<()> {
        let has_room = self.roots.len() + self.variables.len() < NAMES;
        limit(has_room && name.len() <= NAME_LENGTH, "the number or length of names")?;
        let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.bytes().all(parser::in_name);
        require!(is_word && !KEYWORDS.contains(&name), "`{name}` is not a name");
        let mut taken = self.variables.iter().chain(self.roots.iter().map(|root| &root.name));
        require!(taken.all(|other| other != name), "the name `{name}` is used twice");
        self.variables.push(name.into());
        Ok(())
    }

    /// The scope without variables in which `name` is a root of `modulus`. The modulus comes from
    /// [`Scope::univariate`], which has checked the name and normalized the polynomial.
    pub fn with_root(&self, name: &str, modulus: &Univariate) -> Result<Self> {
        let (ring, numerator, denominator) = self.ring.extend(modulus)?;
        let mut roots = self.roots.clone();
        roots.push(Rc::new(NamedRoot { name: name.into(), numerator, denominator }));
        Ok(Self { ring, roots, variables: Vec::new() })
    }

    pub fn parse(&self, text: &str) -> Result<Fraction> {
        self.parse_at(text, &[], Truncation::Exact)
    }

    /// The polynomial, with each variable read as itself plus its value at the point.
    pub fn parse_at(&self, text: &str, point: &[Fraction], truncation: Truncation) -> Result<Fraction> {
        parser::parse(self, text, point, truncation)
    }

    /// A polynomial in the one variable `name`, normalized.
    pub fn univariate(&self, name: &str, text: &str) -> Result<Univariate> {
        let polynomial = self.with_variables(&[name])?.parse(text)?;
        polynomial.numerator.univariate().normalized(&self.ring)
    }
}
