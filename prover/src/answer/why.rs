//! The lines under "Why": the idea of the proof in words, and then its formulas.

use std::fmt;

use super::Answer;
use crate::certify::{Reason, Witness};

/// A list is cut short after this many characters.
const WIDTH: usize = 300;

const POLYGONS: &str = "\
The Newton polygon sorts the branches by how fast they leave the axes: each edge gives an exponent,
and each simple root of its polynomial is one branch. Branches at a multiple root agree so far, and
the polygon after a blow-up tells them apart. The edges that each branch passes fix the invariants.";

const INITIAL_IDEAL: &str = "\
Give the variables weights, and keep only the lightest terms of every equation. These form the
initial ideal, a simpler curve to which the given one shrinks at the point.";

const NEW_VARIABLES: &str = "Where the lightest terms cancel, a new variable takes up what is left.";

/// Why the initial ideal decides.
fn idea(witness: &Witness) -> &'static str {
    match witness {
        Witness::Prim => {
            "Here the simpler curve is one branch, on which each variable is a power of t.\n\
             So the given curve is one branch too, and the weights are the orders of the variables on it."
        }
        Witness::Count => {
            "Here no part of the simpler curve is repeated, so each of its components comes from one branch."
        }
        Witness::Monomial(_) => {
            "Here a product vanishes on the simpler curve, but no factor does. One branch would not allow that."
        }
        Witness::Pencil { .. } => {
            "Here a quotient of two functions has several limits at the point. On one branch it would have one."
        }
    }
}

/// Items with commas between, cut short if they are long.
fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut text = items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ");
    if text.len() > WIDTH {
        text.truncate(text[..WIDTH].rfind(' ').unwrap_or(WIDTH));
        text += " ...";
    }
    text
}

fn words(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    text.lines().try_for_each(|line| writeln!(f, "  {line}"))
}

fn formula(f: &mut fmt::Formatter<'_>, text: String) -> fmt::Result {
    writeln!(f, "    {text}.")
}

pub fn write(f: &mut fmt::Formatter<'_>, answer: &Answer) -> fmt::Result {
    let Reason { names, radical, polygons, .. } = &answer.reason;
    let statement = &answer.report.statement;
    let characteristic = if statement.field == "any" { ", in characteristic 0" } else { "" };
    let moved = if statement.at.is_empty() { "" } else { ", with the point moved to the origin" };
    writeln!(f, "Why{characteristic}{moved}:")?;
    if !radical.is_empty() {
        words(f, "The equations repeat a part of the curve. Their radical has the same branches, each once.")?;
        formula(f, format!("The radical is I = ({})", list(answer.radical(names))))?;
    }
    if *polygons {
        words(f, POLYGONS)?;
        if answer.vertices.iter().all(|vertex| vertex.0 > 0) || answer.vertices.iter().all(|vertex| vertex.1 > 0) {
            words(f, "A variable that divides the equation gives one more branch, an axis.")?;
        }
        let vertices = list(answer.vertices.iter().map(|(i, j)| format!("({i}, {j})")));
        formula(
            f,
            format!(
                "The first polygon, in the exponents of {} and {}, has the vertices {vertices}",
                names[0], names[1]
            ),
        )
    } else {
        initial_ideal(f, answer)
    }
}

fn initial_ideal(f: &mut fmt::Formatter<'_>, answer: &Answer) -> fmt::Result {
    let Reason { names, definitions, weights, forms, witness, .. } = &answer.reason;
    words(f, INITIAL_IDEAL)?;
    let mut j = String::from("I");
    if !definitions.is_empty() {
        words(f, NEW_VARIABLES)?;
        j += &format!(" + ({})", list(answer.definitions(names).map(|(name, f)| format!("{name} - ({f})"))));
    }
    words(f, idea(witness))?;
    formula(f, format!("J = {j}, with weights w = ({}) on ({})", list(weights), list(names)))?;
    let conclusion = match witness {
        Witness::Prim => format!("in_w(J) = ({}), which is Prim(w) up to scaling", list(forms)),
        Witness::Count => format!("in_w(J) = ({}), which is radical and has a component for each branch", list(forms)),
        Witness::Monomial(m) => format!(
            "in_w(J) holds the monomial {m}, up to a power of the parameter, and no power of one of its variables"
        ),
        Witness::Pencil { element, name, factor } => format!(
            "On in_w(J), {name} = {element} takes each root of {} as a value where the parameter is 1",
            list([factor])
        ),
    };
    formula(f, conclusion)
}
