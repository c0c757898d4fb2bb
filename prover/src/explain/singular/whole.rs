//! The claims about a whole curve, as calls of `whole.sing`.

use unibranch_check::whole::Class;

use super::Run;
use super::syntax::{Dictionary, commas, type_arguments};
use crate::explain::accepted::{WholeCurve, characteristic, root};

/// The ring has three coordinates, and then a variable for each root that is needed at one time.
pub fn claims(WholeCurve { certificate, report }: &WholeCurve) -> Run {
    let statement = &report.statement;
    let root = root(statement).map(|(name, _)| name);
    let own = Dictionary { variables: statement.vars.iter().map(String::as_str).collect(), root };
    // The empty name stands for a third coordinate that the statement lacks.
    let with_roots = |roots: &[(String, String)], texts: &[String]| {
        let coordinates = own.variables.iter().copied().chain([""]).take(3);
        let names = Dictionary { variables: coordinates.chain(roots.iter().map(|root| &root.0[..])).collect(), root };
        format!("ideal({}), ideal({})", names.ideal(roots.iter().map(|root| &root.1)), names.ideal(texts))
    };
    let class = |Class { conjugates, roots, coordinates, claim, .. }: &Class| {
        let invariants = commas([claim.branches, claim.delta, claim.multiplicity].into_iter().flatten());
        format!("list({conjugates}, {}, {invariants}{})", with_roots(roots, coordinates), type_arguments(claim))
    };

    let mut lines = vec![format!("poly f = {};", own.ideal(&statement.ideal))];
    if !report.reduced {
        let (parts, exponents): (Vec<_>, Vec<u32>) = certificate.repeated.iter().cloned().unzip();
        lines.push(format!("f = each_part_once(f, ideal({}), intvec({}));", own.ideal(parts), commas(exponents)));
    }
    lines.push(format!("def flat = projective_curve(f, {});", report.degree));
    lines.extend(["setring flat;".into(), "list classes;".into()]);
    lines.extend((1..).zip(&report.points).map(|(i, points)| format!("classes[{i}] = {};", class(points))));
    lines.push("singular_points(F, field, classes);".into());
    let mut roots = 2;
    if let Some(factorization) = &certificate.factorization {
        roots = roots.max(factorization.roots.len());
        lines.push(format!("reducible(F, field, {});", with_roots(&factorization.roots, &factorization.factors)));
    }
    lines.extend(report.genus().map(|genus| format!("irreducible(F, field, classes, {genus});")));
    let legend = own.legend() + "; from v(4) on, the variables are the roots of a class or of the factors";
    Run { characteristic: characteristic(statement), legend, weights: vec![1; 3 + roots], lines }
}
