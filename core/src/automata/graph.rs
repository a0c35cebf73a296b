//! Graphs that come into being while they are searched.

use super::buchi::Marks;
use crate::budget::Limited;

/// Searches keep arrays by vertex, so the numbers should have few gaps.
pub(crate) type Vertex = u32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub target: Vertex,
    pub marks: Marks,
    /// The index of the automaton's move, from which the letter can be recovered.
    pub via: u32,
}

pub(crate) trait Graph {
    /// How far the edges of one vertex have been listed.
    type Cursor: Default;

    fn next_edge(&mut self, from: Vertex, cursor: &mut Self::Cursor) -> Limited<Option<Edge>>;

    /// Called when a search stores a vertex. A graph that is written out has been paid for already.
    fn pay_for_vertex(&mut self) -> Limited<()> {
        Ok(())
    }
}
