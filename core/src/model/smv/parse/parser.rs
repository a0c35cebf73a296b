//! A place among the tokens, and the error for what was expected there.
//!
//! The parser is written by hand because it counts its own recursion: a worker's stack is small.

use alloc::format;

use super::ast::Name;
use super::lexer::Token;
use crate::model::smv::errors::unsupported;
use crate::syntax::{Diagnostic, Span, excerpt};

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

const RESERVED: &[&str] = &["esac", "mod", "union", "in", "xor", "xnor", "of", "IN"];
pub(crate) const CTL: &[&str] = &["AG", "AF", "AX", "EG", "EF", "EX"];

pub(crate) struct Parser<'a> {
    /// The last one marks the end.
    pub tokens: &'a [Token<'a>],
    pub at: usize,
    /// Whether `G`, `U` and their like are operators.
    pub in_ltl: bool,
    pub nesting: u32,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token<'a>]) -> Self {
        Self { tokens, at: 0, in_ltl: false, nesting: 0 }
    }

    pub fn ahead(&self, tokens: usize) -> Token<'a> {
        self.tokens[(self.at + tokens).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn bump(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(!token.text.is_empty());
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.at += usize::from(found);
        found
    }

    /// From the token with index `first` to the last one that was taken.
    pub fn since(&self, first: usize) -> Span {
        self.tokens[first].span.to(self.tokens[self.at.max(first + 1) - 1].span)
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        match self.eat(text) {
            true => Ok(()),
            false if text == ";" => Err(self.expected("`;`").with_fix(Span::at(self.since(0).end), ";")),
            false => Err(self.expected(&format!("`{text}`"))),
        }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let (Token { text, span }, before) = (self.peek(), self.tokens[self.at.saturating_sub(1)]);
        match text {
            _ if CTL.contains(&before.text) => {
                unsupported(before.span, &format!("The CTL operator `{}`", before.text))
            }
            _ if self.in_ltl && before.text.len() > 1 && before.text.chars().all(|c| "GFX".contains(c)) => {
                Diagnostic::new(
                    before.span,
                    "In SMV, temporal operators need spaces between them, as in `G F a`.",
                )
            }
            "" => Diagnostic::new(span, format!("Expected {what}, but the text ends here.")),
            "#" => unsupported(span, "The preprocessor (`#define`, `#include`)"),
            "::" | "<<" | ">>" => unsupported(span, &format!("The word operator `{text}`")),
            _ => Diagnostic::new(span, format!("Expected {what}, but found `{}`.", excerpt(text))),
        }
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let token = self.peek();
        if !token.is_word() || token.ends_section() || RESERVED.contains(&token.text) {
            return Err(self.expected(what));
        }
        self.at += 1;
        Ok(Name { text: token.text.into(), span: token.span })
    }
}
