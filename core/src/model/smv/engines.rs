//! Chooses between listing the states and finding them as one set.
//!
//! Neither is always the quicker: lists win on long counters and on arithmetic, and diagrams on many parts that run side
//! by side. A small model is listed. On any other the diagrams start, and the list gets a turn whenever it would have been
//! ahead of them. So the wrong choice costs only a factor.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::compile::program::Program;
use super::errors::{Checked, unless_exhausted};
use super::explore::cone::influences;
use super::explore::explorer::Explorer;
use super::explore::view::View;
use super::parse::modules::Source;
use super::symbolic::reachable::Reachable;
use super::term::VariableId;
use crate::budget::{Budget, Exhausted};
use crate::ctl::Question;
use crate::model::labels::Atom;
use crate::model::snapshot::Deadlock;
use crate::model::specification::CtlAnswer;

/// What a list may cost before the diagrams get their turn.
pub(crate) const TINY: u64 = 2_000;
/// What the diagrams may spend on variables that no question needs, so that paths show them too.
const FOR_ALL_VARIABLES: u64 = 40_000;
/// The most states of a model that counts as small.
const FEW_STATES: f64 = 50_000.0;
/// What the diagrams spend before the list gets its first turn.
const HEAD_START: u64 = 120_000;
/// In the time that the diagrams spend one state of the budget, a list spends about so many.
const LIST_PACE: u64 = 2;

#[derive(Clone, Debug)]
pub(crate) enum Explored {
    Listed(Arc<View>),
    Symbolic(Arc<Reachable>),
}

#[derive(Clone, Debug)]
pub(crate) struct Engines {
    pub explorer: Explorer,
    /// The variables that the specifications of the file mention.
    mentioned: Vec<VariableId>,
    /// The latest few, newest first.
    known: Vec<Arc<Reachable>>,
    /// The variables on which the diagrams have run out of a budget with this limit.
    too_large: Vec<(Vec<VariableId>, u64)>,
    /// The tests of the explicit search leave them out.
    pub uses_diagrams: bool,
}

fn all_variables(program: &Program) -> Vec<VariableId> {
    (0..program.compiler.vocabulary.variables.len() as VariableId).collect()
}

fn is_most(part: u32, whole: u32) -> bool {
    4 * part >= 3 * whole
}

impl Reachable {
    /// What a question may spend on the diagrams before listing the states is the better bet; `None` if they are too many.
    pub fn patience(&self, budget: &Budget) -> Option<u64> {
        (self.listing_cost < budget.limit() / LIST_PACE).then(|| self.listing_cost + HEAD_START)
    }
}

impl Engines {
    pub fn new(source: Arc<Source>, mentioned: Vec<VariableId>) -> Self {
        Self {
            explorer: Explorer::new(source, mentioned.clone()),
            mentioned,
            known: Vec::new(),
            too_large: Vec::new(),
            uses_diagrams: true,
        }
    }

    pub fn deadlock(&self) -> Option<&Deadlock> {
        self.explorer.deadlock().or_else(|| self.known.iter().find_map(|it| it.deadlock.as_deref()))
    }

    /// States that decide the atoms.
    pub fn explore(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<Explored> {
        // Compiling the model to see what the atoms need can take longer than the question.
        if let Some(view) = self.explorer.view_made_for(atoms) {
            return Ok(Explored::Listed(view));
        }
        let source = self.explorer.source.clone();
        let program = Program::new(&source, &[], atoms, budget)?;
        if let Some(view) = self.explorer.known_view(&program, atoms) {
            return Ok(Explored::Listed(view));
        }
        let decides = |known: &&Arc<Reachable>| {
            atoms.iter().zip(&program.atoms).all(|(atom, &term)| known.decides(&program, atom.name, term))
        };
        if let Some(known) = self.known.iter().find(decides) {
            return Ok(Explored::Symbolic(known.clone()));
        }
        let (vocabulary, cone) = (&program.compiler.vocabulary, self.cone(&program));
        let [needed, all] = [&cone, &all_variables(&program)].map(|it| vocabulary.bits(it));
        if needed < all
            && let Some(whole) = self.worth_showing(&program, atoms, is_most(needed, all), budget)?
        {
            return Ok(whole);
        }
        match self.race(&program, atoms, if needed < all { cone } else { all_variables(&program) }, budget)? {
            Some(explored) => Ok(explored),
            None => self.explorer.view(atoms, budget).map(Explored::Listed),
        }
    }

    /// All variables as one set of states.
    pub fn explore_symbolically(&mut self, atoms: &[Atom], budget: &Budget) -> Checked<Explored> {
        let source = self.explorer.source.clone();
        let program = Program::new(&source, &[], atoms, budget)?;
        let whole = self.symbolically(&program, atoms, all_variables(&program), &Cell::default(), budget)?;
        whole.ok_or(Exhausted::States.into())
    }

    /// Answers a question in CTL, which refers to the atoms by index.
    pub fn answer(&mut self, question: &Question, atoms: &[Atom], budget: &Budget) -> Checked<CtlAnswer> {
        // An atom of CTL speaks of one state, so all variables together decide it.
        let whole =
            self.known.iter().find(|it| self.explorer.is_empty() && it.left_out().is_empty()).cloned();
        let whole = self.explorer.whole().map(Explored::Listed).or(whole.map(Explored::Symbolic));
        let explored = whole.map_or_else(|| self.explore(atoms, budget), Ok)?;
        let reachable = match explored {
            Explored::Listed(view) => return self.explorer.answer(&view, question, atoms, budget),
            Explored::Symbolic(reachable) => reachable,
        };
        let by_diagrams = |most| budget.scoped(most, |budget| reachable.answer(question, atoms, budget));
        let Some(patience) = reachable.patience(budget) else { return by_diagrams(u64::MAX) };
        let first = unless_exhausted(by_diagrams(patience))?;
        if let Some(answer) =
            first.filter(|it| !matches!(it, CtlAnswer::Verdict { path: Err(Exhausted::States), .. }))
        {
            return Ok(answer);
        }
        let listed = budget.scoped(u64::MAX, |budget| {
            let view = self.explorer.view(atoms, budget)?;
            self.explorer.answer(&view, question, atoms, budget)
        });
        unless_exhausted(listed)?.map_or_else(|| by_diagrams(u64::MAX), Ok)
    }

    /// The whole model, so that paths show all its variables: if it comes quickly, and is small or mostly needed anyway.
    fn worth_showing(
        &mut self,
        program: &Program,
        atoms: &[Atom],
        is_needed: bool,
        budget: &Budget,
    ) -> Checked<Option<Explored>> {
        let whole = |budget: &Budget| {
            self.symbolically(program, atoms, all_variables(program), &Cell::default(), budget)
        };
        let whole = budget.scoped(FOR_ALL_VARIABLES, whole)?;
        if whole.is_some() && !is_needed && self.known[0].states > FEW_STATES {
            self.known.remove(0);
            self.too_large.push((all_variables(program), FOR_ALL_VARIABLES));
            return Ok(None);
        }
        Ok(whole)
    }

    /// What can influence the atoms. Where that is most of what the file's specifications need, one search serves all.
    fn cone(&self, program: &Program) -> Vec<VariableId> {
        let [own, shared] =
            [&[][..], &self.mentioned].map(|also| influences(program, &program.atoms, also).0);
        let bits = |variables| program.compiler.vocabulary.bits(variables);
        if is_most(bits(&own), bits(&shared)) { shared } else { own }
    }

    fn symbolically(
        &mut self,
        program: &Program,
        atoms: &[Atom],
        kept: Vec<VariableId>,
        found: &Cell<u64>,
        budget: &Budget,
    ) -> Checked<Option<Explored>> {
        let has_failed = |(variables, limit): &(_, u64)| *variables == kept && *limit >= budget.limit() / 2;
        if !self.uses_diagrams || self.too_large.iter().any(has_failed) {
            return Ok(None);
        }
        let outcome = Reachable::explore(&self.explorer.source, program, atoms, kept.clone(), found, budget);
        let Some(reachable) = unless_exhausted(outcome)?.map(Arc::new) else {
            self.too_large.push((kept, budget.limit()));
            return Ok(None);
        };
        self.known.truncate(7);
        self.known.insert(0, reachable.clone());
        Ok(Some(Explored::Symbolic(reachable)))
    }

    /// The diagrams search once. Whenever a list would have got further in their time, it starts anew with more.
    fn race(
        &mut self,
        program: &Program,
        atoms: &[Atom],
        kept: Vec<VariableId>,
        budget: &Budget,
    ) -> Checked<Option<Explored>> {
        let (rival, winner, due) =
            (RefCell::new(self.explorer.clone()), Cell::new(None), Cell::new(HEAD_START));
        let found = Cell::new(0);
        let proceeds = |spent: u64| {
            if spent < due.get().max(found.get()) {
                return true;
            }
            due.set(4 * spent);
            let list = |budget: &Budget| rival.borrow_mut().view(atoms, budget).map(Explored::Listed);
            let outcome = unless_exhausted(budget.scoped(spent * LIST_PACE, list)).transpose();
            let is_open = outcome.is_none();
            winner.set(outcome);
            is_open
        };
        let search = |budget: &Budget| self.symbolically(program, atoms, kept, &found, budget);
        let outcome = budget.watched(u64::MAX, &proceeds, |budget| search(&budget));
        self.explorer = rival.into_inner();
        winner.take().map_or(outcome, |listed| listed.map(Some))
    }
}
