//! Algorithm 5.6 of the paper, line by line.
//!
//! Adjoining a variable leaves the curve's ring as it is. So every intersection number comes from
//! one free module, in the original variables.

use super::step::Step;
use crate::algebra::{Field, Monomial, Number, Poly, Tower, Univariate, adjoin_root};
use crate::numerical_semigroup::AperySet;
use crate::paper::matrix_method::FreeModule;
use crate::paper::parametric::{Case, Test, member, parameter_name};
use crate::paper::{Extended, InitialIdeal, embed, unused_name};
use crate::{Control, Error, Result};

/// A function on the curve.
#[derive(Clone)]
struct Function {
    /// In all the variables.
    written: Poly<Tower>,
    /// In the original variables.
    expanded: Poly<Tower>,
}

/// The ideal J as it grows, and the steps that led to it.
pub(super) struct Algorithm<'a> {
    pub k: Tower,
    pub names: Vec<String>,
    pub ideal: Vec<Poly<Tower>>,
    pub omega: Vec<Extended>,
    pub steps: Vec<Step>,
    /// Each variable in the original ones.
    values: Vec<Poly<Tower>>,
    /// The names that no new variable may take, besides `names`.
    reserved: &'a [String],
    module: FreeModule,
    control: &'a Control,
}

impl<'a> Algorithm<'a> {
    /// For a radical ideal of dimension one that holds no variable.
    pub fn new(
        k: &Tower,
        names: Vec<String>,
        ideal: Vec<Poly<Tower>>,
        omega: Vec<Extended>,
        reserved: &'a [String],
        control: &'a Control,
    ) -> Result<Self> {
        let module = FreeModule::of_curve(k, &ideal, &omega, control)?;
        let values = (0..names.len()).map(|i| Poly::variable(k, i)).collect();
        Ok(Self { k: k.clone(), names, ideal, omega, steps: Vec::new(), values, reserved, module, control })
    }

    /// Whether the ideal is prime over the algebraic closure.
    pub fn is_prime(&mut self) -> Result<bool> {
        loop {
            if let Some(i) = self.omega.iter().position(|&weight| weight == Extended::Infinite) {
                self.steps.push(Step::Separates { variable: self.names[i].clone() });
                return Ok(false);
            }
            let weights: Vec<u64> = self.omega.iter().filter_map(|weight| weight.finite()).collect();
            let initial = InitialIdeal::new(&self.k, &self.ideal, &weights, self.control)?;
            let monomial = initial.monomial(self.control)?.map(|m| m.to_text(&self.names));
            let semigroup = AperySet::new(&weights, self.control)?;
            self.steps.push(Step::Initial {
                omega: weights,
                generators: initial.generators.iter().map(|form| form.to_text(&self.k, &self.names)).collect(),
                monomial: monomial.clone(),
                gcd: semigroup.gcd(),
            });
            if monomial.is_some() || semigroup.gcd() == 1 {
                return Ok(monomial.is_none());
            }
            let Some(binomial) = self.binomial(&initial, &semigroup)? else { return Ok(false) };
            if !self.reduce(binomial, &semigroup)? {
                return Ok(false);
            }
        }
    }

    /// Lines 6 to 15: a binomial that is in the initial ideal's radical but not in the ideal itself,
    /// or `None` after a split. A generator of Prim(w) that the ideal holds already needs no test.
    fn binomial(&mut self, initial: &InitialIdeal, semigroup: &AperySet) -> Result<Option<Function>> {
        let mut first = None;
        for (a, b) in semigroup.relations(self.control)? {
            if !initial.relates([&a, &b], self.control)? {
                let Some(binomial) = self.test(&self.monomial(&a), &b)? else { return Ok(None) };
                first.get_or_insert(binomial);
            }
        }
        first
            .map(Some)
            .ok_or_else(|| Error::internal("the initial ideal is prime, but its weights have a common factor"))
    }

    /// Lines 15 to 27: subtracts monomials from f until its number is new, and adjoins it.
    /// False after a split.
    fn reduce(&mut self, mut f: Function, semigroup: &AperySet) -> Result<bool> {
        let mut is_binomial = true;
        loop {
            let number = self.module.number(&f.expanded, self.control)?;
            let exponents = number.finite().and_then(|number| semigroup.factorization(number));
            let monomial = exponents.as_deref().map(monomial_with).transpose()?;
            self.steps.push(Step::Number {
                is_binomial,
                f: self.text(&f.written),
                number,
                monomial: monomial.as_ref().map(|m| m.to_text(&self.names)),
            });
            let Some(monomial) = monomial else {
                self.adjoin(f, number);
                return Ok(true);
            };
            let Some(next) = self.test(&f, &monomial)? else { return Ok(false) };
            (f, is_binomial) = (next, false);
        }
    }

    /// The parametric test of f and a monomial g with the same number. It gives the one special
    /// member, or else extends J to an ideal with two tropisms.
    fn test(&mut self, f: &Function, monomial: &Monomial) -> Result<Option<Function>> {
        let (g, number) = (self.monomial(monomial), monomial.weight(&self.weights()));
        let test = Test::run(&self.k, &mut self.module, [&f.expanded, &g.expanded], number, self.control)?;
        let parameter = parameter_name(&self.k, self.reserved);
        self.steps.push(Step::Test {
            members: [&f.written, &g.written].map(|h| self.text(h)),
            number,
            generic: test.generic,
            special: test.special.iter().map(|minimal| minimal.to_text(&self.k, &parameter)).collect(),
            case: test.case.clone(),
        });
        match test.case {
            Case::OneValue(value) => {
                return Ok(Some(special_member(&self.k, &self.k, [f, &g], &value)));
            }
            Case::GenericDrops => {
                self.adjoin(f.clone(), Extended::Finite(number));
                self.adjoin(g, Extended::Finite(number));
            }
            Case::SeveralValues => self.adjoin_special_members([f, &g], &test.special, &parameter)?,
        }
        Ok(None)
    }

    /// Adjoins two special members, over the field of one root. Where that holds no second root,
    /// one member does as well: its order exceeds that of the monomial g on some branches only.
    fn adjoin_special_members(
        &mut self,
        pencil: [&Function; 2],
        special: &[Univariate<Tower>],
        parameter: &str,
    ) -> Result<()> {
        let k = self.k.clone();
        let rational = special.iter().take_while(|minimal| minimal.degree() == Some(1)).take(2);
        let mut roots: Vec<Number> = rational.map(|linear| k.neg(&linear.coefficients()[0])).collect();
        if let Some(minimal) = special.get(roots.len()).filter(|_| roots.len() < 2) {
            let (field, root) = adjoin_root(&k, minimal, parameter)?;
            roots = roots.iter().map(|value| field.embed(&k, value)).chain([root.clone()]).collect();
            if let ([_], [_, trace, _]) = (&roots[..], minimal.coefficients()) {
                roots.push(field.neg(&field.add(&field.embed(&k, trace), &root)));
            }
            self.ideal = self.ideal.iter().map(|f| embed(&field, &k, f)).collect();
            self.module = self.module.over(&field);
            self.steps.push(Step::Field { field: field.name() });
            self.k = field;
        }
        for root in roots {
            let f = special_member(&self.k, &k, pencil, &root);
            let number = self.module.number(&f.expanded, self.control)?;
            self.adjoin(f, number);
        }
        Ok(())
    }

    fn adjoin(&mut self, f: Function, number: Extended) {
        let name = unused_name(&self.k, &[self.reserved, &self.names].concat(), &[], "z");
        self.steps.push(Step::Variable { name: name.clone(), definition: self.text(&f.written), number });
        self.ideal.push(Poly::variable(&self.k, self.names.len()).sub(&self.k, &f.written));
        self.names.push(name);
        self.omega.push(number);
        self.values.push(f.expanded);
    }

    fn monomial(&self, monomial: &Monomial) -> Function {
        let k = &self.k;
        let powers = monomial.factors().map(|(i, exponent)| self.values[i].pow(k, exponent));
        let expanded = powers.fold(Poly::one(k), |product, power| product.mul(k, &power));
        Function { written: Poly::monomial(k, monomial.clone()), expanded }
    }

    fn weights(&self) -> Vec<u64> {
        self.omega.iter().map(|weight| weight.finite().unwrap_or(u64::MAX)).collect()
    }

    /// The strict form, by ascending weight.
    pub fn text(&self, f: &Poly<Tower>) -> String {
        f.to_text_by_weight(&self.k, &self.names, &self.weights())
    }
}

/// f − a·g, for functions over `k` and a value in an extension.
fn special_member(field: &Tower, k: &Tower, [f, g]: [&Function; 2], a: &Number) -> Function {
    Function {
        written: member(field, k, [&f.written, &g.written], a),
        expanded: member(field, k, [&f.expanded, &g.expanded], a),
    }
}

fn monomial_with(exponents: &[u64]) -> Result<Monomial> {
    let exponents = exponents.iter().map(|&exponent| u32::try_from(exponent).ok());
    let monomial = exponents.collect::<Option<Vec<_>>>().map(Monomial::new);
    monomial.ok_or_else(|| Error::limit("a monomial passed the limit of 2^32 on exponents"))
}
