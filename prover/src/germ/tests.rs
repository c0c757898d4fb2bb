//! Polygons against a count of points, and transforms against plain substitution.

use super::*;
use crate::Control;
use crate::algebra::tests::{fields, poly};
use crate::algebra::{Field, Monomial, Poly, Random, Series, Tower};

#[test]
fn picks_theorem_counts_the_points_under_a_polygon() {
    let (k, mut random) = (&Tower::Rationals, Random::new(1));
    for _ in 0..100 {
        let f = poly(k, 2, 12, 6, &mut random).filter(|m| !m.is_one());
        let edges = Germ::new(&f, (20, 17)).edges();
        let weight = |edge: &Edge, i: u64, j: u64| edge.a * i + edge.b * j;
        for m in f.monomials() {
            assert!(edges.iter().all(|edge| weight(edge, m.exponent(0).into(), m.exponent(1).into()) >= edge.order));
        }
        let points = (1..20).flat_map(|i| (1..20).map(move |j| (i, j)));
        let under = points.filter(|&(i, j)| edges.iter().any(|edge| weight(edge, i, j) <= edge.order));
        assert_eq!(lattice_points(&edges), under.count() as u64);
    }
}

#[test]
fn a_transform_is_a_substitution() {
    let (mut random, extent) = (Random::new(2), (5, 4));
    for k in &fields() {
        let f = poly(k, 2, 4, 6, &mut random).filter(|m| !m.is_one());
        let germ = Germ::new(&f, (200, 200));
        for edge in germ.edges().iter().filter(|edge| germ.knows(edge)) {
            let (c, d) = edge.complement();
            let toric = |m: &Monomial| {
                let [i, j] = [0, 1].map(|v| u64::from(m.exponent(v)));
                Monomial::new([edge.a * i + edge.b * j - edge.order, c * i + d * j].map(|e| e as u32))
            };
            let image = f.map_monomials(k, toric).filter(|m| u64::from(m.exponent(0)) < extent.0);
            let unit = Monomial::power(1, image.monomials().map(|m| m.exponent(1)).min().unwrap());
            let t = Poly::new(k, [[0, 0], [2, 0], [0, 1]].map(|exponents| (Monomial::new(exponents), k.one())));
            let expected = image.map_monomials(k, |m| m.div(&unit)).substitute(k, 1, &t);

            let centre = Series(vec![(0, k.one()), (2, k.one())]);
            let found = germ.transform((k, Clone::clone), edge, &centre, extent, &Control::new()).unwrap();
            assert_eq!(found.to_poly(k), Germ::new(&expected, extent).to_poly(k));
        }
    }
}
