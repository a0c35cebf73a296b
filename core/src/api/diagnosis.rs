//! What goes wrong on a word that violates a formula, in a sentence.

use alloc::format;
use alloc::string::String;

use super::inquiry::Inquiry;
use super::wording::{code, count};
use super::{Step, Window};
use crate::budget::Limited;
use crate::logic::explain::{Explainer, Overdue};
use crate::logic::{Evaluation, Formula, FormulaId, Lasso, Letter, Modality, RegexId, Style, Valuation};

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

impl Inquiry<'_> {
    /// The formula has no open parameters, or they count as unbounded.
    pub fn diagnose(&self, formula: FormulaId, word: &Lasso<Letter>) -> Limited<Option<Diagnosis>> {
        if word.len().saturating_mul(self.formulas.parts(formula).len()) > MAX_WORK {
            return Ok(None);
        }
        let none = Valuation::new();
        let mut evaluation = Evaluation::new(word, &none);
        evaluation.add(&self.formulas, formula, self.budget)?;
        if evaluation.is_true(formula, 0) {
            return Ok(None);
        }
        let explainer =
            Explainer { formulas: &self.formulas, word, evaluation: &evaluation, budget: self.budget };
        let (culprit, position) = explainer.culprit(formula)?;
        let is_temporal = !self.formulas.is_boolean(culprit);
        let fact = match self.formulas[culprit] {
            Formula::Literal(_, false) | Formula::Or(_) if !is_temporal => {
                format!("{} is true", code(&self.brief(!culprit)))
            }
            _ => format!("{} is false", code(&self.brief(culprit))),
        };
        let window = explainer.overdue(formula)?.map(|overdue| self.window(&overdue));
        Ok(Some(Diagnosis { window, fact, position, is_temporal }))
    }

    fn window(&self, overdue: &Overdue) -> Window {
        let (Overdue { modal, position: start, window, needed }, body) =
            (*overdue, self.brief(overdue.modal.body));
        let (goal, steps) = (code(&body), count(window, "step"));
        let regex = || code(&Style::BRIEF.regex(&self.formulas, modal.regex));
        let side =
            self.formulas.looped_test(modal.regex).map(|test| code(&self.brief(modal.modality.signed(test))));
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
}
