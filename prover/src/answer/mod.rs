//! A checked answer, for a person and in JSON.

mod why;

use std::fmt;

use serde_json::{Value, json};
use unibranch_check::{Equisingularity, Report};

use crate::Curve;
use crate::algebra::Tower;
use crate::certify::Reason;
use crate::germ::{Point, vertices};

/// A new variable is written out in the coordinates if that takes at most this many characters.
const WRITTEN_OUT: usize = 10_000;
/// Past this many branches, the matrix of intersection numbers costs more than the proof, and must be asked for.
const LISTED_UNASKED: u64 = 100;

/// Whether a curve has one branch at its point, over the algebraic closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// There is one branch.
    Irreducible,
    /// There are two or more.
    Reducible,
}

/// The word that JSON has under `verdict`.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Irreducible => "irreducible",
            Self::Reducible => "reducible",
        })
    }
}

/// The result of [`prove`](crate::prove). `Display` gives the type if that is proved, the verdict,
/// the invariants and the reason.
#[derive(Clone, Debug)]
pub struct Answer {
    report: Report,
    reason: Reason,
    field: Tower,
    /// The vertices of the first Newton polygon, if the proof is by polygons.
    vertices: Vec<Point>,
    certificate: Vec<u8>,
    /// The notes on how the curve was read, then those on the result.
    notes: Vec<String>,
    /// How many of the notes are the curve's.
    reading_notes: usize,
    type_asked: bool,
}

/// What to try next at a smooth point.
fn smooth_here(curve: &Curve) -> String {
    let is_plane = curve.variables.len() == 2 && curve.generators.len() == 1;
    let whole = if is_plane { "; `unibranch singularities` finds all the singular ones" } else { "" };
    format!("The curve is smooth here. To examine another point, give --at{whole}.")
}

impl Answer {
    pub(crate) fn new(
        curve: &Curve,
        report: Report,
        reason: Reason,
        certificate: Vec<u8>,
        mut notes: Vec<String>,
        type_asked: bool,
    ) -> Self {
        if report.claim.multiplicity == Some(1) && report.claim.reduced == Some(true) && report.exceptions.is_empty() {
            notes.push(smooth_here(curve));
        }
        let (notes, reading_notes) = ([curve.notes(), &notes].concat(), curve.notes().len());
        let equation = reason.radical.first().or(curve.generators.first()).filter(|_| reason.polygons);
        let exponents =
            equation.iter().flat_map(|f| f.monomials()).map(|m| (m.exponent(0).into(), m.exponent(1).into()));
        let vertices = vertices(exponents.collect());
        Self { report, reason, field: curve.field.clone(), vertices, certificate, notes, reading_notes, type_asked }
    }

    /// The certified verdict. Over `any` it is that of characteristic 0, and the
    /// [`report`](Self::report) has the primes with another.
    ///
    /// ```
    /// use unibranch::{Control, ProveOptions, Verdict, prove};
    ///
    /// let answer = prove(&"(y^2 - x^3)^2 - x^5*y".parse()?, &ProveOptions::new(), &Control::new())?;
    /// assert_eq!(answer.verdict(), Verdict::Irreducible);
    /// assert_eq!(answer.variables(), ["x", "y", "z1"]);
    /// assert_eq!(answer.extended_ideal(), ["(y^2 - x^3)^2 - x^5*y", "z1 - (y^2 - x^3)"]);
    /// assert_eq!(answer.weights(), [4, 6, 13]);
    /// # Ok::<(), unibranch::Error>(())
    /// ```
    pub fn verdict(&self) -> Verdict {
        if self.report.claim.branches == Some(1) { Verdict::Irreducible } else { Verdict::Reducible }
    }

    /// The certified type of the singularity: for one branch, and for a plane curve with
    /// [`ProveOptions::singularity_type`](crate::ProveOptions::singularity_type).
    ///
    /// ```
    /// use unibranch::{Control, ProveOptions, prove};
    ///
    /// let answer = prove(&"y^2 - x^4".parse()?, &ProveOptions::new().singularity_type(true), &Control::new())?;
    /// let tacnode = answer.singularity_type().unwrap();
    /// assert_eq!(tacnode.name(), Some("A3"));
    /// assert_eq!(tacnode.semigroups(), Some(vec![vec![1], vec![1]]));
    /// # Ok::<(), unibranch::Error>(())
    /// ```
    pub fn singularity_type(&self) -> Option<&Equisingularity> {
        self.report.claim.equisingularity.as_ref()
    }

    /// The variables of J: the coordinates, then the new ones.
    pub fn variables(&self) -> &[String] {
        &self.reason.names
    }

    /// The generators of the extended ideal J, in the strict form: those of the curve, those of its
    /// radical if that differs, and a relation for each new variable. They are the prover's account
    /// of the proof, and not certified.
    pub fn extended_ideal(&self) -> Vec<String> {
        let names = self.centred_names();
        let relations = self.definitions(&names).map(|(name, f)| format!("{name} - ({f})"));
        self.report.statement.ideal.iter().cloned().chain(self.radical(&names)).chain(relations).collect()
    }

    /// The weights w, one for each of the [`variables`](Self::variables).
    pub fn weights(&self) -> &[u64] {
        &self.reason.weights
    }

    /// Remarks for a person: the [curve's notes](Curve::notes), then those on the result.
    /// `Display` shows only the latter.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What the checker derived from the certificate.
    pub fn report(&self) -> &Report {
        &self.report
    }

    pub(crate) fn reason(&self) -> &Reason {
        &self.reason
    }

    /// The bytes of the certificate's file.
    pub fn certificate(&self) -> &[u8] {
        &self.certificate
    }

    /// The result keys, `statement` and `sha256`, and the extended ideal: `variables`, `J`, `w`,
    /// `semigroup_polynomials` and `notes`.
    pub fn to_json(&self) -> Value {
        let mut value =
            if self.type_asked { self.report.to_json() } else { self.report.to_json_listing(LISTED_UNASKED) };
        value["variables"] = json!(self.variables());
        value["J"] = json!(self.extended_ideal());
        value["w"] = json!(self.weights());
        value["semigroup_polynomials"] = json!(self.semigroup_polynomials());
        value["notes"] = json!(self.notes);
        value
    }

    /// Each variable as a function on the curve: a coordinate less its value at the point.
    fn centred_names(&self) -> Vec<String> {
        let mut names = self.reason.names.clone();
        for (name, value) in names.iter_mut().zip(&self.report.statement.at).filter(|(_, value)| *value != "0") {
            let plain = value.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'/');
            *name = if plain { format!("({name} - {value})") } else { format!("({name} - ({value}))") };
        }
        names
    }

    /// Each new variable's name, and its definition in these names.
    fn definitions<'a>(&'a self, names: &'a [String]) -> impl Iterator<Item = (&'a String, String)> {
        let Reason { definitions, weights, .. } = &self.reason;
        let texts = definitions.iter().map(|f| f.to_text_by_weight(&self.field, names, weights));
        names[names.len() - definitions.len()..].iter().zip(texts)
    }

    fn radical(&self, names: &[String]) -> Vec<String> {
        self.reason.radical.iter().map(|g| g.to_text(&self.field, names)).collect()
    }

    /// For each generator of the semigroup, a polynomial that has it as its value.
    fn semigroup_polynomials(&self) -> Option<Vec<String>> {
        let Reason { definitions, weights, standard, .. } = &self.reason;
        let generators = self.report.claim.semigroup.as_ref()?;
        let mut texts = self.centred_names();
        for (z, f) in (texts.len() - definitions.len()..).zip(definitions) {
            let length: usize = f.monomials().flat_map(|m| m.factors()).map(|(v, _)| texts[v].len()).sum();
            if length <= WRITTEN_OUT {
                texts[z] = format!("({})", f.to_text_by_weight(&self.field, &texts, weights));
            }
        }
        let bare =
            |text: &str| text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text).to_string();
        generators
            .iter()
            .map(|value| standard.iter().find(|&&v| weights[v] == *value).map(|&v| bare(&texts[v])))
            .collect()
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = self.report.type_text() {
            writeln!(f, "{text}")?;
        }
        writeln!(f, "{}\n", self.report)?;
        why::write(f, self)?;
        self.notes[self.reading_notes..].iter().try_for_each(|note| writeln!(f, "{note}"))
    }
}
