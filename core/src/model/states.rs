//! A model with explicit states.

use alloc::sync::Arc;
use core::fmt::Debug;

use super::error::ModelError;
use super::format::Format;
use super::labels::{Asked, Atom};
use super::snapshot::Snapshot;
use super::system::{Labelling, StateId, Transitions};
use crate::budget::Budget;
use crate::logic::{FormulaId, Formulas};
use crate::prelude::*;

/// A copy is cheap.
#[derive(Clone, Debug)]
pub(crate) struct StateGraph {
    pub transitions: Arc<Transitions>,
    pub states: Arc<dyn States>,
}

impl StateGraph {
    pub fn new(transitions: Transitions, states: impl States + 'static) -> Self {
        Self { transitions: Arc::new(transitions), states: Arc::new(states) }
    }

    /// A state by itself.
    pub fn state(&self, state: StateId) -> Snapshot {
        Snapshot {
            name: self.states.name(state),
            values: self.states.values(state).into_iter().map(|(name, value)| (name.into(), value)).collect(),
            props: self.states.true_in(state).into_iter().map(String::from).collect(),
        }
    }
}

/// Which runs of an automaton count.
pub(crate) struct Accepts<'a> {
    /// As HOA writes it.
    pub condition: &'a str,
    /// Whether it is `Inf(0)`, and only states have marks.
    pub by_states: bool,
}

/// What is known about the states beyond their edges.
pub(crate) trait States: Debug + Send + Sync {
    fn format(&self) -> Format;

    /// States that stand for the edges of one HOA state share its name.
    fn name(&self, state: StateId) -> String;

    fn propositions(&self) -> Vec<&str>;

    /// Those of the propositions that hold in the state. A HOA label may leave others open.
    fn true_in(&self, state: StateId) -> Vec<&str>;

    /// The variables of an SMV model with their values.
    fn values(&self, _state: StateId) -> Vec<(&str, String)> {
        Vec::new()
    }

    /// What to write into the state in a picture.
    fn label_text(&self, state: StateId) -> String;

    /// The SMV variables that have a value in each state, and the inputs and free variables that have one on each step.
    fn variables(&self) -> [Vec<&str>; 2] {
        Default::default()
    }

    /// Whether each state gives every variable its value.
    fn is_whole(&self) -> bool {
        true
    }

    /// The variables that were not explored, since they cannot influence the question.
    fn left_out(&self) -> Vec<&str> {
        Vec::new()
    }

    /// The variables that the atoms read, also through defines.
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

    /// The acceptance of an automaton, unless all its runs count.
    fn accepts(&self) -> Option<Accepts<'_>> {
        None
    }

    /// The acceptance sets of an automaton's edges, with those of the state that they leave.
    fn marks(&self, _state: StateId) -> &[u32] {
        &[]
    }

    /// A state on a path that goes on to `next`, if the step there says more than the state does.
    fn snapshot(&self, _state: StateId, _next: StateId) -> Option<Snapshot> {
        None
    }

    /// The labels and the fairness, in terms of the atoms that are asked for.
    fn labelling(&self, formulas: &mut Formulas, asked: &mut Asked) -> Result<Labelling, ModelError>;
}
