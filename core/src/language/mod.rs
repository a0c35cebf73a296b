//! Languages of infinite words that are written as an automaton or as an ω-regular expression.
//!
//! 1. An [`expression`] becomes an automaton, and a [`written`] automaton, whatever its acceptance condition, becomes
//!    one kind of [`parity`] automaton. Its labels are sets of the letters in [`sigma`].
//! 2. That automaton is a model, whose traces are its words. So the [`search`] for a word in one [`Language`] and not in
//!    another is model checking. A [`shortest`] such word is found apart from that.
//! 3. [`runs`] follows a written automaton on a word, and [`reduce`] makes automata small.
//! 4. [`theorem1`] leads back to a formula.

mod expression;
mod parity;
mod reduce;
mod runs;
mod search;
mod shortest;
mod sigma;
#[cfg(test)]
mod tests;
pub(crate) mod theorem1;
mod written;

pub(crate) use expression::automaton_of;
pub(crate) use parity::ParityTable;
pub(crate) use runs::Runs;
pub(crate) use search::Search;
pub(crate) use sigma::Sigma;

use crate::automata::bisimulation::Table;
use crate::automata::explicit::{Acceptance, Automaton};
use crate::automata::{self, translate};
use crate::bdd::Bdd;
use crate::budget::Limited;
use crate::graph::Marks;
use crate::logic::{FormulaId, Formulas};
use crate::portfolio::try_within;

/// A set of infinite words, as the algorithms take it.
#[derive(Clone)]
pub(crate) enum Language {
    Formula(FormulaId),
    Automaton(ParityTable),
}

/// A formula must have no open parameter here.
impl Language {
    /// A Büchi automaton, in which an edge accepts if it has marks. `None` if a formula needs more than this share.
    fn buchi(&self, formulas: &mut Formulas, sigma: &mut Sigma, share: u64) -> Limited<Option<Table<Marks>>> {
        match self {
            Self::Formula(formula) => {
                let built =
                    try_within(sigma.bdds.budget, share, |it| translate::buchi(formulas, *formula, it))?;
                built
                    .map(|automaton| ParityTable::of_explicit(&automaton, formulas, sigma)?.buchi(sigma))
                    .transpose()
            }
            Self::Automaton(automaton) => automaton.buchi(sigma).map(Some),
        }
    }

    /// A small automaton to show: a deterministic parity automaton, or a Büchi automaton with accepting states.
    pub fn small(
        &self,
        is_deterministic: bool,
        formulas: &mut Formulas,
        sigma: &mut Sigma,
    ) -> Limited<Small> {
        let automaton = match self {
            _ if is_deterministic => self.deterministic(formulas, sigma)?,
            Self::Formula(formula) => {
                let automaton = automata::reduce::buchi(formulas, *formula, sigma.bdds.budget)?;
                reduce::buchi(&ParityTable::of_explicit(&automaton, formulas, sigma)?, sigma)?
            }
            Self::Automaton(automaton) => reduce::buchi(automaton, sigma)?,
        };
        Ok(Small {
            automaton,
            acceptance: if is_deterministic { Acceptance::Parity } else { Acceptance::Buchi },
        })
    }

    /// A small deterministic automaton, which has an edge for each letter.
    pub fn deterministic(&self, formulas: &mut Formulas, sigma: &mut Sigma) -> Limited<ParityTable> {
        let automaton = match self {
            Self::Formula(formula) => {
                let built = automata::reduce::parity(formulas, *formula, false, sigma.bdds.budget)?;
                ParityTable::of_explicit(&built, formulas, sigma)?
            }
            Self::Automaton(automaton) => automaton.determinised(sigma)?,
        };
        reduce::deterministic(automaton, sigma)
    }
}

/// An automaton that is ready to be drawn or written to a file.
pub(crate) struct Small {
    pub automaton: ParityTable,
    pub acceptance: Acceptance,
}

impl Small {
    /// With guards that are short, and right for the letters in `Σ`.
    pub fn brief(&self, formulas: &mut Formulas, sigma: &mut Sigma) -> Limited<Automaton> {
        self.automaton.explicit(self.acceptance, &mut |label| sigma.guard(formulas, label))
    }

    /// For a reader who knows of no alphabet: it rejects each word that has other letters.
    pub fn exact(&self, formulas: &mut Formulas, sigma: &mut Sigma) -> Limited<Automaton> {
        let letters = if self.acceptance == Acceptance::Parity { Bdd::TRUE } else { Bdd::FALSE };
        let automaton = self.automaton.completed(letters, sigma)?;
        automaton.explicit(self.acceptance, &mut |label| sigma.exact_guard(formulas, label))
    }
}
