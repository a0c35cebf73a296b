//! All runs of a written automaton on a lasso.

use hashbrown::HashSet;

use super::{ParityTable, Sigma};
use crate::automata::bisimulation::reachable;
use crate::automata::cycles::{ExplicitGraph, components};
use crate::bdd::Bdd;
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Components, Lasso, Paths, Vertex};
use crate::logic::{Formulas, Letter, allows};
use crate::model::WrittenAutomaton;
use crate::prelude::*;

pub(crate) struct Runs<'a> {
    written: &'a WrittenAutomaton,
    /// The word, over the automaton's own propositions.
    pub word: Lasso<Letter>,
    /// The states of an accepting run, if there is one.
    pub accepting: Option<Lasso<usize>>,
    /// The states that some run visits again and again, ascending.
    pub recurring: Vec<usize>,
}

impl<'a> Runs<'a> {
    /// The runs are the paths in the product of the automaton with the positions of the word.
    pub fn new(written: &'a WrittenAutomaton, word: &Lasso<Vec<String>>, budget: &Budget) -> Limited<Self> {
        let mut formulas = Formulas::default();
        let sigma = &mut Sigma::new(&mut formulas, None, budget)?;
        // Other letters may lead to very many branches of a Zielonka tree.
        let props: Vec<_> = written
            .propositions
            .iter()
            .map(|&(own, _)| formulas.prop(written.formulas.prop_name(own)))
            .collect();
        let letters = word.map(|names| formulas.letter(names));
        let (mut cubes, mut seen) = (Vec::new(), HashSet::new());
        for letter in letters.iter().filter(|&letter| seen.insert(letter)) {
            cubes.push(sigma.bdds.cube(props.iter().map(|prop| (prop.0, letter.contains(prop))))?);
        }
        sigma.all = sigma.bdds.any(cubes)?;
        let (parity, origins) = ParityTable::of_written(written, &mut formulas, sigma)?;
        let (buchi, copies) = parity.guessing(sigma)?;
        let (table, vertices) = reachable((0, 0), |&(state, position): &(usize, usize)| {
            budget.spend(2 + buchi[state].len() as u64 / 4)?;
            let has = |var| letters.at(position).iter().any(|prop| prop.0 == var);
            let taken = buchi[state].iter().filter(|edge| sigma.bdds.evaluate(edge.label, has));
            Ok(taken.map(|edge| (Bdd::TRUE, edge.output, (edge.target, word.advance(position, 1)))).collect())
        })?;
        let origin = |vertex: Vertex| origins[copies[vertices[vertex as usize].0].0];
        let cycles = components(&table, |_| Some(ALL_MARKS))?;
        let on_cycles = cycles.vertices().iter().filter(|&&vertex| cycles.is_fair(vertex));
        let recurring = distinct(on_cycles.filter_map(|&vertex| origin(vertex)));

        let own = |names: &Vec<String>| {
            let props = written.propositions.iter().map(|&(prop, _)| prop);
            let mut letter: Letter =
                props.filter(|&it| names.iter().any(|name| name == written.formulas.prop_name(it))).collect();
            letter.sort_unstable();
            letter
        };
        let mut runs = Self { written, word: word.map(own), accepting: None, recurring };
        let edges = table.iter().map(|edges| edges.iter().map(|edge| (edge.target, edge.output)).collect());
        let graph = &mut ExplicitGraph(edges.collect());
        if let Some(components) = &Components::find_fair(graph, &[0], u64::MAX)? {
            let path = Paths { graph, components, new_edges: 0 }.lasso(&[0])?;
            // A new initial state has the edges of all the written ones.
            let leads_on =
                |start: &usize| runs.successors(*start, 0).iter().any(|&to| Some(to) == origin(path.at(1).0));
            let start = written.initial.iter().copied().find(leads_on).unwrap_or_default();
            runs.accepting = Some(path.map(|&(vertex, _)| origin(vertex).unwrap_or(start)).shortened());
        }
        Ok(runs)
    }

    /// Where a state leads with the letter at a position, ascending.
    pub fn successors(&self, state: usize, position: usize) -> Vec<usize> {
        let edges = self.written.states[state].edges.iter();
        let taken = edges.filter(|edge| allows(&self.written.formulas, edge.guard, self.word.at(position)));
        distinct(taken.map(|edge| edge.target))
    }

    /// The states that the runs are in before each letter, with its position. They end when no run is left, after `most`
    /// letters, or when they and the accepting run repeat. Then the index of the first that does comes with them.
    pub fn levels(&self, most: usize) -> (Vec<(usize, Vec<usize>)>, Option<usize>) {
        let (mut levels, mut next) = (Vec::new(), (0, distinct(self.written.initial.iter().copied())));
        while !next.1.is_empty() && levels.len() < most {
            let phase = |index: usize| self.accepting.as_ref().map(|run| run.advance(0, index as u64));
            if let Some(start) =
                (0..levels.len()).find(|&it| levels[it] == next && phase(it) == phase(levels.len()))
            {
                return (levels, Some(start));
            }
            let onward = distinct(next.1.iter().flat_map(|&state| self.successors(state, next.0)));
            let position = self.word.advance(next.0, 1);
            levels.push(core::mem::replace(&mut next, (position, onward)));
        }
        (levels, None)
    }
}

fn distinct(states: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut states: Vec<_> = states.collect();
    states.sort_unstable();
    states.dedup();
    states
}
