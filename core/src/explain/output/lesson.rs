//! The answers that say why.

use serde::{Deserialize, Serialize};

use crate::prelude::*;

/// A word stepped through an ε-NFA, or through an automaton that was written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Walk {
    /// The [`id`](super::Picture::id) of the automaton.
    pub picture: String,
    /// One frame for each number of letters read, until no state is left or the frames repeat.
    pub frames: Vec<Frame>,
}

/// An automaton after some letters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Frame {
    /// The position of the next letter, folded into the cycle.
    pub position: usize,
    /// The states that it can be in, as `data-state` has them in the picture.
    pub states: Vec<String>,
    /// In a written automaton: the edges that the last letter has taken, each as `from→to`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edges: Vec<String>,
    /// In a written automaton: the states that had no edge for the last letter, so that the runs in them have died.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dead: Vec<String>,
    /// Whether the letters so far match. In a written automaton: whether this is the last frame of an accepted word.
    pub matched: bool,
    /// What has just happened.
    pub sentence: String,
}

/// A step of the pipeline.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Stage {
    /// A heading.
    pub title: String,
    /// What happened, and why.
    pub explanation: String,
    /// The size of the result, in words.
    pub size: String,
    /// The result, if it is a formula.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    /// The [`id`](super::Picture::id)s of its pictures.
    pub pictures: Vec<String>,
    /// How the formula of the step before becomes `formula`, rule by rule. A large formula has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rewritings: Vec<Rewriting>,
}

impl Stage {
    pub(in crate::explain) fn new(title: &str, explanation: &str, size: String) -> Self {
        Self { title: title.into(), explanation: explanation.into(), size, ..Self::default() }
    }
}

/// One rule applied to a formula.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Rewriting {
    /// Where the rule comes from: "Lemma 1".
    pub source: String,
    /// What it says.
    pub rule: String,
    /// The formula that it is applied to, cut in three. The part that changes is in the middle.
    pub before: [String; 3],
    /// The result, cut in the same way.
    pub after: [String; 3],
}

/// The value of Corollary 1: if any value of the diamond parameters works on the model, this one does.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct UpperBound {
    /// `2(|Q|·|S| + 1)`, unless it is too large. `Q` is that of the unreduced Büchi automaton for `¬rel(φ)`, and `S` has
    /// the states of the model that the formula tells apart.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<u64>,
    /// The same in words.
    pub sentence: String,
}

/// An operator of a formula, explained.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Line {
    /// The operator with its operands, in the paper's symbols.
    pub part: String,
    /// What it says of them.
    pub meaning: String,
    /// How many operators stand around it.
    pub depth: usize,
    /// Its highlight keys.
    pub keys: String,
}
