//! A model whose states have not been explored yet.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use crate::budget::Budget;
use crate::logic::Formulas;
use crate::model::format::Format;
use crate::model::labels::Asked;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::{Checked, refuse};
use crate::model::smv::parse::modules::Source;
use crate::model::smv::solve::Solver;
use crate::model::smv::term::Sort;
use crate::model::states::{StateGraph, States};
use crate::model::system::{Labelling, StateId, Transitions};
use crate::syntax::{Diagnostic, Span};

/// What the search for one initial state may spend.
const BUDGET_FOR_START: u64 = 100_000;

/// The Boolean variables.
#[derive(Debug)]
struct Unexplored(Vec<String>);

pub(crate) fn unexplored(source: &Source, program: &Program, budget: &Budget) -> StateGraph {
    let Program { compiler, machine, .. } = program;
    let mut notes = source.notes.clone();
    let has_start =
        |budget: &Budget| Solver::new(compiler, &machine.initially, &[], &[], budget).is_solvable();
    if let (Some(first), Ok(false)) =
        (machine.initially.constraints.first(), budget.scoped(BUDGET_FOR_START, has_start))
    {
        let message = "The model has no initial state: nothing satisfies INIT, INVAR and the `init` assignments \
                       together. So every specification holds.";
        notes.push(Diagnostic::new(first.span, message));
    }
    let booleans = compiler.vocabulary.variables.iter().filter(|variable| variable.sort == Sort::Boolean);
    let states = Box::new(Unexplored(booleans.map(|variable| variable.name.clone()).collect()));
    StateGraph { transitions: Transitions::default(), notes, states }
}

impl States for Unexplored {
    fn format(&self) -> Format {
        Format::Smv
    }

    fn name(&self, _: StateId) -> String {
        String::new()
    }

    fn propositions(&self) -> Vec<&str> {
        self.0.iter().map(String::as_str).collect()
    }

    fn true_in(&self, _: StateId) -> Vec<&str> {
        Vec::new()
    }

    fn label_text(&self, _: StateId) -> String {
        String::new()
    }

    /// Without this refusal, every formula would hold for want of states.
    fn labelling(&self, _: &mut Formulas, _: &mut Asked) -> Checked<Labelling> {
        refuse(Span::default(), "The model has not been explored for this formula.")
    }
}
