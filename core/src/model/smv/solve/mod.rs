//! All the ways to make a new state, found by running the constraints like a logic program.
//!
//! A conjunction is a sequence of goals and a disjunction a choice to come back to. A comparison of a free slot
//! with a known value narrows that slot, so `next(x) = x + 1` costs one step however large the type of `x` is.
//! Any other term that meets an open slot has it filled in first, by its assignment or with each of its values.
//! An input that nothing reads is never enumerated.

mod constraints;

use alloc::format;
use alloc::vec::Vec;

use super::compile::compiler::Compiler;
use super::compile::machine::{Assignment, Rules};
use super::errors::Checked;
use super::evaluate::{Bounds, Evaluator, Stuck};
use super::parse::ast::Role;
use super::term::{Slot, TermId, Terms};
use super::variable::{Domain, VariableId, Vocabulary};
use crate::budget::Budget;
use crate::order::Order;
use crate::syntax::{Diagnostic, excerpt};

/// Work is paid for too, so that a search that finds little cannot run for ever. The unit is one variable
/// of one solution.
const WORK_PER_STATE: usize = 64;
const WORK_PER_CHOICE: usize = 8;
const WORK_PER_SOLUTION: usize = 16;

#[derive(Clone, Copy)]
enum Goal {
    /// The term has this truth value.
    Holds(TermId, bool),
    /// The same for a junction, whose operands before the index are dealt with.
    Operands(TermId, bool, u32),
    /// The slot gets a value. The number counts the assignments that wait for it.
    Fill(Slot, u32),
    /// The slot gets one of the values within the bounds.
    Pick(Slot, Bounds),
    /// The wanted slots from this index on get values.
    Complete(usize),
}

/// Goals form linked lists in one array, so that a choice saves those after it as one index.
type Rest = usize;

struct Choice {
    goal: Goal,
    rest: Rest,
    goals: usize,
    trail: usize,
}

/// What to do after a goal.
enum Then {
    Try(Goal),
    Proceed,
    Backtrack,
    Solved,
}

pub(crate) struct Solver<'a> {
    pub evaluator: Evaluator<'a>,
    terms: &'a Terms,
    vocabulary: &'a Vocabulary,
    budget: &'a Budget<'a>,
    rules: &'a Rules,
    wanted: Vec<Slot>,
    goals: Vec<(Goal, Rest)>,
    rest: Rest,
    choices: Vec<Choice>,
    /// Earlier bounds, to restore on the way back.
    trail: Vec<(Slot, Bounds)>,
    members: Vec<Bounds>,
    unpaid: usize,
}

impl<'a> Solver<'a> {
    /// Solutions give values to all next slots and to the `inputs`.
    pub fn new(compiler: &'a Compiler<'a>, rules: &'a Rules, inputs: &[VariableId]) -> Self {
        let Compiler { terms, vocabulary, budget, .. } = compiler;
        let mut evaluator = Evaluator::new(terms, vocabulary.variables.len());
        for (id, variable) in (0..).zip(&vocabulary.variables) {
            if rules.assignments[id as usize].is_none() {
                let all = (variable.domain.value(0), variable.domain.value(variable.domain.size() - 1));
                evaluator.set(Slot::new(id, variable.role != Role::Input), all);
            }
        }
        // Slots with one value go first, so that they are not computed again for each choice.
        let mut wanted: Vec<_> =
            vocabulary.of_role(false).map(|variable| Slot::new(variable, true)).collect();
        wanted.order_by_key(|slot| {
            let facts = rules.assignments[slot.variable() as usize].map(|it| terms.facts(it.value));
            facts.map_or(2, |facts| u8::from(facts.is_set || facts.reads_next || facts.reads_input))
        });
        wanted.extend(inputs.iter().map(|&input| Slot::new(input, false)));
        let (goals, choices, trail, members) = Default::default();
        Self {
            evaluator,
            terms,
            vocabulary,
            budget,
            rules,
            wanted,
            goals,
            rest: 0,
            choices,
            trail,
            members,
            unpaid: 0,
        }
    }

    /// Visits each solution at least once. After an error, the slots stay as they were when it arose.
    pub fn solve(&mut self, mut visit: impl FnMut(&Evaluator) -> Checked<()>) -> Checked<()> {
        self.goals.clear();
        self.push(Goal::Complete(0));
        let mut goal = Goal::Holds(self.rules.constraint, true);
        loop {
            goal = match self.pursue(goal)? {
                Then::Try(next) => next,
                Then::Proceed => {
                    (goal, self.rest) = self.goals[self.rest];
                    goal
                }
                then => {
                    if let Then::Solved = then {
                        self.unpaid += WORK_PER_SOLUTION + self.wanted.len();
                        visit(&self.evaluator)?;
                    }
                    let Some(alternative) = self.backtrack()? else { return Ok(()) };
                    alternative
                }
            };
        }
    }

    fn push(&mut self, goal: Goal) {
        self.goals.push((goal, self.rest));
        self.rest = self.goals.len() - 1;
    }

    fn offer(&mut self, goal: Goal) {
        self.choices.push(Choice { goal, rest: self.rest, goals: self.goals.len(), trail: self.trail.len() });
    }

    fn backtrack(&mut self) -> Checked<Option<Goal>> {
        self.unpaid += WORK_PER_CHOICE;
        self.budget.spend((self.unpaid / WORK_PER_STATE) as u64)?;
        self.unpaid %= WORK_PER_STATE;
        let choice = self.choices.pop();
        for (slot, bounds) in self.trail.drain(choice.as_ref().map_or(0, |it| it.trail)..).rev() {
            self.evaluator.set(slot, bounds);
        }
        Ok(choice.map(|choice| {
            self.goals.truncate(choice.goals);
            self.rest = choice.rest;
            choice.goal
        }))
    }

    fn pursue(&mut self, goal: Goal) -> Checked<Then> {
        match goal {
            Goal::Holds(term, truth) => self.holds(term, truth),
            Goal::Operands(term, truth, index) => Ok(self.operands(term, truth, index)),
            Goal::Fill(slot, waiting) => self.fill(slot, waiting),
            Goal::Pick(slot, bounds) => Ok(self.pick(slot, bounds)),
            Goal::Complete(from) => self.complete(from),
        }
    }

    fn complete(&mut self, from: usize) -> Checked<Then> {
        for index in from..self.wanted.len() {
            let slot = self.wanted[index];
            if self.is_open(slot) && !self.compute(slot) {
                self.push(Goal::Complete(index + 1));
                return self.fill(slot, 0);
            }
        }
        Ok(Then::Solved)
    }

    /// The short cut for the usual slot, whose assignment gives one value at once. A set has no value.
    #[inline]
    fn compute(&mut self, slot: Slot) -> bool {
        let Some(Assignment { value, .. }) = self.assignment(slot) else { return false };
        let value = self.evaluator.value(value).ok();
        let value = value.filter(|&value| self.domain(slot).index(value).is_some());
        value.map(|value| self.restrict(slot, (value, value))).is_some()
    }

    fn fill(&mut self, slot: Slot, waiting: u32) -> Checked<Then> {
        let Some(assignment) = self.assignment(slot) else {
            return Ok(self.pick(slot, self.evaluator.bounds(slot)));
        };
        let refuse = |fault| {
            let name = excerpt(&self.vocabulary.variable(slot.variable()).name);
            Err(Diagnostic::new(assignment.span, format!("`{name}` {fault}.")).into())
        };
        if waiting as usize > self.vocabulary.variables.len() {
            return refuse("is assigned in terms of itself, with no step in between".into());
        }
        match self.list_members(assignment.value) {
            Ok(()) => {}
            Err(Stuck::Fault(fault)) => return Err(self.evaluator.explain(fault).into()),
            Err(Stuck::Open(other)) => {
                self.push(Goal::Fill(slot, waiting));
                return Ok(Then::Try(Goal::Fill(other, waiting + 1)));
            }
        }
        let domain = self.domain(slot);
        let Some(value) = self.members.iter().find_map(|&(low, high)| domain.first_missing(low, high)) else {
            return Ok(self.pick_member(slot));
        };
        let (value, domain) =
            (self.vocabulary.show(slot.variable(), value), self.vocabulary.show_domain(slot.variable()));
        refuse(format!("is assigned the value {value}, which is out of its range {domain}"))
    }

    fn list_members(&mut self, set: TermId) -> Result<(), Stuck> {
        self.members.clear();
        self.evaluator.members(set, &mut |range| self.members.push(range))
    }

    fn pick_member(&mut self, slot: Slot) -> Then {
        if !self.members.is_sorted() {
            self.members.order();
        }
        self.members.dedup();
        for index in (1..self.members.len()).rev() {
            self.offer(Goal::Pick(slot, self.members[index]));
        }
        self.pick(slot, self.members[0])
    }

    fn pick(&mut self, slot: Slot, bounds: Bounds) -> Then {
        let Some((low, high)) = self.narrowed(slot, bounds) else { return Then::Backtrack };
        if low < high {
            self.offer(Goal::Pick(slot, (low + 1, high)));
        }
        self.restrict(slot, (low, low));
        Then::Proceed
    }

    fn narrowed(&self, slot: Slot, (low, high): Bounds) -> Option<Bounds> {
        let (least, greatest) = self.evaluator.bounds(slot);
        self.domain(slot).clamp(low.max(least), high.min(greatest))
    }

    #[inline]
    fn restrict(&mut self, slot: Slot, bounds: Bounds) {
        self.trail.push((slot, self.evaluator.bounds(slot)));
        self.evaluator.set(slot, bounds);
    }

    fn is_open(&self, slot: Slot) -> bool {
        let (low, high) = self.evaluator.bounds(slot);
        low < high
    }

    fn assignment(&self, slot: Slot) -> Option<Assignment> {
        self.rules.assignments[slot.variable() as usize]
    }

    fn domain(&self, slot: Slot) -> &'a Domain {
        &self.vocabulary.variable(slot.variable()).domain
    }
}
