//! Automata, models and games.
//!
//! Parallel edges become `bundle`s, `excerpt` chooses which of them to show, and `diagram` draws those. `dot`
//! and `words` print the graph without a layout.

mod bundle;
mod description;
mod diagram;
mod dot;
mod excerpt;
mod states;
mod words;

use alloc::string::String;

pub(crate) use description::{Edge, Graph, Group, Shape, State};

use super::Picture;

impl Graph {
    pub fn draw(&self) -> Picture {
        let excerpt = excerpt::Excerpt::new(self);
        Picture { scene: diagram::scene(self, &excerpt), text: words::describe(self, &excerpt) }
    }

    /// The same facts as the picture has, in sentences.
    pub(super) fn words(&self) -> String {
        words::describe(self, &excerpt::Excerpt::new(self))
    }
}
