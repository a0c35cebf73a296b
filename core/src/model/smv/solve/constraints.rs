//! The goal that a term of INIT, INVAR or TRANS has a truth value.

use super::{Goal, Solver, Then};
use crate::model::smv::errors::Checked;
use crate::model::smv::evaluate::Stuck;
use crate::model::smv::term::{FIRST_SYMBOL, Slot, Sort, Term, TermId};

impl Solver<'_> {
    pub(super) fn holds(&mut self, term: TermId, truth: bool) -> Checked<Then> {
        self.budget.step()?;
        let terms = self.terms;
        match terms[term] {
            Term::Not(operand) => return Ok(Then::Try(Goal::Holds(operand, !truth))),
            Term::Junction { decisive, .. } if decisive != truth => return Ok(self.operands(term, truth, 0)),
            _ => {}
        }
        let open = match self.evaluator.value(term) {
            Ok(value) => return Ok(if value == i64::from(truth) { Then::Proceed } else { Then::Backtrack }),
            Err(Stuck::Open(slot)) => slot,
            // The fault counts only if the constraints as a whole depend on it.
            Err(Stuck::Fault(_)) => match self.evaluator.junction(0, &self.constraints) {
                Ok(_) => return Ok(Then::Backtrack),
                Err(Stuck::Fault(fault)) => return Err(self.evaluator.explain(fault).into()),
                Err(Stuck::Open(slot)) => slot,
            },
        };
        Ok(self.propagate(term, truth).unwrap_or_else(|| {
            self.push(Goal::Holds(term, truth));
            Then::Try(Goal::Fill(open, 0))
        }))
    }

    /// Makes progress on a term with open slots, if its shape allows that without trying values.
    fn propagate(&mut self, term: TermId, truth: bool) -> Option<Then> {
        let terms = self.terms;
        let (slot, bounds) = match terms[term] {
            Term::Junction { .. } => return Some(self.operands(term, truth, 0)),
            Term::Shared(inner) => return Some(Then::Try(Goal::Holds(inner, truth))),
            Term::Case(_) | Term::Element { .. } => {
                let branch = self.evaluator.branch(term).ok()?;
                return Some(Then::Try(Goal::Holds(branch, truth)));
            }
            Term::Truth(inner) if matches!(terms[inner], Term::Case(_)) => {
                // An old `case` of constraints is an integer, if one of its branches is `1`.
                let branch =
                    self.evaluator.branch(inner).ok().filter(|&it| terms.facts(it).sort == Sort::Boolean)?;
                return Some(Then::Try(Goal::Holds(branch, truth)));
            }
            Term::Slot(_) => (self.unassigned_slot(term)?, (truth.into(), truth.into())),
            Term::Equal(a, b) => {
                let (open, value) = self.open_and_known(a, b).or_else(|| self.open_and_known(b, a))?;
                if terms.facts(open).sort == Sort::Boolean && matches!(value, 0 | 1) {
                    return Some(Then::Try(Goal::Holds(open, (value == 1) == truth)));
                }
                (self.unassigned_slot(open).filter(|_| truth)?, (value, value))
            }
            Term::Less(a, b) => {
                let (open, value) = self.open_and_known(a, b).or_else(|| self.open_and_known(b, a))?;
                let slot = self
                    .unassigned_slot(open)
                    .filter(|&it| self.evaluator.bounds(it).1.max(value) < FIRST_SYMBOL)?;
                let gap = i64::from(truth);
                (slot, if (open == a) == truth { (i64::MIN, value - gap) } else { (value + gap, i64::MAX) })
            }
            Term::In(a, set) if truth => {
                let slot = self.unassigned_slot(a)?;
                return self.list_members(set).ok().map(|()| self.pick_member(slot));
            }
            _ => return None,
        };
        Some(self.narrowed(slot, bounds).map_or(Then::Backtrack, |bounds| {
            self.restrict(slot, bounds);
            Then::Proceed
        }))
    }

    fn open_and_known(&mut self, open: TermId, known: TermId) -> Option<(TermId, i64)> {
        self.evaluator.value(known).ok().map(|value| (open, value))
    }

    /// The open slot without an assignment that the term comes down to.
    fn unassigned_slot(&mut self, term: TermId) -> Option<Slot> {
        let Term::Slot(slot) = self.terms[self.evaluator.branch(term).ok()?] else { return None };
        (self.is_open(slot) && self.assignment(slot).is_none() && !self.is_current_state(slot))
            .then_some(slot)
    }

    pub(super) fn operands(&mut self, term: TermId, truth: bool, index: u32) -> Then {
        let Term::Junction { decisive, ref operands } = self.terms[term] else { return Then::Backtrack };
        let Some(&operand) = operands.get(index as usize) else {
            return if decisive == truth { Then::Backtrack } else { Then::Proceed };
        };
        let others = Goal::Operands(term, truth, index + 1);
        if decisive == truth {
            self.offer(others)
        } else {
            self.push(others)
        }
        Then::Try(Goal::Holds(operand, truth))
    }
}
