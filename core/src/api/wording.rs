//! The small change of sentences.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Valuation, Value};
use crate::syntax::excerpt;

pub(super) use crate::draw::counted as count;

/// A name or a formula within prose.
pub(super) fn code(text: &str) -> String {
    format!("`{}`", excerpt(text).replace('`', "'"))
}

/// "a", "a and b", "a, b and c", and of a long list only its start.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 6;
    let mut items: Vec<_> = items.into_iter().collect();
    if items.len() > MOST {
        let more = items.drain(MOST - 1..).count();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "`x` = 3 and every `y`".
pub(super) fn values(valuation: &Valuation) -> String {
    list(valuation.iter().map(|(name, value)| match value {
        Value::Finite(value) => format!("{} = {value}", code(name)),
        Value::Every => format!("every {}", code(name)),
    }))
}

/// " at `x` = 3", or nothing without parameters.
pub(super) fn at(valuation: &Valuation) -> String {
    if valuation.is_empty() { String::new() } else { format!(" at {}", values(valuation)) }
}

/// A letter as in a word: `{a, b}`.
pub(super) fn letter(props: &[String]) -> String {
    format!("{{{}}}", props.join(", "))
}

pub(super) fn truth(value: bool) -> &'static str {
    if value { "true" } else { "false" }
}
