//! The one door to the engine: a [`Request`] goes into an [`Engine`], and a [`Response`] comes out.
//!
//! Both are plain data that serde can carry, so the page's worker, the command line and JavaScript all ask in the
//! same way and get the same answers. [`Link`], [`highlight`] and [`decode`] serve an editor without the engine.

// An `inquiry` reads the texts of one request. A method in `questions` asks the algorithms and words the answer,
// with `pictures` and `export` for what is drawn or written to a file.
mod diagnosis;
mod editing;
mod engine;
mod export;
mod inquiry;
mod outline;
mod parameters;
mod pictures;
mod questions;
mod request;
mod response;
mod wording;

pub use crate::link::{Link, LinkError};
pub use editing::{Token, decode, highlight, highlight_model};
pub use engine::Engine;
pub use request::{Automaton, Cell, Exercise, Format, ModelEdit, Question, Request, Subject};
pub use response::{
    Block, Coloring, Example, Failure, Fix, Frame, Input, Kind, Lasso, Machine, Message, ModelState,
    ModelSummary, Picture, PictureKind, Piece, Plot, Reading, Reason, Response, Row, Span, Stage, Step,
    Table, Trace, Valuation, Value, Variable, Verdict, Walk, Window, WordEdit,
};
