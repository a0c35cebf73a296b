//! Determinisation of a Büchi automaton by Safra trees whose nodes are numbered by age (Piterman 2007), with
//! acceptance on edges.
//!
//! Each node stands for some of the runs. Those that take an accepting edge move into a new child. A node whose
//! runs are all in its children has seen each of them accept: it takes them back and *succeeds*. A word is accepted
//! if some node lives for ever and succeeds again and again.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Priority;
use super::progression::Progression;
use crate::automata::bdd::{Bdd, Bdds};
use crate::automata::bisimulation::{Table, quotient, reachable};
use crate::automata::explicit::BuchiGraph;
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{FormulaId, Formulas};
use crate::order::Order;

/// A state of the Büchi automaton, and the mark that it is waiting for.
type Run = (usize, u32);

/// For each run, the nodes from the root down to the last one that holds it.
type Tree = BTreeMap<Run, Vec<u32>>;

/// Nothing has happened to any node.
const QUIET: Priority = Priority::MAX;

/// Whether the negation has the smaller Büchi automaton. A deterministic automaton is complemented for free.
pub(super) fn prefers_negation(
    formulas: &mut Formulas,
    formula: FormulaId,
    budget: &Budget,
) -> Limited<bool> {
    let mut size = |formula| match budget.scoped(100_000, |budget| BuchiGraph::new(formulas, formula, budget))
    {
        Ok(graph) => Ok(graph.states.len() * graph.marks.len().max(1)),
        Err(Exhausted::States) => Ok(usize::MAX),
        Err(other) => Err(other),
    };
    Ok(size(!formula)? < size(formula)?)
}

/// A complete deterministic parity automaton, and which of its states have no run left.
pub(super) fn determinise(
    formula: FormulaId,
    progression: &mut Progression,
) -> Limited<(Table<Priority>, Vec<bool>)> {
    let buchi = BuchiGraph::new(progression.alternating.formulas, formula, progression.bdds.budget)?;
    let labels =
        buchi.edges.iter().map(|edges| edges.iter().map(|edge| progression.label(edge.label)).collect());
    let (labels, bdds) = (labels.collect::<Limited<Vec<Vec<_>>>>()?, &mut progression.bdds);

    let (table, trees) = reachable(Tree::from([((0, 0), [0].into())]), |tree| {
        let mut edges = Vec::new();
        for class in letter_classes(bdds, tree.keys().flat_map(|run| &labels[run.0]).copied().collect())? {
            let letter = bdds.least_model(class).unwrap_or_default();
            let is_enabled =
                |state: usize, edge: usize| bdds.evaluate(labels[state][edge], |var| letter.contains(&var));
            let (priority, next) = prune(tree, grow(tree, &buchi, is_enabled));
            bdds.budget.spend(1 + next.len() as u64)?;
            edges.push((class, priority, next));
        }
        Ok(edges)
    })?;
    let (table, first) = quotient(bdds, &table)?;
    Ok((table, first.into_iter().map(|state| trees[state].is_empty()).collect()))
}

/// The coarsest partition of the letters that no label cuts through.
fn letter_classes(bdds: &mut Bdds, mut labels: Vec<Bdd>) -> Limited<Vec<Bdd>> {
    labels.order();
    labels.dedup();
    labels.into_iter().try_fold([Bdd::TRUE].into(), |classes: Vec<_>, label| {
        let halves = classes.into_iter().flat_map(|class| [(class, label), (class, !label)]);
        halves.map(|(class, side)| bdds.and(class, side)).filter(|half| *half != Ok(Bdd::FALSE)).collect()
    })
}

fn node_count(tree: &Tree) -> u32 {
    tree.values().flatten().max().map_or(0, |last| last + 1)
}

/// Moves each run along its edges. Where runs meet, the one in the older branch survives, and else the deeper one.
fn grow(tree: &Tree, buchi: &BuchiGraph, is_enabled: impl Fn(usize, usize) -> bool) -> Tree {
    let (nodes, marks, mut grown) = (node_count(tree), buchi.marks.len() as u32, Tree::new());
    for (&(state, awaited), path) in tree {
        for (_, edge) in buchi.edges[state].iter().enumerate().filter(|&(index, _)| is_enabled(state, index))
        {
            let (awaited, mut path) = (awaited + (edge.marks >> awaited).trailing_ones(), path.clone());
            let accepts = awaited == marks;
            path.extend(path.last().filter(|_| accepts).map(|node| nodes + node));
            let kept =
                grown.entry((edge.target, if accepts { 0 } else { awaited })).or_insert_with(|| path.clone());
            if path.iter().chain(&[u32::MAX]).lt(kept.iter().chain(&[u32::MAX])) {
                *kept = path;
            }
        }
    }
    grown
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
    alive.order();
    alive.dedup();
    if let Some(dead) = (0..node_count(old)).find(|node| alive.binary_search(node).is_err()) {
        priority = priority.min(2 * dead + 1);
    }
    tree.values_mut().flatten().for_each(|node| *node = alive.partition_point(|other| other < node) as u32);
    (priority, tree)
}
