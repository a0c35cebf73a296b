//! What the student is told.

use alloc::string::String;

use crate::explain::output::Explanation;

pub(crate) struct Grade {
    pub is_correct: bool,
    pub reason: Explanation,
}

impl Grade {
    pub(super) fn new(is_correct: bool, sentence: impl AsRef<str>) -> Self {
        Self { is_correct, reason: String::from(sentence.as_ref().trim_end()).into() }
    }

    /// With the words, paths and pictures of an explanation.
    pub(super) fn shown_by(self, evidence: Explanation) -> Self {
        Self { reason: Explanation { sentence: self.reason.sentence, ..evidence }, ..self }
    }
}
