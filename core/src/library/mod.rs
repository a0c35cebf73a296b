//! The typed library: texts are read into a [`Formula`], [`Language`], [`Word`] or [`Model`], and a [`Solver`] answers questions.
//!
//! Each question puts its formulas into a store of its own ([`instance`]), runs the algorithms there, and gives
//! an answer in terms of names. Only the explored states of an SMV model pass from one question to the next.

mod alphabet;
mod automaton;
pub mod build;
mod check;
mod comparisons;
mod controller;
mod counterexample;
mod ctl;
mod exploring;
mod formula;
mod instance;
mod language;
mod ldl;
mod message;
mod model;
mod model_builder;
mod nfa;
mod on_model;
mod parameters;
mod promptly;
mod rewriting;
mod simulation;
mod solver;
mod specification;
mod states;
mod study;
mod synthesis;
pub mod tree;
mod valuation;
mod word;
mod words;

pub use alphabet::Alphabet;
pub use automaton::{Automaton, AutomatonKind, Edge, Label};
pub(crate) use check::Checked;
pub use check::{Check, Optimum, Tightness};
pub(crate) use comparisons::Labels;
pub use controller::{Controller, Reaction};
pub use counterexample::{Counterexample, Family, Path};
pub use ctl::CtlFormula;
pub use exploring::TransitionSystem;
pub use formula::Formula;
pub(crate) use instance::Instance;
pub use language::Language;
pub(crate) use ldl::in_full;
pub use message::{Error, Fix, Input, Message, Span};
pub(crate) use message::{Result, code, refuse};
pub use model::Model;
pub use model_builder::ModelBuilder;
pub use nfa::Nfa;
pub use on_model::FairPaths;
pub(crate) use parameters::{Parameters, bound};
pub(crate) use promptly::promptly;
pub(crate) use simulation::{LONGEST_WALK, Walker};
pub use solver::Solver;
pub use specification::{Answer, Specification};
pub(crate) use specification::{LinearAnswer, Written};
pub use states::{Property, StateAnswer};
pub use study::{Study, WordFamily};
pub use synthesis::{Interface, Synthesis};
pub(crate) use valuation::finite;
pub use valuation::{Valuation, Value};
pub use word::Word;
pub use words::{Comparison, Implication, Satisfiability, Witness};
