//! The seed and the length of the random tests, and random damage to bytes and text.

use fastrand::Rng;

fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |value| value.parse().unwrap_or_else(|_| panic!("{name} is no number")))
}

/// Runs a test `rounds` times `FUZZ_SCALE`, with numbers that `FUZZ_SEED` determines.
pub fn repeat(rounds: u64, test: &mut dyn FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(setting("FUZZ_SEED"));
    (0..rounds * setting("FUZZ_SCALE")).for_each(|_| test(&mut rng));
}

pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

/// Changes, inserts or removes one of the bytes, which are not empty.
pub fn damage(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let position = rng.usize(..bytes.len());
    match rng.u8(..6) {
        0 => bytes[position] ^= 1 << rng.u8(..8),
        1 => bytes[position] = bytes[position].wrapping_add(1),
        2 => bytes[position] = bytes[position].wrapping_sub(1),
        3 => bytes[position] = *pick(rng, bytes),
        4 => bytes.insert(position, rng.u8(..)),
        _ => drop(bytes.remove(position)),
    }
}
