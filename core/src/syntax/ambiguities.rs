//! Notes on runs of tokens that have one reading here, and another one elsewhere.

use super::diagnostic::Notes;
use super::normalize::Normalized;
use super::token::{Bracket, Infix, Precedence, Prefix, Symbol, Token, TokenKind};
use super::{Diagnostic, Span, excerpt, is_blank, mistakes};

/// `tokens` are those of a formula without errors.
pub(super) fn note(text: &str, source: &Normalized, tokens: &[Token], notes: &mut Notes) {
    let is_modal =
        |token: &Token| matches!(token.symbol(), Some(Symbol::Open(Bracket::Angle | Bracket::Square)));
    let has_modality = tokens.iter().any(is_modal);
    let found = (0..tokens.len()).filter_map(|at| match tokens[at].symbol()? {
        Symbol::Constant(_) if is_digit(text, &tokens[at]) => value_or_constant(text, &tokens[..=at]),
        Symbol::Constant(false) if !has_modality => constant_or_name(text, tokens[at].span),
        Symbol::Prefix(Prefix::Next) => strong_next(text, tokens[at].span),
        Symbol::Infix(Infix::Xor) if !has_modality => omega(text, &tokens[at], &tokens[at + 1]),
        Symbol::Infix(Infix::Xor) => power(text, &tokens[at], &tokens[at + 1]),
        Symbol::Infix(infix) if infix.precedence() > Precedence::Test => {
            reach_of_english(text, &tokens[..at])
        }
        _ => None,
    });
    for note in definition(source, tokens).into_iter().chain(found) {
        notes.add(|| note);
    }
}

/// In plain LTL, `ff` is as likely a signal's name as the paper's constant.
fn constant_or_name(text: &str, span: Span) -> Option<Diagnostic> {
    let written = Some(span.of(text)).filter(|it| it.eq_ignore_ascii_case("ff"))?;
    let message =
        format!("`{written}` is read as the constant false. If it is a name, write `\"{written}\"`.");
    Some(Diagnostic::new(span, message).replacing(format!("\"{written}\"")))
}

fn is_digit(text: &str, token: &Token) -> bool {
    matches!(token.span.of(text), "0" | "1")
}

/// The `1` of `n = 0 | 1` is true, although a second value is far more likely meant. It is the last of the `tokens`.
pub(super) fn value_or_constant(text: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let [.., Token { kind: TokenKind::Proposition(atom), .. }, operator, digit] = tokens else { return None };
    let relation = match operator.symbol()? {
        Symbol::Infix(Infix::Or) => " = ",
        Symbol::Infix(Infix::And) => " != ",
        _ => return None,
    };
    let (variable, _) = atom.split_once(relation).filter(|_| is_digit(text, digit))?;
    let written = digit.span.of(text);
    let (truth, meant) =
        (if written == "1" { "true" } else { "false" }, format!("{variable}{relation}{written}"));
    let message =
        format!("This `{written}` is read as the constant {truth}. Did you mean `{}`?", excerpt(&meant));
    Some(Diagnostic::new(digit.span, message).replacing(meant))
}

fn strong_next(text: &str, span: Span) -> Option<Diagnostic> {
    let message = "`X! f` is read as `X !f`. The strong next of PSL is plain `X` on infinite words.";
    (text[span.start..].strip_prefix("X!")?.starts_with(is_blank))
        .then(|| Diagnostic::new(Span::new(span.start, span.start + 2), message))
}

/// `r^n` and `r^w`.
fn power(text: &str, operator: &Token, exponent: &Token) -> Option<Diagnostic> {
    let span = operator.span.to(exponent.span);
    let message = "`^` is read as `xor`. A repetition is written `r{3}`, `r^+` or `r*`.";
    matches!(span.of(text), "^n" | "^k" | "^i" | "^w" | "^0" | "^1").then(|| Diagnostic::new(span, message))
}

fn omega(text: &str, operator: &Token, exponent: &Token) -> Option<Diagnostic> {
    let span = operator.span.to(exponent.span);
    let message =
        "`^w` is read as `xor w`. For an ω-regular expression, write `^ω` or `^omega`, or give an alphabet.";
    (span.of(text) == "^w").then(|| Diagnostic::new(span, message))
}

/// `always a or b` ends after `a`, while in English and in PSL it runs to the end. `before` is followed by an infix.
fn reach_of_english(text: &str, before: &[Token]) -> Option<Diagnostic> {
    let (operand, before) =
        before.split_last().filter(|(last, _)| matches!(last.kind, TokenKind::Proposition(_)))?;
    let is_temporal_in_english = |token: &&Token| {
        token.symbol() != Some(Symbol::Prefix(Prefix::Not))
            && token
                .span
                .of(text)
                .get(..4)
                .is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_alphabetic()))
    };
    let prefixes = before.iter().rev().take_while(|token| matches!(token.symbol(), Some(Symbol::Prefix(_))));
    let span = prefixes.filter(is_temporal_in_english).last()?.span.to(operand.span);
    let message = format!(
        "This is read as `({})`: the operator takes only the operand next to it. To give it more, use parentheses.",
        excerpt(span.of(text))
    );
    Some(Diagnostic::new(span, message))
}

/// `ψ = a U b` starts with the comparison `ψ = a`, and `ψ ≡ G a` is an equivalence.
fn definition(source: &Normalized, tokens: &[Token]) -> Option<Diagnostic> {
    let head = mistakes::name_of_formula(&source.text)?;
    let TokenKind::Proposition(name) = &tokens[0].kind else { return None };
    let message = format!(
        "`{}` is read as a proposition. If `{}` only gives the formula a name, leave it out.",
        excerpt(name),
        excerpt(head.of(&source.text).trim())
    );
    Some(Diagnostic::new(tokens[0].span, message).with_fix(source.origin(head), ""))
}
