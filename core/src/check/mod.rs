//! Model checking (Section 4), and the questions that reduce to it.
//!
//! The [`Checker`] splits a formula into conjuncts and looks for a path that violates one, in the [`product`] of the
//! model with the Büchi automaton of its negation:
//!
//! - without parameters, for a fair cycle;
//! - with open diamond parameters, for a pumpable fair path in the coloured product ([`pumping`]), which is a
//!   [`Family`] of counterexamples;
//! - if a violation has just one bounded obligation, for the longest time that it can stay open ([`window`]).
//!
//! Satisfiability and implication are model checking on the model that has every word ([`words`]).

mod checker;
mod conjuncts;
mod family;
mod large_bounds;
mod product;
mod pumping;
mod reach;
#[cfg(test)]
mod tests;
mod window;
mod words;

pub(crate) use checker::{Checker, Counterexample, LONGEST_PATH, Outcome};
pub(crate) use conjuncts::split;
pub(crate) use family::{Block, Family};
pub(crate) use product::{Step, System};
pub(crate) use pumping::ColoredProduct;
pub(crate) use words::{Implication, Witness, all_words, best_on_word, compare, satisfy};
