//! The four conclusions that R allows. Each shows its products in R if they are short.

use std::collections::BTreeSet;

use num_integer::Integer;
use unibranch_check::format::Conclusion;

use super::fibre::Fibre;
use super::singularity_type::plane_singularity;
use crate::Result;
use crate::algebra::{Monomial, Poly};
use crate::explain::document::{Document, ROWS, Row};
use crate::explain::figures::semigroup;
use crate::explain::notation::{abridged, is_short, joined, list, power};

/// The greatest rank for which the matrices of the trace pairing are shown.
const PAIRING: usize = 16;

pub fn conclusion(document: &mut Document, r: &mut Fibre) -> Result<()> {
    match &r.j.argument.conclusion {
        Conclusion::Prim => prim(document, r),
        Conclusion::Monomial(text) => monomial(document, r, text)?,
        Conclusion::Pencil { element, name, factor, cofactor } => {
            pencil(document, r, element, [factor, cofactor].map(|text| (&text[..], &name[..])))?;
        }
        Conclusion::Count => count(document, r),
    }
    Ok(())
}

/// Shows the equations in R behind the last sentence, or says that they are left to the checker.
fn evidence(document: &mut Document, introduction: &str, rows: Option<Vec<Row>>) {
    match rows.filter(|rows| rows.len() <= ROWS && rows.iter().all(|row| is_short(&row.formula))) {
        Some(rows) => {
            document.say(introduction);
            document.display(rows);
        }
        None => document.say("The checker verifies this with products in $@R$, which are too long to show."),
    }
}

/// Some powers of variables, each with its value in R.
fn powers(r: &mut Fibre, powers: impl IntoIterator<Item = (usize, u64)>) -> Option<Vec<Row>> {
    let ring = r.ring;
    let row =
        |(v, e): (usize, u64)| Some(format!("{} = {}", power(&ring.names[v], e), ring.show(&r.power(v, e)?)).into());
    powers.into_iter().map(row).collect()
}

fn define_classes(document: &mut Document, r: &Fibre) {
    let w = r.ring.grading.x_weight();
    document.say(format!("Grade $@R$ by the weights modulo {w}, with parts $@R_<@c>$."));
}

fn points_are_branches(document: &mut Document, r: &Fibre) {
    let (x, w) = (r.ring.x(), r.ring.grading.x_weight());
    document.say(format!(
        "The fractions $@q/{x}^<@j>$, where $@q$ in $@A$ has weight at least ${w}*@j$, form a ring that \
         is finite over $@K[[{x}]]$ and maps onto $@R_<0>$."
    ));
    document.say_once(
        "It is a product of local rings, each with a branch of its own. So $@A$ has at least as many \
         branches as $@R_<0>$ has maximal ideals.",
    );
}

/// The formula for δ, with its terms.
fn delta(r: &Fibre) -> Row {
    let w = r.ring.grading.x_weight();
    let terms = r.basis.iter().map(|b| r.weight(b) / w);
    let value = if r.basis.len() > 1 { format!(" = {}", terms.clone().sum::<u64>()) } else { String::new() };
    Row::new(format!("δ = {}{value}", joined(terms, " + ")), format!("the sum of $⌊@w(@b)/{w}⌋$ over $@b$ in $@B$"))
}

fn prim(document: &mut Document, r: &mut Fibre) {
    let (grading, x) = (&r.ring.grading, r.ring.x());
    let (w, generators) = (grading.x_weight(), r.j.ideal.claim.semigroup.clone().unwrap_or_default());
    let weights: Vec<_> = r.basis.iter().map(|b| r.weight(b)).collect();
    let variables: BTreeSet<_> = r.basis.iter().flat_map(Monomial::factors).map(|(v, _)| v).collect();
    document.paragraph("One branch (rule Prim).");
    if variables.is_empty() {
        return document.say(format!(
            "So $@A = @K[[{x}]]$: the curve is smooth, with semigroup $⟨1⟩$, $δ = 0$ and multiplicity 1."
        ));
    }
    document.say(format!(
        "The weights of $@B$ are ${}$, one in each class modulo {w}. Each variable that occurs in $@B$ \
         is a unit of $@R$.",
        list(&weights)
    ));
    let exponents = variables.iter().map(|&v| (v, w / w.gcd(&grading.weights[v])));
    evidence(document, "Indeed, in $@R$,", powers(r, exponents));
    document.say_once(format!(
        "A homogeneous element of $`gr`$ is a constant times ${x}^<@j>*@b$, with $@b$ in $@B$, so two of \
         them that are not zero have a product that is not zero. Thus $`gr`$ is a domain: \
         $`in`_<@w>(@J)$ is the prime ideal of a monomial curve."
    ));
    let conductor = weights.last().map_or(0, |greatest| greatest + 1 - w);
    document.say(format!(
        "So $@A$ is a domain, and the weight is its valuation. The values are the weights of $@B$ plus \
         multiples of {w}. They form the semigroup $⟨{}⟩$, with conductor {conductor}. Its least \
         generator is the multiplicity, and its gaps number",
        list(&generators)
    ));
    document.display([delta(r)]);
    if plane_singularity(r.j.ideal.claim).is_some() {
        document.say("The type of a plane curve with one branch is its semigroup.");
    }
    document.figures(|| {
        let mut least = weights;
        least.sort_by_key(|weight| weight % w);
        [semigroup(&generators, &least, conductor)]
    });
}

fn monomial(document: &mut Document, r: &mut Fibre, text: &str) -> Result<()> {
    let ring = r.ring;
    let m = r.j.ideal.scope.read(text, &ring.names)?;
    let (shown, n) = (ring.show(&m), r.basis.len() as u64);
    document.paragraph("Two branches (rule Monomial).");
    define_classes(document, r);
    points_are_branches(document, r);
    document.say(format!("The monomial ${shown}$ is zero in $@R$."));
    let identity = r.divide(&m).map(|division| {
        let symbols = r.j.argument.forms.iter().map(|(i, _)| format!("@H{i}"));
        vec![format!("{shown} = {}", ring.combination(division.quotients.iter().zip(symbols))).into()]
    });
    evidence(document, &format!("Indeed, at ${} = 1$,", ring.x()), identity);
    document.say(format!("None of its variables is nilpotent in $@R$, which has dimension {n}."));
    let variables = m.monomials().flat_map(Monomial::factors).filter(|&(v, _)| v != ring.grading.parameter);
    evidence(document, "Indeed, these powers are not zero:", powers(r, variables.map(|(v, _)| (v, n))));
    document.say(
        "If $@R_<0>$ were local, each of these variables would have a power in $@R_<0>$ that is a unit, and the \
         monomial would be a unit too. So $@R_<0>$ has two maximal ideals, and there are at least two branches.",
    );
    Ok(())
}

fn pencil(document: &mut Document, r: &mut Fibre, element: &str, texts: [(&str, &str); 2]) -> Result<()> {
    let (ring, scope) = (r.ring, &r.j.ideal.scope);
    let u = scope.read(element, &ring.names)?;
    let [s, t] = texts.map(|(text, name)| scope.monic(text, name));
    let (s, t) = (s?, t?);
    let degree = s.degree().unwrap_or(0);
    document.paragraph("Several branches (rule Pencil).");
    define_classes(document, r);
    points_are_branches(document, r);
    document.say("Consider");
    document.display([
        Row::new(format!("@u = {}", ring.show(&u)), "an element of $@R_<0>$"),
        Row::new(format!("@e = {}", abridged(&t.to_text(&ring.k, "@u"))), "another"),
        Row::new(format!("@s(@T) = {}", abridged(&s.to_text(&ring.k, "@T"))), "a separable polynomial"),
    ]);
    document.say(format!(
        "In $@R$ we have $@s(@u)*@e = 0$, while the $@u^<@j>*@e$ with $@j$ less than {degree} are linearly independent."
    ));
    let mut products = || {
        let mut product = r.evaluate(&t, &u).filter(|_| degree < ROWS)?;
        let mut rows = vec![format!("@e = {}", ring.show(&product)).into()];
        for j in 1..=degree {
            product = r.mul(&product, &u)?;
            rows.push(format!("{}*@e = {}", power("@u", j as u64), ring.show(&product)).into());
        }
        Some(rows)
    };
    evidence(document, "Indeed, in the basis $@B$,", products());
    document.say(format!(
        "So each of the {degree} distinct roots of $@s$ is an eigenvalue of $@u$ on $@R_<0>$, and belongs to a \
         maximal ideal of its own. Hence there are at least {degree} branches."
    ));
    Ok(())
}

fn count(document: &mut Document, r: &mut Fibre) {
    let (grading, x) = (&r.ring.grading, r.ring.x());
    let (w, n, branches) = (grading.x_weight(), r.basis.len() as u64, r.part(0));
    document.paragraph("The number of branches (rule Count).");
    define_classes(document, r);
    document.say(format!(
        "$@R_<0>$ has the basis ${}$; let $`tr`$ be its trace. For each class $@c$, the pairing \
         $`tr`(@a*@b)$ of $@R_<@c>$ with $@R_<-@c>$ is not degenerate.",
        r.ring.monomials(&branches)
    ));
    evidence(document, "Indeed, its matrices, row by row, are", pairings(r));
    document.say_once(
        "A nilpotent element of $@R_<@c>$ would pair to zero with everything. So $`gr`$ is reduced, and \
         so are $@R_<0>$ and $@A$.",
    );
    document.say(format!(
        "The normalization of $@A$ then has the basis $@b/{x}^<@j>$, with $@b$ in $@B$ and \
         $@j = ⌊@w(@b)/{w}⌋$. Its maximal ideals are those of $@R_<0>$. So there are exactly {} branches, and",
        branches.len()
    ));
    document.display([delta(r)]);
    let multiplicity = r.j.ideal.claim.multiplicity.unwrap_or(n);
    document.say(match n / multiplicity {
        1 => format!(
            "No coordinate weighs less than ${x}$, so on each branch ${x}$ has the least order. The \
             multiplicity is therefore the rank, {n}."
        ),
        d => format!(
            "The definition of ${x}$ has order {d}, and {d} times the weight of any coordinate is at least \
             {w}. So on each branch the order of ${x}$ is {d} times the least, and the multiplicity is \
             ${n}/{d} = {multiplicity}$."
        ),
    });
}

/// The matrix of the trace pairing for each pair of opposite classes.
fn pairings(r: &mut Fibre) -> Option<Vec<Row>> {
    let (ring, w) = (r.ring, r.ring.grading.x_weight());
    let classes: BTreeSet<_> = r.basis.iter().map(|b| r.class(b)).filter(|&c| 2 * c <= w).collect();

    (r.basis.len() <= PAIRING).then_some(())?;
    let matrix = |class: u64| {
        let (left, right) = (r.part(class), r.part((w - class) % w));
        let mut row = |a: &Monomial| {
            let entries = right.iter().map(|b| Some(ring.show(&Poly::constant(&ring.k, r.trace(&a.mul(b))?))));
            Some(format!("[{}]", list(entries.collect::<Option<Vec<_>>>()?)))
        };
        let rows = list(left.iter().map(&mut row).collect::<Option<Vec<_>>>()?);
        Some(Row::new(
            rows,
            format!("$@c = {class}$: ${}$ against ${}$", ring.monomials(&left), ring.monomials(&right)),
        ))
    };
    classes.into_iter().map(matrix).collect()
}
