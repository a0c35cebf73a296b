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
    /// A BDD has too many variables.
    #[error("a single transition depends on too many propositions and obligations")]
    Variables,
    /// The formula that it builds is too long to write out.
    #[error("the formula would be longer than the limit of 1 MB")]
    Length,
}

/// The result of anything that spends from a [`Budget`].
pub(crate) type Limited<T> = Result<T, Exhausted>;

/// Counts the states of one request, and now and then asks the caller whether to go on.
pub(crate) struct Budget<'a> {
    limit: u64,
    /// All that has been paid, which is the progress; and the part of it that is still held, which the limit is for.
    spent: Cell<u64>,
    held: Cell<u64>,
    steps: Cell<u32>,
    /// Told the states so far; `false` stops the search. The core has no clock, so time-outs come in here.
    proceed: &'a dyn Fn(u64) -> bool,
}

impl<'a> Budget<'a> {
    const STEPS_BETWEEN_CALLS: u32 = 1 << 12;

    pub fn new(limit: u64, proceed: &'a dyn Fn(u64) -> bool) -> Self {
        Self { limit, spent: Cell::new(0), held: Cell::new(0), steps: Cell::new(0), proceed }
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
        self.spent.get()
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.held.get())
    }

    /// Pays for something that stays in memory. One state stands for about 50 bytes.
    #[inline]
    pub fn spend(&self, states: u64) -> Limited<()> {
        self.spent.set(self.spent.get().saturating_add(states));
        self.reserve(states)?;
        self.step()
    }

    /// Sets aside what an earlier turn of the same search has paid. It does not count as progress again.
    #[inline]
    pub fn reserve(&self, states: u64) -> Limited<()> {
        self.held.set(self.held.get().saturating_add(states));
        if self.held.get() > self.limit { Err(Exhausted::States) } else { Ok(()) }
    }

    /// Gives back what was paid for memory that is free again. The states still count as progress.
    pub fn release(&self, states: u64) {
        self.held.set(self.held.get().saturating_sub(states));
    }

    /// Runs a search whose memory is free again afterwards, with at most `most` of the states that are left.
    pub fn scoped<T>(&self, most: u64, search: impl FnOnce(&Budget) -> T) -> T {
        self.shared(most, |budget| search(&budget))
    }

    /// The same, for a search that needs to own its budget.
    pub fn shared<T>(&self, most: u64, search: impl FnOnce(Rc<Budget>) -> T) -> T {
        let proceed = |states: u64| (self.proceed)(self.spent().saturating_add(states));
        let inner =
            Rc::new(Budget { steps: self.steps.clone(), ..Budget::new(self.left().min(most), &proceed) });
        let result = search(Rc::clone(&inner));
        self.steps.set(inner.steps.get());
        self.spent.set(self.spent().saturating_add(inner.spent()));
        result
    }

    /// Lets a few thousand steps pass before the caller is asked again, even if it has stopped the last search.
    pub fn allow_a_few_steps(&self) {
        self.steps.set(0);
    }

    /// Marks work that takes time but no memory, so that it can be stopped.
    #[inline]
    pub fn step(&self) -> Limited<()> {
        let steps = self.steps.get().wrapping_add(1);
        // A step that is stopped is not counted. So the next one asks again, and all later searches end at once.
        if steps.is_multiple_of(Self::STEPS_BETWEEN_CALLS) && !(self.proceed)(self.spent()) {
            return Err(Exhausted::Stopped);
        }
        self.steps.set(steps);
        Ok(())
    }
}
