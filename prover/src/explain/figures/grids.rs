//! The semigroup and the staircase.

use std::collections::BTreeSet;

use super::{BLUE, Canvas, END, Figure, ORANGE, START, TOP, WHITE, label};
use crate::algebra::Monomial;
use crate::explain::notation::{Ring, counted};

/// The most numbers that are drawn one by one, and the most in a row.
const CELLS: u64 = 240;
const COLUMNS: u64 = 20;
const CELL: f64 = 32.0;
/// The most bars, and the most cells of a staircase.
const BARS: usize = 256;
const STAIRS: usize = 1024;

/// The semigroup with these minimal generators, given by the least value in each class modulo
/// the number of classes.
pub fn semigroup(generators: &[u64], least: &[u64], conductor: u64) -> Figure {
    let n = least.len() as u64;
    if conductor >= CELLS || n > COLUMNS {
        return bars(least, conductor);
    }
    let last = generators.iter().copied().fold(conductor, u64::max);
    let columns = (last.isqrt() + 3).next_multiple_of(n).max(6u64.next_multiple_of(n));
    let columns = columns.min(COLUMNS / n * n);
    let rows = last / columns + 1;
    let width = (columns as f64 * CELL).max(290.0);
    let left = (width - columns as f64 * CELL) / 2.0;
    let mut canvas = Canvas::default();
    let filled = |colour| format!(r#"rx="5" fill="{colour}""#);
    let hollow = r#"rx="5" fill="none" stroke="currentColor" opacity="0.5""#;
    let ring = r#"rx="7" fill="none" stroke="currentColor" stroke-width="2.5""#;
    for value in 0..rows * columns {
        let (x, y) = (left + (value % columns) as f64 * CELL, TOP + (value / columns) as f64 * CELL);
        let (style, ink) = match value >= least[(value % n) as usize] {
            true if generators.contains(&value) => (filled(ORANGE), WHITE),
            true => (filled(BLUE), WHITE),
            false => (hollow.into(), ""),
        };
        canvas.rectangle((x + 3.0, y + 3.0), (CELL - 6.0, CELL - 6.0), &style);
        canvas.text((x + CELL / 2.0, y + CELL / 2.0), value, ink);
        if value == conductor {
            canvas.rectangle((x, y), (CELL, CELL), ring);
        }
    }
    let (mut x, y) = (width / 2.0 - 138.0, TOP + rows as f64 * CELL + 20.0);
    let keys = [(&filled(ORANGE)[..], "generator"), (&filled(BLUE), "value"), (hollow, "gap"), (ring, "conductor")];
    for (style, name) in keys {
        canvas.rectangle((x, y - 6.0), (12.0, 12.0), &style.replace("rx=\"7\"", "rx=\"4\""));
        canvas.text((x + 17.0, y), name, START);
        x += 30.0 + 6.2 * name.len() as f64;
    }
    let gaps = counted(least.iter().map(|value| value / n).sum::<u64>(), "gap");
    let caption = format!("The semigroup has {gaps}, and holds every number from {conductor} on.");
    canvas.finish((width, y + 14.0), "Semigroup", caption).of_result()
}

/// A large semigroup: a column for each class, in which the gaps lie below the values.
fn bars(least: &[u64], conductor: u64) -> Figure {
    let (n, left, low) = (least.len(), 16.0 + 7.0 * conductor.to_string().len() as f64, TOP + 190.0);
    let (width, top) = (560.0 - left, (conductor + n as u64) as f64 * 1.1);
    let level = |value: u64| low - value as f64 / top * (low - TOP);
    let shown: Vec<_> = least.iter().step_by(n.div_ceil(BARS)).collect();
    let step = width / shown.len() as f64;
    let mut outline = vec![(left + width, TOP), (left, TOP)];
    for (i, &&value) in shown.iter().enumerate() {
        outline.extend([i, i + 1].map(|side| (left + side as f64 * step, level(value))));
    }
    let mut canvas = Canvas::default();
    canvas.path(&outline, &format!(r#"fill="{BLUE}" opacity="0.75""#));
    canvas.line(&[(left, TOP), (left, low), (left + width, low)], 1.0);
    let line = [(left, level(conductor)), (left + width, level(conductor))];
    canvas.path(&line, &format!(r#"stroke="{ORANGE}" stroke-width="2""#));
    canvas.text((left - 6.0, level(conductor)), conductor, END);
    canvas.text((left - 6.0, low), 0, END);
    canvas.text((left, low + 14.0), 0, START);
    canvas.text((left + width / 2.0, low + 14.0), format!("class modulo {n}"), "");
    canvas.text((left + width, low + 14.0), n - 1, END);
    let sample = if shown.len() < n { format!(" {} of the classes are drawn.", shown.len()) } else { String::new() };
    let caption = format!(
        "Each column is a class modulo {n}, with its gaps below and its values above, in colour. \
         The line marks the conductor, {conductor}.{sample}"
    );
    canvas.finish((570.0, low + 26.0), "Semigroup", caption).of_result()
}

/// The standard monomials, each the product of its column and its row; none if they are too many.
pub fn staircase(ring: &Ring, basis: &[Monomial]) -> Option<Figure> {
    let variables: BTreeSet<_> = basis.iter().flat_map(Monomial::factors).map(|(v, _)| v).collect();
    let middle = variables.iter().nth(variables.len().div_ceil(2)).map_or(usize::MAX, |&v| v);
    let weight = |m: &Monomial| m.weight(&ring.grading.weights);
    let halves = |m: &Monomial| {
        let early = Monomial::new(m.exponents().iter().copied().take(middle));
        [early.clone(), m.div(&early)].map(|half| (weight(&half), half))
    };
    let [columns, rows] = [0, 1].map(|side| {
        let all: BTreeSet<_> = basis.iter().map(|m| halves(m)[side].clone()).collect();
        Vec::from_iter(all)
    });
    if columns.len() * rows.len() > STAIRS || columns.len().max(rows.len()) > 128 {
        return None;
    }
    let name = |m: &Monomial| monomial_label(m, &ring.names);
    let longest = |side: &[(u64, Monomial)]| side.iter().map(|(_, m)| name(m).chars().count()).max();
    let digits = basis.iter().map(|m| weight(m).to_string().len()).max()?;
    let wide = 14.0 + 7.0 * longest(&columns)?.max(digits).max(3) as f64;
    let labelled = wide * columns.len() as f64 <= 600.0 && rows.len() <= 16;
    let small = (480.0 / columns.len().max(rows.len()) as f64).min(14.0);
    let (cell, margin) =
        if labelled { ((wide, 28.0), 12.0 + 7.0 * longest(&rows)? as f64) } else { ((small, small), 0.0) };
    let width = (margin + cell.0 * columns.len() as f64).max(290.0);
    let left = (width + margin - cell.0 * columns.len() as f64) / 2.0;
    let low = TOP + cell.1 * rows.len() as f64;
    let centre = |i: usize, j: usize| (left + (i as f64 + 0.5) * cell.0, low - (j as f64 + 0.5) * cell.1);

    let mut canvas = Canvas::default();
    for monomial in basis {
        let [column, row] = halves(monomial);
        let (x, y) = centre(columns.binary_search(&column).ok()?, rows.binary_search(&row).ok()?);
        let colour = if weight(monomial) % ring.grading.x_weight() == 0 { ORANGE } else { BLUE };
        let size = (cell.0 * 0.92, cell.1 * 0.9);
        canvas.rectangle((x - size.0 / 2.0, y - size.1 / 2.0), size, &format!(r#"rx="2" fill="{colour}""#));
        if labelled {
            canvas.text((x, y), weight(monomial), WHITE);
        }
    }
    for (i, (_, m)) in columns.iter().enumerate().filter(|_| labelled) {
        canvas.text((centre(i, 0).0, low + 11.0), name(m), "");
    }
    for (j, (_, m)) in rows.iter().enumerate().filter(|_| labelled) {
        canvas.text((left - 6.0, centre(0, j).1), name(m), END);
    }
    let caption = format!(
        "The monomials of $@B$, each the product of its column and its row{}. Orange marks the \
         multiples of {} among their weights.",
        if labelled { ", with its weight" } else { "" },
        ring.grading.x_weight()
    );
    Some(canvas.finish((width, low + 24.0), "Staircase", caption))
}

/// A monomial with its exponents raised.
fn monomial_label(monomial: &Monomial, names: &[String]) -> String {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    let factors = monomial.factors().map(|(v, exponent)| {
        let digits = if exponent == 1 { String::new() } else { exponent.to_string() };
        label(&names[v]).chars().chain(digits.chars().filter_map(raised)).collect::<String>()
    });
    if monomial.is_one() { "1".into() } else { factors.collect::<Vec<_>>().join(" ") }
}
