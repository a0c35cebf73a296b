//! On the model that has every word, a counterexample is any word that satisfies the negation. A SAT solver can look
//! for one move by move, where the Büchi automaton first works out all moves of a state.
//!
//! 1. [`moves`] turns `δ` into a [`circuit`], whose models are moves.
//! 2. [`frames`] learn which sets of obligations cannot fulfil a diamond soon, or at all.
//! 3. [`path`] strings moves together until they loop.
//!
//! Neither way is always the quicker one: the automaton finds shorter words, and is far better at counting. So they
//! take turns with growing shares of the budget, and a small formula goes to the automaton first.

mod circuit;
mod frames;
mod gate;
mod moves;
mod path;
#[cfg(test)]
mod tests;

use self::path::{End, Path};
use super::checker::{Checker, Outcome};
use super::family::{Counterexample, Family};
use super::search::{Search, Shortcuts};
use super::system::{AnySystem, Step};
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{FormulaId, Formulas, Open, rewrite, simplify, tail};

/// What the automaton may spend in its first turn, about a millisecond's worth.
const FIRST_SHARE: u64 = 8_000;
/// Either way spends up to this much on each part of a formula before it starts to search.
const PER_PART: u64 = 32;

pub(super) fn check(search: &mut Search, formula: FormulaId) -> Limited<Option<Outcome>> {
    let (AnySystem::Listed(system), budget) = (search.system, search.buchi.budget()) else { return Ok(None) };
    if !search.shortcuts.move_by_move || !system.has_every_word() || search.context != FormulaId::TRUE {
        return Ok(None);
    }
    let (shortcuts, formulas) = (Shortcuts { move_by_move: false, ..search.shortcuts }, search.formulas());
    let (open, size) = (Open::of(formulas, formula), formulas.parts(formula).len());
    let (mut automaton_share, mut path_share) = (FIRST_SHARE, PER_PART * size as u64 + 2_000);
    loop {
        let is_last = automaton_share >= budget.limit();
        if is_last || automaton_share > PER_PART * size as u64 {
            let by_automaton =
                |budget: &Budget| Checker::taking(shortcuts, formulas, system, budget).check(formula);
            match budget.scoped(automaton_share, by_automaton) {
                Err(Exhausted::States | Exhausted::Variables) => {}
                outcome => return outcome.map(Some),
            }
        }
        // A word that is long for its formula comes from counting.
        let longest = if is_last { usize::MAX } else { 16 + size / 8 };
        let weakest = if open.is_empty() { formula } else { rewrite::weakest(formulas, formula) };
        match budget.scoped(path_share, |budget| find_word(formulas, !weakest, longest, budget)) {
            Ok(End::Word(word)) => {
                let path = word.map(|letter| Step { state: 0, letter: letter.clone() });
                return Ok(Some(Outcome::Fails(if open.diamonds.is_empty() {
                    Counterexample::Path(path)
                } else {
                    Counterexample::Family { family: Family::of_path(&path), never: Some(path) }
                })));
            }
            Ok(End::NoWord) if open.diamonds.is_empty() => {
                return Ok(Some(Outcome::Holds(Some(open.valuation(0, 0)))));
            }
            // Each word has values that work. Only the colours tell whether some work for all.
            Ok(End::NoWord) => return Ok(None),
            Ok(End::TooLong) => {
                (automaton_share, path_share) = (u64::MAX, path_share.max(budget.limit() / 16))
            }
            Err(Exhausted::States) if !is_last => {
                (automaton_share, path_share) =
                    (automaton_share.saturating_mul(8), path_share.saturating_mul(4));
            }
            Err(error) => return Err(error),
        }
    }
}

/// For a formula without parameters.
fn find_word(formulas: &mut Formulas, formula: FormulaId, longest: usize, budget: &Budget) -> Limited<End> {
    let formula = simplify(formulas, formula);
    let formula = tail::with_one_guess(formulas, formula);
    Path::new(formulas, formula, budget)?.complete(longest)
}
