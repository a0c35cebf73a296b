//! Model checking: the verdict as a sentence, its evidence, and the best valuations.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::optimum::{border, next_better};
use crate::api::inquiry::{Inquiry, Outcome, Typed};
use crate::api::wording::{self, code};
use crate::api::{Example, Failure, Input, Verdict};
use crate::budget::Limited;
use crate::check::{self, Checker, Counterexample, System};
use crate::logic::{FormulaId, ParamId, Valuation, rewrite};
use crate::model::{self, Labelling, Model};

/// The most paths that are shown beside an optimum.
const MAX_TIGHT: usize = 4;

/// The best valuations, and what shows that they are the best.
struct Optimum {
    best: Vec<Valuation>,
    border: Vec<Valuation>,
    /// A parameter, its best value, and the refutation of a valuation in which it is one step better.
    tight: Vec<(ParamId, u32, Valuation, Counterexample)>,
}

impl Inquiry<'_> {
    pub fn check(&mut self) -> Outcome {
        if !self.has(Input::Formula) {
            return self.check_specifications();
        }
        let (typed, assumption) = (self.formula(Input::Formula)?, self.assumption()?);
        let formulas: Vec<_> = [&typed].into_iter().chain(&assumption).collect();
        self.refuse_stray_values(&formulas)?;
        self.refuse_mixed(&typed)?;
        self.link(&typed);
        let (model, labelling) = self.labelled_model(Input::Model, &formulas)?;
        self.check_on(&model, &labelling, &typed, assumption.as_ref())
    }

    pub(super) fn assumption(&mut self) -> Outcome<Option<Typed>> {
        if !self.has(Input::Assumption) {
            return Ok(None);
        }
        let assumption = self.formula(Input::Assumption)?;
        self.refuse_mixed(&assumption)?;
        Ok(Some(assumption))
    }

    pub fn check_on(
        &mut self,
        model: &Model,
        labelling: &Labelling,
        typed: &Typed,
        assumption: Option<&Typed>,
    ) -> Outcome {
        let is_fair = labelling.fairness != FormulaId::TRUE;
        let system = System { transitions: &model.transitions, labelling };
        let mut checker = Checker::new(&mut self.formulas, system, self.budget);
        if let Some(assumption) = assumption {
            checker = checker.assuming(assumption.formula);
        }
        let outcome = checker.check(typed.formula)?;
        let paths = if is_fair { "fair path" } else { "path" };
        let paths = format!(
            "{paths} {}",
            if assumption.is_some() { "that meets the assumption" } else { "of the model" }
        );
        let valuation = match outcome {
            check::Outcome::Holds(valuation) => valuation,
            check::Outcome::Fails(counterexample) => {
                self.response.optimum = self.request.optimize.then(Vec::new);
                return self.fails(model, typed, &counterexample, &paths);
            }
        };
        let may_be_vacuous = is_fair || assumption.is_some() || model.format() != model::Format::Native;
        let has_paths = if may_be_vacuous { checker.has_paths() } else { Ok(true) };
        let optimum = self.request.optimize.then(|| optimum(&mut checker, typed, self.request.explain));
        if let Some(Ok(Optimum { best, .. })) = &optimum
            && let Some(first) = best.first()
        {
            self.holds_on(typed, Some(first), assumption, &paths);
        } else {
            self.holds_on(typed, valuation.as_ref(), assumption, &paths);
        }
        if !has_paths? {
            self.note_vacuity(labelling, assumption.is_some());
        }
        self.show_model(model, &[]);
        optimum.map_or(Ok(()), |optimum| self.report_tightness(model, typed, optimum?))
    }

    fn holds_on(
        &mut self,
        typed: &Typed,
        valuation: Option<&Valuation>,
        assumption: Option<&Typed>,
        paths: &str,
    ) {
        let at = wording::at(&self.set_values(typed));
        let values = valuation.map(|valuation| self.named(&typed.open, valuation));
        let assumed = assumption.map(|assumption| self.open_names(&assumption.open)).unwrap_or_default();
        let sentence = match &values {
            Some(values) if values.is_empty() => format!("Every {paths} satisfies the formula{at}."),
            Some(values) => {
                format!("Every {paths} satisfies the formula{at} with {}.", wording::values(values))
            }
            None => format!(
                "For every value of {assumed} there is a value of {} with which every {paths} satisfies the formula{at}. \
                 It grows with the assumption's, so set {assumed} to get a number.",
                self.open_names(&typed.open)
            ),
        };
        self.conclude(Verdict::Holds, sentence);
        self.response.valuation = valuation.map(|valuation| self.finite(&typed.open, valuation));
    }

    fn note_vacuity(&mut self, labelling: &Labelling, is_assumed: bool) {
        self.note(match (labelling.fairness != FormulaId::TRUE, is_assumed) {
            (true, true) => "No fair path of the model meets the assumption, so every formula holds.",
            (false, true) => "No path of the model meets the assumption, so every formula holds.",
            (true, false) => "The model has no fair path, so every formula holds.",
            (false, false) => "The model has no infinite path, so every formula holds.",
        });
    }

    fn fails(
        &mut self,
        model: &Model,
        typed: &Typed,
        counterexample: &Counterexample,
        paths: &str,
    ) -> Outcome {
        let at = wording::at(&self.set_values(typed));
        let dropped = self.dropped_bounds(&typed.open);
        let no_bound = format!("No value of {} works{at}", self.open_names(&typed.open));
        self.conclude(Verdict::Fails, format!("Some {paths} violates the formula{at}."));
        let mut found = self.refutation(typed, counterexample, Some(model))?;
        let sentence = match counterexample {
            Counterexample::Family { never: Some(path), .. } => {
                let unbounded = rewrite::eliminate_boxes(&mut self.formulas, typed.formula);
                let unbounded =
                    rewrite::unbound(&mut self.formulas, unbounded, crate::logic::Modality::Diamond);
                let mut plain = self.path(unbounded, path, Some(model))?;
                plain.lasso.valuation.clone_from(&found.lasso.valuation);
                self.show_lasso(&mut plain.lasso, "example-0", "One path that refutes every value", 1);
                let sentence = "This one path refutes every bound at once.".into();
                self.response.examples.push(Example { sentence, lasso: plain.lasso });
                self.response.failure = Some(Failure::Never);
                format!("{no_bound}: the formula fails even without {dropped}. {}", plain.fault)
            }
            Counterexample::Family { never: None, .. } => {
                self.response.failure = Some(Failure::NotPromptly);
                format!(
                    "{no_bound}: the system can {} as long as it likes. Without {dropped} the formula would hold.",
                    found.habit
                )
            }
            _ if typed.open.is_empty() => format!("Some {paths} violates the formula{at}. {}", found.fault),
            _ if typed.open.diamonds.is_empty() => format!("{no_bound}, not even 0. {}", found.fault),
            _ => {
                self.response.failure = Some(Failure::Never);
                format!(
                    "{no_bound}: some {paths} violates a part of the formula that no bound helps. {}",
                    found.fault
                )
            }
        };
        self.conclude(Verdict::Fails, sentence.trim_end());
        self.show_lasso(&mut found.lasso, "counterexample", "Counterexample", found.rounds);
        self.show_model(model, &found.states);
        self.response.counterexample = Some(found.lasso);
        Ok(())
    }

    fn report_tightness(&mut self, model: &Model, typed: &Typed, optimum: Optimum) -> Outcome {
        self.report_optimum(&typed.open, &optimum.best);
        if optimum.best.is_empty() {
            self.response.best = Some(
                "There is no best valuation, as none works for all values of the assumption's parameters."
                    .into(),
            );
        }
        self.show_plot(&typed.open, &optimum.best, &optimum.border);
        for (index, (param, best, better, counterexample)) in optimum.tight.iter().enumerate() {
            let mut found = self.refutation_at(typed, counterexample, better, Some(model))?;
            let (name, refuted) =
                (code(self.formulas.param_name(*param)), wording::values(&found.lasso.valuation));
            let claim = if typed.open.diamonds.contains(param) {
                format!("needs all {best}")
            } else {
                format!("allows {name} no more than {best}")
            };
            let sentence: String =
                format!("This path {claim}: it refutes {refuted}. {}", found.fault).trim_end().into();
            let title = format!("A path that refutes {}", refuted.replace('`', ""));
            self.show_lasso(&mut found.lasso, &format!("example-{index}"), &title, found.rounds);
            self.response.examples.push(Example { sentence, lasso: found.lasso });
        }
        Ok(())
    }
}

fn optimum(checker: &mut Checker, typed: &Typed, is_plotted: bool) -> Limited<Optimum> {
    let best = checker.optimum(typed.formula)?;
    let mut tight = Vec::new();
    for (param, value, better) in next_better(&typed.open, &best).take(MAX_TIGHT) {
        let formula = rewrite::set(checker.formulas(), typed.formula, &better);
        if let check::Outcome::Fails(counterexample) = checker.check(formula)? {
            tight.push((param, value, better, counterexample));
        }
    }
    let optimum_at = |column: &Valuation| {
        let formula = rewrite::set(checker.formulas(), typed.formula, column);
        checker.optimum(formula)
    };
    let border = if is_plotted { border(&typed.open, &best, optimum_at)? } else { Vec::new() };
    Ok(Optimum { best, border, tight })
}
