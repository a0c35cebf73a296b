//! From an automaton as it was written to a parity automaton.
//!
//! A state also remembers a branch of the Zielonka tree of the acceptance condition. That keeps a deterministic
//! automaton deterministic. The tree of a Büchi or a parity condition has one branch, so such an automaton keeps its size.

use hashbrown::HashMap;

use super::parity::are_disjoint;
use super::{ParityTable, Sigma};
use crate::automata::bisimulation::reachable;
use crate::automata::labels;
use crate::automata::parity::Trees;
use crate::bdd::{Bdd, Bdds};
use crate::budget::Limited;
use crate::logic::{FormulaId, Formulas, PropId};
use crate::model::{WrittenAutomaton, WrittenEdge, WrittenState};
use crate::prelude::*;

impl ParityTable {
    /// The automaton, and for each of its states the written one. That is `None` for a new initial state, which stands
    /// for several or for none.
    pub fn of_written(
        written: &WrittenAutomaton,
        formulas: &mut Formulas,
        sigma: &mut Sigma,
    ) -> Limited<(Self, Vec<Option<usize>>)> {
        let mut guards = Guards::new(written, formulas);
        let (marks, mut trees) = (&mut Bdds::new(sigma.bdds.budget), Trees::default());
        let condition = labels::by_props(&written.formulas, marks, written.acceptance.formula)?;
        let start = (
            if let [only] = written.initial[..] { Some(only) } else { None },
            trees.first_branch(marks, condition)?,
        );

        let mut known_steps = HashMap::new();
        let (table, states) = reachable(start, |&(state, branch)| {
            let mut edges = Vec::new();
            for &source in state.as_ref().map_or(&written.initial[..], core::slice::from_ref) {
                let WrittenState { sets, edges: own, .. } = &written.states[source];
                for WrittenEdge { guard, target, sets: more, .. } in own {
                    sigma.bdds.budget.spend(1)?;
                    let label = guards.label(*guard, sigma)?;
                    if label == Bdd::FALSE {
                        continue;
                    }
                    if !known_steps.contains_key(&(branch, sets, more)) {
                        let seen = written.acceptance.atoms.iter().map(|(atom, set, inside)| {
                            (atom.0, Bdd::constant((sets.contains(set) || more.contains(set)) == *inside))
                        });
                        let steps = trees.steps(marks, branch, &seen.collect::<Vec<_>>())?;
                        known_steps
                            .insert((branch, sets, more), steps.into_iter().find(|it| it.0 == Bdd::TRUE));
                    }
                    let (_, priority, next) =
                        known_steps[&(branch, sets, more)].expect("each mark is seen or not");
                    let priority = if state.is_some() { priority } else { 1 };
                    edges.push((label, priority, (Some(*target), next)));
                }
            }
            Ok(edges)
        })?;
        Ok((Self(table), states.into_iter().map(|(state, _)| state).collect()))
    }

    /// Whether no state as it is written has two different edges for one letter.
    pub fn reads_deterministically(
        written: &WrittenAutomaton,
        formulas: &mut Formulas,
        sigma: &mut Sigma,
    ) -> Limited<bool> {
        let mut guards = Guards::new(written, formulas);
        for state in &written.states {
            let edge = |edge: &'_ WrittenEdge| {
                Ok((guards.label(edge.guard, sigma)?, (edge.target, edge.sets.clone())))
            };
            if !are_disjoint(state.edges.iter().map(edge).collect::<Limited<_>>()?, sigma)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Turns the guards of a written automaton, which has a store of its own, into labels.
struct Guards<'a> {
    own: &'a Formulas,
    shared: HashMap<PropId, PropId>,
    known: HashMap<FormulaId, Bdd>,
}

impl<'a> Guards<'a> {
    fn new(written: &'a WrittenAutomaton, formulas: &mut Formulas) -> Self {
        let own = &written.formulas;
        let shared = written.propositions.iter().map(|&(prop, _)| (prop, formulas.prop(own.prop_name(prop))));
        Self { own, shared: shared.collect(), known: HashMap::new() }
    }

    fn label(&mut self, guard: FormulaId, sigma: &mut Sigma) -> Limited<Bdd> {
        let var = &mut |prop| self.shared[&prop].0;
        let label = labels::by_vars(self.own, &mut sigma.bdds, guard, &mut self.known, var)?;
        sigma.bdds.and(label, sigma.all)
    }
}
