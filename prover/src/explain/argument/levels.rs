//! The Newton polygons of an argument by initial ideal.

use super::extension::Extension;
use crate::algebra::Monomial;
use crate::explain::figures::{Figure, newton_polygon};
use crate::explain::lines::Element;
use crate::explain::notation::Ring;
use crate::explain::scope::Polynomial;
use crate::germ::Point;

/// The most polygons that are drawn.
const LEVELS: usize = 12;

/// The polygons of a plane curve's equation in its key polynomials. For any other curve, and for
/// the levels whose expansion is too long, those of the relations that H takes.
pub fn polygons(j: &Extension, elements: Option<&[Element]>) -> Vec<Figure> {
    let Ring { k, names, grading } = &j.ring;
    let (mut figures, done) = expansions(j);
    for (&(number, _), form) in j.argument.forms.iter().zip(&j.forms) {
        let [(v, 2..)] = form.lead().monomial.factors().collect::<Vec<_>>()[..] else { continue };
        if v == grading.parameter || done.contains(&v) || figures.len() >= LEVELS {
            continue;
        }
        let (line, symbol) = elements.map_or((form, 'H'), |all| (&all[number].line, 'h'));
        let (name, title) = (&names[v], format!("Newton polygon, level {}", figures.len()));
        let caption = format!("$@{symbol}{number}$ as a polynomial in ${name}$, by the weights of its coefficients.");
        figures.extend(newton_polygon(&points(j, &line.to_poly(k), v), &title, ["weight", name], caption));
    }
    figures
}

/// For each term, the weight of its part without `v`, and its exponent of `v`.
fn points(j: &Extension, f: &Polynomial, v: usize) -> Vec<Point> {
    let point = |m: &Monomial| (m.with_exponent(v, 0).weight(&j.ring.grading.weights), m.exponent(v).into());
    f.monomials().map(point).collect()
}

/// The polygons of one equation in the plane, and the variable of each.
fn expansions(j: &Extension) -> (Vec<Figure>, Vec<usize>) {
    let Ring { names, grading, .. } = &j.ring;
    let (x, precision) = (grading.parameter, j.argument.precision);
    let ([f], [symbol], 2, 0..2) = (&j.ideal.generators[..], &j.ideal.symbols[..], j.ideal.coordinates.len(), x) else {
        return Default::default();
    };
    let exponents: Vec<_> = f.monomials().map(|m| (m.exponent(x).into(), m.exponent(1 - x).into())).collect();
    let caption = format!("The exponents of ${symbol}$.");
    let first = newton_polygon(&exponents, "Newton polygon, level 0", [&names[x], &names[1 - x]], caption);
    let (mut figures, mut keys) = (Vec::from_iter(first), vec![1 - x]);

    let (mut replay, mut f, mut relations) = (j.replay(), f.clone(), Vec::new());
    for (z, relation) in (2..=LEVELS).zip(&j.generators[1..]) {
        // A key polynomial starts with a power of the key before it, and weighs more than that.
        let is_key = |lead: &Monomial| {
            lead.factors().map(|(v, _)| v).eq(keys.last().copied())
                && lead.weight(&grading.weights) < grading.weights[z]
        };
        let line = replay.line(relation, precision);
        let Some(line) = line.filter(|line| !line.0.is_empty() && is_key(&line.lead().monomial)) else {
            break;
        };
        relations.push(line);
        let Some(division) = replay.divide(&f, &Vec::from_iter(&relations), precision, true) else {
            break;
        };
        f = division.remainder;
        let (name, title) = (&names[z], format!("Newton polygon, level {}", z - 1));
        let caption =
            format!("${symbol}$ in powers of ${name}$, by the weights of the coefficients, below weight {precision}.");
        figures.extend(newton_polygon(&points(j, &f, z), &title, ["weight", name], caption));
        keys.push(z);
    }
    (figures, keys)
}
