//! The least weak deterministic automaton of a language that has one (Löding 2001).
//!
//! An automaton is weak if the cycles of each component all accept or all reject. States on no cycle may then do either.
//! Once they choose so that a path alternates as seldom as it can, the automaton is minimised like one for finite words.

use super::draft::Draft;
use crate::automata::bisimulation::{Table, Transition, quotient};
use crate::automata::buchi::Obligations;
use crate::automata::cycles::components;
use crate::automata::explicit::{Acceptance, Automaton, Edge, State};
use crate::automata::labels;
use crate::automata::parity::Priority;
use crate::bdd::Bdds;
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Marks, Vertex};
use crate::logic::{FormulaId, Formulas, Letter, PropId, allows, simplify};
use crate::prelude::*;

/// The least automaton for a parity automaton that is weak. The edges of an accepting state have all marks.
fn minimal(formulas: &Formulas, bdds: &mut Bdds, parity: &Automaton) -> Limited<Option<Table<Marks>>> {
    let mut edge = |edge: &Edge| {
        let label = labels::by_props(formulas, bdds, edge.label)?;
        Ok(Transition { label, output: Marks::from(edge.priority.unwrap_or(0)), target: edge.targets[0] })
    };
    let table = parity.states.iter().map(|state| state.edges.iter().map(&mut edge).collect());
    let table = table.collect::<Limited<_>>()?;
    least_weak(bdds, table)
}

/// The same for a table whose outputs are priorities, of which the greatest counts.
pub(crate) fn least_weak(bdds: &mut Bdds, mut table: Table<Marks>) -> Limited<Option<Table<Marks>>> {
    // For even and for odd: whether each state lies on a cycle whose greatest priority has that parity.
    let mut cycles = vec![[false; 2]; table.len()];
    for greatest in 0..=table.iter().flatten().map(|edge| edge.output).max().unwrap_or(0) {
        let marks =
            |priority| (priority <= greatest).then_some(if priority == greatest { ALL_MARKS } else { 0 });
        let components = components(&table, marks)?;
        for (state, cycles) in cycles.iter_mut().enumerate() {
            cycles[greatest as usize % 2] |= components.is_fair(state as Vertex);
        }
    }

    // The rank of a state counts how often a path from it can alternate between accepting and rejecting. Even ranks
    // accept.
    let mut ranks = vec![0; table.len()];
    for component in components(&table, Some)?.bottom_up() {
        let states = || component.iter().map(|&state| state as usize);
        let ahead =
            states().flat_map(|state| &table[state]).map(|edge| ranks[edge.target]).max().unwrap_or(0);
        let rank = match [0, 1].map(|parity| states().any(|state| cycles[state][parity])) {
            [true, true] => return Ok(None),
            [false, false] => ahead,
            [_, rejects] => ahead + (ahead + usize::from(rejects)) % 2,
        };
        states().for_each(|state| ranks[state] = rank);
    }
    for (edges, rank) in table.iter_mut().zip(ranks) {
        edges.iter_mut().for_each(|edge| edge.output = if rank % 2 == 0 { ALL_MARKS } else { 0 });
    }
    Ok(Some(quotient(bdds, &table)?.0))
}

pub(super) fn as_parity(
    formulas: &mut Formulas,
    parity: &Automaton,
    budget: &Budget,
) -> Limited<Option<Automaton>> {
    let (bdds, mut states) = (&mut Bdds::new(budget), Vec::new());
    let Some(table) = minimal(formulas, bdds, parity)? else { return Ok(None) };
    for transitions in table {
        let edge = |Transition { label, output, target }| {
            let label = labels::to_formula(formulas, bdds, label, PropId)?;
            Ok(Edge { priority: Some(Priority::from(output != ALL_MARKS)), ..Edge::new(label, target) })
        };
        states.push(State {
            edges: transitions.into_iter().map(edge).collect::<Limited<_>>()?,
            ..State::default()
        });
    }
    Ok(Some(Automaton { initial: 0, acceptance: Acceptance::Parity, states }))
}

/// `buchi` has the same language, and tells what the states owe.
pub(super) fn as_buchi(
    formulas: &mut Formulas,
    parity: &Automaton,
    buchi: &Automaton,
    budget: &Budget,
) -> Limited<Option<Automaton>> {
    let bdds = &mut Bdds::new(budget);
    let Some(table) = minimal(formulas, bdds, parity)? else { return Ok(None) };

    // The language of a state is the union over the states that the same word reaches in the Büchi automaton.
    let (mut reached, mut queue, mut next) = (vec![None; table.len()], vec![0], 0);
    reached[0] = Some(vec![buchi.initial]);
    while let Some(&state) = queue.get(next) {
        for edge in &table[state] {
            if reached[edge.target].is_none() {
                let letter: Letter = bdds.least_model(edge.label).into_iter().flatten().map(PropId).collect();
                let edges = reached[state].iter().flatten().flat_map(|&from| &buchi.states[from].edges);
                let taken = edges.filter(|edge| allows(formulas, edge.label, &letter));
                let mut targets: Vec<_> = taken.map(|edge| edge.targets[0]).collect();
                targets.sort_unstable();
                targets.dedup();
                reached[edge.target] = Some(targets);
                queue.push(edge.target);
            }
        }
        next += 1;
    }
    let owed = |states: Option<Vec<usize>>| {
        let options = states.into_iter().flatten().map(|state| &buchi.states[state].owes.all);
        let options: Vec<FormulaId> = options.map(|all| formulas.and(all.iter().copied())).collect();
        let any = formulas.or(options);
        let any = simplify(formulas, any);
        Obligations { all: formulas.conjuncts(any).into(), ..Obligations::default() }
    };
    let draft = Draft { table, owes: reached.into_iter().map(owed).collect(), has_accepting_states: true };
    draft.trimmed(bdds)?.written(formulas, bdds).map(Some)
}
