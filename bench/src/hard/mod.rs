//! Kinds of curves whose singularity is mild, but whose equations are not.

mod plane;
mod space;

use crate::Result;
use crate::curve::{Row, number};
use crate::random::Random;

/// The most variables of a curve, and the greatest degree or order that is expanded.
const MOST_VARIABLES: u32 = 64;
const MOST_DEGREE: u32 = 1000;

/// The names of the second benchmark, for [`Row::build`]. Each ends in its field, after:
///
/// | Start of the name | Curve |
/// |---|---|
/// | `sparse-7000` | The product of two binomials, one of about this degree |
/// | `star-1000` | This many lines, as one binomial |
/// | `digits-3000` | A cusp whose tangent has coefficients of this length |
/// | `far-point-60` | A dense curve of this degree, with a cusp at one of (±1, ±1) |
/// | `number-field-12` | Two branches over a number field of this degree |
/// | `conjugates-12` | This many conjugate branches |
/// | `embedded-8` | A cusp on a curved surface in this many variables |
/// | `axes-8` | The coordinate axes, after a linear change |
/// | `chain-7` | The square of each variable is the cube of the one before |
/// | `monomial-6`, `monomial-moved-6` | A monomial curve in this many variables; after a linear change |
/// | `thick-5_7_9` | The monomial curve with these orders, bent, and with one equation squared |
pub fn hard_suite() -> Vec<String> {
    let families: [(&str, &[&str], &[&str]); 12] = [
        ("sparse", &["700", "7000", "70000"], &["q"]),
        ("star", &["1000"], &["q", "p32003"]),
        ("digits", &["3000", "10000", "30000"], &["q"]),
        ("far-point", &["60", "120", "200"], &["q", "p32003"]),
        ("number-field", &["6", "12", "24"], &["q"]),
        ("conjugates", &["6", "12", "24"], &["q"]),
        ("embedded", &["5", "8", "12", "20"], &["q", "p32003"]),
        ("axes", &["5", "8", "12", "20"], &["q", "p32003"]),
        ("chain", &["5", "7", "9"], &["p2"]),
        ("monomial", &["4", "6", "8"], &["q"]),
        ("monomial-moved", &["4", "6", "8"], &["q", "p32003"]),
        ("thick", &["3_4_5", "5_7_9", "5_6_7_8"], &["q", "p32003"]),
    ];
    let mut names = Vec::new();
    for (family, sizes, fields) in families {
        names.extend(sizes.iter().flat_map(|size| fields.iter().map(move |field| format!("{family}-{size}-{field}"))));
    }
    names
}

/// `None` if the name belongs to none of these families.
pub fn row(shape: &str, p: u64, random: &mut Random) -> Result<Option<Row>> {
    let Some((family, size)) = shape.rsplit_once('-') else { return Ok(None) };
    let within = |text: &str, least: u32, most: u32| match number(text)? {
        n if (least..=most).contains(&n) => Ok(n),
        _ => Err(format!("`{text}` is not a number from {least} to {most}")),
    };
    let variables = || within(size, 2, MOST_VARIABLES).map(|n| n as usize);
    Ok(Some(match family {
        "sparse" => plane::sparse(p, number(size)?, random),
        "star" => plane::star(p, number(size)?, random)?,
        "digits" => plane::digits(p, number(size)?, random)?,
        "far-point" => plane::far_point(p, within(size, 4, MOST_DEGREE)?, random),
        "number-field" => plane::number_field(p, within(size, 2, MOST_DEGREE)?, random)?,
        "conjugates" => plane::conjugates(p, within(size, 2, MOST_DEGREE)?, random)?,
        "embedded" => space::embedded(p, variables()?, random),
        "axes" => space::axes(p, variables()?, random),
        "chain" => space::chain(p, within(size, 2, 12)?),
        "monomial" => space::monomial(p, variables()?, false, random),
        "monomial-moved" => space::monomial(p, variables()?, true, random),
        "thick" => {
            let orders = size.split('_').map(|order| within(order, 2, MOST_DEGREE).map(u64::from));
            space::thick(p, &orders.collect::<Result<Vec<_>>>()?, random)?
        }
        _ => return Ok(None),
    }))
}
