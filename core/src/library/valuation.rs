//! Values for parameters, by name.

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A value for each of some parameters.
pub type Valuation = BTreeMap<String, Value>;

/// The value of a parameter: in JSON a number or `"inf"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = r#"number | "inf""#))]
pub enum Value {
    /// So many letters.
    Finite(u64),
    /// Every value of a box parameter works.
    Every,
}

impl Value {
    /// The number, unless every value works.
    pub fn finite(self) -> Option<u64> {
        if let Self::Finite(value) = self { Some(value) } else { None }
    }
}

/// Values that can be set again: a box parameter that may have every value gets 0.
pub(crate) fn finite(valuation: &Valuation) -> Valuation {
    valuation.iter().map(|(name, value)| (name.clone(), Value::Finite(value.finite().unwrap_or(0)))).collect()
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finite(value) => write!(f, "{value}"),
            Self::Every => f.write_str("inf"),
        }
    }
}

/// A [`Value`] as it is written in JSON.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a natural number or \"inf\"")]
enum Written {
    Number(u64),
    Word(Word),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Word {
    Inf,
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.finite().map_or(Written::Word(Word::Inf), Written::Number).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match Written::deserialize(deserializer)? {
            Written::Number(value) => Self::Finite(value),
            Written::Word(Word::Inf) => Self::Every,
        })
    }
}
