//! Moves what edges say into states: the labels and marks of HOA, and the inputs of SMV.
//!
//! The edges that leave one vertex and say the same form a *bundle*. Each bundle becomes a state, which leads to
//! all bundles of its targets. Where edges say nothing, each vertex has one bundle and the graph stays as it is.

use super::system::{StateId, Transitions};
use crate::budget::{Budget, Limited};
use crate::prelude::*;

#[derive(Default)]
pub(crate) struct Bundler {
    /// From bundles to vertices.
    targets: Transitions,
    /// For each vertex, its first bundle and the one after its last.
    ranges: Vec<[StateId; 2]>,
    largest_target: u32,
}

impl Bundler {
    pub fn has_bundles(&self, vertex: u32) -> bool {
        self.ranges.get(vertex as usize).is_some_and(|&[_, end]| end > 0)
    }

    /// The vertices that the edges of a bundle lead to.
    pub fn targets(&self, bundle: StateId) -> &[u32] {
        self.targets.successors(bundle)
    }

    /// Adds the next state. The bundles of one vertex must come in a row.
    #[inline]
    pub fn push(&mut self, vertex: u32, targets: impl Iterator<Item = u32>) {
        let bundle = self.targets.states() as StateId;
        if !self.has_bundles(vertex) {
            self.ranges.resize(self.ranges.len().max(vertex as usize + 1), [0, 0]);
            self.ranges[vertex as usize][0] = bundle;
        }
        self.ranges[vertex as usize][1] = bundle + 1;
        self.targets
            .push_state(targets.inspect(|&target| self.largest_target = self.largest_target.max(target)));
    }

    pub fn finish(self, initial: &[u32], budget: &Budget) -> Limited<Transitions> {
        let bundles_of =
            |vertex: &u32| self.ranges.get(*vertex as usize).map_or(0..0, |&[first, end]| first..end);
        let is_unchanged = (0..).zip(&self.ranges).all(|(vertex, &range)| range == [vertex, vertex + 1]);
        let mut transitions = Transitions::default();
        if is_unchanged && (self.largest_target as usize) < self.ranges.len() {
            transitions = self.targets;
        } else {
            let mut last_source = vec![StateId::MAX; self.targets.states()];
            for bundle in 0..self.targets.states() as StateId {
                let is_new =
                    |&it: &StateId| core::mem::replace(&mut last_source[it as usize], bundle) != bundle;
                transitions
                    .push_state(self.targets.successors(bundle).iter().flat_map(bundles_of).filter(is_new));
                budget.spend(transitions.successors(bundle).len() as u64 / 12)?;
            }
        }
        transitions.initial = initial.iter().flat_map(bundles_of).collect();
        Ok(transitions)
    }
}
