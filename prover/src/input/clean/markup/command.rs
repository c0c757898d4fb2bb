//! LaTeX commands and their arguments.

use super::{Markup, braced};
use crate::input::clean::symbols;
use crate::input::limits;
use crate::input::names::GREEK;
use crate::input::source::{Fault, Outcome};

fn starts_with_field(argument: &str) -> bool {
    let argument = argument.trim_start_matches([' ', '{']);
    ["\\mathbb", "\\mathbf", "\\Bbb", "F_", "F}_", "k}"].iter().any(|field| argument.starts_with(field))
}

/// Whether some row of a matrix has several entries, and is no equation that `&` only aligns.
fn has_columns(body: &str) -> bool {
    let mut rows = body.split("\\end").next().unwrap_or_default().split("\\\\");
    rows.any(|row| !row.contains('=') && row.split('&').filter(|entry| !entry.trim().is_empty()).count() > 1)
}

impl<'a> Markup<'a> {
    /// Rewrites a command's argument, without its braces.
    fn argument(&mut self) -> Outcome<()> {
        self.skip_spaces();
        if self.depth == limits::NESTING {
            return Err(Fault::limit(self.offset, limits::NESTING, "levels of nesting"));
        }
        self.depth += 1;
        let start = self.offset;
        let mut open = usize::from(self.eat("{"));
        if open == 0 {
            self.item()?;
        }
        while open > 0 {
            match self.rest().bytes().next() {
                None => return Err(Fault::new(start, "this `{` is never closed")),
                Some(b'{') => open += 1,
                Some(b'}') => open -= 1,
                _ => {}
            }
            if open == 0 {
                self.offset += 1;
            } else {
                self.item()?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// An argument in parentheses, unless it is a number.
    fn operand(&mut self) -> Outcome<()> {
        self.skip_spaces();
        let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let number = braced(self.rest()).or(self.rest().get(..1)).is_some_and(digits);
        self.emit(if number { "" } else { "(" });
        self.argument()?;
        self.emit(if number { "" } else { ")" });
        Ok(())
    }

    /// Skips an argument that is no mathematics, and returns it.
    fn skip_argument(&mut self) -> &'a str {
        let argument = braced(self.rest());
        self.offset += argument.map_or(0, |argument| argument.len() + 2);
        argument.unwrap_or_default()
    }

    pub(super) fn command(&mut self, start: usize) -> Outcome<()> {
        let rest = self.rest();
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = &rest[..letters.max(rest.chars().next().map_or(0, char::len_utf8))];
        self.offset += name.len();
        let letter = braced(self.rest()).or(self.rest().strip_prefix(' ').and_then(|rest| rest.get(..1)));
        let blackboard =
            letter.filter(|letter| letter.len() == 1 && "ACPQRZ".contains(letter)).and_then(symbols::command);
        match name {
            "frac" | "dfrac" | "tfrac" => {
                self.emit("(");
                self.operand()?;
                self.emit("/");
                self.operand()?;
                self.emit(")");
            }
            "sqrt" if !self.rest().starts_with('[') => {
                self.out.push(" sqrt(", start);
                self.argument()?;
                self.emit(")");
            }
            "pmod" | "bmod" | "mod" => self.emit(" mod "),
            "mathbb" | "Bbb" if blackboard.is_some() => {
                self.offset += if self.rest().starts_with('{') { 3 } else { 2 };
                self.out.push(blackboard.unwrap_or_default(), start);
            }
            "text" | "textrm" | "mbox" | "mathrm" | "mathit" | "mathbb" | "mathbf" | "mathcal" | "mathfrak"
            | "mathscr" | "Bbb" | "Bold" | "operatorname" => {
                self.emit(" ");
                self.argument()?;
                self.emit(" ");
            }
            // The algebraic closure of a field has the same branches.
            "overline" | "bar" if starts_with_field(self.rest()) => self.argument()?,
            "label" | "tag" | "hspace" | "phantom" | "hphantom" => {
                self.eat("*");
                let length = self.skip_argument();
                if name == "hspace" && length.ends_with("cm") && !length.starts_with('-') {
                    self.gap();
                }
            }
            "begin" | "end" => {
                let environment = self.skip_argument();
                let matrix = environment.ends_with("matrix");
                if matrix && name == "begin" && has_columns(self.rest()) {
                    let fault = Fault::new(start, "a matrix is no list of equations");
                    return Err(fault.hint("write the equations or the minors out"));
                }
                self.listing = name == "begin" && (matrix || ["cases", "array"].contains(&environment));
                if name == "begin" && (environment == "array" || environment.contains("alignat")) {
                    self.skip_argument();
                }
                self.break_line();
            }
            "\\" => self.end_row(start)?,
            "quad" | "qquad" => self.gap(),
            "left" | "right" => {
                // The brace before a system of equations has no partner.
                let system = self.rest().strip_prefix("\\{").map(str::trim_start);
                if system.is_some_and(|rest| rest.starts_with("\\begin")) {
                    self.eat("\\{");
                }
                self.eat(".");
            }
            "\n" if !self.delimited => {}
            _ if GREEK.contains(&name.trim_start_matches("var")) => {
                self.out.push(&format!(" {} ", name.trim_start_matches("var")), start);
            }
            _ => self.out.push(symbols::command(name).unwrap_or(&self.text[start..self.offset]), start),
        }
        Ok(())
    }

    /// Rewrites the `\\` at `start`.
    fn end_row(&mut self, start: usize) -> Outcome<()> {
        // The space between rows, as in `\\[2pt]`.
        let end = self.rest().bytes().take(12).position(|byte| byte == b']');
        let length = end.and_then(|end| self.rest()[..end].strip_prefix('['));
        if length.is_some_and(|l| ["pt", "mm", "ex", "em"].iter().any(|u| l.ends_with(u))) {
            self.offset += end.map_or(0, |end| end + 1);
        }
        if self.listing {
            self.skip_spaces();
        } else if self.out.text.trim_end().ends_with(')') {
            // Two rows that are not both equations may be one product.
            let rows = [self.text[..start].rsplit("\\\\").next(), self.rest().split("\\\\").next()]
                .map(Option::unwrap_or_default);
            let next = rows[1].replace("\\qquad", "").replace("\\quad", "").replace("\\left", "").replace('&', "");
            if next.trim_start().starts_with('(') && !rows.iter().all(|row| row.contains('=')) {
                let fault = Fault::new(start, "the next row may be a factor of this one, or another equation");
                return Err(fault.hint("write `\\cdot` or a comma"));
            }
        }
        self.break_line();
        Ok(())
    }

    /// A wide space. It indents what follows only at the start of a row.
    fn gap(&mut self) {
        let indents = self.out.text.trim_end_matches(' ').ends_with('\n');
        self.break_line();
        if indents {
            self.emit(" ");
        } else {
            self.skip_spaces();
        }
    }
}
