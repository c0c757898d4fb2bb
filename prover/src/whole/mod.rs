//! A whole plane curve: all its singular points, their types, and its genus.
//!
//! `model` removes repeated factors. `eliminant` finds the vertical lines that may hold a singular
//! point, from `resultants`, and `points` the points on each, with their polygons. `residues` chooses
//! the finite fields in which the checker works, and `components` decides irreducibility.

mod answer;
mod components;
mod eliminant;
mod jet;
mod model;
mod points;
mod residues;
mod resultants;
mod words;

pub use answer::Singularities;
use eliminant::Eliminant;
pub(crate) use jet::Jets;
use model::Model;
pub(crate) use model::{dehomogenize, homogenize};
use residues::Residue;
use unibranch_check::whole::format::{Certificate, Factorization};
use unibranch_check::{Statement, whole};

use crate::algebra::{Field, Tower, Univariate};
use crate::checking::checked;
use crate::prove::require_a_field;
use crate::{Control, Curve, ErrorKind, Result};

/// In characteristic 0 the first prime is at least this. A small one keeps the checker's tables small.
const LEAST_PRIME: u64 = 5000;
/// The residue fields that are tried. Each is several times as large as the one before.
const ATTEMPTS: u32 = 12;
/// The bytes of a note that shows polynomials.
const LONGEST_NOTE: usize = 400;

/// What [`singularities`] is asked for. There is no choice yet.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SingularitiesOptions {}

impl SingularitiesOptions {
    /// The singular points with their types, irreducibility, and the genus.
    pub fn new() -> Self {
        Self::default()
    }
}

/// Finds all the singular points of a projective plane curve over the algebraic closure, the type
/// of each, and the genus if the curve is irreducible.
///
/// The curve is one polynomial in two variables, or one form in three, of degree at most 300. The
/// answer is what the checker derived from the certificate. The same curve gives the same certificate.
///
/// ```
/// use unibranch::{Control, SingularitiesOptions, singularities};
///
/// let answer = singularities(&"y^2 - x^5 - 1".parse()?, &SingularitiesOptions::new(), &Control::new())?;
/// assert_eq!(answer.report().genus(), Some(2));
/// assert_eq!(answer.report().points[0].coordinates, ["0", "1", "0"]);
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn singularities(curve: &Curve, _options: &SingularitiesOptions, control: &Control) -> Result<Singularities> {
    if !curve.point_text.is_empty() {
        return Err(crate::Error::input("a whole curve has no point"));
    }
    require_a_field(curve, control)?;
    let mut model = Model::new(curve, control)?;
    let statement = Statement {
        field: curve.field_text.clone(),
        vars: curve.variables.clone(),
        at: Vec::new(),
        ideal: curve.ideal_text.clone(),
    };
    let mut certificate = Certificate::new(statement);
    let needs_lines = list_points_at_infinity(&mut model, &mut certificate, control)?;
    certificate.axes = model.axes;
    certificate.repeated = model.repeated.iter().map(|(part, e)| (model.to_text(model.k, part), *e)).collect();
    let mut search = Search { model: &model, certificate, needs_lines, control };
    let (report, bytes, note) =
        if model.k.characteristic() == 0 { search.in_characteristic_zero()? } else { search.in_finite_field()? };
    let notes = factors_in_words(&model, &search.certificate).into_iter().chain(note).collect();
    Ok(Singularities::new(report, bytes, curve.notes().to_vec(), notes))
}

/// The reduced equation of a curve with a repeated factor, and the two factors of a reducible one,
/// unless they are long.
fn factors_in_words(model: &Model, certificate: &Certificate) -> Vec<String> {
    let mut notes = Vec::new();
    if !certificate.repeated.is_empty() {
        notes.push(format!("The reduced curve is {} = 0.", model.to_text(model.k, &model.form)));
    }
    if let Some(Factorization { roots, factors: [first, second], .. }) = &certificate.factorization {
        let equations: String = roots.iter().map(|(_, modulus)| format!(", where {modulus} = 0")).collect();
        notes.push(format!("The curve is the union of {first} = 0 and {second} = 0{equations}."));
    }
    notes.retain(|note| note.len() <= LONGEST_NOTE);
    notes
}

/// Chooses the axes, and lists the singular points at infinity. Returns whether one has two branches.
fn list_points_at_infinity(model: &mut Model, certificate: &mut Certificate, control: &Control) -> Result<bool> {
    let mut corners =
        [points::origin(model, &model.at_infinity(), control)?, points::origin(model, &model.at_pole(), control)?];
    if model.orient(corners.each_ref().map(|tree| tree.as_ref().map_or(0, |tree| tree.delta))) {
        corners.reverse();
    }
    let [first, pole] = corners;
    let found = points::vertical(model, &model.at_infinity(), &Univariate::variable(model.k), first.as_ref(), control)?;
    model.discount(found.delta);
    let has_two_branches = found.has_two_branches || pole.as_ref().is_some_and(|tree| tree.branches > 1);
    certificate.at_infinity = found.vertical.points;
    certificate.pole = pole.map(|tree| tree.polygon);
    Ok(has_two_branches)
}

/// A certificate in the making.
struct Search<'a> {
    model: &'a Model<'a>,
    certificate: Certificate,
    /// Whether a point has several branches, and no factorization is known.
    needs_lines: bool,
    control: &'a Control,
}

/// The checker's report, the certificate's bytes, and a note on the limits that it needs.
type Checked = (whole::Report, Vec<u8>, Option<String>);

impl Search<'_> {
    fn in_finite_field(&mut self) -> Result<Checked> {
        let Self { model, control, .. } = *self;
        let mut room = 1;
        loop {
            let residue = Residue::own(model, room, control)?;
            let eliminant = eliminant::in_finite_field(model.k, model.bound, &residue, control)?;
            self.list_points(&eliminant)?;
            if self.complete(std::slice::from_ref(&residue), &residue.large, &eliminant)? {
                return self.check();
            }
            // The curve is irreducible, and a larger field has more general lines.
            room = room.saturating_mul(64);
        }
    }

    fn in_characteristic_zero(&mut self) -> Result<Checked> {
        let Self { model, control, .. } = *self;
        let eliminant = eliminant::in_characteristic_zero(model.k, &model.affine(), model.bound, control)?;
        self.list_points(&eliminant)?;
        let mut least = LEAST_PRIME.max(2 * model.bound.nodes(&model.affine()) as u64);
        for attempt in 1.. {
            let residues = Residue::modulo_a_prime(model, &eliminant.factors, least, control)?;
            if self.complete(&residues, &Tower::Rationals, &eliminant)? {
                // The checker rejects a prime at which a point changes its type, or a new one appears.
                match self.check() {
                    Err(error) if error.kind() == ErrorKind::Internal && attempt < ATTEMPTS => {}
                    outcome => return outcome,
                }
            }
            least = residues[0].k.characteristic().saturating_mul(attempt.min(4).into()) + 1;
        }
        unreachable!("the attempts do not end")
    }

    fn list_points(&mut self, eliminant: &Eliminant) -> Result<()> {
        let Self { model, control, .. } = *self;
        let f = model.affine();
        self.certificate.verticals.clear();
        for minimal in &eliminant.factors {
            let found = points::vertical(model, &f, minimal, None, control)?;
            self.needs_lines |= found.has_two_branches;
            self.certificate.verticals.push(found.vertical);
        }
        Ok(())
    }

    /// Writes the residue fields, with lines or a factorization, unless neither is found. The
    /// eliminant's polars are over `field`.
    fn complete(&mut self, residues: &[Residue], field: &Tower, eliminant: &Eliminant) -> Result<bool> {
        let Self { model, control, .. } = *self;
        self.certificate.prime = residues[0].k.characteristic();
        self.certificate.residue_fields.clear();
        for residue in residues {
            let mut lines = Vec::new();
            if self.needs_lines {
                match components::lines(residue, model.degree(), control)? {
                    Some(found) => lines = found,
                    None => self.certificate.factorization = components::factorization(model, control)?,
                }
                self.needs_lines = self.certificate.factorization.is_none();
                if self.needs_lines && lines.is_empty() {
                    return Ok(false);
                }
            }
            self.certificate.residue_fields.push(residue.write(field, &eliminant.polars, &lines));
        }
        Ok(true)
    }

    fn check(&self) -> Result<Checked> {
        let bytes = self.certificate.encode();
        let (report, note) = checked(self.control, |options| whole::check(&bytes, options))?;
        Ok((report, bytes, note))
    }
}
