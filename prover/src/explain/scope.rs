//! The field of a proof with the roots that it has named, in which its texts are read.

use crate::Result;
use crate::algebra::{Field, Number, Poly, Tower, Univariate, adjoin_root};
use crate::input::checked_polynomial;

pub type Polynomial = Poly<Tower>;

#[derive(Clone)]
pub struct Scope {
    pub k: Tower,
    /// The roots of linear polynomials, which need no extension.
    constants: Vec<(String, Number)>,
}

impl Scope {
    pub fn new(characteristic: u64) -> Self {
        Self { k: Tower::of_characteristic(characteristic), constants: Vec::new() }
    }

    /// The scope in which `name` is a root of the monic `modulus`, and that root.
    pub fn with_root(&self, name: &str, modulus: &Univariate<Tower>) -> Result<(Self, Number)> {
        let (k, root) = adjoin_root(&self.k, modulus, name)?;
        let known = self.constants.iter().map(|(name, c)| (name.clone(), k.embed(&self.k, c)));
        let new = (modulus.degree() == Some(1)).then(|| (name.into(), root.clone()));
        let constants = known.chain(new).collect();
        Ok((Self { k, constants }, root))
    }

    /// The scope with more roots, each given by its name and its modulus.
    pub fn with_roots(&self, roots: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Result<Self> {
        roots.into_iter().try_fold(self.clone(), |scope, (name, modulus)| {
            Ok(scope.with_root(name.as_ref(), &scope.monic(modulus.as_ref(), name.as_ref())?)?.0)
        })
    }

    pub fn read(&self, text: &str, variables: &[impl AsRef<str>]) -> Result<Polynomial> {
        self.read_about(text, variables, &[])
    }

    /// The polynomial f(x + point), for the text of f. An empty point is the origin.
    pub fn read_about(&self, text: &str, variables: &[impl AsRef<str>], point: &[Number]) -> Result<Polynomial> {
        let constants = self.constants.iter().map(|(name, _)| name.as_str());
        let names: Vec<_> = variables.iter().map(AsRef::as_ref).chain(constants).collect();
        let mut point = point.to_vec();
        point.resize(names.len(), self.k.zero());
        let mut f = checked_polynomial(text, &self.k, &names, &point)?;
        for (i, (_, c)) in (variables.len()..).zip(&self.constants) {
            f = f.substitute(&self.k, i, &Poly::constant(&self.k, c.clone()));
        }
        Ok(f)
    }

    pub fn constant(&self, text: &str) -> Result<Number> {
        let term = self.read(text, &[""; 0])?.into_terms().pop();
        Ok(term.map_or_else(|| self.k.zero(), |(_, c)| c))
    }

    /// A polynomial in the one variable `name`, made monic.
    pub fn monic(&self, text: &str, name: &str) -> Result<Univariate<Tower>> {
        self.read(text, &[name])?.to_univariate(&self.k, 0).monic(&self.k)
    }
}
