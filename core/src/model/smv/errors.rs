//! The errors that several stages give.

use alloc::format;

use crate::model::error::ModelError;
use crate::syntax::{Diagnostic, Span};

pub(crate) type Checked<T> = Result<T, ModelError>;

/// The most operators, parentheses and defines around any part of an expression.
pub(crate) const MAX_NESTING: u32 = 250;

pub(crate) fn refuse<T>(span: Span, message: &str) -> Checked<T> {
    Err(Diagnostic::new(span, message).into())
}

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        "This is nested too deeply. The limit is 250 levels for expressions and 50 for modules.",
    )
}

pub(crate) fn unsupported(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(span, format!("{what} is not supported."))
}
