//! Transition systems and their readers.
//!
//! [`Model::read`] tells the format from the text and hands it to [`native`], [`hoa`] or [`smv`]. Each gives
//! explicit [`Transitions`] and keeps what it knows of the states. The [`Labelling`] is made later, once the
//! formulas are known, so that it speaks only of their propositions.

mod bundles;
mod error;
mod format;
mod highlight;
mod hoa;
mod labels;
mod native;
mod smv;
mod specification;
mod states;
mod system;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

pub(crate) use error::ModelError;
pub(crate) use format::Format;
pub(crate) use highlight::highlight;
use labels::{Asked, Atom};
pub(crate) use native::{Edit, edit};
pub(crate) use specification::Specification;
use states::{StateGraph, States};
pub(crate) use system::{Labelling, StateId, Transitions};

use crate::budget::Budget;
use crate::logic::Formulas;
use crate::syntax::{Diagnostic, Span, tree};

/// The longest text of a model, in bytes.
const MAX_LENGTH: usize = 200 << 20;

#[derive(Debug)]
pub(crate) struct Model {
    pub transitions: Transitions,
    pub specifications: Vec<Specification>,
    pub notes: Vec<Diagnostic>,
    states: Box<dyn States>,
}

impl Model {
    pub fn read(text: &str, budget: &Budget) -> Result<Self, ModelError> {
        if text.len() > MAX_LENGTH {
            return Err(Diagnostic::new(Span::at(0), "This model is longer than the limit of 200 MB.").into());
        }
        match Format::of(text) {
            Format::Native => Ok(Self::of((native::read(text, budget)?, Vec::new()))),
            Format::Hoa => Ok(Self::of((hoa::read(text, budget)?, Vec::new()))),
            Format::Smv => smv::read(text, &[], budget).map(Self::of),
        }
    }

    fn of((graph, specifications): (StateGraph, Vec<Specification>)) -> Self {
        Self { transitions: graph.transitions, specifications, notes: graph.notes, states: graph.states }
    }

    /// The states of a large SMV model leave out the inputs that its file does not ask about. If the formulas need
    /// one of them, this reads the same `text` again, with states that keep it.
    pub fn with_inputs_of(
        &self,
        text: &str,
        trees: &[&tree::Formula],
        budget: &Budget,
    ) -> Result<Option<Self>, ModelError> {
        let atoms = Atom::all_of(trees);
        self.states
            .hides_inputs_of(&atoms, budget)
            .then(|| smv::read(text, &atoms, budget).map(Self::of))
            .transpose()
    }

    pub fn format(&self) -> Format {
        self.states.format()
    }

    /// States that stand for the edges of one HOA state share its name.
    pub fn state_name(&self, state: StateId) -> String {
        self.states.name(state)
    }

    /// The declared or used propositions; for SMV, the Boolean variables.
    pub fn propositions(&self) -> Vec<&str> {
        self.states.propositions()
    }

    /// Those of [`Self::propositions`] that hold in the state. A HOA label may leave others open.
    pub fn true_in(&self, state: StateId) -> Vec<&str> {
        self.states.true_in(state)
    }

    /// The variables of an SMV model with their values; empty for the other formats.
    pub fn values(&self, state: StateId) -> Vec<(&str, String)> {
        self.states.values(state)
    }

    /// What to write into the state in a picture.
    pub fn label_text(&self, state: StateId) -> String {
        self.states.label_text(state)
    }

    /// The labels and the fairness in terms of the propositions of `trees`, and notes by index of tree.
    pub fn labelling(
        &self,
        formulas: &mut Formulas,
        trees: &[&tree::Formula],
        budget: &Budget,
    ) -> Result<(Labelling, Vec<(usize, Diagnostic)>), ModelError> {
        let mut asked = Asked { atoms: Atom::all_of(trees), notes: Vec::new(), budget };
        Ok((self.states.labelling(formulas, &mut asked)?, asked.notes))
    }
}
