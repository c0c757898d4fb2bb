//! The arguments of a call such as `GF(9, name="a", modulus=x^2 + 1)`.

use crate::input::span::Span;

/// The arguments of a call that makes a field.
#[derive(Default)]
pub struct Arguments<'a> {
    pub values: Vec<Span<'a>>,
    pub generator: Option<&'a str>,
    pub modulus: Option<Span<'a>>,
}

impl<'a> Arguments<'a> {
    pub fn of(inside: Option<Span<'a>>) -> Self {
        let mut arguments = Self::default();
        for argument in inside.iter().flat_map(|inside| inside.split(&[","])) {
            let keyed = argument.is(1, &["=", "=>", ":="]);
            let value = if keyed { argument.from(2) } else { argument };
            if keyed && argument.is(0, &["modulus"]) {
                arguments.modulus = Some(value);
            } else if argument.is(0, &["name", "names", "variable"]) || value.is_quote(0) && !keyed {
                arguments.generator = value.bare().lone_name();
            } else if value.is(0, &[":"]) {
                arguments.generator = value.from(1).lone_name();
            } else if !keyed && !value.is_empty() {
                arguments.values.push(value);
            }
        }
        arguments
    }
}
