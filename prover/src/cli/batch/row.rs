//! One row of a batch.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;

use crate::cli::catch_panic;
use crate::{Curve, Error, ReadOptions, Result};

const EXAMPLE: &str = r#"a row is one line such as {"id": "cusp", "ideal": ["y^2 - x^3"]}"#;

pub struct Row {
    /// As given, or else the number of the line.
    pub id: Value,
    pub curve: Result<Curve>,
}

impl Row {
    pub fn read(text: Result<String>, line: u64) -> Self {
        let entries = text.and_then(|text| Entries::read(&text));
        let id = entries.as_ref().ok().and_then(|entries| entries.get(&["id"]).ok()?);
        let id = id.cloned().unwrap_or(line.into());
        Self { id, curve: entries.and_then(|entries| catch_panic(|| entries.curve())) }
    }
}

/// The entries of a JSON object. A map would silently drop the first of two with one key.
#[derive(Default)]
struct Entries(Vec<(String, Value)>);

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

impl Entries {
    fn read(text: &str) -> Result<Self> {
        let mut json = serde_json::Deserializer::from_str(text.strip_suffix(',').unwrap_or(text));
        let entries = json.deserialize_map(Self::default()).and_then(|all| json.end().map(|()| all));
        entries.map_err(|error| {
            let cause = error.to_string().replace(" line 1 column ", " column ");
            Error::input(format!("not a JSON object: {cause}; {EXAMPLE}"))
        })
    }

    /// The value of a key, which has several names, in any letter case.
    fn get(&self, names: &[&str]) -> Result<Option<&Value>> {
        let named = |key: &str| names.iter().any(|name| key.trim().eq_ignore_ascii_case(name));
        let mut values = self.0.iter().filter(|(key, value)| named(key) && !value.is_null());
        match (values.next(), values.next()) {
            (_, Some(_)) => Err(Error::input(format!("`{}` is given twice", names[0]))),
            (entry, None) => Ok(entry.map(|entry| &entry.1)),
        }
    }

    /// A value as the text of the option of the same name; `None` if it is absent or empty.
    fn text(&self, names: &[&str]) -> Result<Option<String>> {
        let item = |value: &Value| match value {
            Value::String(text) => Ok(text.clone()),
            Value::Number(n) if !n.is_f64() => Ok(n.to_string()),
            // Any other number than a small `1.0` has been rounded by now.
            Value::Number(n) if n.as_f64().is_some_and(|n| n.fract() == 0.0 && n.abs() < 1e9) => Ok(n.to_string()),
            _ => Err(Error::input(format!("`{}` must be a string, an integer or a list of them", names[0]))),
        };
        let text = match self.get(names)? {
            None => String::new(),
            Some(Value::Array(items)) => items.iter().map(item).collect::<Result<Vec<_>>>()?.join(",\n"),
            Some(value) => item(value)?,
        };
        Ok(Some(text).filter(|text| !text.trim().is_empty()))
    }

    fn curve(&self) -> Result<Curve> {
        let ideal = self.text(&["ideal"])?;
        let ideal = ideal.ok_or_else(|| Error::input(format!("`ideal` is missing or empty; {EXAMPLE}")))?;
        let options = ReadOptions {
            field: self.text(&["field", "char", "characteristic"])?,
            vars: self.text(&["vars", "variables"])?,
            at: self.text(&["at", "point"])?,
            pick: self.text(&["pick"])?,
            ..ReadOptions::new()
        };
        Curve::read(ideal.as_bytes(), &options)
    }
}
