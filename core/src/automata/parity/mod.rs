//! The deterministic parity automaton, built on the fly.
//!
//! Determinising a whole specification with Safra trees is hopeless, and few of its parts need them. So the formula
//! is read as a Boolean combination, the *skeleton*, and each operand gets the simplest construction that its
//! [`class`] allows (as in Meyer, Sickert and Luttenberger 2018):
//!
//! - safety and co-safety parts stay in the skeleton, which keeps track of what they still owe ([`progression`]);
//! - each of the others is a [`component`]: a Büchi automaton with a breakpoint, the complement of one, or a parity
//!   automaton of [`safra`] trees.
//!
//! What the skeleton then asks of the components' marks becomes a parity condition by its [`zielonka`] tree.
//! The transitions of a state are one decision diagram: the letter's variables on top, and what follows below them.

mod class;
mod component;
mod graph;
mod progression;
mod safra;
mod zielonka;

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashMap;

use self::class::Classes;
use self::component::{Component, Fate};
pub(crate) use self::graph::{ParityGraph, reversal};
use self::progression::{Progression, Variable};
use self::zielonka::{Branch, Trees};
use super::bdd::{Bdd, Bdds, Memo, Var};
use crate::budget::{Budget, Limited};
use crate::dag::postorder;
use crate::interner::Interner;
use crate::logic::{Formula, FormulaId, Formulas, PropId};

pub(crate) type ParityState = u32;

/// A run accepts if the least priority that it sees again and again is even.
pub(crate) type Priority = u32;

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    skeleton: Bdd,
    /// The components on which the skeleton depends, each with its state.
    components: Box<[(u32, u32)]>,
    branch: Branch,
}

/// The variables that spell out a successor. They stand between those of the letter and those of the skeleton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Successor {
    Component(u32, Fate),
    Branch(Priority, Branch),
}

const FIRST_SUCCESSOR: Var = 1 << 28;

pub(crate) struct Parity<'a> {
    progression: Progression<'a>,
    classes: Classes,
    components: Vec<Component>,
    component_of: HashMap<FormulaId, u32>,
    trees: Trees,
    successors: Interner<Successor>,
    states: Interner<State>,
    /// For each skeleton, what it asks of the marks.
    conditions: Memo,
    /// For each diagram of transitions, the letters on which it is true outright.
    settled: Memo,
}

impl<'a> Parity<'a> {
    /// `props` are the letter's variables in their order. If the formulas make the colour change for ever, or do not
    /// care about words where it stops, say `colors_change`: then a changepoint bound is as good as a number.
    pub fn new(
        formulas: &'a mut Formulas,
        props: &[PropId],
        colors_change: bool,
        budget: &'a Budget<'a>,
    ) -> Self {
        let (progression, classes) = (Progression::new(formulas, props, budget), Classes::new(colors_change));
        let (components, component_of, trees, successors, states, conditions, settled) = Default::default();
        Self {
            progression,
            classes,
            components,
            component_of,
            trees,
            successors,
            states,
            conditions,
            settled,
        }
    }

    pub fn bdds(&mut self) -> &mut Bdds<'a> {
        &mut self.progression.bdds
    }

    pub fn formulas(&mut self) -> &mut Formulas {
        self.progression.alternating.formulas
    }

    /// The variables before this one are the letter's.
    pub fn cut(&self) -> Var {
        self.progression.cut()
    }

    pub fn formula(&mut self, label: Bdd) -> Limited<FormulaId> {
        self.progression.formula(label)
    }

    /// The state that accepts the models of a formula.
    pub fn start(&mut self, formula: FormulaId) -> Limited<ParityState> {
        let mut operands_of = HashMap::new();
        let order = postorder(formula, |formula, children| {
            let operands = self.operands(formula);
            children.extend(operands.iter().flat_map(|(_, operands)| operands));
            operands_of.insert(formula, operands);
        });
        let mut skeletons = HashMap::new();
        for formula in order {
            let skeleton = match &operands_of[&formula] {
                Some((true, operands)) => self.bdds().all(operands.iter().map(|f| skeletons[f]).collect())?,
                Some((false, operands)) => {
                    self.bdds().any(operands.iter().map(|f| skeletons[f]).collect())?
                }
                None => self.leaf(formula)?,
            };
            skeletons.insert(formula, skeleton);
        }
        let initial: Vec<_> =
            (0..self.components.len() as u32).map(|component| (component, Fate::Open(0))).collect();
        self.state(skeletons[&formula], &initial, None)
    }

    /// Whether the formula is a conjunction or else a disjunction, and of what, if taking it apart is of any use.
    fn operands(&mut self, formula: FormulaId) -> Option<(bool, Vec<FormulaId>)> {
        let formulas = &mut *self.progression.alternating.formulas;
        if self.classes.of(formulas, formula).is_safety() || self.classes.of(formulas, !formula).is_safety() {
            return None;
        }
        let mut conjuncts = |formula| {
            let (next, always) = (formulas.as_next(formula), formulas.as_always(formula));
            let body = next.map(|(_, body)| body).or(always).unwrap_or(formula);
            let Formula::And(operands) = formulas[body].clone() else { return None };
            let wrap = |&operand| match (next, always) {
                (Some((steps, _)), _) => formulas.next(steps, operand),
                (_, Some(_)) if formulas.as_always(operand).is_none() => formulas.always(operand),
                _ => operand,
            };
            Some(operands.iter().map(wrap).collect::<Vec<_>>())
        };
        let as_conjunction = conjuncts(formula).map(|operands| (true, operands));
        as_conjunction.or_else(|| Some((false, conjuncts(!formula)?.into_iter().map(|f| !f).collect())))
    }

    /// The simplest construction that fits the formula or its negation.
    fn leaf(&mut self, formula: FormulaId) -> Limited<Bdd> {
        let [own, dual] =
            [formula, !formula].map(|f| self.classes.of(self.progression.alternating.formulas, f));
        if own.is_safety() || dual.is_safety() {
            let negate = !own.is_safety();
            return Ok(self.progression.owing(if negate { !formula } else { formula })?.negated_if(negate));
        }
        let negate = match (own.is_recurrence(), dual.is_recurrence()) {
            (true, true) => !formula < formula,
            (true, false) | (false, true) => dual.is_recurrence(),
            (false, false) => safra::prefers_negation(
                self.progression.alternating.formulas,
                formula,
                self.progression.bdds.budget,
            )?,
        };
        let (formula, class) = if negate { (!formula, dual) } else { (formula, own) };
        if !self.component_of.contains_key(&formula) {
            let index = self.components.len() as u32;
            let build = if class.is_recurrence() { Component::breakpoint } else { Component::safra };
            self.components.push(build(index, formula, &mut self.progression, &mut self.classes)?);
            self.component_of.insert(formula, index);
        }
        Ok(self.progression.variable(Variable::Component(self.component_of[&formula]))?.negated_if(negate))
    }

    /// Whether the state accepts every word or none, if that is plain to see.
    pub fn verdict(&self, state: ParityState) -> Option<bool> {
        let skeleton = self.states[state].skeleton;
        skeleton.is_constant().then_some(skeleton == Bdd::TRUE)
    }

    /// The transitions of a state. What hangs below the [`cut`](Self::cut) is for [`follow`](Self::follow).
    pub fn transitions(&mut self, state: ParityState) -> Limited<Bdd> {
        let State { skeleton, components, branch } = self.states[state].clone();
        let (next, cut) = (self.progression.after(skeleton)?, self.cut());
        let is_true = |_: &mut Bdds, below| Ok(Bdd::constant(below == Bdd::TRUE));
        let settled = self.progression.bdds.rebuild(next, cut, &mut self.settled, is_true, Bdds::node)?;

        let (mut open, mut marks) = (self.bdds().and(next, !settled)?, Vec::new());
        for &(index, state) in components.iter().rev() {
            let edges =
                self.components[index as usize].edges(state, &mut self.progression, &mut self.classes)?;
            marks.extend(edges.iter().filter_map(|edge| Some((edge.mark?, edge.label))));
            let cases: Vec<_> =
                edges.iter().map(|edge| (edge.label, Successor::Component(index, edge.fate))).collect();
            open = self.spell(open, cases)?;
        }
        let steps = self.trees.steps(&mut self.progression.bdds, branch, &marks)?;
        open = self.spell(
            open,
            steps.into_iter().map(|(label, priority, to)| (label, Successor::Branch(priority, to))),
        )?;
        self.bdds().or(open, settled)
    }

    /// Adds one part of the successor to the transitions. The labels of the cases partition the letters.
    fn spell(&mut self, transitions: Bdd, cases: impl IntoIterator<Item = (Bdd, Successor)>) -> Limited<Bdd> {
        let (bdds, mut part) = (&mut self.progression.bdds, Bdd::FALSE);
        for (label, successor) in cases {
            let successor = bdds.var(FIRST_SUCCESSOR + self.successors.intern(successor))?;
            part = bdds.ite(label, successor, part)?;
        }
        bdds.and(transitions, part)
    }

    /// The priority and the target of the transitions that lead to this function below the cut.
    pub fn follow(&mut self, mut below: Bdd) -> Limited<(Priority, ParityState)> {
        let (mut priority, mut branch, mut fates) = (Priority::from(below == Bdd::FALSE), None, Vec::new());
        while self.bdds().top(below) < progression::FIRST_VARIABLE {
            match self.successors[self.progression.bdds.top(below) - FIRST_SUCCESSOR] {
                Successor::Component(index, fate) => fates.push((index, fate)),
                Successor::Branch(seen, next) => (priority, branch) = (seen, Some(next)),
            }
            below = self.bdds().children(below).1;
        }
        fates.sort_unstable_by_key(|&(index, _)| index);
        Ok((priority, self.state(below, &fates, branch)?))
    }

    /// Forgets what no longer matters: decided components, laxer bounds, and the branch of an outdated tree.
    fn state(
        &mut self,
        skeleton: Bdd,
        fates: &[(u32, Fate)],
        branch: Option<Branch>,
    ) -> Limited<ParityState> {
        let mut skeleton = self.progression.strictest(skeleton)?;
        for &(index, fate) in fates {
            if let Fate::Decided(accepts) = fate {
                let decided = self.progression.var(Variable::Component(index));
                skeleton = self.bdds().restrict(skeleton, |var| (var == decided).then_some(accepts))?;
            }
        }
        let support = if fates.is_empty() { Vec::new() } else { self.bdds().support(skeleton) };
        let matters = |&(index, fate)| match fate {
            Fate::Open(state)
                if support.binary_search(&self.progression.var(Variable::Component(index))).is_ok() =>
            {
                Some((index, state))
            }
            _ => None,
        };
        let components: Box<[_]> = fates.iter().filter_map(matters).collect();

        let condition = self.condition(skeleton)?;
        let branch = match branch.filter(|&branch| self.trees.condition(branch) == condition) {
            Some(branch) => branch,
            None => self.trees.first_branch(&mut self.progression.bdds, condition)?,
        };
        self.bdds().budget.spend(2 + components.len() as u64 / 4)?;
        Ok(self.states.intern(State { skeleton, components, branch }))
    }

    /// A safety obligation that is never broken is met, so in the long run only the components' marks count.
    fn condition(&mut self, skeleton: Bdd) -> Limited<Bdd> {
        let Progression { bdds, variables, .. } = &mut self.progression;
        bdds.compose(skeleton, &mut self.conditions, |_, var| {
            match variables[var - progression::FIRST_VARIABLE] {
                Variable::Component(index) => Ok(self.components[index as usize].accepts),
                _ => Ok(Bdd::TRUE),
            }
        })
    }
}
