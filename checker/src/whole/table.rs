//! The report on a whole curve, for a person.

use std::fmt;

use super::{Class, Report};
use crate::report::{IN_CHARACTERISTIC_P, list};

/// A longer coordinate or modulus is left to JSON.
const LONGEST: usize = 72;

impl Class {
    /// The point, such as `(a : 1 : 0)`, with dots for what is too long.
    fn point(&self) -> String {
        let abridged = self.scaled.iter().map(|text| if text.len() > LONGEST { "..." } else { text });
        format!("({})", list(abridged, " : "))
    }

    /// The equations of the roots.
    fn equations(&self) -> String {
        let equation = |(name, modulus): &(String, String)| match modulus.len() {
            ..=LONGEST => format!("{modulus} = 0"),
            _ => format!("{name} is a root of ..."),
        };
        list(self.roots.iter().map(equation), ", ")
    }

    fn name(&self) -> Option<&str> {
        self.claim.equisingularity.as_ref()?.name()
    }
}

impl Report {
    /// The rows of the table, with its head.
    fn rows(&self) -> Vec<[String; 7]> {
        let head = ["point", "conjugates", "name", "multiplicity", "delta", "branches", "where"];
        let mut rows = vec![head.map(String::from)];
        for class in &self.points {
            let name = class.name().unwrap_or("-").into();
            let [multiplicity, branches] = [class.claim.multiplicity, class.claim.branches].map(|n| list(n, ""));
            let [conjugates, delta] = [class.conjugates, class.delta()].map(|n| n.to_string());
            rows.push([class.point(), conjugates, name, multiplicity, delta, branches, class.equations()]);
        }
        if self.points.iter().all(|class| class.roots.is_empty()) {
            rows[0][6].clear();
        }
        rows
    }

    fn write_points(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows();
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
        let widths: [usize; 7] = std::array::from_fn(width);
        writeln!(f)?;
        for row in &rows {
            let cells = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}"));
            writeln!(f, "  {}", list(cells, "  ").trim_end())?;
        }
        writeln!(f)?;
        match &self.statement.vars[..] {
            [x, y] => writeln!(f, "A point is ({x} : {y} : 1), or ({x} : {y} : 0) at infinity.")?,
            vars => writeln!(f, "A point is ({}).", vars.join(" : "))?,
        }
        if rows.iter().flatten().any(|cell| cell.contains("...")) {
            writeln!(f, "The dots stand for long polynomials, which JSON has in full.")?;
        }
        for class in self.points.iter().filter(|class| class.name().is_none()) {
            let Some(kind) = &class.claim.equisingularity else { continue };
            writeln!(f, "{}, at {}.", kind.sentence(), class.point())?;
            kind.details().iter().try_for_each(|line| writeln!(f, "  {line}"))?;
        }
        if !self.statement.field.starts_with('Q') && self.points.iter().any(|class| class.name().is_some()) {
            writeln!(f, "{IN_CHARACTERISTIC_P}")?;
        }
        Ok(())
    }

    /// The genus as a difference.
    fn genus_formula(&self) -> String {
        let term = |class: &Class| match class.conjugates {
            1 => format!(" - {}", class.delta()),
            conjugates => format!(" - {conjugates}*{}", class.delta()),
        };
        let d = self.degree;
        format!("({d} - 1)*({d} - 2)/2{}", list(self.points.iter().map(term), ""))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.reduced {
            writeln!(f, "The polynomial has a repeated factor. All that follows is about the reduced curve.")?;
        }
        let cases = self.statement.root().map_or("", |_| ", for each root of the field's modulus");
        write!(f, "Over the algebraic closure{cases}, the projective curve of degree {} ", self.degree)?;
        match self.singular_points() {
            0 => writeln!(f, "is smooth.")?,
            1 => writeln!(f, "has exactly 1 singular point.")?,
            count => writeln!(f, "has exactly {count} singular points.")?,
        }
        if !self.points.is_empty() {
            self.write_points(f)?;
        }
        match self.genus() {
            Some(genus) => {
                write!(f, "The curve is irreducible, of geometric genus {genus} = {}.", self.genus_formula())?
            }
            None => write!(f, "The curve is reducible, so no genus is given. Its total delta is {}.", self.delta())?,
        }
        self.warnings().iter().try_for_each(|warning| write!(f, "\n{warning}"))
    }
}
