//! Model checking (Section 4), and the questions that reduce to it.
//!
//! - [`theorem`] is the paper's algorithm: colour the formula, and look for a pumpable fair path that violates it. Such
//!   a path is a [`Family`] of counterexamples.
//! - An [`engine`] does the searching: [`explicit`] in the product with a Büchi automaton, [`symbolic`] on BDDs.
//! - The [`reductions`] turn a question into easier ones, for any engine, and the [`Checker`] tries them first.
//! - [`strategy`] says which shortcuts are taken, and has the tuning constants.
//!
//! Satisfiability is model checking on the model that has [`all_words`], where a [`sat`] solver can help. A
//! [`comparison`] with open parameters tries the values of a [`schedule`], and looks for a proof by [`laws`].

mod all_words;
mod checker;
mod colored;
mod comparison;
mod engine;
mod explicit;
mod family;
mod laws;
mod problem;
mod reductions;
mod sat;
mod schedule;
mod strategy;
mod symbolic;
#[cfg(test)]
mod tests;
mod theorem;

pub(crate) use all_words::{AllWords, Witness};
pub(crate) use checker::{Checker, Outcome};
pub(crate) use colored::ColoredProduct;
pub(crate) use comparison::{Implication, refute};
pub(crate) use explicit::System;
pub(crate) use family::{Counterexample, Family, LONGEST_PATH, Step};
pub(crate) use reductions::conjuncts::split;
pub(crate) use schedule::Schedule;
