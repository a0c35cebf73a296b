//! Everything before `--BODY--`.

use super::acceptance::Acceptance;
use super::label::Labels;
use super::tokens::Tokens;
use crate::interner::Interner;
use crate::prelude::*;
use crate::syntax::{Diagnostic, Span, excerpt};

#[derive(Debug, Default)]
pub(super) struct Header {
    /// All state numbers are below it.
    pub states: u32,
    /// Whether `States:` is given.
    pub counts_states: bool,
    pub start: Vec<u32>,
    pub propositions: Interner<String>,
    /// For each proposition, the place of its name within the quotes.
    pub places: Vec<Span>,
    pub labels: Labels,
    pub sets: u32,
    pub acceptance: Acceptance,
}

impl Header {
    pub fn read(tokens: &mut Tokens) -> Result<Self, Diagnostic> {
        tokens.header_name().filter(|&name| name == "HOA").ok_or_else(|| tokens.expected("`HOA: v1`"))?;
        if !tokens.rest().starts_with(b"v1") {
            return Err(tokens.expected("version `v1` of HOA"));
        }
        tokens.identifier();
        // Each state takes a line, so a larger number is damage and must not cost memory.
        let most_states = (tokens.rest().len() / 8 + 1024) as u32;
        let mut header = Self { states: most_states, ..Self::default() };
        let mut seen = Vec::new();
        while !tokens.rest().starts_with(b"--BODY--") {
            let start = tokens.at();
            let name = tokens.header_name().ok_or_else(|| tokens.expected("a header item or `--BODY--`"))?;
            let error = |fault: &str| {
                Diagnostic::new(Span::new(start, start + name.len()), format!("`{}:` {fault}", excerpt(name)))
            };
            match name {
                "States" | "AP" | "Acceptance" if seen.contains(&name) => {
                    return Err(error("is given twice."));
                }
                "States" => header.states = tokens.number(u32::MAX, "states")?.min(most_states),
                "Start" => header.start.push(single_state(tokens, header.states)?),
                "AP" => header.read_propositions(tokens)?,
                "Alias" => header.read_alias(tokens)?,
                "Acceptance" => {
                    header.sets = tokens.number(u32::MAX, "acceptance sets")?;
                    header.acceptance = Acceptance::read(tokens, header.sets)?;
                }
                "State" => return Err(error("belongs after `--BODY--`.")),
                _ if name.starts_with(char::is_uppercase) => {
                    return Err(error("may change what the automaton means, and is not supported."));
                }
                _ => skip_values(tokens)?,
            }
            seen.extend(matches!(name, "States" | "AP" | "Acceptance").then_some(name));
        }
        let error = |message| Err(Diagnostic::new(tokens.scanner.here(), message));
        if !seen.contains(&"Acceptance") {
            return error(
                "The header lacks `Acceptance:`. For a model whose paths all count, write `Acceptance: 0 t`.",
            );
        }
        if header.labels.largest.is_some_and(|largest| largest as usize >= header.propositions.len()) {
            return error("An alias uses a proposition that `AP:` does not list.");
        }
        if header.start.iter().any(|&state| state >= header.states) {
            return error("`Start:` names a state that `States:` does not count.");
        }
        header.counts_states = seen.contains(&"States");
        tokens.expect("--BODY--").map(|()| header)
    }

    fn read_propositions(&mut self, tokens: &mut Tokens) -> Result<(), Diagnostic> {
        let count = tokens.number(u32::MAX, "propositions")?;
        for number in 0..count {
            let (start, mut ahead) = (tokens.scanner.here(), tokens.scanner);
            let name = tokens
                .string()?
                .ok_or_else(|| tokens.expected(&format!("{count} propositions in quotes")))?;
            if self.propositions.intern(name) != number {
                return Err(Diagnostic::new(start, "`AP:` lists this proposition twice."));
            }
            ahead.quoted();
            let closing = ahead.text[..ahead.at].char_indices().next_back().map_or(start.end, |(at, _)| at);
            self.places.push(Span::new(start.end, closing));
        }
        Ok(())
    }

    fn read_alias(&mut self, tokens: &mut Tokens) -> Result<(), Diagnostic> {
        let start = tokens.scanner.here();
        if !tokens.at_byte(b'@') {
            return Err(tokens.expected("an alias such as `@a`"));
        }
        let (name, label) = (tokens.identifier(), self.labels.read(tokens, u32::MAX)?);
        match self.labels.aliases.insert(name.into(), label) {
            Some(_) => {
                Err(Diagnostic::new(start, format!("The alias `{}` is defined twice.", excerpt(name))))
            }
            None => Ok(()),
        }
    }
}

/// A state where HOA also allows a conjunction of states.
#[inline(always)]
pub(super) fn single_state(tokens: &mut Tokens, states: u32) -> Result<u32, Diagnostic> {
    let state = tokens.number(states, "a state")?;
    if tokens.at_byte(b'&') {
        let message =
            "This is an alternating automaton: `&` joins states. The playground reads no alternation.";
        return Err(Diagnostic::new(tokens.scanner.here(), message));
    }
    Ok(state)
}

/// Passes the values of an item that does not bear on the meaning.
fn skip_values(tokens: &mut Tokens) -> Result<(), Diagnostic> {
    while !tokens.rest().starts_with(b"--") && (Tokens { scanner: tokens.scanner }).header_name().is_none() {
        if tokens.identifier().is_empty() && tokens.string()?.is_none() && !tokens.eat("!") {
            break;
        }
    }
    Ok(())
}
