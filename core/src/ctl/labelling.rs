//! The states in which each subformula holds.
//!
//! Every operator is written with negation, conjunction, disjunction and three existential operators. All sets lie
//! within the fair states, and so does a complement.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Index;

use super::fair::{FairSystem, INFINITE, StateSet};
use super::formula::{Formula, Kind, Operator, Quantifier};
use crate::budget::{Budget, Limited};
use crate::syntax::Span;

pub(super) type NodeId = usize;

pub(super) enum Node {
    /// An atom, or `TRUE`.
    Given,
    Not(NodeId),
    /// A disjunction if one `true` operand decides it, a conjunction if one `false` does.
    Junction {
        decisive: bool,
        operands: Vec<NodeId>,
    },
    /// Some path has `through` for exactly so many steps, and then `goal`.
    After {
        steps: u32,
        through: NodeId,
        goal: NodeId,
    },
    /// `E [through U goal]`, within so many steps if there is a bound.
    Until {
        through: NodeId,
        goal: NodeId,
        bound: Option<u32>,
    },
    /// `EG inside`, up to and with this step if there is a bound.
    Always {
        inside: NodeId,
        bound: Option<u32>,
    },
}

pub(super) struct Label {
    pub node: Node,
    pub states: StateSet,
    /// The subformula that it stands for, unless it only helps to define one.
    pub span: Option<Span>,
}

pub(super) struct Labelling<'a> {
    pub system: &'a FairSystem,
    pub budget: &'a Budget<'a>,
    atoms: &'a [StateSet],
    /// Each comes after its operands.
    pub labels: Vec<Label>,
}

pub(super) const TRUE: NodeId = 0;

impl Index<NodeId> for Labelling<'_> {
    type Output = Label;

    fn index(&self, id: NodeId) -> &Label {
        &self.labels[id]
    }
}

impl<'a> Labelling<'a> {
    pub fn new(system: &'a FairSystem, atoms: &'a [StateSet], budget: &'a Budget<'a>) -> Self {
        let labels = vec![Label { node: Node::Given, states: system.fair.clone(), span: None }];
        Self { system, budget, atoms, labels }
    }

    pub fn label(&mut self, formula: &Formula) -> Limited<NodeId> {
        let mut operands = Vec::with_capacity(formula.operands.len());
        for operand in &formula.operands {
            operands.push(self.label(operand)?);
        }
        let id = self.operator(formula.kind, operands)?;
        self.labels[id].span = Some(formula.span);
        Ok(id)
    }

    #[inline(never)]
    fn operator(&mut self, kind: Kind, operands: Vec<NodeId>) -> Limited<NodeId> {
        let (f, g) = (*operands.first().unwrap_or(&TRUE), *operands.last().unwrap_or(&TRUE));
        match kind {
            Kind::Atom(atom) => self.push(Node::Given, self.fair_where(&|state| self.atoms[atom][state])),
            Kind::Not => self.not(f),
            Kind::And | Kind::Or => self.add(Node::Junction { decisive: kind == Kind::Or, operands }),
            Kind::Implies => self.not(f).and_then(|not_f| self.or(not_f, g)),
            Kind::Xor => self.xor(f, g),
            Kind::Iff => self.xor(f, g).and_then(|differ| self.not(differ)),
            Kind::Temporal(Quantifier::Exists, operator, steps) => self.exists(operator, steps, f, g),
            Kind::Temporal(Quantifier::All, operator, steps) => {
                let not_g = self.not(g)?;
                let violated = match operator {
                    Operator::Next => self.exists(Operator::Next, steps, not_g, not_g),
                    Operator::Eventually => self.exists(Operator::Always, steps, not_g, not_g),
                    Operator::Always => self.exists(Operator::Eventually, steps, not_g, not_g),
                    Operator::Until => self.violates_until(steps, f, not_g),
                }?;
                self.not(violated)
            }
        }
    }

    /// An operator with one operand has it as `g`.
    fn exists(
        &mut self,
        operator: Operator,
        steps: Option<(u32, u32)>,
        f: NodeId,
        g: NodeId,
    ) -> Limited<NodeId> {
        let (from, bound) = window(steps);
        let through = if operator == Operator::Until { f } else { TRUE };
        let goal = self.add(match operator {
            Operator::Next => Node::After { steps: 1, through, goal: g },
            Operator::Always => Node::Always { inside: g, bound },
            Operator::Eventually | Operator::Until => Node::Until { through, goal: g, bound },
        })?;
        self.after(from, through, goal)
    }

    /// `!A [f U g]` is `E [!g U !f & !g] | EG !g`. Before its window, a bounded `U` needs only `f`.
    fn violates_until(&mut self, steps: Option<(u32, u32)>, f: NodeId, not_g: NodeId) -> Limited<NodeId> {
        let ((from, bound), not_f) = (window(steps), self.not(f)?);
        let neither = self.and(not_f, not_g)?;
        let stops = self.add(Node::Until { through: not_g, goal: neither, bound })?;
        let waits = self.add(Node::Always { inside: not_g, bound })?;
        let in_window = self.or(stops, waits)?;
        let Some(last_before) = from.checked_sub(1) else { return Ok(in_window) };
        let early = self.add(Node::Until { through: TRUE, goal: not_f, bound: Some(last_before) })?;
        let late = self.after(from, TRUE, in_window)?;
        self.or(early, late)
    }

    pub fn not(&mut self, f: NodeId) -> Limited<NodeId> {
        self.add(Node::Not(f))
    }

    fn and(&mut self, f: NodeId, g: NodeId) -> Limited<NodeId> {
        self.add(Node::Junction { decisive: false, operands: vec![f, g] })
    }

    fn or(&mut self, f: NodeId, g: NodeId) -> Limited<NodeId> {
        self.add(Node::Junction { decisive: true, operands: vec![f, g] })
    }

    fn xor(&mut self, f: NodeId, g: NodeId) -> Limited<NodeId> {
        let (not_f, not_g) = (self.not(f)?, self.not(g)?);
        let (only_f, only_g) = (self.and(f, not_g)?, self.and(not_f, g)?);
        self.or(only_f, only_g)
    }

    fn after(&mut self, steps: u32, through: NodeId, goal: NodeId) -> Limited<NodeId> {
        if steps == 0 { Ok(goal) } else { self.add(Node::After { steps, through, goal }) }
    }

    fn add(&mut self, node: Node) -> Limited<NodeId> {
        let (system, budget) = (self.system, self.budget);
        let states = match node {
            Node::Given => system.fair.clone(),
            Node::Not(f) => self.fair_where(&|state| !self[f].states[state]),
            Node::Junction { decisive, ref operands } => self.fair_where(&|state| {
                operands.iter().any(|&operand| self[operand].states[state] == decisive) == decisive
            }),
            Node::After { steps, through, goal } => {
                self.layers(steps, through, goal)?.pop().unwrap_or_default()
            }
            Node::Until { through, goal, bound } => {
                let distances = system.distances(&self[through].states, &self[goal].states, budget)?;
                self.fair_where(&|state| distances[state] <= bound.unwrap_or(INFINITE - 1))
            }
            Node::Always { inside, bound: None } => system.stays_fairly(&self[inside].states, budget)?,
            // Any path between fair states can go on fairly.
            Node::Always { inside, bound: Some(bound) } => {
                let stays = system.stays(&self[inside].states, budget)?;
                self.fair_where(&|state| stays[state] > bound)
            }
        };
        self.push(node, states)
    }

    fn push(&mut self, node: Node, states: StateSet) -> Limited<NodeId> {
        self.pay_for_set()?;
        self.labels.push(Label { node, states, span: None });
        Ok(self.labels.len() - 1)
    }

    fn pay_for_set(&self) -> Limited<()> {
        self.budget.spend(2 + self.system.fair.len() as u64 / 50)
    }

    fn fair_where(&self, holds: &dyn Fn(usize) -> bool) -> StateSet {
        self.system.fair.iter().enumerate().map(|(state, &is_fair)| is_fair && holds(state)).collect()
    }

    /// The states of [`Node::After`] for 0 steps, 1 step and so on. The list ends early where it stops changing.
    pub fn layers(&self, steps: u32, through: NodeId, goal: NodeId) -> Limited<Vec<StateSet>> {
        let mut layers = vec![self[goal].states.clone()];
        for last in 0..steps as usize {
            self.pay_for_set()?;
            let before = self.system.before(&self[through].states, &layers[last]);
            if before == layers[last] {
                break;
            }
            layers.push(before);
        }
        Ok(layers)
    }
}

/// The first step that an operator looks at, and how many follow it.
fn window(steps: Option<(u32, u32)>) -> (u32, Option<u32>) {
    steps.map_or((0, None), |(from, to)| (from, Some(to - from)))
}
