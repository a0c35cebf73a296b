//! Automata in the Hanoi Omega-Automata format. As a model, an automaton has its words for traces, and its acceptance
//! for fairness.

mod acceptance;
mod body;
mod header;
mod label;
mod plain;
mod states;
mod tokens;
mod written;

use self::body::Body;
use self::header::Header;
pub(super) use self::plain::model_of;
use self::states::AutomatonStates;
use self::tokens::Tokens;
use super::automaton::written::WrittenAutomaton;
use super::{Format, ModelError, StateGraph};
use crate::budget::Budget;
use crate::prelude::*;
use crate::syntax::{Diagnostic, Span};

pub(super) fn starts(text: &str) -> bool {
    after_verdict(text).rest().starts_with(b"HOA:")
}

/// Synthesis tools print their verdict on the line before the machine.
fn after_verdict(text: &str) -> Tokens<'_> {
    let mut tokens = Tokens::new(text);
    let _ = tokens.eat("REALIZABLE") || tokens.eat("UNREALIZABLE");
    tokens
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<(StateGraph, Vec<Diagnostic>), ModelError> {
    let (header, Body { bundles, bundler, unlisted, dead_end, .. }, mut notes) = read_parts(text, budget)?;
    unlisted.map_or(Ok(()), Err)?;
    header.acceptance.refuse_as_fairness()?;
    notes.splice(..0, dead_end);
    let transitions = bundler.finish(&header.start, budget)?;
    Ok((
        StateGraph::new(
            transitions,
            AutomatonStates { format: Format::Hoa, header, bundles, alphabet: None },
        ),
        notes,
    ))
}

pub(super) fn read_automaton(
    text: &str,
    budget: &Budget,
) -> Result<(WrittenAutomaton, Vec<Diagnostic>), ModelError> {
    let (header, mut body, notes) = read_parts(text, budget)?;
    body.unlisted.take().filter(|_| !header.counts_states).map_or(Ok(()), Err)?;
    Ok((written::automaton(header, &body, budget)?, notes))
}

fn read_parts(text: &str, budget: &Budget) -> Result<(Header, Body, Vec<Diagnostic>), ModelError> {
    let mut tokens = after_verdict(text);
    let mut header = Header::read(&mut tokens)?;
    let (body, mut notes) = (body::read(tokens, &mut header, budget)?, Vec::new());
    if body.end < text.len() {
        notes.push(Diagnostic::new(
            Span::at(body.end),
            "Only the first automaton is read, and not what follows it.",
        ));
    }
    if header.start.is_empty() {
        notes.push(Diagnostic::new(Span::at(0), "This automaton has no `Start:`, so it has no paths."));
    }
    Ok((header, body, notes))
}
