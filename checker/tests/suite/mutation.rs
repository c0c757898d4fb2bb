//! Certificates are changed at random. Each mutant is rejected, or what it proves is true.
//!
//! Forgeries are mutated too, since they are the nearest thing to a proof of something false.

use ciborium::Value;
use fastrand::Rng;
use unibranch_check::{Options, check};

use crate::draft::{Case, Draft};
use crate::random::{damage, pick, repeat};
use crate::rules::{cases, kuo_in_all, monomial_curve};

/// Checks a mutant against the curve of its original, and returns whether it was accepted.
fn judge(original: &Draft, bytes: &[u8]) -> bool {
    let options = Options::new().against(original.certificate.statement.clone());
    let Ok(report) = check(bytes, &options) else { return false };
    let mutant = || unibranch_check::format::Certificate::decode(bytes);
    assert!(original.truth.admits(&report), "{report}\nis false, but follows from {:?}", mutant());
    true
}

/// The way to a part of a tree, and the key of the map entry that it lies in.
type Place = (Vec<usize>, String);

fn places(value: &Value, (path, key): Place, found: &mut Vec<Place>) {
    let longer = |i| [&path[..], &[i]].concat();
    for (i, item) in value.as_array().into_iter().flatten().enumerate() {
        places(item, (longer(i), format!("{key}[]")), found);
    }
    for (i, (key, item)) in value.as_map().into_iter().flatten().enumerate() {
        places(item, (longer(i), key.as_text().unwrap().into()), found);
    }
    found.push((path, key));
}

/// A certificate as a tree of CBOR values.
#[derive(Clone)]
struct Tree(Value);

impl Tree {
    fn new(draft: &Draft) -> Self {
        Self(Value::serialized(&draft.certificate).unwrap())
    }

    /// The parts after the first `skip` entries: the version, the statement, and so on.
    fn places(&self, skip: usize) -> Vec<Place> {
        let mut found = Vec::new();
        places(&self.0, Place::default(), &mut found);
        found.retain(|place| place.0.first().is_some_and(|&entry| entry >= skip));
        found
    }

    fn part(&mut self, path: &[usize]) -> &mut Value {
        path.iter().fold(&mut self.0, |value, &i| match value {
            Value::Array(items) => &mut items[i],
            other => &mut other.as_map_mut().unwrap()[i].1,
        })
    }

    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        ciborium::into_writer(&self.0, &mut bytes).unwrap();
        bytes
    }

    /// Changes one part of the proofs, or replaces it with a like part of another certificate.
    fn mutate(&mut self, rng: &mut Rng, donor: &Draft) {
        let (path, key) = pick(rng, &self.places(2)).clone();
        match (self.part(&path), rng.u8(..5)) {
            (Value::Integer(n), 1..) => {
                let old = u64::try_from(*n).unwrap();
                let near = [old.saturating_sub(1), old.saturating_add(1), old.saturating_mul(2), rng.u64(..8)];
                *n = (*pick(rng, &near)).into();
            }
            (Value::Text(text), 1..) if key != "conclusion" => {
                let edits =
                    ["0", "1", "-(#)", "# + 1", "# + x", "# - y", "# + x^2", "(#)*x", "(#)*y", "(#)^2", "(#)/2"];
                *text = pick(rng, &edits).replace('#', text);
            }
            (Value::Array(items), choice @ 1..) if !items.is_empty() => {
                let (i, j) = (rng.usize(..items.len()), rng.usize(..items.len()));
                match choice {
                    1 => drop(items.remove(i)),
                    2 => items.insert(j, items[i].clone()),
                    3 => items.swap(i, j),
                    _ => items.truncate(i),
                }
            }
            (part, _) => {
                let mut donor = Self::new(donor);
                if let Some(place) = rng.choice(donor.places(2).iter().filter(|p| p.1 == key).collect::<Vec<_>>()) {
                    *part = donor.part(&place.0).clone();
                }
            }
        }
    }
}

/// Runs the rounds, each of which reports an acceptance, and requires both outcomes to occur.
fn mutants(rounds: u64, round: &dyn Fn(&mut Rng, &[Case]) -> bool) {
    let (cases, mut outcomes) = (cases(), [0; 2]);
    repeat(rounds, &mut |rng| outcomes[usize::from(round(rng, &cases))] += 1);
    println!("{} rejected, {} accepted", outcomes[0], outcomes[1]);
    assert!(!outcomes.contains(&0));
}

#[test]
fn a_mutated_structure_proves_nothing_false() {
    mutants(200, &|rng, cases| {
        let original = &pick(rng, cases).draft;
        let mut tree = Tree::new(original);
        for _ in 0..rng.u8(1..4) {
            let donor = &pick(rng, cases).draft;
            tree.mutate(rng, donor);
        }
        judge(original, &tree.encode())
    });
}

#[test]
fn mutated_bytes_prove_nothing_false() {
    mutants(500, &|rng, cases| {
        let original = &pick(rng, cases).draft;
        let mut bytes = original.certificate.encode();
        damage(rng, &mut bytes);
        judge(original, &bytes)
    });
}

#[test]
fn the_proof_for_another_curve_proves_nothing_false() {
    mutants(200, &|rng, cases| {
        let mut draft = pick(rng, cases).draft.clone();
        draft.certificate.proof = pick(rng, cases).draft.certificate.proof.clone();
        judge(&draft, &draft.certificate.encode())
    });
}

/// No number or text is ignored: each has another value of its type that gets the file rejected.
#[test]
fn every_field_of_a_certificate_matters() {
    let drafts = [kuo_in_all(), monomial_curve()].into_iter().chain(crate::rules::other_shapes());
    for draft in drafts {
        let tree = Tree::new(&draft);
        assert!(judge(&draft, &tree.encode()));
        for (path, key) in tree.places(1) {
            let others = match tree.clone().part(&path) {
                Value::Integer(_) => vec![0.into(), 99.into()],
                Value::Text(_) if key == "conclusion" => vec!["prim".into(), "count".into()],
                Value::Text(_) => ["0", "1", "x", "y"].map(Value::from).into(),
                _ => continue,
            };
            let rejected = |other| {
                let mut mutant = tree.clone();
                *mutant.part(&path) = other;
                check(&mutant.encode(), &Options::new()).is_err_and(|error| !error.to_string().starts_with("format"))
            };
            assert!(others.into_iter().any(rejected), "{key} at {path:?} of {:?}", draft.certificate);
        }
    }
}
