//! What a word in a polynomial stands for: a name, or a product such as `xy` or `x2y3`.

use super::limits;
use super::source::{Fault, Outcome, abridged};
use super::span::Span;
use super::token::{Gap, Kind};
use crate::Error;

/// In the order of Unicode, which has two sigmas.
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];
/// The Greek letters that stand for invariants of a curve.
pub const GREEK_INVARIANTS: [&str; 3] = ["mu", "tau", "delta"];
pub const KEYWORDS: [&str; 4] = ["field", "vars", "at", "ideal"];
const FUNCTIONS: [&str; 17] = [
    "sin", "cos", "tan", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "atan", "exp", "log", "ln", "sqrt",
    "cbrt", "abs", "pi",
];

/// Whether a word is a function or a constant that no polynomial may hold.
pub fn is_transcendental(word: &str) -> bool {
    FUNCTIONS.iter().any(|function| word.eq_ignore_ascii_case(function))
}

/// Whether the strict form allows a word as a name.
pub fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !KEYWORDS.contains(&word)
}

/// Refuses a word that the strict form does not allow as a name.
pub fn check(name: &str, offset: usize) -> Outcome<()> {
    if name.len() > limits::NAME {
        return Err(Fault::limit(offset, limits::NAME, "characters in a name"));
    } else if !is_name(name) {
        return Err(Fault::new(offset, format!("`{}` cannot be a name", abridged(name))));
    }
    Ok(())
}

/// Refuses a variable that has the name of the field's generator.
pub fn check_apart(variables: &[String], generator: &str) -> crate::Result<()> {
    if variables.iter().any(|name| name == generator) {
        return Err(Error::input(format!("`{generator}` names both a variable and the generator of the field")));
    }
    Ok(())
}

/// Names as a list of variables.
pub fn distinct(names: impl IntoIterator<Item = String>, offset: usize) -> Outcome<Vec<String>> {
    let mut all = Vec::new();
    names.into_iter().try_for_each(|name| push(&mut all, name, offset)).map(|()| all)
}

fn push(names: &mut Vec<String>, name: String, offset: usize) -> Outcome<()> {
    check(&name, offset)?;
    if names.contains(&name) {
        return Err(Fault::new(offset, format!("the variable `{name}` is declared twice")));
    } else if names.len() == limits::VARIABLES {
        return Err(Fault::limit(offset, limits::VARIABLES, "variables"));
    }
    names.push(name);
    Ok(())
}

/// The variables `prefix` + i, for i from `first` to `last`.
pub fn family_of(prefix: &str, first: u64, last: u64, offset: usize) -> Outcome<Vec<String>> {
    distinct(numbered(prefix, first, last), offset)
}

/// A name without its index, and the index.
pub fn stem(name: &str) -> (&str, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.trim_end_matches('_'), &name[stem.len()..])
}

/// Whether `name = ...` is an equation rather than a definition, with no variables declared.
pub fn is_coordinate(name: &str) -> bool {
    let mut letters = name.chars().filter(char::is_ascii_alphabetic).peekable();
    let product = stem(name).0.len() > 1 && letters.peek().is_some() && letters.all(|c| "xyzuvw".contains(c));
    product || matches!(stem(name).0, "x" | "y" | "z" | "w" | "X" | "Y" | "Z")
}

/// Whether a name is usual for a coordinate of a parametrization.
pub fn is_axis(name: &str) -> bool {
    matches!(stem(name).0, "x" | "y" | "z" | "u" | "v" | "w" | "X" | "Y" | "Z")
}

/// Whether a word is rather a command or prose than a variable or a product of variables.
pub fn is_foreign(word: &str) -> bool {
    let mut runs = word.split(|c: char| !c.is_ascii_alphabetic());
    !GREEK.contains(&stem(word).0) && runs.any(|run| run.len() > 1 && !is_product(run, ""))
}

/// Whether letters are all usual as variables or `known`, or follow each other in the alphabet.
pub fn is_product(letters: &str, known: &str) -> bool {
    letters.chars().all(|c| "xyzuvwstXYZ".contains(c) || known.contains(c))
        || letters.len() == 2 && letters.chars().all(|c| "abcd".contains(c))
        || letters.as_bytes().windows(2).all(|pair| pair[1] == pair[0] + 1)
}

/// A list of variables: `x, y`, `'x y'`, `[:x, :y]`, `x(1..3)`, `x_1..x_3`, `a..d`.
pub fn list(span: Span) -> Outcome<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    let mut i = 0;
    while i < span.len() {
        let offset = span.offset(i);
        if span.is(i, &[",", ";", ":", "(", ")", "[", "]", "{", "}", "<", ">", "\"", "'", "symbol"]) {
            i += 1;
            continue;
        }
        let (new, next) = match span.kind(i) {
            Kind::Name => family(span, i)?,
            _ => return Err(Fault::new(offset, "expected the name of a variable")),
        };
        new.into_iter().try_for_each(|name| push(&mut names, name, offset))?;
        i = next;
    }
    Ok(names)
}

/// The names `prefix` + i, for i from `first` to `last`, but no more than show that it is too many.
fn numbered(prefix: &str, first: u64, last: u64) -> Vec<String> {
    (first..=last).take(limits::VARIABLES + 1).map(|i| format!("{prefix}{i}")).collect()
}

/// The one name or the range of names that starts at `i`, and the index after it.
fn family(span: Span, i: usize) -> Outcome<(Vec<String>, usize)> {
    let (name, mut next) = span.indexed_name(i);
    let mut names = vec![name.to_string()];
    while let Some(range) = span.group(next).filter(|_| span.gap(next) == Gap::None) {
        let (Ok(first), "..", Ok(last), 3) = (range.word(0).parse(), range.word(1), range.word(2).parse(), range.len())
        else {
            return Err(Fault::new(range.offset(0), "expected a range of indices, such as 1..3"));
        };
        let all = names.iter().flat_map(|name| numbered(&format!("{name}_"), first, last));
        names = all.take(limits::VARIABLES + 1).collect();
        next = span.after(next);
    }
    // LaTeX has `x_1, \ldots, x_4` for Macaulay2's `x_1..x_4`.
    let dots = span.is(next, &[","]) && span.is(next + 1, &[".."]) && span.is(next + 2, &[","]);
    if !dots && !span.is(next, &[".."]) {
        return Ok((names, next));
    }
    let (last, end) = span.indexed_name(next + if dots { 3 } else { 1 });
    let ((prefix, from), (other, to)) = (stem(&name), stem(&last));
    let names = match (from.parse(), to.parse(), name.as_bytes(), last.as_bytes()) {
        (Ok(first), Ok(last), ..) if prefix == other && first <= last => {
            numbered(&name[..name.len() - from.len()], first, last)
        }
        (.., &[first], &[last]) if first <= last => (first..=last).map(|letter| char::from(letter).into()).collect(),
        _ => return Err(Fault::new(span.offset(i), "this range of variables is not understood")),
    };
    Ok((names, end))
}

/// The only way to read a word as a product of `names`, each with its exponent or `""`.
///
/// Exponents 0 and 1 are more likely indices, and are read only if `singular` is set.
pub fn factors<'w, 'n>(
    word: &'w str,
    names: &'n [String],
    singular: bool,
) -> Result<Vec<(&'n str, &'w str)>, &'static str> {
    let respelled = |name: &&String| !stem(word).1.is_empty() && stem(name) == stem(word);
    if let Some(name) = names.iter().find(|&name| name == word).or(names.iter().find(respelled)) {
        return Ok(vec![(name, "")]);
    }
    // For each position, the number of readings of the rest, and the first factor of one.
    let mut readings = vec![(0u8, ("", "")); word.len() + 1];
    readings[word.len()].0 = 1;
    for start in (0..word.len()).rev() {
        for name in names {
            let Some(rest) = word[start..].strip_prefix(name.as_str()) else { continue };
            let exponent = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
            let indexed = || {
                let prefix = stem(name).0;
                names.iter().any(|other| stem(other).0 == prefix && !stem(other).1.is_empty())
            };
            let index = !singular && (exponent == "1" || exponent.starts_with('0'));
            let ways = readings[start + name.len() + exponent.len()].0;
            if ways > 0 && (exponent.is_empty() || !index && !indexed()) {
                readings[start] = (readings[start].0.saturating_add(ways), (name, exponent));
            }
        }
    }
    match readings[0].0 {
        0 => return Err("unknown name"),
        1 => {}
        _ => return Err("there is more than one way to read"),
    }
    let (mut factors, mut start) = (Vec::new(), 0);
    while start < word.len() {
        let (name, exponent) = readings[start].1;
        factors.push((name, exponent));
        start += name.len() + exponent.len();
    }
    Ok(factors)
}

/// The error for a word with no meaning.
pub fn unknown(word: &str, offset: usize, cause: &str, hint: &str) -> Fault {
    let function = if word.starts_with("sqrt_") { "sqrt" } else { stem(word).0 };
    if !is_transcendental(function) {
        return Fault::new(offset, format!("{cause} `{}`", abridged(word))).hint(hint);
    }
    let hint = match &*function.to_ascii_lowercase() {
        "sqrt" | "cbrt" => "name the root in the field, as in --field 'Q[a]/(a^2 - 2)'",
        _ => "a curve is given by polynomials with exact coefficients",
    };
    Fault::new(offset, format!("`{function}` cannot be part of a polynomial")).hint(hint)
}
