//! Version 1 of the JSON: a [`Request`] goes into an [`Engine`], and a [`Response`] comes out.
//!
//! Both are plain data that serde can carry, so the page's worker, the command line and JavaScript all ask in the
//! same way and get the same answers. [`Link`], [`highlight`] and [`decode`] serve an editor without the engine.

// An adapter reads the texts that it needs from what was `asked`, calls the library, has the answer explained, and
// copies both into the response.
mod adapters;
mod asked;
mod editing;
mod engine;
mod fields;
mod request;
mod response;
#[cfg(test)]
mod typescript;

pub use editing::{Token, WordEdit, Writing, decode, highlight, highlight_model, is_ctl, is_smv};
pub use engine::Engine;
pub use request::{ModelEdit, Question, Request};
pub use response::{
    AutomatonEdge, AutomatonState, Deadlock, LanguageSummary, Machine, ModelNames, ModelState, ModelSummary,
    Reading, Response, StateVerdict, Verdict,
};

pub use crate::ctl::Delay;
pub use crate::draw::subscripts;
pub use crate::exercises::Exercise;
pub use crate::explain::output::{
    Block, Cell, Cells, Choice, Claim, Coloring, Delta, Direction, Evidence, Example, Failure, Fault, Format,
    Frame, Lane, Lasso, Line, Matches, Move, Picture, PictureKind, Piece, Plot, Reason, Rewriting, Row,
    Sample, Simulation, Stage, Step, Study, Table, Term, Trace, UpperBound, Variable, Walk, Window,
    WordFamily,
};
pub use crate::explain::translate::{Automaton, Subject};
pub use crate::library::{Fix, Input, Message, Span, Valuation, Value};
pub use crate::link::{Link, LinkError};
pub use crate::logic::Kind;
pub use crate::stats::{EngineKind, Stats, Strategy};
pub use crate::study::Logic;
