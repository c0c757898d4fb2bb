//! JSON for a person: a value stands on one line if it fits there.

use serde_json::Value;

const WIDTH: usize = 96;

pub fn readable(value: &Value) -> String {
    layout(value, 0) + "\n"
}

fn layout(value: &Value, indent: usize) -> String {
    let inner = |value| layout(value, indent + 2);
    let (items, open, close): (Vec<_>, _, _) = match value {
        Value::Array(items) => (items.iter().map(inner).collect(), '[', ']'),
        Value::Object(map) => {
            (map.iter().map(|(key, value)| format!("\"{key}\": {}", inner(value))).collect(), '{', '}')
        }
        _ => return value.to_string(),
    };
    let length: usize = items.iter().map(|item| item.len() + 2).sum();
    let numbers = value.as_array().is_some_and(|items| items.iter().all(Value::is_number));
    if numbers || (indent + length <= WIDTH && !items.iter().any(|item| item.contains('\n'))) {
        return format!("{open}{}{close}", items.join(", "));
    }
    let margin = format!("\n{}", " ".repeat(indent));
    format!("{open}{margin}  {}{margin}{close}", items.join(&format!(",{margin}  ")))
}
