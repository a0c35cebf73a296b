//! A model that has been read, whatever its format.

use alloc::sync::Arc;

use super::error::ModelError;
use super::format::Format;
use super::smv::{Simulation, Smv};
use super::snapshot::Names;
use super::states::StateGraph;
use super::{MAX_LENGTH, automaton, hoa, native};
use crate::budget::Budget;
use crate::prelude::*;
use crate::syntax::{Diagnostic, Span, headless_automaton};

/// It never changes, and a copy is cheap.
#[derive(Clone, Debug)]
pub(crate) enum Model {
    /// A plain model or an automaton.
    Graph(StateGraph),
    Smv(Arc<Smv>),
}

impl Model {
    /// The model, and notes on how its text was read.
    pub fn read(text: &str, budget: &Budget) -> Result<(Self, Vec<Diagnostic>), ModelError> {
        if text.len() > MAX_LENGTH {
            return Err(Diagnostic::new(Span::at(0), "This model is longer than the limit of 200 MB.").into());
        }
        let of_graph = |(graph, notes)| (Self::Graph(graph), notes);
        match Format::of(text) {
            Format::Native => native::read(text, budget).map(of_graph).map_err(|error| match error {
                ModelError::Invalid(error) => headless_automaton(text).unwrap_or(error).into(),
                other => other,
            }),
            Format::Automaton => automaton::read_model(text, budget).map(of_graph),
            Format::Hoa => hoa::read(text, budget).map(of_graph),
            Format::Smv => Smv::read(text, budget).map(|(smv, notes)| (Self::Smv(Arc::new(smv)), notes)),
        }
    }

    /// A plain model that is still being written. It is there to be shown, and must not be checked.
    pub fn read_unfinished(text: &str, budget: &Budget) -> Option<Self> {
        let is_plain = text.len() <= MAX_LENGTH && Format::of(text) == Format::Native;
        is_plain.then(|| native::read_unfinished(text, budget).ok().map(|(graph, _)| Self::Graph(graph)))?
    }

    pub fn smv(&self) -> Option<&Arc<Smv>> {
        if let Self::Smv(smv) = self { Some(smv) } else { None }
    }

    pub fn format(&self) -> Format {
        if let Self::Graph(graph) = self { graph.states.format() } else { Format::Smv }
    }

    /// The declared or used propositions; for SMV, the Boolean variables.
    pub fn propositions(&self) -> Vec<&str> {
        match self {
            Self::Graph(graph) => graph.states.propositions(),
            Self::Smv(smv) => smv.booleans.iter().map(String::as_str).collect(),
        }
    }

    pub fn names(&self, budget: &Budget) -> Result<Names, ModelError> {
        let variables = || self.propositions().into_iter().map(String::from).collect();
        match self {
            Self::Graph(_) => Ok(Names { variables: variables(), ..Names::default() }),
            Self::Smv(smv) => Ok(Simulation::new(&smv.source, &[], budget)?.names()),
        }
    }
}
