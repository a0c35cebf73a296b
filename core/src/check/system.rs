//! A model as the searches see it.

use crate::logic::{FormulaId, Letter};
use crate::model::{Labelling, StateId, SymbolicSystem, Transitions};

/// A labelled transition system.
#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub transitions: &'a Transitions,
    pub labelling: &'a Labelling,
}

impl System<'_> {
    /// Whether it is one state with a loop and a label that allows each letter.
    pub fn has_every_word(self) -> bool {
        let (transitions, Labelling { labels, label_of, .. }) = (self.transitions, self.labelling);
        let loops =
            transitions.states() == 1 && transitions.initial == [0] && transitions.successors(0) == [0];
        loops && labels[label_of[0] as usize] == FormulaId::TRUE
    }
}

/// A system whose states are listed, or one whose states are a decision diagram.
#[derive(Clone, Copy)]
pub(crate) enum AnySystem<'a> {
    Listed(System<'a>),
    Symbolic(&'a SymbolicSystem<'a>),
}

impl<'a> From<System<'a>> for AnySystem<'a> {
    fn from(system: System<'a>) -> Self {
        Self::Listed(system)
    }
}

impl AnySystem<'_> {
    pub fn fairness(self) -> FormulaId {
        match self {
            Self::Listed(system) => system.labelling.fairness,
            Self::Symbolic(system) => system.fairness,
        }
    }
}

/// A position of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub state: StateId,
    /// What the state shows of the propositions in its label and in the formula. It has no colour.
    pub letter: Letter,
}
