//! What all searches for a counterexample on one model share.

use alloc::rc::Rc;

use super::product::{Goal, Product};
use super::reach::Reach;
use super::system::{AnySystem, System};
use crate::automata::buchi::Buchi;
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Formulas, PropId, simplify, tail};

/// The shortcuts that are taken. None of them changes a verdict or a best valuation.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shortcuts {
    /// Simplify each formula before it is translated.
    pub simplify: bool,
    /// Guess one position from which all the `F G f` of a fairness condition hold.
    pub one_guess: bool,
    /// Look for a violation of `G f` from each reachable state, without a part of the product that only waits.
    pub late_starts: bool,
    /// Check each conjunct on its own.
    pub conjuncts: bool,
    /// If a formula is large or has numbers, first look for one path that violates it whatever its parameters are.
    pub never_first: bool,
    /// Leave the colours out of the product of a formula without parameters.
    pub colorless: bool,
    /// Find the least bound as a longest path.
    pub window: bool,
    /// Treat a large number as a parameter, or as no bound.
    pub large_bounds: bool,
    /// Count the letters of a numeric bound outside the automaton.
    pub counters: bool,
    /// On the model that has every word, let a SAT solver find one move at a time.
    pub move_by_move: bool,
}

impl Shortcuts {
    pub const ALL: Self = Self {
        simplify: true,
        one_guess: true,
        late_starts: true,
        conjuncts: true,
        never_first: true,
        colorless: true,
        window: true,
        large_bounds: true,
        counters: true,
        move_by_move: true,
    };
}

/// Whether a formula holds on the model, if its open parameters, all diamonds, may take any value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finding {
    /// It holds with this value for all of them.
    HoldsWithin(u32),
    Fails,
}

pub(super) struct Search<'a> {
    /// Each formula is one of its states, so that searches share what they have built.
    pub buchi: Buchi<'a>,
    pub system: AnySystem<'a>,
    /// What every counterexample must satisfy: the fairness, and any assumption.
    pub context: FormulaId,
    /// The paper's `p`.
    pub color: PropId,
    pub shortcuts: Shortcuts,
    reach: Option<Rc<Reach>>,
}

impl<'a> Search<'a> {
    pub fn new(
        formulas: &'a mut Formulas,
        system: impl Into<AnySystem<'a>>,
        color: PropId,
        shortcuts: Shortcuts,
        budget: &'a Budget<'a>,
    ) -> Self {
        let system = system.into();
        let fairness = system.fairness();
        let context = if shortcuts.simplify { simplify(formulas, fairness) } else { fairness };
        Self { buchi: Buchi::new(formulas, budget), system, context, color, shortcuts, reach: None }
    }

    pub fn formulas(&mut self) -> &mut Formulas {
        self.buchi.formulas()
    }

    /// The model, for a search that has left a symbolic one to its counterpart.
    pub fn listed(&self) -> System<'a> {
        let AnySystem::Listed(system) = self.system else {
            unreachable!("a symbolic model has no list of states")
        };
        system
    }

    /// The product without colours.
    pub fn product(&mut self) -> Product<'_, 'a> {
        let system = self.listed();
        Product::new(&mut self.buchi, system, &[])
    }

    /// What a counterexample satisfies.
    pub fn violation(&mut self, formula: FormulaId) -> FormulaId {
        self.violation_within(formula, self.context)
    }

    pub fn violation_within(&mut self, formula: FormulaId, context: FormulaId) -> FormulaId {
        let violation = self.formulas().and([!formula, context]);
        if self.shortcuts.simplify { simplify(self.formulas(), violation) } else { violation }
    }

    /// The paths from an initial state that satisfy a formula.
    pub fn goal(&mut self, formula: FormulaId) -> Goal {
        let formula =
            if self.shortcuts.one_guess { tail::with_one_guess(self.formulas(), formula) } else { formula };
        Goal { formula, anywhere: None }
    }

    /// A goal that has a path just if [`goal`](Self::goal) has one. For `F g` those are the paths from any reachable
    /// state that satisfy `g`.
    pub fn late_goal(&mut self, formula: FormulaId) -> Limited<Goal> {
        let later = self.shortcuts.late_starts.then(|| tail::somewhere(self.formulas(), formula)).flatten();
        let Some(later) = later else { return Ok(self.goal(formula)) };
        if self.reach.is_none() {
            let system = self.listed();
            self.reach = Some(Rc::new(Reach::new(&mut self.buchi, system)?));
        }
        Ok(Goal { formula: later, anywhere: self.reach.clone() })
    }
}
