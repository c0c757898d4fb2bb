//! Tokens. Each opening bracket knows its partner.

use super::limits;
use super::source::{Fault, Outcome};

const PAIRS: [&str; 13] = [":=", "==", "**", "..", "->", "=>", "<=", ">=", "!=", "+=", "-=", "*=", "::"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Number,
    /// A bracket or a quote that is closed later.
    Group,
    Symbol,
}

/// What comes before a token.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Gap {
    None,
    Space,
    Line,
    IndentedLine,
    EmptyLine,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub start: u32,
    /// In bytes; for a group, the number of tokens up to its partner.
    pub length: u32,
    pub kind: Kind,
    pub gap: Gap,
    pub quoted: bool,
}

/// Splits any text into tokens. What has no meaning here becomes a symbol.
pub fn tokenize(text: &str) -> Outcome<Vec<Token>> {
    let bytes = text.as_bytes();
    let mut tokens: Vec<Token> = Vec::with_capacity(text.len().min(limits::TOKENS));
    let mut open: Vec<usize> = Vec::new();
    let (mut i, mut gap, mut quoted) = (0, Gap::Line, false);
    while let Some(&byte) = bytes.get(i) {
        if byte.is_ascii_whitespace() {
            gap = match (byte, gap) {
                (b'\n', Gap::None | Gap::Space) => Gap::Line,
                (b'\n', _) => Gap::EmptyLine,
                (_, Gap::None) => Gap::Space,
                (_, Gap::Line) => Gap::IndentedLine,
                _ => gap,
            };
            i += 1;
            continue;
        }
        let (rest, here) = (&text[i..], tokens.len());
        let (kind, mut length) = measure(rest);
        if here == limits::TOKENS {
            let fault = Fault::limit(i, limits::TOKENS, "numbers, names and signs");
            return Err(fault.hint("a file in the strict form may be longer"));
        } else if kind == Kind::Name && length > limits::WORD {
            return Err(Fault::limit(i, limits::WORD, "characters in a word"));
        }
        let opener = |index: &usize| bytes[tokens[*index].start as usize];
        // The `>=` of `R.<x,y>=QQ[]` is two tokens.
        if byte == b'>' && open.last().map(opener) == Some(b'<') {
            length = 1;
        }
        if kind == Kind::Symbol && length == 1 {
            // A `<` that is still open at the end of its statement or bracket was a comparison.
            while b";)]}".contains(&byte) && open.last().map(opener) == Some(b'<') {
                open.pop();
            }
            match (open.last().map(opener), byte) {
                (Some(b'('), b')')
                | (Some(b'['), b']')
                | (Some(b'{'), b'}')
                | (Some(b'<'), b'>')
                | (Some(b'"'), b'"')
                | (Some(b'\''), b'\'') => {
                    let index = open.pop().expect("it was just seen");
                    (tokens[index].kind, tokens[index].length) = (Kind::Group, (here - index) as u32);
                    quoted &= !matches!(byte, b'"' | b'\'');
                }
                (_, b'(' | b'[' | b'{' | b'<') => open.push(here),
                // After a name, this is a prime or an apostrophe.
                (_, b'\'') if i > 0 && bytes[i - 1].is_ascii_alphanumeric() => {}
                (_, b'"' | b'\'') if !quoted && !text[..i].ends_with('\\') => match string(rest) {
                    Some((_, true)) => {
                        quoted = true;
                        open.push(here);
                    }
                    Some((whole, false)) => length = whole,
                    None => {}
                },
                _ => {}
            }
        }
        tokens.push(Token { start: i as u32, length: length as u32, kind, gap, quoted });
        (i, gap) = (i + length, Gap::None);
    }
    Ok(tokens)
}

/// The kind and the length of the token that starts a text.
fn measure(text: &str) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let digits = |from: usize| from + bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    match bytes {
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let name = bytes.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_');
            (Kind::Name, name.count())
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let whole = digits(0);
            let length = match &bytes[whole..] {
                [b'.', b'0'..=b'9' | b'*', ..] => digits(whole + 1),
                _ => whole,
            };
            (Kind::Number, length)
        }
        [_, b'=' | b'*' | b'.' | b'>' | b':', ..] if PAIRS.iter().any(|p| text.starts_with(p)) => (Kind::Symbol, 2),
        _ => (Kind::Symbol, text.chars().next().map_or(1, char::len_utf8)),
    }
}

/// The length of the string that starts a text, and whether it may hold names or polynomials.
fn string(text: &str) -> Option<(usize, bool)> {
    let quote = char::from(text.as_bytes()[0]);
    let mut ends = text.match_indices(quote).skip(1).map(|(end, _)| end);
    let inside = &text[1..ends.find(|&end| !text[..end].ends_with('\\'))?];
    let plain = inside.chars().all(|c| c.is_ascii_alphanumeric() || " \n_+-*/^,.=()[]".contains(c));
    let balanced = inside.matches(['(', '[']).count() == inside.matches([')', ']']).count();
    (plain && balanced || !inside.contains('\n')).then_some((inside.len() + 2, plain && balanced))
}
