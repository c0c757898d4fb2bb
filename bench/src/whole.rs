//! Whole plane curves whose genus is known by construction.

use num_integer::Integer;
use serde_json::{Map, Value};

use crate::Result;
use crate::curve::{Row, number};
use crate::poly::{NAMES, Poly};
use crate::random::Random;

const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

/// The greatest number in a name.
const MOST: u32 = 300;

/// The names of the benchmark of whole curves, for [`Row::build`]. Each ends in its field, after:
///
/// | Start of the name | Curve |
/// |---|---|
/// | `fermat-20` | x²⁰ + y²⁰ + 1, which is smooth |
/// | `lissajous-9-10` | T₉(x) = T₁₀(y), for Chebyshev's polynomials: a rational curve with 36 nodes |
/// | `cyclic-7-6` | y⁷ is a product of powers of 6 linear polynomials in x |
/// | `artin-schreier-25` | yᵖ − y is a polynomial in x of degree 25 |
/// | `moved-` and one of those | The same after a projective change of coordinates, which makes it dense |
pub fn whole_suite() -> Vec<String> {
    let families: [(&[&str], &[&str]); 7] = [
        (&["moved-fermat-10", "moved-fermat-20", "moved-fermat-40"], &["q", "p32003"]),
        (&["lissajous-9-10", "lissajous-14-19", "lissajous-23-30"], &["q", "p32003"]),
        (&["moved-lissajous-7-8", "moved-lissajous-11-12"], &["q", "p32003"]),
        (&["cyclic-5-5", "cyclic-7-10", "cyclic-12-20"], &["q", "p32003"]),
        (&["moved-cyclic-5-5", "moved-cyclic-7-10"], &["q", "p32003"]),
        (&["artin-schreier-25", "artin-schreier-101"], &["p2", "p3", "p7"]),
        (&["moved-artin-schreier-11", "moved-artin-schreier-25"], &["p2", "p3", "p7"]),
    ];
    let mut names = Vec::new();
    for (shapes, fields) in families {
        names.extend(shapes.iter().flat_map(|shape| fields.iter().map(move |field| format!("{shape}-{field}"))));
    }
    names
}

/// `None` if the name belongs to none of these families.
pub fn row(shape: &str, p: u64, random: &mut Random) -> Result<Option<Row>> {
    let unmoved = shape.strip_prefix("moved-");
    let size = |text: &str| match number(text)? {
        n @ 2..=MOST => Ok(n),
        _ => Err(format!("`{text}` is not a number from 2 to {MOST}")),
    };
    let (mut f, genus) = match unmoved.unwrap_or(shape).split('-').collect::<Vec<_>>()[..] {
        ["fermat", d] => fermat(p, size(d)?)?,
        ["lissajous", m, n] => lissajous(p, size(m)?, size(n)?)?,
        ["cyclic", n, roots] => cyclic(p, size(n)?, size(roots)?, random)?,
        ["artin", "schreier", m] => artin_schreier(p, size(m)?, random)?,
        _ => return Ok(None),
    };
    if unmoved.is_some() {
        f = moved(&f, p, random);
    }
    let expect = Map::from_iter([("irreducible".into(), Value::from(true)), ("genus".into(), genus.into())]);
    Ok(Some(Row::expecting(p, NAMES[..2].iter().map(ToString::to_string).collect(), vec![f.to_text()], expect)))
}

fn require_tame(p: u64, n: u32) -> Result<()> {
    if p > 0 && u64::from(n).is_multiple_of(p) {
        Err(format!("the characteristic must not divide {n}"))
    } else {
        Ok(())
    }
}

fn fermat(p: u64, d: u32) -> Result<(Poly, u32)> {
    require_tame(p, d)?;
    let f = Poly::power(p, X, d).add(&Poly::power(p, Y, d)).add(&Poly::constant(p, 1));
    Ok((f, (d - 1) * (d - 2) / 2))
}

/// The image of t ↦ (Tₙ(t), Tₘ(t)).
fn lissajous(p: u64, m: u32, n: u32) -> Result<(Poly, u32)> {
    if m.gcd(&n) > 1 {
        return Err("the two numbers must have no common factor".into());
    }
    require_tame(p, m * n)?;
    Ok((chebyshev(p, X, m).sub(&chebyshev(p, Y, n)), 0))
}

/// The monic polynomial with T(t + 1/t) = tⁿ + 1/tⁿ.
fn chebyshev(p: u64, variable: usize, n: u32) -> Poly {
    let x = Poly::power(p, variable, 1);
    let (mut previous, mut current) = (Poly::constant(p, 2), x.clone());
    for _ in 1..n {
        let next = x.mul(&current).sub(&previous);
        previous = std::mem::replace(&mut current, next);
    }
    current
}

/// The genus is by Riemann and Hurwitz. The first root is simple, so the curve is irreducible.
fn cyclic(p: u64, n: u32, roots: u32, random: &mut Random) -> Result<(Poly, u32)> {
    require_tame(p, n)?;
    if (1..u64::from(roots)).contains(&p) {
        return Err(format!("the field has fewer than {roots} elements"));
    }
    let (mut product, mut degree, mut ramification) = (Poly::constant(p, 1), 0, 0);
    for root in 0..roots {
        let exponent = if root == 0 { 1 } else { 1 + random.below(3) as u32 };
        let linear = Poly::power(p, X, 1).sub(&Poly::constant(p, i64::from(root) - i64::from(roots / 2)));
        product = product.mul(&linear.pow(exponent));
        degree += exponent;
        ramification += n - n.gcd(&exponent);
    }
    ramification += n - n.gcd(&degree);
    Ok((Poly::power(p, Y, n).sub(&product), (ramification + 2 - 2 * n) / 2))
}

fn artin_schreier(p: u64, m: u32, random: &mut Random) -> Result<(Poly, u32)> {
    require_tame(p, m)?;
    let Ok(degree @ 2..=MOST) = u32::try_from(p) else {
        return Err(format!("the characteristic must be from 2 to {MOST}"));
    };
    let mut f = Poly::power(p, Y, degree).sub(&Poly::power(p, Y, 1)).sub(&Poly::power(p, X, m));
    for exponent in 0..m {
        f = f.add(&Poly::constant(p, random.below(degree as usize)).mul(&Poly::power(p, X, exponent)));
    }
    Ok((f, (degree - 1) * (m - 1) / 2))
}

/// Shears each variable of the form by each other one. An irreducible form keeps its degree at z = 1.
fn moved(f: &Poly, p: u64, random: &mut Random) -> Poly {
    let degree = f.terms().keys().map(|exponents| exponents[X] + exponents[Y]).max().unwrap_or(0);
    let mut form = f.map_exponents(|mut exponents| {
        exponents[Z] = degree - exponents[X] - exponents[Y];
        exponents
    });
    for (own, other) in [(X, Y), (Y, Z), (Z, X), (X, Z), (Y, X), (Z, Y)] {
        form = form.substitute(own, &Poly::power(p, own, 1).add(&random.term(p, other, 1)));
    }
    form.substitute(Z, &Poly::constant(p, 1))
}
