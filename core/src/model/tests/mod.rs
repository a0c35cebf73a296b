//! The readers are judged by the graphs that they give, and by what the checker then says of them.

mod automaton;
mod automaton_edits;
mod hoa;
mod native;
pub(crate) mod random_model;
mod smv;
pub(crate) mod smv_cone;
mod smv_language;
mod smv_random;
mod smv_slips;
mod smv_symbolic;

use alloc::sync::Arc;
use core::cell::RefCell;

use super::labels::{Asked, Atom};
use super::smv::Source;
use super::smv::errors::Checked;
use super::{CtlSpecification, Model, ModelError, Snapshot, Specification, StateGraph};
use crate::budget::Budget;
use crate::check::{Outcome, System};
use crate::logic::{FormulaId, Formulas, lower};
use crate::space::{self, Cache, CtlAnswer, Deadlock, Needs, StateSpace, Variables};
use crate::stats::{EngineKind, Strategy};
use crate::syntax::{Diagnostic, parse, tree};
use crate::testing::ample;

/// A model with its cache, and what each question asks of its states.
struct Loaded {
    model: Model,
    notes: Vec<Diagnostic>,
    cache: RefCell<Cache>,
    needs: Needs<'static>,
}

impl Loaded {
    fn new(text: &str, budget: &Budget) -> Checked<Self> {
        let ((model, notes), mut cache) = (Model::read(text, budget)?, Cache::default());
        cache.start(&model, budget)?;
        Ok(Self { model, notes, cache: cache.into(), needs: Needs::default().explicit() })
    }

    /// An SMV model of which nothing is explored yet, and which only this engine will explore.
    fn with_engine(text: &str, engine: EngineKind, variables: Variables<'static>) -> Self {
        let (model, notes) = Model::read(text, &ample()).unwrap_or_else(|error| panic!("{text}\n{error}"));
        let cache = Cache::unexplored(model.smv().unwrap()).into();
        Self { model, notes, cache, needs: Needs { engine: Some(engine), variables, ..Needs::default() } }
    }

    fn linear(&self) -> &[Specification] {
        &self.model.smv().unwrap().specifications.linear
    }

    fn branching(&self) -> &[CtlSpecification] {
        &self.model.smv().unwrap().specifications.branching
    }

    fn source(&self) -> Arc<Source> {
        self.model.smv().unwrap().source.clone()
    }

    fn whole(&self, budget: &Budget) -> Checked<Option<StateSpace>> {
        space::explore_whole(&self.model, u64::MAX, &mut self.cache.borrow_mut(), budget)
    }

    fn graph(&self) -> StateGraph {
        self.whole(&ample()).unwrap().unwrap().graph().unwrap().clone()
    }

    fn space(&self, tree: &tree::Formula, budget: &Budget) -> Checked<StateSpace> {
        let needs = Needs { atoms: Atom::all_of(&[tree]), ..self.needs.clone() };
        space::explore(&self.model, &needs, &mut self.cache.borrow_mut(), budget)
    }

    fn deadlock(&self) -> Option<Arc<Deadlock>> {
        self.cache.borrow_mut().deadlock(&self.model)
    }

    fn answer(&self, index: usize, budget: &Budget) -> Checked<CtlAnswer> {
        let CtlSpecification { question, atoms, .. } = &self.branching()[index];
        let (needs, cache) =
            (Needs { atoms: Atom::named(atoms), ..self.needs.clone() }, &mut self.cache.borrow_mut());
        Ok(space::answer_ctl(self.model.smv().unwrap(), &question.clone()?, &needs, cache, budget)?.0)
    }

    fn violation(&self, index: usize, budget: &Budget) -> Checked<Option<Vec<Snapshot>>> {
        let Specification { formula, invariant, span, .. } = &self.linear()[index];
        let needs = Needs { atoms: Atom::all_of(&[formula.as_ref().unwrap()]), ..self.needs.clone() };
        let invariant = Atom { name: invariant.as_ref().unwrap(), formula: 0, span: *span };
        Ok(space::violation(
            self.model.smv().unwrap(),
            invariant,
            &needs,
            &mut self.cache.borrow_mut(),
            budget,
        )?
        .0)
    }
}

fn read(text: &str) -> Loaded {
    let explored =
        Loaded::new(text, &ample()).and_then(|loaded| loaded.whole(&Budget::of(250_000)).map(|_| loaded));
    explored.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn refusal(text: &str) -> Diagnostic {
    match Loaded::new(text, &ample()) {
        Err(ModelError::Invalid(error)) => error,
        other => panic!("{text}\n{:?}", other.map(|model| listing(&model))),
    }
}

/// The model in a line, with `>` before initial states: `>s {a} -> s t; t {} -> s`.
fn listing(model: &Loaded) -> String {
    let StateGraph { transitions, states } = model.graph();
    let line = |state| {
        let successors: Vec<_> = transitions.successors(state).iter().map(|&it| states.name(it)).collect();
        let mark = if transitions.initial.contains(&state) { ">" } else { "" };
        format!("{mark}{} {} -> {}", states.name(state), states.label_text(state), successors.join(" "))
    };
    (0..transitions.states() as u32).map(line).collect::<Vec<_>>().join("; ")
}

fn satisfies(model: &Loaded, tree: &tree::Formula, is_fair: bool) -> bool {
    let (mut formulas, budget) = (Formulas::default(), ample());
    let (graph, formula) =
        (model.space(tree, &budget).unwrap().graph().unwrap().clone(), lower(&mut formulas, tree, 0).formula);
    let mut labelling = graph.states.labelling(&mut formulas, &mut Asked::new(&[tree], &budget)).unwrap();
    if !is_fair {
        labelling.fairness = FormulaId::TRUE;
    }
    let system = System { transitions: &graph.transitions, labelling: &labelling };
    matches!(
        system.checker(&mut formulas, Strategy::Auto, &budget).check(formula).unwrap(),
        Outcome::Holds(_)
    )
}

fn holds(model: &Loaded, formula: &str) -> bool {
    satisfies(model, &parse(formula).unwrap().formula, true)
}

/// The number of distinct labels and the notes, or the error.
fn ask(model: &Loaded, formula: &str) -> Result<(usize, Vec<String>), String> {
    let (tree, budget) = (parse(formula).unwrap().formula, ample());
    let mut asked = Asked::new(&[&tree], &budget);
    let labelling =
        model.graph().states.labelling(&mut Formulas::default(), &mut asked).map_err(|it| it.to_string())?;
    Ok((labelling.labels.len(), asked.notes.into_iter().map(|(_, note)| note.message).collect()))
}
