//! The initial ideal in_w(I) of an ideal of power series, for positive weights, and its monomials.
//!
//! Generators whose initial forms are a regular sequence give it at once, and dividing them by one
//! another often makes them so. Otherwise Lazard's method gives a standard basis: homogenize, and
//! take a Gröbner basis for the order that prefers, within a degree, the terms of least weight.
//! The result is exact in any dimension.

use crate::algebra::{Field, Monomial, Poly, Tower};
use crate::ideal::{Basis, Order, dehomogenize, homogenize, saturate_by_variable};
use crate::local::{Grading, Line, StandardBasis, remainder};
use crate::{Control, Error, Result};

/// The greatest weight.
const MAX_WEIGHT: u64 = 1 << 60;

/// An ideal that is homogeneous for some weights.
pub(crate) struct InitialIdeal {
    k: Tower,
    variables: usize,
    /// Minimal generators, monic, by ascending weight.
    pub generators: Vec<Poly<Tower>>,
    basis: Basis,
}

impl InitialIdeal {
    /// in_w(I), for one positive weight for each variable.
    pub fn new(k: &Tower, ideal: &[Poly<Tower>], weights: &[u64], control: &Control) -> Result<Self> {
        let too_heavy = || Error::limit("a weight reached the limit of 2^60");
        let initial_form = |f: &Poly<Tower>| match f.order(weights) {
            Some(MAX_WEIGHT..) => Err(too_heavy()),
            _ => Ok(f.initial_form(weights)),
        };
        if weights.iter().any(|&weight| weight >= MAX_WEIGHT) {
            return Err(too_heavy());
        }
        let variables = weights.len();
        let row: Vec<i64> = weights.iter().map(|weight| weight.cast_signed()).collect();
        let order = Order::by_weights(variables, vec![row.clone()]);

        let ideal: Vec<_> = ideal.iter().filter(|f| !f.is_zero()).cloned().collect();
        let mut forms = ideal.iter().map(initial_form).collect::<Result<Vec<_>>>()?;
        let regular = |forms: &[Poly<Tower>]| -> Result<bool> {
            let dimension = Basis::new(k, &order, forms, control)?.dimension(control)?;
            Ok(dimension.is_none_or(|dimension| dimension + forms.len() == variables))
        };
        let mut complete = ideal == forms || regular(&forms)?;
        if !complete && ideal.len() < variables {
            let remainders = remainder_forms(k, &ideal, weights, control)?;
            if remainders.len() == ideal.len() && regular(&remainders)? {
                (forms, complete) = (remainders, true);
            }
        }
        if !complete {
            control.report("standard basis by Lazard's method".into())?;
            let rows = vec![vec![1; variables + 1], row.iter().map(|weight| -weight).collect()];
            let closure = ideal.iter().map(|f| homogenize(k, f, variables)).collect::<Result<Vec<_>>>()?;
            let lazard = Basis::new(k, &Order::by_weights(variables + 1, rows), &closure, control)?;
            for f in lazard.polynomials() {
                forms.push(initial_form(&dehomogenize(k, f, variables))?);
            }
        }

        forms.sort_by_key(|form| form.order(weights));
        let (mut generators, mut basis) = (Vec::new(), Basis::new(k, &order, &[], control)?);
        for form in forms {
            if !basis.contains(&form, control)? {
                let (_, lead) = &form.terms()[form.terms().len() - 1];
                generators.push(form.scale(k, &k.inverse(lead)?));
                basis = Basis::new(k, &order, &generators, control)?;
            }
        }
        Ok(Self { k: k.clone(), variables, generators, basis })
    }

    /// A monomial of the ideal, no proper divisor of which is in it; `None` if there is none.
    pub fn monomial(&self, control: &Control) -> Result<Option<Monomial>> {
        let mut known = self.generators.iter().chain(self.basis.polynomials());
        let mut monomial = match known.find(|f| f.terms().len() == 1) {
            Some(f) => f.terms()[0].0.clone(),
            None if self.meets_torus(control)? => return Ok(None),
            None => self.power_of_all_variables(control)?,
        };
        for i in 0..self.variables {
            let mut too_low = 0;
            while too_low < monomial.exponent(i) {
                let middle = too_low + (monomial.exponent(i) - too_low) / 2;
                if self.contains(&monomial.with_exponent(i, middle), control)? {
                    monomial = monomial.with_exponent(i, middle);
                } else {
                    too_low = middle + 1;
                }
            }
        }
        Ok(Some(monomial))
    }

    /// Whether the ideal holds x^a − α·x^b for some α.
    pub fn relates(&self, [a, b]: [&Monomial; 2], control: &Control) -> Result<bool> {
        let k = &self.k;
        let [f, g] = [a, b].map(|m| self.basis.normal_form(&Poly::monomial(k, m.clone()), control));
        let (f, g) = (f?, g?);
        let leads = f.terms().first().zip(g.terms().first());
        Ok(leads.is_some_and(|((_, c), (_, d))| f.scale(k, d) == g.scale(k, c)))
    }

    fn contains(&self, monomial: &Monomial, control: &Control) -> Result<bool> {
        self.basis.contains(&Poly::monomial(&self.k, monomial.clone()), control)
    }

    /// Whether the ideal has a zero with no coordinate 0, given that no generator is a monomial.
    fn meets_torus(&self, control: &Control) -> Result<bool> {
        if self.generators.len() <= 1 {
            return Ok(true);
        }
        let mut saturated = self.generators.clone();
        for i in 0..self.variables {
            saturated = saturate_by_variable(&self.k, self.variables, &saturated, i, control)?;
        }
        Ok(saturated.iter().all(Poly::vanishes_at_origin))
    }

    /// A power of the variables' product in an ideal that contains a monomial.
    fn power_of_all_variables(&self, control: &Control) -> Result<Monomial> {
        for doublings in 0..u32::BITS {
            let monomial = Monomial::new(vec![1 << doublings; self.variables]);
            if self.contains(&monomial, control)? {
                return Ok(monomial);
            }
        }
        Err(Error::limit("the monomial in the initial ideal passed the limit of 2^31 on exponents"))
    }
}

/// The initial form of each generator's remainder by those of lower order. The list stops short at
/// one that is redundant, or whose remainder lies far beyond the generators' own weights.
fn remainder_forms(k: &Tower, ideal: &[Poly<Tower>], weights: &[u64], control: &Control) -> Result<Vec<Poly<Tower>>> {
    let mut ideal = ideal.to_vec();
    ideal.sort_by_key(|f| f.order(weights));
    let grading = Grading::new(weights.to_vec(), 0);
    let highest = ideal.iter().flat_map(Poly::monomials).map(|m| m.weight(weights)).max();
    let last = highest.unwrap_or(0).saturating_mul(4).min(1 << 31);
    let mut forms = Vec::new();
    for (i, f) in ideal.iter().enumerate() {
        let mut precision = f.order(weights).unwrap_or(0) + 1;
        while forms.len() == i {
            if precision > last {
                return Ok(forms);
            }
            let earlier = StandardBasis::new(k, grading.clone(), &ideal[..i], precision, control)?.complete()?;
            let terms = Line::new(k, &grading, f, precision)?.0;
            let rest = Line(remainder(k, &terms, &earlier.elements(), precision, control)?);
            forms.extend((!rest.0.is_empty()).then(|| rest.initial_form().to_poly(k)));
            precision += precision / 4 + 1;
        }
    }
    Ok(forms)
}
