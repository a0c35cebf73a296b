//! Errors and notes.

use alloc::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::budget::Exhausted;
use crate::portfolio::Failure;
use crate::prelude::*;
use crate::syntax::{self, Diagnostic, excerpt};

/// Why a text cannot be read, or a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is at fault.
    #[error(transparent)]
    Invalid(Box<Message>),
    /// A search gave up, so the answer is unknown.
    #[error(transparent)]
    Exhausted(#[from] Exhausted),
}

pub(crate) type Result<T> = core::result::Result<T, Error>;

impl From<Message> for Error {
    fn from(error: Message) -> Self {
        Self::Invalid(Box::new(error))
    }
}

impl Failure for Error {
    fn exhausted(&self) -> Option<Exhausted> {
        if let Self::Exhausted(reason) = self { Some(*reason) } else { None }
    }
}

/// An error about no place in particular.
pub(crate) fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Message::new(message).into())
}

/// A name or a formula within prose.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", excerpt(text).replace('`', "'"))
}

/// A text that messages can point into.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub text: Arc<str>,
    pub input: Input,
}

impl Source {
    pub fn place(&self, diagnostic: &Diagnostic) -> Message {
        Message::at(&self.text, self.input, diagnostic)
    }
}

/// An error or a note, with its place if it has one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[error("{message}")]
#[non_exhaustive]
pub struct Message {
    /// What is the matter.
    pub message: String,
    /// The line in `input`, from 1. It is 1 if there is no `span`.
    pub line: usize,
    /// The column in characters, from 1. It is 1 if there is no `span`.
    pub column: usize,
    /// The text that the message is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub input: Option<Input>,
    /// The part of `input` to underline.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
    /// A second part of `input` that is involved, such as the other occurrence of a mixed parameter.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub related: Option<Span>,
    /// An edit that mends `input`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fix: Option<Fix>,
}

impl Message {
    /// A message about no place in particular.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: 1, column: 1, ..Self::default() }
    }

    pub(crate) fn at(text: &str, input: Input, diagnostic: &Diagnostic) -> Self {
        let (line, column) = diagnostic.span.line_column(text);
        let fix = diagnostic
            .fix
            .as_ref()
            .map(|fix| Fix { span: fix.span.into(), replacement: fix.replacement.clone() });
        let (message, span) = (diagnostic.message.clone(), Some(diagnostic.span.into()));
        Self { message, line, column, input: Some(input), span, related: None, fix }
    }
}

/// The texts of a question, named after the fields of a [`Request`](crate::api::Request).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Input {
    /// The formula.
    Formula,
    /// The second formula.
    Second,
    /// The assumption.
    Assumption,
    /// The model.
    Model,
    /// The word.
    Word,
    /// The student's answer to an exercise.
    Attempt,
    /// The alphabet.
    Alphabet,
}

/// A half-open range: of UTF-8 bytes in a text, or of positions in a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Span {
    /// The first one inside.
    pub start: usize,
    /// The first one after.
    pub end: usize,
}

impl From<syntax::Span> for Span {
    fn from(span: syntax::Span) -> Self {
        Self { start: span.start, end: span.end }
    }
}

/// An edit that mends a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Fix {
    /// The bytes to replace.
    pub span: Span,
    /// What to put there.
    pub replacement: String,
}

impl Fix {
    /// The mended text, or `None` if the fix was not made for this text.
    pub fn apply(&self, text: &str) -> Option<String> {
        Some([text.get(..self.span.start)?, &self.replacement, text.get(self.span.end..)?].concat())
    }
}
