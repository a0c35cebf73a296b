//! The one door to the engine: a [`Request`] goes in, a [`Response`] comes out.

mod link;
mod request;
mod response;

pub use link::{Link, LinkError};
pub use request::{Automaton, Cell, Exercise, Format, ModelEdit, Question, Request, Subject};
pub use response::{
    Block, Coloring, Example, Failure, Fix, Frame, Input, Kind, Lasso, Machine, Message, ModelState,
    ModelSummary, Picture, PictureKind, Piece, Plot, Reading, Reason, Response, Row, Span, Stage, Step,
    Table, Trace, Valuation, Value, Variable, Verdict, Walk, Window, WordEdit,
};

/// Answers requests, and remembers the last model that it read.
#[derive(Default)]
#[non_exhaustive]
pub struct Engine {}

impl Engine {
    /// Answers a request. Bad input gives a response with an `error`.
    pub fn answer(&mut self, request: &Request) -> Response {
        self.answer_while(request, &|_| true)
    }

    /// Answers a request, and tells `proceed` now and then how many states it has stored.
    /// If that returns `false`, the verdict is [`Verdict::Unknown`].
    pub fn answer_while(&mut self, _request: &Request, _proceed: &dyn Fn(u64) -> bool) -> Response {
        Message::new("this question is not wired up yet").into()
    }
}
