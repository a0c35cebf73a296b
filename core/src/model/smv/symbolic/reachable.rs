//! Builds the relation of some variables, and finds the states that it reaches.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;

use super::faults::{describe, path_to};
use super::layout::Layout;
use super::moves::graph;
use super::rules::{Conjunct, conjuncts};
use super::values::{Encoder, Truth};
use crate::bdd::large::{Point, Set, Sets, Store, var};
use crate::budget::{Budget, Exhausted};
use crate::interner::Interner;
use crate::model::labels::Atom;
use crate::model::smv::compile::machine::Rule;
use crate::model::smv::compile::program::Program;
use crate::model::smv::deadlock::{LONGEST_SHOWN, deadlock};
use crate::model::smv::errors::Checked;
use crate::model::smv::parse::ast::Role;
use crate::model::smv::parse::modules::Source;
use crate::model::smv::term::{Slot, TermId, VariableId};
use crate::model::snapshot::{Deadlock, Snapshot};
use crate::order::Order;
use crate::symbolic::{Kept, System};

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
        let has_monitors = self.layout.vocabulary.variables.last().is_some_and(|it| it.role == Role::Monitor);
        Program::new(&self.source, if has_monitors { &self.atoms } else { &[] }, atoms, budget)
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

/// Names the states of paths in the order in which they come up.
#[derive(Clone, Debug, Default)]
pub(super) struct Snapshots(Interner<Vec<(VariableId, i64)>>);

impl Snapshots {
    /// The state that a step leaves, with the inputs; or else the state alone.
    pub fn of(&mut self, layout: &Layout, point: &Point, is_step: bool) -> Snapshot {
        let mut values = layout.state(point, false);
        let name = format!("s{}", self.0.intern(values.clone()));
        values.extend(layout.inputs(point).into_iter().filter(|_| is_step));
        layout.vocabulary.snapshot(name, &values)
    }

    /// A path whose last point is a state. It is left empty if it is too long.
    pub fn finite_path(layout: &Layout, path: &[Point]) -> Vec<Snapshot> {
        let (mut names, points) =
            (Self::default(), path.iter().zip(1..).filter(|_| path.len() <= LONGEST_SHOWN));
        points.map(|(point, length)| names.of(layout, point, length < path.len())).collect()
    }
}

/// The kept variables, and all that the initial states of those depend on.
fn with_initial_sources(program: &Program, kept: &[VariableId]) -> Vec<VariableId> {
    let initially = &program.machine.initially;
    let mut roots = initially.constraint_terms();
    roots.extend(kept.iter().filter_map(|&variable| initially.value_of(variable)));
    let read = program.compiler.terms.slots(&roots, &|slot| initially.value_of(slot.variable()));
    let mut needed: Vec<_> = read.into_iter().map(Slot::variable).chain(kept.iter().copied()).collect();
    needed.order();
    needed.dedup();
    needed
}

fn system<'s>(
    encoder: &mut Encoder<'s, '_>,
    program: &Program,
    needed: &[VariableId],
    progress: &dyn Fn(&Set<'s>),
) -> Checked<System<'s>> {
    let (sets, layout) = (encoder.sets, encoder.layout);
    let initial = initial_states(encoder, program, needed)?;
    let [valid_next, valid_input] = [false, true].map(|is_input| {
        sets.all(layout.of_role(is_input).map(|it| encoder.is_valid(Slot::new(it, !is_input))).collect())
    });
    let mut conjuncts = conjuncts(encoder, &program.machine.step, &layout.kept)?;

    let (mut invariants, mut steps) = (Vec::new(), Vec::from([valid_input.clone()]));
    for conjunct in &conjuncts {
        let valid = conjunct.target.map_or(sets.constant(true), |it| encoder.is_valid(Slot::new(it, true)));
        if conjunct.rule.is_invariant { &mut invariants } else { &mut steps }
            .push(conjunct.strict() & &valid);
    }
    let free = layout.of_role(false).filter(|&it| program.machine.step.value_of(it).is_none());
    steps.extend(free.map(|it| encoder.is_valid(Slot::new(it, true))));
    // A forward step then starts with the last variables, which mostly depend on the earlier ones.
    steps.reverse();
    let graph = graph(encoder, program, steps, sets.all(invariants).flipped());
    // Counting costs as much as a step, so it waits until the search has become a quarter longer.
    let due = Cell::new(0);
    let mut system = System::explore(graph, initial, &|states| {
        if sets.budget.spent() > due.get() {
            due.set(sets.budget.spent() * 5 / 4 + 4_000);
            progress(states);
        }
    })?;
    progress(&system.reachable);

    // A fairness condition needs a value in every step, but forbids none.
    for term in program.machine.fairness_terms() {
        let rule = Rule { term, span: encoder.terms.facts(term).span, is_invariant: false };
        conjuncts.push(Conjunct {
            rule,
            target: None,
            truth: Truth { holds: sets.constant(true), ..encoder.truth(term) },
        });
    }
    encoder.refuse_step_fault(&system, &conjuncts, &(valid_next & &valid_input))?;

    let justice = program.machine.fairness.iter().filter(|it| it.premise.is_none());
    system.fairness.justice = justice.map(|it| encoder.truth(it.conclusion).holds).collect();
    if !(system.fairness.justice.is_empty() && program.machine.step.constraints.is_empty()) {
        system.fair = system.graph.staying_fairly(&system.reachable, &system.fairness)?;
    }
    Ok(system)
}

fn initial_states<'s>(
    encoder: &mut Encoder<'s, '_>,
    program: &Program,
    needed: &[VariableId],
) -> Checked<Set<'s>> {
    let (sets, layout) = (encoder.sets, encoder.layout);
    let of_state = needed.iter().copied().filter(|&it| layout.vocabulary.variable(it).role != Role::Input);
    let valid = sets.all(of_state.clone().map(|it| encoder.is_valid(Slot::new(it, true))).collect());
    let conjuncts = conjuncts(encoder, &program.machine.initially, needed)?;
    encoder.refuse_initial_fault(&conjuncts, &valid)?;
    // The assignments come first and mostly leave few states, so that the constraints have little to tell apart.
    let states = conjuncts.iter().fold(valid, |states, conjunct| states & &conjunct.strict());
    let others = of_state.filter(|&it| !layout.keeps(it)).flat_map(|it| layout.digits(it));
    Ok(states.exists(&sets.cube(others.map(|&bit| (var(bit, true), true)))).flipped())
}

fn nearest_deadlock(
    source: &Source,
    program: &Program,
    layout: &Layout,
    system: &System,
) -> Checked<Option<Arc<Deadlock>>> {
    let unfair = system.reachable.without(&system.fair);
    if unfair.is_empty() || program.machine.step.constraints.is_empty() {
        return Ok(None);
    }
    let stuck = unfair.without(&system.graph.before(&unfair, &system.reachable));
    if stuck.is_empty() {
        return Ok(None);
    }
    let path = path_to(system, &stuck)?;
    let state: Vec<_> = layout
        .of_role(false)
        .map(|it| (it, layout.value(Slot::new(it, false), &path[path.len() - 1])))
        .collect();
    let found = deadlock(
        source,
        program,
        &state,
        &describe(layout, &path),
        Snapshots::finite_path(layout, &path),
        stuck.sets.budget,
    );
    Ok(found.map(Arc::new))
}

/// Counts states as the explicit search stores them: without the variables that are free in every step.
fn counter<'s>(program: &Program, layout: &Layout, sets: &'s Sets<'s>) -> impl Fn(&Set) -> f64 + use<'s> {
    let step = &program.machine.step;
    let constrained = program.compiler.terms.slots(&step.constraint_terms(), &|_| None);
    let is_free =
        |&it: &VariableId| step.value_of(it).is_none() && !constrained.contains(&Slot::new(it, true));
    let free: Vec<_> = layout.of_role(false).filter(is_free).flat_map(|it| layout.digits(it)).collect();
    let (bits, free) =
        (layout.bits().state.len() - free.len(), sets.cube(free.iter().map(|&&bit| (var(bit, false), true))));
    move |states| states.exists(&free).count(bits)
}
