//! The run of an alternating automaton on a lasso word.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Picture, State};

#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    /// What the picture shows, for screen readers.
    pub title: String,
    /// The automaton's states. Those that the run visits get a row.
    pub states: Vec<State>,
    pub levels: Vec<Level>,
    /// The level that follows the last one, if the run goes on for ever.
    pub loop_start: Option<usize>,
    pub selected: Option<usize>,
}

/// The copies of the automaton that read one letter.
#[derive(Clone, Debug, Default)]
pub(crate) struct Level {
    /// The position in the word, for `data-position`. The run may need several rounds of the word's loop.
    pub position: usize,
    pub letter: String,
    pub vertices: Vec<Vertex>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Vertex {
    /// An index into `states`.
    pub state: usize,
    /// The states at the next level. An empty list is `tt`, and `None` is `ff`.
    pub successors: Option<Vec<usize>>,
    /// Whether the vertex lies on the path that the caller points out.
    pub lit: bool,
}

impl Run {
    pub fn draw(&self) -> Picture {
        Picture::default()
    }
}
