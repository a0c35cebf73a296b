//! The reachable states, breadth first, so that the path to a fault is a shortest one.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::table::Table;
use crate::model::bundles::Bundler;
use crate::model::error::ModelError;
use crate::model::smv::compile::compiler::Compiler;
use crate::model::smv::compile::machine::Machine;
use crate::model::smv::errors::Checked;
use crate::model::smv::evaluate::Evaluator;
use crate::model::smv::solve::Solver;
use crate::model::smv::term::Slot;
use crate::model::smv::variable::{VariableId, Vocabulary};
use crate::model::system::Transitions;
use crate::syntax::Diagnostic;

/// A state of the transition system is a valuation together with the observed inputs of the step that leaves it.
#[derive(Debug)]
pub(crate) struct Space {
    pub valuations: Table,
    pub inputs: Table,
    /// For each state, its rows in the two tables.
    pub states: Vec<[u32; 2]>,
    /// For each valuation, the one from which it was first reached; an initial one has itself.
    parents: Vec<u32>,
}

pub(crate) fn explore(
    compiler: &Compiler,
    machine: &Machine,
    observed: &[VariableId],
) -> Checked<(Space, Transitions)> {
    let (vocabulary, budget) = (&compiler.vocabulary, compiler.budget);
    let mut space = Space {
        valuations: Table::new(vocabulary, vocabulary.of_role(false)),
        inputs: Table::new(vocabulary, observed.iter().copied()),
        states: Vec::new(),
        parents: Vec::new(),
    };
    Solver::new(compiler, &machine.initially, &[])
        .solve(|solution| space.reach(compiler, solution, None).map(drop))
        .map_err(|error| extended(error, || " This happens in an initial state.".into()))?;
    let initial = space.parents.clone();
    if initial.is_empty() {
        let message = "The model has no initial state: nothing satisfies INIT, INVAR and the `init` assignments together.";
        return Err(Diagnostic::new(machine.initially.span, message).into());
    }

    let (mut solver, mut bundler) = (Solver::new(compiler, &machine.step, observed), Bundler::default());
    let (mut source, mut steps) = (0, Vec::new());
    while (source as usize) < space.parents.len() {
        steps.clear();
        solver.evaluator.load(space.valuations.row(source));
        let mut outcome = solver.solve(|solution| {
            let inputs = space.inputs.intern(|input| solution.bounds(Slot::new(input, false)).0);
            steps.push((inputs, space.reach(compiler, solution, Some(source))?));
            Ok(())
        });
        if outcome.is_ok() && steps.is_empty() {
            let message =
                "The model has a deadlock: TRANS, INVAR and the assignments leave a state no successor.";
            outcome = Err(Diagnostic::new(machine.step.span, message).into());
        }
        outcome.map_err(|error| {
            extended(error, || space.path(vocabulary, source) + &inputs(vocabulary, &solver.evaluator))
        })?;

        steps.sort_unstable();
        steps.dedup();
        for bundle in steps.chunk_by(|a, b| a.0 == b.0) {
            budget.spend((!observed.is_empty()).into())?;
            space.states.push([source, bundle[0].0]);
            bundler.push(source, bundle.iter().map(|&(_, target)| target));
        }
        source += 1;
    }
    Ok((space, bundler.finish(&initial, budget)?))
}

fn extended(error: ModelError, addition: impl FnOnce() -> String) -> ModelError {
    match error {
        ModelError::Invalid(error) => Diagnostic { message: error.message + &addition(), ..error }.into(),
        other => other,
    }
}

/// The inputs that had been picked when a step went wrong.
fn inputs(vocabulary: &Vocabulary, evaluator: &Evaluator) -> String {
    let picked = vocabulary.of_role(true).filter_map(|input| {
        let (low, high) = evaluator.bounds(Slot::new(input, false));
        (low == high && vocabulary.variable(input).domain.size() > 1).then_some((input, low))
    });
    let picked = vocabulary.equations(picked);
    if picked.is_empty() { picked } else { format!("\n  then a step with {picked}") }
}

impl Space {
    #[inline]
    fn reach(&mut self, compiler: &Compiler, solution: &Evaluator, parent: Option<u32>) -> Checked<u32> {
        let valuation = self.valuations.intern(|variable| solution.bounds(Slot::new(variable, true)).0);
        if valuation as usize == self.parents.len() {
            // Its row, its edges and its label, and the time that a large hash table takes.
            compiler.budget.spend(3 + self.valuations.bytes_per_row() as u64 / 50)?;
            self.parents.push(parent.unwrap_or(valuation));
        }
        Ok(valuation)
    }

    pub fn values(&self, state: u32) -> impl Iterator<Item = (VariableId, i64)> {
        let [valuation, inputs] = self.states[state as usize];
        self.valuations.row(valuation).chain(self.inputs.row(inputs))
    }

    /// A shortest path to the valuation, a line for each step, in which only changes are shown.
    pub fn path(&self, vocabulary: &Vocabulary, last: u32) -> String {
        const SHOWN_AT_EACH_END: usize = 6;
        let parent = |&it: &u32| Some(self.parents[it as usize]).filter(|&parent| parent != it);
        let mut path: Vec<u32> = core::iter::successors(Some(last), parent).collect();
        path.reverse();
        let is_shown = |step: usize| step < SHOWN_AT_EACH_END || step + SHOWN_AT_EACH_END >= path.len();
        let mut text = String::from(" The path that leads there:");
        for step in (0..path.len()).filter(|&step| is_shown(step)) {
            let before = step.checked_sub(1).filter(|&before| is_shown(before));
            let mut earlier = before.into_iter().flat_map(|before| self.valuations.row(path[before]));
            let changes = self.valuations.row(path[step]).filter(|&value| earlier.next() != Some(value));
            let gap = if step > 0 && before.is_none() { "\n  …" } else { "" };
            text += &format!("{gap}\n  {step}: {}", vocabulary.equations(changes));
        }
        text
    }
}
