//! Transition systems and their readers.
//!
//! [`Model::read`] tells the format from the text and hands it to [`native`], [`hoa`] or [`smv`]. Each gives
//! explicit [`Transitions`] and keeps what it knows of the states. The [`Labelling`] is made later, once the
//! formulas are known, so that it speaks only of their propositions.
//!
//! A large SMV model gets its states later too: [`Model::observe`] explores what can influence the formulas,
//! and may keep those states as one set instead of a list.

mod bundles;
mod detection;
mod error;
mod format;
mod highlight;
mod hoa;
mod labels;
mod listed;
mod loaded;
mod native;
mod observing;
mod quotient;
mod simulator;
mod smv;
mod snapshot;
mod specification;
mod states;
mod system;
#[cfg(test)]
mod tests;
mod visited;

pub(crate) use error::ModelError;
pub(crate) use format::Format;
pub(crate) use highlight::highlight;
pub(crate) use listed::{Listed, STATE};
pub(crate) use loaded::Model;
pub(crate) use native::{Edit, edit, unused_name};
pub(crate) use quotient::{Node, Quotient};
pub(crate) use simulator::Simulator;
pub(crate) use smv::{Reachable, SymbolicSystem};
pub(crate) use snapshot::{Names, Snapshot, Successor, Successors};
pub(crate) use specification::{CtlAnswer, CtlPath, Specification};
pub(crate) use system::{Labelling, StateId, Transitions};
