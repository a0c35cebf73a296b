//! Chooses how much of a model to explore, and remembers what it has explored.
//!
//! A small model is explored whole, so that paths and pictures show every variable. Of a large one, each question
//! gets the cone of its atoms.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::branching::{answer, fair_system};
use super::cone::Cone;
use super::parts::SideParts;
use super::view::View;
use crate::budget::{Budget, Exhausted};
use crate::ctl::{FairSystem, Question};
use crate::model::error::ModelError;
use crate::model::labels::Atom;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::{Checked, unless_exhausted};
use crate::model::smv::parse::modules::Source;
use crate::model::smv::term::VariableId;
use crate::model::snapshot::Deadlock;
use crate::model::specification::CtlAnswer;

/// What the whole of a small model may cost.
pub(crate) const SMALL: u64 = 250_000;

/// Recording `n` more valuations of the inputs gives up to `n²` times the edges. Up to this many, a small model
/// records all, so that any formula can speak of them.
const EDGES_WITH_ALL_INPUTS: u64 = 1 << 20;

/// No search finds more steps than this for one state of its budget.
const STEPS_PER_UNIT: u64 = 4;

#[derive(Clone, Debug)]
pub(crate) struct Explorer {
    pub source: Arc<Source>,
    /// Oldest first.
    known: Vec<Known>,
    /// The stored and the free variables of the cones on which a budget with this limit has run out.
    too_large: Vec<([Vec<VariableId>; 2], u64)>,
    /// The variables that the specifications of the file mention.
    mentioned: Vec<VariableId>,
    side_parts: SideParts,
    /// The first one that a view has had.
    deadlock: Option<Arc<Deadlock>>,
}

#[derive(Clone, Debug)]
struct Known {
    view: Arc<View>,
    cost: u64,
    system: Option<Arc<FairSystem>>,
}

impl Known {
    fn decides(&self, program: &Program, atoms: &[Atom]) -> bool {
        atoms.iter().zip(&program.atoms).all(|(atom, &term)| self.view.decides(program, atom.name, term))
    }
}

impl Explorer {
    pub fn new(source: Arc<Source>, mentioned: Vec<VariableId>) -> Self {
        let (known, too_large, side_parts, deadlock) = Default::default();
        Self { source, known, too_large, mentioned, side_parts, deadlock }
    }

    /// The whole model. Atoms of the past are left out, since their monitors would multiply its states.
    pub fn whole_view(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<Arc<View>> {
        let (source, before) = (self.source.clone(), budget.spent());
        let (mut program, mut atoms) = (Program::new(&source, &[], atoms, budget)?, atoms.to_vec());
        if !program.compiler.monitors.is_empty() {
            let mut terms = program.atoms.iter();
            atoms.retain(|_| terms.next().is_some_and(|&term| !program.has_monitor(term)));
            program = Program::new(&source, &[], &atoms, budget)?;
        }
        let mut cone = Cone::whole(&program);
        let vocabulary = &program.compiler.vocabulary;
        if steps_at_least(&program, &cone) / STEPS_PER_UNIT > budget.limit() {
            return Err(Exhausted::States.into());
        }
        let factor = vocabulary.valuations(&cone.inputs) / vocabulary.valuations(&cone.recorded);

        let mut view = View::explore(&source, &mut program, &atoms, cone.clone(), budget)?;
        let cost = budget.spent() - before;
        let edges =
            view.space.kripke.all_steps().len() as u64 * view.space.vocabulary.valuations(&cone.recorded);
        if factor > 1 && factor.saturating_pow(2).saturating_mul(edges) <= EDGES_WITH_ALL_INPUTS {
            cone.recorded = cone.inputs.clone();
            view =
                unless_exhausted(View::explore(&source, &mut program, &atoms, cone, budget))?.unwrap_or(view);
        }
        Ok(self.remember(view, cost).view.clone())
    }

    /// A view that decides the atoms.
    pub fn view(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<Arc<View>> {
        self.known(atoms, budget).map(|known| known.view.clone())
    }

    /// The smallest of the views so far that decides the atoms of a program.
    pub fn known_view(&self, program: &Program, atoms: &[Atom]) -> Option<Arc<View>> {
        let fitting = self.known.iter().filter(|known| known.decides(program, atoms));
        fitting.min_by_key(|known| known.cost).map(|known| known.view.clone())
    }

    pub fn view_made_for(&self, atoms: &[Atom]) -> Option<Arc<View>> {
        let has_all =
            |view: &&Arc<View>| atoms.iter().all(|atom| view.atoms.iter().any(|it| it == atom.name));
        self.known.iter().map(|known| &known.view).find(has_all).cloned()
    }

    pub fn whole(&self) -> Option<Arc<View>> {
        self.known.iter().map(|known| &known.view).find(|view| view.is_whole()).cloned()
    }

    pub fn is_empty(&self) -> bool {
        self.known.is_empty()
    }

    /// The view must be one of those that it has given last.
    pub fn answer(
        &mut self,
        view: &Arc<View>,
        question: &Question,
        atoms: &[Atom],
        budget: &Budget,
    ) -> Checked<CtlAnswer> {
        let Known { system, .. } =
            self.known.iter_mut().find(|it| Arc::ptr_eq(&it.view, view)).expect("the view is known");
        let program = view.program(atoms, budget)?;
        let system = match system {
            Some(system) => system,
            None => system.insert(Arc::new(fair_system(view, &program, budget)?)),
        };
        answer(view, system, &program, atoms, question, budget)
    }

    pub fn deadlock(&self) -> Option<&Deadlock> {
        self.deadlock.as_deref().or(self.side_parts.deadlock.as_deref())
    }

    fn known(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<&mut Known> {
        let source = self.source.clone();
        let mut program = Program::new(&source, &[], atoms, budget)?;
        let fitting: Vec<_> =
            (0..self.known.len()).filter(|&index| self.known[index].decides(&program, atoms)).collect();
        if let Some(&index) = fitting.iter().find(|&&index| self.known[index].cost <= SMALL) {
            return Ok(&mut self.known[index]);
        }
        let set_aside = self.side_parts.set_aside(&source, &program, budget)?;
        program.leave_out(&set_aside);
        let cone = Cone { set_aside, ..Cone::of_atoms(&program, &self.mentioned) };
        if let Some(&index) =
            fitting.iter().find(|&&index| self.known[index].view.space.cone.stored == cone.stored)
        {
            return Ok(&mut self.known[index]);
        }

        // A larger view that is there already is better than a second search of much the same size.
        let most = fitting.iter().map(|&index| self.known[index].cost / 8).min();
        let attempt = ([cone.stored.clone(), cone.free.clone()], most.unwrap_or(budget.limit()));
        // Many recorded atoms may be too much for this question alone.
        let (before, is_cone_to_blame) = (budget.spent(), cone.recorded_atoms.is_empty());
        let outcome = if self.too_large.contains(&attempt) {
            Err(Exhausted::States.into())
        } else if let Some(most) = most {
            budget.scoped(most, |budget| View::explore(&source, &mut program, atoms, cone, budget))
        } else {
            self.forget_beyond(SMALL.max(budget.limit() / 2));
            View::explore(&source, &mut program, atoms, cone, budget)
        };
        if let Err(ModelError::Exhausted(Exhausted::States)) = outcome {
            self.too_large.extend(is_cone_to_blame.then_some(attempt));
            if let Some(&index) = fitting.first() {
                return Ok(&mut self.known[index]);
            }
        }
        Ok(self.remember(outcome?, budget.spent() - before))
    }

    /// Drops the oldest views until the others have cost no more than this.
    fn forget_beyond(&mut self, cost: u64) {
        while self.known.iter().map(|known| known.cost).sum::<u64>() > cost {
            self.known.remove(0);
        }
    }

    fn remember(&mut self, view: View, cost: u64) -> &mut Known {
        self.deadlock = self.deadlock.take().or(view.deadlock.clone());
        let index = self.known.len();
        self.known.push(Known { view: Arc::new(view), cost, system: None });
        &mut self.known[index]
    }
}

/// The variables that no rule for steps speaks of give a step between any two of their valuations.
fn steps_at_least(program: &Program, whole: &Cone) -> u64 {
    let step = &program.machine.step;
    let constrained = program.compiler.terms.variables(&step.constraint_terms());
    let mut free = whole.stored.clone();
    free.retain(|it| step.value_of(*it).is_none() && constrained.binary_search(it).is_err());
    program.compiler.vocabulary.valuations(&free).saturating_pow(2)
}
