//! Automata and controllers in the formats that other tools read.

mod aiger;
mod hoa;
mod machine;

pub(super) use aiger::aiger;
pub(super) use hoa::Hoa;
pub(super) use machine::{machine_hoa, plays_text, react};
