//! Paths and families of paths that refute a formula.

use alloc::sync::Arc;
use core::fmt;

use super::word::Word;
use crate::check::{self, LONGEST_PATH, Step};
use crate::logic::{FormulaId, Formulas, Lasso, PropId};
use crate::model::Snapshot;
use crate::prelude::*;
use crate::space::StateSpace;

/// Why a model violates a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Counterexample {
    /// One path violates the formula, at every value of its open parameters.
    Path(Path),
    /// A bound is so large that the path is not written out.
    #[non_exhaustive]
    Pumped {
        /// The path with each of its pumps once.
        family: Family,
        /// How often each pump has to be taken.
        times: u32,
    },
    /// No value of the open diamond parameters works, though each value may need a path of its own.
    #[non_exhaustive]
    Family {
        /// Pumped `k` times, it refutes the value `k`.
        family: Family,
        /// A path that refutes all values at once. Without one, the formula holds once those bounds are dropped.
        never: Option<Path>,
    },
}

/// An infinite path of a model, as a lasso.
#[derive(Clone, Debug)]
pub struct Path {
    pub(crate) steps: Lasso<Step>,
    pub(crate) names: Arc<Names>,
}

/// A pumpable path (Lemma 6): a coloured lasso in which each block holds a cycle of the model, its *pump*.
#[derive(Clone, Debug)]
pub struct Family {
    pub(crate) pumpable: check::Family,
    names: Arc<Names>,
}

/// What the numbers in the steps of a path stand for.
pub(crate) struct Names {
    /// `None` for the model that has every word.
    pub space: Option<StateSpace>,
    /// The user's propositions, in ascending order.
    pub props: Vec<(PropId, String)>,
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Names").field("props", &self.props).finish_non_exhaustive()
    }
}

impl Names {
    pub(super) fn new(space: Option<StateSpace>, formulas: &Formulas) -> Arc<Self> {
        let props = formulas
            .props_to_read(FormulaId::TRUE)
            .into_iter()
            .map(|prop| (prop, formulas.prop_name(prop).into()));
        Arc::new(Self { space, props: props.collect() })
    }

    pub(super) fn letter(&self, letter: &[PropId]) -> Vec<String> {
        let name = |prop: &PropId| self.props.binary_search_by_key(prop, |known| known.0).ok();
        letter.iter().filter_map(name).map(|index| self.props[index].1.clone()).collect()
    }
}

impl Counterexample {
    pub(super) fn new(found: check::Counterexample, names: &Arc<Names>) -> Self {
        let path = |steps| Path { steps, names: names.clone() };
        let named = |pumpable| Family { pumpable, names: names.clone() };
        match found {
            check::Counterexample::Path(steps) => Self::Path(path(steps)),
            check::Counterexample::Pumped { family, times } => Self::Pumped { family: named(family), times },
            check::Counterexample::Family { family, never } => {
                Self::Family { family: named(family), never: never.map(path) }
            }
        }
    }
}

impl Path {
    /// The word that the path shows, over the propositions of the question and of the model's fairness.
    pub fn word(&self) -> Word {
        let names = self.names.props.iter().map(|(_, name)| name.clone()).collect();
        Word::over(names, self.steps.map(|step| self.names.letter(&step.letter)))
    }

    /// The names of its states: one for each letter of the word's prefix, then of its cycle.
    pub fn states(&self) -> Vec<String> {
        self.snapshots().map(|snapshot| snapshot.name).collect()
    }

    /// The same states with the values of their variables and inputs. There are none for a path without a model.
    ///
    /// ```
    /// use pldl::{Check, Counterexample, Model, Solver};
    ///
    /// let model: Model = "MODULE main VAR n : 0..2; ASSIGN init(n) := 0; next(n) := (n + 1) mod 3;".parse()?;
    /// let Check::Fails(Counterexample::Path(path)) = Solver::new().check(&model, &"G n != 2".parse()?)?
    /// else { panic!("it counts to 2") };
    /// assert!(path.snapshots().map(|state| state.values[0].1.clone()).eq(["0", "1", "2"]));
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn snapshots(&self) -> impl Iterator<Item = Snapshot> {
        let state = |position| self.steps.at(position).state;
        let positions = self.names.space.iter().cycle().zip(0..self.steps.len());
        positions.map(move |(space, position)| space.snapshot(state(position), state(position + 1)))
    }
}

impl Family {
    /// The path that takes each pump so many times, and at least once. It is `None` if the repetitions would bring it
    /// past 200,000 positions.
    pub fn pumped(&self, times: u32) -> Option<Path> {
        let is_short = times <= 1 || self.pumpable.pumped_len(times) <= LONGEST_PATH;
        is_short.then(|| Path { steps: self.pumpable.pumped(times), names: self.names.clone() })
    }
}
