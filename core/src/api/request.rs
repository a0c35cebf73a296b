//! What can be asked.

use alloc::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::exercises::Exercise;
use crate::explain::output::{Cell, Format, Lasso};
use crate::explain::translate::{Automaton, Subject};
use crate::library::Solver;
use crate::prelude::*;
use crate::stats::Strategy;

/// A question and the texts that it is about. Each question reads the fields that it needs.
///
/// ```
/// use pldl::api::{Question, Request};
///
/// let mut request = Request::new(Question::Eval, "F{<=x} a");
/// request.word = "{} ({a})^w".into();
/// request.set.insert("x".into(), 1);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields, rename = "RequestFields"))]
#[non_exhaustive]
pub struct Request {
    /// What is asked.
    pub question: Question,
    /// The formula. If it is blank, [`Question::Check`] checks the specifications in the model. The questions without a
    /// model, but for synthesis, take any language: also an automaton or an ω-regular expression.
    pub formula: String,
    /// The other language of [`Question::Compare`]; in [`Exercise::Repair`], what must remain possible.
    pub second: String,
    /// Restricts [`Question::Check`] to the paths that satisfy this formula.
    pub assumption: String,
    /// A model in the playground's own format, HOA or SMV.
    pub model: String,
    /// A lasso such as `{req} ({resp})^w`.
    pub word: String,
    /// The parameters that have a value. The others are open. An unknown name is an error, unless `explain` is on.
    pub set: BTreeMap<String, u64>,
    /// Also find every best valuation.
    pub optimize: bool,
    /// Repeat the pumps of the counterexample until it refutes this value.
    pub pump: Option<u64>,
    /// Also make the pictures and explanations that a person would look at.
    pub explain: bool,
    /// How pictures, automata and controllers are written. Without it: SVG, but HOA for a controller. With it,
    /// or without `explain`, a picture's values and legend are written into it.
    pub format: Option<Format>,
    /// Make only the picture with this [`id`](super::Picture::id), as for an export.
    pub picture: Option<String>,
    /// The states whose neighbours are shown in a graph that is too large to show whole.
    pub expanded: Vec<u32>,
    /// What [`Question::Translate`] builds. Without it: ε-NFAs, alternating and Büchi automaton.
    pub to: Option<Automaton>,
    /// What is translated while parameters are open.
    pub subject: Subject,
    /// Build the automata as a lecture does: the alternating one as in the proof of Theorem 2, the others unreduced.
    pub as_printed: bool,
    /// Builds the ε-NFAs only up to this many operators, and the automaton of `as_printed` up to this many subformulas,
    /// innermost first. In Theorem 1, eliminates only this many states.
    pub stage: Option<u32>,
    /// The propositions that the environment sets.
    pub inputs: Vec<String>,
    /// The propositions that the controller sets. Without it: all that are not inputs.
    pub outputs: Option<Vec<String>>,
    /// The controller moves first in each round.
    pub moore: bool,
    /// Decide realizability without building a machine.
    pub verdict_only: bool,
    /// For each round of [`Question::Play`] or [`Question::Game`], the propositions that the user made true.
    pub moves: Vec<Vec<String>>,
    /// The cell of the truth table that [`Question::Trace`] explains.
    pub cell: Option<Cell>,
    /// A colour for each position of the word; positions past its end get `false`.
    pub colors: Option<Vec<bool>>,
    /// The position at which [`Question::Run`] starts the ε-NFAs.
    pub position: usize,
    /// The task that [`Question::Grade`] judges.
    pub exercise: Exercise,
    /// The student's answer to the task.
    pub attempt: String,
    /// The change that [`Question::Edit`] makes.
    pub edit: Option<ModelEdit>,
    /// How many states the search may store; one stands for about 50 bytes.
    /// Without it: [`Request::DEFAULT_BUDGET`].
    pub budget: Option<u64>,
    /// How often [`Question::Study`] repeats `v` in the words that it shows. Without it: twice.
    pub repetitions: Option<u64>,
    /// [`Question::Grade`] only reads `attempt`, and needs no solution for that.
    pub parse_only: bool,
    /// The variables that the picture of an SMV model is projected on. Without them: those of the formula.
    pub projection: Vec<String>,
    /// The keys of the moves that [`Question::Simulate`] follows.
    pub path: Vec<String>,
    /// A lasso from an answer about the same model, to follow in place of `path`.
    pub replay: Option<Lasso>,
    /// After how many moves of the path the next ones are wanted. Without it: after all.
    pub taken: Option<usize>,
    /// The values that those next moves give to some variables and inputs.
    pub fixed: BTreeMap<String, String>,
    /// What to light in the pictures: a state by its `data-state`, an edge as `from→to`, and a point of a
    /// plot as `x,y`.
    pub marked: Vec<String>,
    /// Leave out the picture of the model, as for a second question about a model that is already on the screen.
    pub omit_model: bool,
    /// The algorithms that decide.
    pub strategy: Strategy,
    /// Also say what has answered, and the sizes that it met.
    pub stats: bool,
    /// [`Question::Check`] also answers for each state, as if it were the only initial one.
    pub states: bool,
    /// The rows of [`Question::Trace`] whose regular expressions are shown with their matches.
    pub opened: Vec<usize>,
    /// [`Question::Trace`] colours the word into blocks of this length, in place of `colors`.
    pub block_length: Option<u32>,
    /// [`Question::Pipeline`] takes the reduced Büchi automaton, and not that of the breakpoint construction.
    pub reduced: bool,
    /// [`Question::Pipeline`] stops before the product. The model then only says what a comparison such as `n = 0` means.
    pub before_product: bool,
    /// Letters such as `a, b, c`, of which exactly one holds at each position. It is for the questions that take a language.
    pub alphabet: String,
    /// The fields of the JSON that are none of these. Each gets a note.
    #[serde(skip)]
    pub(super) unknown: Vec<String>,
}

impl Request {
    /// The budget of a request that names none.
    pub const DEFAULT_BUDGET: u64 = Solver::DEFAULT_BUDGET;

    /// A question about a formula, with everything else at its default.
    pub fn new(question: Question, formula: impl Into<String>) -> Self {
        Self { question, formula: formula.into(), ..Self::default() }
    }
}

/// The kinds of request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Question {
    /// How does `formula` read, and what are its parameters?
    #[default]
    Parse,
    /// Does `word` satisfy `formula`?
    Eval,
    /// Do all paths of `model` satisfy `formula`? Here the formula may also be in CTL.
    Check,
    /// Does any word satisfy `formula`? With `explain` also: does every word?
    Sat,
    /// Does `formula` imply `second`, or the other way round?
    Compare,
    /// What are the automata of `formula`?
    Translate,
    /// Is there a controller for `formula`?
    Synth,
    /// What does the machine of [`Question::Synth`] reply to `moves`?
    Play,
    /// What is in `model`?
    Model,
    /// What is the text of `model` after `edit`?
    Edit,
    /// Where on `word` is each subformula true, and why?
    Trace,
    /// How do the ε-NFAs and the alternating automaton run on `word`?
    Run,
    /// Which steps lead from `formula` and `model` to the verdict?
    Pipeline,
    /// Does `attempt` solve `exercise`?
    Grade,
    /// How can `path` go on in `model`?
    Simulate,
    /// What kind of property is `formula`, and can LTL say it?
    Study,
    /// Which steps lead from `formula` to a winning strategy in Section 5, and what does that reply to `moves`?
    Game,
}

/// A change to a model or an automaton that keeps the comments and the layout of its text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ModelEdit {
    /// Adds a state with a fresh name, and in a model an edge to itself.
    AddState,
    /// Removes the state with this name, and the edges to it.
    RemoveState(String),
    /// Gives the state named first the name that comes second.
    RenameState(String, String),
    /// Adds the edge from the first state to the second, or removes it if it is there.
    ToggleEdge(String, String),
    /// Flips, in the state named first, the proposition named second.
    ToggleProposition(String, String),
    /// Makes the state initial, or no longer so.
    ToggleInitial(String),
    /// Makes true, in the state named first, all in the list that comes second: `a, b`, `a b` or `{a, b}`.
    AddPropositions(String, String),
    /// Makes the state of an automaton accepting, or no longer so.
    ToggleAccepting(String),
    /// Lets the edge of an automaton from the first state to the second read the guard that comes third. A blank guard
    /// removes the edge.
    SetGuard(String, String, String),
}
