//! The reachable states as one set, for models that have too many to list.
//!
//! A [`layout`] gives the variables their bits, in an [`order`] that follows their [`placement`]. Over these, terms have [`values`] and sets of
//! [`members`], and the machine's [`rules`] become the conjuncts of some [`moves`]. What that reaches is [`reachable`], unless
//! one of the [`faults`] is. [`branching`] and [`linear`] hand it to the checkers, and a
//! [`projection`] to a picture.

mod branching;
mod faults;
mod layout;
pub mod linear;
mod members;
mod moves;
mod order;
mod placement;
mod projection;
pub mod reachable;
mod rules;
#[cfg(test)]
mod tests;
mod values;
