//! The phrasing of syntax errors, with a guess at what was meant. This file has those of the grammar and the sorts.

mod arithmetic;
mod automaton;
mod characters;
mod ctl;
mod omega;
mod other_formats;
mod other_logics;

pub(super) use arithmetic::unquoted_expression;
pub(crate) use automaton::headless_automaton;
pub(super) use characters::{stray_braces, stray_character};
pub(super) use ctl::refuse_ctl;
pub(super) use omega::{
    after_omega, digit_as_constant, not_finite, not_infinite, note_rows_of_letters, refuse_in_expression,
};
pub(crate) use other_formats::other_format;
pub(super) use other_formats::{name_of_formula, not_one_formula};
pub(super) use other_logics::strong_operator_of_psl;

use super::node::{Item, Role};
use super::token::{Bracket, Infix, Prefix, Symbol, Token};
use super::{Diagnostic, Span, excerpt};
use crate::prelude::*;

/// The token at which reading got stuck; `at` is past the last one at the end of the text.
pub(super) struct Place<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    pub in_regex: bool,
}

impl Place<'_> {
    pub fn span(&self) -> Span {
        let end = || Span::at(self.tokens.last().map_or(self.text.len(), |last| last.span.end));
        self.tokens.get(self.at).map_or_else(end, |token| token.span)
    }

    pub fn next(&self) -> Option<&Token> {
        self.tokens.get(self.at + 1)
    }

    fn previous(&self) -> Option<&Token> {
        self.tokens.get(self.at.checked_sub(1)?)
    }

    fn show(&self, span: Span) -> String {
        excerpt(span.of(self.text))
    }
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, "This formula is nested deeper than the limit of 1,000 levels of nesting.")
}

/// An operator or the end stands where an operand should; `last` is the operator that waits for it.
pub(super) fn missing_operand(place: &Place, last: Option<&Item>) -> Diagnostic {
    let found = place.tokens.get(place.at);
    let Some(last) = last else {
        let wanted = if place.in_regex { "a formula or a regular expression" } else { "a formula" };
        return Diagnostic::new(
            place.span(),
            match found {
                Some(token) => format!("Expected {wanted} before `{}`.", place.show(token.span)),
                None if place.at == 0 => "Expected a formula, such as `G (req -> F resp)`.".into(),
                None => format!("Expected {wanted}, but the text ends here."),
            },
        );
    };
    let operator = place.show(last.span);
    let error =
        |message: String| Diagnostic::new(if found.is_some() { place.span() } else { last.span }, message);
    match last.role {
        Role::Modality(Bracket::Square, _) => box_without_body(place, last.span),
        Role::Modality(..) => error(format!(
            "Expected a formula after `{operator}`. To say only that a match exists, write `tt`."
        ))
        .with_fix(Span::at(last.span.end), " tt"),
        Role::Infix(Infix::Choice) if place.in_regex => error(
            "Expected a regular expression after `+`, which is a choice. For “once or more”, write `r^+`."
                .into(),
        )
        .with_fix(last.span, "^+"),
        Role::Infix(Infix::Sequence) if place.in_regex => {
            error("Expected a regular expression after `;`.".into()).with_fix(last.span, "")
        }
        Role::Infix(Infix::Sequence) => {
            error("A formula does not end in `;`, which belongs in a regular expression.".into())
                .with_fix(last.span, "")
        }
        _ if found.and_then(Token::symbol) == Some(Symbol::Question) => error(format!(
            "Expected a formula after `{operator}`. A test is a regular expression of its own."
        )),
        _ => error(format!("Expected a formula after `{operator}`.")),
    }
}

/// Papers often group with square brackets, as in `G[a -> F b]`. To add `tt` would make that a tautology.
fn box_without_body(place: &Place, span: Span) -> Diagnostic {
    let message = format!(
        "Expected a formula after `{}`, which is a box. To group a formula, use parentheses.",
        place.show(span)
    );
    let (error, before) = (Diagnostic::new(span, message), &place.tokens[..place.at]);
    let inside = &before[before.partition_point(|token| token.span.start < span.start)..];
    match inside {
        [opening, .., closing] if closing.symbol() == Some(Symbol::Close(Bracket::Square)) => {
            error.replacing(format!("({})", &place.text[opening.span.end..closing.span.start]))
        }
        _ => error,
    }
}

/// Two operands stand side by side. Often one of them is an operator of some other logic.
pub(super) fn missing_operator(place: &Place) -> Diagnostic {
    let (left, right) = (place.previous().map_or(Span::default(), |token| token.span), place.span());
    other_logics::operator(place).unwrap_or_else(|| {
        let (shown_left, shown_right) = (place.show(left), place.show(right));
        let operator = if place.in_regex { ";" } else { "&" };
        let message = format!(
            "Expected an operator, such as `{operator}`, between `{shown_left}` and `{shown_right}`."
        );
        let error = Diagnostic::new(right, message);
        match right.of(place.text) {
            _ if !place.in_regex => error,
            "∘" | "◦" | "\\circ" => error.replacing(";"),
            _ => error.with_fix(Span::at(left.end), ";"),
        }
    })
}

pub(super) fn misplaced_bound(place: &Place, before: Option<&Item>) -> Diagnostic {
    Diagnostic::new(
        place.span(),
        match before {
            Some(item) if item.interval.is_some() => "This operator has a bound already.",
            Some(item) if item.role == Role::Prefix(Prefix::Next) => {
                "`X` takes no bound, only a number of steps, as in `X[3] a`. For “within”, write `F{<=3} a`."
            }
            Some(Item { role: Role::Infix(Infix::Until | Infix::Release), .. }) => {
                "`U` and `R` take only an upper bound, as in `a U{<=5} b`."
            }
            _ => "A bound must come right after `<r>`, `[r]`, `F`, `G`, `U` or `R`.",
        },
    )
}

pub(super) fn unclosed(place: &Place, opener: usize, bracket: Bracket) -> Diagnostic {
    let span = place.tokens[opener].span;
    let (opening, closing) = (place.show(span), bracket.closing());
    let error = Diagnostic::new(span, format!("This `{opening}` is never closed: expected `{closing}`."));
    match bracket {
        Bracket::Round => {
            error.with_fix(Span::at(place.previous().map_or(span.end, |it| it.span.end)), closing)
        }
        _ => error,
    }
}

/// A closing bracket that matches none of the open ones, of which `open` is the innermost.
pub(super) fn unopened(place: &Place, open: Option<Bracket>) -> Diagnostic {
    let found = place.show(place.span());
    match open.map(Bracket::closing) {
        Some(closing) => Diagnostic::new(place.span(), format!("Expected `{closing}`, but found `{found}`."))
            .replacing(closing),
        None => {
            let error = Diagnostic::new(place.span(), format!("This `{found}` closes nothing."));
            // Between two operands it is meant as an operator, and without it they might run together.
            if place.next().is_some_and(Token::starts_operand) { error } else { error.replacing("") }
        }
    }
}

/// The regular expression at `span`, with its `outermost` operator, stands where a formula should.
/// `wanted_by` is the operator that needs one, or `None` at the top.
pub(super) fn not_a_formula(text: &str, span: Span, outermost: Span, wanted_by: Option<&Item>) -> Diagnostic {
    let shown = excerpt(span.of(text));
    if outermost.of(text) == "+"
        && text[outermost.end..].trim_start().starts_with(|c: char| c.is_ascii_digit())
    {
        let message =
            "`+` is the choice of regular expressions. Arithmetic goes in quotes, as in `\"m = n + 1\"`.";
        return Diagnostic::new(outermost, message);
    }
    let Some(operator) = wanted_by else {
        let message = format!(
            "`{shown}` is a regular expression, not a formula. It belongs in `<…>` or `[…]`, with a formula after it. \
             An ω-regular expression ends in `^ω`."
        );
        return Diagnostic::new(outermost, message);
    };
    let wants = excerpt(operator.span.of(text));
    let message = format!("`{wants}` needs a formula, but `{shown}` is a regular expression.");
    let hint = |hint| Diagnostic::new(operator.span, format!("{message} {hint}"));
    match operator.role {
        Role::Infix(Infix::Or) => hint("A choice is written `+`.").replacing("+"),
        Role::Infix(Infix::And) => hint("One after the other is written `;`, and there is no intersection."),
        _ => Diagnostic::new(span, message),
    }
}

/// The temporal formula at `span`, which is `extent` with its parentheses, stands in a regular expression.
pub(super) fn missing_test(text: &str, span: Span, extent: Span) -> Diagnostic {
    let test = format!("({})?", span.of(text));
    let message = format!(
        "A temporal formula in a regular expression is a test, and needs a `?` after it: `{}`.",
        excerpt(&test)
    );
    Diagnostic::new(span, message).with_fix(extent, test)
}
