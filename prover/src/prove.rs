//! The main job: decide, write a certificate, and check it before answering.

use unibranch_check::format::{Certificate, VERSION};
use unibranch_check::{Statement, check};

use crate::algebra::{Field, Poly, Tower, factor};
use crate::certify::{Arithmetic, all_characteristics, proof};
use crate::checking::{RAISES, checked};
use crate::search::Aim;
use crate::{Answer, Control, Curve, Error, ErrorKind, Result};

/// What [`prove`] is asked for.
#[derive(Clone, Debug, Default)]
pub struct ProveOptions {
    count: bool,
    singularity_type: bool,
}

impl ProveOptions {
    /// Only the verdict, for a reducible curve.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to go on past the first split, to the number of branches, δ and the multiplicity.
    #[must_use]
    pub fn count(mut self, count: bool) -> Self {
        self.count = count;
        self
    }

    /// Whether to prove the equisingularity type: each branch's semigroup, and the intersection
    /// number of each pair. It implies [`count`](Self::count), which is all that a space curve
    /// with several branches gets.
    #[must_use]
    pub fn singularity_type(mut self, singularity_type: bool) -> Self {
        self.singularity_type = singularity_type;
        self
    }

    fn aim(&self) -> Aim {
        match self {
            Self { singularity_type: true, .. } => Aim::Type,
            Self { count: true, .. } => Aim::Count,
            _ => Aim::Verdict,
        }
    }
}

/// Decides whether a curve is irreducible at its point, over the algebraic closure.
///
/// The answer is what the checker derived from the certificate. The same curve and options give
/// the same certificate. Fails if the ideal is no curve at the point, or at a limit.
///
/// ```
/// use unibranch::{Control, Curve, ProveOptions, prove};
///
/// let curve: Curve = "x^2 + y^2".parse()?;
/// let answer = prove(&curve, &ProveOptions::new().count(true), &Control::new())?;
/// assert_eq!(answer.report().claim.branches, Some(2));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn prove(curve: &Curve, options: &ProveOptions, control: &Control) -> Result<Answer> {
    let mut outcome = attempt(curve, options.aim(), Arithmetic::Modular, control);
    let failed = |outcome: &Result<_>| matches!(outcome, Err(error) if error.kind() != ErrorKind::Limit);
    if failed(&outcome) {
        require_a_field(curve, control)?;
    }
    if failed(&outcome) && curve.field.characteristic() == 0 {
        outcome = attempt(curve, options.aim(), Arithmetic::Exact, control);
    }
    outcome.map_err(|error| match error.kind() {
        ErrorKind::NotACurve => {
            let error = error.with_hint(&format!("the variables are {} (see --vars)", curve.variables.join(", ")));
            whole_curve_hint(curve).into_iter().fold(error, Error::with_hint)
        }
        _ => error,
    })
}

/// What else can be asked of equations that are no curve at the point.
fn whole_curve_hint(curve: &Curve) -> Option<&'static str> {
    let is_form = |f: &Poly<Tower>| f.degree() > 0 && f.monomials().all(|m| m.degree() == f.degree());
    let cone = curve.point_text.is_empty() && curve.generators.iter().all(is_form);
    match (curve.variables.len(), &curve.generators[..]) {
        (2, [f]) if f.degree() > 0 => Some("`unibranch singularities` finds all the singular points"),
        (4.., [_, _, ..]) if cone => Some("for a projective curve, give a point with colons, as in --at '(0:0:0:1)'"),
        (3, [_]) if cone => Some(
            "for the projective curve, give a point as in --at '(0:1:0)', or let `unibranch singularities` find all \
             the singular ones",
        ),
        _ => None,
    }
}

/// Names a factor of the user's modulus, if it has one.
pub(crate) fn require_a_field(curve: &Curve, control: &Control) -> Result<()> {
    let Some(top) = curve.field.extension() else { return Ok(()) };
    match &factor(&top.base, &top.modulus, control)?[..] {
        [(first, _), ..] if *first != top.modulus => Err(top.reducible(first)),
        _ => Ok(()),
    }
}

fn attempt(curve: &Curve, aim: Aim, arithmetic: Arithmetic, control: &Control) -> Result<Answer> {
    let (proof, reason) = proof(curve, aim, arithmetic, control)?;
    let statement = Statement {
        field: curve.field_text.clone(),
        vars: curve.variables.clone(),
        at: curve.point_text.clone(),
        ideal: curve.ideal_text.clone(),
    };
    let mut certificate =
        Certificate { unibranch: VERSION, statement, proof, primes: Vec::new(), not_covered: Vec::new() };
    let mut notes = Vec::new();
    if curve.field_text == "any" {
        let options = control.checker_options(RAISES[RAISES.len() - 1]);
        notes = all_characteristics(curve, aim, &mut certificate, &options, control)?;
    }
    let bytes = certificate.encode();
    let (report, note) = checked(control, |options| check(&bytes, options))?;
    notes.extend(note);
    if matches!(aim, Aim::Type) && curve.variables.len() > 2 && report.claim.equisingularity.is_none() {
        notes.push("No type is proved for several branches in space; `unibranch branches` computes it.".into());
    }
    Ok(Answer::new(curve, report, reason, bytes, notes, matches!(aim, Aim::Type)))
}
