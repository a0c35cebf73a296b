//! Realizability (Section 5): is there a controller, and one valuation, that wins against every environment?
//!
//! A specification is first taken apart ([`reduce`]). Each part becomes a parity [`game`] on its deterministic
//! automaton, which is [explored](explore) and [solved](solver) in turns until its first vertex is decided. The winner's
//! [`strategy`] is a [`machine`], which is then [minimised](minimise). [`duel`] runs these steps, and
//! [`questions`] deals with the parameters.

mod duel;
mod explore;
mod game;
mod machine;
mod minimise;
mod overview;
mod questions;
mod redirect;
mod reduce;
mod solver;
mod strategy;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub(crate) use machine::{Machine, Reaction};
pub(crate) use overview::GameGraph;
pub(crate) use questions::{Synthesis, Synthesizer};

use crate::logic::PropId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Player {
    /// Player O, who sets the outputs and wants the formula to hold.
    System,
    /// Player I, who sets the inputs.
    Environment,
}

impl core::ops::Not for Player {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::System { Self::Environment } else { Self::System }
    }
}

/// Who sets which propositions. Between them the players must have all those of the formula.
#[derive(Clone, Debug)]
pub(crate) struct Interface {
    pub inputs: Vec<PropId>,
    pub outputs: Vec<PropId>,
    /// Who moves first in each round: the environment for a Mealy controller, the system for a Moore controller.
    pub first: Player,
}

impl Interface {
    fn props_of(&self, player: Player) -> &[PropId] {
        if player == Player::System { &self.outputs } else { &self.inputs }
    }
}
