//! Roots against their construction, and sketches against curves whose points are known.

use std::f64::consts::TAU;

use dashu::integer::IBig;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::roots::real_roots;
use super::{Effort, Point, Sketch, real_points, sketch};
use crate::explain::scope::Scope;
use crate::{Control, ErrorKind};

fn product(a: &[IBig], b: &[i64]) -> Vec<IBig> {
    let coefficient = |n: usize| (0..b.len()).filter_map(|j| Some(a.get(n.checked_sub(j)?)? * b[j])).sum();
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 64, ..ProptestConfig::default() })]

    #[test]
    fn the_real_roots_are_found_and_no_others(
        twelfths in prop::collection::btree_map(-40..40i64, 1..3usize, 0..6),
        near_misses in prop::collection::vec(-3000..3000i64, 0..3),
    ) {
        let linear = twelfths.iter().flat_map(|(n, multiplicity)| vec![vec![-n, 12]; *multiplicity]);
        // These have the roots (n ± i)/1000.
        let quadratic = near_misses.iter().map(|n| vec![n * n + 1, -2000 * n, 1_000_000]);
        let f = linear.chain(quadratic).fold(vec![IBig::ONE], |f, factor| product(&f, &factor));
        let roots = real_roots(&f, 30, &mut Effort::new(u64::MAX, &Control::new())).unwrap();
        prop_assert_eq!(roots.len(), twelfths.len());
        for (root, n) in roots.iter().zip(twelfths.keys()) {
            prop_assert!((root.to_f64().value() * 12.0 - *n as f64).abs() < 1e-7);
        }
    }
}

fn sketched(text: &str, singular: &[Point]) -> Sketch {
    let f = Scope::new(0).read(text, &["x", "y"]).unwrap();
    sketch(&f, singular, &mut Effort::new(u64::MAX, &Control::new())).unwrap()
}

/// The greatest distance from a point of `from` to the nearest of `to`.
fn gap(from: &[Point], to: &[Point]) -> f64 {
    let nearest = |a: &Point| to.iter().map(|b| (a[0] - b[0]).hypot(a[1] - b[1])).fold(f64::MAX, f64::min);
    from.iter().map(nearest).fold(0.0, f64::max)
}

#[test]
fn a_closed_curve_is_drawn_whole_and_nothing_else_is() {
    type Parametrization = fn(f64) -> Point;
    let table: [(&str, &[Point], Parametrization); 3] = [
        ("(x - 1000)^2 + (y + 70)^2 - 1", &[], |t| [1000.0 + t.cos(), t.sin() - 70.0]),
        ("y^2 - x^2*(1 - x^2)", &[[0.0; 2]], |t| [t.cos(), t.sin() * t.cos()]),
        // Over a third of the window, its two halves are less than a pixel apart.
        ("y^2 - x^12*(1 - x^2)", &[[0.0; 2]], |t| [t.cos(), t.sin() * t.cos().powi(6)]),
    ];
    for (text, singular, point) in table {
        let Sketch { window, strokes } = sketched(text, singular);
        let known: Vec<_> = (0..2000).map(|i| window.relative(point(f64::from(i) * TAU / 2000.0))).collect();
        let drawn = strokes.concat();
        assert!(gap(&known, &drawn) < 0.006 && gap(&drawn, &known) < 0.003, "{text}");
        assert!(gap(&known, &[[0.5; 2]]) > 0.2, "{text} is drawn too small");
    }
    assert!(sketched("x^2 + y^2", &[[0.0; 2]]).strokes.is_empty());
}

#[test]
fn only_the_real_conjugates_of_a_point_are_placed() {
    let below = Scope::new(0);
    let below = below.with_root("a", &below.monic("a^2 - 2", "a").unwrap()).unwrap().0;
    let scope = below.with_root("b", &below.monic("b^2 - a", "b").unwrap()).unwrap().0;
    let point = ["10^40*(b^2 - a) + b", "a", "2"].map(|text| scope.constant(text).unwrap());
    let points = real_points(&scope.k, &point, &mut Effort::new(u64::MAX, &Control::new())).unwrap();
    let (a, b) = (2f64.sqrt(), 2f64.sqrt().sqrt());
    let affine: Vec<_> = points.iter().map(|[x, y, z]| [2.0 * x / z, 2.0 * y / z]).collect();
    assert!(affine.len() == 2 && gap(&[[-b, a], [b, a]], &affine) < 1e-9, "{affine:?}");
}

#[test]
fn a_sketch_stops_when_its_work_is_spent() {
    let f = Scope::new(0).read("y^2 - x^3", &["x", "y"]).unwrap();
    let outcome = sketch(&f, &[], &mut Effort::new(1000, &Control::new()));
    assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::Limit));
}
