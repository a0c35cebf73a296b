//! The questions that the file of a model asks.

use alloc::string::String;

use crate::syntax::{Diagnostic, Span, tree};

/// A formula in the file of a model. All its spans point into that file.
#[derive(Clone, Debug)]
pub(crate) struct Specification {
    pub text: String,
    pub span: Span,
    pub formula: Result<tree::Formula, Diagnostic>,
    /// An INVARSPEC speaks of all reachable states, also of those that no fair path visits.
    pub ignores_fairness: bool,
}
