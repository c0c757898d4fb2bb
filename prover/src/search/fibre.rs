//! R = gr/(x − 1), the graded ring at x = 1, as an algebra with a basis of monomials.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Monomial, Poly, Series, Span, Univariate};
use crate::local::{Divider, EXACT, Grading, Line, staircase};
use crate::{Control, Error, Result};

/// An element of R. The exponents are positions in the basis.
pub type Element<F> = Series<F>;

/// R, which is graded by the weight modulo that of x.
pub struct Fibre<'a, F: Field> {
    pub k: &'a F,
    pub grading: &'a Grading,
    pub control: &'a Control,
    /// H, each form divided by its power of x.
    pub forms: Vec<Line<F>>,
    /// B, by ascending weight.
    pub basis: Vec<Monomial>,
    positions: FxHashMap<Monomial, u64>,
    divider: RefCell<Divider<'a, F>>,
    normal_forms: RefCell<FxHashMap<Monomial, Rc<Element<F>>>>,
}

impl<'a, F: Field> Fibre<'a, F> {
    /// The forms are a Gröbner basis at x = 1, of finite colength.
    pub fn new(k: &'a F, grading: &'a Grading, forms: &[Poly<F>], control: &'a Control) -> Result<Self> {
        let line = |f| Ok(Line::new(k, grading, f, EXACT)?.saturated(grading, &[grading.parameter]));
        let forms: Vec<_> = forms.iter().map(line).collect::<Result<_>>()?;
        let leads: Vec<_> = forms.iter().map(|form| &form.lead().monomial).collect();
        let mut basis = staircase(grading, &leads, EXACT, super::RANK).ok_or_else(super::rank_limit)?;
        control.check()?;
        basis.sort_by_cached_key(|b| (b.weight(&grading.weights), b.clone()));
        control.check()?;
        let positions = basis.iter().cloned().zip(0..).collect();
        let divider = Divider::new(k, EXACT).into();
        Ok(Self { k, grading, control, forms, basis, positions, divider, normal_forms: RefCell::default() })
    }

    pub fn weight(&self, monomial: &Monomial) -> u64 {
        monomial.weight(&self.grading.weights)
    }

    /// The weight modulo that of x.
    pub fn class(&self, monomial: &Monomial) -> u64 {
        self.weight(monomial) % self.grading.x_weight()
    }

    /// The monomials of the basis in one class.
    pub fn part(&self, class: u64) -> impl Iterator<Item = &Monomial> {
        self.basis.iter().filter(move |b| self.class(b) == class)
    }

    /// The multiple by a power of x that has this weight.
    pub fn homogenize(&self, monomial: &Monomial, weight: u64) -> Monomial {
        let exponent = (weight - self.weight(monomial)) / self.grading.x_weight();
        monomial.with_exponent(self.grading.parameter, exponent as u32)
    }

    /// The normal form of a monomial without x.
    pub fn monomial(&self, m: &Monomial) -> Result<Rc<Element<F>>> {
        if let Some(&position) = self.positions.get(m) {
            return Ok(Series::term(position, self.k.one()).into());
        } else if let Some(known) = self.normal_forms.borrow().get(m) {
            return Ok(known.clone());
        }
        self.control.check()?;
        let lowered = |(variable, exponent): (usize, u32)| m.with_exponent(variable, exponent - 1);
        let form = if m.degree() > 200 || m.factors().any(|factor| self.positions.contains_key(&lowered(factor))) {
            self.divide(m)?
        } else {
            let last = m.factors().last().ok_or_else(|| Error::internal("the fibre is empty"))?;
            self.times(&*self.monomial(&lowered(last))?, &Monomial::power(last.0, 1))?
        };
        Ok(self.normal_forms.borrow_mut().entry(m.clone()).or_insert(form.into()).clone())
    }

    fn divide(&self, m: &Monomial) -> Result<Element<F>> {
        let mut divider = self.divider.borrow_mut();
        divider.add(&[(self.grading.graded(m.clone()), self.k.one())]);
        let position = |m: &Monomial| self.positions[&m.with_exponent(self.grading.parameter, 0)];
        let (rest, _) = divider.divide(&Vec::from_iter(&self.forms), self.control)?;
        let mut terms: Vec<_> = rest.into_iter().map(|(m, c)| (position(&m.monomial), c)).collect();
        terms.sort_by_key(|term| term.0);
        Ok(Series(terms))
    }

    /// Σ c·image(b), over the terms c·b of an element.
    fn combine(&self, a: &Element<F>, image: impl Fn(&Monomial) -> Result<Rc<Element<F>>>) -> Result<Element<F>> {
        let pair = |(i, c): &(u64, F::Element)| Ok((Series::term(0, c.clone()), image(&self.basis[*i as usize])?));
        let pairs: Vec<_> = a.0.iter().map(pair).collect::<Result<_>>()?;
        Ok(Series::dot(self.k, pairs.iter().map(|(c, form)| (c, &**form)), u64::MAX))
    }

    pub fn times(&self, a: &Element<F>, monomial: &Monomial) -> Result<Element<F>> {
        self.combine(a, |b| self.monomial(&b.mul(monomial)))
    }

    /// A power of a monomial without x.
    pub fn power(&self, monomial: &Monomial, exponent: u64) -> Result<Element<F>> {
        let mut power = Series::term(0, self.k.one());
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.combine(&power, |b| self.times(&power, b).map(Rc::new))?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, monomial)?;
            }
        }
        Ok(power)
    }

    /// The least power of a variable that is zero, if there is one.
    pub fn nilpotency(&self, variable: usize) -> Result<Option<u64>> {
        let (variable, mut power) = (Monomial::power(variable, 1), Series::term(0, self.k.one()));
        for exponent in 1..=self.basis.len() as u64 {
            power = self.times(&power, &variable)?;
            if power.0.is_empty() {
                return Ok(Some(exponent));
            }
        }
        Ok(None)
    }

    /// The minimal polynomial of a monomial without x.
    pub fn minimal_polynomial(&self, u: &Monomial) -> Result<Univariate<F>> {
        let (mut power, mut span) = (Series::term(0, self.k.one()), Span::default());
        loop {
            self.control.check()?;
            if let Some(relation) = span.relation(self.k, &power)? {
                return Ok(Univariate::new(self.k, relation));
            }
            power = self.times(&power, u)?;
        }
    }
}
