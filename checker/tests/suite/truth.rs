//! What is true of a curve, known apart from any certificate.

use unibranch_check::{Claim, Equisingularity, Report};

/// The invariants of an ideal at a point. No branch stands for "this is no curve".
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    reduced: bool,
    branches: u64,
    delta: u64,
    multiplicity: u64,
    semigroup: Option<&'static [u64]>,
}

/// A fat point, a surface, a point off the variety, or a statement that means nothing.
pub const NO_CURVE: Facts = branches(0, 0, 0);
pub const SMOOTH: Facts = branch(&[1], 0);
pub const CUSP: Facts = branch(&[2, 3], 1);
pub const NODE: Facts = branches(2, 1, 2);

/// One branch, with its semigroup and δ.
pub const fn branch(semigroup: &'static [u64], delta: u64) -> Facts {
    Facts { semigroup: Some(semigroup), ..branches(1, delta, semigroup[0]) }
}

pub const fn branches(branches: u64, delta: u64, multiplicity: u64) -> Facts {
    Facts { reduced: true, branches, delta, multiplicity, semigroup: None }
}

impl Facts {
    /// The same reduced curve, from an ideal that is not radical.
    pub fn thickened(self) -> Self {
        Self { reduced: false, ..self }
    }

    fn admit(&self, claim: &Claim) -> bool {
        let agrees = |claimed: Option<u64>, value| claimed.is_none_or(|claimed| claimed == value);
        self.branches > 0
            && claim.verdict == if self.branches == 1 { "irreducible" } else { "reducible" }
            && claim.reduced.is_none_or(|reduced| reduced == self.reduced)
            && agrees(claim.branches, self.branches)
            && agrees(claim.delta, self.delta)
            && agrees(claim.multiplicity, self.multiplicity)
            && claim.semigroup.as_deref() == self.semigroup
            && claim
                .equisingularity
                .as_ref()
                .and_then(totals)
                .is_none_or(|sums| sums == [self.branches, self.delta, self.multiplicity])
    }
}

/// The branches, δ and multiplicity of a curve of this type, if its branches are listed.
fn totals(kind: &Equisingularity) -> Option<[u64; 3]> {
    let semigroups = kind.semigroups()?;
    let meetings: u64 = kind.intersections()?.into_iter().flatten().flatten().sum();
    let gaps: u64 = semigroups.iter().map(|generators| gaps(generators)).sum();
    Some([semigroups.len() as u64, gaps + meetings / 2, semigroups.iter().map(|generators| generators[0]).sum()])
}

/// The number of gaps of a semigroup, by a sieve that ends at a run of values as long as the least.
fn gaps(generators: &[u64]) -> u64 {
    let (mut is_value, mut run) = (vec![true], 1);
    while run < generators[0] {
        let n = is_value.len();
        is_value.push(generators.iter().any(|&g| n >= g as usize && is_value[n - g as usize]));
        run = if is_value[n] { run + 1 } else { 0 };
    }
    is_value.iter().filter(|&&is_value| !is_value).count() as u64
}

/// The facts in each case that a statement covers.
#[derive(Clone, Debug)]
pub struct Truth {
    /// In every case that is not listed below.
    pub generic: Facts,
    /// Under `any`, in these characteristics. With 0, at another root of the modulus.
    pub special: Vec<(u64, Facts)>,
}

impl Truth {
    /// Whether everything that the report says is true.
    pub fn admits(&self, report: &Report) -> bool {
        let divides = |p: u64, n: &String| n.bytes().fold(0, |r, digit| (10 * r + u64::from(digit - b'0')) % p) == 0;
        let special = |&(p, facts): &(u64, Facts)| match report.exceptions.get(&p) {
            Some(claim) => facts.admit(claim),
            None => p > 0 && report.not_covered.iter().any(|n| divides(p, n)) || facts.admit(&report.claim),
        };
        let listed = |p: &u64| self.special.iter().any(|case| case.0 == *p);
        self.generic.admit(&report.claim)
            && self.special.iter().all(special)
            && report.exceptions.iter().all(|(p, claim)| listed(p) || self.generic.admit(claim))
    }
}

#[test]
fn each_wrong_fact_is_noticed() {
    let [cusp, node] = [crate::rules::cusp(), crate::rules::node()].map(|draft| draft.check().unwrap());
    let admits = |generic, report| Truth { generic, special: Vec::new() }.admits(report);
    assert!(admits(CUSP, &cusp) && admits(NODE, &node));
    for wrong in [NO_CURVE, NODE, CUSP.thickened(), branch(&[2, 5], 1), branch(&[2, 3], 2)] {
        assert!(!admits(wrong, &cusp), "{wrong:?}");
    }
    for wrong in [NO_CURVE, CUSP, branches(3, 1, 2), branches(2, 2, 2), branches(2, 1, 3)] {
        assert!(!admits(wrong, &node), "{wrong:?}");
    }
    assert!(!Truth { generic: NODE, special: vec![(2, CUSP)] }.admits(&node));
}
