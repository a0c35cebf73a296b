//! Phrases that many sentences share.

pub(crate) use crate::draw::counted as count;
pub(crate) use crate::library::code;
use crate::library::{Parameters, Valuation, Value};
use crate::logic::{FormulaId, Formulas, Kind, Lasso, Letter, Style};
use crate::prelude::*;

const MOST_LISTED: usize = 6;

/// A formula of a store, short enough for a label.
pub(crate) fn brief(formulas: &Formulas, formula: FormulaId) -> String {
    Style::BRIEF.formula(formulas, formula)
}

/// "a", "a and b", "a, b and c", and of a long list only its start.
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    joined(&abridged(items.into_iter().collect()), "and")
}

/// The same with "or".
pub(crate) fn alternatives(items: impl IntoIterator<Item = String>) -> String {
    joined(&abridged(items.into_iter().collect()), "or")
}

fn abridged(mut items: Vec<String>) -> Vec<String> {
    if items.len() > MOST_LISTED {
        let more = items.drain(MOST_LISTED - 1..).count();
        items.push(format!("{more} more"));
    }
    items
}

fn whole_list(items: &[String]) -> String {
    joined(items, "and")
}

fn joined(items: &[String], conjunction: &str) -> String {
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "`x` = 3 and every `y`".
pub(crate) fn values(valuation: &Valuation) -> String {
    whole_list(&each_value(valuation))
}

/// The items of [`values`].
pub(crate) fn each_value(valuation: &Valuation) -> Vec<String> {
    all_values(valuation, |name| format!("every {name}"))
}

/// "`x` = 3 and `y` unbounded": the values at which something is shown. Unlike [`values`], it claims nothing of others.
pub(crate) fn shown_values(valuation: &Valuation) -> String {
    whole_list(&all_values(valuation, |name| format!("{name} unbounded")))
}

/// Any value may be the one that matters, so none is cut off. Of many, those at 0 are told together.
fn all_values(valuation: &Valuation, every: fn(String) -> String) -> Vec<String> {
    let is_named = |value: Value| valuation.len() <= MOST_LISTED || value != Value::Finite(0);
    let named = valuation.iter().filter(|(_, value)| is_named(**value)).map(|(name, value)| match value {
        Value::Finite(value) => format!("{} = {value}", code(name)),
        Value::Every => every(code(name)),
    });
    let mut items: Vec<_> = named.collect();
    if items.len() < valuation.len() {
        items.push(if items.is_empty() { "0 for each parameter" } else { "0 for the rest" }.into());
    }
    items
}

/// "4 (which repeats 0)": a position of the infinite word.
pub(crate) fn position(word: &Lasso<Letter>, position: u64) -> String {
    match word.advance(0, position) as u64 {
        same if same == position => format!("{position}"),
        earlier => format!("{position} (which repeats {earlier})"),
    }
}

/// " at `x` = 3", or nothing without parameters.
pub(crate) fn at(valuation: &Valuation) -> String {
    if valuation.is_empty() { String::new() } else { format!(" at {}", values(valuation)) }
}

/// " with `x` = 3", or nothing without parameters.
pub(crate) fn with(valuation: &Valuation) -> String {
    if valuation.is_empty() { String::new() } else { format!(" with {}", values(valuation)) }
}

/// "`x` and `y`".
pub(crate) fn open(parameters: &Parameters) -> String {
    list(parameters.open.iter().map(|(name, _)| code(name)))
}

/// ", for some value of `x`", or nothing without open parameters.
pub(crate) fn for_values(quantifier: &str, parameters: &Parameters) -> String {
    if parameters.open.is_empty() {
        String::new()
    } else {
        format!(", for {quantifier} value of {}", open(parameters))
    }
}

/// "the bound `x`": what is dropped to tell "never" from "not promptly". Numbers stay, and box parameters go to 0.
pub(crate) fn dropped_bounds(parameters: &Parameters) -> String {
    let names = |kind| list(parameters.those(kind).map(|name| code(name)));
    let plural = if parameters.those(Kind::Diamond).count() == 1 { "" } else { "s" };
    let boxes = if parameters.has(Kind::Box) {
        format!(" (and with {} at 0)", names(Kind::Box))
    } else {
        String::new()
    };
    format!("the bound{plural} {}{boxes}", names(Kind::Diamond))
}

pub(crate) fn vertices(number: usize) -> String {
    if number == 1 { "1 vertex".into() } else { format!("{} vertices", large_count(number as f64)) }
}

/// A letter as in a word: `{a, b}`.
pub(crate) fn letter(props: &[String]) -> String {
    format!("{{{}}}", props.join(", "))
}

/// A clause as the start of a sentence.
pub(crate) fn capitalized(clause: &str) -> String {
    let mut sentence = String::from(clause);
    sentence.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    sentence
}

pub(crate) fn truth(value: bool) -> &'static str {
    if value { "true" } else { "false" }
}

/// `6,291,456`, and from 10^15 on `about 2.4 × 10^19`.
pub(crate) fn large_count(number: f64) -> String {
    if let Some((leading, exponent)) = format!("{number:.1e}").split_once('e').filter(|_| number >= 1e15) {
        return format!("about {leading} × 10^{exponent}");
    }
    let digits = format!("{number:.0}");
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_value_is_cut_off() {
        let at = |value: &dyn Fn(u64) -> u64| {
            values(&(0..8).map(|n| (format!("x{n}"), Value::Finite(value(n)))).collect())
        };
        assert_eq!(at(&|n| n / 7 * 26), "`x7` = 26 and 0 for the rest");
        assert!(at(&|n| n + 1).ends_with("`x6` = 7 and `x7` = 8"));
    }

    #[test]
    fn a_count_is_exact_for_as_long_as_a_float_is() {
        let counts = [0.0, 6_291_456.0, 999_999_999_999_999.0, 1e15, 2.46e19, 9.99e20].map(large_count);
        let rounded = ["about 1.0 × 10^15", "about 2.5 × 10^19", "about 1.0 × 10^21"];
        assert_eq!(counts[..], [["0", "6,291,456", "999,999,999,999,999"], rounded].concat());
    }
}
