//! The deterministic parity automaton, built on the fly.
//!
//! Determinising a whole specification with Safra trees is infeasible, and few of its parts need them. So the formula
//! is read as a Boolean combination, the *skeleton*, and each operand gets the simplest construction that its
//! [`class`] allows (as in Meyer, Sickert and Luttenberger 2018):
//!
//! - safety and co-safety parts stay in the skeleton, which keeps track of what they still owe ([`progression`]);
//! - each of the others is a [`component`]: a Büchi automaton with a breakpoint, the complement of one, or a parity
//!   automaton of [`safra`] trees.
//!
//! What the skeleton then asks of the components' marks becomes a parity condition by its [`zielonka`] tree.
//! The transitions of a state are one BDD: the letter's variables on top, and what follows below them.

mod class;
mod component;
mod progression;
mod safra;
mod skeleton;
mod zielonka;

use hashbrown::HashMap;

use self::class::Class;
pub(crate) use self::class::Classes;
use self::component::{Component, Fate};
pub(super) use self::progression::Variable;
use self::progression::{FIRST_VARIABLE, LIKELY, Progression};
pub(crate) use self::safra::determinise_table;
pub(crate) use self::skeleton::Approximation;
use self::zielonka::Branch;
pub(crate) use self::zielonka::{Node, Trees};
use super::bisimulation::{Table, reachable};
use super::labels::branches;
use crate::bdd::{Bdd, Bdds, Memo, Var};
use crate::budget::{Budget, Exhausted, Limited};

use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas, PropId};
use crate::prelude::*;

pub(crate) type ParityState = u32;

/// A run accepts if the least priority that it sees again and again is even.
pub(crate) type Priority = u32;

/// Turns the priorities in use from "the least one counts" to the paper's "the greatest one counts".
pub(crate) fn reversal<I: Iterator<Item = Priority>>(in_use: I) -> impl Fn(Priority) -> Priority + use<I> {
    let top = in_use.max().unwrap_or(0).next_multiple_of(2);
    move |priority| top - priority
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    skeleton: Bdd,
    /// The components on which the skeleton depends, each with its state.
    components: Box<[(u32, u32)]>,
    branch: Branch,
}

/// The BDD variables that encode a successor. They come after the propositions and before the variables of the
/// skeleton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Successor {
    Component(u32, Fate),
    Branch(Priority, Branch),
}

/// Each part of a successor has a layer of this many variables, above those of the parts before it. So adding a part
/// costs one node for each successor.
const LAYER: Var = 1 << 20;

pub(crate) struct Parity<'a> {
    pub(super) progression: Progression<'a>,
    classes: Classes,
    components: Vec<Component>,
    component_of: HashMap<FormulaId, u32>,
    trees: Trees,
    /// By layer.
    successors: Vec<Interner<Successor>>,
    states: Interner<State>,
    /// For each skeleton, what it asks of the marks.
    conditions: Memo,
    /// For each skeleton, the components on which it depends.
    supports: HashMap<Bdd, Box<[u32]>>,
    /// For each BDD of transitions, the letters after which every word is accepted.
    outright: Memo,
}

impl<'a> Parity<'a> {
    /// `props` gives the order of the BDD variables. Set `colors_change` if only words count on which the colour
    /// changes infinitely often. A changepoint bound then allows finitely many letters, which makes the automaton
    /// simpler.
    pub fn new(
        formulas: &'a mut Formulas,
        props: &[PropId],
        colors_change: bool,
        budget: &'a Budget<'a>,
    ) -> Self {
        let (progression, classes) = (Progression::new(formulas, props, budget), Classes::new(colors_change));
        let (components, component_of, trees, successors, states, conditions, supports, outright) =
            Default::default();
        Self {
            progression,
            classes,
            components,
            component_of,
            trees,
            successors,
            states,
            conditions,
            supports,
            outright,
        }
    }

    pub fn bdds(&mut self) -> &mut Bdds<'a> {
        &mut self.progression.bdds
    }

    pub fn formulas(&mut self) -> &mut Formulas {
        self.progression.alternating.formulas
    }

    pub fn stores(&mut self) -> (&mut Formulas, &mut Bdds<'a>) {
        (self.progression.alternating.formulas, &mut self.progression.bdds)
    }

    /// The variables before this one are the letter's.
    pub fn cut(&self) -> Var {
        self.progression.cut()
    }

    pub fn formula(&mut self, label: Bdd) -> Limited<FormulaId> {
        self.progression.formula(label)
    }

    /// The class of the obligation that a variable stands for.
    pub(super) fn class_of(&mut self, var: Var) -> Class {
        let obligation = self.progression.obligation(var).expect("the variable is an obligation");
        self.classes.of(self.progression.alternating.formulas, obligation)
    }

    /// Whether the state accepts every word or none, if that is plain to see.
    pub fn verdict(&self, state: ParityState) -> Option<bool> {
        let skeleton = self.states[state].skeleton;
        skeleton.is_constant().then_some(skeleton == Bdd::TRUE)
    }

    /// A guess between 0 and 1 at how easy the state is to satisfy (the trueness of Křetínský, Manta and Meggendorfer 2019).
    pub fn promise(&self, state: ParityState) -> f64 {
        let (State { skeleton, components, .. }, Progression { bdds, variables, .. }) =
            (&self.states[state], &self.progression);
        bdds.probability(*skeleton, |var| {
            let index = variables[var - FIRST_VARIABLE].component();
            let found = components.iter().find(|component| Some(component.0) == index);
            found.map_or(LIKELY, |&(index, state)| self.components[index as usize].promise(state))
        })
    }

    /// The transitions of a state. Pass each cofactor at the [`cut`](Self::cut) to [`follow`](Self::follow) for its
    /// target.
    pub fn transitions(&mut self, state: ParityState) -> Limited<Bdd> {
        let State { skeleton, components, branch } = self.states[state].clone();
        let (next, cut) = (self.progression.after(skeleton)?, self.cut());
        let is_true = |below| Bdd::constant(below == Bdd::TRUE);
        let outright =
            self.progression.bdds.rebuild(next, cut, &mut self.outright, is_true, &mut Bdds::node)?;

        let (mut open, mut marks) = (self.bdds().and(next, !outright)?, Vec::new());
        for (layer, &(index, state)) in components.iter().enumerate() {
            let edges =
                self.components[index as usize].edges(state, &mut self.progression, &mut self.classes)?;
            marks.extend(edges.iter().filter_map(|edge| Some((edge.mark?, edge.label))));
            let cases: Vec<_> =
                edges.iter().map(|edge| (edge.label, Successor::Component(index, edge.fate))).collect();
            open = self.spell(open, layer, cases)?;
        }
        let steps = self.trees.steps(&mut self.progression.bdds, branch, &marks)?;
        open = self.spell(
            open,
            components.len(),
            steps.into_iter().map(|(label, priority, to)| (label, Successor::Branch(priority, to))),
        )?;
        self.bdds().or(open, outright)
    }

    /// The whole automaton of a formula.
    pub fn table(&mut self, formula: FormulaId) -> Limited<Table<Priority>> {
        let (table, _) = reachable(self.start(formula, Approximation::Exact)?, |&state| {
            let (transitions, cut, mut edges) = (self.transitions(state)?, self.cut(), Vec::new());
            for (label, below) in branches(self.bdds(), transitions, cut)? {
                let (priority, target) = self.follow(below)?;
                edges.push((label, priority, target));
            }
            Ok(edges)
        })?;
        Ok(table)
    }

    /// Adds one part of the successor to the transitions. The labels of the cases partition the letters.
    fn spell(
        &mut self,
        transitions: Bdd,
        layer: usize,
        cases: impl IntoIterator<Item = (Bdd, Successor)>,
    ) -> Limited<Bdd> {
        let above = (layer as Var + 2).checked_mul(LAYER).and_then(|depth| FIRST_VARIABLE.checked_sub(depth));
        let first = above.ok_or(Exhausted::Variables)? + LAYER;
        self.successors.resize_with(self.successors.len().max(layer + 1), Interner::default);
        let (bdds, mut part) = (&mut self.progression.bdds, Bdd::FALSE);
        for (label, successor) in cases {
            let number = Some(self.successors[layer].intern(successor)).filter(|&number| number < LAYER);
            let successor = bdds.var(first + number.ok_or(Exhausted::States)?)?;
            part = bdds.ite(label, successor, part)?;
        }
        bdds.and(transitions, part)
    }

    /// The priority and the target of the transitions that lead to this function below the cut.
    pub fn follow(&mut self, mut below: Bdd) -> Limited<(Priority, ParityState)> {
        let (mut priority, mut branch, mut fates) = (Priority::from(below == Bdd::FALSE), None, Vec::new());
        while self.bdds().top(below) < FIRST_VARIABLE {
            let var = self.bdds().top(below);
            match self.successors[((FIRST_VARIABLE - 1 - var) / LAYER) as usize][var % LAYER] {
                Successor::Component(index, fate) => fates.push((index, fate)),
                Successor::Branch(seen, next) => (priority, branch) = (seen, Some(next)),
            }
            below = self.bdds().children(below).1;
        }
        fates.reverse();
        Ok((priority, self.state(below, &fates, branch)?))
    }

    /// Normalises a state. It drops components that are decided, bounds that stricter ones imply, and the branch of a
    /// Zielonka tree whose condition has changed.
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
        let Progression { bdds, variables, .. } = &self.progression;
        let support = self.supports.entry(skeleton).or_insert_with(|| {
            bdds.support(skeleton)
                .into_iter()
                .filter_map(|var| variables[var - FIRST_VARIABLE].component())
                .collect()
        });
        let matters = |&(index, fate)| match fate {
            Fate::Open(state) if support.contains(&index) => Some((index, state)),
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

    /// The acceptance condition of a run that keeps this skeleton for ever. A safety obligation that is never broken
    /// counts as true, so only the marks of the components are left.
    fn condition(&mut self, skeleton: Bdd) -> Limited<Bdd> {
        let Progression { bdds, variables, .. } = &mut self.progression;
        bdds.compose(skeleton, &mut self.conditions, |_, var| {
            let component = variables[var - FIRST_VARIABLE].component();
            Ok(component.map_or(Bdd::TRUE, |index| self.components[index as usize].accepts))
        })
    }
}
