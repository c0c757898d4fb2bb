//! Comments. `//`, `--`, `%` and `#` start one in some systems and are arithmetic in others.

use crate::input::account::{Verb, may_make_curve};
use crate::input::source::{Fault, Notes, Outcome, Rewrite};

const BLOCKS: [(&str, &str); 4] = [("/*", "*/"), ("(*", "*)"), ("-*", "*-"), ("#=", "=#")];
/// A long string of Python or Julia is a comment if it starts a line.
const STRINGS: [(&str, &str); 2] = [("\"\"\"", "\"\"\""), ("'''", "'''")];

/// What the whole text shows about the system that it was written for.
pub struct Habits {
    /// `//` always starts a comment, as in Singular and Magma.
    slashes: bool,
    /// `--` always starts a comment, as in Macaulay2.
    dashes: bool,
    /// `%` always starts a comment, as in LaTeX.
    percent: bool,
    /// `//` drops the remainder, as in Python and Macaulay2.
    floors: bool,
    /// `\\` starts a comment, as in PARI/GP.
    backslashes: bool,
    /// Something other than `\\` is LaTeX's, or nothing is a program's.
    line_breaks: bool,
}

impl Habits {
    pub fn of(text: &str) -> Self {
        let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
        let julia = has(&["polynomial_ring", "julia>", "Oscar", "[:", ") = PolynomialRing", ") = QQ["]);
        let backslashes = super::transcript::is_pari(text);
        let latex = has(&["$", "&", "^{"]) || text.split("\\\\").any(|part| part.contains('\\'));
        Self {
            line_breaks: latex || !has(&["*", ";"]) && !text.trim().contains('\n'),
            floors: !julia
                && has(&[".<", "sage:", ">>>", "import ", "var(", "symbols(", "PolynomialRing(", "QQ[", "ZZ/"]),
            slashes: has(&[";"]) && has(&["ring ", "poly ", ":="]) && !has(&["polynomial_ring"]),
            dashes: has(&["QQ[", "QQ [", "ZZ/", "kk[", "i1 :"]) && !has(&[".<", "['", "[\"", "[:"]),
            percent: has(&["$", "\\"]) && !backslashes,
            backslashes,
        }
    }
}

/// Whether a text starts with a word rather than with a formula.
fn starts_with_word(text: &str) -> bool {
    let word = text.trim_start_matches(' ').split(|c: char| !c.is_alphabetic()).next();
    word.is_some_and(|word| word.len() >= 3 && word.contains(|c| !"xyzuvwt".contains(c)))
}

/// Whether a `#` between two texts takes an entry, as in Macaulay2's `L#1`.
fn is_index(before: &str, after: &str) -> bool {
    before.ends_with(|c: char| c.is_alphabetic() || ")]}".contains(c))
        && after.starts_with(|c: char| c.is_alphanumeric() || "(-".contains(c))
        && !starts_with_word(after)
}

/// Whether a text starts with a known command and its bracket.
fn is_call(text: &str) -> bool {
    let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    text[length..].starts_with('(') && text.starts_with(char::is_uppercase) && Verb::of(&text[..length]).is_some()
}

/// Whether a `%` between two texts is the value of the line before, as in `f := % - x^7`.
fn is_operand(before: &str, after: &str) -> bool {
    let after = after.trim_start_matches(['%', ' ']);
    let operand = after.strip_prefix(['+', '-', '*', '/', '^']).map(|rest| rest.trim_start_matches([' ', '.']));
    before.trim_end_matches(' ').ends_with(['=', '(', '['])
        || operand.is_some_and(|rest| {
            rest.starts_with(|c: char| c.is_alphanumeric() || "({".contains(c)) && !starts_with_word(rest)
        })
}

/// The name in Mathematica's `// Expand` or `// Factor[...] &`, and what follows it. A name that ends the
/// line is taken for a comment, unless a list or a call stands before it or it takes a part of a value.
fn postfix<'a>(before: &str, text: &'a str) -> Option<(&'a str, &'a str)> {
    let text = text.trim_start_matches(' ');
    let (name, after) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let line = after.split('\n').next().unwrap_or_default().trim();
    let verb = Verb::of(name);
    let list = before.trim_end().ends_with('}') && verb.is_none_or(|verb| verb != Verb::Neutral && !verb.asks());
    let call = before.trim_end().ends_with(']') && verb.is_some_and(Verb::asks);
    let changes = list || call || verb.map_or(may_make_curve(name), |verb| verb.derives() || verb == Verb::Combination);
    let command = match line {
        "" | ";" => changes,
        _ => after.starts_with(['[', ';']),
    };
    (name.starts_with(char::is_uppercase) && command).then_some((name, after))
}

/// Where a comment that has begun is closed. Those of Mathematica and Julia nest.
fn end_of_block(text: &str, (open, close): (&str, &str)) -> Option<usize> {
    let (nests, mut depth, mut start) = (matches!(open, "(*" | "#="), 1, 0);
    text.match_indices(close).map(|(end, _)| end).find(|&end| {
        depth += if nests { text[start..end].matches(open).count() } else { 0 };
        (depth, start) = (depth - 1, end + close.len());
        depth == 0
    })
}

/// The text without its comments, and with `/` for Julia's `//`.
pub fn remove(text: &str, habits: &Habits, notes: &mut Notes) -> Outcome<Option<Rewrite>> {
    let mut rewrite = Rewrite::default();
    let (mut copied, mut i) = (0, 0);
    while let Some(found) = text[i..].find(['#', '/', '(', '-', '%', '"', '\'', '\\']) {
        i += found;
        let (before, rest) = text.split_at(i);
        let line = || rest.find('\n').unwrap_or(rest.len());
        let after_operand = || {
            let before = before.trim_end_matches([' ', '\t']);
            before.ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c))
        };
        let starts_line = || before.is_empty() || before.trim_end_matches([' ', '\t']).ends_with('\n');
        let opens = |(open, _): &&(&str, &str)| rest.starts_with(open);
        let block = BLOCKS.iter().find(opens).or(STRINGS.iter().find(opens).filter(|_| starts_line()));
        let block_end = block.and_then(|&(open, close)| {
            Some(open.len() + end_of_block(&rest[open.len()..], (open, close))? + close.len())
        });
        let mut inserted = String::new();
        let removed = match (rest.as_bytes(), block_end) {
            (_, Some(end)) => end,
            ([b'#', ..], _) if is_index(before, &rest[1..]) => 0,
            // Magma's `#Places(p)`.
            ([b'#', ..], _) if habits.slashes && is_call(&rest[1..]) => 1,
            ([b'#', ..], _) => line(),
            _ if block.is_some() => return Err(Fault::new(i, "this comment is never closed")),
            ([b'/', b'/', ..], _) if !after_operand() => line(),
            ([b'/', b'/', next @ ..], _) => {
                let divisor = |next: &[u8]| matches!(next, [b'0'..=b'9' | b'(', ..]);
                let tight = !before.ends_with([' ', '\t']) && divisor(next);
                let divides = tight || !habits.slashes && divisor(next.trim_ascii_start());
                if divides && habits.floors {
                    // It stays, to be refused if the curve needs it.
                    i += 1;
                    0
                } else if divides && before.trim_end_matches(|c: char| c.is_alphanumeric() || c == ' ').ends_with('/') {
                    let fault = Fault::new(i, "systems differ on which of these divisions comes first");
                    return Err(fault.hint("write parentheses"));
                } else if divides {
                    notes.add("`//` before a number is read as division");
                    1
                } else if let Some((name, after)) = postfix(before, &rest[2..]).filter(|_| !habits.slashes) {
                    let asks = Verb::of(name).is_some_and(Verb::asks) && !after.starts_with(';');
                    if asks {
                        inserted = format!("; {name}(%)");
                    }
                    if after.starts_with('[') || !asks && Verb::of(name) != Some(Verb::Same) {
                        let fault = Fault::new(i, "this may be a comment, or a command that is not run here");
                        return Err(fault.hint("write the polynomial out, or start a comment with `#`"));
                    }
                    rest.len() - after.len()
                } else if habits.slashes || starts_with_word(&rest[2..]) {
                    line()
                } else {
                    let fault = Fault::new(i, "`//` may be a division or a comment");
                    return Err(fault.hint("divide with `/`, and start a comment with `#`"));
                }
            }
            ([b'-', b'-', next @ ..], _) => {
                let plain = !after_operand() && matches!(next, [] | [b' ' | b'-' | b'\n', ..]);
                if habits.dashes || plain || starts_with_word(&rest[2..]) {
                    line()
                } else {
                    notes.add("`--` is read as two minus signs");
                    0
                }
            }
            _ if rest.starts_with("%time ") => "%time".len(),
            ([b'%', ..], _) if habits.percent || starts_with_word(&rest[1..]) => line(),
            ([b'%', b' ' | b'%', ..], _) if !after_operand() && !is_operand(before, &rest[1..]) => line(),
            ([b'\\', b'\\', ..], _) if habits.backslashes => line(),
            ([b'\\', b'\\', ..], _) if !habits.line_breaks && (starts_line() || starts_with_word(&rest[2..])) => line(),
            ([b'\\', b'\\', ..], _) if !habits.line_breaks && !rest[2..line()].trim().is_empty() => {
                let fault = Fault::new(i, "`\\\\` may be a line break or a comment");
                return Err(fault.hint("start a new line, or start a comment with `#`"));
            }
            ([b'\\', b'\\' | b'%' | b'#' | b'"', ..], _) => {
                i += 1;
                0
            }
            ([b'"', ..], _) => {
                let mut ends = rest[1..].match_indices(['"', '\n']).map(|(end, _)| end);
                let end =
                    ends.find(|&end| !rest[..=end].ends_with('\\')).filter(|&end| rest[1 + end..].starts_with('"'));
                i += end.map_or(0, |end| end + 1);
                0
            }
            _ => 0,
        };
        if removed > 0 {
            rewrite.push(&text[copied..i], copied);
            rewrite.text.extend([&inserted, " "]);
            copied = i + removed;
        }
        i += removed.max(1);
    }
    if copied == 0 {
        return Ok(None);
    }
    rewrite.push(&text[copied..], copied);
    Ok(Some(rewrite))
}
