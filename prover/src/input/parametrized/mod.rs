//! Parametrizations, which stand for their image.

mod image;

use super::definitions::{Definition, Definitions, Expression};
use super::infer::infer;
use super::names::{is_axis, is_coordinate};
use super::source::{Fault, Notes, Outcome};
pub use image::Map;

/// A parametrization as it was typed.
pub struct Parametrization<'a> {
    pub parameter: String,
    pub variables: Vec<String>,
    /// For each variable; `None` stands for 0.
    pub values: Vec<Option<Expression<'a>>>,
}

/// The two sides of a generator that is an equation.
fn sides<'a>(generator: Expression<'a>) -> Option<[Expression<'a>; 2]> {
    Some(generator.span.sides()?.map(|span| Expression { span, ..generator }))
}

/// The name that is all of an expression, if it is usual for a coordinate.
fn axis(expression: Expression) -> Option<String> {
    let (name, next) = expression.span.indexed_name(0);
    (next == expression.span.len() && is_axis(&name)).then(|| name.into())
}

impl<'a> Parametrization<'a> {
    /// The parametrization that the chosen definitions are, if any. With its parameter among several
    /// `declared` variables, it is only a list of equations.
    pub fn of(
        definitions: &Definitions<'a>,
        chosen: &[&Definition<'a>],
        declared: Option<&[String]>,
        roots: &[String],
    ) -> Option<Self> {
        let generators: Vec<_> = chosen.iter().flat_map(|one| one.generators.iter().copied()).collect();
        let named = chosen.len() == generators.len() && chosen.iter().all(|one| is_axis(&one.name));
        let tuple = chosen.len() == 1 && generators.iter().all(|&one| sides(one).is_none());
        let tuple = tuple && chosen[0].value.is_some_and(|value| value.span.inside().is_some());
        let solved = |&generator: &Expression<'a>| match sides(generator) {
            None => Some((axis(generator)?, None)),
            Some([left, right]) => axis(left).map(|x| (x, Some(right))).or(axis(right).map(|x| (x, Some(left)))),
        };
        let usual = |i: usize| if generators.len() <= 3 { ["x", "y", "z"][i].into() } else { format!("x{}", i + 1) };
        let several = declared.filter(|names| names.len() > 1);
        let mut pairs: Vec<(String, _)> = match generators.len() {
            0 | 1 | 65.. => return None,
            _ if named => chosen.iter().map(|one| (one.name.clone(), Some(one.generators[0]))).collect(),
            _ if tuple => {
                let name = |i: usize| several.and_then(|names| names.get(i).cloned()).unwrap_or_else(|| usual(i));
                generators.iter().enumerate().map(|(i, &value)| (name(i), Some(value))).collect()
            }
            _ => generators.iter().map(solved).collect::<Option<_>>()?,
        };
        let values: Vec<_> = pairs.iter().filter_map(|pair| pair.1).collect();
        let parameter = match (declared, &infer(&definitions.words(&values), roots, &mut Notes::default())) {
            (Some([only]), _) => only.clone(),
            (_, Ok(names)) if names.len() == 1 => names[0].clone(),
            _ => return None,
        };
        // `y = x^2, z = x^3` and `u = v^2, w = v^3` are curves in space.
        let has = |name: &str| pairs.iter().any(|pair| pair.0 == name);
        let coordinate = is_coordinate(&parameter) || is_axis(&parameter) && (has("u") || has("v"));
        if has(&parameter) || coordinate && !named && several.is_none_or(|names| names.contains(&parameter)) {
            return None;
        }
        let place = |name: &String| several.and_then(|names| names.iter().position(|other| other == name));
        pairs.sort_by_key(|(name, _)| (place(name), name.len(), name.clone()));
        let (variables, values): (Vec<_>, _) = pairs.into_iter().unzip();
        let distinct = variables.windows(2).all(|pair| pair[0] != pair[1]);
        (distinct && several.is_none_or(|names| names == variables)).then_some(Self { parameter, variables, values })
    }
}

/// Refuses equations that give coordinates in terms of a variable that is none, if they are no
/// parametrization. Their graph is smooth whatever the image is.
pub fn check_graph(definitions: &Definitions, generators: &[Expression], variables: &[String]) -> Outcome<()> {
    let mut others = variables.iter().filter(|name| !is_coordinate(name));
    let (Some(parameter), None) = (others.next(), others.next()) else { return Ok(()) };
    let words = |side| definitions.words(&[side]);
    let gives = |own, other| {
        matches!(&words(own)[..], [only] if only.word != *parameter)
            && words(other).iter().any(|word| word.word.contains(parameter))
    };
    let solved = generators.iter().take(100).filter_map(|&generator| sides(generator));
    match solved.filter(|&[left, right]| gives(left, right) || gives(right, left)).nth(1) {
        Some([left, _]) if variables.len() > 2 => {
            let cause = format!("`{parameter}` may be a parameter or a coordinate");
            let hint = format!("give each coordinate in terms of {parameter} alone, or declare it with --vars");
            Err(Fault::new(left.span.offset(0), cause).hint(hint))
        }
        _ => Ok(()),
    }
}
