//! Labels: Boolean formulas over the numbers of propositions, with equal parts stored once.

use hashbrown::{HashMap, HashSet};

use super::tokens::Tokens;
use crate::interner::Interner;
use crate::logic::{Formula, FormulaId, Formulas, PropId};
use crate::prelude::*;
use crate::syntax::{Diagnostic, excerpt};

pub(super) type LabelId = u32;

/// The most parentheses and negations, and the most operators, around any part of a label.
const MAX_NESTING: u32 = 200;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Node {
    Literal(u32, bool),
    Not(LabelId),
    /// `t` if empty.
    And(Box<[LabelId]>),
    Or(Box<[LabelId]>),
}

#[derive(Debug, Default)]
pub(super) struct Labels {
    nodes: Interner<Node>,
    depths: Vec<u32>,
    pub aliases: HashMap<String, LabelId>,
    /// The largest proposition so far, since an alias may come before `AP:`.
    pub largest: Option<u32>,
}

/// A label as a conjunction.
pub(super) struct Conjuncts {
    /// Ascending.
    pub literals: Vec<(u32, bool)>,
    pub has_others: bool,
}

impl Labels {
    fn add(&mut self, node: Node) -> LabelId {
        let depth = match &node {
            Node::Literal(..) => 0,
            Node::Not(inner) => self.depths[*inner as usize] + 1,
            Node::And(all) | Node::Or(all) => {
                all.iter().map(|&it| self.depths[it as usize] + 1).max().unwrap_or(0)
            }
        };
        let id = self.nodes.intern(node);
        self.depths.resize(self.nodes.len(), depth);
        id
    }

    /// The label of the edge with this `index` among implicitly labelled ones; `t` over no propositions.
    pub fn implicit(&mut self, index: usize, propositions: u32) -> LabelId {
        self.cube(propositions, |it| index >> it & 1 == 1)
    }

    /// The label that gives each proposition its value.
    pub fn cube(&mut self, propositions: u32, holds: impl Fn(u32) -> bool) -> LabelId {
        let literals = (0..propositions).map(|it| self.add(Node::Literal(it, holds(it)))).collect();
        self.add(Node::And(literals))
    }

    pub fn read(&mut self, tokens: &mut Tokens, propositions: u32) -> Result<LabelId, Diagnostic> {
        self.disjunction(tokens, propositions, 0)
    }

    fn disjunction(
        &mut self,
        tokens: &mut Tokens,
        propositions: u32,
        nesting: u32,
    ) -> Result<LabelId, Diagnostic> {
        let (mut disjuncts, mut conjuncts) = (Vec::new(), Vec::new());
        loop {
            conjuncts.push(self.operand(tokens, propositions, nesting)?);
            if !tokens.eat("&") {
                disjuncts.push(self.join(Node::And, core::mem::take(&mut conjuncts)));
                if !tokens.eat("|") {
                    return Ok(self.join(Node::Or, disjuncts));
                }
            }
        }
    }

    fn join(&mut self, operator: fn(Box<[LabelId]>) -> Node, operands: Vec<LabelId>) -> LabelId {
        if let [only] = operands[..] { only } else { self.add(operator(operands.into())) }
    }

    fn operand(
        &mut self,
        tokens: &mut Tokens,
        propositions: u32,
        nesting: u32,
    ) -> Result<LabelId, Diagnostic> {
        let start = tokens.scanner.here();
        let too_deep = || Diagnostic::new(start, "This label is nested deeper than the limit of 200 levels.");
        let label = if nesting > MAX_NESTING {
            return Err(too_deep());
        } else if tokens.at_number() {
            let proposition = tokens.number(propositions, "a proposition")?;
            self.largest = self.largest.max(Some(proposition));
            self.add(Node::Literal(proposition, true))
        } else if tokens.eat("!") {
            let inner = self.operand(tokens, propositions, nesting + 1)?;
            self.add(match self.nodes[inner] {
                Node::Literal(proposition, value) => Node::Literal(proposition, !value),
                _ => Node::Not(inner),
            })
        } else if tokens.eat("(") {
            let inner = self.disjunction(tokens, propositions, nesting + 1)?;
            tokens.expect(")").map(|()| inner)?
        } else {
            let before = Tokens { scanner: tokens.scanner };
            match tokens.identifier() {
                "t" => self.add(Node::And([].into())),
                "f" => self.add(Node::Or([].into())),
                alias if alias.starts_with('@') => *self.aliases.get(alias).ok_or_else(|| {
                    Diagnostic::new(
                        start,
                        format!("The alias `{}` is not defined before this use.", excerpt(alias)),
                    )
                })?,
                _ => return Err(before.expected("the number of a proposition, an alias, `t` or `f`")),
            }
        };
        if self.depths[label as usize] > MAX_NESTING { Err(too_deep()) } else { Ok(label) }
    }

    /// The proposition of a label that is a literal.
    pub fn proposition(&self, label: LabelId) -> Option<u32> {
        if let Node::Literal(proposition, _) = self.nodes[label] { Some(proposition) } else { None }
    }

    pub fn conjuncts(&self, label: LabelId) -> Conjuncts {
        let mut found = Conjuncts { literals: Vec::new(), has_others: false };
        let (mut pending, mut seen) = (vec![label], HashSet::new());
        while let Some(label) = pending.pop() {
            match &self.nodes[label] {
                &Node::Literal(proposition, value) => found.literals.push((proposition, value)),
                Node::And(all) if seen.insert(label) => pending.extend(all),
                Node::And(_) => {}
                Node::Not(_) | Node::Or(_) => found.has_others = true,
            }
        }
        found.literals.sort();
        found.literals.dedup();
        found.has_others |= found.literals.windows(2).any(|pair| pair[0].0 == pair[1].0);
        found
    }

    pub fn lower(
        &self,
        label: LabelId,
        names: &Interner<String>,
        formulas: &mut Formulas,
        known: &mut HashMap<LabelId, FormulaId>,
    ) -> FormulaId {
        if let Some(&formula) = known.get(&label) {
            return formula;
        }
        let formula = match &self.nodes[label] {
            &Node::Literal(proposition, value) => {
                let prop = formulas.prop(&names[proposition]);
                formulas.literal(prop, value)
            }
            &Node::Not(inner) => !self.lower(inner, names, formulas, known),
            node @ (Node::And(all) | Node::Or(all)) => {
                let all: Vec<_> = all.iter().map(|&it| self.lower(it, names, formulas, known)).collect();
                if matches!(node, Node::And(_)) { formulas.and(all) } else { formulas.or(all) }
            }
        };
        known.insert(label, formula);
        formula
    }

    /// The reverse of [`lower`](Self::lower), unless the formula is nested too deep.
    pub fn raise(
        &mut self,
        formula: FormulaId,
        formulas: &Formulas,
        numbers: &HashMap<PropId, u32>,
        known: &mut HashMap<FormulaId, LabelId>,
        nesting: u32,
    ) -> Option<LabelId> {
        if let Some(&label) = known.get(&formula) {
            return Some(label);
        }
        let mut each = |all: &[FormulaId]| -> Option<Box<[_]>> {
            all.iter().map(|&it| self.raise(it, formulas, numbers, known, nesting + 1)).collect()
        };
        let node = match &formulas[formula] {
            _ if nesting > MAX_NESTING => return None,
            &Formula::Literal(prop, value) => Node::Literal(numbers[&prop], value),
            Formula::And(all) => Node::And(each(all)?),
            Formula::Or(all) => Node::Or(each(all)?),
            _ if formula == FormulaId::TRUE => Node::And([].into()),
            _ => Node::Or([].into()),
        };
        let label = self.add(node);
        known.insert(formula, label);
        (self.depths[label as usize] <= MAX_NESTING).then_some(label)
    }

    /// Stops early, because aliases can make a short label stand for a vast one.
    pub fn print(&self, label: LabelId, names: &Interner<String>, enclosed: bool, text: &mut String) {
        match &self.nodes[label] {
            _ if text.len() > 400 => {}
            &Node::Literal(proposition, value) => {
                text.extend([if value { "" } else { "¬" }, &names[proposition]])
            }
            &Node::Not(inner) => {
                text.push('¬');
                self.print(inner, names, true, text);
            }
            node @ (Node::And(all) | Node::Or(all)) => {
                let (empty, operator) =
                    if matches!(node, Node::And(_)) { ("tt", " ∧ ") } else { ("ff", " ∨ ") };
                let (open, close) = if enclosed && all.len() > 1 { ("(", ")") } else { ("", "") };
                text.push_str(if all.is_empty() { empty } else { open });
                for (index, &operand) in all.iter().enumerate() {
                    text.push_str(if index > 0 { operator } else { "" });
                    self.print(operand, names, true, text);
                }
                text.push_str(close);
            }
        }
    }
}
