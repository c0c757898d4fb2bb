//! Which doubts the options, or the curve itself, put to rest.

use std::cell::LazyCell;

use super::{Account, Doubt, Topic};
use crate::algebra::{Field, Poly, Tower};
use crate::input::definitions::Sort;
use crate::input::field::{self, FieldName};
use crate::input::limits;
use crate::input::source::{Fault, Outcome};
use crate::{Control, Curve, SingularitiesOptions, singularities};

/// Past this degree, it is not tried whether a curve has only one singular point.
const SMALL_DEGREE: u64 = 24;

pub(super) const WORDS_HINT: &str = "give only the equations, with --field and --at. `unibranch format` skips such \
    words; if it shows the curve that you mean, give its output";

/// What the user has said besides the text.
#[derive(Clone, Copy)]
pub struct Settled {
    pub curve: bool,
    pub field: bool,
    pub point: Located,
}

/// Where the point comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Located {
    /// It is the origin, or a default.
    Nowhere,
    /// The text gives it, and may speak of other points too.
    Text { projective: bool },
    /// An option gives it, or none is needed.
    Option,
}

impl Account<'_, '_> {
    /// Refuses the text for the first doubt that remains, given the curve that was read. One that
    /// only unclear words raise is returned, since a curve that is only shown may stand in spite of it.
    pub fn settle(&self, curve: &Curve, settled: Settled, control: &Control) -> Outcome<Option<Fault>> {
        let stated = settled.point != Located::Nowhere;
        let singular = || is_singular_at_origin(&curve.generators, curve.variables.len());
        let elsewhere = LazyCell::new(|| is_singular_elsewhere(curve, control));
        let is_only = || elsewhere.map(|elsewhere| !elsewhere && singular());
        let no_value = (settled.curve || !self.has_parameter()) && (settled.field || curve.field.characteristic() == 0);
        let mut unclear = None;
        for &Doubt { topic, offset, cause } in &self.doubts {
            let at_rest = match topic {
                Topic::Words => settled.curve && settled.field && settled.point == Located::Option,
                Topic::Value => no_value,
                Topic::Contrast => {
                    no_value && (settled.point == Located::Option || !elsewhere.unwrap_or(!curve.point_text.is_empty()))
                }
                Topic::Curve => settled.curve,
                Topic::Several => settled.curve || !is_list_of_plane_curves(curve),
                Topic::Field => settled.field || curve.field.characteristic() > 0,
                _ if settled.point == Located::Option => true,
                Topic::Point => stated,
                Topic::Infinity => settled.point == Located::Text { projective: true },
                Topic::OtherPoint => false,
                Topic::SingularPoint => is_only().unwrap_or_else(|| stated && singular()),
                Topic::Feature => stated && singular() || is_only().unwrap_or_else(singular),
                Topic::Singularity => singular(),
            };
            let hint = match topic {
                _ if at_rest => continue,
                Topic::Words | Topic::Value | Topic::Contrast => {
                    unclear.get_or_insert(Fault::new(offset, cause).hint(WORDS_HINT));
                    continue;
                }
                Topic::Curve | Topic::Several => self.pick_hint(),
                Topic::Field => "give the field with --field, as in --field 'GF(5)' or --field Q".into(),
                _ => "give the point with --at, as in --at 1,0 or --at '(0:1:0)'; `unibranch singularities` finds the \
                      singular points of a plane curve"
                    .into(),
            };
            return Err(Fault::new(offset, cause).hint(hint));
        }
        if settled.field { Ok(unclear) } else { self.check_fields(curve).map(|()| unclear) }
    }

    /// Whether the curve is built from a number that has a name.
    fn has_parameter(&self) -> bool {
        let mut definitions = self.script.definitions.all.iter().zip(&self.parts);
        definitions.any(|(definition, &part)| part && definition.sort == Sort::Constant && definition.value.is_some())
    }

    fn pick_hint(&self) -> String {
        let names: Vec<_> = self.chosen.iter().take(8).map(|&i| &*self.script.definitions.all[i].name).collect();
        let rest = "write the polynomials out, or put # before what does not matter";
        if names.contains(&"") {
            rest.into()
        } else {
            format!("{rest}; --pick {0} reads `{0}` all the same", names.join(","))
        }
    }

    /// Requires the curve's characteristic of every field that the text uses with it. Nothing more
    /// matters, since branches are counted over the algebraic closure.
    fn check_fields(&self, curve: &Curve) -> Outcome<()> {
        let (script, own) = (self.script, curve.field.characteristic());
        let characteristic = |name: &FieldName| field::characteristic(name, &script.definitions).map(|(p, _)| p);
        let parts = script.definitions.all.iter().zip(&self.parts).filter(|&(_, &part)| part).map(|part| part.0);
        let home =
            script.rings[script.definitions.all[self.chosen[0]].ring].field.as_ref().and_then(|f| f.as_ref().ok());
        let mut used: Vec<_> = self.fields.iter().map(|field| (field, field.offset, false)).collect();
        for part in parts {
            if part.value.is_none() && home.is_some_and(|home| home.offset != part.offset) {
                return Err(Fault::new(part.offset, "the curve uses the generator of this field, but is over another"));
            }
            let field = script.rings[part.ring].field.as_ref().and_then(|field| field.as_ref().ok());
            // A polynomial over Q has a meaning in every characteristic.
            used.extend(field.filter(|_| part.sort != Sort::Constant).map(|field| (field, part.offset, true)));
        }
        used.sort_by_key(|(field, ..)| field.offset);
        used.dedup_by_key(|(field, _, mapped)| (field.offset, *mapped));
        for (field, offset, mapped) in used.into_iter().take(limits::STATEMENTS) {
            let hint = match characteristic(field) {
                Ok(p) if p == own || mapped && p == 0 => continue,
                Ok(p) => format!(
                    "choose with --field '{}' or --field '{}'",
                    Tower::of_characteristic(p).name(),
                    curve.field_text
                ),
                Err(_) => "choose with --field".into(),
            };
            return Err(Fault::new(offset, "this is another field than the one that the curve is read over").hint(hint));
        }
        Ok(())
    }

    /// Refuses formulas that prose sets apart, unless only together they make a curve, or all say the same.
    pub fn check_together(&self, curve: &Curve) -> Outcome<()> {
        let formulas: Vec<_> = self.chosen.iter().map(|&i| &self.script.definitions.all[i]).collect();
        let [first, second, ..] = formulas[..] else { return Ok(()) };
        let last = formulas[formulas.len() - 1];
        let (k, n) = (&curve.field, curve.variables.len());
        let scaled = |f: &Poly<Tower>, g: &Poly<Tower>| f.scale(k, &g.terms()[0].1);
        let cut_out = curve.ideal_text.len() + 1 == n && curve.generators.iter().all(Poly::vanishes_at_origin);
        let clear = last.passage == 0
            || !first.name.is_empty()
            || n > 2 && (first.passage == last.passage || cut_out)
            || curve.generators.windows(2).all(|pair| scaled(&pair[0], &pair[1]) == scaled(&pair[1], &pair[0]));
        if clear {
            return Ok(());
        }
        let other = if n > 2 { last } else { second };
        let fault = Fault::new(other.offset, "this may be another curve, or one more equation of the first");
        Err(fault.hint("give only the equations of the curve, or name it and choose with --pick NAME"))
    }
}

/// Whether there are several generators, and none has more than two variables.
fn is_list_of_plane_curves(curve: &Curve) -> bool {
    let is_plane = |f: &Poly<Tower>| (0..curve.variables.len()).filter(|&x| f.degree_in(x) > 0).count() <= 2;
    curve.variables.len() > 2 && curve.generators.len() > 1 && curve.generators.iter().all(is_plane)
}

/// Whether the origin is on a curve, and is not known to be smooth.
pub(super) fn is_singular_at_origin(generators: &[Poly<Tower>], variables: usize) -> bool {
    let smooth = variables == 2 && generators.iter().flat_map(Poly::monomials).any(|monomial| monomial.degree() == 1);
    generators.iter().all(Poly::vanishes_at_origin) && !smooth
}

/// Whether a plane curve has an affine singular point besides the origin, if that is tried.
fn is_singular_elsewhere(curve: &Curve, control: &Control) -> Option<bool> {
    let ([f], 2) = (&curve.generators[..], curve.variables.len()) else { return None };
    if f.degree() > SMALL_DEGREE {
        return None;
    }
    let (field_text, ideal_text) = (
        if curve.field_text == "any" { "Q".into() } else { curve.field_text.clone() },
        vec![f.to_text(&curve.field, &curve.variables)],
    );
    let moved = Curve { field_text, ideal_text, point_text: Vec::new(), ..curve.clone() };
    let answer = singularities(&moved, &SingularitiesOptions::new(), control).ok()?;
    let affine = answer.report().points.iter().filter(|class| class.coordinates[2] != "0").count();
    Some(affine > usize::from(is_singular_at_origin(&curve.generators, 2)))
}
