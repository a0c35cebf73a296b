//! What goes wrong on a word that violates a formula, in a sentence.

use alloc::format;
use alloc::string::String;

use super::output::{Step, Window};
use super::view::Context;
use super::wording::{brief, code, count};
use crate::library::{Instance, Result, Valuation, Word};
use crate::logic::explain::{Explainer, Overdue};
use crate::logic::{self, Evaluation, Formula, Formulas, Modality, RegexId, Style, rewrite};

/// The most positions times subformulas that are looked into.
const MAX_WORK: usize = 1 << 18;

pub(super) struct Diagnosis {
    pub window: Option<Window>,
    /// The innermost part whose falsity alone makes the formula false: "`F a` is false".
    fact: String,
    position: usize,
    /// Whether that part speaks of more than one position.
    pub is_temporal: bool,
}

impl Diagnosis {
    pub fn sentence<'a>(&self, mut steps: impl Iterator<Item = &'a Step>) -> String {
        if let Some(window) = &self.window {
            return window.sentence.clone();
        }
        let step = steps.nth(self.position).filter(|step| step.variables.is_empty());
        let state = step.and_then(|step| step.state.as_deref()).map(|state| format!(", in {}", code(state)));
        format!("At position {}{}, {}.", self.position, state.unwrap_or_default(), self.fact)
    }
}

/// Why a word violates the formula at these values of its open parameters, or without values, at all of them.
/// There is no diagnosis if it does not, or is too long to look into.
pub(super) fn diagnose(
    context: Context,
    values: Option<&Valuation>,
    word: &Word,
) -> Result<Option<Diagnosis>> {
    let ((mut formulas, instance), budget) =
        (Instance::new(context.formula, context.solver)?, &context.solver.budget);
    let formula = match values {
        Some(values) => instance.at(&mut formulas, values),
        None => rewrite::weakest(&mut formulas, instance.formula),
    };
    if word.letters.len().saturating_mul(formulas.parts(formula).len()) > MAX_WORK {
        return Ok(None);
    }
    let (word, none, formulas) = (&word.in_store(&mut formulas), logic::Valuation::new(), &formulas);
    let mut evaluation = Evaluation::new(word, &none);
    evaluation.add(formulas, formula, budget)?;
    if evaluation.is_true(formula, 0) {
        return Ok(None);
    }
    let explainer = Explainer { formulas, word, evaluation: &evaluation, budget };
    let (culprit, position) = explainer.culprit(formula)?;
    let is_temporal = !formulas.is_boolean(culprit);
    let fact = match formulas[culprit] {
        Formula::Literal(_, false) | Formula::Or(_) if !is_temporal => {
            format!("{} is true", code(&brief(formulas, !culprit)))
        }
        _ => format!("{} is false", code(&brief(formulas, culprit))),
    };
    let window = explainer.overdue(formula)?.map(|overdue| window(formulas, &overdue));
    Ok(Some(Diagnosis { window, fact, position, is_temporal }))
}

fn window(formulas: &Formulas, overdue: &Overdue) -> Window {
    let (Overdue { modal, position: start, window, needed }, body) =
        (*overdue, brief(formulas, overdue.modal.body));
    let (goal, steps) = (code(&body), count(window, "step"));
    let regex = || code(&Style::BRIEF.regex(formulas, modal.regex));
    let side =
        formulas.looped_test(modal.regex).map(|test| code(&brief(formulas, modal.modality.signed(test))));
    let demand = match (modal.modality, side) {
        (Modality::Diamond, _) if modal.regex == RegexId::ANY_STAR => {
            format!("{goal} is due within {steps}")
        }
        (Modality::Diamond, Some(side)) => {
            format!("{goal} is due within {steps}, with {side} until then")
        }
        (Modality::Diamond, None) => format!("{goal} is due after a match of {} within {steps}", regex()),
        (Modality::Box, _) if modal.regex == RegexId::ANY_STAR => {
            format!("{goal} must last for {steps} more")
        }
        (Modality::Box, Some(side)) => {
            format!("{goal} must last for {steps} more, unless {side} releases it")
        }
        (Modality::Box, None) => format!("{goal} must follow each match of {} within {steps}", regex()),
    };
    let (outcome, caption) = match (modal.modality, needed) {
        (Modality::Box, Some(needed)) => {
            (format!("it is false after {needed}"), format!("{body} ends within {window}"))
        }
        (_, Some(needed)) => (format!("it takes {needed}"), format!("no {body} within {window}")),
        (_, None) => ("that never happens".into(), format!("no {body} within {window}")),
    };
    let sentence = format!("From position {start}, {demand}, but {outcome}.");
    Window { start, end: start + window as usize + 1, sentence, caption }
}
