//! Where one statement ends and the next begins, and the parts of a definition.

use std::borrow::Cow;

use crate::input::account::Verb;
use crate::input::source::{Fault, Notes, Outcome};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};
use crate::input::{limits, names};

/// Words that start a statement even in the middle of a line: `y^2 - x^3 over GF(2) at 0, 1`.
#[rustfmt::skip]
const CLAUSES: [&str; 12] =
    ["near", "around", "over", "mod", "modulo", "char", "characteristic", "field", "at", "in", "vars", "where"];
/// Words that start a loop, a condition or a procedure.
const CONTROL: [&str; 11] =
    ["for", "while", "if", "elif", "else", "do", "try", "repeat", "proc", "function", "procedure"];
const OPERATORS: [&str; 12] = ["+", "-", "*", "/", "^", "**", ",", "=", "==", ":=", "->", "and"];

/// Whether a statement starts a loop, a condition or a procedure, or is a block of statements.
pub fn is_control(statement: Span) -> bool {
    let block = || statement.group(0).is_some_and(|inside| inside.find(&[";"]).is_some());
    statement.is(0, &CONTROL)
        || statement.is(0, &["def"]) && statement.kind(2) == Kind::Group
        || statement.is(0, &["{"]) && block()
}

/// The left side of `poly f = ...`, `f(x, y) := ...`, `I[1] = ...` or `C: ...`.
pub struct Head<'a> {
    /// The type that Singular puts first, if any.
    pub kind: &'a str,
    pub name: Cow<'a, str>,
    pub parameters: Vec<&'a str>,
    pub sign: &'a str,
    pub body: Span<'a>,
}

impl<'a> Head<'a> {
    pub fn of(statement: Span<'a>) -> Option<Self> {
        let typed = statement.kind(1) == Kind::Name && statement.word(0).len() >= 3;
        let first = usize::from(typed && statement.gap(1) == Gap::Space);
        if statement.kind(0) != Kind::Name {
            return None;
        }
        let (name, mut next) = statement.indexed_name(first);
        let mut parameters = Vec::new();
        if let Some(group) = statement.group(next).filter(|_| statement.is(next, &["(", "["])) {
            let names = group.split(&[","]).map(|name| Some(name.lone_name()?.trim_end_matches('_')));
            parameters = names.collect::<Option<_>>()?;
            next = statement.after(next);
        }
        let mut body = statement.from(next + 1);
        if let Some(map) = map(body) {
            (parameters, body) = map;
        }
        // Maple ends a command with a colon.
        let call = !parameters.is_empty() && name.len() > 2 && Verb::of(&name).is_some();
        (statement.is(next, &["=", ":="]) || statement.is(next, &[":"]) && !call).then(|| Self {
            kind: if first == 1 { statement.word(0) } else { "" },
            name,
            parameters,
            sign: statement.word(next),
            body,
        })
    }
}

/// The parameters and the value of `(x, y) -> A`, `t -> A` or Python's `lambda x, y: A`.
pub fn map(span: Span<'_>) -> Option<(Vec<&str>, Span<'_>)> {
    let colon = span.is(0, &["lambda"]).then(|| span.find(&[":"])).flatten();
    let arrow = colon.unwrap_or(span.after(0));
    let names = span.slice(usize::from(colon.is_some())..arrow).bare().split(&[","]).map(Span::lone_name);
    (colon.is_some() || span.is(arrow, &["->"])).then(|| Some((names.collect::<Option<_>>()?, span.from(arrow + 1))))?
}

/// The statements of a text. A definition after `where` comes before the first use of its name.
pub fn in_order<'a>(text: Span<'a>, notes: &mut Notes) -> Outcome<Vec<Span<'a>>> {
    let (mut all, mut continued, mut moved) = (Vec::<Span>::new(), false, 0);
    for statement in split(text, notes) {
        let offset = statement.offset(0);
        if all.len() == limits::STATEMENTS {
            return Err(Fault::limit(offset, limits::STATEMENTS, "statements"));
        }
        let after_where = statement.is(0, &["where"]) && !statement.is(1, &["=", ":="]);
        let timed = statement.is(0, &["@"]) && statement.is(1, &["time"]);
        let statement = statement.from(usize::from(after_where) + 2 * usize::from(timed));
        let head = Head::of(statement).filter(|_| after_where || continued && statement.gap(0) < Gap::Line);
        continued = head.is_some();
        // As in Magma's `where n is 7`. An equation is one more generator, and `in` gives a ring.
        let values = (0..statement.len()).any(|i| statement.kind(i) == Kind::Number || statement.is(i, &["is"]));
        if after_where && values && statement.find(&["=", "==", ":=", ":"]).is_none() {
            let fault = Fault::new(statement.offset(0), "this may give a name its value, but is no definition");
            return Err(fault.hint("write it as in `where n = 7`"));
        }
        let uses = |name: &str, earlier: &Span| (0..earlier.len()).any(|i| earlier.indexed_name(i).0 == name);
        let head = head.filter(|head| !names::is_coordinate(&head.name));
        let Some((first, name)) =
            head.and_then(|head| Some((all.iter().position(|s| uses(&head.name, s))?, head.name)))
        else {
            all.extend(Some(statement).filter(|statement| !statement.is_empty()));
            continue;
        };
        moved += 1;
        if moved > limits::WHERE {
            return Err(Fault::limit(offset, limits::WHERE, "definitions after `where`"));
        } else if all.iter().filter_map(|&other| Head::of(other)).any(|other| other.name == name) {
            return Err(Fault::new(offset, "this name has another value already").hint("keep one of the two"));
        }
        all.insert(first, statement);
    }
    Ok(all)
}

fn split<'a>(mut rest: Span<'a>, notes: &mut Notes) -> impl Iterator<Item = Span<'a>> {
    let next = move || {
        if rest.is_empty() {
            return None;
        }
        let (end, next) = end(rest, notes);
        let mut statement = rest.slice(0..end);
        while statement.ends_with(&[",", ".", "and"]) {
            statement = statement.slice(0..statement.len() - 1);
        }
        rest = rest.from(next);
        Some(statement.inside().filter(|inside| inside.is(0, &CLAUSES)).unwrap_or(statement))
    };
    std::iter::from_fn(next).filter(|statement| !statement.is_empty())
}

/// What is known of the statement whose end is sought.
#[derive(Default)]
struct Seen<'a> {
    /// The sign that makes it a definition.
    sign: &'a str,
    /// Whether it gives the field, the variables or the point.
    header: bool,
    /// Whether no clause can interrupt it.
    unbroken: bool,
    equation: bool,
    list: bool,
    /// Whether a line that starts with a minus sign was joined to it.
    joined: bool,
}

/// The end of the first statement, and the start of the second.
fn end(text: Span, notes: &mut Notes) -> (usize, usize) {
    let mut seen = Seen {
        sign: Head::of(text.without(&["where"])).map_or("", |head| head.sign),
        header: text.is(0, &["field", "vars", "at"]),
        unbroken: is_control(text)
            || text.is(0, &["multivariate"])
            || text.is(2, &["field", "ring"]) && text.is(0, &["over"]),
        ..Seen::default()
    };
    let mut found = (text.len(), text.len());
    for i in text.top() {
        // Most tokens of a long polynomial can end nothing.
        let arithmetic = text.word(i).starts_with(['*', '^', '+', '-', 'x', 'y', 'z']);
        if text.gap(i) < Gap::Line && (arithmetic || text.kind(i) == Kind::Number) {
            continue;
        } else if seen.is_separator(text, i) {
            seen.joined &= !text.is(i, &[";"]);
            found = (i, i + 1);
            break;
        } else if i > 0 && (seen.is_clause(text, i) || seen.is_new_line(text, i, notes)) {
            found = (i, i);
            break;
        }
        seen.equation |= text.is(i, &["=", "=="]);
        seen.list |= text.is(i, &[",", "ideal"]);
    }
    if seen.joined {
        notes.add("a line that starts with a minus sign is read as more of the line before");
    }
    found
}

impl Seen<'_> {
    fn is_separator(&self, text: Span, i: usize) -> bool {
        let next = || Head::of(text.from(i + 1)).map_or("", |head| head.sign);
        match text.word(i) {
            ";" => true,
            // Sage's `Ideal (...) of Multivariate Polynomial Ring`.
            "of" => text.is(0, &["ideal"]),
            // Maple's way to end a statement.
            ":" if i == 1 => text.is(0, &["restart"]),
            ":" if i > 1 => self.sign == ":=" || text.gap(i + 1) >= Gap::Line || next() == ":=",
            // All of `C: x = A, y = B` has the name C.
            "," | "and" if self.sign == ":" && names::is_coordinate(text.word(i + 1)) => false,
            "," | "and" => !self.sign.is_empty() && matches!(next(), "=" | ":="),
            _ => false,
        }
    }

    fn is_clause(&self, text: Span, i: usize) -> bool {
        if self.unbroken || text.gap(i) < Gap::Line && text.is(i - 1, &["=", ":=", "."]) {
            return false;
        }
        let word = |i| text.is(i, &CLAUSES) && (text.gap(i + 1) != Gap::None || !text.is(i + 1, &["("]));
        // `over the field Q` and `Rational Field` are in one piece.
        let inner = text.is(i, &["field"]) && text.kind(i - 1) == Kind::Name && text.gap(i) < Gap::Line;
        word(i) && !inner || text.is(i, &["("]) && word(i + 1) || text.is(i, &["ideal"]) && self.header
    }

    fn is_new_line(&mut self, text: Span, i: usize, notes: &mut Notes) -> bool {
        // Nothing follows the `n++` of C and its like.
        let stepped = i == 3 && text.is(1, &["+", "-"]) && text.word(2) == text.word(1);
        let unfinished = text.is(i - 1, &OPERATORS) && !stepped || i <= 2 && text.is(i - 1, &["ideal", ":"]);
        if text.gap(i) < Gap::Line || unfinished && !text.is(0, &["from"]) {
            return false;
        } else if !text.is(i, &["-"]) || self.header {
            return text.is(i, &["-"]) || !text.is(i, &OPERATORS);
        }
        let continues = self.continues_with_minus(text, i);
        if !continues && !self.equation {
            notes.add("a line that starts with a minus sign is read as a new generator");
        }
        self.joined |= continues;
        !continues
    }

    /// Whether the line that starts with the minus sign at `i` belongs to the statement.
    fn continues_with_minus(&self, text: Span, i: usize) -> bool {
        let rest = text.from(i);
        let mut line = rest.top().take_while(|&j| j == 0 || rest.gap(j) < Gap::Line);
        if self.equation && line.any(|j| rest.is(j, &["=", "=="])) {
            return false;
        } else if self.list || !self.sign.is_empty() {
            return true;
        } else if text.gap(i) == Gap::EmptyLine {
            return false;
        }
        // In two variables, a second generator would hardly leave a curve.
        let plane = || {
            let start = text.slice(0..i + 200).text().bytes().take(2000);
            let letters = start.filter(u8::is_ascii_alphabetic);
            letters.fold(0u64, |set, c| set | 1 << (c - b'A')).count_ones() == 2
        };
        let indented = text.gap(i) == Gap::IndentedLine && text.gap(0) != Gap::IndentedLine;
        let spaced = text.gap(i + 1) == Gap::Space && !text.is(0, &["-"]);
        self.joined || indented || spaced || plane()
    }
}
