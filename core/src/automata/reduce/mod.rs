//! Makes automata small, for people and for other tools. Searches skip this, as they build their automata on the fly.
//!
//! 1. [`vacuity`] drops what makes no difference to the formula, and [`factor`] joins equal operators.
//! 2. A [`Draft`] of the Büchi automaton loses what simulation shows to be redundant, and [`inclusion`] redirects edges
//!    by language inclusion.
//! 3. If the language has a [`weak`] deterministic automaton, the least one is a candidate too.
//!
//! No step is sure to help, so the smallest result is kept. Each step has a fixed effort, and is left out if that does
//! not suffice. Every step keeps the language of each state.

mod draft;
mod inclusion;
mod languages;
#[cfg(test)]
mod tests;
mod vacuity;
mod weak;

use self::draft::Draft;
pub(crate) use self::draft::{by_simulation, trimmed};
use self::vacuity::without_vacuity;
pub(crate) use self::weak::least_weak;
use super::explicit::Automaton;
use super::generalized::Generalized;
use super::translate;
use crate::bdd::Bdds;
use crate::budget::{Budget, Limited};
use crate::interner::Interner;
use crate::logic::factor::{by_cases, factor};
use crate::logic::{FormulaId, Formulas, simplify, tail};
use crate::portfolio::{Attempt, Turn, take_turns, try_within};
use crate::prelude::*;

/// What one step may spend.
const EFFORT: u64 = 60_000;
/// Larger formulas are only simplified, and larger automata stay as they are built.
const MOST_PARTS: usize = 300;
const MOST_STATES: usize = 300;

/// A small nondeterministic Büchi automaton, with accepting states and one edge from a state to each successor.
pub(crate) fn buchi(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Automaton> {
    let forms = equivalent_forms(formulas, formula, budget)?;
    let mut best = smallest(&forms, budget, &mut |form, budget| translate::buchi(formulas, form, budget))?;
    if best.states.len() > MOST_STATES {
        return Ok(best);
    }
    for &form in &forms {
        for is_reversed in [false, true] {
            let reduced =
                try_within(budget, EFFORT, |budget| simulated(formulas, form, is_reversed, budget))?;
            best = smaller(best, reduced);
        }
    }
    if best.states.len() > 2 {
        let deterministic = try_within(budget, EFFORT, |budget| {
            let parity = translate::parity(formulas, forms[0], false, budget)?;
            weak::as_buchi(formulas, &parity, &best, budget)
        })?;
        best = smaller(best, deterministic.flatten());
    }
    Ok(best)
}

/// A small deterministic parity automaton. `colors_change` is as in [`translate::parity`].
pub(crate) fn parity(
    formulas: &mut Formulas,
    formula: FormulaId,
    colors_change: bool,
    budget: &Budget,
) -> Limited<Automaton> {
    let (forms, simple) = (equivalent_forms(formulas, formula, budget)?, simplify(formulas, formula));
    // In the other forms, the conjuncts that make the colour change may no longer be at the top.
    let best = smallest(&forms, budget, &mut |form, budget| {
        translate::parity(formulas, form, colors_change && form == simple, budget)
    })?;
    if best.states.len() > MOST_STATES {
        return Ok(best);
    }
    let minimal = try_within(budget, EFFORT, |budget| weak::as_parity(formulas, &best, budget))?;
    Ok(smaller(best, minimal.flatten()))
}

/// Some ways to write the formula, at least one.
fn equivalent_forms(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Vec<FormulaId>> {
    let simple = simplify(formulas, formula);
    if formulas.parts(simple).len() > MOST_PARTS {
        return Ok([simple].into());
    }
    let lean = without_vacuity(formulas, simple, budget)?;
    let (mut forms, cases) = (Interner::default(), by_cases(formulas, lean));
    forms.intern(lean);
    for form in [factor(formulas, lean), cases, factor(formulas, cases)] {
        if forms.find(&form).is_none() {
            let form = without_vacuity(formulas, form, budget)?;
            forms.intern(form);
        }
    }
    // The forms with the vacuous parts are kept too, as such a part can make the automaton more deterministic.
    for form in [tail::with_one_guess(formulas, forms[forms.len() as u32 - 1]), simple] {
        forms.intern(form);
    }
    Ok(forms.into_values())
}

/// The smallest automaton for any of the forms. They may differ by orders of magnitude, so they are built in turns, with
/// growing effort, until one is done.
fn smallest(
    forms: &[FormulaId],
    budget: &Budget,
    build: &mut dyn FnMut(FormulaId, &Budget) -> Limited<Automaton>,
) -> Limited<Automaton> {
    let attempts = (0..forms.len()).map(|index| Attempt::new(index, EFFORT, 16));
    let (first, effort, mut best) =
        take_turns(budget, attempts, |Turn { algorithm: index, budget, .. }| {
            build(forms[index], budget).map(|automaton| Some((index, budget.limit(), automaton)))
        })?;
    // The earlier forms have already failed with this effort.
    for &form in &forms[first + 1..] {
        best = smaller(best, try_within(budget, effort, |budget| build(form, budget))?);
    }
    Ok(best)
}

/// The Büchi automaton, reduced before and after it gets accepting states. Their number depends on the order in which
/// they await the marks.
fn simulated(
    formulas: &mut Formulas,
    formula: FormulaId,
    is_reversed: bool,
    budget: &Budget,
) -> Limited<Automaton> {
    let (generalized, bdds) = (Generalized::new(formulas, formula, budget)?, &mut Bdds::new(budget));
    let mut draft = Draft::new(formulas, bdds, generalized)?;
    for edge in draft.table.iter_mut().flatten().filter(|_| is_reversed) {
        edge.output = edge.output.reverse_bits();
    }
    let draft = draft.reduced(formulas, bdds)?.with_accepting_states(budget)?;
    draft.reduced(formulas, bdds)?.written(formulas, bdds)
}

fn smaller(best: Automaton, other: Option<Automaton>) -> Automaton {
    let size = |automaton: &Automaton| (automaton.states.len(), automaton.edges().count());
    other.filter(|other| size(other) < size(&best)).unwrap_or(best)
}
