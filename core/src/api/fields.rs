//! Reading a request field by field, so that a misspelt one is noticed. Serde's own `flatten` could collect them, but it
//! buffers each value, which fails for some JavaScript values.

use core::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::request::Request;
use crate::library::{Message, code};
use crate::prelude::*;
use crate::syntax::closest;

/// The most notes on unknown fields.
const MAX_NOTES: usize = 10;

impl<'de> Deserialize<'de> for Request {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Asked for a struct, the reader of JavaScript objects looks up the known fields and sees no others.
        if deserializer.is_human_readable() {
            deserializer.deserialize_map(Fields)
        } else {
            deserializer.deserialize_struct("Request", NAMES, Fields)
        }
    }
}

struct Fields;

macro_rules! fields {
    ($($field:ident)*) => {
        const NAMES: &[&str] = &[$(stringify!($field)),*];

        impl<'de> Visitor<'de> for Fields {
            type Value = Request;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a request")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Request, A::Error> {
                let (mut request, mut seen) = (Request::default(), Vec::new());
                while let Some(key) = map.next_key::<String>()? {
                    match key.as_str() {
                        known if seen.contains(&key) => return Err(A::Error::custom(format_args!("duplicate field `{known}`"))),
                        $(stringify!($field) => request.$field = map.next_value()?,)*
                        _ => {
                            map.next_value::<IgnoredAny>()?;
                            request.unknown.push(key);
                            continue;
                        }
                    }
                    seen.push(key);
                }
                Ok(request)
            }

            // This names each field of the struct, so the list below cannot miss one.
            fn visit_seq<A: SeqAccess<'de>>(self, mut values: A) -> Result<Request, A::Error> {
                Ok(Request { $($field: values.next_element()?.unwrap_or_default(),)* unknown: Vec::new() })
            }
        }
    };
}

fields! {
    question formula second assumption model word set optimize pump explain format picture expanded to subject as_printed stage
    inputs outputs moore verdict_only moves cell colors position exercise attempt edit budget repetitions
    parse_only
    projection path replay taken fixed marked omit_model strategy stats states opened block_length
    reduced before_product alphabet
}

/// The flags of the command line and the keys of a link, where the field has another name.
const OTHER_NAMES: [(&str, &str); 5] = [
    ("assume", "assumption"),
    ("f", "formula"),
    ("g", "second"),
    ("mode", "question"),
    ("optimise", "optimize"),
];

pub(super) fn notes(request: &Request) -> impl Iterator<Item = Message> {
    request.unknown.iter().take(MAX_NOTES).map(|name| {
        let other = OTHER_NAMES.iter().find(|other| other.0 == name).map(|other| other.1);
        let meant = other.or_else(|| closest(name, NAMES.iter().copied()));
        let hint = meant.map(|meant| format!(" Did you mean {}?", code(meant))).unwrap_or_default();
        Message::new(format!("A request has no field {}, so it was ignored.{hint}", code(name)))
    })
}
