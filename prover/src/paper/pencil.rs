//! Parametric intersection numbers, and the parametric test (section 5.1 of the paper).

use std::fmt;

use serde_json::{Value, json};

use super::matrix_method::FreeModule;
use super::parametric::{Case, Test, member, parameter_name};
use super::{Extended, NOT_CERTIFIED, omega};
use crate::algebra::{Field, adjoin_root};
use crate::{Control, Curve, Error, Result};

/// What [`pencil`] found.
#[derive(Clone, Debug)]
pub struct Pencil {
    f: String,
    g: String,
    /// The name of the pencil's parameter: `a`, unless the curve uses that.
    parameter: String,
    /// int(f; I) = int(g; I).
    intersection: u64,
    generic: u64,
    special: Vec<SpecialValue>,
    case: Case,
    /// In the third case, whether the special member vanishes on a branch and not on another.
    separates: bool,
}

/// Conjugate values of the parameter, at which the intersection number exceeds the generic one.
#[derive(Clone, Debug)]
pub struct SpecialValue {
    minimal_polynomial: String,
    /// The value itself, if it lies in the field.
    value: Option<String>,
    intersection: Extended,
}

/// int(f − a·g; I) for every a in the algebraic closure, and the parametric test on it.
///
/// By the paper's matrix method, the number is the order of a determinant over k\[a\]\[\[x\]\],
/// whose size is the intersection number n of a parameter x. Its lowest term takes about n³
/// products of power series, and the roots of that term are the special values.
///
/// # Errors
///
/// The ideal must be a curve with no embedded point, and its field must not be `any`.
/// The intersection numbers of f and g must be equal and finite.
///
/// # Example
///
/// ```
/// use unibranch::{Control, Extended, pencil};
///
/// let kuo = "(y^2 - x^3)^2 - x^7".parse()?;
/// let found = pencil(&kuo, "y^2 - x^3", "x^2*y", &Control::new())?;
/// assert_eq!(found.generic(), 14);
/// assert_eq!(found.special()[0].minimal_polynomial(), "a - 1");
/// assert_eq!(found.special()[0].intersection(), Extended::Finite(15));
/// assert!(found.splits());
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn pencil(curve: &Curve, f: &str, g: &str, control: &Control) -> Result<Pencil> {
    let k = &curve.field;
    let (f_text, f) = curve.polynomial(f).map_err(|error| error.within("f"))?;
    let (g_text, g) = curve.polynomial(g).map_err(|error| error.within("g"))?;
    let mut module = FreeModule::of_curve(k, &curve.generators, &omega(curve, control)?, control)?;
    if !module.is_free(control)? {
        return Err(Error::input("the ideal has an embedded point, but the parametric test requires an unmixed ideal"));
    }
    let intersection = match (module.number(&f, control)?, module.number(&g, control)?) {
        (Extended::Finite(m), Extended::Finite(n)) if m == n => n,
        (m, n) => {
            return Err(Error::input(format!(
                "f and g must have equal, finite intersection numbers with the curve, \
                 but int(f; I) = {m} and int(g; I) = {n}"
            )));
        }
    };
    let test = Test::run(k, &mut module, [&f, &g], intersection, control)?;
    let parameter = parameter_name(k, &curve.variables);
    let mut special = Vec::new();
    for minimal in &test.special {
        let (field, root) = adjoin_root(k, minimal, &parameter)?;
        let member = member(&field, k, [&f, &g], &root);
        let (value, intersection) = if field.is_zero(&root) {
            (Some(k.to_text(&root)), Extended::Finite(intersection))
        } else if field == *k {
            (Some(k.to_text(&root)), module.number(&member, control)?)
        } else {
            (None, module.over(&field).number(&member, control)?)
        };
        special.push(SpecialValue { minimal_polynomial: minimal.to_text(k, &parameter), value, intersection });
    }
    // Algorithm 5.4 takes any infinite number for a split, but Theorem 5.2 (4) needs a second
    // branch on which the member does not vanish.
    let separates = match &test.case {
        Case::OneValue(root) if special[0].intersection == Extended::Infinite => {
            !module.kills(&member(k, k, [&f, &g], root), control)?
        }
        _ => false,
    };
    let Test { generic, case, .. } = test;
    Ok(Pencil { f: f_text, g: g_text, parameter, intersection, generic, special, case, separates })
}

impl SpecialValue {
    /// The values' minimal polynomial over the curve's field, in [`Pencil::parameter`].
    pub fn minimal_polynomial(&self) -> &str {
        &self.minimal_polynomial
    }

    /// int(f − a·g; I) at each of them.
    pub fn intersection(&self) -> Extended {
        self.intersection
    }
}

impl Pencil {
    /// The parameter's name: `a`, unless a variable or the field's generator has that name.
    pub fn parameter(&self) -> &str {
        &self.parameter
    }

    /// int(f − a·g; I) for all a but the special values.
    pub fn generic(&self) -> u64 {
        self.generic
    }

    /// The other values, by degree. Among them is 0 if the generic number is below int(f; I).
    pub fn special(&self) -> &[SpecialValue] {
        &self.special
    }

    /// Whether the test shows that the curve has several branches over the algebraic closure.
    pub fn splits(&self) -> bool {
        self.separates || !matches!(self.case, Case::OneValue(_))
    }

    /// What `unibranch pencil --json` prints, without the statement.
    pub fn to_json(&self) -> Value {
        let special = |value: &SpecialValue| json!({"minimal_polynomial": value.minimal_polynomial, "intersection": value.intersection.to_json()});
        json!({
            "f": self.f,
            "g": self.g,
            "parameter": self.parameter,
            "intersection": self.intersection,
            "generic": self.generic,
            "special": self.special.iter().map(special).collect::<Value>(),
            "case": self.case.number(),
            "splits": self.splits(),
            "certified": false, "certified_keys": [],
        })
    }
}

impl fmt::Display for Pencil {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { f, g, parameter: a, intersection, generic, case, .. } = self;
        writeln!(out, "f = {f} and g = {g} have the intersection number {intersection}.")?;
        writeln!(out, "int(f - {a}*g; I) is\n  {generic} for generic {a}")?;
        for SpecialValue { minimal_polynomial, value, intersection } in &self.special {
            match value {
                Some(value) => writeln!(out, "  {intersection} for {a} = {value}")?,
                None => writeln!(out, "  {intersection} for each root of {minimal_polynomial}")?,
            }
        }
        let verdict = if self.splits() { "The curve is reducible" } else { "This shows no split" };
        let reason = match case {
            _ if self.separates => "the one special member vanishes on some branches only",
            Case::OneValue(_) if self.special[0].intersection == Extended::Infinite => {
                "the one special member vanishes on the whole curve"
            }
            _ => case.reason(),
        };
        writeln!(out, "Parametric test, case {}: {reason}. {verdict}.", case.number())?;
        writeln!(out, "{NOT_CERTIFIED}")
    }
}
