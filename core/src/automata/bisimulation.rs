//! Merges the states of an automaton that no sequence of edges tells apart (Moore's partition refinement).

use alloc::collections::BTreeMap;
use core::hash::Hash;

use crate::bdd::{Bdd, Bdds};
use crate::budget::Limited;
use crate::interner::Interner;
use crate::prelude::*;

/// A chain of states takes a round for each, and so quadratic time. Past these limits, no states are merged.
const FEW_ROUNDS: usize = 50;
const MOST_WORK: usize = 250_000;

/// `output` is what else an edge shows: its priority, its marks, or what a machine writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Transition<O, L = Bdd> {
    pub label: L,
    pub output: O,
    pub target: usize,
}

/// The transitions of each state. State 0 is initial.
pub(crate) type Table<O> = Vec<Vec<Transition<O>>>;

/// The quotient, with parallel edges joined, and for each of its states the first old one that it stands for.
pub(crate) fn quotient<O: Copy + Ord + Hash>(
    bdds: &mut Bdds,
    table: &Table<O>,
) -> Limited<(Table<O>, Vec<usize>)> {
    let (mut class, mut classes) = (vec![0; table.len()], 1);
    let mut round = 0;
    loop {
        round += 1;
        if round > FEW_ROUNDS && round * table.len() > MOST_WORK {
            (class, classes) = ((0..table.len()).collect(), table.len());
        }
        let (mut signatures, mut refined, mut first) = (Interner::default(), Vec::new(), Vec::new());
        for (state, transitions) in table.iter().enumerate() {
            let mut labels = BTreeMap::new();
            for transition in transitions {
                bdds.budget.step()?;
                let label = labels.entry((class[transition.target], transition.output)).or_insert(Bdd::FALSE);
                *label = bdds.or(*label, transition.label)?;
            }
            let joined =
                labels.into_iter().map(|((target, output), label)| Transition { label, output, target });
            refined.push(signatures.intern((class[state], joined.collect::<Vec<_>>())) as usize);
            first.resize(signatures.len(), state);
        }
        // Classes are numbered by their first states, so the numbering stays the same once no class splits.
        if signatures.len() == classes {
            return Ok((signatures.values().map(|(_, joined)| joined.clone()).collect(), first));
        }
        (class, classes) = (refined, signatures.len());
    }
}

/// The table of the states that `initial` reaches, numbered breadth first, and those states. An edge that reads no
/// letter is left out.
pub(crate) fn reachable<S: Hash + Eq + Clone, O>(
    initial: S,
    mut edges: impl FnMut(&S) -> Limited<Vec<(Bdd, O, S)>>,
) -> Limited<(Table<O>, Vec<S>)> {
    let (mut states, mut table) = (Interner::default(), Vec::new());
    states.intern(initial);
    while let Some(state) = states.get(table.len()) {
        let edges = edges(state)?.into_iter().filter(|edge| edge.0 != Bdd::FALSE);
        table.push(
            edges
                .map(|(label, output, to)| Transition { label, output, target: states.intern(to) as usize })
                .collect(),
        );
    }
    Ok((table, states.into_values()))
}
