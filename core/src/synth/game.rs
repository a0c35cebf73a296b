//! The parity game of Theorem 5, explored on the fly.
//!
//! The paper has a vertex for each state and input. Here the players set their propositions one at a time, down the
//! decision diagram of a state's transitions, so the arena is as small as the diagrams and shares what they share.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::Player;
use super::solver::{self, NEUTRAL, Vertex, VertexId};
use crate::automata::bdd::{Bdd, Var};
use crate::automata::parity::{Parity, ParityState, Priority};
use crate::budget::Limited;
use crate::logic::FormulaId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// The start of a round.
    State(ParityState),
    /// The owner sets this variable: false leads to the first successor.
    Choice(Var),
    /// The end of a round, which shows its priority and leads to a state.
    Transition(Priority, ParityState),
}

/// The variables before `boundary` are those of the player who moves first.
#[derive(Clone, Copy)]
pub(super) struct Turns {
    pub first: Player,
    pub boundary: Var,
}

pub(super) struct Game<'g, 'a> {
    pub parity: &'g mut Parity<'a>,
    pub turns: Turns,
    pub vertices: Vec<Vertex>,
    pub roles: Vec<Role>,
    of_role: HashMap<Role, VertexId>,
    of_node: HashMap<Bdd, VertexId>,
}

pub(super) const START: VertexId = 0;

impl<'g, 'a> Game<'g, 'a> {
    pub fn new(parity: &'g mut Parity<'a>, turns: Turns, formula: FormulaId) -> Limited<Self> {
        let (initial, (vertices, roles, of_role, of_node)) = (parity.start(formula)?, Default::default());
        let mut game = Self { parity, turns, vertices, roles, of_role, of_node };
        game.state(initial)?;
        Ok(game)
    }

    /// Explores and solves in turns, each time twice as much, until the first vertex is decided.
    pub fn winner(&mut self) -> Limited<Player> {
        loop {
            if let Some(winner) = self.vertices[START as usize].winner {
                return Ok(winner);
            }
            self.explore(2 * self.vertices.len(), |vertex| vertex.winner.is_none())?;
            solver::solve(&mut self.vertices, self.parity.bdds().budget)?;
        }
    }

    /// Explores and solves the whole game.
    pub fn complete(&mut self) -> Limited<()> {
        self.explore(usize::MAX, |_| true)?;
        solver::solve(&mut self.vertices, self.parity.bdds().budget)
    }

    /// Goes breadth first through the vertices that matter, until the arena has grown to `size`.
    fn explore(&mut self, size: usize, matters: impl Fn(&Vertex) -> bool) -> Limited<()> {
        let (mut seen, mut states, mut round) = (FixedBitSet::new(), VecDeque::from([START]), Vec::new());
        seen.grow_and_insert(START as usize);
        while let Some(state) = states.pop_front().filter(|_| self.vertices.len() < size) {
            self.expand(state)?;
            round.push(state);
            while let Some(vertex) = round.pop() {
                for next in self.vertices[vertex as usize].successors.into_iter().flatten() {
                    if !seen.contains(next as usize) && matters(&self.vertices[next as usize]) {
                        seen.grow_and_insert(next as usize);
                        match self.roles[next as usize] {
                            Role::State(_) => states.push_back(next),
                            _ => round.push(next),
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds the round that starts at a state, unless it is there.
    pub fn expand(&mut self, vertex: VertexId) -> Limited<()> {
        let (Role::State(state), None) =
            (self.roles[vertex as usize], self.vertices[vertex as usize].successors)
        else {
            return Ok(());
        };
        let (root, cut) = (self.parity.transitions(state)?, self.parity.cut());
        let mut todo = alloc::vec![root];
        while let Some(&node) = todo.last() {
            if self.of_node.contains_key(&node) {
                todo.pop();
                continue;
            }
            let (var, (low, high)) = (self.parity.bdds().top(node), self.parity.bdds().children(node));
            let added = match (var < cut).then(|| (self.of_node.get(&low), self.of_node.get(&high))) {
                None => self.transition(node)?,
                Some((Some(&low), Some(&high))) if low == high => low,
                Some((Some(&low), Some(&high))) => {
                    let owner = if var < self.turns.boundary { self.turns.first } else { !self.turns.first };
                    self.add(Role::Choice(var), Vertex::new(owner, NEUTRAL, Some([low, high])))?
                }
                Some(_) => {
                    todo.extend([high, low]);
                    continue;
                }
            };
            self.of_node.insert(node, added);
        }
        self.vertices[vertex as usize].successors = Some([self.of_node[&root]; 2]);
        Ok(())
    }

    fn transition(&mut self, below: Bdd) -> Limited<VertexId> {
        let (priority, state) = self.parity.follow(below)?;
        let priority = self.parity.verdict(state).map_or(priority, |accepts| Priority::from(!accepts));
        let (role, target) = (Role::Transition(priority, state), self.state(state)?);
        self.add_once(role, Vertex::new(Player::System, priority, Some([target; 2])))
    }

    fn state(&mut self, state: ParityState) -> Limited<VertexId> {
        let winner = self.parity.verdict(state).map(|accepts| solver::favours((!accepts).into()));
        self.add_once(Role::State(state), Vertex { winner, ..Vertex::new(Player::System, NEUTRAL, None) })
    }

    fn add_once(&mut self, role: Role, vertex: Vertex) -> Limited<VertexId> {
        match self.of_role.try_insert(role, self.vertices.len() as VertexId) {
            Ok(_) => self.add(role, vertex),
            Err(known) => Ok(*known.entry.get()),
        }
    }

    fn add(&mut self, role: Role, vertex: Vertex) -> Limited<VertexId> {
        self.parity.bdds().budget.spend(1)?;
        self.vertices.push(vertex);
        self.roles.push(role);
        Ok(self.vertices.len() as VertexId - 1)
    }
}
