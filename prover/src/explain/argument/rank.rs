//! The initial forms, and the two bounds on the rank that show them to be all that is needed.

use super::extension::Extension;
use super::fibre::Fibre;
use super::truncated_ideal;
use crate::explain::document::{Document, Row};
use crate::explain::figures::staircase;
use crate::explain::lines::Replay;
use crate::explain::notation::{Ring, counted, list};
use crate::explain::scope::Polynomial;
use crate::local::{affine, homogenized};

pub fn rank(document: &mut Document, r: &Fibre) {
    let (x, n) = (r.ring.x(), r.basis.len());
    upper_bound(document, r);
    document.paragraph("The curve exists.");
    lower_bound(document, r.j, n);
    document.say(format!(
        "The two bounds meet, so $@A$ has dimension one, and $@B$ is a basis of $@R$.{}",
        if r.is_free() {
            format!(
                " No leading monomial involves ${x}$, so $@B$ is also a basis of $`gr`$ over $@K[{x}]$ \
                 and of $@A$ over $@K[[{x}]]$, and the forms $@H_<@i>$ generate $`in`_<@w>(@J)$."
            )
        } else {
            String::new()
        }
    ));
}

fn upper_bound(document: &mut Document, r: &Fibre) {
    let (Ring { k, names, grading }, x) = (r.ring, r.ring.x());
    document.paragraph("Initial forms.");
    document.say("So $`in`_<@w>(@J)$ contains the initial forms $@H_<@i>$ of these $@h_<@i>$:");
    let mut forms: Vec<_> = r.j.argument.forms.iter().map(|form| form.0).zip(&r.j.forms).collect();
    forms.sort_by_key(|form| form.0);
    document.display(forms.iter().map(|(i, form)| {
        Row::new(format!("@H{i} = {}", r.ring.show(&form.to_poly(k))), format!("weight {}", form.lead().weight))
    }));
    let order = [grading.parameter].into_iter().chain(grading.others()).map(|v| &names[v]);
    document.say(format!(
        "Each is written with its leading monomial first: the one with the least exponents of ${}$, \
         compared in that order.",
        list(order)
    ));
    document.say_once(format!(
        "Let $`gr`$ be the polynomial ring modulo $`in`_<@w>(@J)$, and $@R = `gr`/({x} - 1)$. Every \
         variable but ${x}$ has a power among the leading monomials. So $`gr`$ is finite over \
         $@K[{x}]$, $@A$ is finite over $@K[[{x}]]$, and the rank of both is the dimension of $@R$."
    ));
    document.say(format!("At ${x} = 1$, the monomials that no leading monomial divides are"));
    document.display([format!("@B = {{{}}}", r.ring.monomials(&r.basis))]);
    document.say(format!("They span $@R$, so the rank is at most {}.", r.basis.len()));
    document.figures(|| staircase(r.ring, &r.basis));
}

fn lower_bound(document: &mut Document, j: &Extension, n: usize) {
    let (k, x, parameter) = (&j.ring.k, j.ring.x(), j.argument.parameter);
    let variables = j.ideal.coordinates.len().max(parameter + 1);
    let ring = Ring::standard(k, &j.ring.names[..variables], parameter);
    let given = &j.generators[..j.generators.len() - (j.ring.names.len() - variables)];
    let given = &[given, &j.enlargement].concat()[..];
    let without_x = |f: &Polynomial| f.filter(|m| m.exponent(parameter) == 0);
    if let ([f], [symbol], 2, None) = (given, &j.ideal.symbols[..], variables, &j.argument.saturation) {
        return document.say(format!(
            "At ${x} = 0$, ${symbol}$ becomes ${}$, of order {n}. By the Weierstrass preparation \
             theorem, the rank of $@A$ is {n}.",
            ring.show(&without_x(f))
        ));
    }
    if !j.enlargement.is_empty() && j.argument.saturation.is_none() {
        document.say("It is enough to bound the rank for a larger ideal, so add to the generators of $@I$");
        document.display(j.enlargement.iter().map(|g| ring.show(g)));
    }
    if variables > j.ideal.coordinates.len() {
        document.say(format!("Count ${x}$ among the coordinates, and its definition among the generators of $@I$."));
    }
    let (ideal, generators) = if j.argument.saturation.is_some() {
        ("@G", saturation(document, j, &ring, given))
    } else {
        document.say(format!(
            "$@I$ has {} in {}, and $@A/{x}*@A$ has finite length. So ${x}$ is no zero divisor modulo $@I$.",
            counted(given.len() as u64, "generator"),
            counted(variables as u64, "variable"),
        ));
        ("@I", Some(given.to_vec()))
    };
    let colength = &j.argument.colength;
    let basis =
        generators.and_then(|all| Replay::new(&ring).basis(&Vec::from_iter(all.iter().map(without_x)), colength));
    document.say(format!(
        "Hence the rank of $@A$ is at least the colength of ${ideal} + ({x})$. At ${x} = 0$, {} are a \
         standard basis of an ideal that contains ${ideal}$ and has colength {n}. So the rank is at least {n}.",
        truncated_ideal(&ring, basis, colength.precision)
    ));
}

/// Describes the ideal G, and returns its generators if they are quick to derive.
fn saturation(document: &mut Document, j: &Extension, ring: &Ring, given: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let (k, x, basis) = (&ring.k, ring.x(), j.argument.saturation.as_ref()?);
    let homogeneous = Ring::standard(k, &[&[String::new()], &ring.names[..]].concat(), ring.grading.parameter + 1);
    let mut replay = Replay::new(&homogeneous);
    replay.saturated = vec![0, homogeneous.grading.parameter];
    let given: Option<Vec<_>> = given.iter().map(|f| homogenized(k, f)).collect();
    let generators = given.and_then(|given| replay.basis(&given, basis));
    let generators = generators.map(|all| Vec::from_iter(all.iter().map(|f| affine(k, f))));
    match &generators {
        Some(all) => {
            document.say("Let $@G$ be the ideal of");
            document.display(all.iter().map(|g| ring.show(g)));
        }
        None => document.say(format!(
            "The certificate derives an ideal $@G$ with {}.",
            counted(basis.lines.len() as u64, "generator")
        )),
    }
    document.say(format!(
        "Homogenized, these are a Gröbner basis for a reverse lexicographic order with ${x}$ last. It \
         reduces the homogenized generators of $@I$ to zero, and no leading monomial involves ${x}$. So \
         $@G$ contains $@I$, and ${x}$ is no zero divisor modulo $@G$."
    ));
    generators
}
