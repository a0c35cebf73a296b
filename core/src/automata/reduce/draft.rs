//! A Büchi automaton while it is being reduced.

use super::inclusion::prune_by_inclusion;
use crate::automata::bisimulation::{Table, Transition, quotient, reachable};
use crate::automata::buchi::Obligations;
use crate::automata::cycles::components;
use crate::automata::degeneralize::degeneralize;
use crate::automata::explicit::{Acceptance, Automaton, Edge, State};
use crate::automata::generalized::Generalized;
use crate::automata::labels;
use crate::automata::simulation::Simulation;
use crate::bdd::Bdds;
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Marks, Vertex};
use crate::logic::{FormulaId, Formulas, PropId};
use crate::prelude::*;

/// Simulation is slow, so a larger automaton is only trimmed.
const MOST_SIMULATED: usize = 300;

/// State 0 is initial, and the variables of a label are the numbers of the propositions.
pub(super) struct Draft {
    pub table: Table<Marks>,
    pub owes: Vec<Obligations>,
    /// Whether acceptance is state-based: the edges of an accepting state have all marks, and other edges have none.
    pub has_accepting_states: bool,
}

/// A Büchi automaton that has no formula, without the states that no accepting run visits.
pub(crate) fn trimmed(bdds: &mut Bdds, table: Table<Marks>) -> Limited<Table<Marks>> {
    Ok(Draft::of_table(table).trimmed(bdds)?.table)
}

/// The same automaton with accepting states, and without what simulation shows to be redundant.
pub(crate) fn by_simulation(bdds: &mut Bdds, table: Table<Marks>) -> Limited<Table<Marks>> {
    let reduce = if table.len() > MOST_SIMULATED { Draft::trimmed } else { Draft::simulated };
    let mut draft = reduce(Draft::of_table(table), bdds)?;
    if !draft.has_accepting_states {
        draft = draft.with_accepting_states(bdds.budget)?;
    }
    Ok(reduce(draft, bdds)?.table)
}

impl Draft {
    fn of_table(table: Table<Marks>) -> Self {
        let has_accepting_states =
            table.iter().all(|edges| edges.iter().all(|it| it.output == edges[0].output));
        Self { owes: vec![Obligations::default(); table.len()], table, has_accepting_states }
    }

    pub fn new(
        formulas: &Formulas,
        bdds: &mut Bdds,
        Generalized { states, edges }: Generalized,
    ) -> Limited<Self> {
        let mut edge = |&Transition { label, output, target }: &Transition<Marks, FormulaId>| {
            Ok(Transition { label: labels::by_props(formulas, bdds, label)?, output, target })
        };
        let table =
            edges.iter().map(|edges| edges.iter().map(&mut edge).collect()).collect::<Limited<_>>()?;
        Ok(Self { table, owes: states, has_accepting_states: false })
    }

    /// Applies all reductions for as long as they help.
    pub fn reduced(mut self, formulas: &mut Formulas, bdds: &mut Bdds) -> Limited<Self> {
        self = self.simulated(bdds)?;
        loop {
            let before = self.size();
            prune_by_inclusion(&mut self.table, &self.owes, formulas, bdds)?;
            self = self.simulated(bdds)?;
            if self.size() >= before {
                return Ok(self);
            }
        }
    }

    fn size(&self) -> (usize, usize) {
        (self.table.len(), self.table.iter().map(Vec::len).sum())
    }

    fn simulated(self, bdds: &mut Bdds) -> Limited<Self> {
        let mut draft = self.trimmed(bdds)?;
        bdds.budget.spend((draft.size().0 * draft.size().1) as u64 / 64)?;
        Simulation::new(bdds, &draft.table)?.prune(bdds, &mut draft.table)?;
        draft.trimmed(bdds)
    }

    /// Without the states that no accepting run visits, and without the marks that no accepting cycle has.
    pub fn trimmed(mut self, bdds: &mut Bdds) -> Limited<Self> {
        let (components, mut useful) = (components(&self.table, Some)?, vec![false; self.table.len()]);
        for component in components.bottom_up() {
            let is_fair = components.is_fair(component[0]);
            let mut edges = component.iter().flat_map(|&state| &self.table[state as usize]);
            let is_useful = is_fair || edges.any(|edge| useful[edge.target]);
            for &state in component {
                useful[state as usize] = is_useful;
                for edge in &mut self.table[state as usize] {
                    let leaves = !components.are_connected(state, edge.target as Vertex);
                    if !is_fair || leaves && !self.has_accepting_states {
                        edge.output = 0;
                    }
                }
            }
        }
        let (table, reached) = reachable(0, |&state| {
            let edges = self.table[state].iter().filter(|edge| useful[edge.target]);
            Ok(edges.map(|edge| (edge.label, edge.output, edge.target)).collect())
        })?;
        let (table, kept) = quotient(bdds, &table)?;
        let owes = kept.into_iter().map(|state| self.owes[reached[state]].clone()).collect();
        Ok(Self { table, owes, ..self })
    }

    pub fn with_accepting_states(self, budget: &Budget) -> Limited<Self> {
        let (mut table, mut owes) = (Table::new(), Vec::new());
        for state in degeneralize(&self.table, budget)? {
            let output = if state.accepting { ALL_MARKS } else { 0 };
            table.push(
                state.edges.iter().map(|&(label, target)| Transition { label, output, target }).collect(),
            );
            owes.push(self.owes[state.original].clone());
        }
        Ok(Self { table, owes, has_accepting_states: true })
    }

    /// The automaton of a draft with accepting states.
    pub fn written(self, formulas: &mut Formulas, bdds: &mut Bdds) -> Limited<Automaton> {
        let mut states = Vec::new();
        for (transitions, owes) in self.table.iter().zip(self.owes) {
            let edge = |edge: &Transition<Marks>| {
                Ok(Edge::new(labels::to_formula(formulas, bdds, edge.label, PropId)?, edge.target))
            };
            let edges = transitions.iter().map(edge).collect::<Limited<_>>()?;
            let accepting = transitions.iter().any(|edge| edge.output == ALL_MARKS);
            states.push(State { name: Some(owes.text(formulas)), owes, accepting, edges });
        }
        Ok(Automaton { initial: 0, acceptance: Acceptance::Buchi, states })
    }
}
