//! What the lexer finds, with the different spellings of one symbol made equal.

use alloc::boxed::Box;
use alloc::string::String;

use super::tree::Bound;
use super::{Diagnostic, Span};

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum TokenKind {
    Symbol(Symbol),
    Proposition(String),
    Window(Box<Window>),
    Invalid(Box<Diagnostic>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Constant(bool),
    Prefix(Prefix),
    Infix(Infix),
    Star,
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

/// The steps that an operator looks at: `{<=x}`, `[3]`, `[2:5]` or `[2:]`.
#[derive(Clone, Debug, Default)]
pub(super) struct Window {
    pub from: u32,
    pub bound: Option<Bound>,
}

impl Token {
    pub fn symbol(&self) -> Option<Symbol> {
        match self.kind {
            TokenKind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.kind, TokenKind::Proposition(_))
            || matches!(self.symbol(), Some(Symbol::Constant(_) | Symbol::Prefix(_) | Symbol::Open(_)))
    }
}
