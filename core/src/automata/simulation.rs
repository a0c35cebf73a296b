//! Direct simulation on a Büchi automaton: a state simulates another if it can answer each of its edges with one on
//! the same letter that is at least as accepting, and so on for ever. It then accepts at least the same words.

use alloc::vec;
use alloc::vec::Vec;

use super::bisimulation::Table;
use crate::bdd::{Bdd, Bdds};
use crate::budget::Limited;

/// One round costs the number of states times the number of edges. Past this, a state only simulates itself.
const MOST_WORK: usize = 2_000_000;

pub(super) struct Simulation(Option<Vec<Vec<bool>>>);

impl Simulation {
    /// Starts from all pairs, and strikes out those that fail until none does.
    pub fn new(bdds: &mut Bdds, table: &Table<bool>) -> Limited<Self> {
        let states = table.len();
        if states.saturating_mul(table.iter().map(Vec::len).sum()) > MOST_WORK {
            return Ok(Self(None));
        }
        let (mut simulates, mut changed) = (vec![vec![true; states]; states], true);
        while core::mem::take(&mut changed) {
            for stronger in (0..states).rev() {
                // By target and acceptance: the letters on which `stronger` has an answer.
                let mut answered = vec![[Bdd::FALSE; 2]; states];
                for edge in &table[stronger] {
                    for target in (0..states).filter(|&target| simulates[edge.target][target]) {
                        for letters in &mut answered[target][..=usize::from(edge.output)] {
                            *letters = bdds.or(*letters, edge.label)?;
                        }
                    }
                }
                for (weaker, edges) in table.iter().enumerate() {
                    bdds.budget.step()?;
                    for edge in edges {
                        if !simulates[stronger][weaker] {
                            break;
                        } else if bdds.and(edge.label, !answered[edge.target][usize::from(edge.output)])?
                            != Bdd::FALSE
                        {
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

    /// Takes from each edge the letters on which a sibling is strictly better, and redirects it to the first state
    /// that is equivalent to its target.
    pub fn prune(&self, bdds: &mut Bdds, table: &mut Table<bool>) -> Limited<()> {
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
                    if differs && other.output >= edge.output && self.simulates(other.target, edge.target) {
                        edge.label = bdds.and(edge.label, !other.label)?;
                    }
                }
            }
            edges.retain(|edge| edge.label != Bdd::FALSE);
        }
        Ok(())
    }
}
