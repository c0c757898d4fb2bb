//! The names of curves, and the suite of names that the benchmark runs.

use crate::curve::{Curve, Equations, MAX_SIZE, Row, number};
use crate::poly::NAMES;
use crate::random::Random;
use crate::tower::Tower;
use crate::{Disguise, Result, hard, implicit, plane, whole};

/// The characteristic of a name must be below this, so that trial division tests it.
const MAX_CHARACTERISTIC: u64 = 1 << 48;

impl Curve {
    /// The curve with a name and a seed. A name ends in `-q` for Q or in `-p7` for GF(7), after:
    ///
    /// | Start of the name | Curve |
    /// |---|---|
    /// | `tower-3x2x2` | A plane branch, from key polynomials whose degrees grow by these factors |
    /// | `dense-3x2x2` | The same in general linear coordinates, times a unit |
    /// | `twin-3x2x2` | Two such branches that part at the last level |
    /// | `wild-2x2`, `wild-twin-2x2` | A tower or twins, sheared by a polynomial in x; meant for a characteristic that divides the levels |
    /// | `space-2x2x2-in3`, `wild-space-2x2-in3` | A complete intersection with these levels, in 3 variables |
    /// | `space-twin-2x2x2-in3` | Two that part at the last level |
    /// | `contact-4-241` | (y − s(x))⁴ − x²⁴¹, for a dense s |
    /// | `bouquet-8` | 8 smooth or cuspidal plane branches, in various contact |
    /// | `implicit-6_8_10` | The ideal of a parametrization with these orders |
    /// | `implicit-3_4_5-u-6_8_10` | The ideal of a union of them |
    pub fn build(name: &str, seed: u64) -> Result<Self> {
        by_name(name, seed, |shape, characteristic, random| {
            Ok(Self { name: name.into(), characteristic, equations: equations(shape, characteristic, random)? })
        })
    }
}

impl Row {
    /// The row of any [`Curve::build`], or of one of the families of [`hard_suite`](crate::hard_suite)
    /// and [`whole_suite`](crate::whole_suite).
    pub fn build(name: &str, seed: u64) -> Result<Self> {
        match by_name(name, seed, hard::row)?.or(by_name(name, seed, whole::row)?) {
            Some(row) => Ok(row.named(name)),
            None => Ok(Curve::build(name, seed)?.row()),
        }
    }
}

/// What `build` makes of a name's start and characteristic.
fn by_name<T>(name: &str, seed: u64, build: impl FnOnce(&str, u64, &mut Random) -> Result<T>) -> Result<T> {
    let attempt = || {
        let (shape, field) = name.rsplit_once('-').ok_or("it has no field")?;
        build(shape, characteristic(field)?, &mut Random::new(name, seed))
    };
    attempt().map_err(|reason: String| format!("cannot build the curve {name}: {reason}"))
}

fn characteristic(field: &str) -> Result<u64> {
    let is_prime = |p: u64| (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
    match field.strip_prefix('p').and_then(|digits| digits.parse().ok()) {
        Some(p @ 2..MAX_CHARACTERISTIC) if is_prime(p) => Ok(p),
        _ if field == "q" => Ok(0),
        _ => Err("it must end in -q, or in -p and a prime below 2^48".into()),
    }
}

fn tower(levels: &str, variables: &str, p: u64, random: &mut Random) -> Result<Tower> {
    let levels = levels.split('x').map(number).collect::<Result<Vec<_>>>()?;
    let multiplicity = levels.iter().fold(1, |n: u32, &level| n.saturating_mul(level));
    if levels.contains(&1) || multiplicity > MAX_SIZE {
        return Err(format!("each level must be 2 or more, and their product at most {MAX_SIZE}"));
    }
    let most = NAMES.len().min(levels.len() + 1);
    match variables.strip_prefix("in").and_then(|digits| digits.parse().ok()) {
        Some(count) if (2..=most).contains(&count) => Ok(Tower::new(p, &levels, count, random)),
        _ => Err(format!("`{variables}` is not one of in2 to in{most}")),
    }
}

fn equations(shape: &str, p: u64, random: &mut Random) -> Result<Equations> {
    let words: Vec<&str> = shape.split('-').collect();
    Ok(match words[..] {
        ["tower", levels] => tower(levels, "in2", p, random)?.branch(),
        ["twin", levels] => tower(levels, "in2", p, random)?.twins(random),
        ["dense", levels] => {
            let branch = tower(levels, "in2", p, random)?.branch();
            branch.disguised(Disguise::Linear, p, random).disguised(Disguise::Units, p, random)
        }
        ["wild", levels] => tower(levels, "in2", p, random)?.branch().sheared(4, p, random),
        ["wild", "twin", levels] => tower(levels, "in2", p, random)?.twins(random).sheared(4, p, random),
        ["space", "twin", levels, variables] => {
            tower(levels, variables, p, random)?.twins(random).sheared(1, p, random)
        }
        ["space", levels, variables] | ["wild", "space", levels, variables] => {
            tower(levels, variables, p, random)?.branch().sheared(1, p, random)
        }
        ["contact", n, m] => plane::contact(p, number(n)?, number(m)?, random)?,
        ["bouquet", branches] => plane::bouquet(p, number(branches)?, random),
        ["implicit", _, ..] => {
            let branches = shape["implicit-".len()..].split("-u-");
            let orders = branches.map(|orders| orders.split('_').map(number).collect());
            implicit::union(p, &orders.collect::<Result<Vec<_>>>()?, random)?
        }
        _ => return Err("no family has such names; see --help".into()),
    })
}

/// Levels whose product runs through 4, 6, 8, 12, 16, 24, .. as the step grows.
fn levels(step: usize) -> String {
    ["2", "3"][step % 2].to_string() + &"x2".repeat(step / 2 + 1)
}

/// The names of the benchmark: every family at `size` sizes, of which each is half as large again
/// as the last, or twice as large. A larger suite contains the smaller ones.
pub fn suite(size: usize) -> Vec<String> {
    let mut names = Vec::new();
    for step in 0..size {
        let (small, variables) = (levels(step + 2), 3 + step / 2 % 2);
        let (k, multiplicity) = (step + 2, [2, 4, 5][step % 3]);
        for (field, tall) in [("q", levels(2 * step + 2)), ("p32003", levels(2 * step + 4))] {
            let shapes = [
                format!("tower-{tall}"),
                format!("dense-{small}"),
                format!("twin-{small}"),
                format!("contact-{multiplicity}-{}", 200 * (step + 1) + (step + 1) % 2),
                format!("bouquet-{}", 7 * (step + 1)),
                format!("space-{}-in{variables}", levels(step + 3)),
                format!("space-twin-{small}-in{variables}"),
                match step % 4 {
                    2 => format!("implicit-{}_{}_{}_{}", 2 * k, 2 * k + 2, 2 * k + 4, 2 * k + 6),
                    3 => format!("implicit-3_4_5-u-3_4_5-u-{}_{}_{}", k + 1, k + 3, k + 5),
                    _ => format!("implicit-{}_{}_{}", 3 * k, 4 * k, 5 * k),
                },
            ];
            names.extend(shapes.map(|shape| format!("{shape}-{field}")));
        }
        let (twos, threes) = ("x2".repeat(step + 2), "x3".repeat(step / 2 + 1));
        names.push(format!("wild-2{twos}-p2"));
        names.push(format!("wild-3{threes}{}-p3", "x2".repeat(step % 2)));
        names.push(format!("wild-twin-{small}-p2"));
        names.push(format!("wild-space-{small}-in3-p{}", 2 + step % 2));
    }
    names
}
