//! The result of a row, as a line of JSON or of a table.

use serde_json::Value;

use super::{Keys, Question};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Layout {
    /// One object a line
    #[value(alias = "json")]
    Jsonl,
    /// A table for a spreadsheet
    Csv,
}

fn columns(question: Question) -> impl Iterator<Item = &'static str> {
    let answer = match question {
        Question::Verdict | Question::Count => "verdict reduced branches delta multiplicity semigroup",
        Question::Type => "verdict reduced branches delta multiplicity name milnor semigroups intersections",
        Question::Singularities => "degree reduced irreducible genus singular_points delta points",
    };
    ["line id", answer, "certificate statement notes error exit"].into_iter().flat_map(|names| names.split(' '))
}

/// A cell that no spreadsheet takes for a formula.
fn cell(value: Option<&Value>) -> String {
    let text = match value {
        None | Some(Value::Null) => return String::new(),
        Some(Value::Number(number)) => return number.to_string(),
        Some(Value::String(text)) => text.clone(),
        Some(Value::Array(items)) if items.iter().all(Value::is_string) => {
            items.iter().filter_map(Value::as_str).collect::<Vec<_>>().join("; ")
        }
        Some(other) => other.to_string(),
    };
    // A spreadsheet that expects another separator starts cells at semicolons, tabs and line ends too.
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let guard = |part: &str| {
        let formula = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(signs);
        format!("{}{part}", if formula { "'" } else { "" })
    };
    text.split_inclusive([';', '\t', '\n', '\r']).map(guard).collect()
}

fn record(cells: impl Iterator<Item = impl AsRef<[u8]>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("writing to memory cannot fail");
    String::from_utf8(writer.into_inner().expect("writing to memory cannot fail")).expect("the cells are text")
}

impl Layout {
    pub(super) fn header(self, question: Question) -> String {
        match self {
            Self::Jsonl => String::new(),
            Self::Csv => record(columns(question)),
        }
    }

    pub(super) fn line(self, question: Question, mut keys: Keys) -> String {
        match self {
            Self::Jsonl => format!("{}\n", Value::Object(keys)),
            Self::Csv => {
                // The strict form needs no line ends.
                if let Some(Value::String(statement)) = keys.get_mut("statement") {
                    *statement = Vec::from_iter(statement.split_whitespace()).join(" ");
                }
                record(columns(question).map(|name| cell(keys.get(name))))
            }
        }
    }
}
