//! A model as the searches see it.

use crate::logic::Letter;
use crate::model::{Labelling, StateId, Transitions};

/// A labelled transition system.
#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub transitions: &'a Transitions,
    pub labelling: &'a Labelling,
}

/// A position of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub state: StateId,
    /// What the state shows of the propositions in its label and in the formula. It has no colour.
    pub letter: Letter,
}
