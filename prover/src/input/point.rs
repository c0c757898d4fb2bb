//! The coordinates of a point, and the roots that a point or a curve brings into the field.

use dashu::integer::IBig;

use super::definitions::{Definitions, Expression};
use super::evaluate::Evaluator;
use super::field::Ground;
use super::infer::Occurrence;
use super::source::{Fault, Notes, Outcome, Rewrite};
use super::span::Span;
use super::token::{Gap, Kind};
use super::translate::Translator;
use crate::algebra::{Field, Number, Tower};

/// A point of an affine or a projective space. The default is the origin.
#[derive(Default)]
pub struct Point {
    /// The coordinates in the strict form.
    pub texts: Vec<Rewrite>,
    pub values: Vec<Number>,
    pub projective: bool,
}

impl Point {
    /// Reads a point, which may have one coordinate more than there are variables if it is
    /// projective. A root that occurs is added to the field.
    pub fn read<'a>(
        point: Expression<'a>,
        definitions: &Definitions<'a>,
        variables: &[String],
        ground: &mut Ground,
        notes: &mut Notes,
    ) -> Outcome<Self> {
        let point = Expression { span: point.span.without(&["the", "point"]), ..point };
        let point = definitions.named_by(point).and_then(|index| definitions.all[index].value).unwrap_or(point);
        if point.span.lone_name().is_some_and(|name| name.eq_ignore_ascii_case("origin")) {
            return Ok(Self::default());
        }
        let (spans, projective) = split(point.span, variables)?;
        if let Some((span, sign)) = spans.iter().find_map(|span| Some((span, span.find(&["=", "=="])?))) {
            return Err(Fault::new(span.offset(sign), "a coordinate is a number, not an equation"));
        }
        let expressions: Vec<_> = spans.into_iter().map(|span| Expression { span, ..point }).collect();
        adjoin_root(ground, &definitions.words(&expressions), variables, true, notes)?;
        let names = ground.names(&[]);
        let mut translator = Translator::new(&names, definitions, notes).over(ground);
        let texts: Vec<_> = expressions.into_iter().map(|c| translator.translate(c)).collect::<Outcome<_>>()?;
        let values = Evaluator::constants(&ground.tower, &texts)?;
        if projective && values.iter().all(|c| ground.tower.is_zero(c)) {
            return Err(Fault::new(point.span.offset(0), "a projective point has a coordinate that is not zero"));
        }
        Ok(Self { texts, values, projective })
    }

    pub fn is_origin(&self, k: &Tower) -> bool {
        self.values.iter().all(|c| k.is_zero(c))
    }

    /// Whether two points over `k` are one. The projective (a : b : 1) is the affine (a, b).
    pub fn is_same(&self, other: &Self, k: &Tower) -> bool {
        let length = self.values.len().max(other.values.len());
        let homogeneous = |point: &Self| {
            let mut values = point.values.clone();
            if values.len() < length && (self.projective || other.projective) {
                values.resize(length - 1, k.zero());
                values.push(k.one());
            }
            values.resize(length, k.zero());
            values
        };
        let (a, b) = (homogeneous(self), homogeneous(other));
        let proportional = |i: usize| (0..i).all(|j| k.mul(&a[i], &b[j]) == k.mul(&a[j], &b[i]));
        if self.projective || other.projective { (0..length).all(proportional) } else { a == b }
    }
}

/// The coordinates in `0, 1`, `(0 : 1 : 0)`, `0 1` or `y = 1, x = 0`, in the order of the variables,
/// and whether they are projective.
fn split<'a>(mut span: Span<'a>, variables: &[String]) -> Outcome<(Vec<Span<'a>>, bool)> {
    let n = variables.len();
    // As in `x = y = 0`.
    let sides: Vec<_> = span.split(&["="]).take(n + 2).collect();
    if sides.len() == n + 1 && n > 1 && variables.iter().all(|name| sides[..n].iter().any(|side| side.text() == name)) {
        return Ok((vec![sides[n]; n], false));
    }
    // As in `P = (0, 1)` and `(y, x) = (1, 0)`.
    let sign = span.after(0);
    let named = span.is(sign, &["=", ":=", "=="]) && span.from(sign + 1).inside().is_some();
    let order = span.group(0).filter(|_| named).map(|names| names.split(&[",", ":"]).collect::<Vec<_>>());
    span = span.from(if named { sign + 1 } else { 0 });
    // As in `P(0, 1)` and `A ! [0, 1]`.
    let tuple = span.from(1).without(&["!"]);
    let coerced =
        span.kind(0) == Kind::Name && tuple.inside().is_some_and(|inside| inside.bare().find(&[",", ":"]).is_some());
    span = if coerced { tuple } else { span }.bare();
    let colons = span.find(&[":"]).is_some();
    let mut parts: Vec<_> = span.split(if colons { &[":"] } else { &[",", ";"] }).take(n + 2).collect();
    if parts.len() == 1 && n > 1 {
        let starts = span.top().filter(|&i| i == 0 || span.gap(i) != Gap::None);
        let starts: Vec<_> = starts.take(n + 2).chain([span.len()]).collect();
        parts = starts.windows(2).map(|pair| span.slice(pair[0]..pair[1])).collect();
    }
    let hint = format!(
        "give one coordinate for each of {}, with commas, or a projective point with colons",
        variables.join(", ")
    );
    if parts.len() != n && !(colons && parts.len() == n + 1) {
        return Err(Fault::new(span.offset(0), "the point does not fit the variables").hint(hint));
    }
    let assigned = |part: &Span<'a>| part.find(&["=", "==", "->"]).map(|i| (part.slice(0..i), part.from(i + 1)));
    let pairs: Vec<_> = match order.filter(|names| names.len() > 1) {
        Some(names) if names.len() != parts.len() => {
            return Err(Fault::new(span.offset(0), "the coordinates do not fit their names").hint(hint));
        }
        Some(names) => names.into_iter().zip(parts.iter().copied()).collect(),
        None => parts.iter().filter_map(assigned).collect(),
    };
    if !pairs.is_empty() {
        let value = |name: &String| {
            let pair = pairs.iter().find(|(key, _)| key.indexed_name(0) == (name.into(), key.len()));
            let missing = || Fault::new(span.offset(0), format!("the point has no value for `{name}`"));
            pair.map(|pair| pair.1).ok_or_else(|| missing().hint(&hint))
        };
        // The coordinate that a projective closure adds comes last.
        let added = pairs.iter().find(|(key, _)| !variables.contains(&key.indexed_name(0).0.into()));
        let added = added.filter(|_| parts.len() > n).map(|pair| Ok(pair.1));
        parts = variables.iter().map(value).chain(added).collect::<Outcome<_>>()?;
    }
    Ok((parts, colons))
}

/// Extends Q by the first of some words that names a square root, unless it is a variable.
///
/// `sqrt(2)` always does, and `i` does if `imaginary` is set.
pub fn adjoin_root(
    ground: &mut Ground,
    words: &[Occurrence],
    variables: &[String],
    imaginary: bool,
    notes: &mut Notes,
) -> Outcome<()> {
    let radicand = |word: &str| match word.strip_prefix("sqrt_") {
        Some(digits) if digits.len() < 40 => digits.replacen('m', "-", 1).parse().ok(),
        _ => (imaginary && matches!(word, "i" | "I" | "ii")).then_some(IBig::NEG_ONE),
    };
    let free = words.iter().filter(|word| !variables.contains(&word.word));
    // Nobody raises a root of -1 to a power.
    let free = free.filter(|word| !word.raised || word.word.starts_with("sqrt"));
    let mut roots = free.filter_map(|word| Some((word, radicand(&word.word)?)));
    if let Some((Occurrence { word, offset, .. }, n)) = roots.next().filter(|_| ground.text == "Q") {
        if let Some((second, _)) = roots.next() {
            let fault = Fault::new(second.offset, "only one square root extends the field by itself");
            return Err(fault.hint("name both with --field, as in --field 'Q[a]/(a^2 - 2)[b]/(b^2 + 1)'"));
        }
        *ground = Ground::quadratic(word, n.clone(), *offset)?;
        notes.add(format!("`{word}` is read as a square root of {n}, so the field is {}", ground.text));
    }
    Ok(())
}
