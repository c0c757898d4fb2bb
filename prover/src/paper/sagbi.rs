//! Local SAGBI bases of parametrized branches (section 4.2 of the paper).

use std::fmt;

use serde_json::{Value, json};

use super::luroth::{Reparametrization, order, reparametrize};
use super::reduction::{EXACT, Reducer, complete, orders};
use super::{NOT_CERTIFIED, about, json_or_inf, list, numbered_variables, one_characteristic};
use crate::algebra::{Poly, Series, Tower};
use crate::{Control, Error, Result, input};

/// What [`sagbi`] found.
#[derive(Clone, Debug)]
pub struct Sagbi {
    field: String,
    basis: Vec<String>,
    orders: Vec<u64>,
    /// How many members of the basis were given.
    given: usize,
    semigroup: Vec<u64>,
    conductor: u64,
    reduction: Option<Reduction>,
}

/// dividend = quotient(basis) + remainder, modulo t^precision if there is a precision.
#[derive(Clone, Debug)]
struct Reduction {
    dividend: String,
    quotient: String,
    remainder: String,
    precision: Option<u64>,
}

/// A local SAGBI basis of the ring of power series in some polynomials in t: elements whose
/// orders generate the value semigroup. With `reduce`, also the local reduction of that polynomial
/// by the basis, whose remainder is zero exactly if it lies in the ring.
///
/// The `field` is named as in a curve file, and may have any characteristic. A zero among the
/// `series` is left out. The work is polynomial in the conductor, and sparse series stay sparse.
///
/// # Errors
///
/// It is bad input if a series has a constant term, or if the parametrization is not primitive.
/// That is decided exactly, and the message gives a primitive one. The orders have the limits of
/// [`semigroup`](crate::semigroup), and exponents stay below 2^32.
///
/// # Example
///
/// ```
/// use unibranch::{Control, sagbi};
///
/// let found = sagbi(&["t^4", "t^6 + t^7"], "GF(2)", Some("t^10"), &Control::new())?;
/// assert_eq!(found.semigroup(), [4, 6, 15]);
/// assert_eq!((found.quotient(), found.remainder()), (Some("x1*x2"), Some("t^11")));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn sagbi(series: &[impl AsRef<str>], field: &str, reduce: Option<&str>, control: &Control) -> Result<Sagbi> {
    one_characteristic(field.trim())?;
    let k = &input::field(field)?;
    let given = parametrization(k, series, control)?;
    let dividend = reduce.map(|text| input::polynomial(text, k, &["t"])).transpose();
    let dividend = dividend.map_err(about("the series to reduce"))?;

    let basis = complete(k, &given, control)?;
    let semigroup = orders(&basis, control)?;
    let weights: Vec<u64> = basis.iter().filter_map(Series::order).collect();
    let reduction = dividend.map(|dividend| {
        let series = Series::from_poly(&dividend);
        // Going on past the conductor only lengthens the quotient.
        let reach = series.degree().unwrap_or(0).min(series.order().unwrap_or(0) + semigroup.conductor() + 16);
        let stop = semigroup.conductor().max(reach + 1);
        let (quotient, rest) = Reducer::new(k, &basis, &semigroup, EXACT, control).reduce(series, stop)?;
        let precision = rest.order().filter(|&n| n >= stop);
        Ok(Reduction {
            dividend: text(k, &dividend, "t"),
            quotient: quotient.to_text_by_weight(k, &numbered_variables(basis.len()), &weights),
            remainder: if precision.is_some() { "0".into() } else { text(k, &rest.to_poly(k), "t") },
            precision,
        })
    });
    Ok(Sagbi {
        field: k.name(),
        basis: basis.iter().map(|element| text(k, &element.to_poly(k), "t")).collect(),
        given: given.len(),
        semigroup: semigroup.generators(),
        conductor: semigroup.conductor(),
        reduction: reduction.transpose()?,
        orders: weights,
    })
}

fn text(k: &Tower, series: &Poly<Tower>, variable: &str) -> String {
    series.to_text_by_weight(k, &[variable], &[1])
}

/// The series that are not zero, if they are a primitive parametrization of a branch.
fn parametrization(k: &Tower, texts: &[impl AsRef<str>], control: &Control) -> Result<Vec<Series<Tower>>> {
    if k.extension().is_some_and(|top| top.name == "t") {
        return Err(Error::input("t is the series' variable: give the field's generator another name"));
    }
    let mut given = Vec::new();
    for (series, i) in texts.iter().zip(1..) {
        let series = input::polynomial(series.as_ref(), k, &["t"]).map_err(about(&format!("series {i}")))?;
        if !series.vanishes_at_origin() {
            return Err(Error::input(format!(
                "series {i} has a constant term; each must vanish at t = 0, so subtract it"
            )));
        }
        given.extend(Some(series).filter(|series| !series.is_zero()));
    }
    if given.is_empty() {
        return Err(Error::input("a parametrization needs a series that is not zero"));
    }
    let Some(Reparametrization { parameter, coordinates }) = reparametrize(k, &given, control)? else {
        return Ok(given.iter().map(Series::from_poly).collect());
    };
    Err(Error::input(format!(
        "the parametrization is not primitive: every series is a polynomial in s = {}, so every \
         order is a multiple of {}; a primitive parametrization of the same branch is ({})",
        text(k, &parameter, "t"),
        order(&parameter).unwrap_or(0),
        list(coordinates.iter().map(|coordinate| text(k, coordinate, "s"))),
    )))
}

impl Sagbi {
    /// The given series, then one for each minimal generator of the semigroup that they lack.
    pub fn basis(&self) -> &[String] {
        &self.basis
    }

    /// The minimal generators of the value semigroup, ascending.
    pub fn semigroup(&self) -> &[u64] {
        &self.semigroup
    }

    /// The quotient of the series that was reduced, in which `xi` stands for the i-th member of
    /// the basis.
    pub fn quotient(&self) -> Option<&str> {
        self.reduction.as_ref().map(|reduction| &reduction.quotient[..])
    }

    /// Its remainder: `0`, or a polynomial whose order is a gap of the semigroup.
    pub fn remainder(&self) -> Option<&str> {
        self.reduction.as_ref().map(|reduction| &reduction.remainder[..])
    }

    /// N, if the quotient is the start of a power series and gives the reduced series only modulo
    /// t^N. The remainder is then 0. Otherwise the quotient and the remainder give it exactly.
    pub fn precision(&self) -> Option<u64> {
        self.reduction.as_ref()?.precision
    }

    /// What `unibranch sagbi --json` prints.
    pub fn to_json(&self) -> Value {
        json!({
            "field": self.field,
            "variables": numbered_variables(self.basis.len()),
            "basis": self.basis,
            "orders": self.orders,
            "semigroup": self.semigroup,
            "conductor": self.conductor,
            "quotient": self.quotient(),
            "remainder": self.remainder(),
            "precision": self.reduction.as_ref().map(|reduction| json_or_inf(reduction.precision)),
            "certified": false, "certified_keys": [],
        })
    }
}

impl fmt::Display for Sagbi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "A local SAGBI basis over {}:", self.field)?;
        for (i, element) in self.basis.iter().enumerate() {
            let origin = if i < self.given { "" } else { "  (new)" };
            writeln!(f, "  x{} = {element}{origin}", i + 1)?;
        }
        let generators = list(&self.semigroup);
        writeln!(f, "The value semigroup is <{generators}>, with conductor {}.", self.conductor)?;
        if let Some(Reduction { dividend, quotient, remainder, precision }) = &self.reduction {
            let verdict = if remainder == "0" { "lies" } else { "does not lie" };
            let tail = precision.map_or(String::new(), |n| format!(" + (terms of order {n} and up)"));
            writeln!(f, "{dividend} {verdict} in the ring. Its local reduction has")?;
            writeln!(f, "  quotient  {quotient}{tail}\n  remainder {remainder}")?;
        }
        writeln!(f, "{NOT_CERTIFIED}")
    }
}
