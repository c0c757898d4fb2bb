//! The picture of the real points of a curve over Q.

use super::model::{Model, Points};
use super::proposition::name;
use crate::algebra::Field;
use crate::explain::document::Document;
use crate::explain::figures::{Figure, Mark, is_in_view, real_curve};
use crate::explain::real::{Effort, real_points, sketch};
use crate::whole::dehomogenize;
use crate::{Control, Result};

/// The work of one picture, in operations on machine words.
const WORK: u64 = 4_000_000_000;
/// With more real singular points than this, their names are not written beside them.
const NAMED: usize = 10;

pub fn picture(document: &mut Document, model: &Model, control: &Control) {
    match figure(model, &mut Effort::new(WORK, control)) {
        Ok(figure) => document.figures(|| [figure]),
        Err(_) => document.say("The real points are too costly to draw."),
    }
}

fn figure(model: &Model, effort: &mut Effort) -> Result<Figure> {
    let (mut affine, mut at_infinity) = (Vec::new(), Vec::new());
    for points in &model.points {
        let scope = model.scope.with_roots(points.class.roots.iter().cloned())?;
        let [x, y, z] = points.class.coordinates.each_ref().map(|text| scope.constant(text));
        let point = [x?, y?, z?];
        for [x, y, z] in real_points(&scope.k, &point, effort)? {
            match scope.k.is_zero(&point[2]) {
                true => at_infinity.push(([x, y], points)),
                false => affine.push(([x / z, y / z], points)),
            }
        }
    }
    let finite: Vec<_> =
        affine.iter().map(|mark| mark.0).filter(|point| point.iter().all(|c| c.abs() < 1e100)).collect();
    let sketch = sketch(&dehomogenize(&model.scope.k, &model.form), &finite, effort)?;

    let real = affine.len() + at_infinity.len();
    let text = |points: &Points| {
        let name = name(points).filter(|name| real <= NAMED && !name.contains(' '));
        points.symbol.replace('@', "") + &name.map_or(String::new(), |name| format!(": {name}"))
    };
    let dots = affine.iter().map(|(point, points)| Mark::Affine(*point, text(points)));
    let arrows = at_infinity.iter().map(|(direction, points)| Mark::AtInfinity(*direction, text(points)));
    let marks: Vec<_> = dots.chain(arrows).collect();

    let [x, y, z] = &model.coordinates;
    let outside = affine.iter().filter(|(point, _)| !is_in_view(&sketch, *point)).count();
    let count = |n: u64, what: &str| match n {
        0 => String::new(),
        _ => format!(" Of the singular points, {n} {} {what}.", if n == 1 { "is" } else { "are" }),
    };
    let remarks = [
        (sketch.strokes.is_empty(), " No arc of it was found in this window."),
        (outside < affine.len(), " Dots are singular points."),
        (!at_infinity.is_empty(), " An arrow points to a singular point at infinity."),
    ];
    let caption = format!(
        "The real curve at ${z} = 1$, computed and not checked.{}{}{}",
        remarks.iter().filter(|(applies, _)| *applies).map(|(_, remark)| *remark).collect::<String>(),
        count(outside as u64, "outside the window"),
        count(model.report.singular_points().saturating_sub(real as u64), "not real"),
    );
    Ok(real_curve(&sketch, &marks, [x, y], caption))
}
