//! Direct simulation on a Büchi automaton: a state simulates another if it can answer each of its edges with one on
//! the same letter that has at least its marks, and so on for ever. It then accepts at least the same words
//! (Etessami and Holzmann 2000; Somenzi and Bloem 2000).

use super::bisimulation::{Table, Transition};
use crate::bdd::{Bdd, Bdds};
use crate::budget::Limited;
use crate::graph::Marks;
use crate::interner::Interner;
use crate::prelude::*;

/// One round costs the number of states times the number of edges, and a ring of states may need a round for each. Past
/// these limits for one round and for all, a state only simulates itself.
const MOST_WORK: usize = 2_000_000;
const MOST_IN_ALL: usize = 20 * MOST_WORK;

pub(crate) struct Simulation(Option<Vec<Vec<bool>>>);

impl Simulation {
    /// Starts from all pairs, and strikes out those that fail until none does.
    pub fn new(bdds: &mut Bdds, table: &Table<Marks>) -> Limited<Self> {
        let states = table.len();
        let (work, mut done) = (states.saturating_mul(table.iter().map(Vec::len).sum()), 0);
        if work > MOST_WORK {
            return Ok(Self(None));
        }
        // Edges with the same target and marks are matched by the same edges, so they form one demand.
        let mut demands = Interner::default();
        let mut demand = |edge: &Transition<Marks>| demands.intern((edge.target, edge.output));
        let demand_of: Vec<Vec<_>> =
            table.iter().map(|edges| edges.iter().map(&mut demand).collect()).collect();

        let (mut simulates, mut changed) = (vec![vec![true; states]; states], true);
        while core::mem::take(&mut changed) {
            done += work;
            if done > MOST_IN_ALL {
                return Ok(Self(None));
            }
            for stronger in (0..states).rev() {
                // For each demand, the letters on which `stronger` has an edge that matches it.
                let mut answered = vec![Bdd::FALSE; demands.len()];
                for edge in &table[stronger] {
                    for (letters, &(target, marks)) in answered.iter_mut().zip(demands.values()) {
                        if simulates[edge.target][target] && marks & !edge.output == 0 {
                            *letters = bdds.or(*letters, edge.label)?;
                        }
                    }
                }
                for (weaker, edges) in table.iter().enumerate() {
                    bdds.budget.step()?;
                    for (edge, &demand) in edges.iter().zip(&demand_of[weaker]) {
                        if !simulates[stronger][weaker] {
                            break;
                        } else if bdds.and(edge.label, !answered[demand as usize])? != Bdd::FALSE {
                            (simulates[stronger][weaker], changed) = (false, true);
                        }
                    }
                }
            }
        }
        Ok(Self(Some(simulates)))
    }

    pub fn simulates(&self, stronger: usize, weaker: usize) -> bool {
        self.0.as_ref().map_or(stronger == weaker, |simulates| simulates[stronger][weaker])
    }

    /// Removes from each edge the letters on which another edge of its state strictly simulates it, and redirects it to
    /// the first state that is equivalent to its target.
    pub fn prune(&self, bdds: &mut Bdds, table: &mut Table<Marks>) -> Limited<()> {
        if self.0.is_none() {
            return Ok(());
        }
        let first =
            |state| (0..state).find(|&other| self.simulates(other, state) && self.simulates(state, other));
        for edges in table {
            edges.iter_mut().for_each(|edge| edge.target = first(edge.target).unwrap_or(edge.target));
            let siblings = edges.clone();
            for edge in edges.iter_mut() {
                for other in &siblings {
                    let differs = (other.target, other.output) != (edge.target, edge.output);
                    let has_its_marks = edge.output & !other.output == 0;
                    if differs && has_its_marks && self.simulates(other.target, edge.target) {
                        edge.label = bdds.and(edge.label, !other.label)?;
                    }
                }
            }
            edges.retain(|edge| edge.label != Bdd::FALSE);
        }
        Ok(())
    }
}
