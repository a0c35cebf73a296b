//! Formulas, models and machines at a glance.

use serde::{Deserialize, Serialize};

use crate::explain::output::{Lasso, Line, Piece, Step};
use crate::library::{Message, Valuation};
use crate::prelude::*;
use crate::study::Logic;

/// A parsed formula.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Reading {
    /// The formula in the paper's symbols.
    pub unicode: String,
    /// The formula for LaTeX's maths mode.
    pub latex: String,
    /// `LDL`, `PLDL◇`, `PLDL□`, `PLDL`, or `PLDL, not well-formed`.
    pub fragment: String,
    /// The smallest logic whose syntax has the formula.
    #[serde(default)]
    pub logic: Logic,
    /// The size `|φ|` of Section 2.
    pub size: u64,
    /// The propositions, in the order in which they first occur.
    pub propositions: Vec<String>,
    /// With `explain`: `unicode`, cut where a subformula or a part of a regular expression starts or ends.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pieces: Vec<Piece>,
    /// The formula as a sentence, unless it is too long for one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub english: Option<String>,
    /// With `explain`: a line for each operator, in the order of the text.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outline: Vec<Line>,
}

/// A model that has been read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ModelSummary {
    /// `plain`, `automaton`, `hoa` or `smv`. Only the first two can be edited.
    #[cfg_attr(test, ts(type = r#""plain" | "automaton" | "hoa" | "smv""#))]
    pub format: String,
    /// The number of states.
    pub states: usize,
    /// The number of edges.
    pub edges: usize,
    /// The model's propositions.
    pub propositions: Vec<String>,
    /// The specifications that stand in the model's text.
    pub specifications: Vec<String>,
    /// Those in CTL, and the `COMPUTE`s.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ctl_specifications: Vec<String>,
    /// The names that a formula may use.
    #[serde(default)]
    pub names: ModelNames,
    /// The first few hundred states, for an editor that works without a pointer.
    pub listed: Vec<ModelState>,
}

/// The names in a model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ModelNames {
    /// The variables and inputs of an SMV model, or the propositions of another.
    pub variables: Vec<String>,
    /// The defines, the parameters of instances, and `running` of each process.
    pub defines: Vec<String>,
    /// The values of enumerations.
    pub values: Vec<String>,
}

/// A reachable state without a successor.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Deadlock {
    /// The note about it, which points at the constraint that blocks. It is among the `notes` too.
    pub note: Message,
    /// The message of the note up to its path.
    #[serde(default)]
    pub sentence: String,
    /// The rest of that message: a line for each step, with the values that change.
    #[serde(default)]
    pub lines: Vec<String>,
    /// A shortest path to it, which has no cycle.
    pub path: Lasso,
}

/// A state of a model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ModelState {
    /// What the model calls it.
    pub name: String,
    /// Its highlight key.
    pub key: String,
    /// Whether paths start here.
    pub initial: bool,
    /// The propositions that are true in it.
    pub props: Vec<String>,
    /// The names of its successors.
    pub successors: Vec<String>,
}

/// A controller or a counter-strategy.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Machine {
    /// The number of states.
    pub states: usize,
    /// The propositions that the machine reads, and so those that a user sets who plays against it.
    pub reads: Vec<String>,
    /// The propositions that the machine sets.
    pub writes: Vec<String>,
    /// Who moves first, in words.
    pub order: String,
    /// For a counter-strategy: values of the open parameters at which it beats every controller.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub beats: Option<Valuation>,
    /// With `explain`: the machine as the text of a model whose paths are its plays.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    /// In play: the rounds so far, with the moves of both sides.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rounds: Vec<Step>,
    /// In play: the highlight key of the state that the machine is in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub current: Option<String>,
    /// In play, if the machine moves first: what it makes true in the next round.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub opening: Option<Vec<String>>,
    /// In a [game](crate::api::Question::Game): the edges that the last round has taken, each as `from→to`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub last_round: Vec<String>,
}
