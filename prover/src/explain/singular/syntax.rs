//! A certificate's texts and numbers, as Singular reads them.

use unibranch_check::Claim;

use crate::explain::formula::{in_name, take};

/// The names of a certificate, with Singular's for them.
pub struct Dictionary<'a> {
    pub variables: Vec<&'a str>,
    pub root: Option<&'a str>,
}

impl Dictionary<'_> {
    /// A text in the strict grammar, in Singular's. There, integers overflow and divide with a
    /// remainder unless they are made numbers, and a sign cannot stand everywhere.
    pub fn polynomial(&self, text: &str) -> String {
        let packed = text.replace(' ', "");
        let (mut rest, mut script, mut before) = (&packed[..], String::new(), '(');
        while !rest.is_empty() {
            let signs = take(&mut rest, |c| matches!(c, '+' | '-'));
            let negative = signs.matches('-').count() % 2 == 1;
            match before {
                '*' | '/' if negative => script += &format!("(-1){before}"),
                '(' if negative => script.push('-'),
                ')' if !signs.is_empty() => script += if negative { " - " } else { " + " },
                _ => {}
            }
            let word = take(&mut rest, in_name);
            if word.is_empty() {
                (before, rest) = (char::from(rest.as_bytes()[0]), &rest[1..]);
                script.push(before);
                continue;
            }
            let is_coefficient = !matches!(before, '*' | '/')
                && rest.strip_prefix('*').is_some_and(|next| next.starts_with(char::is_alphabetic));
            script += &match self.variables.iter().position(|&name| name == word) {
                Some(i) => format!("v({})", i + 1),
                None if self.root == Some(word) => "a".into(),
                None if before == '^' || is_coefficient => word.into(),
                None => format!("number({word})"),
            };
            before = ')';
        }
        script
    }

    /// What each of Singular's names stands for.
    pub fn legend(&self) -> String {
        let variables = (1..).zip(&self.variables).map(|(i, name)| format!("v({i}) is {name}"));
        commas(variables.chain(self.root.map(|name| format!("a is {name}"))))
    }

    pub fn ideal(&self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let all: Vec<_> = texts.into_iter().map(|text| self.polynomial(text.as_ref())).collect();
        if all.is_empty() { "0".into() } else { all.join(",\n    ") }
    }
}

pub fn commas(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The semigroups and the intersection numbers of a claim, as further arguments, if it lists them.
pub fn type_arguments(claim: &Claim) -> String {
    let listed = claim.equisingularity.as_ref().and_then(|kind| kind.semigroups().zip(kind.intersections()));
    let Some((semigroups, intersections)) = listed else { return String::new() };
    let vector = |numbers: String| format!("intvec({numbers})");
    let semigroups = commas(semigroups.iter().map(|generators| vector(commas(generators))));
    let rows = commas(intersections.iter().map(|row| vector(commas(row.iter().map(|n| n.unwrap_or(0))))));
    format!(",\n    list({semigroups}),\n    list({rows})")
}
