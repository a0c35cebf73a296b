//! "Give a word that satisfies, or violates, this formula."

use alloc::format;

use super::grade::Grade;
use crate::explain::output::Explanation;
use crate::explain::{Context, wording, words};
use crate::library::{Result, Word};

/// With open parameters, a word satisfies the formula if it does for some values.
pub(crate) fn grade_word(task: Context, attempt: &Word, should_hold: bool) -> Result<Grade> {
    let holds = task.solver.evaluate(task.formula, attempt)?;
    let (id, does, quantifier) =
        if holds { ("witness", "satisfies", "some") } else { ("counterexample", "violates", "every") };
    let (lasso, picture, fault) = words::word(task, attempt, id, "The word")?;
    let (witness, counterexample) = if holds { (Some(lasso), None) } else { (None, Some(lasso)) };
    let evidence = Explanation {
        witness,
        counterexample,
        pictures: picture.into_iter().collect(),
        ..Explanation::default()
    };

    let values = wording::for_values(quantifier, &task.parameters());
    let sentence = format!("The word {does} the formula{}. {fault}", values.trim_start_matches(','));
    Ok(Grade::new(holds == should_hold, sentence).shown_by(evidence))
}
