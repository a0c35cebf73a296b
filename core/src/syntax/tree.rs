//! The syntax tree: what was typed, with its shorthands and spans.
//!
//! Operators that group to the left hold a list of two or more operands, so a long chain is a shallow tree.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::Span;

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum FormulaKind {
    Constant(bool),
    /// A name, or the text of an atom over an SMV model, such as `state = busy`.
    Proposition(String),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Xor(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    /// `X f` and `X[3] f`.
    Next {
        steps: u32,
        body: Box<Formula>,
    },
    /// `F f`, `F{<=x} f`, and `F[2:5] f`, which has `from` 2 and the bound 5.
    Eventually {
        from: u32,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
    /// The same for `G`.
    Always {
        from: u32,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
    Until {
        left: Box<Formula>,
        bound: Option<Bound>,
        right: Box<Formula>,
    },
    Release {
        left: Box<Formula>,
        bound: Option<Bound>,
        right: Box<Formula>,
    },
    WeakUntil(Box<Formula>, Box<Formula>),
    StrongRelease(Box<Formula>, Box<Formula>),
    Diamond {
        regex: Box<Regex>,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
    Box {
        regex: Box<Regex>,
        bound: Option<Bound>,
        body: Box<Formula>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub kind: BoundKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BoundKind {
    Constant(u32),
    Parameter(String),
    /// Printed as the subscript given, `cp` or a refinement of it. It comes from `rel` and cannot be typed.
    Changepoint(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Regex {
    pub kind: RegexKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum RegexKind {
    /// A Boolean formula, which reads one letter.
    Guard(Formula),
    Test(Formula),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Star(Box<Regex>),
}
