//! Where one statement ends and the next begins, and the parts of a definition.

use std::borrow::Cow;

use super::source::Notes;
use super::token::{Gap, Kind, Span};

/// Words that start a statement even in the middle of a line: `y^2 - x^3 over GF(2) at 0, 1`.
const CLAUSES: [&str; 7] = ["over", "mod", "modulo", "at", "in", "vars", "where"];
/// Words that start a loop, a condition or a procedure.
const CONTROL: [&str; 9] =
    ["for", "while", "if", "else", "do", "repeat", "proc", "function", "procedure"];
const OPERATORS: [&str; 12] = ["+", "-", "*", "/", "^", "**", ",", "=", "==", ":=", "->", "and"];

/// Whether a statement starts a loop, a condition or a procedure.
pub fn is_control(statement: Span) -> bool {
    statement.is(0, &CONTROL) || statement.is(0, &["def"]) && statement.kind(2) == Kind::Group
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
            let names =
                group.split(&[","]).map(|name| Some(name.lone_name()?.trim_end_matches('_')));
            parameters = names.collect::<Option<_>>()?;
            next = statement.after(next);
        }
        let mut body = statement.from(next + 1);
        // Maple's `f := (x, y) -> ...`.
        if let Some(group) = body.group(0).filter(|_| body.is(body.after(0), &["->"])) {
            parameters = group.split(&[","]).map(Span::lone_name).collect::<Option<_>>()?;
            body = body.from(body.after(0) + 1);
        }
        statement.is(next, &["=", ":=", ":"]).then(|| Self {
            kind: if first == 1 { statement.word(0) } else { "" },
            name,
            parameters,
            sign: statement.word(next),
            body,
        })
    }
}

/// Splits a text into statements, and hands each one to `read`.
pub fn for_each<'a, E>(
    text: Span<'a>,
    notes: &mut Notes,
    mut read: impl FnMut(Span<'a>, &mut Notes) -> Result<(), E>,
) -> Result<(), E> {
    let mut rest = text;
    while !rest.is_empty() {
        let (end, next) = end(rest, notes);
        let mut statement = rest.slice(0..end);
        while statement.is(statement.len().wrapping_sub(1), &[",", ".", "and"]) {
            statement = statement.slice(0..statement.len() - 1);
        }
        if statement.is(1, &["mod"]) {
            statement = statement.inside().unwrap_or(statement);
        }
        if !statement.is_empty() {
            read(statement, notes)?;
        }
        rest = rest.from(next);
    }
    Ok(())
}

/// The end of the first statement, and the start of the second.
fn end(text: Span, notes: &mut Notes) -> (usize, usize) {
    let defines = Head::of(text).is_some();
    let header = text.is(0, &["field", "vars", "at"]);
    let (mut equation, mut listed, mut guessed) = (false, false, false);
    let mut found = (text.len(), text.len());
    for i in text.top() {
        let starts_definition = || Head::of(text.from(i + 1)).is_some_and(|head| head.sign != ":");
        // Most tokens of a long polynomial can end nothing.
        if text.gap(i) < Gap::Line
            && matches!(
                text.word(i).as_bytes(),
                [b'*' | b'^' | b'+' | b'-' | b'0'..=b'9' | b'x'..=b'z', ..]
            )
            && !text.is(i, &["->"])
        {
            continue;
        }
        let ends = match text.word(i) {
            ";" => {
                guessed = false;
                true
            }
            ":" => {
                text.gap(i + 1) >= Gap::Line && i > 1
                    || defines && i > 2 && starts_definition()
                    || i > 1 && Head::of(text.from(i + 1)).is_some_and(|head| head.sign == ":=")
            }
            "," | "and" | "with" => defines && starts_definition(),
            _ => false,
        };
        if ends {
            found = (i, i + 1);
            break;
        }
        let clause = text.kind(i) == Kind::Name
            && !is_control(text)
            && !text.is(1, &["multivariate"])
            && (text.is(i, &CLAUSES) && !text.is(i + 1, &["(", "="]) && !text.is(0, &["over"])
                || text.is(i, &["at", "mod"]) && text.gap(i + 1) == Gap::Space
                || text.is(i, &["ideal"]) && header
                || text.is(i, &["of"]) && text.is(0, &["ideal"]));
        let clause = clause
            || text.is(i, &["("]) && text.is(i + 1, &["mod"]) && text.gap(i + 2) == Gap::Space;
        let stops = if i == 0 || text.gap(i) < Gap::Line || clause {
            i > 0 && clause && (text.gap(i) >= Gap::Line || !text.is(i - 1, &["=", ":=", "."]))
        } else if text.is(0, &["from"]) {
            true
        } else if text.is(i - 1, &OPERATORS) || i <= 2 && text.is(i - 1, &["ideal", ":"]) {
            false
        } else if text.is(i, &["-"]) {
            let continues = !header && continues_with_minus(text, i, equation, defines || listed);
            guessed |= continues;
            if !continues && !header && !equation {
                notes.add("a line that starts with a minus sign is read as a new generator");
            }
            !continues
        } else {
            !text.is(i, &OPERATORS)
        };
        if stops {
            found = (i, i);
            break;
        }
        equation |= text.is(i, &["=", "=="]);
        listed |= text.is(i, &[",", "ideal"]);
    }
    if guessed {
        notes.add("a line that starts with a minus sign is read as more of the line before");
    }
    found
}

/// Whether the line that starts with the minus sign at `i` belongs to the statement before it.
fn continues_with_minus(text: Span, i: usize, equation: bool, delimited: bool) -> bool {
    let rest = text.from(i);
    let mut line = rest.top().take_while(|&j| j == 0 || rest.gap(j) < Gap::Line);
    if equation && line.any(|j| rest.is(j, &["=", "=="])) {
        return false;
    }
    if delimited || text.gap(i) == Gap::EmptyLine {
        return delimited;
    }
    // In two variables, a second generator would hardly leave a curve.
    let plane = || {
        let start = text.slice(0..i + 200).text().bytes().take(2000);
        let letters =
            start.filter(u8::is_ascii_alphabetic).fold(0u64, |set, c| set | 1 << (c - b'A'));
        letters.count_ones() == 2
    };
    text.gap(i) == Gap::IndentedLine && text.gap(0) != Gap::IndentedLine
        || text.gap(i + 1) == Gap::Space
        || plane()
}
