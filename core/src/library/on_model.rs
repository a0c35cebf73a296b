//! Puts a question about a model to a checker, with the engine that fits its states.

use super::exploring::trees;
use super::formula::Formula;
use super::instance::Instance;
use super::message::Result;
use super::model::Model;
use super::solver::Solver;
use crate::budget::{Budget, Exhausted, Limited};
use crate::check::{Checker, System};
use crate::logic::FormulaId;
use crate::model::labels::Asked;
use crate::prelude::*;
use crate::space::{self, StateSpace};

/// The paths of a model that a question is about: all fair ones, or those that also meet an assumption.
#[derive(Clone, Copy, Debug)]
pub struct FairPaths<'a> {
    pub(crate) model: &'a Model,
    pub(crate) assumption: Option<&'a Formula>,
    /// An invariant speaks of all reachable states, also of those that no fair path visits.
    pub(crate) ignores_fairness: bool,
}

impl<'a> From<&'a Model> for FairPaths<'a> {
    fn from(model: &'a Model) -> Self {
        Self { model, assumption: None, ignores_fairness: false }
    }
}

impl Model {
    /// The paths that satisfy an assumption. Its parameters are its own, and a formula then has to hold for every value
    /// of those that are open.
    pub fn assuming<'a>(&'a self, assumption: &'a Formula) -> FairPaths<'a> {
        FairPaths { assumption: Some(assumption), ..self.into() }
    }
}

/// Gives the states that the paths so far refer to by number.
pub(super) type Visited<'a> = &'a dyn Fn() -> StateSpace;

type Question<'a> = dyn FnMut(&mut Checker, &Instance, Visited) -> Limited<()> + 'a;

impl Solver<'_> {
    /// If the question runs out on one engine, it may be put again to the other.
    pub(super) fn on_model<T>(
        &self,
        paths: FairPaths,
        formula: &Formula,
        mut question: impl FnMut(&mut Checker, &Instance, Visited) -> Limited<T>,
    ) -> Result<T> {
        let mut answer = None;
        self.scoped(|solver| {
            solver.ask(paths, formula, &mut |checker, instance, visited| {
                question(checker, instance, visited).map(|it| answer = Some(it))
            })
        })?;
        answer.ok_or(Exhausted::States.into())
    }

    fn ask(&self, paths: FairPaths, formula: &Formula, question: &mut Question) -> Result<()> {
        let FairPaths { model, assumption, ignores_fairness } = paths;
        let beside = assumption.map(|it| it.beside_model(&[formula], model, self));
        let (formula, assumption) =
            (&formula.beside_model(assumption.as_slice(), model, self), beside.as_ref());
        let both: Vec<_> = [formula].into_iter().chain(assumption).collect();
        both.iter().try_for_each(|formula| formula.refuse_mixed(self))?;
        both.iter().try_for_each(|formula| formula.refuse_constants_beside(&model.source.text))?;
        let (mut formulas, instance) = Instance::new(formula, self)?;
        let assumption = assumption.map(|it| Instance::within(&mut formulas, it, 1, self)).transpose()?;
        let mut ask = |checker: Checker, visited: Visited| {
            let mut checker = assumption.iter().map(|it| it.formula).fold(checker, Checker::assuming);
            Ok(question(&mut checker, &instance, visited)?)
        };
        let mut on_states = |states: &StateSpace, budget: &Budget| {
            let mut asked = Asked::new(&trees(&both), budget);
            match states {
                StateSpace::Explicit(graph) => {
                    let mut labelling = graph.states.labelling(&mut formulas, &mut asked)?;
                    self.pass_on(asked, &both);
                    if ignores_fairness {
                        labelling.fairness = FormulaId::TRUE;
                    }
                    let system = System { transitions: &graph.transitions, labelling: &labelling };
                    ask(system.checker(&mut formulas, self.strategy, budget), &|| states.clone())
                }
                StateSpace::Symbolic { space, .. } => {
                    let sets = space.sets(budget);
                    let mut system = space.labelled(&sets, &mut formulas, &mut asked)?;
                    self.pass_on(asked, &both);
                    if ignores_fairness {
                        system.ignore_fairness()?;
                    }
                    let visited = || StateSpace::Symbolic { space: space.clone(), visited: system.visited() };
                    ask(system.checker(&mut formulas), &visited)
                }
            }
        };
        let needs = self.needs(&both);
        let outcome = self
            .with_cache(|cache, budget| space::ask(&model.content, &needs, cache, budget, &mut on_states));
        self.deadlock(model).iter().for_each(|deadlock| self.note(model.source.place(&deadlock.note)));
        outcome.map_err(|error| model.place(error, &both))
    }
}
