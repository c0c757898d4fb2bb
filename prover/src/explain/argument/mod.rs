//! The wording of the proof. It follows the checker's rules, with a file for each part.

mod conclusions;
mod extension;
mod fibre;
mod levels;
pub mod polygons;
pub mod proposition;
mod radical;
mod rank;
pub mod singularity_type;

use unibranch_check::format::Argument;
use unibranch_check::{Claim, Statement};

use self::polygons::{PlaneGerm, root_names};
use super::accepted::{AtPoint, Case, root};
use super::document::{Block, Document};
use super::formula::Names;
use super::notation::{Ring, abridged, list};
use super::scope::{Polynomial, Scope};
use crate::{Control, Result};

/// The most primes whose proofs are written out.
const PRIMES: usize = 4;

/// The ideal that an argument is about, with its point at the origin.
struct Ideal<'a> {
    scope: Scope,
    coordinates: &'a [String],
    /// Each generator, with the symbol that stands for it.
    symbols: Vec<String>,
    generators: Vec<Polynomial>,
    claim: &'a Claim,
}

pub fn document(accepted: &AtPoint, pictures: bool, control: &Control) -> Result<Document> {
    let mut document = Document::new("The branches of a curve singularity", names(accepted), pictures);
    proposition::proposition(&mut document, accepted);
    document.heading("Proof");
    proposition::setting(&mut document, &accepted.report.statement);

    let mut cases: Vec<_> = accepted.cases().collect();
    cases[1..].sort_by_key(|case| *case.claim == accepted.report.claim);
    let omitted = cases.split_off(cases.len().min(1 + PRIMES));
    if accepted.is_for_any_field() {
        proposition::transfer(&mut document, accepted, &omitted);
    }
    for case in &cases {
        control.check()?;
        if cases.len() > 1 {
            document.heading(format!("Characteristic {}", case.characteristic));
            document.lead_of_captions = format!("In characteristic {}. ", case.characteristic);
        }
        prove(&mut document, accepted, case, control)?;
    }
    document.lead_of_captions.clear();
    document.blocks.push(Block::EndOfProof);
    let claims = cases.iter().map(|case| (case.characteristic, case.claim));
    let place = |primes: &[u64]| accepted.is_for_any_field().then(|| format!("In characteristic {}", primes[0]));
    singularity_type::resolutions(&mut document, claims, place);
    proposition::provenance(&mut document, &accepted.report.sha256);
    Ok(document)
}

fn prove(document: &mut Document, accepted: &AtPoint, case: &Case, control: &Control) -> Result<()> {
    let mut ideal = ideal(document, accepted, case)?;
    if let Some(step) = &case.proof.radical {
        radical::radical(document, &mut ideal, step)?;
    }
    match &case.proof.argument {
        Argument::Polygons(polygon) => {
            let Ideal { scope, coordinates, symbols, generators, claim } = &ideal;
            let (symbol, f, tails) = (&symbols[0], &generators[0], &coordinates[0]);
            polygons::polygons(document, &PlaneGerm { scope, coordinates, tails, symbol, f, polygon, claim }, control)
        }
        Argument::InitialIdeal(argument) => {
            let j = extension::Extension::new(&ideal, argument)?;
            let elements = j.describe(document);
            document.figures(|| levels::polygons(&j, elements.as_deref()));
            control.check()?;
            let mut fibre = fibre::Fibre::new(&j)?;
            rank::rank(document, &fibre);
            conclusions::conclusion(document, &mut fibre)
        }
    }
}

/// Reads the generators, and shows them if moving the point has changed them.
fn ideal<'a>(document: &mut Document, accepted: &'a AtPoint, case: &Case<'a>) -> Result<Ideal<'a>> {
    let Statement { vars, at, ideal: texts, .. } = &accepted.report.statement;
    let scope = Scope::new(case.characteristic).with_roots(root(&accepted.report.statement))?;
    let point = at.iter().map(|text| scope.constant(text)).collect::<Result<Vec<_>>>()?;
    let (mut symbols, mut generators) = (Vec::new(), Vec::new());
    for (i, text) in texts.iter().enumerate() {
        let f = scope.read_about(text, vars, &point)?;
        if !f.is_zero() {
            symbols.push(symbol('f', i, texts.len()));
            generators.push(f);
        }
    }
    if !at.is_empty() && !generators.is_empty() {
        let ring = Ring::standard(&scope.k, vars, 0);
        document.say("With the point at the origin,");
        document.display(symbols.iter().zip(&generators).map(|(f, value)| format!("{f} = {}", ring.show(value))));
    }
    Ok(Ideal { scope, coordinates: vars, symbols, generators, claim: case.claim })
}

/// The symbol of one of `count` generators. A single one has no index.
fn symbol(letter: char, position: usize, count: usize) -> String {
    if count == 1 { format!("@{letter}") } else { format!("@{letter}{}", position + 1) }
}

/// A formula for each text: its symbol, and the text.
fn equations(letter: char, texts: &[String]) -> Vec<String> {
    let equation = |(i, text): (_, &String)| format!("{} = {}", symbol(letter, i, texts.len()), abridged(text));
    texts.iter().enumerate().map(equation).collect()
}

/// The ideal of some polynomials and of all monomials of one degree, in words.
fn truncated_ideal(ring: &Ring, polynomials: Option<Vec<Polynomial>>, degree: u64) -> String {
    let monomials = format!("the monomials of degree {degree}");
    match polynomials {
        Some(all) if all.is_empty() => monomials,
        Some(all) => format!("${}$ and {monomials}", list(all.iter().map(|f| ring.show(f)))),
        None => format!("some polynomials that the certificate derives, and {monomials}"),
    }
}

/// Every name in the certificate that a formula may show.
fn names(accepted: &AtPoint) -> Names {
    let mut names: Vec<_> = accepted.report.statement.vars.iter().map(String::as_str).collect();
    names.extend(root(&accepted.report.statement).map(|(name, _)| name));
    for case in accepted.cases() {
        match &case.proof.argument {
            Argument::Polygons(polygon) => root_names(polygon, &mut names),
            Argument::InitialIdeal(argument) => {
                names.extend(argument.definitions.iter().map(|(name, _)| name.as_str()));
            }
        }
    }
    Names::new(names)
}
