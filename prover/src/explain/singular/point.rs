//! The claims about one point, as calls of `initial_ideal.sing` and `plane.sing`.

use unibranch_check::format::{Argument, Conclusion, InitialIdeal};

use super::Run;
use super::syntax::{Dictionary, commas, type_arguments};
use crate::explain::accepted::{AtPoint, Case, root};

/// The claims in one characteristic.
pub fn claims(accepted: &AtPoint, &Case { characteristic, proof, claim }: &Case) -> Run {
    let statement = &accepted.report.statement;
    let root = root(statement).map(|(name, _)| name);
    let mut names = Dictionary { variables: statement.vars.iter().map(String::as_str).collect(), root };
    let mut weights = vec![1; statement.vars.len()];
    if let Argument::InitialIdeal(argument) = &proof.argument {
        names.variables.extend(argument.definitions.iter().map(|(name, _)| name.as_str()));
        weights.clone_from(&argument.weights);
    }
    let mut lines = vec![format!("ideal I = {};", names.ideal(&statement.ideal))];
    lines.extend(
        (1..).zip(&statement.at).map(|(i, c)| format!("I = subst(I, v({i}), v({i}) + ({}));", names.polynomial(c))),
    );
    lines.push("I = at_origin(I);".into());
    if let Some(step) = &proof.radical {
        lines.push(format!("ideal larger = {};", names.ideal(&step.generators)));
        let exponents = commas(step.nilpotent.iter().map(|(exponent, _)| exponent));
        lines.push(format!("I = radical_step(I, larger, intvec({exponents}));"));
    }
    let [branches, delta, multiplicity] =
        [claim.branches, claim.delta, claim.multiplicity].map(Option::unwrap_or_default);
    let invariants = format!("{delta}, {multiplicity}");
    match &proof.argument {
        Argument::Polygons(_) => {
            lines.push(format!("plane_curve(I, {branches}, {invariants}{});", type_arguments(claim)))
        }
        Argument::InitialIdeal(argument) => {
            let InitialIdeal { definitions, forms, parameter, conclusion, .. } = &**argument;
            let (coordinates, x) = (statement.vars.len(), parameter + 1);
            lines.push(format!("ideal definitions = {};", names.ideal(definitions.iter().map(|(_, f)| f))));
            lines.push(format!("ideal H = {};", names.ideal(forms.iter().map(|(_, form)| form))));
            lines.push(format!("ideal R = initial_ideal(I, {coordinates}, definitions, {x}, H);"));
            lines.push(match conclusion {
                Conclusion::Prim => {
                    format!("rule_prim(H, R, {x}, intvec({}), {invariants});", commas(claim.semigroup.iter().flatten()))
                }
                Conclusion::Monomial(m) => format!("rule_monomial(R, {});", names.polynomial(m)),
                Conclusion::Pencil { element, name, factor, cofactor } => {
                    let univariate = Dictionary { variables: vec![name], root };
                    let [s, t] = [factor, cofactor].map(|text| univariate.polynomial(text));
                    format!("rule_pencil(R, {x}, {}, {s}, {t});", names.polynomial(element))
                }
                Conclusion::Count => {
                    format!("rule_count(H, R, {coordinates}, definitions, {x}, {branches}, {invariants});")
                }
            });
        }
    }
    Run { characteristic, legend: names.legend(), weights, lines }
}
