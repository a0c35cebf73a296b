//! The reachable states.
//!
//! The [`explorer`] sets independent [`parts`] aside and picks a [`cone`] of variables, and
//! a [`search`] lists the [`space`] of their valuations in a
//! [`table`]. With its nearest deadlock that is a [`view`], which the checkers see in two ways: [`linear`] for LTL
//! and PLDL, and [`branching`] for CTL. Before that, a model is [`unexplored`].

mod branching;
pub mod cone;
pub mod explorer;
pub mod linear;
mod parts;
mod search;
mod space;
pub mod table;
pub mod unexplored;
pub mod view;
