//! The errors that several stages give.

use alloc::format;

use super::term::VariableId;
use super::variable::Vocabulary;
use crate::budget::Exhausted;
use crate::model::error::ModelError;
use crate::syntax::{Diagnostic, Span, excerpt};

pub(crate) type Checked<T> = Result<T, ModelError>;

/// The most operators, parentheses and defines around any part of an expression.
pub(crate) const MAX_NESTING: u32 = 250;

/// What follows the message for a fault that needs no path.
pub(crate) const IN_AN_INITIAL_STATE: &str = " This happens in an initial state.";

/// `None` if the search has run out of states.
pub(crate) fn unless_exhausted<T>(outcome: Checked<T>) -> Checked<Option<T>> {
    if let Err(ModelError::Exhausted(Exhausted::States)) = outcome { Ok(None) } else { outcome.map(Some) }
}

pub(crate) fn out_of_range(
    vocabulary: &Vocabulary,
    variable: VariableId,
    value: i64,
    span: Span,
) -> Diagnostic {
    let (name, value) = (excerpt(&vocabulary.variable(variable).name), vocabulary.show(variable, value));
    let domain = vocabulary.show_domain(variable);
    Diagnostic::new(
        span,
        format!("`{name}` is assigned the value {value}, which is out of its range {domain}."),
    )
}

pub(crate) fn refuse<T>(span: Span, message: &str) -> Checked<T> {
    Err(Diagnostic::new(span, message).into())
}

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, "This expression is nested too deeply. The limit is 250 levels.")
}

pub(crate) fn unsupported(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(span, format!("{what} is not supported."))
}
