//! A few states of a symbolic model: those that its paths pass, or the nodes of a projection.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::error::ModelError;
use super::format::Format;
use super::labels::Asked;
use super::snapshot::Snapshot;
use super::states::States;
use super::system::{Labelling, StateId};
use crate::logic::Formulas;

#[derive(Debug)]
pub(super) struct Visited {
    /// Knows all that does not depend on a state.
    pub unexplored: Arc<dyn States>,
    pub snapshots: Arc<[Snapshot]>,
}

impl States for Visited {
    fn format(&self) -> Format {
        Format::Smv
    }

    fn name(&self, state: StateId) -> String {
        self.snapshots[state as usize].name.clone()
    }

    fn propositions(&self) -> Vec<&str> {
        self.unexplored.propositions()
    }

    fn true_in(&self, state: StateId) -> Vec<&str> {
        self.snapshots[state as usize].props.iter().map(String::as_str).collect()
    }

    fn values(&self, state: StateId) -> Vec<(&str, String)> {
        self.snapshots[state as usize].values.iter().map(|(name, value)| (&**name, value.clone())).collect()
    }

    fn variables(&self) -> [Vec<&str>; 2] {
        [
            self.snapshots.iter().take(1).flat_map(|it| &it.values).map(|(name, _)| &**name).collect(),
            Vec::new(),
        ]
    }

    fn label_text(&self, state: StateId) -> String {
        self.name(state)
    }

    fn snapshot(&self, state: StateId, _next: StateId) -> Option<Snapshot> {
        Some(self.snapshots[state as usize].clone())
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError> {
        self.unexplored.labelling(formulas, asked)
    }
}
