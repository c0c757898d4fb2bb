//! The trees that prove a type, for whole and for truncated equations.

use super::type_tree;
use crate::search::Tree;
use crate::{Control, Curve, ProveOptions, prove};

fn tree(text: &str, horizon: Option<u64>) -> Option<Tree> {
    let curve: Curve = text.parse().unwrap();
    let known = curve.generators[0].filter(|m| horizon.is_none_or(|horizon| m.degree() < horizon));
    type_tree(&curve.field, &known, horizon, &curve.variables, &Control::new()).unwrap()
}

#[test]
fn a_transform_shows_its_contact_with_the_exceptional_curve() {
    // The transform v^7 + u*v^2 + u^3 starts with an edge that is one smooth branch.
    let tree = tree("(y - x)^7 + x^6*(y - x)^2 + x^10", None).unwrap();
    assert!(tree.polygon.roots[0].polygon.height > 7, "{tree:?}");
}

#[test]
fn a_truncated_equation_gives_the_same_tree_or_none() {
    for ideal in ["y - x^2", "x*y", "x^2 + y^2", "(y^2 - x^3)^2 - x^7", "(x^2 + y^2)^2 + x^7", "y*(y - x^5)"] {
        for field in ["Q", "GF(7)", "Q[a]/(a^3 - 2)"] {
            let text = format!("field {field}\nvars x, y\nideal {ideal}");
            let whole = tree(&text, None).unwrap();
            let needed = u64::from(whole.polygon.width.max(whole.polygon.height));
            assert_eq!(tree(&text, Some(needed)), Some(whole), "{text}");
            assert_eq!(tree(&text, Some(2)), None, "{text}");
        }
    }
    assert_eq!(tree("(y^2 - x^3)^2 - x^7", Some(7)), None);
}

#[test]
fn a_tree_knows_whether_it_has_one_branch() {
    for (ideal, one) in
        [("y", true), ("y^2 - x^3", true), ("(y^2 - x^3)^2 - x^5*y", true), ("(y^2 - x^3)^2 - x^7", false)]
    {
        assert_eq!(tree(&format!("vars x, y\nideal {ideal}"), None).unwrap().branches == 1, one, "{ideal}");
    }
    for (ideal, counts) in [("x*y", (2, 1)), ("x^2 + y^2", (2, 1)), ("(x^2 + y^2)^2 + x^7", (2, 8))] {
        assert_eq!(tree(ideal, None).map(|tree| (tree.branches, tree.delta)), Some(counts), "{ideal}");
    }
}

#[test]
fn a_plane_curve_with_two_generators_has_a_type() {
    let curve = "vars x, y\nideal y*(y - x^2)*(1 + x), y*(y - x^2)*y".parse().unwrap();
    let answer = prove(&curve, &ProveOptions::new().singularity_type(true), &Control::new()).unwrap();
    let claim = &answer.report().claim;
    assert_eq!((claim.equisingularity.as_ref().unwrap().name(), claim.reduced), (Some("A3"), Some(true)));
}
