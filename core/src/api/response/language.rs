//! What is in an automaton or an ω-regular expression.

use serde::{Deserialize, Serialize};

use crate::prelude::*;

/// An automaton or an ω-regular expression, as it was read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct LanguageSummary {
    /// What it is, in words: "A deterministic Büchi automaton with 2 states, over `a`, `b`".
    pub description: String,
    /// The letters, if the request or the automaton has an alphabet.
    pub alphabet: Vec<String>,
    /// The propositions that it declares or reads.
    pub propositions: Vec<String>,
    /// For an automaton in the playground's format: its first states, in the order of their names.
    pub states: Vec<AutomatonState>,
}

/// A state of an automaton.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct AutomatonState {
    /// What the automaton calls it.
    pub name: String,
    /// Its highlight key.
    pub key: String,
    /// Whether runs start here.
    pub initial: bool,
    /// Whether it is accepting.
    pub accepting: bool,
    /// One edge for each state that it leads to.
    pub edges: Vec<AutomatonEdge>,
}

/// All edges from one state to another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct AutomatonEdge {
    /// The name of the state that they lead to.
    pub to: String,
    /// Text that reads as their guard, after `on`.
    pub guard: String,
    /// With an alphabet: the letters that they read.
    pub letters: Vec<String>,
}
