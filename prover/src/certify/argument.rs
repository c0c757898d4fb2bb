//! Writes a plan as an argument by initial ideal, and chooses the witness of a split.

use unibranch_check::format::{Conclusion, InitialIdeal};

use super::names::fresh_stem;
use crate::algebra::{Field, Monomial, Poly, Tower, Univariate, factor};
use crate::local::{EXACT, Grading, Line, renumber};
use crate::search::{Outcome, Plan, Problem, Shape};
use crate::{Curve, Result};

/// Past this degree of a minimal polynomial, a pencil is far cheaper to check than a monomial.
const FACTORED_DEGREE: usize = 8;

/// A form with an exponent.
type Power = (Poly<Tower>, usize);

/// What the initial ideal shows.
#[derive(Clone, Debug)]
pub enum Witness {
    Prim,
    Count,
    Monomial(String),
    /// An element, and a separable polynomial in `name` whose roots are values of it.
    Pencil {
        element: String,
        name: String,
        factor: String,
    },
}

/// The gist of a proof. Polynomials are in the strict form, with the point moved to the origin.
#[derive(Clone, Debug)]
pub struct Reason {
    /// The generators of the radical; none if the ideal is not shown to differ from it.
    pub radical: Vec<Poly<Tower>>,
    /// The coordinates, then the new variables.
    pub names: Vec<String>,
    pub definitions: Vec<Poly<Tower>>,
    pub weights: Vec<u64>,
    /// The variables that no form eliminates, the parameter first.
    pub standard: Vec<usize>,
    /// H, which lies in the initial ideal.
    pub forms: Vec<String>,
    /// H, as polynomials.
    pub initial_forms: Vec<Poly<Tower>>,
    pub witness: Witness,
    /// Whether the certificate counts the branches by Newton polygons instead.
    pub polygons: bool,
}

/// The argument is `None` if a weight is too large for a certificate.
pub fn initial_ideal(
    curve: &Curve,
    problem: &Problem<Tower>,
    plan: Plan<Tower>,
    enlargement: &[Poly<Tower>],
) -> Result<(Option<InitialIdeal>, Reason)> {
    let k = problem.k;
    let [mut definitions, mut forms, split] = plan.parts(problem.variables).map(<[_]>::to_vec);
    let Shape { mut weights, parameter, saturation, colength, mut witnesses, mut outcome } = plan.shape;
    let pencil: Vec<_> = split.iter().map(|f| f.to_univariate(k, 0)).collect();

    if let Some(factors) = rational_factors(curve, problem, &outcome, &pencil)? {
        // Each factor becomes a variable of its own weight, so its definition is its initial form.
        let (given, mut product) = (problem.generators.len() + definitions.len(), Monomial::one());
        let added = factors.iter().filter(|(f, _)| f.terms().len() > 1).count();
        let shifted = |line: usize| if line < given { line } else { line + added };
        witnesses.lines.iter_mut().for_each(|line| *line = shifted(*line));
        for step in &mut witnesses.steps {
            step.rule = renumber(step.rule, shifted);
            step.divisors.iter_mut().for_each(|line| *line = shifted(*line));
        }
        for (f, exponent) in factors {
            let mut base = f.terms()[0].0.clone();
            if f.terms().len() > 1 {
                let (z, weight) = (weights.len(), base.weight(&weights));
                base = Monomial::power(z, 1);
                witnesses.lines.push(problem.generators.len() + definitions.len());
                witnesses.precision = witnesses.precision.max(weight + 1);
                forms.push(Poly::variable(k, z).sub(k, &f));
                definitions.push(f);
                weights.push(weight);
            }
            product = (0..exponent).fold(product, |product, _| product.mul(&base));
        }
        outcome = Outcome::Monomial(product);
    }

    let stem = fresh_stem(k, &curve.variables, "z");
    let new = (1..=definitions.len()).map(|i| format!("{stem}{i}"));
    let names: Vec<_> = curve.variables.iter().cloned().chain(new).collect();
    let text = |f: &Poly<Tower>| f.to_text_by_weight(k, &names, &weights);
    let (conclusion, witness) = match outcome {
        Outcome::Prim => (Conclusion::Prim, Witness::Prim),
        Outcome::Count => (Conclusion::Count, Witness::Count),
        Outcome::Monomial(m) => (Conclusion::Monomial(m.to_text(&names)), Witness::Monomial(m.to_text(&names))),
        Outcome::Split { element, .. } => {
            let (element, name) = (element.to_text(&names), fresh_stem(k, &curve.variables, "u") + "0");
            let [factor, cofactor] = [1, 2].map(|i| pencil[i].to_text(k, &name));
            let witness = Witness::Pencil { element: element.clone(), name: name.clone(), factor: factor.clone() };
            (Conclusion::Pencil { element, name, factor, cofactor }, witness)
        }
    };
    let narrow: Option<Vec<_>> = weights.iter().map(|&weight| u32::try_from(weight).ok()).collect();
    let fits = narrow.is_some();
    let argument = InitialIdeal {
        definitions: names[problem.variables..].iter().cloned().zip(definitions.iter().map(text)).collect(),
        weights: narrow.unwrap_or_default(),
        parameter,
        enlargement: enlargement.iter().map(text).collect(),
        saturation,
        colength,
        precision: witnesses.precision,
        steps: witnesses.steps,
        forms: witnesses.lines.into_iter().zip(forms.iter().map(text)).collect(),
        conclusion,
    };
    let grading = Grading::new(weights, parameter);
    let leads = forms.iter().map(|f| Ok(Line::new(k, &grading, f, EXACT)?.lead().monomial.clone()));
    let leads: Vec<_> = leads.collect::<Result<_>>()?;
    let standard = [parameter].into_iter().chain(grading.others().filter(|&v| !leads.contains(&Monomial::power(v, 1))));
    let initial_forms = forms;
    let (standard, forms) = (standard.collect(), argument.forms.iter().map(|form| form.1.clone()).collect());
    let weights = grading.weights;
    Ok((
        fits.then_some(argument),
        Reason {
            radical: Vec::new(),
            names,
            definitions,
            weights,
            standard,
            forms,
            initial_forms,
            witness,
            polygons: false,
        },
    ))
}

/// Two forms with exponents, whose product is zero in R while neither is nilpotent. They exist
/// when the element of a split takes a value in the field.
fn rational_factors(
    curve: &Curve,
    problem: &Problem<Tower>,
    outcome: &Outcome,
    pencil: &[Univariate<Tower>],
) -> Result<Option<[Power; 2]>> {
    let (k, Outcome::Split { numerator, denominator, .. }, [constant, s, t]) = (problem.k, outcome, pencil) else {
        return Ok(None);
    };
    if s.degree().unwrap_or(0) + t.degree().unwrap_or(0) > FACTORED_DEGREE {
        return Ok(None);
    }
    // A user's modulus may be reducible. Then there is no factoring, but a pencil still holds.
    let Ok(mut factors) = factor(k, &s.mul(k, t), problem.control) else {
        return problem.control.check().map(|()| None);
    };
    factors.sort_by_key(|(f, _)| (f.degree(), !k.is_zero(&f.coefficients()[0])));
    let [(linear, first), others @ ..] = &factors[..] else { return Ok(None) };
    let rest = others.iter().fold(Univariate::one(k), |product, (f, _)| product.mul(k, f));
    // The check that a factor is not nilpotent would bring in primes that do not matter.
    if linear.degree() > Some(1) || (curve.field_text == "any" && rest.degree() > Some(1)) {
        return Ok(None);
    }
    let (a, b) = (Poly::monomial(k, numerator.clone()), Poly::monomial(k, denominator.clone()));
    let b = b.scale(k, &k.inverse(&constant.coefficients()[0])?);
    let homogeneous = |f: &Univariate<Tower>| {
        let terms = f.coefficients().iter().rev().zip(0..);
        terms.fold(Poly::zero(), |sum, (c, i)| sum.mul(k, &a).add(k, &b.pow(k, i).scale(k, c)))
    };
    let second = others.iter().map(|factor| factor.1).max().unwrap_or(1);
    Ok(Some([(homogeneous(linear), *first), (homogeneous(&rest), second)]))
}
