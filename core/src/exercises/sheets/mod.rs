//! The two texts that pass between a lecturer and a class. Both are written in the lines of [`document`].

mod document;
mod hand_in;
mod points;
mod sheet;
mod task;

pub use hand_in::HandIn;
pub use points::Points;
pub use sheet::Sheet;
pub use task::{Exercise, Task};
