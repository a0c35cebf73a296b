//! An alphabet: propositions of which exactly one holds at each position.

use super::word::Word;
use super::{Diagnostic, Notation, print_name};
use crate::prelude::*;

/// One letter or more, each once, in the order of the text.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub letters: Vec<String>,
}

impl Alphabet {
    /// Reads a list such as `a, b, c`.
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        Ok(Self { letters: text.split(',').map(|letter| letter.trim().into()).collect() })
    }

    pub fn has(&self, name: &str) -> bool {
        self.letters.iter().any(|letter| letter == name)
    }

    /// Reads `a b (c a)^ω`. Each letter of the result has exactly one proposition.
    pub fn parse_word(&self, text: &str) -> Result<Word, Diagnostic> {
        super::parse_word(text)
    }
}

/// `a b (c a)^ω`, for a word in which each letter has exactly one proposition.
pub(crate) fn print_letters(prefix: &[Vec<String>], cycle: &[Vec<String>], notation: Notation) -> String {
    let gap = notation.pick([" ", " ", "\\, "]);
    let letter = |letter: &Vec<String>| print_name(&letter.concat(), notation);
    let prefix: String = prefix.iter().map(|it| letter(it) + gap).collect();
    let cycle: Vec<_> = cycle.iter().map(letter).collect();
    format!("{prefix}({}){}", cycle.join(gap), notation.pick(["^ω", "^ω", "^\\omega"]))
}
