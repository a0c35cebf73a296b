//! The questions that the file of a model asks, and the answers to those in CTL.

use alloc::string::String;
use alloc::vec::Vec;

use super::labels::Atom;
use super::snapshot::Snapshot;
use crate::budget::Limited;
use crate::ctl::{Delay, Finding, Question};
use crate::graph::Lasso;
use crate::syntax::{Diagnostic, Span, tree};

/// A formula in the file of a model. All its spans point into that file.
#[derive(Clone, Debug)]
pub(crate) struct Specification {
    pub text: String,
    pub span: Span,
    pub formula: Result<tree::Formula, Diagnostic>,
    /// The condition of an INVARSPEC, as one atom. It speaks of all reachable states, also of those that no fair path
    /// visits.
    pub invariant: Option<String>,
}

/// A SPEC, a CTLSPEC or a COMPUTE.
#[derive(Clone, Debug)]
pub(crate) struct CtlSpecification {
    pub text: String,
    pub span: Span,
    pub question: Result<Question, Diagnostic>,
    /// The names and places of the question's atoms.
    pub atoms: Vec<(String, Span)>,
    /// An LTL formula that means the same, where the form shows that there is one.
    pub linear: Option<tree::Formula>,
}

impl CtlSpecification {
    pub(super) fn atoms(&self) -> Vec<Atom<'_>> {
        self.atoms.iter().map(|(name, span)| Atom { name, formula: 0, span: *span }).collect()
    }
}

#[derive(Default)]
pub(crate) struct Specifications {
    pub linear: Vec<Specification>,
    pub branching: Vec<CtlSpecification>,
    /// The numbers of the variables that they mention, ascending.
    pub variables: Vec<u32>,
}

#[derive(Debug)]
pub(crate) enum CtlAnswer {
    Verdict {
        /// An initial state in which the formula is false, if there is any.
        refuted_in: Option<Snapshot>,
        /// Whether it holds only because no fair path starts in any initial state.
        is_vacuous: bool,
        /// Whether that is so of some initial state, which then does not count.
        ignores_a_start: bool,
        /// Whether the model has COMPASSION, which CTL ignores.
        ignores_compassion: bool,
        path: Limited<Option<CtlPath>>,
    },
    Delay(Delay),
}

#[derive(Debug)]
pub(crate) struct CtlPath {
    pub lasso: Lasso<Snapshot>,
    /// The atoms of the formula, which are among the propositions of the states, and the variables left out.
    pub atoms: Vec<String>,
    pub left_out: Vec<String>,
    /// Each with the text of its subformula.
    pub findings: Vec<(String, Finding)>,
}
