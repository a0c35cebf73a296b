//! Classes of tokens for an editor to colour, for any text at all.

use super::lexer::{self, Dialect};
use super::normalize::{Braces, normalize};
use super::token::{Infix, Precedence, Prefix, Symbol, Token, TokenKind};
use super::{Letters, Omega, Span};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenClass {
    Proposition,
    Constant,
    /// `!`, `&`, `->` and their like.
    Boolean,
    /// `X`, `F`, `G`, `U`, `R`, `W` and `M`.
    Temporal,
    /// `;`, `+`, `*`, `?`, `^ω` and repetitions.
    Regex,
    Bound,
    /// `(`, `<` or `[`.
    Open,
    Close,
    Comment,
    Invalid,
}

impl TokenClass {
    pub fn name(self) -> &'static str {
        match self {
            Self::Proposition => "proposition",
            Self::Constant => "constant",
            Self::Boolean => "boolean",
            Self::Temporal => "temporal",
            Self::Regex => "regex",
            Self::Bound => "bound",
            Self::Open => "open",
            Self::Close => "close",
            Self::Comment => "comment",
            Self::Invalid => "invalid",
        }
    }
}

/// The tokens in order. What lies between them is layout.
pub(crate) fn highlight(text: &str) -> Vec<(Span, TokenClass)> {
    classes(text, 0, if Omega::starts(text, None) { Dialect::Expression(None) } else { Dialect::Formula })
}

/// The same for the guard at `span`.
pub(crate) fn highlight_guard(text: &str, span: Span, letters: Option<&Letters>) -> Vec<(Span, TokenClass)> {
    let mut classes = classes(&text[..span.end], span.start, Dialect::Guard(letters));
    let commas = classes.iter_mut().filter(|(span, _)| span.of(text) == ",");
    commas.for_each(|(_, class)| *class = TokenClass::Boolean);
    classes
}

fn classes(text: &str, start: usize, dialect: Dialect) -> Vec<(Span, TokenClass)> {
    let source = normalize(text, start, Braces::Group);
    let (mut tokens, _) = lexer::lex(&source, dialect);
    if matches!(dialect, Dialect::Formula) && tokens.iter().any(Token::is_quantifier) {
        (tokens, _) = lexer::tokens_of_ctl(&source);
    }
    let mut classes: Vec<_> = tokens.iter().map(|token| (token.span, class(&token.kind))).collect();
    // An overbar is a negation without a place of its own.
    classes.retain(|(span, _)| span.start < span.end);
    classes.extend(source.comments.iter().map(|&span| (span, TokenClass::Comment)));
    classes.sort_by_key(|(span, _)| span.start);
    classes
}

fn class(kind: &TokenKind) -> TokenClass {
    match *kind {
        TokenKind::Proposition(_) => TokenClass::Proposition,
        TokenKind::Interval(_) => TokenClass::Bound,
        TokenKind::Invalid(_) => TokenClass::Invalid,
        TokenKind::Symbol(symbol) => match symbol {
            Symbol::Constant(_) | Symbol::EmptyWord => TokenClass::Constant,
            Symbol::Star
            | Symbol::Repeat(_)
            | Symbol::Omega
            | Symbol::Question
            | Symbol::Infix(Infix::Choice | Infix::Sequence) => TokenClass::Regex,
            Symbol::Infix(infix) if infix.precedence() == Precedence::Until => TokenClass::Temporal,
            Symbol::Infix(_) | Symbol::Prefix(Prefix::Not) => TokenClass::Boolean,
            Symbol::Prefix(_) => TokenClass::Temporal,
            Symbol::Open(_) => TokenClass::Open,
            Symbol::Close(_) => TokenClass::Close,
        },
    }
}
