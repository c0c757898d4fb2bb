//! One row of a batch: what its keys mean.

use serde_json::Value;

use super::rows::Record;
use crate::algebra::Field;
use crate::{Error, ReadOptions, Result, input};

pub const EXAMPLE: &str = r#"a row is one line such as {"id": "cusp", "ideal": ["y^2 - x^3"]}"#;

/// A row of a batch, with its curve still as text.
pub struct Row {
    /// The number of the line on which it starts.
    pub line: u64,
    /// The offset in the file of its end.
    pub end: u64,
    /// As given, or else the number of the line.
    pub id: Value,
    /// The text of the curve, and how to read it.
    pub curve: Result<(String, ReadOptions)>,
    /// Its keys that mean nothing here.
    pub unread: Vec<String>,
}

impl Row {
    pub(super) fn new(Record { line, end, entries }: Record, defaults: &ReadOptions) -> Self {
        let known = entries.as_ref().ok();
        let id = known.and_then(|entries| entries.get(Key::Id).ok()?).cloned().unwrap_or(line.into());
        let unread = known.iter().flat_map(|entries| entries.unread()).map(String::from).collect();
        Self { line, end, id, unread, curve: entries.and_then(|entries| entries.curve(defaults)) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Id,
    Ideal,
    Field,
    /// The characteristic, which may stand beside the field.
    Prime,
    Vars,
    At,
    Pick,
}

/// For each key its names, and other words that people use for it. Of several names for the ideal,
/// the first that a row has counts.
const NAMES: [(Key, &str, &str); 7] = [
    (Key::Id, "id", ""),
    (Key::Ideal, "ideal generators equations equation polynomial polynomials poly f curve", ""),
    (Key::Field, "field", "q gf fq fp mod modulus modulo ring base basering over"),
    (Key::Prime, "p prime char characteristic", ""),
    (Key::Vars, "vars variables", ""),
    (Key::At, "at point", "pt x y x0 y0 coords coordinates center centre"),
    (Key::Pick, "pick", ""),
];

/// A key in lower case, without a remark in parentheses or a colon.
fn plain(key: &str) -> String {
    key.split('(').next().unwrap_or_default().trim().trim_end_matches(':').to_lowercase()
}

/// Whether one letter that is added, left out, changed or swapped with the next makes one word the other.
fn is_slip(a: &[u8], b: &[u8]) -> bool {
    let same = a.iter().zip(b).take_while(|(c, d)| c == d).count();
    match (&a[same..], &b[same..]) {
        ([c, d, a @ ..], [e, f, b @ ..]) if (c, d, a) == (f, e, b) => true,
        (a, b) => a.get(1..) == Some(b) || b.get(1..) == Some(a) || !a.is_empty() && a.get(1..) == b.get(1..),
    }
}

impl Key {
    pub fn of(key: &str) -> Option<Self> {
        let key = plain(key);
        NAMES.iter().find(|(_, names, _)| names.split(' ').any(|name| name == key)).map(|names| names.0)
    }

    /// The key that an unknown one is a misspelling of.
    pub fn near(key: &str) -> Option<Self> {
        let key = plain(key);
        let is_near = |name: &str| name.len() > 3 && is_slip(key.as_bytes(), name.as_bytes());
        // Only the first name of the ideal is sure to be the curve.
        let names = |&(key, names, _): &(Self, &'static str, &str)| {
            names.split(' ').take(if key == Self::Ideal { 1 } else { 4 })
        };
        NAMES.iter().find(|entry| names(entry).any(is_near)).map(|names| names.0)
    }

    /// The key that an unknown one may be another word for, as `base field` and `q` are.
    fn akin(key: &str) -> Option<Self> {
        let key = plain(key);
        let fits = |&&(kind, names, others): &&(Self, &str, &str)| {
            let within = |name: &str| {
                name.len() > 3 && (key.ends_with(name) || key.split([' ', '_', '-']).any(|word| word == name))
            };
            kind != Self::Ideal && (names.split(' ').any(within) || others.split_whitespace().any(|other| other == key))
        };
        NAMES.iter().find(fits).map(|names| names.0)
    }

    fn name(self) -> &'static str {
        let names = NAMES.iter().find(|names| names.0 == self).map_or("", |names| names.1);
        names.split(' ').next().unwrap_or_default()
    }
}

/// The keys of a row that have a value, in order.
pub struct Entries(Vec<(String, Option<Key>, Value)>);

impl FromIterator<(String, Value)> for Entries {
    fn from_iter<I: IntoIterator<Item = (String, Value)>>(entries: I) -> Self {
        let entries = entries.into_iter().filter(|(_, value)| !value.is_null());
        let mut entries: Vec<_> = entries.map(|(name, value)| (name.clone(), Key::of(&name), value)).collect();
        let rank = |name: &str| NAMES[1].1.split(' ').position(|other| other == plain(name));
        let first = entries.iter().filter_map(|entry| rank(&entry.0)).min();
        for (name, key, _) in &mut entries {
            *key = key.filter(|&key| key != Key::Ideal || rank(name) == first);
        }
        Self(entries)
    }
}

impl Entries {
    /// A row that is only the text of a curve.
    pub fn of_curve(text: &str) -> Self {
        Self(vec![("ideal".into(), Some(Key::Ideal), text.into())])
    }

    fn unread(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|entry| entry.1.is_none()).map(|entry| &*entry.0)
    }

    fn get(&self, key: Key) -> Result<Option<&Value>> {
        let mut values = self.0.iter().filter(|entry| entry.1 == Some(key)).map(|entry| &entry.2);
        let first = values.next();
        match values.any(|other| Some(other) != first) {
            true => Err(Error::input(format!("`{}` is given twice", key.name()))),
            false => Ok(first),
        }
    }

    /// A value as the text of the option of the same name; `None` if it is absent or empty.
    fn text(&self, key: Key) -> Result<Option<String>> {
        let item = |value: &Value| match value {
            Value::String(text) => Ok(text.clone()),
            Value::Number(n) if !n.is_f64() => Ok(n.to_string()),
            // Any other number than a small `1.0` has been rounded by now.
            Value::Number(n) if n.as_f64().is_some_and(|n| n.fract() == 0.0 && n.abs() < 1e9) => Ok(n.to_string()),
            _ => Err(Error::input(format!("`{}` must be a string, an integer or a list of them", key.name()))),
        };
        let text = match self.get(key)? {
            None => String::new(),
            Some(Value::Array(items)) => items.iter().map(item).collect::<Result<Vec<_>>>()?.join(",\n"),
            Some(value) => item(value)?,
        };
        Ok(Some(text).filter(|text| !text.trim().is_empty()))
    }

    /// Refuses an unknown key that may have been meant as a known one.
    fn check_keys(&self) -> Result<()> {
        let is_field = |key| matches!(key, Key::Field | Key::Prime);
        let has = |key| {
            self.0.iter().filter_map(|entry| entry.1).any(|other| other == key || is_field(other) && is_field(key))
        };
        for name in self.unread().filter(|name| Key::of(name).is_none()) {
            if let Some(key) = Key::near(name).or(Key::akin(name).filter(|&key| !has(key))) {
                let (name, key) = (name.chars().take(40).collect::<String>(), key.name());
                return Err(Error::input(format!(
                    "the key `{name}` is not known: call it `{key}`, or something unlike that"
                )));
            }
        }
        Ok(())
    }

    fn curve(&self, defaults: &ReadOptions) -> Result<(String, ReadOptions)> {
        self.check_keys()?;
        let ideal = self.text(Key::Ideal)?;
        let ideal = ideal.ok_or_else(|| Error::input(format!("`ideal` is missing or empty; {EXAMPLE}")))?;
        let (field, prime) = (self.text(Key::Field)?, self.text(Key::Prime)?);
        if let (Some(field), Some(prime)) = (&field, &prime)
            && input::field(field)?.characteristic() != input::field(prime)?.characteristic()
        {
            return Err(Error::input("the field is given twice, with two characteristics"));
        }
        let options = ReadOptions {
            field: field.or(prime),
            vars: self.text(Key::Vars)?,
            at: self.text(Key::At)?,
            pick: self.text(Key::Pick)?,
            whole_curve: defaults.whole_curve,
            shown: false,
            defaults: Some(Box::new(defaults.clone())),
        };
        Ok((ideal, options))
    }
}
