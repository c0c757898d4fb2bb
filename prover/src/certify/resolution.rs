//! Finds the tree of polygons in the cheapest field that holds its roots, and writes it as text.

use dashu::integer::IBig;
use unibranch_check::format::Polygon;

use super::fields::{Arithmetic, in_words};
use super::names::fresh_stem;
use crate::algebra::{Field, Number, Poly, PrimeField, Tower, Univariate, factor, roots};
use crate::ideal::reconstruct;
use crate::search::{Place, Places, Problem, polygons};
use crate::{Control, Curve, Error, ErrorKind, Result};

/// Roots in extensions, which are named by a stem and their depth in the tree.
pub struct Extensions(pub String);

impl Extensions {
    fn name(&self, depth: usize) -> String {
        format!("{}{}", self.0, depth + 1)
    }
}

impl Places<Tower> for Extensions {
    fn places(&self, k: &Tower, f: &Univariate<Tower>, depth: usize, control: &Control) -> Result<Vec<Place<Tower>>> {
        let factors = if f.degree() == Some(1) { vec![(f.clone(), 1)] } else { factor(k, f, control)? };
        let place = |(factor, _): (Univariate<Tower>, _)| match factor.coefficients() {
            [c, _] => Ok(Place { field: k.clone(), root: k.neg(c), factor }),
            _ => k.extend(&self.name(depth), &factor).map(|field| Place { root: field.generator(), field, factor }),
        };
        factors.into_iter().map(place).collect()
    }

    fn embed(&self, from: &Tower, to: &Tower, a: &Number) -> Number {
        to.embed(from, a)
    }
}

/// Roots in GF(p) only. When that stands for Q, several roots must be plain fractions, which puts
/// them in the same order for every p.
struct Words {
    rational: bool,
}

impl Places<PrimeField> for Words {
    fn places(
        &self,
        k: &PrimeField,
        f: &Univariate<PrimeField>,
        _: usize,
        control: &Control,
    ) -> Result<Vec<Place<PrimeField>>> {
        let place = |root| Place { factor: Univariate::new(k, vec![k.neg(&root), 1]), field: *k, root };
        if let [c, 1] = f.coefficients() {
            return Ok(vec![place(k.neg(c))]);
        }
        let (tower, p) = (Tower::Prime(*k), IBig::from(k.characteristic()));
        let image = Univariate::new(&tower, f.coefficients().iter().copied().map(Number::Residue).collect());
        let value = |root: u64| {
            if self.rational { reconstruct(&root.into(), &p) } else { Some(root.into()) }
        };
        let residues = roots(&tower, &image, control)?.into_iter().filter_map(|root| root.residue());
        let mut found: Vec<_> = residues.filter_map(|root| Some((value(root)?, root))).collect();
        if Some(found.len()) != f.degree() {
            return Err(Error::internal("a root lies in an extension"));
        }
        found.sort();
        Ok(found.into_iter().map(|(_, root)| place(root)).collect())
    }

    fn embed(&self, _: &PrimeField, _: &PrimeField, a: &u64) -> u64 {
        *a
    }
}

pub fn polygon(curve: &Curve, problem: &Problem<Tower>, arithmetic: Arithmetic) -> Result<Polygon> {
    let (k, extensions) = (problem.k, Extensions(fresh_stem(curve, "r")));
    let words = Words { rational: k.characteristic() == 0 };
    let quickly = arithmetic.run(problem, |problem| match problem.k {
        Tower::Prime(k) => in_words(k, problem, |problem| {
            polygons(problem, &words).map(|(tree, texts)| (tree, texts.into_iter().map(|text| text.1).collect()))
        }),
        _ => Err(Error::internal("the field is no prime field")),
    });
    let (mut tree, polynomials) = match quickly {
        Ok((tree, polynomials)) => (tree, polynomials.into_iter().map(|f| (k.clone(), f)).collect()),
        Err(error) if error.kind() == ErrorKind::Limit || problem.doubts.has_radical() => {
            return Err(error);
        }
        Err(_) => polygons(problem, &extensions)?,
    };
    write(&mut tree, &mut polynomials.into_iter(), &extensions, &curve.variables[0], 0);
    Ok(tree)
}

fn write(
    tree: &mut Polygon,
    polynomials: &mut impl Iterator<Item = (Tower, Poly<Tower>)>,
    extensions: &Extensions,
    x: &str,
    depth: usize,
) {
    for root in &mut tree.roots {
        root.name = extensions.name(depth);
        let mut next =
            |variable: &str| polynomials.next().map_or_else(String::new, |(k, f)| f.to_text(&k, &[variable]));
        (root.factor, root.tail) = (next(&root.name), next(x));
        write(&mut root.polygon, polynomials, extensions, x, depth + 1);
    }
}
