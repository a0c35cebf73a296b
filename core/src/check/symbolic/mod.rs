//! The checker's three searches, for a model whose states are a decision diagram.
//!
//! The Büchi automaton is never listed here: a [`tableau`] runs it beside the model. In that product, [`path`] looks for
//! a fair path, [`pumping`] for a pumpable one, and [`window`] for the least bound.

pub(super) mod path;
pub(super) mod pumping;
mod tableau;
pub(super) mod window;
