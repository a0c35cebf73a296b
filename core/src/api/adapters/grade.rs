//! Grading one task.

use crate::api::asked::Asked;
use crate::api::request::Exercise;
use crate::api::response::Response;
use crate::exercises::{self, Grade};
use crate::explain::{Context, View};
use crate::library::{Input, Result};

pub(super) fn grade(asked: Asked, response: &mut Response) -> Result<()> {
    // A note on the lecturer's texts would show the student a part of them.
    let lecturer = Asked { solver: &asked.solver.silent(), ..asked };
    let solution = lecturer.formula(Input::Formula)?;
    let task = Context { view: View { shows_formula: false, ..asked.view() }, ..asked.about(&solution) };
    let Grade { is_correct, reason } = match asked.request.exercise {
        Exercise::Formula => exercises::grade_formula(task, &asked.formula(Input::Attempt)?),
        Exercise::Satisfy => exercises::grade_word(task, &asked.word(Input::Attempt)?, true),
        Exercise::Violate => exercises::grade_word(task, &asked.word(Input::Attempt)?, false),
        Exercise::Bound => {
            exercises::grade_bound(task, &asked.model(Input::Model, &[&solution])?, &asked.request.attempt)
        }
        Exercise::Repair => {
            let wish = asked.has(Input::Second).then(|| lecturer.formula(Input::Second)).transpose()?;
            let original = lecturer.model(Input::Model, &[&solution])?;
            exercises::grade_repair(
                task,
                &original,
                wish.as_ref(),
                &asked.model(Input::Attempt, &[&solution])?,
            )
        }
    }?;
    (response.correct, response.sentence) = (Some(is_correct), Some(response.show(reason)));
    Ok(())
}
