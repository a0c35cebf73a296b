//! Questions without a model: which words satisfy a formula, and with which values?

use alloc::vec::Vec;

use super::laws::{self, Attempt};
use super::{Checker, Counterexample, Outcome, System};
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{
    self, FormulaId, Formulas, Lasso, Letter, Open, Valuation, best_valuations, rewrite, simplify,
};
use crate::model::{Labelling, Transitions};

/// The largest value at which the word that a failed proof leaves is tried.
const LARGEST_GUESS: usize = 1_000;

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
    /// No value up to [`Comparison::tried_up_to`] gives such a word. Larger ones may.
    Unrefuted,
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
    let params: Vec<_> = Open::of(formulas, both).valuation(0, 0).keys().copied().collect();
    let is_affordable =
        |most: &u32| (most + 1).checked_pow(params.len() as u32).is_some_and(|points| points <= 128);
    let tried_up_to = (1..=8).rev().find(is_affordable).unwrap_or(0);
    let mut valuations = alloc::vec![Valuation::new()];
    for &param in &params {
        let extend = |base: Valuation| (0..=tried_up_to).map(move |v| base.with(param, v));
        valuations = valuations.into_iter().flat_map(extend).collect();
    }
    valuations.sort_by_key(|valuation| valuation.values().sum::<u32>());

    let forward = implies(formulas, first, second, &valuations, budget)?;
    let backward = implies(formulas, second, first, &valuations, budget)?;
    Ok(Comparison { forward, backward, tried_up_to })
}

/// `valuations` are those to try, the small ones first. Without parameters there is just the empty one.
fn implies(
    formulas: &mut Formulas,
    premise: FormulaId,
    conclusion: FormulaId,
    valuations: &[Valuation],
    budget: &Budget,
) -> Limited<Implication> {
    let difference = formulas.and([premise, !conclusion]);
    let difference = simplify(formulas, difference);
    let refute = |formulas: &mut Formulas, valuations: &[Valuation]| -> Limited<_> {
        for valuation in valuations {
            let set = rewrite::set(formulas, difference, valuation);
            if let Some(word) = model_of(formulas, set, budget)? {
                return Ok(Some(Implication::Fails(Witness { word, valuation: valuation.clone() })));
            }
        }
        Ok(None)
    };
    if valuations[0].is_empty() {
        return Ok(refute(formulas, valuations)?.unwrap_or(Implication::Holds));
    }
    // Letting each occurrence of a parameter take its own best value can only add words.
    let relaxed = rewrite::weakest(formulas, difference);
    if model_of(formulas, relaxed, budget)?.is_none() {
        return Ok(Implication::Holds);
    }
    // Most implications that fail do so at once. Larger values cost more than a proof.
    let (small, large) = valuations.split_at(valuations.len().min(3));
    if let Some(refuted) = refute(formulas, small)? {
        return Ok(refuted);
    }
    let attempt = laws::prove_empty(formulas, difference, budget)?;
    if let Attempt::Proved = attempt {
        return Ok(Implication::Holds);
    }
    if let Some(refuted) = refute(formulas, large)? {
        return Ok(refuted);
    }
    if let Attempt::Suspect(word) = attempt {
        for value in 0..=word.len().min(LARGEST_GUESS) as u32 {
            let valuation = valuations[0].keys().map(|&param| (param, value)).collect();
            if logic::holds(formulas, difference, &word, &valuation, budget)? {
                return Ok(Implication::Fails(Witness { word, valuation }));
            }
        }
    }
    Ok(Implication::Unrefuted)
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
