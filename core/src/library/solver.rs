//! What all questions have in common: values for parameters, a strategy, a budget, and listeners.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use core::cell::Cell;
use core::fmt;

use super::alphabet::Alphabet;
use super::message::Message;
use crate::budget::Budget;
use crate::prelude::*;
use crate::space::Cache;
use crate::stats::{Stats, Strategy};

/// Answers questions about formulas, words and models.
///
/// A parameter that has been given a value is *set*, and the others are *open*. With open parameters, each question
/// asks whether there are values for them.
///
/// A solver and its clones keep the states that they have explored of the last SMV model, for the next question.
///
/// ```
/// use pldl::{Error, Exhausted, Solver};
///
/// let formula = "X[100000] a & G (a -> X !a)".parse()?;
/// let answer = Solver::new().budget(1_000).satisfy(&formula);
/// assert!(matches!(answer, Err(Error::Exhausted(Exhausted::States))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Solver<'a> {
    pub(crate) budget: Rc<Budget<'a>>,
    pub(crate) set: BTreeMap<String, u64>,
    pub(crate) strategy: Strategy,
    pub(crate) alphabet: Option<Alphabet>,
    pub(crate) cache: Rc<Cell<Cache>>,
    listener: &'a dyn Fn(Message),
    stats_listener: &'a dyn Fn(Stats),
}

impl<'a> Solver<'a> {
    /// The budget of a new solver.
    pub const DEFAULT_BUDGET: u64 = 20_000_000;

    /// A solver with no parameter set, which is never stopped and drops its warnings.
    pub fn new() -> Self {
        Self {
            budget: Rc::new(Budget::new(Self::DEFAULT_BUDGET, &|_| true)),
            set: BTreeMap::new(),
            strategy: Strategy::Auto,
            alphabet: None,
            cache: Rc::default(),
            listener: &drop,
            stats_listener: &drop,
        }
    }

    /// Sets a parameter, in all formulas that have it.
    pub fn set(mut self, parameter: impl Into<String>, value: u64) -> Self {
        self.set.insert(parameter.into(), value);
        self
    }

    /// Lets the questions about words and languages speak only of the words over an alphabet. Those about models and
    /// controllers do not use it.
    ///
    /// ```
    /// use pldl::{Implication, Solver};
    ///
    /// let solver = Solver::new().alphabet("a, b, c".parse()?);
    /// let (formula, expression) = (solver.read_language("F G !a")?, solver.read_language("Σ*c^ω")?);
    /// let comparison = solver.compare_languages(&formula, &expression)?;
    /// assert_eq!(comparison.forward.witness().unwrap().word.to_string(), "(b)^ω");
    /// assert!(matches!(comparison.backward, Implication::Holds));
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Which algorithms decide. With [`Strategy::Paper`] the verdicts are the same, and often take far longer.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// How many states each question may store. One stands for about 50 bytes.
    pub fn budget(self, states: u64) -> Self {
        Self { budget: Rc::new(self.budget.with_limit(states)), ..self }
    }

    /// Tells `proceed` now and then how many states have been stored so far. If it returns `false`, the search stops.
    /// The library has no clock, so this is the way to a time-out.
    pub fn proceed_while(self, proceed: &'a dyn Fn(u64) -> bool) -> Self {
        Self { budget: Rc::new(Budget::new(self.budget.limit(), proceed)), ..self }
    }

    /// Hands `listener` the warnings that come up in a question: a proposition that labels no state, a model without a
    /// fair path.
    pub fn on_note(self, listener: &'a dyn Fn(Message)) -> Self {
        Self { listener, ..self }
    }

    /// Tells `listener` what has answered each question, and the sizes that it met. `study` and `translate` have only
    /// one algorithm, and tell nothing.
    ///
    /// ```
    /// use pldl::{EngineKind, Model, Solver, Stats, Strategy};
    ///
    /// let model: Model = "ask {req} -> done \n done {resp} -> ask".parse()?;
    /// let listener = |stats: Stats| assert_eq!((stats.engine, stats.model_states), (EngineKind::Explicit, Some(2.0)));
    /// let solver = Solver::new().strategy(Strategy::Paper).on_stats(&listener);
    /// assert!(solver.check(&model, &"G (req -> F{<=x} resp)".parse()?)?.holds());
    /// # Ok::<(), pldl::Error>(())
    /// ```
    pub fn on_stats(self, listener: &'a dyn Fn(Stats)) -> Self {
        Self { stats_listener: listener, ..self }
    }

    pub(crate) fn report(&self, stats: Stats) {
        (self.stats_listener)(stats);
    }

    pub(crate) fn silent(&self) -> Self {
        self.clone().on_note(&drop).on_stats(&drop)
    }

    pub(crate) fn note(&self, note: Message) {
        (self.listener)(note);
    }

    /// Runs one question. What it has stored is free again for the next.
    pub(crate) fn scoped<T>(&self, question: impl FnOnce(&Solver) -> T) -> T {
        self.within(u64::MAX, question)
    }

    /// The same, with at most so many of the states that are left.
    pub(crate) fn within<T>(&self, states: u64, question: impl FnOnce(&Solver) -> T) -> T {
        self.budget.shared(states, |budget| question(&Solver { budget, ..self.clone() }))
    }
}

impl Default for Solver<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solver").field("set", &self.set).field("budget", &self.budget.limit()).finish()
    }
}
