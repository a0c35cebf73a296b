//! Trees to text that parses to the same tree.
//!
//! Parentheses stand where the table needs them, and where tools or textbooks disagree on the grouping.

mod layout;
mod omega;
mod word;

use hashbrown::HashSet;

use self::layout::{Layout, Piece};
pub(crate) use self::word::print_word;
use super::tree::{Formula, Part, Regex};
use super::{Notation, Span};
use crate::prelude::*;

/// Text in which each part knows where it came from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Printed {
    pub text: String,
    /// In the order of [`Formula::parts`]: from left to right, each part before its own parts.
    pub parts: Vec<PrintedPart>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrintedPart {
    /// The part in the printed text, without any parentheses around it.
    pub output: Span,
    pub source: Span,
    pub is_regex: bool,
}

pub(crate) fn print(formula: &Formula, notation: Notation) -> String {
    print_with_parts(formula, notation).text
}

/// With quotes around these propositions, which keep a comparison from being given a meaning.
pub(crate) fn print_quoting(part: Part, notation: Notation, quoted: &HashSet<&str>) -> String {
    print_part(part, notation, quoted, false).text
}

pub(crate) fn print_regex(regex: &Regex, notation: Notation) -> String {
    print_part(Part::Regex(regex), notation, &HashSet::new(), false).text
}

pub(crate) fn print_with_parts(formula: &Formula, notation: Notation) -> Printed {
    print_part(Part::Formula(formula), notation, &HashSet::new(), false)
}

fn print_part(root: Part, notation: Notation, quoted: &HashSet<&str>, in_expression: bool) -> Printed {
    let (mut printed, mut pending) = (Printed::default(), vec![Piece::Part(root)]);
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Symbol(symbol) => printed.text.push_str(symbol),
            Piece::Text(text) => printed.text.push_str(&text),
            Piece::EndOfPart(index) => printed.parts[index].output.end = printed.text.len(),
            Piece::Part(part) => {
                pending.push(Piece::EndOfPart(printed.parts.len()));
                let first = pending.len();
                let mut layout = Layout { notation, quoted, in_expression, pieces: &mut pending };
                let (source, is_regex) = match part {
                    Part::Formula(formula) => (formula.span, false),
                    Part::Regex(regex) => (regex.span, true),
                };
                layout.part(part);
                pending[first..].reverse();
                printed.parts.push(PrintedPart { output: Span::at(printed.text.len()), source, is_regex });
            }
        }
    }
    printed
}
