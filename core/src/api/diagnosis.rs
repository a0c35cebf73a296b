//! What goes wrong on a word that violates a formula, in a sentence.

use alloc::format;
use alloc::string::String;

use super::inquiry::Inquiry;
use super::wording::{code, count};
use super::{Step, Window};
use crate::budget::Limited;
use crate::logic::explain::{Explainer, Overdue};
use crate::logic::{Evaluation, Formula, FormulaId, Lasso, Letter, RegexId, Style, Valuation};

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
        let (start, goal) = (overdue.position, self.brief(overdue.modal.body));
        let awaited = match overdue.modal.regex {
            RegexId::ANY_STAR => code(&goal),
            regex => match self.formulas.looped_test(regex) {
                Some(until) => format!("{}, with {} until then,", code(&goal), code(&self.brief(until))),
                None => format!("{} after {}", code(&goal), code(&Style::BRIEF.regex(&self.formulas, regex))),
            },
        };
        let outcome = overdue.needed.map_or("it never comes".into(), |needed| format!("it takes {needed}"));
        Window {
            start,
            end: start + overdue.window as usize + 1,
            sentence: format!(
                "From position {start}, {awaited} is due within {}, but {outcome}.",
                count(overdue.window, "step")
            ),
            caption: format!("no {goal} within {}", overdue.window),
        }
    }
}
