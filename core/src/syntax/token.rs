//! What the lexer finds, with the different spellings of one symbol made equal.

pub(super) use super::tree::Count;
use super::tree::{Bound, BoundKind};
use super::{Diagnostic, Span, is_quoted};
use crate::prelude::*;

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum TokenKind {
    Symbol(Symbol),
    Proposition(String),
    Interval(Box<Interval>),
    Invalid(Box<Diagnostic>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Constant(bool),
    Prefix(Prefix),
    Infix(Infix),
    Star,
    Repeat(Count),
    /// This and the next are only in ω-regular expressions.
    Omega,
    EmptyWord,
    Question,
    Open(Bracket),
    Close(Bracket),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Prefix {
    Not,
    Next,
    Eventually,
    Always,
    /// CTL's `A` and `E`, which no formula of PLDL has.
    AllPaths,
    SomePath,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infix {
    Choice,
    Sequence,
    Iff,
    Implies,
    Xor,
    Or,
    And,
    Until,
    Release,
    WeakUntil,
    StrongRelease,
}

/// The rows of the precedence table, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Choice,
    Sequence,
    /// Also the other repetitions.
    Star,
    Test,
    Iff,
    Implies,
    Xor,
    Or,
    And,
    Until,
    Prefix,
    Atom,
}

impl Infix {
    pub fn precedence(self) -> Precedence {
        match self {
            Self::Choice => Precedence::Choice,
            Self::Sequence => Precedence::Sequence,
            Self::Iff => Precedence::Iff,
            Self::Implies => Precedence::Implies,
            Self::Xor => Precedence::Xor,
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Until | Self::Release | Self::WeakUntil | Self::StrongRelease => Precedence::Until,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Angle,
    Square,
}

impl Bracket {
    pub fn closing(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Angle => ">",
            Self::Square => "]",
        }
    }
}

/// An interval of steps, such as `[3]`, `[2:5]` or `[2:]`. A bound such as `{<=x}` is one that starts at 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Interval {
    pub from: u32,
    pub bound: Option<Bound>,
    /// Whether it is written with a place for its start, as `[2:5]` is and `{<=5}` is not.
    pub has_start: bool,
}

impl Interval {
    pub fn parameter(name: &str, span: Span) -> Self {
        Self { bound: Some(Bound { kind: BoundKind::Parameter(name.into()), span }), ..Self::default() }
    }

    /// Whether it is one step, as `X` needs it.
    pub fn is_one_step(&self) -> bool {
        self.has_start && self.bound.as_ref().is_some_and(|to| to.kind == BoundKind::Constant(self.from))
    }
}

impl Symbol {
    /// `X`, `F` and `G`.
    pub fn is_temporal(self) -> bool {
        matches!(self, Self::Prefix(Prefix::Next | Prefix::Eventually | Prefix::Always))
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Constant(_) | Self::EmptyWord | Self::Prefix(_) | Self::Open(_))
    }
}

impl Token {
    pub fn symbol(&self) -> Option<Symbol> {
        match self.kind {
            TokenKind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The proposition, unless `text` has it in quotes.
    pub fn unquoted_name(&self, text: &str) -> Option<&str> {
        let TokenKind::Proposition(name) = &self.kind else { return None };
        (!is_quoted(self.span, text)).then_some(name)
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.kind, TokenKind::Proposition(_)) || self.symbol().is_some_and(Symbol::starts_operand)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, TokenKind::Proposition(_))
            || matches!(
                self.symbol(),
                Some(Symbol::Constant(_) | Symbol::EmptyWord | Symbol::Close(Bracket::Round))
            )
            || self.is_postfix()
    }

    pub fn is_quantifier(&self) -> bool {
        matches!(self.symbol(), Some(Symbol::Prefix(Prefix::AllPaths | Prefix::SomePath)))
    }

    pub fn is_postfix(&self) -> bool {
        matches!(self.symbol(), Some(Symbol::Star | Symbol::Repeat(_) | Symbol::Omega | Symbol::Question))
    }

    /// 1 for an opening bracket, -1 for a closing one.
    pub fn nesting(&self) -> i32 {
        match self.symbol() {
            Some(Symbol::Open(_)) => 1,
            Some(Symbol::Close(_)) => -1,
            _ => 0,
        }
    }
}
