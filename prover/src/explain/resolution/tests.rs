//! Known graphs, and two theorems that every graph must satisfy.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use unibranch_check::Cluster;

use super::{Divisor, dual_graph, fraction, total_multiplicity};

/// The tree of some of the branches with these semigroups, which meet as `intersection` says.
fn cluster(mut members: Vec<usize>, semigroups: &[Vec<u64>], intersection: &impl Fn(usize, usize) -> u64) -> Cluster {
    let between = |i: usize, j: usize| (intersection(i, j), semigroups[i][0] * semigroups[j][0]);
    let Some(contact) = members[1..].iter().map(|&j| between(members[0], j)).min_by_key(|&c| fraction(c)) else {
        return Cluster::Branch(semigroups[members[0]].clone());
    };
    let mut parts: Vec<(Cluster, u64)> = Vec::new();
    while !members.is_empty() {
        let i = members.remove(0);
        let closer = members.extract_if(.., |j| fraction(between(i, *j)) > fraction(contact));
        let part = cluster(closer.chain([i]).collect(), semigroups, intersection);
        match parts.iter_mut().find(|known| known.0 == part) {
            Some((_, copies)) => *copies += 1,
            None => parts.push((part, 1)),
        }
    }
    Cluster::Split { contact, parts }
}

/// Each divisor as `multiplicity/self-intersection`, with a `>` for each arrow.
fn text(divisor: &Divisor) -> String {
    let links = divisor.links.iter().map(|link| {
        let copies = if link.copies > 1 { format!("{}x", link.copies) } else { String::new() };
        let between = if link.between > 0 { format!("[{}] ", link.between) } else { String::new() };
        format!(" {copies}({between}{})", text(&link.to))
    });
    let arrows = ">".repeat(divisor.arrows as usize);
    format!("{}/{}{arrows}{}", divisor.multiplicity, divisor.self_intersection, links.collect::<String>())
}

/// The graph of branches of which any two meet in the same number.
fn graph(semigroups: &[&[u64]], intersection: u64) -> Option<String> {
    let semigroups: Vec<_> = semigroups.iter().map(|generators| generators.to_vec()).collect();
    dual_graph(&cluster((0..semigroups.len()).collect(), &semigroups, &|_, _| intersection)).map(|first| text(&first))
}

#[test]
fn the_textbooks_graphs() {
    assert_eq!(graph(&[&[1]], 0), None);
    let table: [(&[&[u64]], u64, &str); 8] = [
        (&[&[1], &[1]], 1, "2/-1>>"),
        (&[&[2, 3]], 0, "2/-3 (6/-1> (3/-2))"),
        (&[&[1], &[1]], 2, "2/-2 (4/-1>>)"),
        (&[&[1], &[2, 3]], 2, "3/-3> (8/-1> (4/-2))"),
        (&[&[1], &[2, 3]], 3, "3/-3 (9/-1> (5/-2>))"),
        (&[&[2, 3], &[2, 3]], 4, "4/-5 2x(10/-1> (5/-2))"),
        (&[&[4, 6, 13]], 0, "4/-3 (12/-3 (6/-2) (26/-1> (13/-2)))"),
        (&[&[2, 1_000_001]], 0, "2/-2 ([499998] 1000000/-3 (2000002/-1> (1000001/-2)))"),
    ];
    for (semigroups, intersection, expected) in table {
        assert_eq!(graph(semigroups, intersection).as_deref(), Some(expected));
    }
}

/// Requires that the total transform meets each divisor in 0. Returns the sum, in A'Campo's formula
/// for 1 − μ, of each multiplicity times the Euler characteristic of its divisor's smooth part.
fn euler_characteristic(divisor: &Divisor, before: Option<i128>) -> i128 {
    let Divisor { multiplicity: own, self_intersection, arrows, ref links } = *divisor;
    let (mut neighbours, mut valence) = (i128::from(arrows), i128::from(arrows));
    let mut sum = 0;
    for link in links {
        let (step, copies) = ((link.to.multiplicity - own) / (link.between + 1), i128::from(link.copies));
        assert_eq!(own + step * (link.between + 1), link.to.multiplicity);
        neighbours += copies * (own + step);
        valence += copies;
        sum += copies * euler_characteristic(&link.to, Some(link.to.multiplicity - step));
    }
    assert_eq!(own * self_intersection + neighbours + before.unwrap_or(0), 0);
    assert!(self_intersection < -1 || before.is_none() || valence >= 2, "it could be blown down");
    sum + own * (2 - valence - i128::from(before.is_some()))
}

/// A Puiseux series, as its terms: an exponent over a common denominator, and a positive coefficient.
type Series = Vec<(u64, u8)>;
const DENOMINATOR: u64 = 24;

/// The sum, over all conjugates of b but a itself, of the order of a − b, times the denominator.
fn orders(a: &Series, b: &Series) -> u64 {
    let n = multiplicity(b);
    let order = |turn: u64| {
        let is_fixed = |exponent: u64| (turn * exponent).is_multiple_of(DENOMINATOR);
        let differs = |term: &&(u64, u8)| !(a.contains(term) && b.contains(term) && is_fixed(term.0));
        a.iter().chain(b).filter(differs).map(|term| term.0).min().unwrap_or(0)
    };
    (0..n).map(order).sum()
}

fn multiplicity(series: &[(u64, u8)]) -> u64 {
    DENOMINATOR / series.iter().fold(DENOMINATOR, |gcd, term| num_integer::gcd(gcd, term.0))
}

fn intersection(a: &Series, b: &Series) -> u64 {
    multiplicity(a) * orders(a, b) / DENOMINATOR
}

/// The multiplicity, and the intersection number with each truncation before a characteristic term.
fn semigroup(series: &Series) -> Vec<u64> {
    let cuts = (0..series.len()).filter(|&k| multiplicity(&series[..=k]) > multiplicity(&series[..k]));
    [multiplicity(series)].into_iter().chain(cuts.map(|k| intersection(series, &series[..k].to_vec()))).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_graph_is_minimal_and_has_the_milnor_number(
        curve in prop::collection::btree_set(
            prop::collection::btree_map(prop::sample::select(&[24u64, 36, 40, 48, 54, 60, 63, 72, 2400, 2401][..]), 1..3u8, 0..5),
            2..7,
        ),
    ) {
        let branches: Vec<Series> = curve.into_iter().map(Vec::from_iter).collect();
        let semigroups: Vec<_> = branches.iter().map(semigroup).collect();
        let tree = cluster((0..branches.len()).collect(), &semigroups, &|i, j| intersection(&branches[i], &branches[j]));
        // Teissier: the discriminant has the order μ + m − 1.
        let discriminant: u64 = branches.iter().flat_map(|a| branches.iter().map(|b| intersection(a, b))).sum();
        let milnor = discriminant + 1 - total_multiplicity(&tree);
        prop_assert_eq!(euler_characteristic(&dual_graph(&tree).unwrap(), None), 1 - i128::from(milnor));
    }
}
