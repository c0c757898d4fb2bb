//! The wording of the proof. It follows the checker's rules, with a file for each part.

mod conclusions;
mod extension;
mod fibre;
mod levels;
mod polygons;
mod proposition;
mod radical;
mod rank;
mod singularity_type;

use unibranch_check::format::{Argument, Polygon};
use unibranch_check::{Claim, Statement};

use super::document::{Block, Document};
use super::formula::Names;
use super::notation::{Ring, abridged, list};
use super::scope::{Polynomial, Scope};
use super::{Accepted, Case};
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

pub fn document(accepted: &Accepted, pictures: bool, control: &Control) -> Result<Document> {
    let mut document = Document::new(names(accepted), pictures);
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
        }
        prove(&mut document, accepted, case, control)?;
    }
    document.blocks.push(Block::EndOfProof);
    resolutions(&mut document, accepted, &cases);
    proposition::provenance(&mut document, &accepted.report);
    Ok(document)
}

/// The resolution for the main claim, and for each other type among the cases.
fn resolutions(document: &mut Document, accepted: &Accepted, cases: &[Case]) {
    let general = &accepted.report.claim;
    let distinct =
        cases.iter().enumerate().filter(|(i, case)| *i == 0 || case.claim.equisingularity != general.equisingularity);
    let kinds =
        distinct.filter_map(|(_, case)| Some((case.characteristic, singularity_type::plane_singularity(case.claim)?)));
    for (i, (characteristic, kind)) in kinds.enumerate() {
        if i == 0 {
            document.heading("Resolution");
            document.say("What follows is computed from the type, and is not checked.");
        }
        let lead = match accepted.is_for_any_field() {
            true => format!("In characteristic {characteristic},"),
            false => "For this type,".into(),
        };
        singularity_type::resolution(document, kind, &lead);
    }
}

fn prove(document: &mut Document, accepted: &Accepted, case: &Case, control: &Control) -> Result<()> {
    let mut ideal = ideal(document, accepted, case)?;
    if let Some(step) = &case.proof.radical {
        radical::radical(document, &mut ideal, step)?;
    }
    match &case.proof.argument {
        Argument::Polygons(polygon) => polygons::polygons(document, &ideal, polygon, control),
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
fn ideal<'a>(document: &mut Document, accepted: &'a Accepted, case: &Case<'a>) -> Result<Ideal<'a>> {
    let Statement { vars, at, ideal: texts, .. } = &accepted.report.statement;
    let mut scope = Scope::new(case.characteristic);
    if let Some((name, modulus)) = accepted.root() {
        scope = scope.with_root(name, &scope.monic(modulus, name)?)?.0;
    }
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
fn names(accepted: &Accepted) -> Names {
    fn roots<'a>(polygon: &'a Polygon, names: &mut Vec<&'a str>) {
        for root in &polygon.roots {
            names.push(&root.name);
            roots(&root.polygon, names);
        }
    }
    let mut names: Vec<_> = accepted.report.statement.vars.iter().map(String::as_str).collect();
    names.extend(accepted.root().map(|(name, _)| name));
    for case in accepted.cases() {
        match &case.proof.argument {
            Argument::Polygons(polygon) => roots(polygon, &mut names),
            Argument::InitialIdeal(argument) => {
                names.extend(argument.definitions.iter().map(|(name, _)| name.as_str()));
            }
        }
    }
    Names::new(names)
}
