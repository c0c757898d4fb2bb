//! The parametric test (Algorithm 5.4 of the paper).

use super::matrix_method::FreeModule;
use super::{embed, unused_name};
use crate::algebra::{Field, Number, Poly, Tower, Univariate, factor};
use crate::{Control, Result};

/// How int(f − a·g; I) varies with a.
pub(super) struct Test {
    pub generic: u64,
    /// The minimal polynomials of the values with a greater number, by degree.
    pub special: Vec<Univariate<Tower>>,
    pub case: Case,
}

/// The cases of the test. The first two show that the curve is reducible.
#[derive(Clone, Debug)]
pub(super) enum Case {
    GenericDrops,
    SeveralValues,
    OneValue(Number),
}

impl Test {
    /// For f and g that both have the intersection number `number`.
    pub fn run(
        k: &Tower,
        module: &mut FreeModule,
        members: [&Poly<Tower>; 2],
        number: u64,
        control: &Control,
    ) -> Result<Self> {
        let term = module.pencil(members, number, control)?;
        let special: Vec<_> = factor(k, &term.coefficient, control)?.into_iter().map(|(f, _)| f).collect();
        let case = match &special[..] {
            _ if term.order < number => Case::GenericDrops,
            [linear] if linear.degree() == Some(1) => Case::OneValue(k.neg(&linear.coefficients()[0])),
            _ => Case::SeveralValues,
        };
        Ok(Self { generic: term.order, special, case })
    }
}

impl Case {
    /// As the paper counts them.
    pub fn number(&self) -> u8 {
        match self {
            Self::GenericDrops => 1,
            Self::SeveralValues => 2,
            Self::OneValue(_) => 3,
        }
    }

    pub fn reason(&self) -> &'static str {
        match self {
            Self::GenericDrops => "the generic number is below that of f and g",
            Self::SeveralValues => "there are several special values",
            Self::OneValue(_) => "there is one special value",
        }
    }
}

/// `a`, unless a variable or the field's generator has that name.
pub(super) fn parameter_name(k: &Tower, variables: &[String]) -> String {
    unused_name(k, variables, &["a", "b", "c"], "a")
}

/// f − a·g, for f and g over `k` and a value in an extension.
pub(super) fn member(field: &Tower, k: &Tower, [f, g]: [&Poly<Tower>; 2], a: &Number) -> Poly<Tower> {
    embed(field, k, f).sub(field, &embed(field, k, g).scale(field, a))
}
