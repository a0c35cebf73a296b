//! Realizability (Section 5): is there a controller, and one valuation, that wins against every environment?
//!
//! [`theorem`] is the paper's algorithm: the system also sets the colour and plays for `c(φ)`, in a parity [`game`] on
//! its deterministic automaton. The [`solver`] finds the winner, whose [`strategy`] is a [`machine`]. The [`shortcuts`]
//! beside it make the game and the machine smaller, or play on sets of states, and a [`contest`] takes those that are not
//! [left out](shortcuts::Shortcuts). [`questions`] deals with the parameters.

mod contest;
mod game;
mod interface;
mod machine;
mod overview;
mod questions;
mod shortcuts;
mod solver;
mod strategy;
#[cfg(test)]
mod tests;
mod theorem;

pub(crate) use interface::{Interface, Player};
pub(crate) use machine::{Machine, Reaction};
pub(crate) use overview::GameGraph;
pub(crate) use questions::{Synthesis, Synthesizer};
