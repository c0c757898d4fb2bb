//! Brown's method: a job is run on random lines x = a, and its outputs are interpolated.
//!
//! On a line an output is known only up to a constant. It divides the first input, so giving it
//! that input's leading coefficient makes it a polynomial in x. The interpolation ends when
//! several further lines change nothing. A field with too few lines is extended first.

use crate::algebra::{Field, Monomial, Number, Poly, Random, Tower, Univariate, ZechField, enlarge};
use crate::ideal::Polynomial;
use crate::ideal::gcd::{Job, Line};
use crate::{Control, Result};

/// The highest degree in y for which a polynomial is written out on a line.
const DENSE_DEGREE: u32 = 1 << 16;

/// The lines that may always be tried. Beyond these, their number follows that of the terms.
const FREE_LINES: u64 = 2048;

/// The most elements for which a table of logarithms is built.
const TABLE_SIZE: u64 = 1 << 17;

/// The outputs without their factors in x alone; `None` if that would take too many lines.
pub fn solve(k: &Tower, job: Job, inputs: &[Polynomial], control: &Control) -> Result<Option<Vec<Polynomial>>> {
    let [x, y] = [0, 1].map(|i| inputs.iter().map(|f| f.degree_in(i)).max().unwrap_or(0));
    if y > DENSE_DEGREE {
        return Ok(None);
    }
    // Lines through a crossing of two components are unlucky, and must stay a minority.
    let needed = 4 * u64::from(x) + u64::from(y).pow(2).min(4096) + 64;
    let mut random = Random::default();
    let field = &enlarge(k, needed, "t", &mut random, control)?;
    let size = field.characteristic().saturating_pow(field.degree() as u32);
    let affordable = FREE_LINES.max(8 * inputs[0].terms().len() as u64);
    let lines = if u64::from(x) <= affordable { needed } else { 64 };
    let task = Task { k, job, inputs, lines, confirmations: 2 + 48 / size.ilog2(), control };
    let up = |c: &Number| field.embed(k, c);
    let down = |c: &Number| match c {
        _ if field == k => Some(c.clone()),
        Number::Algebraic(coordinates) if coordinates.len() == 1 => Some(coordinates[0].clone()),
        _ => None,
    };
    match field {
        Tower::Prime(prime) => task.run(prime, Number::residue, |&c| Some(Number::Residue(c)), || random.below(size)),
        _ if size <= TABLE_SIZE.min(32 * needed) => {
            let table = ZechField::new(field, control)?;
            let point = || random.below(size) as u32;
            task.run(&table, |c| table.logarithm(&up(c)), |&c| down(&table.number(c)), point)
        }
        _ => task.run(field, |c| Some(up(c)), down, || random.element(field)),
    }
}

struct Task<'a> {
    k: &'a Tower,
    job: Job,
    inputs: &'a [Polynomial],
    /// How many lines may be tried.
    lines: u64,
    /// How many lines in a row must change nothing.
    confirmations: u32,
    control: &'a Control,
}

impl Task<'_> {
    /// Solves the task in a larger or faster field, which `up` and `down` lead to and from.
    fn run<F: Field>(
        &self,
        field: &F,
        up: impl Fn(&Number) -> Option<F::Element>,
        down: impl Fn(&F::Element) -> Option<Number>,
        point: impl FnMut() -> F::Element,
    ) -> Result<Option<Vec<Polynomial>>> {
        let inputs: Option<Vec<_>> = self.inputs.iter().map(|f| f.map_coefficients(field, &up)).collect();
        let Some(inputs) = inputs else { return Ok(None) };
        let outputs = self.interpolate(field, &inputs, point)?;
        Ok(outputs.and_then(|outputs| outputs.iter().map(|f| f.map_coefficients(self.k, &down)).collect()))
    }

    fn interpolate<F: Field>(
        &self,
        k: &F,
        inputs: &[Poly<F>],
        mut point: impl FnMut() -> F::Element,
    ) -> Result<Option<Vec<Poly<F>>>> {
        let degree = inputs[0].degree_in(1) as usize;
        let mut best: Option<(Vec<_>, Interpolation<F>)> = None;
        for _ in 0..self.lines {
            let a = point();
            let values: Vec<_> = inputs.iter().map(|f| restrict(k, f, &a)).collect();
            let Some(lead) = values[0].coefficients().get(degree) else { continue };
            let mut line = Line { k, control: self.control, degrees: Vec::new() };
            let outputs = self.job.run(&mut line, &values)?;
            if self.job == Job::Gcd && outputs[0].degree() == Some(0) {
                return Ok(Some(vec![Poly::one(k)]));
            }
            best.take_if(|(degrees, _)| line.degrees < *degrees);
            let (degrees, state) = best.get_or_insert_with(|| (line.degrees.clone(), Interpolation::new(k, &outputs)));
            if *degrees == line.degrees {
                state.add_line(k, &a, lead, &outputs)?;
            }
            if state.unchanged == self.confirmations {
                return state.outputs.iter().map(|f| primitive_part(k, f)).collect::<Result<_>>().map(Some);
            }
        }
        Ok(None)
    }
}

/// f(a, y).
fn restrict<F: Field>(k: &F, f: &Poly<F>, a: &F::Element) -> Univariate<F> {
    let mut coefficients = Vec::new();
    let (mut power, mut exponent) = (k.one(), 0);
    for (monomial, c) in f.terms() {
        let (i, j) = (monomial.exponent(0), monomial.exponent(1) as usize);
        if i > exponent {
            (power, exponent) = (k.mul(&power, &k.pow(a, (i - exponent).into())), i);
        }
        if j >= coefficients.len() {
            coefficients.resize(j + 1, k.zero());
        }
        k.add_product(&mut coefficients[j], c, &power);
    }
    Univariate::new(k, coefficients)
}

/// Newton's interpolation of several polynomials at once.
struct Interpolation<F: Field> {
    /// For each output, the coefficients in k[x] of the powers of y.
    outputs: Vec<Vec<Univariate<F>>>,
    /// The product of the x − a so far.
    nodes: Univariate<F>,
    /// How many of the last lines changed nothing.
    unchanged: u32,
}

impl<F: Field> Interpolation<F> {
    fn new(k: &F, first: &[Univariate<F>]) -> Self {
        let outputs = first.iter().map(|f| vec![Univariate::zero(); f.coefficients().len()]);
        Self { outputs: outputs.collect(), nodes: Univariate::one(k), unchanged: 0 }
    }

    /// Takes in the values on x = a, scaled to the leading coefficient `lead`.
    fn add_line(&mut self, k: &F, a: &F::Element, lead: &F::Element, values: &[Univariate<F>]) -> Result<()> {
        let at_node = self.nodes.evaluate(k, a);
        if k.is_zero(&at_node) {
            return Ok(());
        }
        let basis = self.nodes.scale(k, &k.inverse(&at_node)?);
        self.unchanged += 1;
        for (output, value) in self.outputs.iter_mut().zip(values) {
            for (coefficient, c) in output.iter_mut().zip(value.monic(k)?.coefficients()) {
                let error = k.sub(&k.mul(c, lead), &coefficient.evaluate(k, a));
                if !k.is_zero(&error) {
                    *coefficient = coefficient.add(k, &basis.scale(k, &error));
                    self.unchanged = 0;
                }
            }
        }
        self.nodes = self.nodes.mul(k, &Univariate::new(k, vec![k.neg(a), k.one()]));
        Ok(())
    }
}

/// The polynomial with these coefficients, without their common factor, and with the last monic.
fn primitive_part<F: Field>(k: &F, coefficients: &[Univariate<F>]) -> Result<Poly<F>> {
    let lead = &coefficients[coefficients.len() - 1];
    let content = coefficients.iter().try_fold(lead.clone(), |content, c| c.gcd(k, &content))?;
    let content = content.scale(k, lead.coefficients().last().unwrap_or(&k.one()));
    let mut terms = Vec::new();
    for (coefficient, j) in coefficients.iter().zip(0..) {
        let row = coefficient.div_rem(k, &content)?.0.into_coefficients();
        terms.extend(row.into_iter().zip(0..).map(|(c, i)| (Monomial::new([i, j]), c)));
    }
    Ok(Poly::new(k, terms))
}
