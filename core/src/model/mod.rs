//! Transition systems and their readers.

mod system;

pub(crate) use system::{Labelling, StateId, Transitions};
