//! What all questions have in common: values for parameters, a budget, and an ear for warnings.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::String;
use core::fmt;

use super::message::Message;
use crate::budget::Budget;

/// Answers questions about formulas, words and models.
///
/// A parameter that has been given a value is *set*, and the others are *open*. With open parameters, each question
/// asks whether there are values for them.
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
    listener: &'a dyn Fn(Message),
}

impl<'a> Solver<'a> {
    /// The budget of a new solver.
    pub const DEFAULT_BUDGET: u64 = 20_000_000;

    /// A solver with no parameter set, which is never stopped and drops its warnings.
    pub fn new() -> Self {
        Self {
            budget: Rc::new(Budget::new(Self::DEFAULT_BUDGET, &|_| true)),
            set: BTreeMap::new(),
            listener: &drop,
        }
    }

    /// Sets a parameter, in all formulas that have it.
    pub fn set(mut self, parameter: impl Into<String>, value: u64) -> Self {
        self.set.insert(parameter.into(), value);
        self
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

    pub(crate) fn silent(&self) -> Self {
        self.clone().on_note(&drop)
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
