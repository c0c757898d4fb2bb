//! Random input to the statement's parser and to the decoder.

use fastrand::Rng;
use unibranch_check::format::Certificate;
use unibranch_check::{Error, Statement};

use crate::arithmetic::equal;
use crate::random::{damage, pick, repeat};
use crate::rules::cases;

fn soup(rng: &mut Rng, tokens: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| *pick(rng, tokens)).collect()
}

fn assert_printable(error: &Error) {
    assert!(error.to_string().bytes().all(|byte| (b' '..=b'~').contains(&byte)), "{error:?}");
}

/// The grammar as an automaton with a counter, apart from the checker's recursive descent.
fn is_grammatical(tokens: &[&str]) -> bool {
    let (mut state, mut depth) = ("operand", 0);
    for &token in tokens {
        let (number, after_operand) =
            (token.starts_with(|c: char| c.is_ascii_digit()), matches!(state, "atom" | "power"));
        (state, depth) = match (state, token) {
            ("operand", "+" | "-") => ("operand", depth),
            ("operand", "(") => ("operand", depth + 1),
            ("operand", _) if number || ["x", "y", "a"].contains(&token) => ("atom", depth),
            ("atom", "^") => ("exponent", depth),
            ("exponent", _) if number => ("power", depth),
            (_, "+" | "-" | "*" | "/") if after_operand => ("operand", depth),
            (_, ")") if after_operand && depth > 0 => ("atom", depth - 1),
            _ => return false,
        };
    }
    matches!(state, "atom" | "power") && depth == 0
}

#[test]
fn the_parser_reads_exactly_the_grammar() {
    let operands = ["x", "y", "a", "0", "2", "3", "(", "(", "-"];
    let operators = ["+", "-", "*", "/", "^", ")", ")"];
    let strangers = ["z", "é", "\n", "\u{1b}", ",", ".", "_", "\0"];
    repeat(150, &mut |rng| {
        let mut tokens: Vec<&str> = Vec::new();
        for _ in 0..rng.u8(..10) {
            let after_operand = tokens.last().is_some_and(|last| operands[..6].contains(last) || *last == ")");
            let choices = match rng.u8(..30) {
                0 => &strangers[..],
                roll if after_operand == (roll > 1) => &operators,
                _ => &operands,
            };
            tokens.push(*pick(rng, choices));
        }
        let text = tokens.join(" ");
        match equal("GF(5)[a]/(a^2 - 2)", &text, &format!("({text})*1")) {
            Ok(same) => assert!(same && is_grammatical(&tokens), "{text}"),
            Err(error) => {
                assert_printable(&error);
                assert!(!is_grammatical(&tokens) || error.to_string().contains("the divisor"), "{text}: {error}");
            }
        }
    });
}

#[test]
fn a_damaged_curve_file_is_refused_or_read_as_it_is_printed() {
    let tokens = ["field ", "vars ", "at ", "ideal ", "x", ",", "#", "\n", "\r", " ", "\u{feff}", "\u{1b}", "\u{2028}"];
    repeat(500, &mut |rng| {
        let text =
            ["", "field Q", " vars x", " ideal y"].map(|part| part.to_string() + &soup(rng, &tokens, 2)).concat();
        let mut bytes = text.into_bytes();
        damage(rng, &mut bytes);
        match String::from_utf8_lossy(&bytes).parse::<Statement>() {
            // A keyword that touches a comma is no keyword until the printer puts a space there.
            Ok(statement) => match statement.to_string().parse::<Statement>() {
                Ok(again) => assert!(again == statement || has_keyword(&statement), "{statement:?}"),
                Err(_) => assert!(has_keyword(&statement), "{statement:?}"),
            },
            Err(error) => assert_printable(&error),
        }
    });
}

fn has_keyword(statement: &Statement) -> bool {
    let items = statement.vars.iter().chain(&statement.at).chain(&statement.ideal);
    items.flat_map(|item| item.split(' ')).any(|word| ["field", "vars", "at", "ideal"].contains(&word))
}

#[test]
fn a_damaged_field_is_refused_or_is_a_ring() {
    repeat(100, &mut |rng| {
        let mut bytes = pick(rng, &["Q", "any", "GF(7)", "Q[a]/(2*a^2 + 1)", "GF(2)[b]/(b^2+b)"]).as_bytes().to_vec();
        damage(rng, &mut bytes);
        match equal(&String::from_utf8_lossy(&bytes), "(x + 1)*(x - 1)", "x^2 - 1") {
            Ok(same) => assert!(same, "{bytes:?}"),
            Err(error) => assert_printable(&error),
        }
    });
}

#[test]
fn the_decoder_reads_only_what_it_would_write() {
    let cases = cases();
    // The heads of long arrays, maps and strings, of tags and floats, and of items without a length.
    let heads = [0x1b, 0x3b, 0x5b, 0x7b, 0x9b, 0xbb, 0x5f, 0x7f, 0x9f, 0xbf, 0xc2, 0xfb, 0xff];
    repeat(300, &mut |rng| {
        let mut bytes = pick(rng, &cases).draft.certificate.encode();
        for _ in 0..rng.u8(1..4) {
            let position = rng.usize(..bytes.len());
            if rng.bool() { bytes[position] = *pick(rng, &heads) } else { damage(rng, &mut bytes) }
        }
        match Certificate::decode(&bytes) {
            Ok(certificate) => assert_eq!(certificate.encode(), bytes),
            Err(error) => assert_printable(&error),
        }
    });
}
