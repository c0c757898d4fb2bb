//! Declarations of polynomial rings.

use crate::input::field::{FieldName, FieldReader, folded};
use crate::input::names;
use crate::input::source::{Fault, Outcome};
use crate::input::span::Span;
use crate::input::token::Kind;

#[rustfmt::skip]
const CONSTRUCTORS: [&str; 10] = [
    "polynomialring", "localpolynomialring", "gradedpolynomialring", "powerseriesring",
    "affinespace", "affineplane", "polygen", "polygens", "projectivespace", "projectiveplane",
];

/// A fault in a declaration counts only if the curve needs that part of it.
#[derive(Clone, Default)]
pub struct Ring<'a> {
    pub name: &'a str,
    pub field: Option<Outcome<FieldName<'a>>>,
    pub variables: Option<Outcome<Vec<String>>>,
    pub singular: bool,
    /// Whether it is declared as a projective space.
    pub projective: bool,
    /// The place of the declaration, if it is that of a quotient.
    pub quotient: Option<usize>,
}

/// The left side of `R.<x, y> = ...`, `P<x, y> := ...` or `R, (x, y) = ...`.
#[derive(Clone, Copy, Default)]
pub struct Target<'a> {
    pub name: &'a str,
    pub generators: Option<Span<'a>>,
}

impl<'a> Target<'a> {
    /// The target of a statement, and what is assigned to it; all of it if it assigns nothing.
    pub fn of(statement: Span<'a>) -> (Self, Span<'a>) {
        let Some(sign) = statement.top().take(200).find(|&i| statement.is(i, &["=", ":="])) else {
            return (Self::default(), statement);
        };
        let left = statement.slice(0..sign).bare();
        let left = left.from(usize::from(left.is(0, &["ring", "let", "const", "def"]) && sign > 1));
        let generators = left.from(1 + usize::from(left.is(1, &[".", ","])));
        if left.kind(0) != Kind::Name || left.len() > 1 && !left.is(1, &[".", ",", "<"]) {
            return (Self::default(), statement);
        }
        let generators = Some(generators).filter(|span| !span.is_empty());
        (Self { name: left.word(0), generators }, statement.from(sign + 1))
    }
}

impl<'a> Ring<'a> {
    /// Singular's `ring r = 0, (x, y), ds`, or a ring as Sage prints it.
    pub fn of_statement(statement: Span<'a>, fields: FieldReader<'_, 'a>) -> Option<Self> {
        let ring = |field, variables| Self { field: Some(field), variables: Some(variables), ..Self::default() };
        if statement.text().starts_with("Multivariate Polynomial Ring in ") {
            let over = statement.find(&["over"])?;
            let variables = names::list(statement.slice(4..over));
            return Some(ring(fields.expect(statement.from(over + 1)), variables));
        } else if !statement.is(0, &["ring"]) || statement.kind(1) != Kind::Name {
            return None;
        }
        let ring = if statement.len() == 2 && fields.definitions.latest(statement.word(1)).is_none() {
            let fault = Fault::new(statement.offset(0), "this leaves the field and the variables to Singular");
            let fault = fault.hint("give --field and --vars; its defaults are --field 32003 --vars x,y,z");
            ring(Err(fault.clone()), Err(fault))
        } else {
            let mut parts = statement.from(3).split(&[","]);
            ring(fields.expect(parts.next()?), names::list(parts.next()?))
        };
        Some(Self { name: statement.word(1), singular: true, ..ring })
    }

    /// The space of a ring that has a name, as in `AffineSpace(R)` and `Proj(R)`.
    pub fn over<'r>(target: Target<'a>, body: Span<'a>, find: impl Fn(&str) -> Option<&'r Self>) -> Option<Self>
    where
        'a: 'r,
    {
        let maker = folded(body.word(0));
        let is_space = ["affinespace", "projectivespace", "spec", "proj"].contains(&&*maker);
        let ring = find(body.from(1).bare().lone_name().filter(|_| is_space)?)?.clone();
        let variables = target.generators.map(names::list).or(ring.variables);
        Some(Self { name: target.name, variables, projective: maker.starts_with("proj"), ..ring })
    }

    /// `QQ[x, y]` or `PolynomialRing(QQ, 2)`, and what follows the `/` of a quotient.
    pub fn read(target: Target<'a>, body: Span<'a>, fields: FieldReader<'_, 'a>) -> Option<(Self, Option<Span<'a>>)> {
        let ring = |field, variables| Self { name: target.name, field, variables, ..Self::default() };
        let sympy = body.word(0) == "ring" && body.is_quote(2) && target.generators.is_some();
        if sympy || CONSTRUCTORS.contains(&&*folded(body.word(0))) {
            let mut arguments: Vec<_> = body.group(1)?.split(&[",", ";", ":="]).collect();
            // Sage also takes `AffineSpace(2, QQ)`, and SymPy has `ring("x, y", QQ)`.
            if arguments.len() > 1 && (sympy || arguments[0].kind(0) == Kind::Number) {
                arguments.swap(0, 1);
            }
            let projective = folded(body.word(0)).starts_with("projective");
            let variables = constructed(target, &arguments[1..], body.word(0), projective);
            return Some((Self { projective, ..ring(Some(fields.expect(arguments[0])), variables) }, None));
        }
        // The last bracket, since the field may have one of its own.
        let bracket = body.top().take(8).filter(|&i| i > 0 && body.is(i, &["[", "{"])).last()?;
        let (ground, inside) = (body.slice(0..bracket), body.group(bracket)?.bare());
        let rest = body.from(body.after(bracket));
        if inside.kind(0) == Kind::Number || !rest.is_empty() && !rest.is(0, &["/", ".", "_"]) {
            return None;
        }
        let several = inside.find(&[",", ".."]).is_some();
        let field = match (fields.read(ground), ground.lone_name()) {
            (_, Some("z" | "c" | "r" | "q")) => return None,
            (Some(field), _) => Some(Ok(field)),
            (_, Some(name)) if !matches!(name, "k" | "K" | "kk" | "F") => return None,
            // A field that a command made is not known, and one that is never defined is Q.
            (_, Some(name)) if fields.definitions.latest(name).is_some() => {
                Some((!target.name.is_empty()).then(|| fields.expect(ground.slice(0..0)))?)
            }
            (_, Some(_)) if several || inside.is_empty() => None,
            _ => return None,
        };
        // Macaulay2's options follow the variables.
        let options = inside.find(&["=>"]).map_or(inside.len(), |arrow| arrow.saturating_sub(1));
        let listed = target.generators.filter(|_| !rest.is(0, &["."]));
        let variables = names::list(listed.unwrap_or(inside.slice(0..options)));
        Some((ring(field, Some(variables)), rest.is(0, &["/"]).then(|| rest.from(1))))
    }
}

/// The variables of a ring that a function makes, from its target and its further arguments.
fn constructed(target: Target, arguments: &[Span], function: &str, projective: bool) -> Option<Outcome<Vec<String>>> {
    let number = |span: &Span| span.text().parse::<u64>().ok();
    let mut values = arguments.iter().filter_map(|&argument| match argument.is(1, &["="]) {
        true => argument.is(0, &["names", "name"]).then(|| argument.from(2)),
        false => Some(argument),
    });
    let count = arguments.iter().find_map(number).map(|n| n.saturating_add(projective.into()));
    let given = values.find(|value| number(value).is_none());
    // Oscar's `:x => 1:3`.
    let range = given.and_then(|given| Some((given, given.find(&["=>"])?)));
    let range = range.and_then(|(given, arrow)| {
        let range = given.from(arrow + 1).bare();
        Some((given.slice(0..arrow), range.word(0).parse().ok()?, range.word(2).parse().ok()?))
    });
    let own = target.generators.filter(|_| !function.starts_with("polygen"));
    let span = own.or(range.map(|range| range.0)).or(given)?;
    let names = match names::list(span) {
        Ok(names) => names,
        Err(fault) => return Some(Err(fault)),
    };
    let inner = given.and_then(|given| names::list(given).ok()).filter(|inner| inner.len() > 1);
    if let Some(fault) = inner.as_ref().and_then(|inner| crossed(&names, inner, span.offset(0))) {
        return Some(Err(fault));
    }
    let family = |stem: &str, first, last| names::family_of(stem, first, last, span.offset(0));
    Some(match (&names[..], range, count.or(inner.as_ref().map(|inner| inner.len() as u64))) {
        ([stem], Some((_, first, last)), _) => family(&format!("{stem}_"), first, last),
        ([_], _, Some(2..)) if inner.is_some() => Ok(inner?),
        ([stem], _, Some(n @ 2..)) if own.is_some() => family(&format!("{stem}_"), 1, n),
        ([letters], _, Some(n @ 2..)) if letters.len() as u64 == n => {
            names::distinct(letters.chars().map(String::from), span.offset(0))
        }
        ([stem], _, Some(n @ 2..)) => family(stem, 0, n - 1),
        (_, _, Some(n)) if n != names.len() as u64 && !function.contains("series") => {
            Err(Fault::new(span.offset(0), format!("the ring has {n} variables, not {}", names.len())))
        }
        _ => Ok(names),
    })
}

/// The fault of a script that gives a variable the name that its ring has for another.
pub fn crossed(names: &[String], own: &[String], offset: usize) -> Option<Fault> {
    let crossed = names.iter().zip(own).any(|(name, printed)| name != printed && own.contains(name));
    crossed.then(|| Fault::new(offset, "the ring has these names in another order").hint("choose with --vars"))
}
