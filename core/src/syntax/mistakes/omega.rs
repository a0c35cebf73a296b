//! Errors and notes on ω-regular expressions.

use hashbrown::HashSet;

use crate::prelude::*;
use crate::syntax::alphabet::Letters;
use crate::syntax::diagnostic::Notes;
use crate::syntax::token::{Bracket, Infix, Precedence, Prefix, Symbol, Token, TokenKind};
use crate::syntax::{Diagnostic, Span, excerpt};

/// Refuses the tokens that only a formula can have, and names that are no letters or that lack an operator.
pub(in crate::syntax) fn refuse_in_expression(
    text: &str,
    tokens: &[Token],
    letters: Option<&Letters>,
) -> Result<(), Diagnostic> {
    for (at, token) in tokens.iter().enumerate() {
        let (written, next) = (token.span.of(text), tokens.get(at + 1));
        let error = |message: &str| Diagnostic::new(token.span, message);
        match &token.kind {
            TokenKind::Invalid(_) if written == "." => {
                let message = "A dot is not an operator. “Then” is `;`, and “any letter” is `Σ`.";
                let joins =
                    at > 0 && tokens[at - 1].ends_operand() && next.is_some_and(Token::starts_operand);
                return Err(error(message).replacing(if joins { ";" } else { "Σ" }));
            }
            TokenKind::Invalid(error) => return Err((**error).clone()),
            TokenKind::Proposition(name) => letters.map_or(Ok(()), |it| it.refuse_other(name, token.span))?,
            TokenKind::Symbol(Symbol::Constant(_)) if matches!(written, "0" | "1") => {
                // Beside a letter `0`, a `1` is a slip and not the constant.
                let digits = letters.filter(|letters| letters.has("0") || letters.has("1"));
                digits.map_or(Ok(()), |it| it.refuse_other(written, token.span))?
            }
            TokenKind::Symbol(Symbol::Question) => {
                return Err(error(
                    "An ω-regular expression has no tests. For “`r` or nothing”, write `(r + ε)`.",
                ));
            }
            TokenKind::Symbol(Symbol::Infix(Infix::Choice))
                if next.is_some_and(|next| next.nesting() < 0 || next.is_postfix()) =>
            {
                return Err(error("`+` is a choice. For “once or more”, write `r^+`.").replacing("^+"));
            }
            kind if is_temporal(kind) => {
                return Err(error(&format!(
                    "`{}` belongs in a formula. A text with `^ω` is an ω-regular expression, which has no temporal \
                     operators.",
                    excerpt(written)
                )));
            }
            _ => {}
        }
        let lacks_operator =
            |next: &&Token| token.ends_operand() && !token.is_postfix() && next.starts_operand();
        if let Some(next) =
            next.filter(lacks_operator).filter(|next| letters.is_none() && !is_temporal(&next.kind))
        {
            let message = format!(
                "Expected `;` between `{}` and `{}`. Over an alphabet it may be left out.",
                excerpt(written),
                excerpt(next.span.of(text))
            );
            return Err(Diagnostic::new(next.span, message).with_fix(Span::at(token.span.end), ";"));
        }
    }
    Ok(())
}

fn is_temporal(kind: &TokenKind) -> bool {
    match *kind {
        TokenKind::Interval(_) => true,
        TokenKind::Symbol(Symbol::Prefix(prefix)) => prefix != Prefix::Not,
        TokenKind::Symbol(Symbol::Infix(infix)) => infix.precedence() == Precedence::Until,
        TokenKind::Symbol(Symbol::Open(bracket)) => bracket != Bracket::Round,
        _ => false,
    }
}

/// Without an alphabet, the `ab` of `(ab)^ω` is one name, and `0` is a constant.
pub(in crate::syntax) fn note_rows_of_letters(text: &str, tokens: &[Token], notes: &mut Notes) {
    for note in tokens.iter().filter_map(|token| digit_as_constant(text, token.span)) {
        notes.add(|| note);
    }
    let names = || tokens.iter().filter_map(|token| Some((token.unquoted_name(text)?, token.span)));
    let known: HashSet<&str> = names().map(|(name, _)| name).chain(["a", "b", "c"]).collect();
    for (name, span) in names().filter(|(name, _)| name.chars().nth(1).is_some()) {
        if name.matches(|_| true).all(|character| known.contains(character)) {
            notes.add(|| {
                let message = format!(
                    "`{}` is read as one proposition. For a row of letters, put `;` between them or give an alphabet.",
                    excerpt(name)
                );
                let row = name.matches(|_| true).collect::<Vec<_>>().join("; ");
                Diagnostic::new(span, message).replacing(row)
            });
        }
    }
}

/// In textbooks, `0` and `1` are letters.
pub(in crate::syntax) fn digit_as_constant(text: &str, span: Span) -> Option<Diagnostic> {
    let digit = Some(span.of(text)).filter(|it| matches!(*it, "0" | "1"))?;
    let truth = digit == "1";
    let message =
        format!("`{digit}` is read as the constant {truth}. To make it a letter, put it into an alphabet.");
    Some(Diagnostic::new(span, message))
}

/// The infinite words at `span` stand where finite ones must, under a repetition.
pub(in crate::syntax) fn not_finite(text: &str, span: Span, operator: Span) -> Diagnostic {
    let message = format!(
        "`{}` is infinite already, so `{}` cannot repeat it.",
        excerpt(span.of(text)),
        excerpt(operator.of(text))
    );
    Diagnostic::new(operator, message).replacing("")
}

pub(in crate::syntax) fn after_omega(text: &str, infinite: Span, rest: Span) -> Diagnostic {
    let message = format!("Nothing can follow `{}`, which goes on for ever.", excerpt(infinite.of(text)));
    Diagnostic::new(rest, message).with_fix(Span::new(infinite.end, rest.end), "")
}

/// The finite words at `span` are the whole expression, or an option beside infinite ones.
pub(in crate::syntax) fn not_infinite(text: &str, span: Span, is_option: bool) -> Diagnostic {
    let message = format!("`{}` matches only finite words.", excerpt(span.of(text)));
    let advice = match is_option {
        true => {
            "Each option of a choice needs its `^ω`, or the choice goes in parentheses, as in `(a + b)^ω`."
        }
        false => "An ω-regular expression ends in `^ω`, as in `a*; b^ω`.",
    };
    Diagnostic::new(span, format!("{message} {advice}"))
}
