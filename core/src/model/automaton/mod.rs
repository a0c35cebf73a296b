//! Automata on infinite words, in the playground's format or in HOA.
//!
//! [`line`] scans the playground's format, [`mistakes`] phrases its errors, and [`reader`] makes the [`written`]
//! automaton. [`edit`] changes its text.

mod edit;
mod highlight;
mod line;
mod mistakes;
mod reader;
pub(super) mod written;

pub(crate) use self::edit::AutomatonEdit;
pub(super) use self::highlight::highlight;
pub(super) use self::line::head;
use self::written::WrittenAutomaton;
use super::{ModelError, StateGraph, hoa};
use crate::budget::Budget;
use crate::prelude::*;
use crate::syntax::{Alphabet, Diagnostic, Span};

/// An automaton in the playground's format as a model, whose traces are its words.
pub(super) fn read_model(text: &str, budget: &Budget) -> Result<(StateGraph, Vec<Diagnostic>), ModelError> {
    let (automaton, notes) = reader::read(text, None, budget)?;
    Ok((hoa::model_of(automaton, budget)?, notes))
}

impl WrittenAutomaton {
    /// Whether a text is meant as an automaton, however broken it may be.
    pub fn starts(text: &str) -> bool {
        hoa::starts(text) || head(text).is_some()
    }

    /// The letters on its `alphabet` line, even if other lines cannot be read.
    pub fn declared_alphabet(text: &str) -> Option<Alphabet> {
        line::head(text)?;
        line::lines(text).flatten().find(|line| line.kind == line::Kind::Alphabet)?.alphabet(text).ok()
    }

    /// The automaton, and notes on how its text was read. Without an `alphabet` line, its guards are read over this one.
    pub fn read(
        text: &str,
        alphabet: Option<&Alphabet>,
        budget: &Budget,
    ) -> Result<(Self, Vec<Diagnostic>), ModelError> {
        if text.len() > super::MAX_LENGTH {
            return Err(
                Diagnostic::new(Span::at(0), "This automaton is longer than the limit of 200 MB.").into()
            );
        }
        if hoa::starts(text) {
            hoa::read_automaton(text, budget)
        } else {
            reader::read(text, alphabet, budget)
        }
    }
}
