//! How much a search may spend before it gives up and the answer is `unknown`.

use alloc::rc::Rc;
use core::cell::Cell;

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Exhausted {
    /// It needs a larger budget.
    #[error("the search used up its budget of states")]
    States,
    /// The caller has stopped it.
    #[error("the search was stopped before it found an answer")]
    Stopped,
    /// The word that it found is too long to write out.
    #[error("the word that was found is too long to write out")]
    Witness,
    /// A decision diagram is too deep.
    #[error("a single transition depends on too many propositions and obligations")]
    Variables,
}

/// The result of anything that spends from a [`Budget`].
pub(crate) type Limited<T> = Result<T, Exhausted>;

/// Counts the states of one request, and now and then asks the caller whether to go on.
pub(crate) struct Budget<'a> {
    limit: u64,
    states: Cell<u64>,
    released: Cell<u64>,
    steps: Cell<u32>,
    /// Told the states so far; `false` stops the search. The core has no clock, so time-outs come in here.
    proceed: &'a dyn Fn(u64) -> bool,
}

impl<'a> Budget<'a> {
    const STEPS_BETWEEN_CALLS: u32 = 1 << 12;

    pub fn new(limit: u64, proceed: &'a dyn Fn(u64) -> bool) -> Self {
        Self { limit, states: Cell::new(0), released: Cell::new(0), steps: Cell::new(0), proceed }
    }

    /// A budget that only counts.
    #[cfg(test)]
    pub fn of(limit: u64) -> Self {
        Self::new(limit, &|_| true)
    }

    /// A new budget that is stopped in the same way.
    pub fn with_limit(&self, limit: u64) -> Self {
        Self::new(limit, self.proceed)
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn spent(&self) -> u64 {
        self.states.get()
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.states.get() - self.released.get() > self.limit
    }

    /// Pays for something that stays in memory. One state stands for about 50 bytes.
    #[inline]
    pub fn spend(&self, states: u64) -> Limited<()> {
        self.states.set(self.states.get().saturating_add(states));
        if self.is_spent() {
            return Err(Exhausted::States);
        }
        self.step()
    }

    /// Gives back what was paid for memory that is free again. The states still count as progress.
    pub fn release(&self, states: u64) {
        self.released.set(self.released.get() + states);
    }

    /// Runs a search whose memory is free again afterwards, with at most `most` of the states that are left.
    pub fn scoped<T>(&self, most: u64, search: impl FnOnce(&Budget) -> T) -> T {
        self.shared(most, |budget| search(&budget))
    }

    /// The same, for a search that needs to own its budget.
    pub fn shared<T>(&self, most: u64, search: impl FnOnce(Rc<Budget>) -> T) -> T {
        self.watched(most, &|_| true, search)
    }

    /// The same, with a `watcher` who is told now and then what the search has spent, and may stop it.
    pub fn watched<T>(
        &self,
        most: u64,
        watcher: &dyn Fn(u64) -> bool,
        search: impl FnOnce(Rc<Budget>) -> T,
    ) -> T {
        let left = self.limit.saturating_sub(self.states.get() - self.released.get());
        let proceed = |states: u64| (self.proceed)(self.states.get() + states) && watcher(states);
        let inner = Rc::new(Budget { steps: self.steps.clone(), ..Budget::new(left.min(most), &proceed) });
        let result = search(Rc::clone(&inner));
        self.steps.set(inner.steps.get());
        self.states.set(self.states.get().saturating_add(inner.spent()));
        self.released.set(self.released.get().saturating_add(inner.spent()));
        result
    }

    /// Marks work that takes time but no memory, so that it can be stopped.
    #[inline]
    pub fn step(&self) -> Limited<()> {
        self.steps.set(self.steps.get().wrapping_add(1));
        let due = self.steps.get().is_multiple_of(Self::STEPS_BETWEEN_CALLS);
        if due && !(self.proceed)(self.states.get()) { Err(Exhausted::Stopped) } else { Ok(()) }
    }
}
