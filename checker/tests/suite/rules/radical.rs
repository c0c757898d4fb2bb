//! Radical: the step to a larger ideal with the same branches.

use unibranch_check::format::Rule::Pair;
use unibranch_check::format::{Basis, Identity, Radical};

use super::{cusp, node};
use crate::draft::{Case, Draft, basis, identity, list, plane, space};
use crate::truth::{CUSP, NO_CURVE, NODE, SMOOTH, branches};

tables!(valid, forged, malformed);

impl Draft {
    fn radical(mut self, new: &str, contains: &[Identity], nilpotent: &[(u32, Identity)], proper: Basis) -> Self {
        let (generators, contains, nilpotent) = (list(new), contains.into(), nilpotent.into());
        self.certificate.proof.radical = Some(Radical { generators, contains, nilpotent, proper });
        self
    }

    /// Passes the two ideals of the step off as equal.
    fn improper(mut self) -> Self {
        self.certificate.proof.radical.as_mut().unwrap().proper = basis(0, &[], &[]);
        self
    }

    /// From one generator to another, with a power of m to show that they differ.
    pub fn principal(self, new: &str, cofactor: &str, nilpotent: (u32, Identity), precision: u64) -> Self {
        self.radical(new, &[identity("1", cofactor)], &[nilpotent], basis(precision, &[], &[]))
    }
}

fn square() -> (u32, Identity) {
    (2, identity("1", "1"))
}

/// The x-axis with an embedded point.
fn embedded(ideal: &str, contains: &[Identity], cofactors: &str) -> Draft {
    let line = plane("Q", ideal, SMOOTH.thickened()).form("y");
    line.radical("y", contains, &[(2, identity("1", cofactors))], basis(2, &[], &[]))
}

/// From (y², z), or what is passed off as it, to (y, z) in either order.
fn double_line(ideal: &str, new: &str, nilpotent: &[(u32, Identity)]) -> Draft {
    let swapped = new.starts_with('z');
    let (contains, forms) = match swapped {
        false => ([identity("1", "y, 0"), identity("1", "0, 1")], [(0, "y"), (1, "z")]),
        true => ([identity("1", "0, y"), identity("1", "1, 0")], [(0, "z"), (1, "y")]),
    };
    space("Q", ideal, SMOOTH.thickened()).forms(&forms).radical(new, &contains, nilpotent, basis(2, &[], &[1]))
}

/// From (y², z² − y) to (y, z): z² lies in the ideal only once y has joined it.
fn chain(nilpotent: [(u32, Identity); 2]) -> Draft {
    let line = space("Q", "y^2, z^2 - y", SMOOTH.thickened()).forms(&[(0, "y"), (1, "z")]);
    line.radical("y, z", &[identity("1", "y, 0"), identity("1", "-1, z")], &nilpotent, basis(2, &[], &[1]))
}

/// A node with two generators, and one generator of the same ideal.
fn same_node() -> Draft {
    let contains = [identity("1", "1"), identity("1", "x")];
    plane("Q", "x*y, x^2*y", NODE).radical("x*y", &contains, &[(1, identity("1", "1, 0"))], basis(0, &[], &[]))
}

fn valid() -> Vec<Case> {
    let (f, g) = ("y^2 - x^3", "y^2 - x^2 - x^3");
    let double_node = node().about("(y^2 - x^2 - x^3)^2", NODE.thickened()).principal(g, g, square(), 3);
    let with_unit = cusp().about("(2 + x)*(y^2 - x^3)^3/5", CUSP.thickened());
    let [y, z] = [(2, identity("1", "1, 0")), (1, identity("1", "0, 1"))];
    let moved = cusp().about("((y - 1)^2 - (x + 2)^3)^2", CUSP.thickened()).at("-2, 1");
    vec![
        cusp().about("(y^2 - x^3)^2", CUSP.thickened()).principal(f, f, square(), 3).accepted(),
        moved.principal(f, f, square(), 3).over("GF(2)").accepted(),
        with_unit.principal("(y^2 - x^3)/3", "3/5*(2 + x)*(y^2 - x^3)^2", (3, identity("2 + x", "5/27")), 3).accepted(),
        double_node.clone().accepted(),
        double_node.clone().pencil("y", "T^2 - 1", "1").accepted(),
        double_node.polygons(3, 3, &[]).accepted(),
        embedded("y^2, 0, x*y", &[identity("1", "y"), identity("1", "x")], "1, 0").accepted(),
        double_line("y^2, z", "y, z", &[y.clone(), z.clone()]).accepted(),
        double_line("y^2, z", "z, y", &[z, y]).accepted(),
        chain([(2, identity("1", "1, 0")), (2, identity("1", "0, 1, 1"))]).accepted(),
        same_node().polygons(3, 3, &[]).accepted(),
    ]
}

/// Four lines, with other generators of the same ideal. The second reduces to an S-polynomial.
fn four_lines_as_thickened() -> Draft {
    let lines = space("Q", "y*z, y^2 + z^2 - x^2", branches(4, 4, 4)).colength(basis(3, &[], &[0, 1])).count();
    let lines = lines.step(Pair(0, 1), &[0], 4).forms(&[(0, "y*z"), (1, "y^2 + z^2 - x^2"), (2, "y^3 - x^2*y")]);
    let contains = [identity("1", "1, 0"), identity("1 + y", "z, 1")];
    let nilpotent = [(2, identity("1", "y*z, 0")), (1, identity("1", "-z, 1 + y"))];
    lines.radical("y*z, y^2 + z^2 - x^2 + y^3 - x^2*y", &contains, &nilpotent, basis(4, &[], &[0, 1]))
}

fn forged() -> Vec<Case> {
    let (incomplete, same) = ("radical: each generator needs one identity", "no new generator is shown to lie outside");
    let point = |ideal, contains: &[Identity], cofactors| embedded(ideal, contains, cofactors).about(ideal, NO_CURVE);
    let [y, zero] = [identity("1", "y"), identity("1", "0")];
    // Two lines, of which one is double, passed off as that one alone.
    let two = plane("Q", "y^2*(y - x)", NODE.thickened()).form("y");
    let one = |nilpotent| two.clone().principal("y", "y*(y - x)", nilpotent, 2);
    let partly = plane("Q[a]/(a^2 - a)", "y^2*(a + y - x)", SMOOTH.thickened()).but(0, NODE.thickened()).form("y");
    let (f, once) = ("y^2 - x^3", (2, identity("1", "y^2 - x^3")));
    let itself = |proper| cusp().radical(f, &[identity("1", "1")], std::slice::from_ref(&once), proper);
    // The plane y = 0, passed off as a line.
    let plane_pair = |nilpotent: &[_]| {
        let contains = [identity("1", "y, 0"), identity("1", "0, y")];
        let surface = space("Q", "y^2, y*z", NO_CURVE).forms(&[(0, "y"), (1, "z")]);
        surface.radical("y, z", &contains, nilpotent, basis(2, &[], &[]))
    };
    let y_squared = (2, identity("1", "1, 0"));
    vec![
        point("y^2, x^5", std::slice::from_ref(&y), "1, 0").rejected(incomplete),
        point("y^2, x^5", &[], "1, 0").rejected(incomplete),
        point("y^2, x^5", &[y.clone(), zero.clone()], "1, 0").rejected("contains 2: the identity does not hold"),
        point("x^5, y^2", &[zero, y.clone()], "0, 1").rejected("contains 1: the identity does not hold"),
        point("y^2, x^5", &[y, identity("y", "x^5")], "1, 0").rejected("contains 2: the unit vanishes at the point"),
        two.clone().radical("y", &[identity("1", "y*(y - x)")], &[], basis(2, &[], &[])).rejected(incomplete),
        plane_pair(std::slice::from_ref(&y_squared)).rejected(incomplete),
        plane_pair(&[y_squared.clone(), y_squared]).rejected("nilpotent 2: the identity does not hold"),
        one(square()).rejected("radical: nilpotent 1: the identity does not hold"),
        one((2, identity("y - x", "1"))).rejected("nilpotent 1: the unit vanishes at the point"),
        one((2, identity("0", "0"))).rejected("nilpotent 1: the unit vanishes at the point"),
        partly
            .principal("y", "y*(a + y - x)", (2, identity("a + y - x", "1")), 2)
            .rejected("nilpotent 1: a zero divisor is inverted"),
        // A generator may lean neither on itself nor on a later one.
        plane_pair(&[(2, identity("1", "1, 0")), (1, identity("1", "0, 0, 0, 1"))]).rejected("needs one cofactor"),
        plane_pair(&[(1, identity("1", "0, 0, 1")), (1, identity("1", "0, 0, 0"))]).rejected("needs one cofactor"),
        // An exponent above 1 does not show the ideals equal, wherever it stands.
        double_line("y^2, z", "z, y", &[(1, identity("1", "0, 1")), (2, identity("1", "1, 0"))])
            .improper()
            .rejected(same),
        double_line("y^2, z", "y, z", &[(2, identity("1", "1, 0")), (1, identity("1", "0, 1"))])
            .improper()
            .rejected(same),
        itself(basis(9, &[], &[0])).rejected(same),
        itself(basis(0, &[], &[])).rejected(same),
        itself(basis(3, &[], &[])).rejected("radical: proper: the basis does not contain generator 1"),
        four_lines_as_thickened().rejected("radical: proper: elements 1 and 2 fail Buchberger's criterion"),
    ]
}

fn malformed() -> Vec<Case> {
    let double = plane("Q", "y^2", SMOOTH.thickened()).form("y");
    let contains = [identity("1", "y"), identity("1", "x")];
    let (cofactor, thick) = ("nilpotent 1: each generator needs one cofactor", embedded("y^2, x*y", &contains, "1, 0"));
    vec![
        double.clone().principal("1", "y^2", square(), 2).rejected("radical: a generator does not vanish"),
        double.clone().principal("y", "y", (0, identity("y^2", "1")), 2).rejected("radical: an exponent is zero"),
        double.radical("y", &contains, &[square()], basis(2, &[], &[])).rejected("each generator needs one identity"),
        embedded("y^2, x*y", &contains, "").rejected(cofactor),
        embedded("y^2, x*y", &contains, "1").rejected(cofactor),
        embedded("y^2, x*y", &contains, "1, 0, 0").rejected(cofactor),
        cusp().principal("y^2 - x^3", "1", (1, identity("1", "1")), 3).rejected("the basis must be empty"),
        // The lines of the old generators are gone after the step.
        thick.clone().form("y^2").rejected("witnesses: line 0 has another initial form"),
        thick.forms(&[(0, "y"), (1, "x*y")]).rejected("witnesses: line 1 is zero or not yet derived"),
    ]
}
