//! The sort check: which nodes are formulas, regular expressions and ω-regular expressions. It builds the tree.

use super::diagnostic::Notes;
use super::node::{Item, Node, NodeId, Role};
use super::token::{Bracket, Infix, Precedence, Prefix, Symbol, TokenKind};
use super::tree::{Count, Formula, FormulaKind, Omega, Regex, RegexKind};
use super::{Diagnostic, MAX_NESTING, Span, grouping, is_quoted, lookalikes, mistakes, repetition};
use crate::prelude::*;

pub(super) fn check(text: &str, nodes: &[Node], notes: &mut Notes) -> Result<Formula, Diagnostic> {
    let mut checker = Checker { text, notes, terms: Vec::new(), in_expression: false };
    let root = checker.root(nodes)?;
    checker.formula(root, None)
}

pub(super) fn check_expression(text: &str, nodes: &[Node], notes: &mut Notes) -> Result<Omega, Diagnostic> {
    let root = Checker { text, notes, terms: Vec::new(), in_expression: true }.root(nodes)?;
    match root.sorted {
        Sorted::Omega(omega, ..) => Ok(omega),
        _ => Err(mistakes::not_infinite(text, root.extent, false)),
    }
}

enum Sorted {
    Formula(Formula),
    /// With the place of its outermost operator.
    Regex(Regex, Span),
    /// With its own place, and that of its outermost operator.
    Omega(Omega, Span, Span),
}

/// What a node has become.
struct Term {
    sorted: Sorted,
    /// The span with any parentheses around it.
    extent: Span,
    depth: usize,
    /// The row of the outermost operator, or `Atom` if parentheses enclose it.
    precedence: Precedence,
}

struct Checker<'a> {
    text: &'a str,
    notes: &'a mut Notes,
    /// For each node so far its term, until its operator takes it.
    terms: Vec<Option<Term>>,
    in_expression: bool,
}

impl Checker<'_> {
    fn root(&mut self, nodes: &[Node]) -> Result<Term, Diagnostic> {
        repetition::check_size(nodes)?;
        self.terms.reserve(nodes.len());
        for node in nodes {
            let term = self.term(node)?;
            self.terms.push(term);
        }
        Ok(self.take(nodes.len() - 1))
    }

    fn take(&mut self, node: NodeId) -> Term {
        self.terms[node].take().expect("a node is the operand of one later node")
    }

    fn term(&mut self, node: &Node) -> Result<Option<Term>, Diagnostic> {
        Ok(Some(match node {
            Node::Moved => return Ok(None),
            Node::Leaf(token) if token.symbol() == Some(Symbol::EmptyWord) => {
                let span = token.span;
                let any = Regex {
                    kind: RegexKind::Guard(Formula { kind: FormulaKind::Constant(true), span }),
                    span,
                };
                let regex = Regex { kind: RegexKind::Repeat(Box::new(any), Count::NEVER), span };
                Term {
                    sorted: Sorted::Regex(regex, span),
                    extent: span,
                    depth: 1,
                    precedence: Precedence::Atom,
                }
            }
            Node::Leaf(token) => {
                let kind = match &token.kind {
                    TokenKind::Proposition(name) => FormulaKind::Proposition(name.clone()),
                    _ => FormulaKind::Constant(token.symbol() == Some(Symbol::Constant(true))),
                };
                let sorted = Sorted::Formula(Formula { kind, span: token.span });
                Term { sorted, extent: token.span, depth: 0, precedence: Precedence::Atom }
            }
            &Node::Parentheses(extent, inner) => {
                let inner = self.take(inner);
                if inner.precedence < Precedence::Prefix && extent.of(self.text).starts_with('{') {
                    self.notes.add(|| grouping::braces(self.text, extent));
                }
                Term { extent, precedence: Precedence::Atom, ..inner }
            }
            Node::Unary(operator, operand) => self.unary(operator, *operand)?,
            Node::Chain(first, rest) => match rest[0].0.precedence() {
                Precedence::Choice | Precedence::Sequence => self.regex_chain(*first, rest)?,
                Precedence::And | Precedence::Or | Precedence::Xor => self.left_chain(*first, rest)?,
                _ => self.right_chain(*first, rest)?,
            },
        }))
    }

    fn unary(&mut self, operator: &Item, operand: NodeId) -> Result<Term, Diagnostic> {
        let operand = self.take(operand);
        let (mut depth, precedence) = (operand.depth, operand.precedence);
        let span = match operator.role {
            Role::Repeat(_) | Role::Omega | Role::Test => operand.extent.to(operator.span),
            _ => operator.span.to(operand.extent),
        };
        if operator.precedence() == Precedence::Star && matches!(operand.sorted, Sorted::Omega(..)) {
            return Err(mistakes::not_finite(self.text, operand.extent, operator.span));
        }
        if operator.role == Role::Omega {
            return applied(
                Sorted::Omega(Omega::Repeat(self.regex(operand)?), span, operator.span),
                depth,
                operator,
            );
        }
        if let Role::Repeat(count) = operator.role {
            let body = Box::new(self.regex(operand)?);
            let kind = match count {
                Some(count) => RegexKind::Repeat(body, count),
                None => RegexKind::Star(body),
            };
            let regex = Regex { kind, span };
            if precedence == Precedence::Or {
                self.notes.add(|| {
                    grouping::or_in_regex(self.text, &regex, self.in_expression.then_some(regex.span))
                });
            }
            return applied(Sorted::Regex(regex, operator.span), depth, operator);
        }
        let body = Box::new(self.formula(operand, Some(operator))?);
        let interval = operator.interval.cloned().unwrap_or_default();
        let (from, bound) = (interval.from, interval.bound);
        let kind = match operator.role {
            Role::Prefix(Prefix::Not) => FormulaKind::Not(body),
            Role::Prefix(Prefix::Next) => FormulaKind::Next { steps: bound.map_or(1, |_| from), body },
            Role::Prefix(Prefix::Eventually) => FormulaKind::Eventually { from, bound, body },
            Role::Prefix(Prefix::Always) => FormulaKind::Always { from, bound, body },
            // The reader of CTL keeps the quantifiers beside the tree.
            Role::Prefix(Prefix::AllPaths | Prefix::SomePath) => body.kind,
            Role::Modality(bracket, regex) => {
                let regex = self.take(regex);
                depth = depth.max(regex.depth);
                let regex = Box::new(self.regex(regex)?);
                match bracket {
                    Bracket::Angle => FormulaKind::Diamond { regex, bound, body },
                    _ => FormulaKind::Box { regex, bound, body },
                }
            }
            _ => {
                let test = Regex { kind: RegexKind::Test(*body), span };
                return applied(Sorted::Regex(test, operator.span), depth, operator);
            }
        };
        applied(Sorted::Formula(Formula { kind, span }), depth, operator)
    }

    /// The operands of a chain, and the span of them all.
    fn operands(&mut self, first: NodeId, rest: &[(Item, NodeId)]) -> (Vec<Term>, Span) {
        let nodes = core::iter::once(first).chain(rest.iter().map(|&(_, node)| node));
        let terms: Vec<_> = nodes.map(|node| self.take(node)).collect();
        let span = terms[0].extent.to(terms[rest.len()].extent);
        (terms, span)
    }

    fn regex_chain(&mut self, first: NodeId, rest: &[(Item, NodeId)]) -> Result<Term, Diagnostic> {
        let (operator, (terms, span)) = (&rest[0].0, self.operands(first, rest));
        match terms.iter().position(|term| matches!(term.sorted, Sorted::Omega(..))) {
            None => self.finite_chain(terms, operator),
            Some(_) if operator.precedence() == Precedence::Choice => {
                self.omega_choice(terms, span, operator)
            }
            Some(last) if last == rest.len() => self.omega_sequence(terms, span, operator),
            Some(at) => {
                Err(mistakes::after_omega(self.text, terms[at].extent, terms[at + 1].extent.to(span)))
            }
        }
    }

    fn omega_choice(&self, terms: Vec<Term>, span: Span, operator: &Item) -> Result<Term, Diagnostic> {
        let depth = terms.iter().map(|term| term.depth).max().unwrap_or(0);
        let options = terms.into_iter().map(|term| self.omega(term)).collect::<Result<_, _>>()?;
        applied(Sorted::Omega(Omega::Choice(options), span, operator.span), depth, operator)
    }

    fn omega_sequence(
        &mut self,
        mut terms: Vec<Term>,
        span: Span,
        operator: &Item,
    ) -> Result<Term, Diagnostic> {
        let last = terms.remove(terms.len() - 1);
        let prefix = if terms.len() == 1 { terms.remove(0) } else { self.finite_chain(terms, operator)? };
        let depth = prefix.depth.max(last.depth);
        let omega = Omega::Sequence(self.regex(prefix)?, Box::new(self.omega(last)?));
        applied(Sorted::Omega(omega, span, operator.span), depth, operator)
    }

    fn finite_chain(&mut self, terms: Vec<Term>, operator: &Item) -> Result<Term, Diagnostic> {
        let span = terms[0].extent.to(terms[terms.len() - 1].extent);
        let is_sequence = operator.precedence() == Precedence::Sequence;
        let or = terms.iter().find(|term| term.precedence == Precedence::Or).map(|term| term.extent);
        let (mut all, mut depth) = (Vec::new(), 0);
        for term in terms {
            let below = term.depth;
            let regex = self.regex(term)?;
            match regex.kind {
                RegexKind::Sequence(left) if all.is_empty() && is_sequence => {
                    (all, depth) = (left, below - 1)
                }
                RegexKind::Choice(left) if all.is_empty() && !is_sequence => (all, depth) = (left, below - 1),
                _ => {
                    depth = depth.max(below);
                    all.push(regex);
                }
            }
        }
        let regex =
            Regex { kind: if is_sequence { RegexKind::Sequence(all) } else { RegexKind::Choice(all) }, span };
        if or.is_some() && is_sequence {
            self.notes.add(|| grouping::or_in_regex(self.text, &regex, or.filter(|_| self.in_expression)));
        }
        applied(Sorted::Regex(regex, operator.span), depth, operator)
    }

    fn left_chain(&mut self, first: NodeId, rest: &[(Item, NodeId)]) -> Result<Term, Diagnostic> {
        let (operator, (terms, span)) = (&rest[0].0, self.operands(first, rest));
        let rule = terms.iter().find_map(|term| grouping::disputed(operator.precedence(), term.precedence));
        let (mut all, mut depth) = (Vec::new(), 0);
        for (index, term) in terms.into_iter().enumerate() {
            let below = term.depth;
            match (self.formula(term, Some(&rest[index.saturating_sub(1)].0))?, operator.precedence(), index)
            {
                // `(a & b) & c` is another spelling of `a & b & c`.
                (Formula { kind: FormulaKind::And(left), .. }, Precedence::And, 0)
                | (Formula { kind: FormulaKind::Or(left), .. }, Precedence::Or, 0)
                | (Formula { kind: FormulaKind::Xor(left), .. }, Precedence::Xor, 0) => {
                    (all, depth) = (left, below - 1)
                }
                (formula, ..) => {
                    depth = depth.max(below);
                    all.push(formula);
                }
            }
        }
        let kind = match operator.precedence() {
            Precedence::And => FormulaKind::And(all),
            Precedence::Or => FormulaKind::Or(all),
            _ => FormulaKind::Xor(all),
        };
        let formula = Formula { kind, span };
        self.note_grouping(&formula, rule);
        applied(Sorted::Formula(formula), depth, operator)
    }

    fn right_chain(&mut self, first: NodeId, rest: &[(Item, NodeId)]) -> Result<Term, Diagnostic> {
        let (row, mut right) = (rest[0].0.precedence(), self.take(rest[rest.len() - 1].1));
        let mut rule = None;
        for (index, (operator, _)) in rest.iter().enumerate().rev() {
            let left = self.take(index.checked_sub(1).map_or(first, |before| rest[before].1));
            let (span, depth) = (left.extent.to(right.extent), left.depth.max(right.depth));
            rule = rule
                .or(grouping::disputed(row, left.precedence))
                .or(grouping::disputed(row, right.precedence));
            if let (Precedence::Until, Precedence::Prefix, Sorted::Formula(left)) =
                (row, left.precedence, &left.sorted)
            {
                rule = rule.or(grouping::disputed_before_until(left));
            }
            let left = Box::new(self.formula(left, Some(operator))?);
            let formula = Formula {
                kind: binary(left, operator, Box::new(self.formula(right, Some(operator))?)),
                span,
            };
            if index == 0 {
                self.note_grouping(&formula, rule);
            }
            right = applied(Sorted::Formula(formula), depth, operator)?;
        }
        Ok(right)
    }

    /// `wanted_by` is the operator that needs a formula, or `None` at the top.
    fn formula(&self, term: Term, wanted_by: Option<&Item>) -> Result<Formula, Diagnostic> {
        match term.sorted {
            Sorted::Formula(formula) => Ok(formula),
            Sorted::Regex(_, outermost) | Sorted::Omega(_, _, outermost) => {
                Err(mistakes::not_a_formula(self.text, term.extent, outermost, wanted_by))
            }
        }
    }

    fn omega(&self, term: Term) -> Result<Omega, Diagnostic> {
        match term.sorted {
            Sorted::Omega(omega, ..) => Ok(omega),
            _ => Err(mistakes::not_infinite(self.text, term.extent, true)),
        }
    }

    fn regex(&mut self, term: Term) -> Result<Regex, Diagnostic> {
        match term.sorted {
            Sorted::Regex(regex, _) => Ok(regex),
            Sorted::Omega(_, _, outermost) => Err(mistakes::not_finite(self.text, term.extent, outermost)),
            Sorted::Formula(guard) if guard.first_temporal().is_none() => {
                if let FormulaKind::Proposition(name) = &guard.kind
                    && !self.in_expression
                    && !is_quoted(guard.span, self.text)
                    && let Some(note) = lookalikes::note_on_guard(name, guard.span)
                {
                    self.notes.add(|| note);
                }
                Ok(Regex { span: guard.span, kind: RegexKind::Guard(guard) })
            }
            Sorted::Formula(temporal) => Err(mistakes::missing_test(self.text, temporal.span, term.extent)),
        }
    }

    fn note_grouping(&mut self, formula: &Formula, rule: Option<&str>) {
        if let Some(rule) = rule {
            self.notes.add(|| grouping::of_formula(self.text, formula, rule));
        }
    }
}

fn binary(left: Box<Formula>, operator: &Item, right: Box<Formula>) -> FormulaKind {
    let bound = operator.interval.and_then(|interval| interval.bound.clone());
    match operator.role {
        Role::Infix(Infix::Iff) => FormulaKind::Iff(left, right),
        Role::Infix(Infix::Implies) => FormulaKind::Implies(left, right),
        Role::Infix(Infix::Until) => FormulaKind::Until { left, bound, right },
        Role::Infix(Infix::Release) => FormulaKind::Release { left, bound, right },
        Role::Infix(Infix::WeakUntil) => FormulaKind::WeakUntil(left, right),
        _ => FormulaKind::StrongRelease(left, right),
    }
}

/// The term for `operator` applied to operands that are `below` levels deep.
fn applied(sorted: Sorted, below: usize, operator: &Item) -> Result<Term, Diagnostic> {
    if below == MAX_NESTING {
        return Err(mistakes::too_deep(operator.span));
    }
    let (Sorted::Formula(Formula { span, .. })
    | Sorted::Regex(Regex { span, .. }, _)
    | Sorted::Omega(_, span, _)) = sorted;
    Ok(Term { sorted, extent: span, depth: below + 1, precedence: operator.precedence() })
}
