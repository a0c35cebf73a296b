//! Values for parameters, by name.

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt;

use serde::de::{self, Deserializer, Visitor};
use serde::{Deserialize, Serialize, Serializer};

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
    by_name(valuation.iter().map(|(name, value)| (name.clone(), Value::Finite(value.finite().unwrap_or(0)))))
}

/// `collect` would bring a sort of its own into the page.
pub(crate) fn by_name<T>(entries: impl Iterator<Item = (String, T)>) -> BTreeMap<String, T> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finite(value) => write!(f, "{value}"),
            Self::Every => f.write_str("inf"),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Finite(value) => serializer.serialize_u64(value),
            Self::Every => serializer.serialize_str("inf"),
        }
    }
}

// `#[serde(untagged)]` would do the same, and bring all of serde's buffering into the page.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

impl Visitor<'_> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a natural number or \"inf\"")
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(Value::Finite(value))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Value, E> {
        value.try_into().map(Value::Finite).map_err(E::custom)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        if text == "inf" { Ok(Value::Every) } else { Err(E::custom("the only value in quotes is \"inf\"")) }
    }
}
