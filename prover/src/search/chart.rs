//! The search for a curve whose generators are polynomials L in other functions z.
//!
//! The global Gröbner basis of the floor is then that of L, which may be far sparser.

use super::floor::{Floor, colength, saturation};
use super::parameter::Parameter;
use super::walk::{self, Start};
use super::{Halt, Plan, Problem, Searched};
use crate::algebra::{Field, Monomial, Poly};
use crate::local::{EXACT, Grading, affine};

/// A plan for the ideal of L and of one relation for each z. The variables are the coordinates and
/// then the z, of which the last is a transversal parameter. Halts if L gives no floor.
pub fn search_in_chart<F: Field>(problem: &Problem<F>, coordinates: usize, count: bool) -> Searched<Plan<F>> {
    let (k, size) = (problem.k, problem.variables - coordinates);
    // The certificate has the z first where the coordinates are to be eliminated.
    let z_first =
        |m: &Monomial| Monomial::new((coordinates..problem.variables).chain(0..coordinates).map(|v| m.exponent(v)));
    let generators: Vec<_> = problem.generators.iter().map(|f| f.map_monomials(k, z_first)).collect();
    let (ideal, relations) = generators.split_at(generators.len() - size);
    let inner = Problem { variables: size, generators: ideal, ..*problem };

    let (mut saturated, mut steps) = (ideal.to_vec(), None);
    if ideal.len() + 1 != coordinates {
        let basis = saturation(&inner, ideal, &Grading::standard(size, size - 1))?;
        let leading = (1..=size).filter(|&v| basis.leads().iter().any(|m| m.exponent(v) > 0));
        if leading.count() >= coordinates {
            return Err(Halt::NoChart);
        }
        saturated = basis.elements().into_iter().map(|line| affine(k, &line.to_poly(k))).collect();
        steps = Some(basis.certificate(EXACT));
    }

    // If the z are coordinates too, the whole walk is cheaper in them alone.
    let (mut weights, mut definitions) = (vec![1; size], Vec::new());
    if size == coordinates {
        let plan = walk::search_with(&inner, Parameter::Coordinate(size - 1), count)?;
        definitions = plan.parts(size)[0].iter().map(|f| shifted(k, f, coordinates)).collect();
        weights = plan.shape.weights;
    }
    let grading = Grading::standard(problem.variables, size - 1);
    let (rank, colength) = colength(problem, &[&saturated, relations].concat(), &grading)?;
    let grading = Grading::new([vec![weights[size - 1]; coordinates], weights].concat(), problem.variables - 1);
    let floor = Floor { rank, saturation: steps, colength };
    walk::resume(problem, Start { floor, grading, definitions, pinned: coordinates }, count)
}

/// The same polynomial in variables that come this many places later.
pub fn shifted<F: Field>(k: &F, f: &Poly<F>, places: usize) -> Poly<F> {
    f.map_monomials(k, |m| Monomial::new(std::iter::repeat_n(0, places).chain(m.exponents().iter().copied())))
}
