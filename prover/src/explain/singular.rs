//! A script for Singular: fixed procedures, and the certificate's data as calls of them.
//!
//! No name from the certificate reaches Singular as code. The variables become `v(1)`, `v(2)` and
//! so on, and the field's root becomes `a`.

use unibranch_check::Claim;
use unibranch_check::format::{Argument, Conclusion, InitialIdeal};

use super::formula::{in_name, take};
use super::{Accepted, Case};

const PROCEDURES: &str = include_str!("procedures.sing");

pub fn script(accepted: &Accepted) -> String {
    let report = &accepted.report;
    let header = format!(
        "Written by unibranch from the certificate with SHA-256\n{}\n\n{}\n{report}\n\n\
         Run it with: Singular -q FILE",
        report.sha256, report.statement
    );
    let mut script: String = header.lines().map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect();
    script += &format!("\n{PROCEDURES}\nint verified = 0;\n");
    for case in accepted.cases() {
        script += &claims(accepted, &case);
    }
    script + &format!("\nfinish(verified == {});\n", accepted.cases().count())
}

/// The names of a certificate, with Singular's for them.
struct Dictionary<'a> {
    variables: Vec<&'a str>,
    root: Option<&'a str>,
}

impl Dictionary<'_> {
    /// A text in the strict grammar, in Singular's. There, integers overflow and divide with a
    /// remainder unless they are made numbers, and a sign cannot stand everywhere.
    fn polynomial(&self, text: &str) -> String {
        let packed = text.replace(' ', "");
        let (mut rest, mut script, mut before) = (&packed[..], String::new(), '(');
        while !rest.is_empty() {
            let signs = take(&mut rest, |c| matches!(c, '+' | '-'));
            let negative = signs.matches('-').count() % 2 == 1;
            match before {
                '*' | '/' if negative => script += &format!("(-1){before}"),
                '(' if negative => script.push('-'),
                ')' if !signs.is_empty() => script += if negative { " - " } else { " + " },
                _ => {}
            }
            let word = take(&mut rest, in_name);
            if word.is_empty() {
                (before, rest) = (char::from(rest.as_bytes()[0]), &rest[1..]);
                script.push(before);
                continue;
            }
            let is_coefficient = !matches!(before, '*' | '/')
                && rest.strip_prefix('*').is_some_and(|next| next.starts_with(char::is_alphabetic));
            script += &match self.variables.iter().position(|&name| name == word) {
                Some(i) => format!("v({})", i + 1),
                None if self.root == Some(word) => "a".into(),
                None if before == '^' || is_coefficient => word.into(),
                None => format!("number({word})"),
            };
            before = ')';
        }
        script
    }

    fn ideal(&self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let all: Vec<_> = texts.into_iter().map(|text| self.polynomial(text.as_ref())).collect();
        if all.is_empty() { "0".into() } else { all.join(",\n    ") }
    }
}

fn commas(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The semigroups and the intersection numbers of a claim, as further arguments, if it lists them.
fn type_arguments(claim: &Claim) -> String {
    let listed = claim.equisingularity.as_ref().and_then(|kind| kind.semigroups().zip(kind.intersections()));
    let Some((semigroups, intersections)) = listed else { return String::new() };
    let vector = |numbers: String| format!("intvec({numbers})");
    let semigroups = commas(semigroups.iter().map(|generators| vector(commas(generators))));
    let rows = commas(intersections.iter().map(|row| vector(commas(row.iter().map(|n| n.unwrap_or(0))))));
    format!(",\n    list({semigroups}),\n    list({rows})")
}

/// A procedure with the claims in one characteristic, and its call.
fn claims(accepted: &Accepted, &Case { characteristic, proof, claim }: &Case) -> String {
    let statement = &accepted.report.statement;
    let root = accepted.root().map(|(name, _)| name);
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
    let legend = commas(
        (1..)
            .zip(&names.variables)
            .map(|(i, name)| format!("v({i}) is {name}"))
            .chain(root.map(|name| format!("a is {name}"))),
    );
    let modulus = accepted.root().map_or(String::new(), |(_, modulus)| names.polynomial(modulus));
    format!(
        "\n// {legend}.\nproc claims_{characteristic}()\n{{\n  {}\n}}\n\
         verified = verified + over({characteristic}, \"{modulus}\", intvec({}), claims_{characteristic});\n",
        lines.join("\n  "),
        commas(weights)
    )
}
