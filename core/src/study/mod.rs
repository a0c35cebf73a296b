//! What kind of property is a language? For a formula, which has no parameters here, the answers do not depend on
//! how it is written.
//!
//! Where the text alone shows that a property holds, [`syntactic`] says so. All else is read off the deterministic
//! parity [`automaton`]:
//!
//! - the classes of Manna and Pnueli, and liveness, from its [`cycles`];
//! - stutter invariance, from two runs side by side ([`stutter`], [`pairs`]);
//! - whether LTL can say it, from its transition [`monoid`].
//!
//! Each "no" comes with words, most often a [`family`] of them.

mod automaton;
mod cycles;
mod family;
mod logic;
mod monoid;
mod pairs;
mod stutter;
mod syntactic;
#[cfg(test)]
mod tests;

use self::automaton::{Automaton, Symbol};
use self::cycles::Cycles;
pub(crate) use self::family::{Rest, WordFamily};
pub use self::logic::Logic;
use self::syntactic::Evident;
use crate::budget::{Budget, Exhausted, Limited};
use crate::language::{Language, Sigma};
use crate::logic::{Formulas, Lasso, Letter, simplify};
use crate::prelude::*;

/// Whether a language has a property.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding<E> {
    /// It has.
    Yes,
    /// It has not, as this evidence shows.
    No(E),
    /// The search gave up.
    Unknown(Exhausted),
}

impl<E> Finding<E> {
    /// Yes, no, or `None` if it is unknown.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Yes => Some(true),
            Self::No(_) => Some(false),
            Self::Unknown(_) => None,
        }
    }

    /// The evidence against the property.
    pub fn evidence(&self) -> Option<&E> {
        if let Self::No(evidence) = self { Some(evidence) } else { None }
    }

    pub(crate) fn gave_up(&self, reason: Exhausted) -> bool {
        matches!(self, Self::Unknown(own) if *own == reason)
    }

    pub(crate) fn map<T>(self, change: impl FnOnce(E) -> T) -> Finding<T> {
        match self {
            Self::Yes => Finding::Yes,
            Self::No(evidence) => Finding::No(change(evidence)),
            Self::Unknown(reason) => Finding::Unknown(reason),
        }
    }

    fn unless_evident(is_evident: bool, search: impl FnOnce() -> Limited<Option<E>>) -> Self {
        if is_evident {
            return Self::Yes;
        }
        search().map_or_else(Self::Unknown, |evidence| evidence.map_or(Self::Yes, Self::No))
    }
}

/// The public [`Study`](crate::Study) says what each piece of evidence means.
pub(crate) struct Findings {
    /// The letters that the symbols in the evidence stand for.
    pub letters: Vec<Letter>,
    pub safety: Finding<WordFamily<Symbol>>,
    pub guarantee: Finding<WordFamily<Symbol>>,
    pub recurrence: Finding<WordFamily<Symbol>>,
    pub persistence: Finding<WordFamily<Symbol>>,
    pub liveness: Finding<Vec<Symbol>>,
    pub stutter_invariant: Finding<[Lasso<Symbol>; 2]>,
    pub ltl_definable: Finding<WordFamily<Symbol>>,
}

/// Each finding may use what the automaton has left of the budget, so one that runs out does not stop the others.
pub(crate) fn study(formulas: &mut Formulas, language: &Language, sigma: &mut Sigma) -> Findings {
    let budget = sigma.bdds.budget;
    let Language::Formula(formula) = *language else {
        return findings(Automaton::of_language(formulas, language, sigma), Evident::default(), budget);
    };
    // What the text proves for all words also holds among those over an alphabet.
    let formula = simplify(formulas, formula);
    let evident = Evident::of(formulas, formula);
    let built = match sigma.alphabet.is_empty() {
        true => Automaton::new(formulas, formula, budget),
        false => Automaton::of_language(formulas, language, sigma),
    };
    findings(built, evident, budget)
}

fn findings(built: Limited<Automaton>, evident: Evident, budget: &Budget) -> Findings {
    let automaton = built.as_ref().map_err(|&reason| reason);
    let found = automaton.and_then(|automaton| Cycles::new(automaton, budget));
    let cycles = found.as_ref().map_err(|&reason| reason);
    let class = |is_evident, verdict, search: fn(&Cycles, bool) -> Limited<_>| {
        Finding::unless_evident(is_evident, || search(cycles?, verdict))
    };
    Findings {
        safety: class(evident.safety, true, |cycles, verdict| cycles.lost_in_the_limit(verdict)),
        guarantee: class(evident.guarantee, false, |cycles, verdict| cycles.lost_in_the_limit(verdict)),
        recurrence: class(evident.recurrence, true, |cycles, verdict| cycles.outweighed(verdict)),
        persistence: class(evident.persistence, false, |cycles, verdict| cycles.outweighed(verdict)),
        liveness: Finding::unless_evident(false, || cycles?.bad_prefix()),
        stutter_invariant: Finding::unless_evident(evident.stutter_invariant, || {
            budget.scoped(u64::MAX, |budget| stutter::sensitive_words(automaton?, budget))
        }),
        ltl_definable: Finding::unless_evident(evident.ltl_definable, || {
            budget.scoped(u64::MAX, |budget| monoid::counting_family(automaton?, budget))
        }),
        letters: automaton.map(|automaton| automaton.letters.clone()).unwrap_or_default(),
    }
}
