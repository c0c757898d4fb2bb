//! The names that a polynomial may use: adjoined roots, and variables.

use std::rc::Rc;

use super::parser;
use super::text::KEYWORDS;
use crate::arithmetic::{Fraction, Number, Ring, Univariate};
use crate::{Result, limit};

/// The most names in one scope.
const NAMES: usize = 256;
/// The longest name.
const NAME_LENGTH: usize = 64;

/// A ring with names. No name is used twice.
#[derive(Clone)]
pub struct Scope {
    pub ring: Ring,
    /// Each root's name, with its value as a number over an integer.
    pub roots: Vec<Rc<(String, Number, Number)>>,
    pub variables: Vec<String>,
    /// If not empty, each variable is read as itself plus this constant.
    pub point: Vec<Fraction>,
}

impl Scope {
    pub fn new(ring: Ring) -> Self {
        Self { ring, roots: Vec::new(), variables: Vec::new(), point: Vec::new() }
    }

    /// The same ring and roots, with these variables only.
    pub fn with_variables(&self, names: &[impl AsRef<str>]) -> Result<Self> {
        let mut scope = Self { variables: Vec::new(), ..self.clone() };
        names.iter().try_for_each(|name| scope.push(name.as_ref())).map(|()| scope)
    }

    /// Appends a variable.
    pub fn push(&mut self, name: &str) -> Result<()> {
        let fits = self.roots.len() + self.variables.len() < NAMES && name.len() <= NAME_LENGTH;
        limit(fits, "the number or length of names")?;
        let word = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.bytes().all(parser::in_name);
        require!(word && !KEYWORDS.contains(&name), "`{name}` is not a name");
        let mut taken = self.variables.iter().chain(self.roots.iter().map(|root| &root.0));
        require!(taken.all(|other| other != name), "the name `{name}` is used twice");
        self.variables.push(name.into());
        Ok(())
    }

    /// The scope without variables in which `name` is a root of `modulus`. The modulus comes from
    /// [`Scope::univariate`], which has checked the name.
    pub fn with_root(&self, name: &str, modulus: &Univariate) -> Result<Self> {
        let (ring, root, denominator) = self.ring.extend(modulus)?;
        let mut roots = self.roots.clone();
        roots.push(Rc::new((name.into(), root, denominator)));
        Ok(Self { roots, ..Self::new(ring) })
    }

    pub fn at(&self, point: Vec<Fraction>) -> Self {
        Self { point, ..self.clone() }
    }

    pub fn parse(&self, text: &str) -> Result<Fraction> {
        parser::parse(self, text)
    }

    /// A polynomial in the one variable `name`, normalized.
    pub fn univariate(&self, name: &str, text: &str) -> Result<Univariate> {
        self.with_variables(&[name])?.parse(text)?.numerator.univariate().normalized(&self.ring)
    }
}
