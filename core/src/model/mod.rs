//! Models as they are written, and their readers.
//!
//! [`Model::read`] tells the format from the text and hands it to [`native`], [`automaton`], [`hoa`] or [`smv`]. The
//! first three spell out a [`StateGraph`]. An SMV file only has rules, and [`space`](crate::space) finds the states
//! that they allow.
//!
//! The [`Labelling`] is made once the formulas are known, so that it speaks only of their propositions.

mod automaton;
pub(crate) mod bundles;
mod changes;
mod detection;
mod error;
mod format;
mod graph_simulator;
mod highlight;
mod hoa;
pub(crate) mod labels;
mod loaded;
mod native;
mod quotient;
pub(crate) mod smv;
mod snapshot;
mod specification;
mod states;
mod system;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use automaton::AutomatonEdit;
pub(crate) use automaton::written::{Condition, WrittenAutomaton, WrittenEdge, WrittenState};
pub(crate) use error::ModelError;
pub(crate) use format::Format;
pub(crate) use graph_simulator::{GraphSimulator, STATE};
pub(crate) use highlight::highlight;
pub(crate) use loaded::Model;
pub(crate) use native::{Edit, edit, spell_state, unused_name};
pub(crate) use quotient::{Node, Quotient};
pub use snapshot::Snapshot;
pub(crate) use snapshot::{Names, Successor, Successors};
pub(crate) use specification::{CtlSpecification, Specification};
pub(crate) use states::{StateGraph, States};
pub(crate) use system::{Labelling, StateId, Transitions};

/// The longest text of a model or an automaton, in bytes.
const MAX_LENGTH: usize = 200 << 20;
