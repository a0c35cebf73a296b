//! What is answered.

mod language;
mod states;
mod summary;

use alloc::collections::BTreeMap;

pub use language::{AutomatonEdge, AutomatonState, LanguageSummary};
use serde::{Deserialize, Serialize};
pub use states::StateVerdict;
pub use summary::{Deadlock, Machine, ModelNames, ModelState, ModelSummary, Reading};

use crate::ctl::Delay;
use crate::exercises::Mistake;
use crate::explain::output::{
    Example, Explanation, Failure, Lasso, Picture, Plot, Simulation, Stage, Study, Trace, UpperBound, Walk,
};
use crate::library::{Message, Valuation};
use crate::logic::Kind;
use crate::prelude::*;
use crate::stats::Stats;

/// The answer to a [`Request`](super::Request). Fields that do not apply are empty, and left out of the JSON.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
#[non_exhaustive]
pub struct Response {
    /// The answer in a word.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub verdict: Option<Verdict>,
    /// The answer in a sentence or two. Here and in all other prose, names and formulas stand in `backticks`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// Whether something is missing that a larger `budget` might supply.
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    pub exhausted: bool,
    /// Why a formula fails or is unrealizable, if it has open diamond parameters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failure: Option<Failure>,
    /// The formula or expression in ASCII, equal for all spellings of one syntax tree. For a translation to LDL, the
    /// formula of Theorem 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    /// The kind of each parameter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parameters: Option<BTreeMap<String, Kind>>,
    /// What else there is to say about a parsed formula.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<Reading>,
    /// What there is to say about a parsed automaton or ω-regular expression, in place of `reading`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub language: Option<LanguageSummary>,
    /// Values of the open parameters that work; for a comparison, those at which the formulas differ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub valuation: Option<Valuation>,
    /// Every best valuation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub optimum: Option<Vec<Valuation>>,
    /// The optimum in words: "The least `x` is 3."
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub best: Option<String>,
    /// With `states`: the answer for each state, in the model's order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub states: Option<Vec<StateVerdict>>,
    /// With `explain`: the formula that was checked and then its subformulas, as texts to ask about in its place.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub subformulas: Vec<String>,
    /// If what was checked is in CTL: text that reads as that formula.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ctl: Option<String>,
    /// With `explain`, beside the optimum on a model without an assumption: the value of Corollary 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<UpperBound>,
    /// Which values of two open parameters work.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plot: Option<Plot>,
    /// A path or word that violates the formula. For a comparison: the second formula and not the first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Lasso>,
    /// A word that satisfies the formula. For a comparison: the first formula and not the second.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub witness: Option<Lasso>,
    /// Further paths: the one that refutes even the unbounded formula, those that refute better values.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub examples: Vec<Example>,
    /// Whether every word satisfies the formula, for one valuation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub valid: Option<bool>,
    /// What kind of property the formula states.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub study: Option<Study>,
    /// A Mealy machine that wins for `valuation`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub controller: Option<String>,
    /// The machine with which the environment wins.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counter_strategy: Option<String>,
    /// Who sets what in the controller or counter-strategy, and the state of play.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub machine: Option<Machine>,
    /// One answer for each specification in the model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub results: Option<Vec<Response>>,
    /// The same for its specifications in CTL and its `COMPUTE`s, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ctl_results: Option<Vec<Response>>,
    /// The line of a specification in the model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// Whether a specification asks more than its `formula` would alone. An invariant does where a state may lie on no
    /// fair infinite path.
    #[serde(default, skip_serializing_if = "core::ops::Not::not")]
    pub stricter_than_formula: bool,
    /// The answer to a `COMPUTE`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<Delay>,
    /// For a liveness specification, the formula that asks how promptly it holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub promptly: Option<String>,
    /// The nearest state of an SMV model that has no successor.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub deadlock: Option<Deadlock>,
    /// What is in the model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<ModelSummary>,
    /// A path that is taken by hand.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub simulation: Option<Simulation>,
    /// The model after an edit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edited: Option<String>,
    /// The name of the state that the edit has added.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub added: Option<String>,
    /// The truth of each subformula on the word.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    /// The word stepped through each ε-NFA, or through the automaton that was asked about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub walks: Vec<Walk>,
    /// The steps of the pipeline, of the game or of Theorem 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stages: Vec<Stage>,
    /// Whether the attempt solves the exercise; `sentence` gives the reason.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub correct: Option<bool>,
    /// The typical mistake that turns the solution into a formula equivalent to the attempt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mistake: Option<Mistake>,
    /// If the attempt counts as `correct` without a proof: all values of its parameters up to this one were tried.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tried_up_to: Option<u64>,
    /// Automata, graphs and timelines.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<Picture>,
    /// With `stats`: what has given the verdict. Each of the `results` has its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stats: Option<Stats>,
    /// Warnings.
    pub notes: Vec<Message>,
    /// Why there is no answer. The question `model` still gives the summary and the picture of an unfinished plain model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<Message>,
}

impl Response {
    /// The picture with this [`id`](Picture::id).
    pub fn picture(&self, id: &str) -> Option<&Picture> {
        self.pictures.iter().find(|picture| picture.id == id)
    }

    pub(super) fn conclude(&mut self, verdict: Verdict, sentence: String) {
        (self.verdict, self.sentence) = (Some(verdict), Some(sentence));
    }

    /// Adds the evidence of an explanation, and hands back its sentence.
    pub(super) fn show(&mut self, explanation: Explanation) -> String {
        let Explanation { sentence, failure, witness, counterexample, examples, pictures } = explanation;
        self.failure = failure.or(self.failure);
        self.witness = witness.or(self.witness.take());
        self.counterexample = counterexample.or(self.counterexample.take());
        self.examples.extend(examples);
        self.pictures.extend(pictures);
        sentence
    }
}

impl From<Message> for Response {
    fn from(error: Message) -> Self {
        Self { error: Some(error), ..Self::default() }
    }
}

/// The answer in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The word, or every path of the model, satisfies the formula.
    Holds,
    /// The word, or some path of the model, violates it.
    Fails,
    /// Some word satisfies the formula.
    Sat,
    /// None does.
    Unsat,
    /// The same words satisfy both formulas.
    Equivalent,
    /// The first formula implies the second, and not the other way round.
    Stronger,
    /// The second formula implies the first, and not the other way round.
    Weaker,
    /// Neither formula implies the other.
    Incomparable,
    /// A controller exists.
    Realizable,
    /// None does.
    Unrealizable,
    /// A limit was reached.
    Unknown,
}

impl Verdict {
    /// The verdict as it stands in the JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Equivalent => "equivalent",
            Self::Stronger => "stronger",
            Self::Weaker => "weaker",
            Self::Incomparable => "incomparable",
            Self::Realizable => "realizable",
            Self::Unrealizable => "unrealizable",
            Self::Unknown => "unknown",
        }
    }

    /// Yes, no, or `None` for [`Verdict::Unknown`].
    pub fn is_yes(self) -> Option<bool> {
        let yes = matches!(self, Self::Holds | Self::Sat | Self::Equivalent | Self::Realizable);
        (self != Self::Unknown).then_some(yes)
    }
}
