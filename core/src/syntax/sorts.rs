//! The sort check: which nodes are formulas and which are regular expressions. It builds the tree.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::diagnostic::Notes;
use super::grammar::{Item, Node, NodeId, Role};
use super::token::{Bracket, Infix, Precedence, Prefix, Symbol, TokenKind};
use super::tree::{Formula, FormulaKind, Regex, RegexKind};
use super::{Diagnostic, MAX_NESTING, Notation, Span, excerpt, mistakes, print, print_regex};

pub(super) fn check(text: &str, nodes: &[Node], notes: &mut Notes) -> Result<Formula, Diagnostic> {
    let mut checker = Checker { text, notes, terms: Vec::with_capacity(nodes.len()) };
    for node in nodes {
        let term = checker.term(node)?;
        checker.terms.push(term);
    }
    let root = checker.take(nodes.len() - 1);
    checker.formula(root, None)
}

enum Sorted {
    Formula(Formula),
    /// With the place of its outermost operator.
    Regex(Regex, Span),
}

struct Term {
    sorted: Sorted,
    /// The span with any parentheses around it.
    extent: Span,
    depth: usize,
    /// The row of the outermost operator, unless parentheses enclose it.
    exposed: Precedence,
}

struct Checker<'a> {
    text: &'a str,
    notes: &'a mut Notes,
    /// For each node so far its term, until its operator takes it.
    terms: Vec<Option<Term>>,
}

impl Checker<'_> {
    fn take(&mut self, node: NodeId) -> Term {
        self.terms[node].take().expect("a node is the operand of one later node")
    }

    fn term(&mut self, node: &Node) -> Result<Option<Term>, Diagnostic> {
        Ok(Some(match node {
            Node::Moved => return Ok(None),
            Node::Leaf(token) => {
                let kind = match &token.kind {
                    TokenKind::Proposition(name) => FormulaKind::Proposition(name.clone()),
                    _ => FormulaKind::Constant(token.symbol() == Some(Symbol::Constant(true))),
                };
                let sorted = Sorted::Formula(Formula { kind, span: token.span });
                Term { sorted, extent: token.span, depth: 0, exposed: Precedence::Atom }
            }
            &Node::Parentheses(extent, inner) => {
                Term { extent, exposed: Precedence::Atom, ..self.take(inner) }
            }
            Node::Unary(operator, operand) => self.unary(operator, *operand)?,
            Node::Chain(first, links) => match links[0].0.precedence() {
                Precedence::Choice | Precedence::Sequence => self.regex_chain(*first, links)?,
                Precedence::And | Precedence::Or | Precedence::Xor => self.left_chain(*first, links)?,
                _ => self.right_chain(*first, links)?,
            },
        }))
    }

    fn unary(&mut self, operator: &Item, operand: NodeId) -> Result<Term, Diagnostic> {
        let operand = self.take(operand);
        let (mut depth, exposed) = (operand.depth, operand.exposed);
        let span = match operator.role {
            Role::Star | Role::Test => operand.extent.to(operator.span),
            _ => operator.span.to(operand.extent),
        };
        if operator.role == Role::Star {
            let regex = Regex { kind: RegexKind::Star(Box::new(self.regex(operand)?)), span };
            if exposed == Precedence::Or {
                self.note_or(&regex);
            }
            return level(Sorted::Regex(regex, operator.span), depth, operator);
        }
        let body = Box::new(self.formula(operand, Some(operator))?);
        let window = operator.window.cloned().unwrap_or_default();
        let (from, bound) = (window.from, window.bound);
        let kind = match operator.role {
            Role::Prefix(Prefix::Not) => FormulaKind::Not(body),
            Role::Prefix(Prefix::Next) => FormulaKind::Next { steps: bound.map_or(1, |_| from), body },
            Role::Prefix(Prefix::Eventually) => FormulaKind::Eventually { from, bound, body },
            Role::Prefix(Prefix::Always) => FormulaKind::Always { from, bound, body },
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
                return level(Sorted::Regex(test, operator.span), depth, operator);
            }
        };
        level(Sorted::Formula(Formula { kind, span }), depth, operator)
    }

    /// The operands of a chain, and the span of them all.
    fn operands(&mut self, first: NodeId, links: &[(Item, NodeId)]) -> (Vec<Term>, Span) {
        let nodes = core::iter::once(first).chain(links.iter().map(|&(_, node)| node));
        let terms: Vec<_> = nodes.map(|node| self.take(node)).collect();
        let span = terms[0].extent.to(terms[links.len()].extent);
        (terms, span)
    }

    fn regex_chain(&mut self, first: NodeId, links: &[(Item, NodeId)]) -> Result<Term, Diagnostic> {
        let (operator, (terms, span)) = (&links[0].0, self.operands(first, links));
        let is_sequence = operator.precedence() == Precedence::Sequence;
        let has_or = terms.iter().any(|term| term.exposed == Precedence::Or);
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
        if has_or && is_sequence {
            self.note_or(&regex);
        }
        level(Sorted::Regex(regex, operator.span), depth, operator)
    }

    fn left_chain(&mut self, first: NodeId, links: &[(Item, NodeId)]) -> Result<Term, Diagnostic> {
        let (operator, (terms, span)) = (&links[0].0, self.operands(first, links));
        let has_until = terms.iter().any(|term| term.exposed == Precedence::Until);
        let (mut all, mut depth) = (Vec::new(), 0);
        for (index, term) in terms.into_iter().enumerate() {
            let below = term.depth;
            match (self.formula(term, Some(&links[index.saturating_sub(1)].0))?, operator.precedence(), index)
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
        if has_until {
            self.note_reading(&formula, "`U`, `R`, `W` and `M` bind tighter than `&`, `|` and `xor`");
        }
        level(Sorted::Formula(formula), depth, operator)
    }

    fn right_chain(&mut self, first: NodeId, links: &[(Item, NodeId)]) -> Result<Term, Diagnostic> {
        let mut right = self.take(links[links.len() - 1].1);
        for (index, (operator, _)) in links.iter().enumerate().rev() {
            let left = self.take(index.checked_sub(1).map_or(first, |before| links[before].1));
            let (span, depth) = (left.extent.to(right.extent), left.depth.max(right.depth));
            let left = Box::new(self.formula(left, Some(operator))?);
            let formula = Formula {
                kind: binary(left, operator, Box::new(self.formula(right, Some(operator))?)),
                span,
            };
            if index == 0 && links.len() > 1 && operator.precedence() != Precedence::Iff {
                self.note_reading(&formula, "these operators group to the right");
            }
            right = level(Sorted::Formula(formula), depth, operator)?;
        }
        Ok(right)
    }

    /// `wanted_by` is the operator that needs a formula, or `None` at the top.
    fn formula(&self, term: Term, wanted_by: Option<&Item>) -> Result<Formula, Diagnostic> {
        let at = match term.sorted {
            Sorted::Formula(formula) => return Ok(formula),
            Sorted::Regex(_, at) => at,
        };
        let shown = excerpt(term.extent.of(self.text));
        if at.of(self.text) == "+"
            && self.text[at.end..].trim_start().starts_with(|c: char| c.is_ascii_digit())
        {
            let message =
                "`+` is the choice of regular expressions. Arithmetic goes in quotes, as in `\"m = n + 1\"`.";
            return Err(Diagnostic::new(at, message));
        }
        let Some(operator) = wanted_by else {
            let message = format!(
                "`{shown}` is a regular expression, not a formula. It belongs in `<…>` or `[…]`, with a formula after it."
            );
            return Err(Diagnostic::new(at, message));
        };
        let wants = excerpt(operator.span.of(self.text));
        let message = format!("`{wants}` needs a formula, but `{shown}` is a regular expression.");
        let instead = |hint, fix| Diagnostic::new(operator.span, format!("{message} {hint}")).replacing(fix);
        Err(match operator.role {
            Role::Infix(Infix::Or) => instead("A choice is written `+`.", "+"),
            Role::Infix(Infix::And) => instead("One after the other is written `;`.", ";"),
            _ => Diagnostic::new(term.extent, message),
        })
    }

    fn regex(&self, term: Term) -> Result<Regex, Diagnostic> {
        match term.sorted {
            Sorted::Regex(regex, _) => Ok(regex),
            Sorted::Formula(guard) if guard.first_temporal().is_none() => {
                Ok(Regex { span: guard.span, kind: RegexKind::Guard(guard) })
            }
            Sorted::Formula(Formula { span, .. }) => {
                let test = format!("({})?", span.of(self.text));
                let message = format!(
                    "A temporal formula in a regular expression is a test, and needs a `?` after it: `{}`.",
                    excerpt(&test)
                );
                Err(Diagnostic::new(span, message).with_fix(term.extent, test))
            }
        }
    }

    fn note_reading(&mut self, formula: &Formula, rule: &str) {
        self.notes.add(|| reading(formula.span, rule, || print(formula, Notation::Ascii)));
    }

    fn note_or(&mut self, regex: &Regex) {
        let rule = "`|` joins formulas about one letter, and a choice of expressions is written `+`";
        self.notes.add(|| reading(regex.span, rule, || print_regex(regex, Notation::Ascii)));
    }
}

/// The note for text that other tools or other people group in another way.
fn reading(span: Span, rule: &str, explicit: impl FnOnce() -> String) -> Diagnostic {
    if span.end - span.start > 200 {
        return Diagnostic::new(span, format!("Parentheses would make the grouping plain here: {rule}."));
    }
    let explicit = explicit();
    Diagnostic::new(span, format!("This is read as `{explicit}`: {rule}.")).replacing(explicit)
}

fn binary(left: Box<Formula>, operator: &Item, right: Box<Formula>) -> FormulaKind {
    let bound = operator.window.and_then(|window| window.bound.clone());
    match operator.role {
        Role::Infix(Infix::Iff) => FormulaKind::Iff(left, right),
        Role::Infix(Infix::Implies) => FormulaKind::Implies(left, right),
        Role::Infix(Infix::Until) => FormulaKind::Until { left, bound, right },
        Role::Infix(Infix::Release) => FormulaKind::Release { left, bound, right },
        Role::Infix(Infix::WeakUntil) => FormulaKind::WeakUntil(left, right),
        _ => FormulaKind::StrongRelease(left, right),
    }
}

/// The term that `operator` makes of operands that are `below` deep.
fn level(sorted: Sorted, below: usize, operator: &Item) -> Result<Term, Diagnostic> {
    if below == MAX_NESTING {
        return Err(mistakes::too_deep(operator.span));
    }
    let (Sorted::Formula(Formula { span, .. }) | Sorted::Regex(Regex { span, .. }, _)) = sorted;
    Ok(Term { sorted, extent: span, depth: below + 1, exposed: operator.precedence() })
}
