//! The ideal of the image of a rational map from the line, by elimination.

use crate::algebra::{Field, Number, Poly, Tower, Univariate};
use crate::ideal::{Basis, Order};
use crate::input::draft::Draft;
use crate::input::evaluate::Evaluator;
use crate::input::limits;
use crate::input::source::{Fault, Notes, Outcome, Rewrite, abridged};
use crate::{Control, Error, Result};

/// In lowest terms, with a monic denominator.
#[derive(Clone)]
struct Fraction {
    numerator: Univariate<Tower>,
    denominator: Univariate<Tower>,
}

impl Fraction {
    fn new(
        k: &Tower,
        numerator: &Univariate<Tower>,
        denominator: &Univariate<Tower>,
        control: &Control,
    ) -> Result<Self> {
        let Some(lead) = denominator.coefficients().last() else { return Err(Error::input("division by zero")) };
        let common = numerator.gcd_with(k, denominator, control)?.scale(k, lead);
        Ok(Self { numerator: numerator.div_rem(k, &common)?.0, denominator: denominator.div_rem(k, &common)?.0 })
    }

    fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree()).unwrap_or(0)
    }

    /// The value of a polynomial in t and in the `inverses`, which are its further variables.
    fn of(k: &Tower, f: &Poly<Tower>, inverses: &[Self], control: &Control) -> Result<Self> {
        let degrees = (1..).zip(inverses).map(|(i, inverse)| u64::from(f.degree_in(i)) * inverse.degree() as u64);
        if degrees.fold(f.degree_in(0).into(), u64::saturating_add) > limits::PARAMETRIC_DEGREE.into() {
            let limit = limits::PARAMETRIC_DEGREE;
            return Err(Error::limit(format!("this is past the limit of {limit} on the degree of a parametrization")));
        }
        let (mut numerator, mut denominator) = (f.clone(), Univariate::one(k));
        for (i, inverse) in (1..).zip(inverses) {
            // The inverse becomes a/b, and all is multiplied by the highest power of b.
            let top = f.degree_in(i);
            let mut sum = Poly::zero();
            for exponent in 0..=top {
                control.check()?;
                let part = numerator.filter(|m| m.exponent(i) == exponent).map_monomials(k, |m| m.with_exponent(i, 0));
                if !part.is_zero() {
                    let below = inverse.denominator.pow(k, (top - exponent) as usize);
                    let factor = inverse.numerator.pow(k, exponent as usize).mul(k, &below);
                    sum = sum.add(k, &part.mul(k, &Poly::from_univariate(k, &factor, 0)));
                }
            }
            (numerator, denominator) = (sum, denominator.mul(k, &inverse.denominator.pow(k, top as usize)));
        }
        Self::new(k, &numerator.to_univariate(k, 0), &denominator, control)
    }

    /// The numerator of the fraction less c.
    fn less(&self, k: &Tower, c: &Number) -> Univariate<Tower> {
        self.numerator.sub(k, &self.denominator.scale(k, c))
    }
}

/// A rational map from the line.
pub struct Map<'a> {
    parameter: &'a str,
    coordinates: Vec<Fraction>,
}

impl<'a> Map<'a> {
    /// The map whose coordinates have these texts, which may divide by polynomials.
    pub fn new(k: &Tower, parameter: &'a str, texts: &[Rewrite], control: &Control) -> Outcome<Self> {
        let (names, mut coordinates) = ([parameter], Vec::new());
        let mut evaluator = Evaluator::new(k, &names, &[]);
        evaluator.control = control.clone();
        for text in texts {
            evaluator.divisors = Some(Vec::new());
            let value = evaluator.rewritten(text)?;
            let (fault, mut inverses) = (|error| Fault::at(text.origin(0), error), Vec::new());
            for divisor in evaluator.divisors.iter().flatten() {
                let Fraction { numerator, denominator } =
                    Fraction::of(k, divisor, &inverses, control).map_err(fault)?;
                inverses.push(Fraction::new(k, &denominator, &numerator, control).map_err(fault)?);
            }
            coordinates.push(Fraction::of(k, &value, &inverses, control).map_err(fault)?);
        }
        Ok(Self { parameter, coordinates })
    }

    /// The point at a value of the parameter.
    pub fn at(&self, k: &Tower, t: &Number) -> Result<Vec<Number>> {
        let pole = |_| Error::input(format!("the parametrization has a pole at this value of {}", self.parameter));
        let value = |f: &Fraction| k.div(&f.numerator.evaluate(k, t), &f.denominator.evaluate(k, t)).map_err(pole);
        self.coordinates.iter().map(value).collect()
    }

    /// Makes the image the curve of a draft, and says how the parametrization covers it: at its
    /// point too, unless the question is about the `whole` curve.
    pub fn implicitize(&self, draft: &mut Draft, whole: bool, notes: &mut Notes, control: &Control) -> Result<()> {
        let (k, t) = (&draft.ground.tower.clone(), self.parameter);
        if self.coordinates.iter().all(|f| f.degree() == 0) {
            return Err(Error::input(format!("no coordinate depends on {t} over {}, so this is no curve", k.name())));
        } else if draft.ground.text == "any" && !self.has_good_reduction(k) {
            return Err(Error::input(
                "the equations of this image depend on the characteristic; choose one with --field",
            ));
        }
        let (ideal, degree) = self.image(k, control)?;
        draft.set_ideal(&ideal);
        let variables = draft.variables.join(", ");
        notes.add(format!("the curve is the image of the parametrization; --vars '{variables}, {t}' gives its graph"));
        if degree > 1 {
            notes.add(format!(
                "the parametrization is not one-to-one: it has degree {degree}, and its image is taken once"
            ));
        }
        if !draft.point.projective && !whole {
            notes.0.extend(self.fibre(k, &draft.point.values, control)?);
        }
        Ok(())
    }

    /// Whether the equation over Q gives the image in every characteristic, as a monic resultant does.
    fn has_good_reduction(&self, k: &Tower) -> bool {
        let monic = |f: &Fraction| {
            let coefficients = f.numerator.coefficients();
            let unit = coefficients.last().is_some_and(|lead| k.mul(lead, lead) == k.one());
            unit && f.denominator.degree() == Some(0)
                && coefficients.iter().all(|c| c.rational().is_some_and(|c| c.is_int()))
        };
        self.coordinates.len() == 2 && self.coordinates.iter().all(monic)
    }

    /// The ideal of the image, and the degree of the map onto it.
    ///
    /// With the fractions in lowest terms, b(t)·x − a(t) has no zero at a pole, so these generate the
    /// ideal of the graph. Its basis is also one over the function field of the image, where the
    /// least power of t that leads is the degree.
    fn image(&self, k: &Tower, control: &Control) -> Result<(Vec<Poly<Tower>>, u32)> {
        let n = self.coordinates.len();
        let equation = |(i, f): (usize, &Fraction)| {
            let [a, b] = [&f.numerator, &f.denominator].map(|part| Poly::from_univariate(k, part, n));
            b.mul(k, &Poly::variable(k, i)).sub(k, &a)
        };
        let graph: Vec<_> = self.coordinates.iter().enumerate().map(equation).collect();
        let basis = Basis::new(k, &Order::elimination(n + 1, &[n]), &graph, control)?;
        let degree = basis.leading_monomials().map(|lead| lead.exponent(n)).filter(|&power| power > 0).min();
        let ideal = basis.into_polynomials().into_iter().filter(|f| f.degree_in(n) == 0);
        Ok((ideal.collect(), degree.unwrap_or(1)))
    }

    /// A note on the values of the parameter that reach a point, if there are several.
    fn fibre(&self, k: &Tower, point: &[Number], control: &Control) -> Result<Option<String>> {
        let (mut common, mut at_infinity) = (Univariate::zero(), true);
        for (i, f) in self.coordinates.iter().enumerate() {
            let difference = f.less(k, point.get(i).unwrap_or(&k.zero()));
            at_infinity &= difference.degree() < f.denominator.degree();
            common = common.gcd_with(k, &difference, control)?;
        }
        let factors = common.squarefree_decomposition_with(k, control)?;
        let roots = factors.iter().fold(Univariate::one(k), |product, (factor, _)| product.mul(k, factor));
        let (count, t) = (roots.degree().unwrap_or(0) + usize::from(at_infinity), self.parameter);
        let infinity = if at_infinity { format!(" and {t} = infinity") } else { String::new() };
        let roots = abridged(&roots.to_text(k, t));
        Ok((count > 1).then(|| {
            format!("{count} values of {t} reach the point, the roots of {roots}{infinity}; the answer is about all that passes through it")
        }))
    }
}
