//! Validity and satisfiability, as model checking on the model that has every word.

use core::cell::Cell;

use super::checker::Outcome;
use super::explicit::System;
use super::family::{Counterexample, Step};
use super::sat::{self, End};
use super::strategy::{WordSearch, longest_sat_word, word_searches};
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{self, FormulaId, Formulas, Lasso, Letter, Open, Valuation, rewrite};
use crate::model::{Labelling, Transitions};
use crate::portfolio::{Turn, take_turns};
use crate::stats::{EngineKind, Stats, Strategy};

#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub word: Lasso<Letter>,
    pub valuation: Valuation,
    /// Whether it is certain that no lasso with fewer letters would do at these values.
    pub is_shortest: bool,
}

/// Searches for words. Formulas must be well-formed.
#[derive(Default)]
pub(crate) struct AllWords {
    pub strategy: Strategy,
    /// If there is one, only its fair traces count as words.
    pub model: Option<(Transitions, Labelling)>,
    /// Of all searches that have answered.
    stats: Cell<Stats>,
}

impl AllWords {
    pub fn new(strategy: Strategy) -> Self {
        Self { strategy, ..Self::default() }
    }

    pub fn stats(&self) -> Stats {
        self.stats.get()
    }

    /// Are there values with which every word satisfies the formula?
    pub fn check(&self, formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Outcome> {
        let (outcome, stats) = if let Some((transitions, labelling)) = &self.model {
            on_system(System { transitions, labelling }, formulas, formula, self.strategy, budget)?
        } else if self.strategy == Strategy::Paper {
            by_automaton(formulas, formula, self.strategy, budget)?
        } else {
            let parts = formulas.parts(formula).len();
            take_turns(
                budget,
                word_searches(parts, budget),
                |Turn { algorithm, budget, is_alone, .. }| match algorithm {
                    WordSearch::Automaton => by_automaton(formulas, formula, self.strategy, budget).map(Some),
                    WordSearch::Sat => {
                        let longest = if is_alone { usize::MAX } else { longest_sat_word(parts) };
                        Ok(by_sat(formulas, formula, longest, budget)?.zip(Some(Stats::of(EngineKind::Sat))))
                    }
                },
            )?
        };
        self.stats.set(self.stats.get().then(stats));
        Ok(outcome)
    }

    /// A word that satisfies a formula without parameters.
    pub fn find(
        &self,
        formulas: &mut Formulas,
        formula: FormulaId,
        budget: &Budget,
    ) -> Limited<Option<Lasso<Letter>>> {
        match self.check(formulas, !formula, budget)? {
            Outcome::Holds(_) => Ok(None),
            Outcome::Fails(Counterexample::Path(path)) if self.model.is_some() => {
                let own =
                    |step: &Step| step.letter.iter().copied().filter(|&it| !formulas.is_fresh(it)).collect();
                Ok(Some(path.map(own).shortened()))
            }
            Outcome::Fails(Counterexample::Path(path)) => Ok(Some(path.map(|step| step.letter.clone()))),
            Outcome::Fails(_) => Err(Exhausted::Witness),
        }
    }

    /// A word that satisfies the formula, with least diamond values and the box parameters at 0.
    pub fn satisfy(
        &self,
        formulas: &mut Formulas,
        formula: FormulaId,
        budget: &Budget,
    ) -> Limited<Option<Witness>> {
        let open = Open::of(formulas, formula);
        let weakest = if open.is_empty() { formula } else { rewrite::weakest(formulas, formula) };
        let Some(word) = self.find(formulas, weakest, budget)? else { return Ok(None) };
        let holds = |valuation: &Valuation| logic::holds(formulas, formula, &word, valuation, budget);
        let mut valuation = open.valuation(0, 0);
        if !open.diamonds.is_empty() {
            // A lasso has finitely many suffixes, so its shortest matches have a greatest length.
            valuation = open.valuation(logic::least(|value| holds(&open.valuation(value, 0)))?, 0);
        }
        for &x in &open.diamonds {
            valuation = valuation.with(x, logic::least(|value| holds(&valuation.with(x, value)))?);
        }
        Ok(Some(Witness { word, valuation, is_shortest: false }))
    }
}

pub(super) fn by_automaton(
    formulas: &mut Formulas,
    formula: FormulaId,
    strategy: Strategy,
    budget: &Budget,
) -> Limited<(Outcome, Stats)> {
    // One state with a loop, whose label allows each letter.
    let mut transitions = Transitions::default();
    transitions.initial.push(0);
    transitions.push_state([0]);
    let labelling =
        Labelling { labels: [FormulaId::TRUE].into(), label_of: [0].into(), fairness: FormulaId::TRUE };
    on_system(
        System { transitions: &transitions, labelling: &labelling },
        formulas,
        formula,
        strategy,
        budget,
    )
}

fn on_system(
    system: System,
    formulas: &mut Formulas,
    formula: FormulaId,
    strategy: Strategy,
    budget: &Budget,
) -> Limited<(Outcome, Stats)> {
    let mut checker = system.checker(formulas, strategy, budget);
    Ok((checker.check(formula)?, checker.stats()))
}

/// `None` if this needs the automaton: for a word above the `longest`, or for the colours.
fn by_sat(
    formulas: &mut Formulas,
    formula: FormulaId,
    longest: usize,
    budget: &Budget,
) -> Limited<Option<Outcome>> {
    let open = Open::of(formulas, formula);
    let weakest = if open.is_empty() { formula } else { rewrite::weakest(formulas, formula) };
    Ok(match sat::find_word(formulas, !weakest, longest, budget)? {
        End::Word(word) => {
            let path = word.map(|letter| Step { state: 0, letter: letter.clone() });
            Some(Outcome::Fails(Counterexample::at_every_value(path, !open.diamonds.is_empty())))
        }
        // Each word has values that work. Only the colours tell whether the same values work for all.
        End::NoWord => open.diamonds.is_empty().then(|| Outcome::Holds(Some(open.valuation(0, 0)))),
        End::TooLong => None,
    })
}
