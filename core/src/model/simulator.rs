//! Stepping through a model by hand.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::error::ModelError;
use super::format::Format;
use super::labels::Atom;
use super::loaded::Model;
use super::smv::{self, Simulation, Source};
use super::snapshot::{Snapshot, Successor, Successors, no_such_state};
use super::system::StateId;
use crate::budget::Budget;
use crate::syntax::tree;

/// Takes one step at a time. The name of each state that it gives is a key, which stays the same for one text.
#[derive(Debug)]
pub(crate) enum Simulator {
    /// Nothing is explored but the steps that are asked for.
    Smv(Arc<Source>),
    Listed(Model),
}

impl Simulator {
    pub fn read(text: &str, budget: &Budget) -> Result<Self, ModelError> {
        match Model::format_of(text)? {
            Format::Smv => Ok(Self::Smv(smv::read(text, budget)?.0)),
            _ => Model::read(text, budget).map(Self::Listed),
        }
    }

    /// At most `most` successors of a state, or initial states, in which the `fixed` variables and inputs have these
    /// values. Only SMV has variables to fix.
    pub fn successors(
        &self,
        from: Option<&str>,
        fixed: &[(&str, &str)],
        most: usize,
        budget: &Budget,
    ) -> Result<Successors, ModelError> {
        let model = match self {
            Self::Smv(source) => return Simulation::new(source, &[], budget)?.successors(from, fixed, most),
            Self::Listed(model) => model,
        };
        let all = match from {
            Some(key) => model.transitions.successors(find(model, key)?),
            None => &model.transitions.initial,
        };
        let successor = |&state| Successor { inputs: Vec::new(), state: listed(model, state) };
        Ok(Successors {
            listed: all.iter().take(most).map(successor).collect(),
            has_more: all.len() > most,
            choices: Vec::new(),
        })
    }

    pub fn state(&self, key: &str, budget: &Budget) -> Result<Snapshot, ModelError> {
        match self {
            Self::Smv(source) => Simulation::new(source, &[], budget)?.state(key),
            Self::Listed(model) => Ok(listed(model, find(model, key)?)),
        }
    }

    /// For each state of a path, the propositions of the formulas that are true in it. Each state comes with the inputs
    /// of the step that leads to it. A proposition about the step that leaves the last state counts as false.
    pub fn true_atoms(
        &self,
        trees: &[&tree::Formula],
        path: &[Successor],
        budget: &Budget,
    ) -> Result<Vec<Vec<String>>, ModelError> {
        let atoms = Atom::all_of(trees);
        if let Self::Smv(source) = self {
            return Simulation::new(source, &atoms, budget)?.true_atoms(&atoms, path);
        }
        let is_asked = |name: &&String| atoms.iter().any(|atom| atom.name == *name);
        Ok(path.iter().map(|it| it.state.props.iter().filter(is_asked).cloned().collect()).collect())
    }
}

/// The states of a HOA model may share their names, so they go by their numbers.
fn key(model: &Model, state: StateId) -> String {
    if model.format() == Format::Hoa { state.to_string() } else { model.state_name(state) }
}

fn listed(model: &Model, state: StateId) -> Snapshot {
    Snapshot { name: key(model, state), ..model.snapshot(state, state) }
}

fn find(model: &Model, wanted: &str) -> Result<StateId, ModelError> {
    let mut states = 0..model.transitions.states() as StateId;
    states.find(|&state| key(model, state) == wanted).ok_or_else(|| no_such_state(wanted))
}
