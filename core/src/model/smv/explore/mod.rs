//! The reachable states: their [`space`], kept in a [`table`], and the [`states`] as the checker sees them.

pub mod space;
pub mod states;
mod table;
