//! Pictures.

mod graph;
mod plot;
mod run;
mod timeline;

use alloc::string::String;

pub(crate) use graph::{Edge, Graph, Group, Shape, State};
pub(crate) use plot::{Plot, Valuation};
pub(crate) use run::{Level, Run, Vertex};
pub(crate) use timeline::{Block, Cell, Column, Pump, Row, Timeline, Window};

/// Keys, separated by spaces, for `data-link`. The page lights all that shares a key.
pub(crate) type Links = String;

/// One of two colours, which differ in pattern too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tint {
    Plain,
    Hatched,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    text: String,
}

impl Picture {
    pub fn svg(&self) -> String {
        "<svg xmlns=\"http://www.w3.org/2000/svg\"/>".into()
    }

    pub fn tikz(&self) -> String {
        String::new()
    }

    /// The same facts in sentences, a line each.
    pub fn text(&self) -> &str {
        &self.text
    }
}
