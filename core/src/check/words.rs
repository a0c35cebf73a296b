//! Questions without a model: which words satisfy a formula, and with which values?

use alloc::vec::Vec;

use super::laws::{self, Attempt};
use super::schedule::Schedule;
use super::{Checker, Counterexample, Outcome, System};
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{
    self, FormulaId, Formulas, Lasso, Letter, Open, Valuation, best_valuations, rewrite, simplify,
};
use crate::model::{Labelling, Transitions};

/// The word that a failed proof leaves is tried at values up to its length, until so many letters have been read.
const MOST_GUESSED: usize = 1_000_000;
/// The most that one sweep through valuations may spend, and the share of a small budget that it gets.
const MOST_PER_SWEEP: u64 = 500_000;
const SHARES: u64 = 4;
/// What a search costs beside its states, so that many small ones come to an end.
const TOLL: u64 = 100;

#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub word: Lasso<Letter>,
    pub valuation: Valuation,
}

/// A word that satisfies a well-formed formula, with least diamond values and the box parameters at 0.
pub(crate) fn satisfy(
    formulas: &mut Formulas,
    formula: FormulaId,
    budget: &Budget,
) -> Limited<Option<Witness>> {
    let open = Open::of(formulas, formula);
    let weakest = if open.is_empty() { formula } else { rewrite::weakest(formulas, formula) };
    let Some(word) = model_of(formulas, weakest, budget)? else { return Ok(None) };
    let holds = |valuation: &Valuation| logic::holds(formulas, formula, &word, valuation, budget);
    let mut valuation = open.valuation(0, 0);
    if !open.diamonds.is_empty() {
        // A lasso has finitely many suffixes, so its shortest matches have a greatest length.
        valuation = open.valuation(logic::least(|value| holds(&open.valuation(value, 0)))?, 0);
    }
    for &x in &open.diamonds {
        valuation = valuation.with(x, logic::least(|value| holds(&valuation.with(x, value)))?);
    }
    Ok(Some(Witness { word, valuation }))
}

/// The best valuations with which a word satisfies a well-formed formula.
pub(crate) fn best_on_word(
    formulas: &Formulas,
    formula: FormulaId,
    word: &Lasso<Letter>,
    budget: &Budget,
) -> Limited<Vec<Valuation>> {
    best_valuations(&Open::of(formulas, formula), budget, &mut |valuation| {
        logic::holds(formulas, formula, word, valuation, budget)
    })
}

#[derive(Clone, Debug)]
pub(crate) enum Implication {
    /// For all values of the parameters.
    Holds,
    /// This word satisfies the premise and not the conclusion.
    Fails(Witness),
    /// No value up to [`Comparison::tried_up_to`] gives such a word. Of the larger ones, not all were tried.
    Unrefuted {
        /// Whether the budget has reached the values around each constant.
        has_tried_constants: bool,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    /// The first formula implies the second.
    pub forward: Implication,
    pub backward: Implication,
    pub tried_up_to: u32,
}

/// Compares two formulas at equal values of the parameters that they share. They need not be well-formed.
pub(crate) fn compare(
    formulas: &mut Formulas,
    first: FormulaId,
    second: FormulaId,
    budget: &Budget,
) -> Limited<Comparison> {
    let both = formulas.and([first, second]);
    let schedule = Schedule::of(formulas, both);
    let forward = implies(formulas, first, second, &schedule, budget)?;
    let backward = implies(formulas, second, first, &schedule, budget)?;
    Ok(Comparison { forward, backward, tried_up_to: schedule.side })
}

fn implies(
    formulas: &mut Formulas,
    premise: FormulaId,
    conclusion: FormulaId,
    schedule: &Schedule,
    budget: &Budget,
) -> Limited<Implication> {
    let difference = formulas.and([premise, !conclusion]);
    let difference = simplify(formulas, difference);
    let toll = TOLL + formulas.parts(difference).len() as u64;
    let refute = |formulas: &mut Formulas, valuations: &[Valuation], budget: &Budget| -> Limited<_> {
        for valuation in valuations {
            let set = rewrite::set(formulas, difference, valuation);
            if let Some(word) = model_of(formulas, set, budget)? {
                return Ok(Some(Implication::Fails(Witness { word, valuation: valuation.clone() })));
            }
        }
        Ok(None)
    };
    // Nothing is claimed of the valuations outside the cube, so a sweep may run out. That is the inner error.
    let sweep = |formulas: &mut Formulas, valuations: &mut dyn Iterator<Item = Valuation>| {
        let found = budget.scoped(MOST_PER_SWEEP.min(budget.limit() / SHARES), |budget| {
            for valuation in valuations {
                budget.spend(toll)?;
                if let found @ Some(_) = refute(formulas, &[valuation], budget)? {
                    return Ok(found);
                }
            }
            Ok(None)
        });
        if let Err(Exhausted::Stopped) = found { Err(Exhausted::Stopped) } else { Ok(found) }
    };
    let cube = &schedule.cube;
    if cube[0].is_empty() {
        return Ok(refute(formulas, cube, budget)?.unwrap_or(Implication::Holds));
    }
    // Letting each occurrence of a parameter take its own best value can only add words.
    let relaxed = rewrite::weakest(formulas, difference);
    if model_of(formulas, relaxed, budget)?.is_none() {
        return Ok(Implication::Holds);
    }
    // Most implications that fail do so at once. Larger values cost more than a proof.
    let (small, large) = cube.split_at(cube.len().min(3));
    if let Some(refuted) = refute(formulas, small, budget)? {
        return Ok(refuted);
    }
    if cube[0].len() > 2
        && let Ok(Some(refuted)) = sweep(formulas, &mut schedule.units())?
    {
        return Ok(refuted);
    }
    let attempt = laws::prove_empty(formulas, difference, budget)?;
    if let Attempt::Proved = attempt {
        return Ok(Implication::Holds);
    }
    if let Some(refuted) = refute(formulas, large, budget)? {
        return Ok(refuted);
    }
    let mut has_tried_constants = true;
    for (index, mut valuations) in schedule.sweeps() {
        match sweep(formulas, &mut valuations)? {
            Ok(Some(refuted)) => return Ok(refuted),
            outcome => has_tried_constants &= outcome.is_ok() || index != Schedule::AROUND_CONSTANTS,
        }
    }
    // A large constant makes this word long and dear to evaluate. The values that matter are then near its length.
    if let Attempt::Suspect(word) = attempt {
        let first = word.len().saturating_sub(MOST_GUESSED / word.len());
        for value in first as u32..=word.len() as u32 {
            let valuation = cube[0].keys().map(|&param| (param, value)).collect();
            if logic::holds(formulas, difference, &word, &valuation, budget)? {
                return Ok(Implication::Fails(Witness { word, valuation }));
            }
        }
    }
    Ok(Implication::Unrefuted { has_tried_constants })
}

/// A word that satisfies a formula without parameters: a counterexample to its negation on the model with all words.
pub(super) fn model_of(
    formulas: &mut Formulas,
    formula: FormulaId,
    budget: &Budget,
) -> Limited<Option<Lasso<Letter>>> {
    let (transitions, labelling) = all_words();
    match Checker::new(formulas, System { transitions: &transitions, labelling: &labelling }, budget)
        .check(!formula)?
    {
        Outcome::Holds(_) => Ok(None),
        Outcome::Fails(Counterexample::Path(path)) => Ok(Some(path.map(|step| step.letter.clone()))),
        Outcome::Fails(_) => Err(Exhausted::Witness),
    }
}

/// The model that has every word.
pub(crate) fn all_words() -> (Transitions, Labelling) {
    let mut transitions = Transitions::default();
    transitions.initial.push(0);
    transitions.push_state([0]);
    let labelling =
        Labelling { labels: [FormulaId::TRUE].into(), label_of: [0].into(), fairness: FormulaId::TRUE };
    (transitions, labelling)
}
