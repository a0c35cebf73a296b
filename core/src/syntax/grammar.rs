//! One precedence table for formulas and regular expressions.
//!
//! A Pratt parser recurses on nesting, and a worker's stack is small. So brackets are matched on a stack of
//! our own, and the parser sees one bracket's content at a time, with the inner ones already reduced to
//! nodes. Runs of prefixes and chains of infixes are lists; the sort check groups the chains.

use core::cell::RefCell;
use core::mem;

use chumsky::pratt::{infix, left, postfix, prefix};
use chumsky::prelude::{IterParser, Parser, any, select};

use super::mistakes::{self, Place};
use super::node::{Item, Node, NodeId, Role};
use super::normalize::Normalized;
use super::token::{Bracket, Infix, Interval, Precedence, Prefix, Symbol, Token, TokenKind};
use super::{Diagnostic, MAX_NESTING, Span};
use crate::prelude::*;

#[derive(Default)]
struct Nodes<'t>(RefCell<Vec<Node<'t>>>);

impl<'t> Nodes<'t> {
    fn push(&self, node: Node<'t>) -> NodeId {
        let mut nodes = self.0.borrow_mut();
        nodes.push(node);
        nodes.len() - 1
    }

    fn chain(&self, left: NodeId, operator: Item<'t>, right: NodeId) -> NodeId {
        let mut nodes = self.0.borrow_mut();
        let chain = match &mut nodes[left] {
            Node::Chain(_, rest) if rest[0].0.precedence() == operator.precedence() => {
                rest.push((operator, right));
                mem::replace(&mut nodes[left], Node::Moved)
            }
            _ => Node::Chain(left, vec![(operator, right)]),
        };
        nodes.push(chain);
        nodes.len() - 1
    }

    /// A single operator needs no table. In generated formulas, each bracket has at most one.
    fn group(&self, items: &[Item<'t>]) -> Option<NodeId> {
        let operand = |item: Item| if let Role::Operand(node) = item.role { Some(node) } else { None };
        match *items {
            [only] => operand(only),
            [operator, right] if operator.precedence() == Precedence::Prefix => {
                Some(self.push(Node::Unary(operator, operand(right)?)))
            }
            [left, operator @ Item { role: Role::Infix(_), .. }, right] => {
                Some(self.chain(operand(left)?, operator, operand(right)?))
            }
            _ => self.apply_precedence(items),
        }
    }

    fn apply_precedence<'i>(&self, items: &'i [Item<'t>]) -> Option<NodeId> {
        let in_row =
            |row| any::<&'i [Item<'t>], chumsky::extra::Default>().filter(move |it| it.precedence() == row);
        let unary = |operator, operand| self.push(Node::Unary(operator, operand));
        let infix_row =
            |row| infix(left(row as u16), in_row(row), |l, operator, r, _| self.chain(l, operator, r));
        let postfix_row =
            |row| postfix(row as u16, in_row(row), move |operand, operator, _| unary(operator, operand));
        let prefix_test = in_row(Precedence::Test).filter(|it| it.role == Role::PrefixTest);
        let operand = select! { Item { role: Role::Operand(node), .. } => node };

        let table = (
            infix_row(Precedence::Choice),
            infix_row(Precedence::Sequence),
            postfix_row(Precedence::Star),
            postfix_row(Precedence::Test),
            prefix(Precedence::Iff as u16, prefix_test, |operator, operand, _| unary(operator, operand)),
            infix_row(Precedence::Iff),
            infix_row(Precedence::Implies),
            infix_row(Precedence::Xor),
            infix_row(Precedence::Or),
            infix_row(Precedence::And),
            infix_row(Precedence::Until),
        );
        in_row(Precedence::Prefix).repeated().foldr(operand, unary).pratt(table).parse(items).into_output()
    }
}

pub(super) fn parse<'t>(
    text: &str,
    source: &Normalized,
    tokens: &'t [Token],
) -> Result<Vec<Node<'t>>, Diagnostic> {
    let mut reader = Reader { nodes: Nodes::default(), items: Vec::new(), open: Vec::new(), too_deep: None };
    let is_expression = tokens.iter().any(|token| token.symbol() == Some(Symbol::Omega));
    for at in 0..=tokens.len() {
        let in_regex = is_expression || reader.open.last().is_some_and(|open| open.in_regex);
        let place = Place { text, tokens, at, in_regex };
        let step = match tokens.get(at) {
            Some(token) => reader.read(token, &place),
            None => reader.finish(&place),
        };
        step.map_err(|error| match reader.too_deep {
            Some(bracket) => mistakes::too_deep(bracket),
            None => mistakes::unquoted_expression(&place, source).unwrap_or(error),
        })?;
    }
    let nodes = reader.nodes.0.into_inner();
    match reader.too_deep {
        Some(bracket) if levels_of_brackets(&nodes) > MAX_NESTING => Err(mistakes::too_deep(bracket)),
        _ => Ok(nodes),
    }
}

/// The most brackets around any part. `((a & b) & c) & d` is one chain, as tools print it, so those do not count.
fn levels_of_brackets(nodes: &[Node]) -> usize {
    let row = |node: &Node| if let Node::Chain(_, rest) = node { Some(rest[0].0.precedence()) } else { None };
    let mut levels: Vec<usize> = Vec::new();
    for node in nodes {
        levels.push(match *node {
            Node::Leaf(_) | Node::Moved => 0,
            Node::Parentheses(_, inner) => levels[inner] + 1,
            Node::Unary(Item { role: Role::Modality(_, regex), .. }, body) => {
                levels[body].max(levels[regex] + 1)
            }
            Node::Unary(_, operand) => levels[operand],
            Node::Chain(first, ref rest) => {
                let continues = matches!(row(node), Some(Precedence::And | Precedence::Or | Precedence::Xor))
                    && matches!(nodes[first], Node::Parentheses(_, inner) if row(&nodes[inner]) == row(node));
                rest.iter().fold(levels[first] - usize::from(continues), |most, it| most.max(levels[it.1]))
            }
        });
    }
    levels.pop().unwrap_or(0)
}

struct Reader<'t> {
    nodes: Nodes<'t>,
    /// What has been read and not yet reduced, for all open brackets.
    items: Vec<Item<'t>>,
    open: Vec<OpenBracket>,
    /// The first bracket past the limit on nesting. Whether all around it count shows only when they are closed.
    too_deep: Option<Span>,
}

struct OpenBracket {
    bracket: Bracket,
    token: usize,
    first_item: usize,
    in_regex: bool,
}

impl<'t> Reader<'t> {
    fn read(&mut self, token: &'t Token, place: &Place) -> Result<(), Diagnostic> {
        let symbol = match &token.kind {
            TokenKind::Invalid(error) => return Err((**error).clone()),
            TokenKind::Interval(interval) => return self.attach_interval(interval, token.span, place),
            TokenKind::Proposition(_) => None,
            TokenKind::Symbol(symbol) => Some(*symbol),
        };
        let is_prefix_test = symbol == Some(Symbol::Question)
            && place.next().is_some_and(Token::starts_operand)
            && matches!(
                self.last(),
                None | Some(Role::Infix(Infix::Sequence | Infix::Choice) | Role::Repeat(_) | Role::Test)
            );
        if token.starts_operand() || is_prefix_test {
            match self.last() {
                Some(Role::Operand(_)) => return Err(mistakes::missing_operator(place)),
                Some(Role::Repeat(_) | Role::Omega | Role::Test) => {
                    self.push(Role::Infix(Infix::Sequence), Span::at(token.span.start))
                }
                _ => {}
            }
        } else {
            self.expect_complete(place)?;
        }
        let role = match symbol {
            None | Some(Symbol::Constant(_) | Symbol::EmptyWord) => {
                Role::Operand(self.nodes.push(Node::Leaf(token)))
            }
            Some(Symbol::Prefix(prefix)) => Role::Prefix(prefix),
            Some(Symbol::Infix(infix)) => Role::Infix(infix),
            Some(Symbol::Star) => Role::Repeat(None),
            Some(Symbol::Repeat(count)) => Role::Repeat(Some(count)),
            Some(Symbol::Omega) => Role::Omega,
            Some(Symbol::Question) if is_prefix_test => Role::PrefixTest,
            Some(Symbol::Question) => Role::Test,
            Some(Symbol::Open(bracket)) => {
                self.open(bracket, place);
                return Ok(());
            }
            Some(Symbol::Close(bracket)) => return self.close(bracket, place),
        };
        self.push(role, token.span);
        Ok(())
    }

    fn push(&mut self, role: Role, span: Span) {
        self.items.push(Item { role, span, interval: None });
    }

    /// The last item inside the innermost bracket.
    fn last(&self) -> Option<Role> {
        self.items[self.open.last().map_or(0, |open| open.first_item)..].last().map(|item| item.role)
    }

    /// Fails if the last operator still waits for its operand.
    fn expect_complete(&self, place: &Place) -> Result<(), Diagnostic> {
        match self.last() {
            Some(Role::Operand(_) | Role::Repeat(_) | Role::Omega | Role::Test) => Ok(()),
            last => Err(mistakes::missing_operand(place, last.and(self.items.last()))),
        }
    }

    fn attach_interval(
        &mut self,
        interval: &'t Interval,
        span: Span,
        place: &Place,
    ) -> Result<(), Diagnostic> {
        let last = self.last();
        let Some(item) = self.items.last_mut().filter(|_| last.is_some()) else {
            return Err(mistakes::misplaced_bound(place, None));
        };
        let fits = match item.role {
            Role::Prefix(Prefix::Eventually | Prefix::Always) => true,
            // The reader of CTL has put it there.
            Role::Prefix(Prefix::AllPaths | Prefix::SomePath) => span == item.span,
            Role::Prefix(Prefix::Next) => interval.is_one_step(),
            Role::Modality(..) | Role::Infix(Infix::Until | Infix::Release) => interval.from == 0,
            _ => false,
        };
        if !fits || item.interval.is_some() {
            return Err(mistakes::misplaced_bound(place, Some(item)));
        }
        *item = Item { span: item.span.to(span), interval: Some(interval), ..*item };
        Ok(())
    }

    fn open(&mut self, bracket: Bracket, place: &Place) {
        if self.open.len() == MAX_NESTING {
            self.too_deep.get_or_insert(place.span());
        }
        let in_regex = place.in_regex || bracket != Bracket::Round;
        self.open.push(OpenBracket { bracket, token: place.at, first_item: self.items.len(), in_regex });
    }

    fn close(&mut self, bracket: Bracket, place: &Place) -> Result<(), Diagnostic> {
        let open = match self.open.pop() {
            Some(open) if open.bracket == bracket => open,
            Some(open) if self.open.iter().any(|outer| outer.bracket == bracket) => {
                return Err(mistakes::unclosed(place, open.token, open.bracket));
            }
            open => return Err(mistakes::unopened(place, open.map(|open| open.bracket))),
        };
        let span = place.tokens[open.token].span.to(place.span());
        let inner = self.reduce(open.first_item, span)?;
        let role = match bracket {
            Bracket::Round => Role::Operand(self.nodes.push(Node::Parentheses(span, inner))),
            _ => Role::Modality(bracket, inner),
        };
        self.push(role, span);
        Ok(())
    }

    fn finish(&mut self, place: &Place) -> Result<(), Diagnostic> {
        self.expect_complete(place)?;
        match self.open.last() {
            Some(open) => Err(mistakes::unclosed(place, open.token, open.bracket)),
            None => self.reduce(0, place.span()).map(drop),
        }
    }

    /// Turns the items of the innermost bracket into one node.
    fn reduce(&mut self, first_item: usize, span: Span) -> Result<NodeId, Diagnostic> {
        let node = self.nodes.group(&self.items[first_item..]);
        self.items.truncate(first_item);
        node.ok_or_else(|| Diagnostic::new(span, "Expected a formula."))
    }
}
