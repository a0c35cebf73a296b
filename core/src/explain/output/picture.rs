//! Pictures, with their tables and plots.

use serde::{Deserialize, Serialize};

use crate::library::Valuation;
use crate::prelude::*;

/// The languages in which pictures and machines are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// Scalable Vector Graphics.
    #[default]
    Svg,
    /// TikZ with its `automata` library.
    Tikz,
    /// Graphviz.
    Dot,
    /// The Hanoi Omega-Automata format.
    Hoa,
    /// ASCII AIGER, for controllers.
    Aiger,
    /// Plain text for people.
    Text,
}

/// An automaton, a graph or a timeline.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Picture {
    /// A name that is unique within its answer.
    pub id: String,
    /// What it is a picture of.
    pub kind: PictureKind,
    /// A heading.
    pub title: String,
    /// Its size in words, and what has been left out.
    pub caption: String,
    /// The values of the parameters that it depends on. The title names them.
    #[serde(default, skip_serializing_if = "Valuation::is_empty")]
    pub valuation: Valuation,
    /// What it takes to read it away from the page, a sentence each: its step, its short names.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub legend: Vec<String>,
    /// The picture in the format of the request. It is empty if that is not among `formats`.
    pub content: String,
    /// For an SVG: the width and the height of `content`, rounded up to whole pixels.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<[u32; 2]>,
    /// With `explain`, for a large SVG or TikZ: the same picture wrapped, turned or with short names, to fit other places.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<String>,
    /// With `explain`: what it shows, for a screen reader.
    pub text: String,
    /// The formats in which it can be had.
    pub formats: Vec<Format>,
    /// The number of its states or positions.
    pub states: usize,
    /// The number of its edges.
    pub edges: usize,
    /// Whether the formula of an alternating automaton has the bound `cp`, or an ε-NFA is paired with `A_cp`.
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    pub has_changepoint_bound: bool,
    /// For an ε-NFA, an alternating automaton as printed or an elimination of states, the `stage` at which it is complete.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stages: Option<u32>,
    /// For an SMV model, the variables that it is projected on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub projection: Vec<String>,
    /// With `explain`: δ for an alternating automaton, the edges for a graph too large to show whole.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub table: Option<Table>,
    /// With `explain`: δ of each state of an alternating automaton as printed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub deltas: Vec<super::Delta>,
}

/// What a picture can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PictureKind {
    /// A timeline.
    #[default]
    Lasso,
    /// An ε-NFA.
    Nfa,
    /// An alternating automaton.
    Afa,
    /// A Büchi automaton.
    Nba,
    /// A parity automaton.
    Dpa,
    /// A model.
    Model,
    /// The coloured product of a model and an automaton.
    Product,
    /// A run of an alternating automaton.
    Run,
    /// A parity game with its winning regions.
    Game,
    /// A controller or a counter-strategy.
    Machine,
    /// The values of two parameters that work.
    Plot,
    /// The classes of Manna and Pnueli, with the place of a formula.
    Hierarchy,
    /// The matches of a regular expression, as arcs.
    Matches,
    /// An automaton as it was written.
    Automaton,
    /// An automaton with regular expressions on its edges, while its states are eliminated.
    Elimination,
}

impl PictureKind {
    /// The kind as it stands in the JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lasso => "lasso",
            Self::Nfa => "nfa",
            Self::Afa => "afa",
            Self::Nba => "nba",
            Self::Dpa => "dpa",
            Self::Model => "model",
            Self::Product => "product",
            Self::Run => "run",
            Self::Game => "game",
            Self::Machine => "machine",
            Self::Plot => "plot",
            Self::Hierarchy => "hierarchy",
            Self::Matches => "matches",
            Self::Automaton => "automaton",
            Self::Elimination => "elimination",
        }
    }
}

/// A bit of text with the highlight keys of all that it belongs to.
///
/// A key names a subformula, a part of a regular expression, a state or a position. An element lists its own key first;
/// in SVG the keys stand in `data-link`. Pointing at an element lights every element that lists its first key. Keys are
/// equal across the answers about one formula text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Piece {
    /// The text.
    pub text: String,
    /// The keys, separated by spaces.
    pub keys: String,
}

/// A table whose cells light up with a picture.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Table {
    /// The heads of the columns.
    pub columns: Vec<String>,
    /// The cells, row by row. The keys of the first cell are those of its row.
    pub rows: Vec<Vec<Piece>>,
}

/// Which valuations of two parameters work.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Plot {
    /// The parameter that runs across.
    pub across: String,
    /// The parameter that runs up.
    pub up: String,
    /// The values of `across`, ascending. Long runs of values in which nothing changes are skipped.
    pub columns: Vec<u64>,
    /// The same for `up`.
    pub rows: Vec<u64>,
    /// `holds[row][column]`.
    pub holds: Vec<Vec<bool>>,
    /// The best valuations among the points, each as its values across and up. A diamond parameter is made least first.
    #[serde(default)]
    pub best: Vec<[u64; 2]>,
}
