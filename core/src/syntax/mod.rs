//! Text to trees with spans, and back.
//!
//! A formula passes three stages, none of which recurses on its nesting:
//!
//! 1. [`lexer`] cuts the text into tokens, with [`spelling`], [`names`] and [`bounds`] for the many ways to
//!    write them. It never fails, so [`highlight`] can use it on broken input.
//! 2. [`grammar`] applies one precedence table to formulas and regular expressions alike.
//! 3. [`sorts`] checks which is which, and builds the [`tree`].
//!
//! [`mistakes`] words the errors. [`printer`] goes back to text in each
//! [`notation`], and [`word`] does both for lasso words.

mod bounds;
mod diagnostic;
mod encoding;
mod grammar;
mod highlight;
mod lexer;
mod mistakes;
mod names;
mod notation;
mod printer;
mod scanner;
mod sorts;
mod spelling;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod tree;
mod word;

use alloc::vec::Vec;

pub(crate) use diagnostic::{Diagnostic, Span, closest, excerpt};
pub(crate) use encoding::decode;
pub(crate) use highlight::{TokenClass, highlight};
pub(crate) use names::proposition;
pub(crate) use notation::{Notation, print_name, quote};
pub(crate) use printer::{print, print_linked, print_regex};
pub(crate) use scanner::{Scanner, is_blank, is_name_char};
pub(crate) use spelling::ARROWS;
pub(crate) use word::{parse_word, print_word};

/// The longest formula or word, in bytes.
pub(crate) const MAX_LENGTH: usize = 1 << 20;
/// The most brackets, and the most operators, around any part of a formula.
pub(crate) const MAX_NESTING: usize = 1000;
pub(crate) const MAX_BOUND: u32 = 1_000_000_000;

/// A formula, and what its author should know about how it was read.
#[derive(Clone, Debug)]
pub(crate) struct Parsed {
    pub formula: tree::Formula,
    pub notes: Vec<Diagnostic>,
}

pub(crate) fn parse(text: &str) -> Result<Parsed, Diagnostic> {
    parse_from(text, 0)
}

/// Reads the formula that runs from `start` to the end of `text`. Spans count from the beginning of `text`.
pub(crate) fn parse_from(text: &str, start: usize) -> Result<Parsed, Diagnostic> {
    if text.len() - start > MAX_LENGTH {
        return Err(Diagnostic::new(Span::at(start), "This formula is longer than the limit of 1 MB."));
    }
    let (tokens, mut notes) = lexer::tokens(text, start);
    let nodes = grammar::parse(text, &tokens)?;
    let formula = sorts::check(text, &nodes, &mut notes)?;
    Ok(Parsed { formula, notes: notes.into_vec() })
}
