//! Notes that show the reading where other tools, or other people, group a formula in another way.

use super::token::Precedence::{self, And, Iff, Implies, Or, Until, Xor};
use super::tree::{Formula, FormulaKind, Regex};
use super::{Diagnostic, Notation, Span, is_quoted, print, print_regex};
use crate::prelude::*;

/// The longest text, in bytes, that a note spells out. Notes on nested parts would otherwise take quadratic time.
const MAX_SHOWN: usize = 200;

/// The rule that puts an operator of the row `inner` below one of the row `outer`, if not everybody follows it.
pub(super) fn disputed(outer: Precedence, inner: Precedence) -> Option<&'static str> {
    match (outer, inner) {
        (Implies, Implies) | (Until, Until) => Some("these operators group to the right"),
        (And | Or | Xor, Until) => Some("`U`, `R`, `W` and `M` bind tighter than `&`, `|` and `xor`"),
        (Xor, Or | And) => Some("`&` and `|` bind tighter than `xor`"),
        (Iff, Implies) => Some("`->` binds tighter than `<->`"),
        _ => None,
    }
}

/// The same for the left operand of `U`, which starts with a prefix operator. Some read `F a U b` as `F (a U b)`.
pub(super) fn disputed_before_until(left: &Formula) -> Option<&'static str> {
    matches!(
        left.kind,
        FormulaKind::Eventually { .. } | FormulaKind::Always { .. } | FormulaKind::Next { .. }
    )
    .then_some("`X`, `F` and `G` bind tighter than `U`, `R`, `W` and `M`")
}

pub(super) fn of_formula(text: &str, formula: &Formula, rule: &str) -> Diagnostic {
    reading(text, formula.span, rule, || print(formula, Notation::Ascii))
}

/// In an ω-regular expression a choice is most likely meant, so there `mended` is the place of the disjunction.
pub(super) fn or_in_regex(text: &str, regex: &Regex, mended: Option<Span>) -> Diagnostic {
    let rule = "`|` joins formulas about one letter, and a choice of expressions is written `+`";
    let note = reading(text, regex.span, rule, || print_regex(regex, Notation::Ascii));
    match mended.filter(|_| note.fix.is_some()) {
        Some(span) => note.with_fix(span, span.of(text).replace("||", "+").replace(['|', '∨'], "+")),
        None => note,
    }
}

/// For LaTeX's braces around a binary operator.
pub(super) fn braces(text: &str, span: Span) -> Diagnostic {
    let note =
        Diagnostic::new(span, "These braces are read as parentheses, although LaTeX does not print them.");
    let inside = &text[span.start + 1..span.end - 1];
    if inside.len() > MAX_SHOWN { note } else { note.replacing(format!("({inside})")) }
}

fn reading(text: &str, span: Span, rule: &str, explicit: impl FnOnce() -> String) -> Diagnostic {
    if span.end - span.start > MAX_SHOWN {
        return Diagnostic::new(span, format!("Parentheses would make the grouping plain here: {rule}."));
    }
    let explicit = explicit();
    let note = Diagnostic::new(span, format!("This is read as `{explicit}`: {rule}."));
    // The printer drops the quotes of `"v = 0"`, which keep it from meaning `!v`.
    if is_quoted(span, text) && explicit.contains("= ") { note } else { note.replacing(explicit) }
}
