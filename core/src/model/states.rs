//! What each reader hands over.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use super::error::ModelError;
use super::format::Format;
use super::labels::Asked;
use super::snapshot::Snapshot;
use super::system::{Labelling, StateId, Transitions};
use crate::logic::Formulas;
use crate::syntax::Diagnostic;

pub(crate) struct StateGraph {
    pub transitions: Transitions,
    pub notes: Vec<Diagnostic>,
    pub states: Box<dyn States>,
}

/// What a reader knows about the states beyond their edges.
pub(crate) trait States: Debug + Send + Sync {
    fn format(&self) -> Format;

    fn name(&self, state: StateId) -> String;

    fn propositions(&self) -> Vec<&str>;

    fn true_in(&self, state: StateId) -> Vec<&str>;

    fn values(&self, _state: StateId) -> Vec<(&str, String)> {
        Vec::new()
    }

    fn label_text(&self, state: StateId) -> String;

    fn snapshot(&self, _state: StateId, _next: StateId) -> Option<Snapshot> {
        None
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError>;
}
