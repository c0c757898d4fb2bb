//! Finds functions z in which the generators of a space curve are sparse.
//!
//! The sources are the brackets in which the generators are written, their factors, and their
//! [Euler field](super::euler).

use crate::algebra::{Field, Monomial, Number, Poly, Series, Span, Tower};
use crate::ideal::monomial_content;
use crate::search::{Parameter, Problem, extended_ideal, shifted};
use crate::{Control, Curve, Result, input};

/// With fewer variables than this, products need no chart.
const FEW_VARIABLES: usize = 5;

/// The most functions of a chart, which leaves room for the variables of the search.
const SIZE: usize = 100;

/// Functions z, and polynomials in them that are the generators of an ideal.
#[derive(Clone)]
pub struct Chart {
    /// Each z in the coordinates.
    pub definitions: Vec<Poly<Tower>>,
    pub ideal: Vec<Poly<Tower>>,
}

impl Chart {
    /// The innermost brackets of the generators, with the variables outside them, if they are
    /// coordinates at the point. A complete intersection needs no chart.
    pub fn as_written(curve: &Curve, control: &Control) -> Result<Option<Self>> {
        let (k, variables) = (&curve.field, curve.variables.len());
        if !(3..=SIZE.min(curve.generators.len())).contains(&variables) {
            return Ok(None);
        }
        let stem = super::names::fresh_stem(k, &curve.variables, "z");
        let names: Vec<_> = (0..variables).map(|i| format!("{stem}{i}")).collect();
        let (mut atoms, mut texts) = (Vec::new(), Vec::new());
        for text in &curve.ideal_text {
            let Some(text) = abbreviate(text, &curve.variables, &names, &mut atoms) else { return Ok(None) };
            texts.push(text);
        }
        if atoms.len() < variables || atoms.iter().all(|atom| curve.variables.contains(atom)) {
            return Ok(None);
        }
        let (point, mut span) = (input::point(curve)?, Span::default());
        let (mut definitions, mut values) = (Vec::new(), Vec::<Number>::new());
        for atom in &atoms {
            control.check()?;
            let f = input::checked_polynomial(atom, k, &curve.variables, &point)?;
            let linear =
                (0..variables).filter_map(|v| Some((v as u64, f.coefficient(&Monomial::power(v, 1))?.clone())));
            if span.relation(k, &Series(linear.collect()))?.is_some() {
                return Ok(None);
            }
            values.push(f.coefficient(&Monomial::one()).cloned().unwrap_or_else(|| k.zero()));
            definitions.push(f.filter(|m| !m.is_one()));
        }
        // A bracket may be a constant's divisor, which a name cannot be.
        let read = |text: &String| input::checked_polynomial(text, k, &names, &values).ok();
        let ideal = texts.iter().map(read).filter(|f| !f.as_ref().is_some_and(Poly::is_zero)).collect::<Option<_>>();
        Ok(ideal.map(|ideal| Self { definitions, ideal }))
    }

    /// The factors of generators that are variables times one more factor, if the first n − 1 have
    /// each factor once. Those are a complete intersection in the factors, and stay one where the
    /// factors of each are equal. So the z are differences of factors, and then one factor of each.
    pub fn of_factors(problem: &Problem<Tower>) -> Option<Self> {
        let Problem { k, variables, generators, .. } = *problem;
        if !(FEW_VARIABLES..=generators.len()).contains(&variables) {
            return None;
        }
        let factors = |f: &Poly<Tower>| {
            let content = monomial_content(std::slice::from_ref(f));
            let powers = content.factors().flat_map(|(v, e)| std::iter::repeat_n(v, e.min(2) as usize));
            let rest = Some(f.map_monomials(k, |m| m.div(&content))).filter(|rest| *rest != Poly::one(k));
            Vec::from_iter(powers.map(|v| Poly::variable(k, v)).chain(rest))
        };
        let all: Vec<_> = generators.iter().map(factors).collect();
        let first = &all[..variables - 1];
        let differences = first.iter().map(|factors| factors.len() - 1).sum::<usize>();
        if differences < 2 || differences + variables > SIZE {
            return None;
        }
        let (mut definitions, mut values) = (Vec::new(), Vec::<(&Poly<Tower>, Poly<Tower>)>::new());
        for (factors, y) in first.iter().zip(differences..) {
            for (i, factor) in factors.iter().enumerate() {
                if !factor.vanishes_at_origin() || values.iter().any(|known| known.0 == factor) {
                    return None;
                }
                let difference = if i == 0 { Poly::zero() } else { Poly::variable(k, definitions.len()) };
                values.push((factor, Poly::variable(k, y).add(k, &difference)));
                definitions.extend((i > 0).then(|| factor.sub(k, &factors[0])));
            }
        }
        definitions.extend(first.iter().map(|factors| factors[0].clone()));
        let product = |factors: &Vec<Poly<Tower>>| {
            let distinct = (1..factors.len()).all(|i| factors[i] != factors[i - 1]);
            let value = |factor| values.iter().find(|known| known.0 == factor).map(|known| &known.1);
            factors.iter().try_fold(Poly::one(k), |product, h| Some(product.mul(k, value(h)?))).filter(|_| distinct)
        };
        Some(Self { definitions, ideal: all.iter().map(product).collect::<Option<_>>()? })
    }

    /// The chart with one more function, a parameter in the coordinates.
    pub fn followed_by(mut self, k: &Tower, parameter: &Parameter) -> Self {
        self.definitions.push(parameter.over(k));
        self
    }

    /// The chart whose last function is a parameter in the z, in place of one of them. `None` if
    /// that is not linear.
    pub fn ending_with(&self, k: &Tower, parameter: &Parameter) -> Result<Option<Self>> {
        let (form, size) = (parameter.over(k), self.definitions.len());
        let Some((monomial, c)) = form.terms().first().filter(|_| form.degree() == 1) else { return Ok(None) };
        let v = monomial.exponents().len() - 1;
        let value = Poly::variable(k, size).sub(k, &form.filter(|m| m != monomial)).scale(k, &k.inverse(c)?);
        let without = |m: &Monomial| Monomial::new((0..=size).filter(|&u| u != v).map(|u| m.exponent(u)));
        let ideal = self.ideal.iter().map(|f| f.substitute(k, v, &value).map_monomials(k, without)).collect();
        let mut definitions = self.definitions.clone();
        definitions.push(pull_back(k, &form, &self.definitions));
        definitions.remove(v);
        Ok(Some(Self { definitions, ideal }))
    }

    /// The ideal in variables that follow the coordinates, and then the relation of each z.
    pub fn graph(&self, problem: &Problem<Tower>) -> Vec<Poly<Tower>> {
        let generators: Vec<_> = self.ideal.iter().map(|f| shifted(problem.k, f, problem.variables)).collect();
        extended_ideal(&Problem { generators: &generators, ..*problem }, &self.definitions)
    }
}

/// A polynomial with each variable replaced by a function, which has no more variables than there
/// are functions.
pub fn pull_back(k: &Tower, f: &Poly<Tower>, functions: &[Poly<Tower>]) -> Poly<Tower> {
    let places = functions.len();
    (places..).zip(functions).fold(shifted(k, f, places), |f, (z, value)| f.substitute(k, z, value))
}

/// A text in the strict form, with a name in place of each atom: an innermost bracket that holds a
/// variable, or a variable outside those. `None` if the names run out.
fn abbreviate(text: &str, variables: &[String], names: &[String], atoms: &mut Vec<String>) -> Option<String> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let has_variable = |text: &str| text.split(|c| !in_word(c)).any(|word| variables.iter().any(|v| v == word));
    let (mut rest, mut short) = (text, String::new());
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '(' => innermost(rest, has_variable).unwrap_or(1),
            _ => rest.find(|c| !in_word(c)).unwrap_or(rest.len()).max(first.len_utf8()),
        };
        let (piece, after) = rest.split_at(length);
        if has_variable(piece) {
            let atom = piece.strip_prefix('(').map_or(piece, |inner| &inner[..inner.len() - 1]).replace(' ', "");
            let known = atoms.iter().position(|known| *known == atom);
            short += names.get(known.unwrap_or(atoms.len()))?;
            atoms.extend(known.is_none().then_some(atom));
        } else {
            short += piece;
        }
        rest = after;
    }
    Some(short)
}

/// The length of the bracket at the start of a text, unless a bracket inside it holds a variable.
fn innermost(text: &str, has_variable: impl Fn(&str) -> bool) -> Option<usize> {
    let mut open = Vec::new();
    for (i, c) in text.match_indices(['(', ')']) {
        if c == "(" {
            open.push(i);
        } else if let start @ 1.. = open.pop()? {
            if has_variable(&text[start..i]) {
                return None;
            }
        } else {
            return Some(i + 1);
        }
    }
    None
}
