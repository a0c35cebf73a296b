//! Puts a question about a model to a checker, on its listed states or on their decision diagram.

use alloc::vec::Vec;

use super::check::FairPaths;
use super::formula::Formula;
use super::instance::Instance;
use super::message::{Error, Result};
use super::model::Model;
use super::solver::Solver;
use crate::budget::{Exhausted, Limited};
use crate::check::{AnySystem, Checker, System};
use crate::logic::{FormulaId, Formulas};

/// Gives the model with the states of all paths that have been found so far.
pub(super) type Shown<'a> = &'a dyn Fn() -> Model;

/// It keeps its answer to itself, as it may be asked again.
type Question<'a> = dyn FnMut(&mut Checker, &Instance, Shown) -> Limited<()> + 'a;

/// The formulas of a question, in their store.
struct Lowered<'a> {
    both: &'a [&'a Formula],
    formulas: Formulas,
    instance: Instance,
    assumption: Option<FormulaId>,
    ignores_fairness: bool,
}

impl Solver<'_> {
    pub(super) fn on_model<T>(
        &self,
        paths: FairPaths,
        formula: &Formula,
        question: impl Fn(&mut Checker, &Instance, Shown) -> Limited<T>,
    ) -> Result<T> {
        let mut answer = None;
        self.scoped(|solver| {
            solver.ask(paths, formula, &mut |checker, instance, shown| {
                question(checker, instance, shown).map(|it| answer = Some(it))
            })
        })?;
        answer.ok_or(Exhausted::States.into())
    }

    /// The diagrams come first. If the states could be listed too, they get about the time that that would take.
    fn ask(
        &self,
        FairPaths { model, assumption, ignores_fairness }: FairPaths,
        formula: &Formula,
        question: &mut Question,
    ) -> Result<()> {
        let beside = assumption.map(|it| it.beside_model(&[formula], model, self));
        let (formula, assumption) =
            (&formula.beside_model(assumption.as_slice(), model, self), beside.as_ref());
        let both: Vec<_> = [formula].into_iter().chain(assumption).collect();
        both.iter().try_for_each(|formula| formula.refuse_mixed(self))?;
        let (mut formulas, instance) = Instance::new(formula, self)?;
        let assumption = assumption
            .map(|it| Instance::within(&mut formulas, it, 1, self))
            .transpose()?
            .map(|it| it.formula);
        let mut lowered = Lowered { both: &both, formulas, instance, assumption, ignores_fairness };

        let model = model.observing(&both, self)?;
        model.deadlock_note().into_iter().for_each(|note| self.note(note));
        if let Some(patience) = model.system.reachable().and_then(|it| it.patience(&self.budget)) {
            let mut is_answered = |model: &Model, most| match self
                .within(most, |solver| lowered.ask(model, solver, question))
            {
                Err(Error::Exhausted(Exhausted::States)) => Ok(false),
                outcome => outcome,
            };
            if is_answered(&model, patience)? {
                return Ok(());
            } else if let Some(listed) = self.scoped(|solver| model.listed(&both, solver))?
                && is_answered(&listed, u64::MAX)?
            {
                return Ok(());
            }
        }
        lowered.ask(&model, self, question).map(drop)
    }
}

impl Lowered<'_> {
    /// Says whether the budget has lasted to the end of the question, which may have made do with a part of its answer.
    fn ask(&mut self, model: &Model, solver: &Solver, question: &mut Question) -> Result<bool> {
        let (instance, assumption) = (&self.instance, self.assumption);
        let mut ask = |formulas: &mut Formulas, system: AnySystem, shown: Shown| {
            let checker = Checker::new(formulas, system, &solver.budget);
            question(&mut assumption.into_iter().fold(checker, Checker::assuming), instance, shown)
        };
        if let Some(reachable) = model.system.reachable() {
            let sets = reachable.sets(&solver.budget);
            let mut system =
                model.symbolic_labelling((reachable, &sets), &mut self.formulas, self.both, solver)?;
            if self.ignores_fairness {
                system.ignore_fairness()?;
            }
            ask(&mut self.formulas, AnySystem::Symbolic(&system), &|| model.with_visited(&system))?;
            return Ok(sets.check().is_ok() && !solver.budget.is_spent());
        }
        let mut labelling = model.labelling(&mut self.formulas, self.both, solver)?;
        if self.ignores_fairness {
            labelling.fairness = FormulaId::TRUE;
        }
        let system = System { transitions: &model.system.transitions, labelling: &labelling };
        ask(&mut self.formulas, system.into(), &|| model.clone())?;
        Ok(!solver.budget.is_spent())
    }
}
