//! "Write a formula that says this."

use super::grade::Grade;
use super::mistakes;
use crate::budget::Exhausted;
use crate::explain::wording::{self, code, list};
use crate::explain::{Context, words};
use crate::library::{Formula, Implication, Result};

pub(crate) fn grade_formula(task: Context, attempt: &Formula) -> Result<Grade> {
    let parameters = || task.formula.parameters().map(|(name, _)| name);
    if let Some((foreign, _)) =
        attempt.parameters().find(|&(name, _)| parameters().all(|known| known != name))
    {
        let names = list(parameters().map(code));
        let hint =
            if names.is_empty() { "It has no parameters".into() } else { format!("It speaks of {names}") };
        return Ok(Grade::new(false, format!("The requirement has no parameter {}. {hint}.", code(foreign))));
    }
    let known = task.formula.propositions();
    let foreign = attempt.propositions().into_iter().find(|name| !known.contains(name));
    let hint =
        foreign.map(|name| format!("The requirement does not speak of {}.", code(name))).unwrap_or_default();

    let comparison = task.solver.compare(attempt, task.formula)?;
    let wrong = |fault: &str, values| Grade::new(false, format!("{fault}{}. {hint}", wording::at(values)));
    let grade = match (&comparison.forward, &comparison.backward) {
        (Implication::Fails(_), Implication::Fails(_)) => Grade::new(
            false,
            format!(
                "Both too weak and too strong: each of the two holds on a word on which the other fails. {hint}"
            ),
        ),
        (Implication::Fails(word), _) => {
            wrong("Too weak: this word satisfies your formula and not the requirement", &word.valuation)
        }
        (_, Implication::Fails(word)) => {
            wrong("Too strong: this word satisfies the requirement and not your formula", &word.valuation)
        }
        (Implication::Holds, Implication::Holds) => {
            Grade::new(true, "Your formula is equivalent to the requirement.")
        }
        // Otherwise any answer would earn its points that goes wrong only at a huge constant.
        _ if comparison.has_untried_constant => return Err(Exhausted::States.into()),
        (&Implication::HoldsUpTo(most), _) | (_, &Implication::HoldsUpTo(most)) => {
            let sentence = format!(
                "Your formula agrees with the requirement at all values of the parameters up to {most}. Not all \
                 larger ones were tried."
            );
            Grade { tried_up_to: Some(most), ..Grade::new(true, sentence) }
        }
    };
    let (context, names) = (Context { formula: attempt, ..task }, ["your formula", "the requirement"]);
    // The explanation never gets the solution, as it would tell where that fails on the word, and with which bound.
    let grade = grade.shown_by(words::comparison(context, [&attempt.clone().into(); 2], &comparison, names)?);
    Ok(grade.caused_by(mistakes::find(task.solver, task.formula, attempt, &comparison)))
}
