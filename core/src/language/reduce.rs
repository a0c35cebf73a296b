//! Makes automata small without a formula that says what their states owe.

use super::parity::{marks, product};
use super::{ParityTable, Sigma};
use crate::automata::bisimulation::{Transition, reachable};
use crate::automata::cycles::components;
use crate::automata::parity::{Priority, reversal};
use crate::automata::reduce::{by_simulation, least_weak};
use crate::budget::Limited;
use crate::graph::{ALL_MARKS, Marks, Vertex};
use crate::prelude::*;

/// What may be spent on merging the states of a deterministic automaton.
const EFFORT: u64 = 200_000;
/// Larger automata are not merged, as each attempt reads the whole of them.
const MOST_STATES: usize = 60;

/// A small Büchi automaton with accepting states.
pub(super) fn buchi(automaton: &ParityTable, sigma: &mut Sigma) -> Limited<ParityTable> {
    let mut table = automaton.buchi(sigma)?;
    let mut best = by_simulation(&mut sigma.bdds, table.clone())?;
    // A state on no cycle may as well accept, and is then equal to other states than before.
    let cycles = components(&table, |_| Some(ALL_MARKS))?;
    for state in (0..table.len()).filter(|&state| !cycles.is_fair(state as Vertex)) {
        table[state].iter_mut().for_each(|edge| edge.output = ALL_MARKS);
    }
    let other = by_simulation(&mut sigma.bdds, table)?;
    if other.len() < best.len() {
        best = other;
    }
    Ok(of_marks(&best))
}

fn of_marks(table: &[Vec<Transition<Marks>>]) -> ParityTable {
    let edge = |&Transition { label, output, target }| Transition {
        label,
        output: Priority::from(output == 0),
        target,
    };
    ParityTable(table.iter().map(|edges| edges.iter().map(edge).collect()).collect())
}

/// A small automaton for one that is deterministic and complete. It is the least one if the language has a weak one.
///
/// Otherwise no quick way to the least is known. So each state in turn is replaced by each other one, and the change
/// stays if the language does.
pub(super) fn deterministic(automaton: ParityTable, sigma: &mut Sigma) -> Limited<ParityTable> {
    let reversed = reversal(automaton.priorities().into_iter());
    let edge =
        |&Transition { label, output, target }| Transition { label, output: reversed(output).into(), target };
    let table = automaton.0.iter().map(|edges| edges.iter().map(edge).collect()).collect();
    if let Some(weak) = least_weak(&mut sigma.bdds, table)? {
        return of_marks(&weak).normalised(sigma);
    }
    let budget = sigma.bdds.budget;
    let (mut best, end) = (automaton.normalised(sigma)?, budget.spent() + EFFORT.min(budget.left() / 4));
    'smaller: while best.0.len() <= MOST_STATES {
        // A state can only be replaced by one that has the same language.
        let (states, pairs) = (best.0.len(), &all_pairs(best.0.len()));
        let differ = differences(&best, &best, pairs, sigma)?;
        for index in
            (0..states * states).rev().filter(|&index| !differ[index] && index / states != index % states)
        {
            if budget.spent() > end {
                break 'smaller;
            }
            let merged = replaced(&best, index / states, index % states)?;
            if !differences(&best, &merged, &[[0, 0]], sigma)?[0] {
                best = merged.normalised(sigma)?;
                continue 'smaller;
            }
        }
        break;
    }
    Ok(best)
}

fn all_pairs(states: usize) -> Vec<[usize; 2]> {
    (0..states * states).map(|index| [index / states, index % states]).collect()
}

fn replaced(automaton: &ParityTable, gone: usize, kept: usize) -> Limited<ParityTable> {
    let replace = |state| if state == gone { kept } else { state };
    let edges = |&state: &usize| {
        Ok(automaton.0[state].iter().map(|it| (it.label, it.output, replace(it.target))).collect())
    };
    Ok(ParityTable(reachable(replace(0), edges)?.0))
}

/// For each pair of states, whether their languages differ: the two runs can reach a common cycle whose least
/// priorities are one even and one odd.
fn differences(
    one: &ParityTable,
    other: &ParityTable,
    pairs: &[[usize; 2]],
    sigma: &mut Sigma,
) -> Limited<Vec<bool>> {
    let both = product(&one.0, &other.0, pairs, sigma)?;
    let mut differ = vec![false; both.len()];
    for i in one.priorities() {
        for j in other.priorities().into_iter().filter(|j| (i ^ j) & 1 == 1) {
            let seen =
                |[p, q]: [Priority; 2]| (p >= i && q >= j).then_some(marks(p == i) & 1 | marks(q == j) & !1);
            let cycles = components(&both, seen)?;
            (0..both.len()).for_each(|pair| differ[pair] |= cycles.is_fair(pair as Vertex));
        }
    }
    for component in components(&both, |_| Some(0))?.bottom_up() {
        let reaches = |&pair: &Vertex| both[pair as usize].iter().any(|edge| differ[edge.target]);
        let does = component.iter().any(reaches);
        component.iter().for_each(|&pair| differ[pair as usize] = does);
    }
    Ok(differ)
}
