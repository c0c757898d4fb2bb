//! Finds the tree of polygons in the cheapest field that holds its roots, and writes it as text.

use dashu::integer::IBig;
use unibranch_check::format::Polygon;

use super::fields::{Arithmetic, has_long_coefficients, in_words};
use super::names::fresh_stem;
use crate::algebra::{Field, Number, Place, Poly, PrimeField, Tower, Univariate, images, places, reconstruct, roots};
use crate::search::{Aim, Doubts, Halt, Problem, Searched, Tree, polygons};
use crate::{Control, Result};

/// The tree that proves the type of a plane curve at the origin, in coordinates of these names.
///
/// The equation vanishes at the origin, and is reduced there. With a `horizon`, only its terms of
/// lower degree are known, and the result is `None` if they do not suffice.
pub fn type_tree(
    k: &Tower,
    equation: &Poly<Tower>,
    horizon: Option<u64>,
    coordinates: &[String],
    control: &Control,
) -> Result<Option<Tree>> {
    let (generators, horizon) = (std::slice::from_ref(equation), horizon.unwrap_or(u64::MAX));
    let doubts = &Doubts::new(k, 2, generators, control).settled().truncated(horizon);
    match polygon(
        &Problem { k, variables: 2, generators, doubts, control },
        coordinates,
        Aim::Type,
        Arithmetic::Modular,
    ) {
        Ok(tree) => Ok((u64::from(tree.polygon.width.max(tree.polygon.height)) <= horizon).then_some(tree)),
        Err(Halt::Truncated) => Ok(None),
        Err(halt) => Err(halt.into_error()),
    }
}

/// The tree for a plane curve with one equation, in coordinates of these names.
pub fn polygon(problem: &Problem<Tower>, coordinates: &[String], aim: Aim, arithmetic: Arithmetic) -> Searched<Tree> {
    let (k, control) = (problem.k, problem.control);
    let names = Names { stem: fresh_stem(k, coordinates, "r"), coordinate: &coordinates[0] };
    let rational = k.characteristic() == 0;
    let arithmetic = if has_long_coefficients(problem) { Arithmetic::Exact } else { arithmetic };
    let quickly = arithmetic.run(problem, |problem| match problem.k {
        Tower::Prime(k) => in_words(k, problem, |problem| {
            let (tree, texts) = polygons(problem, aim, &|k, f, _| {
                multiple_roots(k, f, control, |part| in_prime_field(k, part, rational, control))
            })?;
            Ok((tree, texts.into_iter().map(|text| text.1).collect()))
        }),
        _ => Err(Halt::RootOutsideField),
    });
    let (mut tree, polynomials) = match quickly {
        Ok((tree, polynomials)) => (tree, polynomials.into_iter().map(|f| (k.clone(), f)).collect()),
        Err(Halt::RootOutsideField) => polygons(problem, aim, &|k, f, depth| {
            if is_plainly_separable(k, f) {
                return Ok(Vec::new());
            }
            multiple_roots(k, f, control, |part| Ok(places(k, part, &names.root(depth), control)?))
        })?,
        Err(halt) => return Err(halt),
    };
    names.write(&mut tree.polygon, &mut polynomials.into_iter(), 0);
    Ok(tree)
}

/// A root of each multiple factor with its multiplicity, given a way to those of a separable part.
fn multiple_roots<F: Field>(
    k: &F,
    f: &Univariate<F>,
    control: &Control,
    places: impl Fn(&Univariate<F>) -> Searched<Vec<Place<F>>>,
) -> Searched<Vec<(Place<F>, usize)>> {
    let mut found = Vec::new();
    for (part, times) in f.squarefree_decomposition_with(k, control)?.into_iter().filter(|part| part.1 > 1) {
        found.extend(places(&part)?.into_iter().map(|place| (place, times)));
    }
    Ok(found)
}

/// Whether one prime shows a polynomial of characteristic 0 to be separable. That spares Euclid's
/// algorithm over a number field.
fn is_plainly_separable(k: &Tower, f: &Univariate<Tower>) -> bool {
    let is_separable = |(k, image): (Tower, Vec<Poly<Tower>>)| {
        let image = image[0].to_univariate(&k, 0);
        image.degree() == f.degree() && image.gcd(&k, &image.derivative(&k)).is_ok_and(|gcd| gcd.degree() == Some(0))
    };
    k.characteristic() == 0 && images(k, &[Poly::from_univariate(k, f, 0)]).next().is_some_and(is_separable)
}

/// The roots of a polynomial that splits over GF(p). When that stands for Q, several roots must be
/// plain fractions, which puts them in the same order for every p.
fn in_prime_field(
    k: &PrimeField,
    f: &Univariate<PrimeField>,
    rational: bool,
    control: &Control,
) -> Searched<Vec<Place<PrimeField>>> {
    let place = |root| Place { factor: Univariate::new(k, vec![k.neg(&root), 1]), field: *k, root };
    if let [c, 1] = f.coefficients() {
        return Ok(vec![place(k.neg(c))]);
    }
    let (tower, p) = (Tower::Prime(*k), IBig::from(k.characteristic()));
    let image = Univariate::new(&tower, f.coefficients().iter().copied().map(Number::Residue).collect());
    let value = |root: u64| if rational { reconstruct(&root.into(), &p) } else { Some(root.into()) };
    let residues = roots(&tower, &image, control)?.into_iter().filter_map(|root| root.residue());
    let mut found: Vec<_> = residues.filter_map(|root| Some((value(root)?, root))).collect();
    if Some(found.len()) != f.degree() {
        return Err(Halt::RootOutsideField);
    }
    found.sort();
    Ok(found.into_iter().map(|(_, root)| place(root)).collect())
}

/// The names in a tree's text.
struct Names<'a> {
    /// A root is named by this and its depth.
    stem: String,
    coordinate: &'a str,
}

impl Names<'_> {
    fn root(&self, depth: usize) -> String {
        format!("{}{}", self.stem, depth + 1)
    }

    fn write(&self, tree: &mut Polygon, polynomials: &mut impl Iterator<Item = (Tower, Poly<Tower>)>, depth: usize) {
        for root in &mut tree.roots {
            root.name = self.root(depth);
            let mut next =
                |variable: &str| polynomials.next().map_or_else(String::new, |(k, f)| f.to_text(&k, &[variable]));
            (root.factor, root.tail) = (next(&root.name), next(self.coordinate));
            self.write(&mut root.polygon, polynomials, depth + 1);
        }
    }
}
