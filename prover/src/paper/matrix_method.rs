//! The matrix method (Observation 5.3 of the paper).
//!
//! The ring A of a curve without embedded points is a free module over k[[x]], for any parameter x.
//! Multiplication by f has a matrix M_f, and int(f; I) is the order of its determinant. The entries
//! are computed modulo a power of x, which grows until the lowest term of det(M_f − a·M_g) shows.
//!
//! In characteristic 0 the entries are far longer than the answer, so the work is done modulo primes.

use rustc_hash::FxHashMap;

use super::colength::colength;
use super::determinant::{LowestTerm, Matrix, lowest_term};
use super::{Extended, embed};
use crate::algebra::{Field, Monomial, Poly, Series, Tower, Univariate, lift};
use crate::ideal::{local_dimension, saturate, saturate_by_variable};
use crate::local::{Grading, Line, StandardBasis, remainder, staircase};
use crate::{Control, Error, Result};

/// The greatest size of a matrix.
const MAX_RANK: u64 = 1000;
/// The precision past which it pays to ask whether an intersection number is finite.
const PATIENCE: u32 = 8;

/// A curve's ring, as a free module over the power series in one variable.
pub(super) struct FreeModule {
    k: Tower,
    ideal: Vec<Poly<Tower>>,
    /// Weights for which the parameter occurs in no leading monomial.
    grading: Grading,
    /// The standard monomials without the parameter, each after its divisors.
    basis: Vec<Monomial>,
    /// By their characteristic.
    images: FxHashMap<u64, Image>,
}

/// The module in positive characteristic, to some precision.
struct Image {
    k: Tower,
    ideal: Vec<Poly<Tower>>,
    grading: Grading,
    basis: Vec<Monomial>,
    /// The entries of the matrices are known below this power of the parameter.
    precision: u32,
    /// A standard basis that is known far enough for that.
    divisors: Vec<Line<Tower>>,
}

impl FreeModule {
    /// Over a coordinate with the intersection number `rank`. The heavier that is, the longer the
    /// divisions, so it gets little more weight than it needs.
    fn new(
        k: &Tower,
        variables: usize,
        ideal: Vec<Poly<Tower>>,
        parameter: usize,
        rank: u64,
        control: &Control,
    ) -> Result<Self> {
        if rank > MAX_RANK {
            return Err(Error::limit(format!(
                "the matrix method needs matrices of size {rank}; the limit is {MAX_RANK}"
            )));
        }
        let ((weights, basis), _) = lift(k, &ideal, control, |k, ideal| {
            let mut grading = Grading::standard(variables, parameter);
            loop {
                let mut standard = StandardBasis::new(k, grading.clone(), ideal, rank + 1, control)?;
                if let Some(basis) = grow_until_free(&mut standard, rank as usize)? {
                    return Ok(((grading.weights, basis), Vec::new()));
                }
                if grading.x_weight() > rank {
                    return Err(Error::internal("the curve's ring has no basis of the expected size"));
                }
                grading.weights[parameter] += grading.x_weight().div_ceil(2);
            }
        })?;
        let grading = Grading::new(weights, parameter);
        Ok(Self { k: k.clone(), ideal, grading, basis, images: FxHashMap::default() })
    }

    /// Over the best coordinate, given ω(I), or over a new variable if no coordinate is a parameter.
    pub fn of_curve(k: &Tower, ideal: &[Poly<Tower>], omega: &[Extended], control: &Control) -> Result<Self> {
        let variables = omega.len();
        match omega.iter().copied().zip(0..).min() {
            Some((Extended::Finite(rank), parameter)) => {
                Self::new(k, variables, ideal.to_vec(), parameter, rank, control)
            }
            _ => {
                // For a large step, the terms have distinct orders on every branch.
                let mut step = 0;
                let (rank, parameter) = loop {
                    let term = |i| (Monomial::power(i, 1 + step * i as u32), k.one());
                    let sum = Poly::new(k, (0..variables).map(term));
                    match colength(k, variables, ideal, &sum, control)? {
                        Extended::Finite(rank) => break (rank, sum),
                        Extended::Infinite => step += 1,
                    }
                };
                let ideal = [ideal, &[Poly::variable(k, variables).sub(k, &parameter)]].concat();
                Self::new(k, variables + 1, ideal, variables, rank, control)
            }
        }
    }

    /// The same module over an extension of its field.
    pub fn over(&self, field: &Tower) -> Self {
        let ideal = self.ideal.iter().map(|f| embed(field, &self.k, f)).collect();
        let (grading, basis) = (self.grading.clone(), self.basis.clone());
        Self { k: field.clone(), ideal, grading, basis, images: FxHashMap::default() }
    }

    /// Whether the parameter is no zero divisor, as in every complete intersection. If it is one,
    /// the ideal has an embedded point, and the determinants mean nothing.
    pub fn is_free(&self, control: &Control) -> Result<bool> {
        let (k, variables, x) = (&self.k, self.variables(), self.grading.parameter);
        if self.ideal.len() < variables {
            return Ok(true);
        }
        let unmixed = saturate_by_variable(k, variables, &self.ideal, x, control)?;
        let rank = colength(k, variables, &unmixed, &Poly::variable(k, x), control)?;
        Ok(rank == Extended::Finite(self.basis.len() as u64))
    }

    /// The lowest term of det(M_f − a·M_g), for f and g with the finite intersection number `number`.
    /// Its coefficient is given without repeated factors, which keeps the numbers short.
    pub fn pencil(&mut self, members: [&Poly<Tower>; 2], number: u64, control: &Control) -> Result<LowestTerm<Tower>> {
        let (order, coefficient) = self.lifted(&members, control, |image, members| {
            let LowestTerm { order, coefficient } = image.pencil([&members[0], &members[1]], number, control)?;
            let (k, parts) = (&image.k, coefficient.squarefree_decomposition_with(&image.k, control)?);
            let radical = parts.iter().fold(Univariate::one(k), |product, (part, _)| product.mul(k, part));
            Ok((order, vec![Poly::from_univariate(k, &radical, 0)]))
        })?;
        Ok(LowestTerm { order, coefficient: coefficient[0].to_univariate(&self.k, 0) })
    }

    /// int(f; I), the order of det M_f.
    pub fn number(&mut self, f: &Poly<Tower>, control: &Control) -> Result<Extended> {
        Ok(self.lifted(&[f], control, |image, f| Ok((image.number(&f[0], control)?, Vec::new())))?.0)
    }

    /// Whether `f` vanishes on every branch.
    pub fn kills(&self, f: &Poly<Tower>, control: &Control) -> Result<bool> {
        let others = saturate(&self.k, self.variables(), &self.ideal, f, control)?;
        Ok(!others.iter().all(Poly::vanishes_at_origin))
    }

    fn variables(&self) -> usize {
        self.grading.weights.len()
    }

    /// What `compute` gives for the images of the module and of some of its elements.
    fn lifted<T: PartialEq>(
        &mut self,
        elements: &[&Poly<Tower>],
        control: &Control,
        compute: impl Fn(&mut Image, &[Poly<Tower>]) -> Result<(T, Vec<Poly<Tower>>)>,
    ) -> Result<(T, Vec<Poly<Tower>>)> {
        let inputs: Vec<_> = elements.iter().copied().chain(&self.ideal).cloned().collect();
        lift(&self.k, &inputs, control, |k, inputs| {
            let (elements, ideal) = inputs.split_at(elements.len());
            let image = self.images.entry(k.characteristic()).or_insert_with(|| Image {
                k: k.clone(),
                ideal: ideal.to_vec(),
                grading: self.grading.clone(),
                basis: self.basis.clone(),
                precision: 0,
                divisors: Vec::new(),
            });
            compute(image, elements)
        })
    }
}

impl Image {
    fn pencil(&mut self, members: [&Poly<Tower>; 2], number: u64, control: &Control) -> Result<LowestTerm<Tower>> {
        self.refine(number / self.basis.len() as u64 + 2, control)?;
        loop {
            if let Some(term) = self.lowest_term(members, control)? {
                return Ok(term);
            }
            self.refine(u64::from(self.precision) * 3 / 2, control)?;
        }
    }

    fn number(&mut self, f: &Poly<Tower>, control: &Control) -> Result<Extended> {
        self.refine(2, control)?;
        let mut finite = false;
        loop {
            if let Some(term) = self.lowest_term([f, &Poly::zero()], control)? {
                return Ok(Extended::Finite(term.order));
            }
            if !finite && self.precision >= PATIENCE {
                let sum = [&self.ideal[..], std::slice::from_ref(f)].concat();
                if local_dimension(&self.k, self.grading.weights.len(), &sum, control)? > 0 {
                    return Ok(Extended::Infinite);
                }
                finite = true;
            }
            self.refine(u64::from(self.precision) * 3 / 2, control)?;
        }
    }

    /// The weight from which on every monomial is a multiple of x^precision in the curve's ring.
    fn cutoff(&self) -> u64 {
        let heaviest = self.basis.iter().map(Monomial::degree).max().unwrap_or(0);
        heaviest + u64::from(self.precision) * self.grading.x_weight()
    }

    /// Raises the precision to at least the given one.
    fn refine(&mut self, precision: u64, control: &Control) -> Result<()> {
        if precision >= 1 << 31 {
            return Err(Error::limit("the matrix method passed the limit of 2^31 on precision"));
        }
        if precision > self.precision.into() {
            control.report(format!("matrices of size {} to precision {precision}", self.basis.len()))?;
            self.precision = precision as u32;
            let mut standard = StandardBasis::new(&self.k, self.grading.clone(), &self.ideal, self.cutoff(), control)?;
            grow_until_free(&mut standard, self.basis.len())?;
            self.divisors = standard.elements().iter().map(|line| standard.reduced(line)).collect::<Result<_>>()?;
        }
        Ok(())
    }

    /// `None` if the precision is too low.
    fn lowest_term(&self, members: [&Poly<Tower>; 2], control: &Control) -> Result<Option<LowestTerm<Tower>>> {
        let [f, g] = members.map(|member| self.matrix(member, control));
        let (matrices, precision) = ([f?, g?], self.precision.into());
        let Tower::Prime(k) = &self.k else { return lowest_term(&self.k, matrices, precision, control) };
        let words =
            |entry: &Series<Tower>| Series(entry.0.iter().filter_map(|(i, c)| Some((*i, c.residue()?))).collect());
        let matrices = matrices.map(|matrix| matrix.iter().map(|row| row.iter().map(words).collect()).collect());
        let term = lowest_term(k, matrices, precision, control)?;
        Ok(term.map(|LowestTerm { order, coefficient }| LowestTerm { order, coefficient: coefficient.to_numbers() }))
    }

    /// Row i holds the product of `f` with the i-th monomial of the basis.
    fn matrix(&self, f: &Poly<Tower>, control: &Control) -> Result<Matrix<Tower>> {
        let (k, x, divisors) = (&self.k, self.grading.parameter, Vec::from_iter(&self.divisors));
        let position: FxHashMap<&Monomial, usize> = self.basis.iter().zip(0..).collect();
        let (mut products, mut matrix) = (Vec::<Poly<Tower>>::new(), Matrix::new());
        for monomial in &self.basis {
            let product = match monomial.factors().last().map(|(i, _)| Monomial::power(i, 1)) {
                Some(factor) => products[position[&monomial.div(&factor)]].mul_term(k, &factor, &k.one()),
                None => f.clone(),
            };
            let mut terms: Vec<_> =
                product.into_terms().into_iter().map(|(m, c)| (self.grading.graded(m), c)).collect();
            terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            let rest = Line::<Tower>(remainder(k, &terms, &divisors, self.cutoff(), control)?).to_poly(k);
            let product = rest.filter(|m| m.exponent(x) < self.precision);
            let mut row = vec![Series::default(); self.basis.len()];
            for (m, c) in product.terms() {
                row[position[&m.with_exponent(x, 0)]].0.push((m.exponent(x).into(), c.clone()));
            }
            products.push(product);
            matrix.push(row);
        }
        Ok(matrix)
    }
}

/// The standard monomials without the parameter, as soon as there are only `rank` of them. `None` if
/// the parameter turns up in a leading monomial first.
fn grow_until_free(standard: &mut StandardBasis<Tower>, rank: usize) -> Result<Option<Vec<Monomial>>> {
    loop {
        let leads = standard.leads();
        if leads.iter().any(|lead| lead.exponent(standard.grading.parameter) > 0) {
            return Ok(None);
        }
        let basis = staircase(&standard.grading, &leads, u64::MAX, rank);
        if basis.is_some() || !standard.grow()? {
            return Ok(basis);
        }
    }
}
