//! Text to trees with spans, and back.
//!
//! A formula passes four stages, none of which recurses on its nesting:
//!
//! 1. [`normalize`] turns LaTeX, odd characters and comments into plain text, and remembers where each part came from.
//! 2. [`lexer`] cuts that into tokens, with [`spelling`], [`keywords`], [`names`], [`bounds`] and [`repetition`] for
//!    the many ways to write them. It never fails, so [`highlight`] can use it on broken input.
//! 3. [`grammar`] applies one precedence table to formulas and regular expressions alike.
//! 4. [`sorts`] checks which is which, and builds the [`tree`].
//!
//! [`mistakes`] phrases the errors, [`lookalikes`], [`grouping`] and [`ambiguities`] the notes, and [`fixes`] tries out
//! what they offer. [`printer`] goes back to text in each [`notation`], and [`word`] reads words.
//! [`omega`] and [`guard`] send ω-regular expressions and the guards of automata through the same stages, perhaps over
//! an [`alphabet`].
//! What `v = c` means depends on the other texts of a question, so [`comparisons`] is a step after parsing.
//! [`expressions`] reads `n < 5`, and [`ctl`] a formula with path quantifiers.
//!
//! As in the paper, a *word* is an infinite sequence of sets of propositions. A run of characters that may be a name or
//! a keyword is an *identifier*.

mod alphabet;
mod ambiguities;
mod bounds;
mod braces;
pub(crate) mod comparisons;
mod ctl;
mod diagnostic;
mod encoding;
mod expressions;
pub(crate) mod fixes;
mod grammar;
mod grouping;
mod guard;
mod highlight;
mod keywords;
mod lexer;
mod lookalikes;
mod mistakes;
mod name_lists;
mod names;
mod node;
mod normalize;
mod notation;
mod omega;
mod omega_tokens;
mod printer;
mod repetition;
mod scanner;
mod sorts;
mod spelling;
mod stages;
#[cfg(test)]
mod tests;
mod token;
pub(crate) mod tree;
mod word;

pub(crate) use alphabet::{Alphabet, Letters, print_letter, print_letters};
pub(crate) use ctl::{PathQuantifier, is_ctl};
pub(crate) use diagnostic::{Diagnostic, Notes, Span, closest, excerpt};
pub(crate) use encoding::decode;
pub(crate) use guard::parse_guard;
pub(crate) use highlight::{TokenClass, highlight, highlight_guard};
pub(crate) use lookalikes::are_confusable;
pub(crate) use mistakes::{headless_automaton, other_format};
pub(crate) use name_lists::names_in;
use names::is_quoted;
use stages::{read_in, with_fixes};

use crate::prelude::*;
pub(crate) use names::{proposition, split_comparison};
pub(crate) use notation::{Notation, print_name};
pub(crate) use printer::{print, print_quoting, print_regex, print_with_parts, print_word};
pub(crate) use scanner::{Scanner, is_blank, is_name_char, quote};
pub(crate) use spelling::ARROWS;
pub(crate) use tree::Omega;
pub(crate) use word::parse_word;

/// The longest formula or word, in bytes.
pub(crate) const MAX_LENGTH: usize = 1 << 20;
/// The most brackets, and the most operators, around any part of a formula. A chain of `&`, `|` or `xor` is one
/// operator, also with parentheses that group it to the left.
pub(crate) const MAX_NESTING: usize = 1000;
pub(crate) const MAX_BOUND: u32 = 1_000_000_000;

/// A formula, and what its author should know about how it was read.
#[derive(Clone, Debug)]
pub(crate) struct Parsed {
    pub formula: tree::Formula,
    pub notes: Vec<Diagnostic>,
    /// In CTL, one for each temporal operator of the formula, outermost and leftmost first.
    pub quantifiers: Vec<PathQuantifier>,
}

pub(crate) fn parse(text: &str) -> Result<Parsed, Diagnostic> {
    let mut parsed = parse_from(text, 0).map_err(|error| headless_automaton(text).unwrap_or(error))?;
    // The text that this fix gives is no formula, so it is tried as an expression.
    for note in parsed.notes.iter_mut().filter(|note| note.span.of(text) == "^w") {
        let first_error = |text: &str| Omega::parse(text, None).err();
        *note = fixes::try_out(note.clone().replacing("^ω"), fixes::Of::Note, text, 0, &first_error);
    }
    Ok(parsed)
}

/// Reads the formula that runs from `start` to the end of `text`. Spans count from the beginning of `text`.
pub(crate) fn parse_from(text: &str, start: usize) -> Result<Parsed, Diagnostic> {
    with_fixes(text, start, &|text, start| read_in(text, start, lexer::Dialect::Formula))
}

pub(crate) fn parse_ctl(text: &str) -> Result<Parsed, Diagnostic> {
    with_fixes(text, 0, &|text, _| ctl::read(text))
}
