//! Automata and controllers in the formats that programs read. DOT describes a picture, and so is in `draw`.

mod aiger;
mod hoa;
mod plays;

pub(crate) use aiger::aiger;
pub(crate) use hoa::Hoa;
pub(crate) use plays::plays;
