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
        let words = lines.flat_map(|line| line.split('#').take(1)).flat_map(str::split_whitespace);
        let (mut parts, mut current) = (KEYWORDS.map(|_| Vec::new()), None);
        for word in words {
            match (KEYWORDS.iter().position(|&keyword| keyword == word), current) {
                (None, Some(part)) => Vec::push(&mut parts[part], word),
                (next, _) => {
                    require!(next > current, "`{word}` is out of place: expected field, vars, at, ideal");
                    current = next;
                }
            }
        }
        let [field, vars, at, ideal] = parts.map(|words| words.join(" "));
        require!(![&field, &vars, &ideal].contains(&&String::new()), "field, vars or ideal is missing");
        let list = |part: String| -> Vec<String> {
            part.split(',').filter(|_| !part.is_empty()).map(|item| item.trim().into()).collect()
        };
        Ok(Self { field, vars: list(vars), at: list(at), ideal: list(ideal) })
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Runs of spaces are closed up: on a terminal they could pass for the end of a line.
        let tidy = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        writeln!(f, "field {}\nvars {}", tidy(&self.field), self.vars.join(", "))?;
        if !self.at.is_empty() {
            writeln!(f, "at {}", tidy(&self.at.join(", ")))?;
        }
        let generators: Vec<_> = self.ideal.iter().map(|generator| tidy(generator)).collect();
        writeln!(f, "ideal {}", generators.join(",\n      "))
    }
}
