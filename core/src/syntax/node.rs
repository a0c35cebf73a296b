//! What the grammar makes of the tokens, and the sort check turns into a tree.

use super::Span;
use super::token::{Bracket, Count, Infix, Interval, Precedence, Prefix, Token};
use crate::prelude::*;

/// An index into the list of nodes, in which operands stand before their operator and the root is last.
pub(super) type NodeId = usize;

/// A formula or a regular expression; which one is not known yet.
pub(super) enum Node<'t> {
    Leaf(&'t Token),
    Parentheses(Span, NodeId),
    Unary(Item<'t>, NodeId),
    /// An operand, then operators of one precedence, each with the operand to its right.
    Chain(NodeId, Vec<(Item<'t>, NodeId)>),
    /// Left behind by a chain that got another operand, and moved to the end of the list to stand after it.
    Moved,
}

/// What the precedence table is applied to: an operand, or an operator with its interval.
#[derive(Clone, Copy)]
pub(super) struct Item<'t> {
    pub role: Role,
    pub span: Span,
    pub interval: Option<&'t Interval>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Operand(NodeId),
    Prefix(Prefix),
    /// `<r>` or `[r]`
    Modality(Bracket, NodeId),
    Infix(Infix),
    /// `*`, or another repetition with its count.
    Repeat(Option<Count>),
    Omega,
    /// The `?` of `f?`
    Test,
    /// The `?` of `?f`
    PrefixTest,
}

impl Item<'_> {
    pub fn precedence(&self) -> Precedence {
        match self.role {
            Role::Operand(_) => Precedence::Atom,
            Role::Prefix(_) | Role::Modality(..) => Precedence::Prefix,
            Role::Infix(infix) => infix.precedence(),
            Role::Repeat(_) | Role::Omega => Precedence::Star,
            Role::Test | Role::PrefixTest => Precedence::Test,
        }
    }
}
