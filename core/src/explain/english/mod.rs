//! A formula in English: as one [`sentence`], and as an outline with one of its [`lines`] for each operator.

mod lines;
mod sentence;
#[cfg(test)]
pub(super) mod tests;

use alloc::format;
use alloc::string::String;

pub(crate) use lines::lines;
pub(crate) use sentence::sentence;

use super::wording::{code, count};
use crate::syntax::tree::{Bound, BoundKind};

/// "3", "`x`".
fn amount(bound: &Bound) -> String {
    match &bound.kind {
        BoundKind::Constant(number) => format!("{number}"),
        BoundKind::Parameter(name) | BoundKind::Changepoint(name) => code(name),
    }
}

/// "1 step", "`x` steps".
fn steps(bound: &Bound) -> String {
    count(amount(bound), "step")
}

/// When the operand of `X[n]` holds.
fn later(steps: u32) -> String {
    if steps == 1 { "at the next step".into() } else { format!("{} later", count(steps, "step")) }
}

/// When the operand of `F` (`is_some`) or `G` holds, with the limits of `F[2:5]` or the bound of `F{<=x}`.
fn when(is_some: bool, from: u32, bound: Option<&Bound>) -> String {
    let quantifier = if is_some { "some" } else { "every" };
    match (from, bound) {
        (0, None) if is_some => "eventually".into(),
        (0, None) => "from then on".into(),
        (0, Some(bound)) if is_some => format!("within {}", steps(bound)),
        (0, Some(bound)) => format!("at that step and for {} more", steps(bound)),
        (_, None) => format!("at {quantifier} point {from} or more steps later"),
        (_, Some(bound)) => format!("at {quantifier} point {from} to {} later", steps(bound)),
    }
}

/// When the body of a diamond (`is_some`) or a box holds.
fn after_match(is_some: bool, regex: &str, bound: Option<&Bound>) -> String {
    let length = bound.map(|bound| format!(" that takes at most {}", steps(bound))).unwrap_or_default();
    format!("after {} match of {}{length}", if is_some { "some" } else { "every" }, code(regex))
}

/// `f U g`, `f R g`, `f W g` or `f M g`, from a clause for each operand.
fn binary(operator: char, left: &str, bound: Option<&Bound>, right: &str) -> String {
    let including = || format!("{right} up to and including the first step at which {left}");
    match (operator, bound) {
        ('U', None) => format!("{left} until {right}, which must happen"),
        ('U', Some(bound)) => format!("{left} until {right}, which must happen within {}", steps(bound)),
        ('W', _) => format!("{left} until {right}, or for ever if that never happens"),
        ('M', _) => format!("{}, which must happen", including()),
        (_, None) => format!("{}, or for ever if there is none", including()),
        (_, Some(bound)) => format!("{}, or for {} more if that is shorter", including(), steps(bound)),
    }
}
