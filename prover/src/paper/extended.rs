//! The natural numbers with infinity, in which weights and intersection numbers lie.

use std::fmt;
use std::num::IntErrorKind;
use std::str::FromStr;

use serde_json::Value;

use crate::{Error, Result};

/// A natural number or infinity. As text and in JSON, infinity is `inf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extended {
    /// A natural number.
    Finite(u64),
    /// Greater than every natural number.
    Infinite,
}

impl Extended {
    /// The number, unless it is infinite.
    pub fn finite(self) -> Option<u64> {
        match self {
            Self::Finite(n) => Some(n),
            Self::Infinite => None,
        }
    }

    pub(crate) fn to_json(self) -> Value {
        super::json_or_inf(self.finite())
    }
}

impl fmt::Display for Extended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(n) => n.fmt(f),
            Self::Infinite => f.write_str("inf"),
        }
    }
}

impl FromStr for Extended {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        match text.parse() {
            Ok(n) => Ok(Self::Finite(n)),
            _ if ["inf", "infinity", "oo", "∞"].contains(&&text.to_lowercase()[..]) => Ok(Self::Infinite),
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
                Err(Error::limit(format!("{text:.40} is above the limit of 2^64 - 1")))
            }
            Err(_) => Err(Error::input(format!("expected a positive integer or inf, not {text:?}"))),
        }
    }
}
