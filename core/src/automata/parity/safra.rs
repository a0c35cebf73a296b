//! Determinisation of a Büchi automaton by Safra trees whose nodes are numbered by age (Piterman 2007), with
//! acceptance on edges.
//!
//! Each node stands for some of the runs. Those that take an accepting edge move into a new child. A node whose
//! runs are all in its children has seen each of them accept: it takes them back and *succeeds*. A word is accepted
//! if some node lives for ever and succeeds again and again.

use alloc::collections::BTreeMap;

use super::Priority;
use super::progression::Progression;
use crate::automata::bisimulation::{Table, Transition, quotient};
use crate::automata::degeneralize::degeneralize;
use crate::automata::generalized::Generalized;
use crate::automata::simulation::Simulation;
use crate::bdd::{Bdd, Bdds};
use crate::budget::{Budget, Exhausted, Limited};
use crate::graph::Marks;
use crate::interner::Interner;
use crate::logic::FormulaId;
use crate::prelude::*;

/// For each state in which a run is, the nodes from the root down to the last one that holds it.
type Tree = BTreeMap<usize, Vec<u32>>;

/// The priority of an edge on which no node succeeds or is removed.
const QUIET: Priority = Priority::MAX;

/// A complete deterministic parity automaton for a formula or for its negation.
pub(super) struct Determinised {
    pub is_negated: bool,
    pub table: Table<Priority>,
}

/// The automata of the formula and of its negation may differ in size by orders of magnitude, and complementing is
/// free. So both are built in turns, with growing budgets, until one is done.
pub(super) fn determinise(formula: FormulaId, progression: &mut Progression) -> Limited<Determinised> {
    let (mut attempts, mut effort) = ([None, None], 1_000u64);
    loop {
        let mut done = Vec::new();
        for (attempt, is_negated) in attempts.iter_mut().zip([false, true]) {
            if attempt.is_none() {
                *attempt = Safra::new(if is_negated { !formula } else { formula }, progression, effort)?;
            }
            if let Some(safra) = attempt
                && safra.go_on(&mut progression.bdds, effort)?
            {
                done.push(Determinised {
                    is_negated,
                    table: quotient(&mut progression.bdds, &safra.table)?.0,
                });
            }
        }
        if let Some(smaller) = done.into_iter().min_by_key(|automaton| automaton.table.len()) {
            return Ok(smaller);
        }
        progression.bdds.budget.spend(effort / 4)?;
        effort = effort.saturating_mul(2);
    }
}

/// The same for a Büchi automaton whose accepting edges have marks. The result reads only these `letters`. `None` if it
/// has more than about `effort` edges.
pub(crate) fn determinise_table(
    bdds: &mut Bdds,
    buchi: &Table<Marks>,
    letters: Bdd,
    effort: u64,
) -> Limited<Option<Table<Priority>>> {
    let mut safra = Safra::of(bdds, buchi, letters)?;
    Ok(safra.go_on(bdds, effort)?.then_some(safra.table))
}

struct Safra {
    letters: Bdd,
    /// An edge accepts if it has a mark.
    buchi: Table<Marks>,
    simulation: Simulation,
    trees: Interner<Tree>,
    table: Table<Priority>,
}

impl Safra {
    /// `None` if the Büchi automaton takes more than this effort.
    fn new(formula: FormulaId, progression: &mut Progression, effort: u64) -> Limited<Option<Self>> {
        let formulas = &mut *progression.alternating.formulas;
        let build =
            |budget: &Budget| degeneralize(&Generalized::new(formulas, formula, budget)?.edges, budget);
        let states = match progression.bdds.budget.scoped(effort.saturating_mul(8), build) {
            Err(Exhausted::States) => return Ok(None),
            other => other?,
        };
        let mut edge = |&(label, target): &(_, usize)| {
            Ok(Transition {
                label: progression.label(label)?,
                output: states[target].accepting.into(),
                target,
            })
        };
        let table =
            states.iter().map(|state| state.edges.iter().map(&mut edge).collect()).collect::<Limited<_>>()?;
        Self::of(&mut progression.bdds, &table, Bdd::TRUE).map(Some)
    }

    fn of(bdds: &mut Bdds, table: &Table<Marks>, letters: Bdd) -> Limited<Self> {
        let (mut buchi, mut trees) = (quotient(bdds, table)?.0, Interner::default());
        let simulation = Simulation::new(bdds, &buchi)?;
        simulation.prune(bdds, &mut buchi)?;
        let mut root = Tree::new();
        root.insert(0, [0].into());
        trees.intern(root);
        Ok(Self { letters, buchi, simulation, trees, table: Table::new() })
    }

    /// Adds about `effort` edges. Returns whether the automaton is complete.
    fn go_on(&mut self, bdds: &mut Bdds, mut effort: u64) -> Limited<bool> {
        while let Some(tree) = self.trees.get(self.table.len()).filter(|_| effort > 0).cloned() {
            let labels = tree.keys().flat_map(|&state| &self.buchi[state]).map(|edge| edge.label);
            let mut transitions = Vec::new();
            for label in letter_classes(bdds, labels.collect(), self.letters)? {
                let letter = bdds.least_model(label).unwrap_or_default();
                let (output, next) =
                    prune(&tree, self.grow(&tree, |guard| bdds.evaluate(guard, |var| letter.contains(&var))));
                // Growing a tree compares each two of its runs.
                bdds.budget.spend((1 + next.len() + next.len() * next.len() / 64) as u64)?;
                effort = effort.saturating_sub(1);
                transitions.push(Transition { label, output, target: self.trees.intern(next) as usize });
            }
            self.table.push(transitions);
        }
        Ok(self.table.len() == self.trees.len())
    }

    /// Moves each run along its edges. A run is dropped if its state is simulated by that of a run in an older branch,
    /// or deeper in the same branch.
    fn grow(&self, tree: &Tree, is_enabled: impl Fn(Bdd) -> bool) -> Tree {
        let (nodes, mut runs) = (node_count(tree), Vec::new());
        for (&state, path) in tree {
            for edge in self.buchi[state].iter().filter(|edge| is_enabled(edge.label)) {
                let child = path.last().filter(|_| edge.output != 0).map(|node| nodes + node);
                runs.push((edge.target, path.iter().copied().chain(child).collect::<Vec<_>>()));
            }
        }
        runs.sort_by(|a, b| a.1.iter().chain(&[u32::MAX]).cmp(b.1.iter().chain(&[u32::MAX])));
        let mut grown = Tree::new();
        for (state, path) in runs {
            if !grown.keys().any(|&better| self.simulation.simulates(better, state)) {
                grown.retain(|&other, place| *place != path || !self.simulation.simulates(state, other));
                grown.insert(state, path);
            }
        }
        grown
    }
}

/// The coarsest partition of the letters that no label cuts through.
fn letter_classes(bdds: &mut Bdds, mut labels: Vec<Bdd>, letters: Bdd) -> Limited<Vec<Bdd>> {
    labels.sort_unstable();
    labels.dedup();
    labels.into_iter().try_fold([letters].into(), |classes: Vec<_>, label| {
        let halves = classes.into_iter().flat_map(|class| [(class, label), (class, !label)]);
        halves.map(|(class, side)| bdds.and(class, side)).filter(|half| *half != Ok(Bdd::FALSE)).collect()
    })
}

fn node_count(tree: &Tree) -> u32 {
    tree.values().flatten().max().map_or(0, |last| last + 1)
}

/// Lets nodes succeed, closes the gaps in their numbers, and gives the priority of the oldest event.
fn prune(old: &Tree, mut tree: Tree) -> (Priority, Tree) {
    let holders: Vec<_> = tree.values().filter_map(|path| path.last().copied()).collect();
    let mut priority = QUIET;
    for path in tree.values_mut() {
        if let Some(depth) = path.iter().position(|node| !holders.contains(node)) {
            priority = priority.min(2 * path[depth] + 2);
            path.truncate(depth + 1);
        }
    }
    let mut alive: Vec<_> = tree.values().flatten().copied().collect();
    alive.sort_unstable();
    alive.dedup();
    if let Some(dead) = (0..node_count(old)).find(|node| alive.binary_search(node).is_err()) {
        priority = priority.min(2 * dead + 1);
    }
    tree.values_mut().flatten().for_each(|node| *node = alive.partition_point(|other| other < node) as u32);
    (priority, tree)
}
