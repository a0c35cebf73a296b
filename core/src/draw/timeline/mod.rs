//! Lassos and plays: a column for each position, a row for each proposition or variable.

mod axis;
mod description;
mod figure;
mod lines;
mod spans;
mod words;

pub(crate) use description::{Blamed, Block, Cell, Column, Pump, Row, Timeline, Window};

use super::{Picture, score};

impl Timeline {
    pub fn draw(&self) -> Picture {
        let axis = axis::Axis::new(self, None);
        let mut picture = Picture::new(lines::whole(self, &axis), words::describe(self, &axis));
        picture.alternatives = score::wrappings(&picture.scene, &|width| lines::wrapped(self, width));
        picture
    }
}

impl Row {
    fn cell(&self, position: usize) -> &Cell {
        self.cells.get(position).unwrap_or(&Cell::Blank)
    }

    fn changes_at(&self, position: usize) -> bool {
        position > 0 && self.cell(position) != self.cell(position - 1)
    }
}
