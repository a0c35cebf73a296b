//! Counterexamples and witnesses.

use serde::{Deserialize, Serialize};

use crate::library::{Span, Valuation};
use crate::prelude::*;

/// A word or a path: a prefix, then a cycle that repeats for ever. Positions count from 0 through both.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Lasso {
    /// The steps that happen once.
    pub prefix: Vec<Step>,
    /// The steps that repeat.
    pub cycle: Vec<Step>,
    /// The propositions that matter, true somewhere or not.
    pub propositions: Vec<String>,
    /// The lasso in the syntax of words.
    pub word: String,
    /// Whether the `propositions` are the letters of an alphabet, of which each step has exactly one.
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    pub has_alphabet: bool,
    /// Whether it is certain that no word with fewer steps shows the same.
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    pub is_shortest: bool,
    /// The blocks of a coloured lasso, each with its pump.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub blocks: Vec<Block>,
    /// The values of the open parameters at which this very word shows what it is meant to show.
    #[serde(default, skip_serializing_if = "Valuation::is_empty")]
    pub valuation: Valuation,
    /// If the path is too long to write out: how often each pump has to be taken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeat: Option<u64>,
    /// Where an obligation runs out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<Window>,
    /// Why it violates the formula.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
    /// With `explain`: the [`id`](super::Picture::id) of its timeline.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picture: Option<String>,
    /// With `explain`, for a coloured lasso: the id of its timeline without the colours.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uncolored: Option<String>,
}

impl Lasso {
    /// The steps of the prefix, then those of the cycle.
    pub fn steps(&self) -> impl Iterator<Item = &Step> + Clone {
        self.prefix.iter().chain(&self.cycle)
    }
}

/// A position of a lasso.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Step {
    /// The propositions that are true.
    pub props: Vec<String>,
    /// The state of the model or the machine.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub state: Option<String>,
    /// The colour, in a coloured lasso.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub color: Option<bool>,
    /// The variables of an SMV model.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub variables: Vec<Variable>,
}

impl Step {
    /// The highlight key of its state. In SMV that lists values, `a = 1, b = TRUE`, so a picture that shows only some
    /// variables can tell which of its nodes stands for it.
    pub fn key(&self) -> String {
        const MOST_VALUES: usize = 100;
        let values = self.variables.iter().take(MOST_VALUES).map(|it| (&*it.name, &*it.value));
        if self.variables.is_empty() { self.state.clone().unwrap_or_default() } else { equations(values) }
    }

    /// Whether two highlight keys can stand for one state. In SMV one may list only some of the other's values.
    pub fn is_same_state(one: &str, other: &str) -> bool {
        let (short, long) = if one.len() < other.len() { (one, other) } else { (other, one) };
        one == other
            || short.contains(" = ") && short.split(", ").all(|value| long.split(", ").any(|it| it == value))
    }
}

pub(in crate::explain) fn equations<'a>(values: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    values.map(|(name, value)| [name, value].join(" = ")).collect::<Vec<_>>().join(", ")
}

/// A variable of an SMV model at one step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Variable {
    /// Its full name.
    pub name: String,
    /// Its value.
    pub value: String,
    /// Whether it had another value at the step before.
    pub changed: bool,
}

/// The positions from one changepoint up to the next, which all have one colour.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Block {
    /// Its first position, a changepoint.
    pub start: usize,
    /// The position after its last.
    pub end: usize,
    /// Its colour.
    pub color: bool,
    /// The positions inside it that can be repeated at will.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pump: Option<Span>,
}

/// The positions within which something had to happen. Past the lasso's end they go round the cycle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Window {
    /// The position at which the obligation arises.
    pub start: usize,
    /// The position after the last one at which it could be met.
    pub end: usize,
    /// What goes wrong there.
    pub sentence: String,
    /// The same in a few words: "no resp within 3".
    pub caption: String,
}

/// What is to blame on a lasso that violates a formula.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Fault {
    /// What goes wrong, or nothing.
    pub sentence: String,
    /// With `explain`: cells that make the formula false, whatever the others are.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<Cells>,
    /// The indices of the blocks whose pumps outlast every bound, even if the other pumps are taken only once.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub blocks: Vec<usize>,
}

/// A proposition at some neighbouring positions.
///
/// Past the lasso's end the positions go round the cycle. The last round that any cells lie in stands for all later ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Cells {
    /// The proposition.
    pub proposition: String,
    /// The first position.
    pub start: usize,
    /// The position after the last.
    pub end: usize,
}

/// A lasso with what it shows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Example {
    /// What it shows: "This path needs all 3: it refutes `x` = 2."
    pub sentence: String,
    /// The path.
    pub lasso: Lasso,
}

/// The two lessons of a formula for which no bound works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Failure {
    /// It fails even without its bounds.
    Never,
    /// It holds without its bounds.
    NotPromptly,
}
