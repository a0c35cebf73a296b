//! Finds the reachable states, breadth first, so that the path to a fault or a deadlock is a shortest one.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::cone::Cone;
use super::space::{Space, Values};
use super::table::Table;
use crate::budget::{Budget, Limited};
use crate::ctl::{Group, Kripke, State, Step};
use crate::interner::Interner;
use crate::model::error::ModelError;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::Checked;
use crate::model::smv::evaluate::{Evaluator, Stuck, Value};
use crate::model::smv::solve::Solver;
use crate::model::smv::term::{Slot, TermId, VariableId};
use crate::model::smv::variable::Vocabulary;
use crate::syntax::Diagnostic;

/// What an event records for an atom that has no value. The labelling reports the fault.
const UNDEFINED: i64 = -1;

struct Search<'a> {
    vocabulary: &'a Vocabulary,
    cone: &'a Cone,
    budget: &'a Budget<'a>,
    /// How many of the observed terms are fairness conditions.
    conditions: usize,
    kripke: Kripke,
    values: Values,
    observations: Interner<Vec<i64>>,
    /// The latest event, and its number.
    event: (Vec<i64>, Option<u32>),
    /// Those of the current state, each as its observation, its target and its event.
    steps: Vec<[u32; 3]>,
}

pub(crate) fn search(program: &mut Program, cone: Cone, budget: &Budget) -> Checked<Space> {
    let observed = cone.observed(program)?;
    let Program { compiler, machine, .. } = &*program;
    let (vocabulary, initial) = (&compiler.vocabulary, [&cone.stored[..], &cone.preset].concat());
    let (kripke, observations, event, steps) = Default::default();
    let values = Values {
        groups: Table::new(vocabulary, &initial),
        parents: Vec::new(),
        free: Table::new(vocabulary, &cone.free),
        free_rows: Vec::new(),
        events: Interner::default(),
        observations: Vec::new(),
    };
    let conditions = machine.fairness_terms().len();
    let mut search =
        Search { vocabulary, cone: &cone, budget, conditions, kripke, values, observations, event, steps };

    Solver::new(compiler, &machine.initially, &initial, &[], budget)
        .solve(&mut |solution, _| search.reach(solution, None).map(|_| true))
        .map_err(|error| extended(error, &|| " This happens in an initial state.".into()))?;
    search.kripke.initial_groups = search.values.parents.len() as Group;
    if !cone.preset.is_empty() {
        search.values.groups.seal();
    }

    let mut solver = Solver::new(compiler, &machine.step, &cone.stored, &observed, budget);
    let of_state: Vec<_> =
        observed.iter().copied().filter(|&it| !compiler.terms.facts(it).needs_step()).collect();
    let mut outcome = Ok(());
    while outcome.is_ok() && search.kripke.groups().len() < search.values.parents.len() {
        outcome = search.expand(&mut solver, &of_state);
    }
    let Search { kripke, values, .. } = search;
    let space = Space { vocabulary: vocabulary.clone(), cone, kripke: Arc::new(kripke), values };
    let place =
        || space.describe_path(space.kripke.states().end - 1) + &inputs(vocabulary, &solver.evaluator);
    outcome.map_err(|error| extended(error, &place)).map(|()| space)
}

impl Search<'_> {
    /// Adds the states of the next group. They are the leaves of a decision tree, which asks for a free variable only
    /// when the steps or the terms `of_state` depend on it.
    fn expand(&mut self, solver: &mut Solver, of_state: &[TermId]) -> Checked<()> {
        let (group, vocabulary) = (self.kripke.groups().end, self.vocabulary);
        let domain = |variable| &vocabulary.variable(variable).domain;
        self.cone.preset.iter().for_each(|&it| solver.evaluator.unload(it, domain(it).bounds()));
        let fixed = if group < self.kripke.initial_groups { usize::MAX } else { self.cone.stored.len() };
        solver.evaluator.load(self.values.groups.row(group).take(fixed));

        let mut decisions: Vec<(VariableId, u64)> = Vec::new();
        loop {
            let outcome = self.find_steps(solver, of_state);
            let (variable, index) = if let Ok(Some(needed)) = outcome {
                (needed, 0)
            } else {
                self.push_state(group, &solver.evaluator)?;
                outcome?;
                while let Some((done, _)) = decisions.pop_if(|(it, index)| *index + 1 == domain(*it).size()) {
                    solver.evaluator.unload(done, domain(done).bounds());
                }
                let Some((variable, index)) = decisions.pop() else { return Ok(()) };
                (variable, index + 1)
            };
            decisions.push((variable, index));
            solver.evaluator.load([(variable, domain(variable).value(index))].into_iter());
        }
    }

    /// Lists the steps of the loaded state, or gives a free variable that it needs first.
    fn find_steps(&mut self, solver: &mut Solver, of_state: &[TermId]) -> Checked<Option<VariableId>> {
        self.steps.clear();
        for &term in of_state.iter().filter(|_| !self.cone.free.is_empty()) {
            if let Err(Stuck::Open(slot)) = solver.evaluator.value(term) {
                return Ok(Some(slot.variable()));
            }
        }
        let source = self.kripke.states().end;
        solver.solve(&mut |solution, observed| {
            let (event, target) = (self.event(solution, observed)?, self.reach(solution, Some(source))?);
            self.steps.push([self.values.observations[event as usize], target, event]);
            Ok(true)
        })
    }

    /// Of the steps that differ only in inputs which nothing observes, one is enough.
    fn push_state(&mut self, group: Group, state: &Evaluator) -> Limited<()> {
        self.steps.sort_unstable();
        self.steps.dedup_by_key(|&mut [observation, target, _]| (observation, target));
        self.kripke.push_state(group, self.steps.iter().map(|&[_, target, event]| Step { event, target }));
        self.values.free_rows.push(self.values.free.intern(|it| state.bounds(Slot::new(it, false)).0));
        self.budget.spend(1)
    }

    #[inline]
    fn reach(&mut self, solution: &Evaluator, parent: Option<State>) -> Checked<Group> {
        let Values { groups, parents, .. } = &mut self.values;
        let group = groups.intern(|variable| solution.bounds(Slot::new(variable, true)).0);
        if group as usize == parents.len() {
            // Its row, its steps and its label, and the time that a large hash table takes.
            self.budget.spend(2 + groups.bytes_per_row() as u64 / 50)?;
            parents.push(parent);
        }
        Ok(group)
    }

    /// An input that is still open does not matter, and gets its least value.
    #[inline]
    fn event(&mut self, solution: &mut Evaluator, observed: &[Value]) -> Checked<u32> {
        if let Some(&Err(Stuck::Fault(fault))) = observed[..self.conditions].iter().find(|it| it.is_err()) {
            return Err(solution.explain(fault).into());
        }
        let inputs = self.cone.inputs.iter().map(|&input| solution.bounds(Slot::new(input, false)).0);
        let values = observed.iter().map(|value| value.unwrap_or(UNDEFINED)).chain(inputs);
        let (event, number) = &mut self.event;
        if let Some(number) = number.filter(|_| values.clone().eq(event.iter().copied())) {
            return Ok(number);
        }
        event.clear();
        event.extend(values);
        let Values { events, observations, .. } = &mut self.values;
        if let Some(known) = events.find(event) {
            return Ok(*number.insert(known));
        }
        self.budget.spend(2 + event.len() as u64 / 4)?;
        observations.push(self.observations.intern(event[..observed.len()].into()));
        Ok(*number.insert(events.intern(event.clone())))
    }
}

fn extended(error: ModelError, addition: &dyn Fn() -> String) -> ModelError {
    match error {
        ModelError::Invalid(error) => Diagnostic { message: error.message + &addition(), ..error }.into(),
        other => other,
    }
}

/// The inputs that had been picked when a step went wrong.
fn inputs(vocabulary: &Vocabulary, evaluator: &Evaluator) -> String {
    let picked = vocabulary.of_role(true).filter_map(|input| {
        let (low, high) = evaluator.bounds(Slot::new(input, false));
        (low == high && vocabulary.is_shown(input)).then_some((input, low))
    });
    let picked = vocabulary.equations(picked);
    if picked.is_empty() { picked } else { format!("\n  then a step with {picked}") }
}
