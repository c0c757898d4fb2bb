//! A step from an ideal towards its radical, and how such steps are joined.

use super::identity::{Identity, trivial};
use crate::algebra::Tower;
use crate::ideal::Polynomial;

/// Generators g_j of an ideal between that of some f_i and its radical, at the origin.
#[derive(Clone, Debug)]
pub struct Radical {
    /// They vanish at the origin.
    pub generators: Vec<Polynomial>,
    /// Each f_i in terms of the g_j, with exponent 1.
    pub contains: Vec<Identity>,
    /// A power of each g_j in terms of the f_i, which may be followed by earlier g_j.
    pub nilpotent: Vec<Identity>,
    /// Whether the new ideal is known to be radical.
    pub complete: bool,
}

impl Radical {
    /// Whether some power is needed. If none is, the two ideals are equal.
    pub fn is_proper(&self) -> bool {
        self.nilpotent.iter().any(|identity| identity.exponent > 1)
    }

    /// This step for some of the `given` generators, as a step for them all.
    pub(super) fn among(self, k: &Tower, given: &[Polynomial], part: &[Polynomial]) -> Self {
        let others = given.iter().filter(|f| !part.contains(f) && !self.generators.contains(f));
        let generators: Vec<_> = others.chain(&self.generators).cloned().collect();
        let contains = |f| match position(part, f) {
            Some(i) => restated(k, &self.contains[i], &self.generators, &[], &generators),
            None => member(k, &generators, f),
        };
        let nilpotent = |g| match position(&self.generators, g) {
            Some(j) => restated(k, &self.nilpotent[j], part.iter().chain(&self.generators), given, &generators),
            None => member(k, given, g),
        };
        let (contains, nilpotent) = (given.iter().map(contains).collect(), generators.iter().map(nilpotent).collect());
        Self { generators, contains, nilpotent, complete: false }
    }

    /// One step from the `given` generators, if there is one, and then the next. A generator in the middle stays
    /// if an identity needs it, since raising that to a power would make it long.
    pub fn joined(k: &Tower, given: &[Polynomial], before: Option<Self>, next: Self) -> Self {
        let Some(before) = before else { return next };
        let middle = &before.generators;
        let is_fresh = |(g, _): &(&Polynomial, _)| !middle.contains(g);
        let fresh: Vec<_> = next.generators.iter().zip(&next.nilpotent).filter(is_fresh).collect();
        let uses = |identity: &Identity, i: usize| identity.cofactors.get(i).is_some_and(|c| !c.is_zero());
        let mut staying = Vec::<(&Polynomial, &Identity)>::new();
        for (i, g) in middle.iter().enumerate().rev() {
            let is_used = fresh.iter().any(|(_, identity)| uses(identity, i))
                || staying.iter().any(|(_, identity)| uses(identity, given.len() + i));
            if next.generators.contains(g) || (is_used && !given.contains(g)) {
                staying.insert(0, (g, &before.nilpotent[i]));
            }
        }
        let generators: Vec<_> = staying.iter().chain(&fresh).map(|(g, _)| (*g).clone()).collect();

        let first = staying.iter().map(|(_, power)| restated(k, power, given.iter().chain(middle), given, &generators));
        let second = fresh
            .iter()
            .map(|(_, power)| restated(k, power, middle.iter().chain(&next.generators), given, &generators));
        let nilpotent = first.chain(second).collect();

        let inner = |(g, identity)| match position(&generators, g) {
            Some(j) => trivial(k, j, generators.len()),
            None => restated(k, identity, &next.generators, &[], &generators),
        };
        let inner: Vec<_> = middle.iter().zip(&next.contains).map(inner).collect();
        let contains = before.contains.iter().map(|outer| substituted(k, outer, &inner, generators.len())).collect();
        Self { generators, contains, nilpotent, complete: next.complete }
    }
}

fn position(list: &[Polynomial], f: &Polynomial) -> Option<usize> {
    list.iter().position(|g| g == f)
}

/// The identity for an entry of a list.
fn member(k: &Tower, list: &[Polynomial], f: &Polynomial) -> Identity {
    trivial(k, position(list, f).unwrap_or(list.len()), list.len())
}

/// An identity in terms of the list `old`, in terms of all of `first` and as much of `second` as
/// it takes; of all of `second`, if there is no `first`. They hold each entry that it uses.
fn restated<'a>(
    k: &Tower,
    identity: &Identity,
    old: impl IntoIterator<Item = &'a Polynomial>,
    first: &[Polynomial],
    second: &[Polynomial],
) -> Identity {
    let mut cofactors = vec![Polynomial::zero(); if first.is_empty() { second.len() } else { first.len() }];
    for (c, f) in identity.cofactors.iter().zip(old).filter(|(c, _)| !c.is_zero()) {
        if let Some(i) = first.iter().chain(second).position(|g| g == f) {
            cofactors.resize(cofactors.len().max(i + 1), Polynomial::zero());
            cofactors[i] = cofactors[i].add(k, c);
        }
    }
    Identity { unit: identity.unit.clone(), exponent: identity.exponent, cofactors }
}

/// An identity in which each entry of its list is replaced by that entry's own identity, in terms
/// of a list of this length.
fn substituted(k: &Tower, outer: &Identity, inner: &[Identity], length: usize) -> Identity {
    let (mut units, mut cofactors) = (Polynomial::one(k), vec![Polynomial::zero(); length]);
    for (c, identity) in outer.cofactors.iter().zip(inner).filter(|(c, _)| !c.is_zero()) {
        let c = c.mul(k, &units);
        for (sum, d) in cofactors.iter_mut().zip(&identity.cofactors) {
            *sum = sum.mul(k, &identity.unit).add(k, &c.mul(k, d));
        }
        units = units.mul(k, &identity.unit);
    }
    Identity { unit: outer.unit.mul(k, &units), exponent: outer.exponent, cofactors }
}
