//! Finds the tree of polygons in the cheapest field that holds its roots, and writes it as text.

use dashu::integer::IBig;
use unibranch_check::format::Polygon;

use super::fields::{Arithmetic, in_words};
use super::names::fresh_stem;
use crate::Control;
use crate::algebra::{Field, Number, Place, Poly, PrimeField, Tower, Univariate, places, reconstruct, roots};
use crate::search::{Halt, Problem, Searched, polygons};

/// The tree for a plane curve with one equation, in coordinates of these names.
pub fn polygon(problem: &Problem<Tower>, coordinates: &[String], arithmetic: Arithmetic) -> Searched<Polygon> {
    let (k, control) = (problem.k, problem.control);
    let names = Names { stem: fresh_stem(k, coordinates, "r"), coordinate: &coordinates[0] };
    let rational = k.characteristic() == 0;
    let quickly = arithmetic.run(problem, |problem| match problem.k {
        Tower::Prime(k) => in_words(k, problem, |problem| {
            let (tree, texts) = polygons(problem, &|k, f, _| in_prime_field(k, f, rational, control))?;
            Ok((tree, texts.into_iter().map(|text| text.1).collect()))
        }),
        _ => Err(Halt::RootOutsideField),
    });
    let (mut tree, polynomials) = match quickly {
        Ok((tree, polynomials)) => (tree, polynomials.into_iter().map(|f| (k.clone(), f)).collect()),
        Err(Halt::RootOutsideField) => {
            polygons(problem, &|k, f, depth| Ok(places(k, f, &names.root(depth), control)?))?
        }
        Err(halt) => return Err(halt),
    };
    names.write(&mut tree, &mut polynomials.into_iter(), 0);
    Ok(tree)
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
