//! The curve file in the strict form.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result, Statement};

pub const KEYWORDS: [&str; 4] = ["field", "vars", "at", "ideal"];

impl FromStr for Statement {
    type Err = Error;

    /// Splits a file into its parts. Their contents are read when they are used.
    fn from_str(text: &str) -> Result<Self> {
        let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']);
        let uncommented = lines.flat_map(|line| line.split('#').take(1));
        let mut parts: [Vec<&str>; 4] = Default::default();
        let mut current: Option<usize> = None;
        for word in uncommented.flat_map(str::split_whitespace) {
            let keyword = KEYWORDS.iter().position(|&keyword| keyword == word);
            if let (None, Some(part)) = (keyword, current) {
                parts[part].push(word);
            } else {
                require!(keyword > current, "`{word}` is out of place: expected field, vars, at, ideal");
                current = keyword;
            }
        }
        let [field, vars, at, ideal] = parts.map(|words| words.join(" "));
        let is_missing = field.is_empty() || vars.is_empty() || ideal.is_empty();
        require!(!is_missing, "field, vars or ideal is missing");
        Ok(Self { field, vars: items(&vars), at: items(&at), ideal: items(&ideal) })
    }
}

impl Statement {
    /// The name of the field's root, if it has one.
    pub(crate) fn root(&self) -> Option<&str> {
        let (_, extension) = self.field.split_once('[')?;
        extension.split(']').next()
    }

    /// Says what the root is, if its name could be read as a product of variables, like `xy` or `x2`.
    pub(crate) fn warning(&self) -> Option<String> {
        let (_, modulus) = self.field.split_once("]/")?;
        self.warning_about(self.root()?, &tidy(modulus))
    }

    /// The same for any root, with its modulus in parentheses.
    pub(crate) fn warning_about(&self, name: &str, modulus: &str) -> Option<String> {
        // Whether the name up to each position is such a product.
        let mut is_product = vec![false; name.len() + 1];
        is_product[0] = true;
        for (end, byte) in (1..).zip(name.bytes()) {
            let ends_in = |variable: &String| name[..end].ends_with(variable) && is_product[end - variable.len()];
            let ends_in_exponent = !byte.is_ascii_alphabetic() && is_product[end - 1];
            is_product[end] = ends_in_exponent || self.vars.iter().any(ends_in);
        }
        is_product[name.len()]
            .then(|| format!("Here {name} is a constant, a root of {modulus}, not a product of variables."))
    }
}

/// Closes up runs of spaces: on a terminal they could pass for the end of a line.
pub fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn items(list: &str) -> Vec<String> {
    if list.is_empty() { Vec::new() } else { list.split(',').map(|item| item.trim().into()).collect() }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "field {}\nvars {}", tidy(&self.field), self.vars.join(", "))?;
        if !self.at.is_empty() {
            writeln!(f, "at {}", tidy(&self.at.join(", ")))?;
        }
        let generators: Vec<_> = self.ideal.iter().map(|generator| tidy(generator)).collect();
        writeln!(f, "ideal {}", generators.join(",\n      "))
    }
}
