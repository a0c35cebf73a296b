//! The one form that each automaton is read into: a parity automaton that may be nondeterministic.

use super::Sigma;
use crate::automata::bisimulation::{Table, Transition, quotient, reachable};
use crate::automata::cycles::components;
use crate::automata::explicit::{Acceptance, Automaton, Edge, State};
use crate::automata::parity::{Priority, determinise_table, reversal};
use crate::automata::reduce::trimmed;
use crate::bdd::Bdd;
use crate::budget::{Exhausted, Limited};
use crate::graph::{ALL_MARKS, Components, Marks, Vertex};
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas};
use crate::prelude::*;

/// A run accepts if the least priority that it sees again and again is even. State 0 is initial.
///
/// A Büchi automaton has the priority 0 on the edges of its accepting states, and 1 on all others.
#[derive(Clone)]
pub(crate) struct ParityTable(pub Table<Priority>);

/// A state, and the least priority that a run may still see.
type Guess = (usize, Priority);

impl ParityTable {
    /// The same automaton with only the letters in `Σ`. It must not be alternating.
    pub(super) fn of_explicit(
        automaton: &Automaton,
        formulas: &Formulas,
        sigma: &mut Sigma,
    ) -> Limited<Self> {
        let reversed = reversal(automaton.edges().filter_map(|edge| edge.priority));
        let (table, _) = reachable(automaton.initial, |&state| {
            let State { accepting, edges, .. } = &automaton.states[state];
            let edge = |edge: &Edge| {
                let priority = edge.priority.map_or(Priority::from(!accepting), &reversed);
                Ok((sigma.label(formulas, edge.label)?, priority, edge.targets[0]))
            };
            edges.iter().map(edge).collect()
        })?;
        Ok(Self(table))
    }

    /// The automaton for pictures and files, with a `guard` for each label. A Büchi automaton must have accepting
    /// states, and a parity automaton must be deterministic.
    pub(super) fn explicit(
        &self,
        acceptance: Acceptance,
        guard: &mut dyn FnMut(Bdd) -> Limited<FormulaId>,
    ) -> Limited<Automaton> {
        let (reversed, is_buchi) = (reversal(self.priorities().into_iter()), acceptance == Acceptance::Buchi);
        let mut states = Vec::new();
        for transitions in &self.0 {
            let edge = |&Transition { label, output, target }| {
                Ok(Edge {
                    priority: (!is_buchi).then(|| reversed(output)),
                    ..Edge::new(guard(label)?, target)
                })
            };
            let edges = transitions.iter().map(edge).collect::<Limited<_>>()?;
            let accepting = is_buchi && transitions.iter().any(|edge| edge.output == 0);
            states.push(State { accepting, edges, ..State::default() });
        }
        Ok(Automaton { initial: 0, acceptance, states })
    }

    /// Those in use, ascending.
    pub(super) fn priorities(&self) -> Vec<Priority> {
        let mut priorities: Vec<_> = self.0.iter().flatten().map(|edge| edge.output).collect();
        priorities.sort_unstable();
        priorities.dedup();
        priorities
    }

    /// The components of the edges whose priority is `least` or more. One is fair if it has that very priority.
    pub(super) fn level(&self, least: Priority) -> Limited<Components> {
        components(&self.0, |priority| (priority >= least).then_some(marks(priority == least)))
    }

    /// A priority as pictures and files have it, where the greatest counts.
    pub fn shown_priority(&self, priority: Priority) -> Priority {
        reversal(self.priorities().into_iter())(priority)
    }

    fn is_deterministic(&self, sigma: &mut Sigma) -> Limited<bool> {
        self.0.iter().try_fold(true, |so_far, edges| {
            Ok(so_far
                && are_disjoint(edges.iter().map(|it| (it.label, (it.target, it.output))).collect(), sigma)?)
        })
    }

    /// A Büchi automaton, in which an edge accepts if it has marks.
    pub(super) fn buchi(&self, sigma: &Sigma) -> Limited<Table<Marks>> {
        self.guessing(sigma).map(|(table, _)| table)
    }

    /// The same, with the state that each of its states is a copy of. At some point a run guesses the least priority
    /// that it will see again and again, and from then on it takes no edge with a lower one. For 0 it need not guess.
    pub(super) fn guessing(&self, sigma: &Sigma) -> Limited<(Table<Marks>, Vec<Guess>)> {
        reachable((0, 0), |&(state, least)| {
            sigma.bdds.budget.spend(1 + self.0[state].len() as u64 / 2)?;
            let mut edges = Vec::new();
            for &Transition { label, output, target } in self.0[state].iter().filter(|it| it.output >= least)
            {
                edges.push((label, marks(output == least), (target, least)));
                if least == 0 && output > 0 && output % 2 == 0 {
                    edges.push((label, 0, (target, output)));
                }
            }
            Ok(edges)
        })
    }

    /// A deterministic automaton with an edge for each letter. Only a nondeterministic one needs Safra trees.
    pub(super) fn determinised(&self, sigma: &mut Sigma) -> Limited<Self> {
        self.determinised_within(u64::MAX, sigma)?.ok_or(Exhausted::States)
    }

    /// The same, unless the trees have more than so many edges.
    pub(super) fn determinised_within(&self, edges: u64, sigma: &mut Sigma) -> Limited<Option<Self>> {
        let mut automaton = Some(Self(quotient(&mut sigma.bdds, &self.0)?.0));
        if let Some(merged) = &automaton
            && !merged.is_deterministic(sigma)?
        {
            let buchi = merged.buchi(sigma)?;
            let useful = trimmed(&mut sigma.bdds, buchi)?;
            automaton = determinise_table(&mut sigma.bdds, &useful, sigma.all, edges)?.map(Self);
        }
        automaton.map(|it| it.completed(sigma.all, sigma)?.normalised(sigma)).transpose()
    }

    /// With a rejecting sink for those of the `letters` that a state cannot read.
    pub(super) fn completed(&self, letters: Bdd, sigma: &mut Sigma) -> Limited<Self> {
        let (table, _) = reachable(Some(0), |state| {
            let own = state.iter().flat_map(|&state: &usize| &self.0[state]);
            let mut edges: Vec<_> = own.map(|edge| (edge.label, edge.output, Some(edge.target))).collect();
            let read = sigma.bdds.any(edges.iter().map(|edge| edge.0).collect())?;
            edges.push((sigma.bdds.and(letters, !read)?, 1, None));
            Ok(edges)
        })?;
        Ok(Self(table))
    }

    /// The automaton for the other words. This one must be deterministic and complete.
    pub(super) fn complement(&self, sigma: &mut Sigma) -> Limited<Self> {
        let mut table = self.0.clone();
        table.iter_mut().flatten().for_each(|edge| edge.output += 1);
        Self(table).normalised(sigma)
    }

    /// Gives each edge the least priority with which all cycles keep their verdicts (Carton and Maceiras 1999), and
    /// then merges equal states.
    pub(super) fn normalised(&self, sigma: &mut Sigma) -> Limited<Self> {
        let mut table = self.0.clone();
        table.iter_mut().flatten().for_each(|edge| edge.output = 0);
        for least in self.priorities() {
            sigma.bdds.budget.step()?;
            let level = self.level(least)?;
            for state in (0..table.len()).filter(|&state| level.is_fair(state as Vertex)) {
                for (old, new) in self.0[state].iter().zip(&mut table[state]) {
                    if old.output >= least && level.are_connected(state as Vertex, old.target as Vertex) {
                        new.output += (new.output ^ least) & 1;
                    }
                }
            }
        }
        Ok(Self(quotient(&mut sigma.bdds, &table)?.0))
    }
}

/// Whether no letter is in the labels of two edges that do different things.
pub(super) fn are_disjoint<E: Ord>(mut edges: Vec<(Bdd, E)>, sigma: &mut Sigma) -> Limited<bool> {
    edges.sort_unstable_by(|a, b| a.1.cmp(&b.1));
    let mut read = Bdd::FALSE;
    for same in edges.chunk_by(|a, b| a.1 == b.1) {
        let label = sigma.bdds.any(same.iter().map(|edge| edge.0).collect())?;
        if sigma.bdds.intersect(read, label)? {
            return Ok(false);
        }
        read = sigma.bdds.or(read, label)?;
    }
    Ok(true)
}

pub(super) fn marks(is_accepting: bool) -> Marks {
    if is_accepting { ALL_MARKS } else { 0 }
}

/// Two automata side by side, each edge with the outputs of both. The distinct `starts` are its first states.
pub(super) fn product<O: Copy>(
    one: &Table<O>,
    other: &Table<O>,
    starts: &[[usize; 2]],
    sigma: &mut Sigma,
) -> Limited<Table<[O; 2]>> {
    let (mut pairs, mut table) = (Interner::default(), Table::new());
    starts.iter().for_each(|&start| _ = pairs.intern(start));
    while let Some(&[p, q]) = pairs.get(table.len()) {
        let mut edges = Vec::new();
        for (a, b) in one[p].iter().flat_map(|a| other[q].iter().map(move |b| (a, b))) {
            sigma.bdds.budget.step()?;
            let label = sigma.bdds.and(a.label, b.label)?;
            if label != Bdd::FALSE {
                let target = pairs.intern([a.target, b.target]) as usize;
                edges.push(Transition { label, output: [a.output, b.output], target });
            }
        }
        sigma.bdds.budget.spend(1 + edges.len() as u64)?;
        table.push(edges);
    }
    Ok(table)
}
