//! Does one formula imply another, at all values of their parameters?
//!
//! That is undecidable. So this tries values, cheap ones first, and looks for a proof in between.

use super::all_words::{AllWords, Witness};
use super::laws::{self, Proof};
use super::schedule::Schedule;
use super::strategy::sweep_share;
use crate::budget::{Budget, Limited};
use crate::logic::{self, FormulaId, Formulas, Valuation, rewrite, simplify};
use crate::portfolio::try_within;

/// The word that a failed proof leaves is tried at values up to its length, until so many letters have been read.
const MOST_GUESSED: usize = 1_000_000;
/// What a search costs beside its states, so that many small ones come to an end.
const COST_PER_SEARCH: u64 = 100;

#[derive(Clone, Debug)]
pub(crate) enum Implication {
    /// For all values of the parameters.
    Holds,
    /// This word satisfies the premise and not the conclusion.
    Fails(Witness),
    /// No value up to [`Schedule::side`] gives such a word. Of the larger ones, not all were tried.
    Unrefuted {
        /// Whether the budget has reached the values around each constant.
        has_tried_constants: bool,
    },
}

/// Looks for a word that satisfies the `difference` of a premise and a conclusion. It need not be well-formed.
pub(crate) fn refute(
    words: &AllWords,
    formulas: &mut Formulas,
    difference: FormulaId,
    schedule: &Schedule,
    budget: &Budget,
) -> Limited<Implication> {
    let difference = simplify(formulas, difference);
    let cost = COST_PER_SEARCH + formulas.parts(difference).len() as u64;
    let refute = |formulas: &mut Formulas, valuations: &[Valuation], budget: &Budget| -> Limited<_> {
        for valuation in valuations {
            let set = rewrite::set(formulas, difference, valuation);
            if let Some(word) = words.find(formulas, set, budget)? {
                return Ok(Some(Implication::Fails(Witness {
                    word,
                    valuation: valuation.clone(),
                    is_shortest: false,
                })));
            }
        }
        Ok(None)
    };
    // Nothing is claimed of the valuations outside the cube, so a sweep may run out. It then gives `None`.
    let sweep = |formulas: &mut Formulas, valuations: &mut dyn Iterator<Item = Valuation>| {
        try_within(budget, sweep_share(budget), |budget| -> Limited<_> {
            for valuation in valuations {
                budget.spend(cost)?;
                if let found @ Some(_) = refute(formulas, &[valuation], budget)? {
                    return Ok(found);
                }
            }
            Ok(None)
        })
    };
    let cube = &schedule.cube;
    if schedule.is_closed() {
        return Ok(refute(formulas, cube, budget)?.unwrap_or(Implication::Holds));
    }
    // Letting each occurrence of a parameter take its own best value can only add words.
    let relaxed = rewrite::weakest(formulas, difference);
    if words.find(formulas, relaxed, budget)?.is_none() {
        return Ok(Implication::Holds);
    }
    // Most implications that fail do so at once. Larger values cost more than a proof.
    let (small, large) = cube.split_at(cube.len().min(3));
    if let Some(refuted) = refute(formulas, small, budget)? {
        return Ok(refuted);
    }
    if cube[0].len() > 2
        && let Some(Some(refuted)) = sweep(formulas, &mut schedule.units())?
    {
        return Ok(refuted);
    }
    // The laws speak of all positions of a word, and the traces of a model need not include their suffixes.
    let proof = match words.model {
        None => laws::prove_empty(words, formulas, difference, budget)?,
        Some(_) => Proof::GivenUp,
    };
    if let Proof::Proved = proof {
        return Ok(Implication::Holds);
    }
    if let Some(refuted) = refute(formulas, large, budget)? {
        return Ok(refuted);
    }
    let mut has_tried_constants = true;
    for (index, mut valuations) in schedule.sweeps() {
        match sweep(formulas, &mut valuations)? {
            Some(Some(refuted)) => return Ok(refuted),
            outcome => has_tried_constants &= outcome.is_some() || index != Schedule::AROUND_CONSTANTS,
        }
    }
    // A large constant makes this word long and slow to evaluate. The values that matter are then near its length.
    if let Proof::Suspect(word) = proof {
        let first = word.len().saturating_sub(MOST_GUESSED / word.len());
        for value in first as u32..=word.len() as u32 {
            let valuation = cube[0].keys().map(|&param| (param, value)).collect();
            if logic::holds(formulas, difference, &word, &valuation, budget)? {
                return Ok(Implication::Fails(Witness { word, valuation, is_shortest: false }));
            }
        }
    }
    Ok(Implication::Unrefuted { has_tried_constants })
}
