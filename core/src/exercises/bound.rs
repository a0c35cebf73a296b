//! "What is the best bound on this model?"

use alloc::format;
use alloc::vec::Vec;

use super::grade::Grade;
use crate::explain::output::Explanation;
use crate::explain::refutation::Refutation;
use crate::explain::{Context, wording};
use crate::library::{Check, Input, Message, Model, Parameters, Result, Valuation, Value, bound};
use crate::logic::Kind;
use crate::syntax::{Diagnostic, Span};

pub(crate) fn grade_bound(task: Context, model: &Model, attempt: &str) -> Result<Grade> {
    task.formula.refuse_mixed(task.solver)?;
    let claimed = claimed_values(attempt, &task.parameters())?;
    let best = task.solver.best(model.into(), task.formula)?;
    let Some(claimed) = claimed else {
        let sentence = if best.is_empty() { "No value works." } else { "Some value does work." };
        return Ok(Grade::new(best.is_empty(), sentence));
    };
    let values = wording::values(&claimed);
    Ok(match task.solver.check_at(model.into(), task.formula, &claimed)? {
        Check::Fails(counterexample) => {
            let found = Refutation::at(task, &counterexample, &claimed)?;
            let grade = Grade::new(false, format!("This path refutes {values}. {}", found.fault));
            let (lasso, picture) = found.shown(task, "counterexample", "Counterexample");
            let pictures = picture.into_iter().collect();
            grade.shown_by(Explanation { counterexample: Some(lasso), pictures, ..Explanation::default() })
        }
        _ if best.contains(&claimed) => {
            Grade::new(true, format!("The formula holds for {values}, and for nothing better."))
        }
        _ => Grade::new(
            false,
            format!("The formula holds for {values}, but it also holds for something better."),
        ),
    })
}

/// Whether an attempt can be read. This does not look at the model.
pub(crate) fn read_bound(task: Context, attempt: &str) -> Result<()> {
    claimed_values(attempt, &task.parameters()).map(drop)
}

/// Reads `3`, `x = 3, y = inf` or `none`.
fn claimed_values(attempt: &str, parameters: &Parameters) -> Result<Option<Valuation>> {
    if attempt.trim().eq_ignore_ascii_case("none") {
        return Ok(None);
    }
    let open = &parameters.open;
    let unreadable = || {
        let example: Vec<_> = open.iter().map(|(name, _)| format!("{name} = 3")).collect();
        let message = format!(
            "Give each parameter a number, as in `{}`. Write `inf` where every value of a box parameter works, and only \
             `none` if no value works.",
            example.join(", ")
        );
        Message::at(attempt, Input::Attempt, &Diagnostic::new(Span::new(0, attempt.len()), message))
    };
    let (mut valuation, mut missing) = (Valuation::new(), open.clone());
    for item in attempt.split([',', ';']) {
        let (name, value) =
            item.split_once(['=', ':']).map_or((None, item), |(name, value)| (Some(name.trim()), value));
        let is_meant = |(known, _): &_| name.map_or(open.len() == 1, |name| known == name);
        let (name, kind) = missing.remove(missing.iter().position(is_meant).ok_or_else(unreadable)?);
        let value = match value.trim() {
            "inf" | "∞" if kind == Kind::Box => Value::Every,
            number => Value::Finite(bound(number.parse().map_err(|_| unreadable())?, "Your value")?.into()),
        };
        valuation.insert(name, value);
    }
    if missing.is_empty() { Ok(Some(valuation)) } else { Err(unreadable().into()) }
}
