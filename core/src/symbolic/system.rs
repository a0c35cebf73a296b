//! A graph with what all questions about it need: its reachable states, and those at which a fair path starts.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::fixpoints::{Core, Fairness};
use super::graph::{Graph, Move};
use super::paths::Walk;
use super::relation::{Bits, Relation};
use crate::bdd::Bdd;
use crate::bdd::large::{Set, Sets};
use crate::budget::Limited;

pub(crate) struct System<'s> {
    pub graph: Graph<'s>,
    pub initial: Set<'s>,
    rings: RefCell<Rings>,
    pub reachable: Set<'s>,
    /// It has no compassion.
    pub fairness: Fairness<'s>,
    pub fair: Set<'s>,
}

/// The states at distance 0, 1, 2 and so on from the initial ones, as far as they are known; and all of those.
#[derive(Clone, Debug)]
struct Rings {
    each: Vec<Bdd>,
    all: Bdd,
}

/// A system between two questions, as numbers in its store.
#[derive(Clone, Debug)]
pub(crate) struct Kept {
    bits: Bits,
    /// The bits, the clusters and the case of each move.
    moves: Vec<((Bits, Vec<Bdd>), Bdd)>,
    /// The initial, the reachable and the fair states, and the invariant.
    states: [Bdd; 4],
    rings: Rings,
    justice: Vec<Bdd>,
}

impl<'s> System<'s> {
    /// Finds the reachable states, and shows `progress` those that it has so far. They all count as fair.
    pub fn explore(mut graph: Graph<'s>, initial: Set<'s>, progress: &dyn Fn(&Set<'s>)) -> Limited<Self> {
        let (mut rings, sets) = (Rings { each: [initial.keep()].into(), all: initial.keep() }, graph.sets());
        let reachable = if graph.moves.len() > 1 {
            graph.grow(initial.clone(), None, &|moves, states| {
                progress(states);
                graph.after_moves(moves, states)
            })?
        } else {
            rings.extend(&graph, &|reached| {
                progress(reached);
                true
            })
        };
        graph.moves.iter_mut().for_each(|it| it.relation = it.relation.simplified(&reachable).into());
        graph.care = reachable.clone();
        sets.check().map(|()| Self {
            graph,
            initial,
            rings: RefCell::new(rings),
            fair: reachable.clone(),
            reachable,
            fairness: Fairness::default(),
        })
    }

    /// A shortest path from an initial state to one of these, some of which must be reachable.
    pub fn walk_to(&self, goal: &Set<'s>) -> Limited<Walk<'s>> {
        let (rings, sets, mut walk) =
            (&mut *self.rings.borrow_mut(), self.graph.sets(), Walk::from(&self.initial));
        rings.extend(&self.graph, &|reached| !reached.meets(goal));
        let length =
            rings.each.iter().position(|&ring| sets.get(ring).meets(goal)).map_or(0, |last| last + 1);
        walk.through(
            &self.graph,
            &Vec::from_iter(rings.each[..length].iter().map(|&ring| sets.get(ring))),
            goal,
        )
        .map(|()| walk)
    }

    /// Without compassion, the fair states are their own core.
    pub fn fair_core(&self) -> Core<'s> {
        Core { graph: self.graph.clone(), states: self.fair.clone() }
    }

    pub fn keep(&self) -> Kept {
        Kept {
            bits: (*self.graph.bits).clone(),
            moves: self
                .graph
                .moves
                .iter()
                .map(|Move { relation, case, .. }| (relation.keep(), case.keep()))
                .collect(),
            states: [&self.initial, &self.reachable, &self.fair, &self.graph.invariant].map(Set::keep),
            rings: self.rings.borrow().clone(),
            justice: self.fairness.justice.iter().map(Set::keep).collect(),
        }
    }
}

impl Rings {
    /// Adds rings while there are any and all of them together are `wanting`, and gives that set.
    fn extend<'s>(&mut self, graph: &Graph<'s>, is_wanting: &dyn Fn(&Set<'s>) -> bool) -> Set<'s> {
        let [mut ring, mut reached] =
            [self.each[self.each.len() - 1], self.all].map(|it| graph.sets().get(it));
        while is_wanting(&reached) {
            ring = graph.after(&ring).without(&reached);
            if ring.is_empty() {
                break;
            }
            self.each.push(ring.keep());
            reached = reached | &ring;
        }
        self.all = reached.keep();
        reached
    }
}

impl Kept {
    /// The sets must have the store in which the system was kept.
    pub fn restore<'s>(&self, sets: &'s Sets<'s>) -> System<'s> {
        let all = |list: &Vec<Bdd>| list.iter().map(|&it| sets.get(it)).collect();
        let [initial, reachable, fair, invariant] = self.states.map(|it| sets.get(it));
        let moves = self
            .moves
            .iter()
            .map(|((bits, clusters), case)| (Relation::new(bits.clone(), all(clusters)), sets.get(*case)));
        let mut graph = Graph::new(self.bits.clone(), moves.collect(), invariant);
        graph.care = reachable.clone();
        let fairness = Fairness { justice: all(&self.justice), compassion: Vec::new() };
        System { graph, initial, rings: RefCell::new(self.rings.clone()), reachable, fairness, fair }
    }
}
