//! The matrix method (Observation 5.3 of the paper).
//!
//! The ring A of a curve without embedded points is a free module over k[[x]], for any parameter x.
//! Multiplication by f has a matrix M_f, and int(f; I) is the order of its determinant. The entries
//! are computed modulo a power of x, which grows until the lowest term of det(M_f − a·M_g) shows.

use super::colength::{Staircase, colength, staircase};
use super::determinant::{LowestTerm, Matrix, lowest_term};
use super::standard::StandardBasis;
use super::{Extended, embed};
use crate::algebra::{Field, Monomial, Poly, Tower};
use crate::ideal::{local_dimension, saturate, saturate_by_variable};
use crate::{Control, Error, Result};

/// The greatest size of a matrix.
const MAX_RANK: u64 = 1000;
/// The precision past which it pays to ask whether an intersection number is finite.
const PATIENCE: u32 = 8;

/// A curve's ring, as a free module over the power series in one variable.
pub(super) struct FreeModule {
    k: Tower,
    variables: usize,
    ideal: Vec<Poly<Tower>>,
    parameter: usize,
    rank: u64,
    /// The precision that the last determinant needed, and the division for it.
    last: Option<(u32, StandardBasis<'static>)>,
}

impl FreeModule {
    /// Over a coordinate whose intersection number `rank` is finite. The curve has no embedded point.
    fn new(
        k: &Tower,
        variables: usize,
        ideal: &[Poly<Tower>],
        parameter: usize,
        rank: u64,
    ) -> Result<Self> {
        if rank > MAX_RANK {
            return Err(Error::limit(format!(
                "the matrix method needs matrices of size {rank}; the limit is {MAX_RANK}"
            )));
        }
        Ok(Self { k: k.clone(), variables, ideal: ideal.to_vec(), parameter, rank, last: None })
    }

    /// Over the best coordinate, given ω(I), or over a new variable if no coordinate is a parameter.
    pub fn of_curve(
        k: &Tower,
        ideal: &[Poly<Tower>],
        omega: &[Extended],
        control: &Control,
    ) -> Result<Self> {
        let variables = omega.len();
        match omega.iter().copied().zip(0..).min() {
            Some((Extended::Finite(rank), parameter)) => {
                Self::new(k, variables, ideal, parameter, rank)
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
                Self::new(k, variables + 1, &ideal, variables, rank)
            }
        }
    }

    /// The same module over an extension of its field.
    pub fn over(&self, field: &Tower) -> Self {
        let ideal = self.ideal.iter().map(|f| embed(field, &self.k, f)).collect();
        Self { k: field.clone(), ideal, last: None, ..*self }
    }

    /// Whether the parameter is no zero divisor, as in every complete intersection.
    pub fn is_free(&self, control: &Control) -> Result<bool> {
        let Self { k, variables, ideal, parameter, .. } = self;
        if ideal.len() < *variables {
            return Ok(true);
        }
        let unmixed = saturate_by_variable(k, *variables, ideal, *parameter, control)?;
        Ok(colength(k, *variables, &unmixed, &Poly::variable(k, *parameter), control)?
            == Extended::Finite(self.rank))
    }

    /// The lowest term of det(M_f − a·M_g), for f and g with the finite intersection number `number`.
    pub fn pencil(
        &mut self,
        members: [&Poly<Tower>; 2],
        number: u64,
        control: &Control,
    ) -> Result<LowestTerm> {
        let mut precision = number / self.rank + 2;
        loop {
            match self.attempt(members, precision, control)? {
                Ok(term) => return Ok(term),
                Err(too_low) => precision = u64::from(too_low) * 3 / 2,
            }
        }
    }

    /// int(f; I), the order of det M_f.
    pub fn number(&mut self, f: &Poly<Tower>, control: &Control) -> Result<Extended> {
        let (mut precision, mut finite) = (2, false);
        loop {
            let too_low = match self.attempt([f, &Poly::zero()], precision, control)? {
                Ok(term) => return Ok(Extended::Finite(term.order)),
                Err(too_low) => too_low,
            };
            if !finite && too_low >= PATIENCE {
                let sum = [&self.ideal[..], std::slice::from_ref(f)].concat();
                if local_dimension(&self.k, self.variables, &sum, control)? > 0 {
                    return Ok(Extended::Infinite);
                }
                finite = true;
            }
            precision = u64::from(too_low) * 3 / 2;
        }
    }

    /// Whether `f` vanishes on every branch.
    pub fn kills(&self, f: &Poly<Tower>, control: &Control) -> Result<bool> {
        let others = saturate(&self.k, self.variables, &self.ideal, f, control)?;
        Ok(!others.iter().all(Poly::vanishes_at_origin))
    }

    /// The lowest term, or else the precision, at least the given one, that was too low for it.
    fn attempt(
        &mut self,
        members: [&Poly<Tower>; 2],
        precision: u64,
        control: &Control,
    ) -> Result<std::result::Result<LowestTerm, u32>> {
        control.report(format!("matrices of size {} to precision {precision}", self.rank))?;
        let wanted = u32::try_from(precision).ok().filter(|&wanted| wanted < 1 << 31);
        let wanted = wanted.ok_or_else(|| {
            Error::limit("the matrix method passed the limit of 2^31 on precision")
        })?;
        let (known, division) = match self.last.take() {
            Some(last) if last.0 >= wanted => last,
            _ => (wanted, self.division(wanted, control)?),
        };
        let [f, g] = members.map(|member| self.matrix(&division, member, control));
        self.last = Some((known, division));
        Ok(lowest_term(&self.k, [f?, g?], known, control)?.ok_or(known))
    }

    /// A standard basis modulo a power of the parameter, which occurs in no leading monomial.
    fn division(&self, precision: u32, control: &Control) -> Result<StandardBasis<'static>> {
        let Self { ref k, variables, ref ideal, parameter, rank, .. } = *self;
        let power = Poly::monomial(k, Monomial::power(parameter, precision));
        let quotient =
            staircase(k, variables, &[ideal, &[power][..]].concat(), || Ok(true), control)?;
        let height = quotient.map_or(0, |quotient| quotient.height);
        let weights: Vec<u64> =
            (0..variables).map(|i| if i == parameter { rank + 1 } else { 1 }).collect();
        let keep = move |m: &Monomial| m.exponent(parameter) < precision && m.degree() <= height;
        let mut basis = StandardBasis::new(k, ideal, &weights, keep);
        let fibre = |basis: &StandardBasis| {
            let corners = [basis.leading_monomials(), vec![Monomial::power(parameter, 1)]].concat();
            Staircase::under(&corners, variables).map(|fibre| fibre.size)
        };
        while fibre(&basis) != Some(rank) {
            if !basis.advance(control)? {
                return Err(Error::internal("the curve's ring has no basis of the expected size"));
            }
        }
        basis.reduce_tails(control)?;
        Ok(basis)
    }

    /// Row i holds the product of `f` with the i-th monomial of the module's basis.
    fn matrix(
        &self,
        division: &StandardBasis,
        f: &Poly<Tower>,
        control: &Control,
    ) -> Result<Matrix> {
        let (k, corners) = (&self.k, division.leading_monomials());
        let mut basis = vec![Monomial::one()];
        let mut products = vec![division.normal_form(f, control)?];
        for variable in (0..self.variables).filter(|&i| i != self.parameter) {
            let (factor, mut i) = (Monomial::power(variable, 1), 0);
            while let Some(next) = basis.get(i).map(|monomial| monomial.mul(&factor)) {
                if !corners.iter().any(|corner| corner.divides(&next)) {
                    basis.push(next);
                    products.push(
                        division
                            .normal_form(&products[i].mul_term(k, &factor, &k.one()), control)?,
                    );
                }
                i += 1;
            }
        }
        let entry = |product: &Poly<Tower>, column: &Monomial| {
            let terms = product
                .terms()
                .iter()
                .filter(|(m, _)| m.with_exponent(self.parameter, 0) == *column);
            terms.map(|(m, c)| (m.exponent(self.parameter), c.clone())).collect()
        };
        Ok(products
            .iter()
            .map(|product| basis.iter().map(|column| entry(product, column)).collect())
            .collect())
    }
}
