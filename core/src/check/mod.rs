//! Model checking (Section 4), and the questions that reduce to it.
//!
//! [`theorem`] is the paper's algorithm: colour the formula, build the [`product`] of the model with the Büchi automaton
//! of its negation, and look for a pumpable fair path ([`pumping`]), which is a [`Family`] of counterexamples. It is
//! always right, and often slow. The [`shortcuts`] beside it answer special cases sooner, and the [`Checker`] tries them
//! first. Any of them can be [left out](search::Shortcuts).
//!
//! Where the model is a decision diagram, the same questions go to the searches in [`symbolic`].
//!
//! An [`assumption`] with open bounds takes a second colouring. Satisfiability and implication are model checking on
//! the model that has every word ([`words`]), and [`laws`] proves an implication for all values of its parameters.
//! The values that are tried beside a proof have a [`schedule`]. The model of all words also has a search of its own,
//! by SAT ([`satisfiability`]).

mod assumption;
mod checker;
mod colored;
mod family;
mod laws;
mod product;
mod pumping;
mod reach;
mod satisfiability;
mod schedule;
mod search;
mod shortcuts;
mod symbolic;
mod system;
#[cfg(test)]
mod tests;
mod theorem;
mod words;

pub(crate) use checker::{Checker, Outcome};
pub(crate) use colored::ColoredProduct;
pub(crate) use family::{Counterexample, Family, LONGEST_PATH};
pub(crate) use shortcuts::conjuncts::split;
pub(crate) use system::{AnySystem, Step, System};
pub(crate) use words::{Implication, Witness, all_words, best_on_word, compare, satisfy};
