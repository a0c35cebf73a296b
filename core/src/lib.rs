//! Parametric Linear Dynamic Logic (Faymonville and Zimmermann, GandALF 2014): LTL with regular expressions, and with
//! time bounds that may be left open.
//!
//! ```
//! use pldl::{Formula, Model, Solver, Value};
//!
//! let formula: Formula = "G (req -> F{<=x} resp)".parse()?;
//! let model: Model = "
//!     idle {} -> idle, wait
//!     wait {req} -> busy
//!     busy {} -> done
//!     done {resp} -> idle"
//!     .parse()?;
//!
//! assert!(!Solver::new().set("x", 1).check(&model, &formula)?.holds());
//! assert_eq!(Solver::new().optimize(&model, &formula)?.best[0]["x"], Value::Finite(2));
//! # Ok::<(), pldl::Error>(())
//! ```
//!
//! [`Formula`], [`Language`], [`Word`] and [`Model`] parse and print, and [`Solver`] has a method for each question.
//! [`api`] is the same as JSON, with sentences and pictures.

#![cfg_attr(not(test), no_std)]
#![deny(missing_docs)]

#[macro_use]
extern crate alloc;

// Data flows one way: each module imports only from those before it.
mod prelude;

mod budget;

mod portfolio;

mod stats;

mod interner;

mod graph;

mod bdd;

mod symbolic;

mod syntax;

mod logic;

mod automata;

mod ctl;

mod model;

mod space;

mod check;

mod language;

mod study;

mod synth;

mod formats;

mod library;

mod draw;

mod explain;

pub mod link;

pub mod exercises;

pub mod api;
#[cfg(test)]
mod testing;

pub use budget::Exhausted;
pub use ctl::Delay;
pub use library::{Alphabet, Language};
pub use library::{Answer, ModelBuilder, Specification, TransitionSystem};
pub use library::{
    Automaton, AutomatonKind, Check, Comparison, Controller, Counterexample, Edge, Error, FairPaths, Family,
    Formula, Implication, Interface, Label, Model, Nfa, Optimum, Path, Reaction, Satisfiability, Solver,
    Study, Synthesis, Tightness, Valuation, Value, Witness, Word, WordFamily, build, tree,
};
pub use library::{CtlFormula, Property, StateAnswer};
pub use library::{Fix, Input, Message, Span};
pub use logic::Kind;
pub use model::Snapshot;
pub use stats::{EngineKind, Stats, Strategy};
pub use study::{Finding, Logic};

/// Runs the manual's examples as documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Manual;
