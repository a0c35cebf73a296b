//! Lassos and plays.

mod description;

pub(crate) use description::{Block, Cell, Column, Pump, Row, Timeline, Window};

use super::Picture;

impl Timeline {
    pub fn draw(&self) -> Picture {
        Picture::default()
    }
}
