//! The wording of the proof about a whole curve. It follows the checker's rules, with a file for each part.

mod complete;
mod components;
mod model;
mod picture;
mod points;
mod proposition;

use self::model::Model;
use super::accepted::{WholeCurve, root};
use super::argument::polygons::root_names;
use super::argument::proposition::provenance;
use super::argument::singularity_type::resolutions;
use super::document::{Block, Document};
use super::formula::Names;
use super::notation::list;
use crate::{Control, Result};

pub fn document(curve: &WholeCurve, pictures: bool, control: &Control) -> Result<Document> {
    let model = Model::new(curve)?;
    let mut document = Document::new("The singular points of a plane curve", names(&model), pictures);
    proposition::proposition(&mut document, &model);
    if pictures && curve.report.statement.field == "Q" {
        picture::picture(&mut document, &model, control);
    }
    document.heading("Proof");
    proposition::setting(&mut document, &model);
    points::points(&mut document, &model, control)?;
    complete::complete(&mut document, &model);
    components::components(&mut document, &model);
    document.blocks.push(Block::EndOfProof);
    let claims = model.points.iter().map(|points| (&points.symbol, &points.class.claim));
    resolutions(&mut document, claims, |symbols| Some(format!("At ${}$", list(symbols))));
    provenance(&mut document, &curve.report.sha256);
    Ok(document)
}

/// Every name in the certificate that a formula may show.
fn names(Model { certificate, points, .. }: &Model) -> Names {
    let statement = &certificate.statement;
    let mut names: Vec<_> = statement.vars.iter().map(String::as_str).collect();
    names.extend(root(statement).map(|(name, _)| name));
    let of_points = points.iter().flat_map(|points| &points.class.roots);
    let of_fields = certificate.residue_fields.iter().flat_map(|field| &field.extension);
    let of_factors = certificate.factorization.iter().flat_map(|factorization| &factorization.roots);
    names.extend(of_points.chain(of_fields).chain(of_factors).map(|(name, _)| name.as_str()));
    names.extend(certificate.verticals.iter().filter_map(|vertical| model::root_of(&vertical.u)).map(|(name, _)| name));
    points.iter().for_each(|points| root_names(points.polygon, &mut names));
    Names::new(names)
}
