//! Why a model could not be read or labelled.

use crate::budget::Exhausted;
use crate::syntax::Diagnostic;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ModelError {
    /// Points into the text of the model.
    #[error(transparent)]
    Invalid(#[from] Diagnostic),
    /// Points at a proposition in the formula with this index.
    #[error("{error}")]
    Atom { formula: usize, error: Diagnostic },
    #[error(transparent)]
    Exhausted(#[from] Exhausted),
}

impl ModelError {
    /// For a formula that stands in the model.
    pub(super) fn in_model(self) -> Self {
        if let Self::Atom { error, .. } = self { Self::Invalid(error) } else { self }
    }
}
