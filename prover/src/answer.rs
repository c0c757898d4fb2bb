//! A checked answer, for a person and in JSON.

use std::fmt;

use serde_json::{Value, json};
use unibranch_check::Report;

use crate::Curve;
use crate::algebra::Tower;
use crate::certify::{Reason, Witness};

/// A list in the text is cut short after this many characters.
const WIDTH: usize = 300;

/// A new variable is written out in the coordinates if that takes at most this many characters.
const WRITTEN_OUT: usize = 10_000;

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

/// The result of [`prove`](crate::prove). `Display` gives the verdict, the invariants and the
/// reason.
#[derive(Clone, Debug)]
pub struct Answer {
    report: Report,
    reason: Reason,
    field: Tower,
    certificate: Vec<u8>,
    /// The notes on how the curve was read, then those on the result.
    notes: Vec<String>,
    /// How many of the notes are the curve's.
    reading_notes: usize,
}

impl Answer {
    pub(crate) fn new(
        curve: &Curve,
        report: Report,
        reason: Reason,
        certificate: Vec<u8>,
        mut notes: Vec<String>,
    ) -> Self {
        if report.claim.multiplicity == Some(1) && report.claim.reduced == Some(true) && report.exceptions.is_empty() {
            notes.push("The curve is smooth here. To examine another point, give --at.".into());
        }
        let (notes, reading_notes) = ([curve.notes(), &notes].concat(), curve.notes().len());
        Self { report, reason, field: curve.field.clone(), certificate, notes, reading_notes }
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
        let mut value = self.report.to_json();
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

/// Items with commas between, cut short if they are long.
fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut text = items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ");
    if text.len() > WIDTH {
        text.truncate(text[..WIDTH].rfind(' ').unwrap_or(WIDTH));
        text += " ...";
    }
    text
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Reason { names, definitions, weights, forms, witness, polygons, radical, .. } = &self.reason;
        let statement = &self.report.statement;
        writeln!(f, "{}\n", self.report)?;
        let moved = if statement.at.is_empty() { "" } else { ", with the point moved to the origin" };
        writeln!(f, "Why{}{moved}:", if statement.field == "any" { ", in characteristic 0" } else { "" })?;
        if !radical.is_empty() {
            writeln!(f, "  The radical is I = ({}).", list(self.radical(names)))?;
        }
        let relations = list(self.definitions(names).map(|(name, f)| format!("{name} - ({f})")));
        let j = if definitions.is_empty() { "I".into() } else { format!("I + ({relations})") };
        writeln!(f, "  J = {j}, with weights w = ({}) on ({}).", list(weights), list(names))?;
        match witness {
            Witness::Prim => {
                writeln!(f, "  in_w(J) = ({}), which is Prim(w) up to scaling.", list(forms))
            }
            Witness::Count => {
                writeln!(f, "  in_w(J) = ({}), which is radical and has a component for each branch.", list(forms))
            }
            Witness::Monomial(m) => writeln!(
                f,
                "  in_w(J) holds the monomial {m}, up to a power of the parameter, and no power of one of its variables."
            ),
            Witness::Pencil { element, name, factor } => {
                writeln!(
                    f,
                    "  On in_w(J), {name} = {element} takes each root of {} as a value where the parameter is 1.",
                    list([factor])
                )
            }
        }?;
        if *polygons {
            writeln!(f, "  The certificate counts the branches on a tree of Newton polygons.")?;
        }
        self.notes[self.reading_notes..].iter().try_for_each(|note| writeln!(f, "{note}"))
    }
}
