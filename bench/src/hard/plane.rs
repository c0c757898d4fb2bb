//! Plane curves with great exponents, long coefficients, a far point or a large field.

use num_integer::Integer;

use crate::Result;
use crate::curve::{Answer, Row};
use crate::poly::Poly;
use crate::random::Random;

fn row(p: u64, equation: String, answer: &Answer) -> Row {
    Row::new(p, vec!["x".into(), "y".into()], vec![equation], answer)
}

fn several(branches: u64, delta: u64, multiplicity: u64) -> Answer {
    Answer { branches, delta, multiplicity, semigroup: None }
}

fn cusp() -> Answer {
    Answer::of_branch(&[2, 3], 1)
}

/// (y^a − x^b)·(y^n − x^m), for two coprime pairs, where n is above `size` and a.
pub fn sparse(p: u64, size: u32, random: &mut Random) -> Row {
    let (a, b) = [(3, 2), (5, 3), (9, 7)][random.below(3)];
    let n = u64::from(size) + 10 + random.below(size as usize / 10 + 1) as u64;
    let m = (5 * n / 6..).find(|m| m.gcd(&n) == 1).expect("n − 1 is prime to n");
    let delta = (a - 1) * (b - 1) / 2 + (n - 1) * (m - 1) / 2 + (a * m).min(b * n);
    row(p, format!("(y^{a}-x^{b})*(y^{n}-x^{m})"), &several(2, delta, b + m))
}

/// y^n − c·x^n.
pub fn star(p: u64, n: u32, random: &mut Random) -> Result<Row> {
    if n == 1 || u64::from(n).is_multiple_of(p) {
        return Err("there must be several lines, and p must not divide their number".into());
    }
    let (equation, n) = (Poly::power(p, 1, n).sub(&random.term(p, 0, n)), u64::from(n));
    Ok(row(p, equation.to_text(), &several(n, n * (n - 1) / 2, n)))
}

/// (a·y − b·x)² − x³.
pub fn digits(p: u64, length: u32, random: &mut Random) -> Result<Row> {
    if p > 0 {
        return Err("long coefficients need the field Q".into());
    }
    let [a, b] = [(); 2].map(|()| String::from_iter((0..length).map(|_| (1 + random.below(9)).to_string())));
    Ok(row(p, format!("({a}*y-{b}*x)^2-x^3"), &cusp()))
}

/// v² − u³ + u⁴·g + v³·h, expanded, where u and v vanish at the point and g and h are dense.
pub fn far_point(p: u64, degree: u32, random: &mut Random) -> Row {
    let point = [(); 2].map(|()| [-1, 1][random.below(2)]);
    let [u, v] = [0, 1].map(|i| Poly::power(p, i, 1).sub(&Poly::constant(p, point[i])));
    let [g, h] = [degree - 4, degree - 3].map(|degree| {
        let monomials = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j, 0, 0, 0, 0]));
        Poly::new(p, monomials.map(|exponents| (exponents, (random.below(19) as i64 - 9).into())))
    });
    let equation = v.pow(2).sub(&u.pow(3)).add(&u.pow(4).mul(&g)).add(&v.pow(3).mul(&h));
    Row { at: point.map(Into::into).into(), ..row(p, equation.to_text(), &cusp()) }
}

/// ((y − s(x))² − c·x^m)² − d·x^(2m + 1), for an odd m, over Q and an n-th root of a prime. Its two
/// branches have the semigroup ⟨2, m⟩, and meet with multiplicity 2m + 1.
pub fn number_field(p: u64, n: u32, random: &mut Random) -> Result<Row> {
    if p > 0 {
        return Err("a number field needs the field Q".into());
    }
    let (prime, m) = ([2, 3, 5, 7][random.below(4)], 7 + 2 * random.below(2) as u64);
    let [s, t, c, d] = [(); 4].map(|()| format!("(a^{}+{})", 1 + random.below(n as usize - 1), random.below(4)));
    let equation = format!("((y-{s}*x^2-{t}*x^3)^2-{c}*x^{m})^2-{d}*x^{}", 2 * m + 1);
    Ok(Row { field: format!("Q[a]/(a^{n}-{prime})"), ..row(p, equation, &several(2, 3 * m, 4)) })
}

/// The branches x = t², y = a·l(x) + s(t), for the n-th roots a of a prime. Here l has order 1, and s
/// has odd exponents from 5 on. Each has δ = 2, and any two meet with multiplicity 4.
pub fn conjugates(p: u64, n: u32, random: &mut Random) -> Result<Row> {
    let prime = [2, 3, 5, 7][random.below(4)];
    if (2 * prime * u64::from(n)).is_multiple_of(p) {
        return Err(format!("p must not divide 2, {prime} or the number of branches"));
    }
    // The first variable is t, until the product has only even powers of it.
    let l = Poly::power(p, 0, 2).add(&random.term(p, 0, 4));
    let s = random.term(p, 0, 5).add(&random.term(p, 0, 7));
    let (y, norm) = (Poly::power(p, 1, 1), l.pow(n).mul(&Poly::constant(p, prime)));
    let product = y.sub(&s).pow(n).sub(&norm).mul(&y.add(&s).pow(n).sub(&norm));
    let (equation, n) = (product.map_exponents(|[i, j, ..]| [i / 2, j, 0, 0, 0, 0]), u64::from(n));
    Ok(row(p, equation.to_text(), &several(n, 2 * n * n, 2 * n)))
}
