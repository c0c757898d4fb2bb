//! The notation of formulas, of which the strict grammar of polynomials is a part.
//!
//! | Source | Meaning |
//! |---|---|
//! | `z1`, `my_var` | A name from the certificate |
//! | `@f`, `@h12` | A letter of the proof. It gets a prime if the certificate uses that letter |
//! | `` `dim` `` | An upright word |
//! | `^2`, `^<k - 1>`, `_<@w>` | Scripts |
//!
//! Any other character is one of the [`SYMBOLS`]. No name from a certificate holds a character
//! with a meaning here, so it cannot be taken for notation.

use std::collections::HashSet;

/// How a symbol is spaced, and whether a line may break after it.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Letter,
    Open,
    Close,
    Sign,
    Relation,
    Comma,
}

pub struct Symbol {
    pub source: char,
    pub text: &'static str,
    pub latex: &'static str,
    pub role: Role,
}

const fn symbol(source: char, text: &'static str, latex: &'static str, role: Role) -> Symbol {
    Symbol { source, text, latex, role }
}

const SYMBOLS: &[Symbol] = &[
    symbol('+', "+", "+", Role::Sign),
    symbol('-', "-", "-", Role::Sign),
    symbol('=', "=", "=", Role::Relation),
    symbol('≠', "!=", r"\neq ", Role::Relation),
    symbol('≥', ">=", r"\geq ", Role::Relation),
    symbol(':', ":", ":", Role::Relation),
    symbol(',', ",", r",\allowbreak ", Role::Comma),
    symbol('/', "/", "/", Role::Open),
    symbol('(', "(", "(", Role::Open),
    symbol(')', ")", ")", Role::Close),
    symbol('[', "[", "[", Role::Open),
    symbol(']', "]", "]", Role::Close),
    symbol('{', "{", r"\{", Role::Open),
    symbol('}', "}", r"\}", Role::Close),
    symbol('⟨', "<", r"\langle ", Role::Open),
    symbol('⟩', ">", r"\rangle ", Role::Close),
    symbol('⌊', "floor(", r"\lfloor ", Role::Open),
    symbol('⌋', ")", r"\rfloor ", Role::Close),
    symbol('…', "...", r"\ldots ", Role::Close),
    symbol('·', ".", r"\cdot ", Role::Sign),
    symbol('∞', "inf", r"\infty ", Role::Letter),
    symbol('Γ', "Gamma", r"\Gamma ", Role::Letter),
    symbol('γ', "gamma", r"\gamma ", Role::Letter),
    symbol('δ', "delta", r"\delta ", Role::Letter),
    symbol('λ', "lambda", r"\lambda ", Role::Letter),
];

pub enum Atom<'a> {
    /// A name, which is set as its stem with its index below. The index may be empty.
    Name {
        text: &'a str,
        stem: &'a str,
        index: &'a str,
        primed: bool,
    },
    Number(&'a str),
    Fraction(&'a str, &'a str),
    Word(&'a str),
    Symbol(&'static Symbol),
    /// A product, and whether it needs a dot.
    Times(bool),
}

pub struct Item<'a> {
    pub atom: Atom<'a>,
    /// Whether the source has a space in front.
    pub spaced: bool,
    pub below: Vec<Item<'a>>,
    pub above: Vec<Item<'a>>,
}

impl Item<'_> {
    pub fn role(&self) -> Role {
        match self.atom {
            Atom::Symbol(symbol) => symbol.role,
            Atom::Times(_) => Role::Open,
            _ => Role::Letter,
        }
    }
}

/// The names that a certificate uses.
pub struct Names {
    all: HashSet<String>,
    stems: HashSet<String>,
}

/// Splits `x12` and `x_12` into `x` and `12`. Any other name is all stem.
fn split(name: &str) -> (&str, &str) {
    let head = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, index) = (head.strip_suffix('_').unwrap_or(head), &name[head.len()..]);
    let indexed = !index.is_empty() && stem.bytes().all(|b| b.is_ascii_alphabetic());
    if indexed { (stem, index) } else { (name, "") }
}

/// Takes from the front of `rest` the characters that pass a test.
pub fn take<'a>(rest: &mut &'a str, test: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) = rest.split_at(rest.find(|c| !test(c)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

pub fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn digits<'a>(rest: &mut &'a str) -> &'a str {
    take(rest, |c| c.is_ascii_digit())
}

/// Takes `prefix`, with any spaces before it, if it comes next.
fn eat(rest: &mut &str, prefix: &str) -> bool {
    rest.trim_start().strip_prefix(prefix).map(|after| *rest = after).is_some()
}

impl Names {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let all: HashSet<_> = names.into_iter().map(String::from).collect();
        Self { stems: all.iter().map(|name| split(name).0.into()).collect(), all }
    }

    pub fn formula<'a>(&self, mut source: &'a str) -> Vec<Item<'a>> {
        self.items(&mut source)
    }

    /// The items up to the end of the source or of a script.
    fn items<'a>(&self, rest: &mut &'a str) -> Vec<Item<'a>> {
        let mut items = Vec::new();
        // After a slash, a product with no dot would seem to be part of the denominator.
        let mut divided = false;
        while !rest.trim_start().is_empty() && !eat(rest, ">") {
            let spaced = !take(rest, |c| c == ' ').is_empty();
            let atom = self.atom(rest, divided);
            divided |= matches!(atom, Atom::Symbol(Symbol { source: '/', .. }));
            let below = if eat(rest, "_<") { self.items(rest) } else { Vec::new() };
            let above = if eat(rest, "^<") {
                self.items(rest)
            } else if eat(rest, "^") {
                *rest = rest.trim_start();
                self.formula(digits(rest))
            } else {
                Vec::new()
            };
            items.push(Item { atom, spaced, below, above });
        }
        items
    }

    fn atom<'a>(&self, rest: &mut &'a str, divided: bool) -> Atom<'a> {
        let start = *rest;
        if let numerator = digits(rest)
            && !numerator.is_empty()
        {
            let mut after = *rest;
            let denominator = if eat(&mut after, "/") { digits(&mut after) } else { "" };
            if divided || denominator.is_empty() || after.trim_start().starts_with(['^', '…']) {
                return Atom::Number(numerator);
            }
            *rest = after;
            return Atom::Fraction(numerator, denominator);
        }
        if let text = take(rest, in_name)
            && !text.is_empty()
        {
            // If `x1` is there too, `x_1` must look different.
            let twin = text.contains('_') && self.all.contains(&text.replace('_', ""));
            let (stem, index) = if twin { (text, "") } else { split(text) };
            return Atom::Name { text, stem, index, primed: false };
        }
        let first = start.chars().next().expect("the source goes on");
        *rest = &start[first.len_utf8()..];
        match first {
            '@' => {
                let text = take(rest, |c| c.is_ascii_alphanumeric());
                let (stem, index) = split(text);
                Atom::Name { text, stem, index, primed: self.stems.contains(stem) }
            }
            '`' => {
                let word = take(rest, |c| c != '`');
                eat(rest, "`");
                Atom::Word(word)
            }
            '*' => {
                let opens = |c: char| c.is_ascii_alphabetic() || "(@λγδ`".contains(c);
                Atom::Times(divided || !rest.trim_start().starts_with(opens))
            }
            _ => {
                let symbol = SYMBOLS.iter().find(|symbol| symbol.source == first);
                Atom::Symbol(symbol.expect("formulas use only the listed symbols"))
            }
        }
    }
}
