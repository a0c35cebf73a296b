//! Errors for arithmetic, which belongs in quotes.

use alloc::format;

use super::Place;
use super::characters::strict_bound;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Scanner, Span, excerpt, is_name_char, quote};

/// Explains an error at or just after the operator of `n + 1`, `n < max` or `F<5`.
pub(in crate::syntax) fn unquoted_expression(place: &Place) -> Option<Diagnostic> {
    let span =
        (place.at.saturating_sub(8)..place.at).find_map(|first| expression(place, &place.tokens[first]))?;
    let text = span.of(place.text);
    Some(match text.split_once('<') {
        Some((operator, limit)) if takes_bound(operator) && !limit.contains([' ', '=']) => {
            strict_bound(Span::new(span.start + operator.len(), span.end), limit)
        }
        _ => {
            let message = format!(
                "An expression over a model's variables goes in quotes: `{}`. A bound follows `F`, `G`, `U`, `R`, `<r>` or `[r]`.",
                excerpt(&quote(text))
            );
            Diagnostic::new(span, message).replacing(quote(text))
        }
    })
}

fn takes_bound(operator: &str) -> bool {
    matches!(operator, "F" | "G" | "U" | "R" | "◇" | "□")
}

/// The arithmetic that starts at `first` and runs over the place of the error.
fn expression(place: &Place, first: &Token) -> Option<Span> {
    let written = first.span.of(place.text);
    let is_name = matches!(first.kind, TokenKind::Proposition(_)) && written.starts_with(is_name_char);
    let fits = |&(operator, operand): &(&str, &str)| match operator {
        "<" if takes_bound(written) => operand.starts_with(|c: char| c.is_ascii_digit()),
        "+" | "*" | ">" if place.in_regex => false,
        _ => is_name,
    };
    let mut scanner = Scanner::new(place.text, first.span.end);
    while scanner.attempt(|ahead| arithmetic_step(ahead).filter(fits)).is_some() {}
    let span = scanner.since(first.span.start);
    let text = span.of(place.text);
    let is_modality =
        text.contains('<') && (text.contains('>') || scanner.rest().starts_with(['*', ';', '?', '>']));
    // `F<1` reads as the start of `F<tt> …`, so its error comes one token later.
    let is_just_before = takes_bound(written)
        && span != first.span
        && place.previous().is_some_and(|it| it.span.end == span.end);
    ((place.span().start < span.end || is_just_before) && !is_modality).then_some(span)
}

fn arithmetic_step<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, &'a str)> {
    scanner.skip_blanks();
    let start = scanner.at;
    scanner.eat_any(&["<=", ">=", "!=", "<", ">", "=", "≤", "≥", "+", "-", "*", "/", "mod "]).then_some(())?;
    let operator = scanner.since(start).of(scanner.text);
    scanner.skip_blanks();
    Some((operator, scanner.name())).filter(|(_, operand)| !operand.is_empty())
}
