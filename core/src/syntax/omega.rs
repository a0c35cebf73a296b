//! ω-regular expressions: `(a + b)*; b^ω`.

use super::tree::Regex;
use super::{Alphabet, Diagnostic, Notation, Span};
use crate::prelude::*;

/// Its regular expressions have no tests.
#[derive(Clone, Debug)]
pub(crate) enum Omega {
    /// `r^ω`: infinitely many matches of `r` that are not empty.
    Repeat(Regex),
    /// `r; E`
    Sequence(Regex, Box<Omega>),
    /// `E + E`
    Choice(Vec<Omega>),
}

impl Omega {
    /// Whether a text is meant as an expression, however broken it may be.
    pub fn starts(text: &str, _alphabet: Option<&Alphabet>) -> bool {
        text.contains("^ω")
    }

    /// The expression, and notes on how its text was read.
    pub fn parse(_text: &str, _alphabet: Option<&Alphabet>) -> Result<(Self, Vec<Diagnostic>), Diagnostic> {
        Err(Diagnostic::new(Span::at(0), "Expected a formula."))
    }

    /// Text that reads as this expression.
    pub fn print(&self, _notation: Notation) -> String {
        String::new()
    }
}
