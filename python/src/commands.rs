//! One function for each command.

use pyo3::prelude::*;
use serde_json::{Value, json};
use unibranch::{Control, Curve, ErrorKind, ExplainOptions, Format, ProveOptions, SingularitiesOptions};
use unibranch_check::format::Certificate;
use unibranch_check::{Options, Statement, verify};

use crate::failure::{Failure, Result};
use crate::job::{Job, Outcome};
use crate::source::Source;

/// An answer's JSON, its text and its certificate.
type Found = (Value, String, Vec<u8>);

/// An answer that comes with no certificate.
macro_rules! computed {
    ($answer:expr) => {{
        let answer = $answer?;
        Ok((answer.to_json(), answer.to_string(), Vec::new()))
    }};
}

fn start(work: impl FnOnce(&Control) -> Result<Found> + Send + 'static) -> Result<Job> {
    Job::start(|stop| {
        let (json, text, certificate) = work(&stop.control)?;
        Ok(Outcome(json.to_string(), text, certificate, Vec::new()))
    })
}

/// Starts a command that reads a curve.
fn about(source: Source, work: impl FnOnce(&Curve, &Control) -> Result<Found> + Send + 'static) -> Result<Job> {
    Job::start(move |stop| {
        let curve = source.read(&stop.control)?;
        let (mut json, text, certificate) = work(&curve, &stop.control)?;
        json["statement"] = curve.to_string().into();
        Ok(Outcome(json.to_string(), text, certificate, curve.notes().to_vec()))
    })
}

#[pyfunction]
pub fn prove(source: Source, count: bool, singularity_type: bool, trace: bool) -> Result<Job> {
    about(source, move |curve, control| {
        let options = ProveOptions::new().count(count).singularity_type(singularity_type);
        let answer = unibranch::prove(curve, &options, control)?;
        let (mut json, mut text) = (answer.to_json(), answer.to_string());
        if trace {
            let trace = unibranch::trace(curve, control)?;
            (json["trace"], text) = (trace.to_json(), format!("{trace}\n{text}"));
            if json["trace"]["verdict"] != json["verdict"] {
                return Err(Failure(ErrorKind::Internal, "the trace's verdict differs from the certified one".into()));
            }
        }
        Ok((json, text, answer.certificate().to_vec()))
    })
}

#[pyfunction]
pub fn singularities(source: Source) -> Result<Job> {
    about(source, |curve, control| {
        let answer = unibranch::singularities(curve, &SingularitiesOptions::new(), control)?;
        Ok((answer.to_json(), answer.to_string(), answer.certificate().to_vec()))
    })
}

#[pyfunction]
pub fn branches(source: Source, terms: Option<u64>) -> Result<Job> {
    about(source, move |curve, control| {
        let found = unibranch::branches(curve, terms, control)?;
        Ok((found.to_json(), found.to_string(), found.answer().certificate().to_vec()))
    })
}

#[pyfunction]
pub fn tropisms(source: Source) -> Result<Job> {
    about(source, |curve, control| computed!(unibranch::tropisms(curve, control)))
}

#[pyfunction]
pub fn intersect(source: Source, f: String) -> Result<Job> {
    about(source, move |curve, control| computed!(unibranch::intersect(curve, &f, control)))
}

#[pyfunction]
pub fn initial(source: Source, weights: Option<Vec<String>>) -> Result<Job> {
    let parse = |weights: Vec<String>| weights.iter().map(|weight| weight.parse()).collect();
    let weights: unibranch::Result<Option<Vec<_>>> = weights.map(parse).transpose();
    about(source, |curve, control| computed!(unibranch::initial(curve, weights?.as_deref(), control)))
}

#[pyfunction]
pub fn pencil(source: Source, f: String, g: String) -> Result<Job> {
    about(source, move |curve, control| computed!(unibranch::pencil(curve, &f, &g, control)))
}

#[pyfunction]
pub fn sagbi(series: Vec<String>, field: String, reduce: Option<String>) -> Result<Job> {
    start(move |control| computed!(unibranch::sagbi(&series, &field, reduce.as_deref(), control)))
}

#[pyfunction]
pub fn semigroup(weights: Vec<u64>, member: Option<u64>) -> Result<Job> {
    start(move |control| computed!(unibranch::semigroup(&weights, member, control)))
}

#[pyfunction]
pub fn format(source: Source) -> Result<Job> {
    about(source.shown(), |curve, _| {
        let json = json!({
            "field": curve.field(),
            "vars": curve.variables(),
            "at": Some(curve.point()).filter(|point| !point.is_empty()),
            "ideal": curve.ideal(),
            "notes": curve.notes(),
            "certified_keys": [],
        });
        Ok((json, String::new(), Vec::new()))
    })
}

#[pyfunction]
pub fn check(certificate: &[u8], against: Option<Source>, complete: bool, raise_limits: u32) -> Result<Job> {
    let certificate = certificate.to_vec();
    Job::start(move |stop| {
        let mut options = stop.checker_options().raise_limits(raise_limits);
        if complete {
            options = options.complete();
        }
        let mut notes = Vec::new();
        if let Some(source) = against {
            let curve = source.read(&stop.control)?;
            notes = curve.notes().to_vec();
            options = options.against(curve.to_string().parse::<Statement>()?);
        }
        let report = verify(&certificate, &options)?;
        let mut json = report.to_json();
        json["accepted"] = true.into();
        Ok(Outcome(json.to_string(), report.to_string(), certificate, notes))
    })
}

#[pyfunction]
pub fn is_about_a_point(py: Python<'_>, certificate: &[u8]) -> bool {
    py.detach(|| Certificate::decode(certificate).is_ok())
}

#[pyfunction]
pub fn largest_certificate(raise_limits: u32) -> u64 {
    Options::new().raise_limits(raise_limits).largest_file()
}

#[pyfunction]
pub fn explain(certificate: &[u8], format: &str, raise_limits: u32) -> Result<Job> {
    let format = match format {
        "text" => Format::Text,
        "latex" => Format::Latex,
        "html" => Format::Html,
        "singular" => Format::Singular,
        "json" => Format::Json,
        _ => {
            let message = format!("the format must be text, latex, html, singular or json, not {format:?}");
            return Err(Failure(ErrorKind::Input, message));
        }
    };
    let (certificate, options) =
        (certificate.to_vec(), ExplainOptions::new().format(format).raise_limits(raise_limits));
    start(move |control| Ok((Value::Null, unibranch::explain(&certificate, &options, control)?, Vec::new())))
}

#[pyfunction]
pub fn pictures(certificate: &[u8], raise_limits: u32) -> Result<Job> {
    let (certificate, options) = (certificate.to_vec(), ExplainOptions::new().raise_limits(raise_limits));
    start(move |control| {
        let pictures = unibranch::pictures(&certificate, &options, control)?;
        let json = pictures.iter().map(|picture| json!([picture.title(), picture.caption(), picture.svg()]));
        Ok((json.collect(), String::new(), Vec::new()))
    })
}

#[pyfunction]
pub fn summary(certificate: &[u8]) -> Result<Job> {
    let certificate = certificate.to_vec();
    start(move |control| {
        Ok((Value::Null, unibranch::summary(&certificate, &ExplainOptions::new(), control)?, Vec::new()))
    })
}
