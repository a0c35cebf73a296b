//! Parametric Linear Dynamic Logic (Faymonville and Zimmermann, GandALF 2014).
//!
//! Data flows one way, and each module imports only from those listed before it.

#![no_std]
#![deny(missing_docs)]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod budget;

mod interner;

mod order;

mod graph;

mod bdd;

mod syntax;

mod logic;

mod automata;

mod model;

mod check;

mod synth;

mod draw;

pub mod link;

pub mod api;
#[cfg(test)]
mod testing;

/// Runs the manual's examples as documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Manual;
