//! The reachable states of some variables, as they are kept from one question to the next.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;

use super::layout::Layout;
use super::search::{counter, nearest_deadlock, system, with_initial_sources};
use super::values::Encoder;
use crate::bdd::large::{Set, Sets, Store};
use crate::budget::{Budget, Exhausted};
use crate::model::labels::Atom;
use crate::model::smv::compile::program::Program;
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::modules::Source;
use crate::model::smv::term::{TermId, VariableId};
use crate::model::snapshot::Deadlock;
use crate::symbolic::Kept;

/// The most bits of a model. The deepest diagrams that fit the stack leave some more to a formula.
const MOST_BITS: u32 = 1_000;

/// Finding the successors of a listed state takes as long as one state of the diagrams' budget for each so many terms.
const TERMS_PER_STATE: u64 = 50;

#[derive(Debug)]
pub(crate) struct Reachable {
    pub(super) source: Arc<Source>,
    /// The atoms that it was explored for.
    atoms: Vec<String>,
    pub(super) layout: Arc<Layout>,
    store: Store,
    pub(super) system: Kept,
    pub deadlock: Option<Arc<Deadlock>>,
    pub states: f64,
    /// The number of states that an explicit search would store.
    pub listed_states: f64,
    /// What the diagrams spend in about the time that listing those would take.
    pub listing_cost: u64,
}

impl Reachable {
    /// The program must be that of the `atoms`, and `kept` must have all that can influence those.
    /// Now and then `found` is set to the [cost](Self::listing_cost) of the states so far.
    pub fn explore(
        source: &Arc<Source>,
        program: &Program,
        atoms: &[Atom],
        kept: Vec<VariableId>,
        found: &Cell<u64>,
        budget: &Budget,
    ) -> Checked<Self> {
        let needed = with_initial_sources(program, &kept);
        if program.compiler.vocabulary.bits(&needed) > MOST_BITS {
            return Err(Exhausted::States.into());
        }
        let (layout, sets) =
            (Arc::new(Layout::new(program, kept, &needed)), Sets::new(Store::default(), budget));
        sets.provide(layout.size)?;
        let (system, deadlock, [states, listed_states]) = {
            let count = counter(program, &layout, &sets);
            let encoder = &mut Encoder::new(&sets, &program.compiler.terms, &layout);
            let cost_per_state = 4 + program.compiler.terms.len() as u64 / TERMS_PER_STATE;
            let progress = |states: &Set<'_>| {
                found.set(found.get().max((count(states) as u64).saturating_mul(cost_per_state)))
            };
            let system = system(encoder, program, &needed, &progress)?;
            (
                system.keep(),
                nearest_deadlock(source, program, &layout, &system)?,
                [system.reachable.count(layout.bits().state.len()), count(&system.reachable)],
            )
        };
        sets.check()?;
        let (source, atoms) = (source.clone(), atoms.iter().map(|atom| atom.name.into()).collect());
        Ok(Self {
            source,
            atoms,
            layout,
            store: sets.into_store(),
            system,
            deadlock,
            states,
            listed_states,
            listing_cost: found.get(),
        })
    }

    /// A place to work in, which has the sets of the system.
    pub fn sets<'a>(&self, budget: &'a Budget<'a>) -> Sets<'a> {
        Sets::new(self.store.clone(), budget)
    }

    /// Compiles atoms so that their terms fit the states.
    pub(super) fn program<'a>(&'a self, atoms: &[Atom], budget: &'a Budget<'a>) -> Checked<Program<'a>> {
        Program::fitting(&self.source, &self.layout.vocabulary, &self.atoms, atoms, budget)
    }

    /// Whether the states give the atom a truth value.
    pub fn decides(&self, program: &Program, name: &str, term: TermId) -> bool {
        let read = program.compiler.terms.variables(&[term]);
        !program.has_monitor(term) && read.into_iter().all(|it| self.layout.keeps(it))
            || self.atoms.iter().any(|it| it == name)
    }

    pub fn left_out(&self) -> Vec<&str> {
        self.layout.vocabulary.left_out(&|it| self.layout.keeps(it))
    }
}
