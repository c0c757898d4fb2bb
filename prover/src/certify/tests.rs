//! The trees that prove a type, for whole and for truncated equations.

use unibranch_check::format::Polygon;

use super::type_polygon;
use crate::{Control, Curve};

fn tree(text: &str, horizon: Option<u64>) -> Option<Polygon> {
    let curve: Curve = text.parse().unwrap();
    let known = curve.generators[0].filter(|m| horizon.is_none_or(|horizon| m.degree() < horizon));
    type_polygon(&curve.field, &known, horizon, &curve.variables, &Control::new()).unwrap()
}

#[test]
fn a_transform_shows_its_contact_with_the_exceptional_curve() {
    // The transform v^7 + u*v^2 + u^3 starts with an edge that is one smooth branch.
    let tree = tree("(y - x)^7 + x^6*(y - x)^2 + x^10", None).unwrap();
    assert!(tree.roots[0].polygon.height > 7, "{tree:?}");
}

#[test]
fn a_truncated_equation_gives_the_same_tree_or_none() {
    for ideal in ["y - x^2", "x*y", "x^2 + y^2", "(y^2 - x^3)^2 - x^7", "(x^2 + y^2)^2 + x^7", "y*(y - x^5)"] {
        for field in ["Q", "GF(7)", "Q[a]/(a^3 - 2)"] {
            let text = format!("field {field}\nvars x, y\nideal {ideal}");
            let whole = tree(&text, None).unwrap();
            let needed = u64::from(whole.width.max(whole.height));
            assert_eq!(tree(&text, Some(needed)), Some(whole), "{text}");
            assert_eq!(tree(&text, Some(2)), None, "{text}");
        }
    }
    assert_eq!(tree("(y^2 - x^3)^2 - x^7", Some(7)), None);
}
