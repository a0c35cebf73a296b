//! Chooses how much of a model to explore, and remembers what it has explored.
//!
//! A small model is explored whole, so that paths and pictures show every variable. Of a large one, each question
//! gets the cone of its atoms.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::branching::{answer, fair_system};
use super::cone::Cone;
use super::view::View;
use crate::budget::{Budget, Exhausted};
use crate::ctl::{FairSystem, Question};
use crate::model::labels::Atom;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::modules::Source;
use crate::model::smv::term::VariableId;
use crate::model::snapshot::Deadlock;
use crate::model::specification::CtlAnswer;

/// What the whole of a small model may cost.
pub(crate) const SMALL: u64 = 250_000;

/// Recording `n` more valuations of the inputs gives up to `n²` times the edges. Up to this many, a small model
/// records all, so that any formula can speak of them.
const EDGES_WITH_ALL_INPUTS: u64 = 1 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Explorer {
    pub source: Arc<Source>,
    /// Oldest first.
    known: Vec<Known>,
    /// The stored and the free variables of the cones on which a budget with this limit has run out.
    too_large: Vec<([Vec<VariableId>; 2], u64)>,
}

#[derive(Clone, Debug)]
struct Known {
    view: Arc<View>,
    cost: u64,
    system: Option<Arc<FairSystem>>,
}

impl Explorer {
    pub fn new(source: Arc<Source>) -> Self {
        Self { source, known: Vec::new(), too_large: Vec::new() }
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
        let (vocabulary, step) = (&program.compiler.vocabulary, &program.machine.step);
        let constrained = program.variables(&step.constraint_terms());
        let is_unruled =
            |it: &VariableId| step.value_of(*it).is_none() && constrained.binary_search(it).is_err();
        let unruled: Vec<_> = cone.stored.iter().copied().filter(is_unruled).collect();
        if vocabulary.valuations(&unruled).saturating_pow(2) / 4 > budget.limit() {
            return Err(Exhausted::States.into());
        }
        let factor = vocabulary.valuations(&cone.inputs) / vocabulary.valuations(&cone.recorded);

        let mut view = View::explore(&source, &mut program, &atoms, cone.clone(), budget)?;
        let edges =
            view.space.kripke.all_steps().len() as u64 * view.space.vocabulary.valuations(&cone.recorded);
        if factor > 1 && factor.saturating_pow(2).saturating_mul(edges) <= EDGES_WITH_ALL_INPUTS {
            cone.recorded = cone.inputs.clone();
            view = View::explore(&source, &mut program, &atoms, cone, budget).unwrap_or(view);
        }
        Ok(self.remember(view, budget.spent() - before).view.clone())
    }

    /// A view that decides the atoms.
    pub fn view(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<Arc<View>> {
        self.known(atoms, budget).map(|known| known.view.clone())
    }

    pub fn answer(&mut self, question: &Question, atoms: &[Atom], budget: &Budget) -> Checked<CtlAnswer> {
        let Known { view, system, .. } = self.known(atoms, budget)?;
        let program = view.program(atoms, budget)?;
        let system = match system {
            Some(system) => system,
            None => system.insert(Arc::new(fair_system(view, &program, budget)?)),
        };
        answer(view, system, &program, atoms, question, budget)
    }

    pub fn deadlock(&self) -> Option<&Deadlock> {
        self.known.iter().find_map(|known| known.view.deadlock.as_ref())
    }

    fn known(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<&mut Known> {
        let source = self.source.clone();
        let mut program = Program::new(&source, &[], atoms, budget)?;
        let cone = Cone::of_atoms(&program);
        // A large view that stores more than is needed would only make the check dearer.
        let fits = |Known { view, cost, .. }: &Known| {
            let mut terms = atoms.iter().zip(&program.atoms);
            (*cost <= SMALL || view.space.cone.stored == cone.stored)
                && terms.all(|(atom, &term)| view.decides(&program, atom.name, term))
        };
        if let Some(index) = self.known.iter().position(fits) {
            return Ok(&mut self.known[index]);
        }
        let attempt = ([cone.stored.clone(), cone.free.clone()], budget.limit());
        if self.too_large.contains(&attempt) {
            return Err(Exhausted::States.into());
        }
        while self.known.iter().map(|known| known.cost).sum::<u64>() > budget.limit() / 2 {
            self.known.remove(0);
        }
        let before = budget.spent();
        match View::explore(&source, &mut program, atoms, cone, budget) {
            Ok(view) => Ok(self.remember(view, budget.spent() - before)),
            Err(error) => {
                self.too_large.extend((error == Exhausted::States.into()).then_some(attempt));
                Err(error)
            }
        }
    }

    fn remember(&mut self, view: View, cost: u64) -> &mut Known {
        let index = self.known.len();
        self.known.push(Known { view: Arc::new(view), cost, system: None });
        &mut self.known[index]
    }
}
