//! What each reader hands over.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use super::error::ModelError;
use super::format::Format;
use super::labels::{Asked, Atom};
use super::snapshot::Snapshot;
use super::system::{Labelling, StateId, Transitions};
use crate::budget::Budget;
use crate::logic::{FormulaId, Formulas};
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

    /// The SMV variables that have a value in each state, and the inputs and free variables that have one on each step.
    fn variables(&self) -> [Vec<&str>; 2] {
        Default::default()
    }

    /// Those of either kind that the atoms read, also through defines.
    fn variables_in(&self, _atoms: &[Atom], _budget: &Budget) -> Vec<&str> {
        Vec::new()
    }

    /// For each state a number, which it shares with those that give these SMV variables the same values. In HOA,
    /// the states for the edges of one state share theirs. The numbers count up from 0.
    fn classes(&self, _variables: &[&str]) -> Option<Vec<u32>> {
        None
    }

    /// The label of a HOA edge, which may allow several letters.
    fn open_label(&self, _state: StateId, _formulas: &mut Formulas) -> Option<FormulaId> {
        None
    }

    fn snapshot(&self, _state: StateId, _next: StateId) -> Option<Snapshot> {
        None
    }

    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError>;
}
