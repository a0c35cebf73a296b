//! The valuations of two parameters that hold and fail.

use alloc::string::String;
use alloc::vec::Vec;

use super::Picture;

#[derive(Clone, Debug, Default)]
pub(crate) struct Plot {
    /// What the picture shows, for screen readers.
    pub title: String,
    /// The parameters along the horizontal and the vertical axis.
    pub parameters: [String; 2],
    /// A grid, whose values need not be consecutive. Gaps in an axis are marked.
    pub valuations: Vec<Valuation>,
    pub selected: Option<[u32; 2]>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Valuation {
    pub values: [u32; 2],
    pub holds: bool,
    /// Whether it lies on the Pareto front.
    pub best: bool,
}

impl Plot {
    pub fn draw(&self) -> Picture {
        Picture::default()
    }
}
