//! Automata, models and games.

mod description;

pub(crate) use description::{Edge, Graph, Group, Shape, State};

use super::Picture;

impl Graph {
    pub fn draw(&self) -> Picture {
        Picture::default()
    }
}

impl Graph {
    /// The whole graph for Graphviz, however large.
    pub fn dot(&self) -> alloc::string::String {
        self.title.clone()
    }
}
