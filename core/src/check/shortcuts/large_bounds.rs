//! A large bound usually behaves like none at all, and counting up to it would take as many states as it says.
//!
//! So the checker first decides an *abstraction*, in which the large bounds of diamonds are one parameter, and those of
//! boxes are gone. Often its verdict, or its counterexample, carries over.

use alloc::vec::Vec;

use super::colorless;
use super::window::Windows;
use crate::budget::Limited;
use crate::check::family::{Counterexample, Family, LONGEST_PATH};
use crate::check::search::{Finding, Search};
use crate::check::system::{AnySystem, Step};
use crate::logic::{self, Bound, FormulaId, Formulas, Lasso, Modality, Open, ParamId, Valuation, rewrite};

const LONG_DELAY: u32 = 1_000;

pub(in crate::check) struct Abstraction {
    pub formula: FormulaId,
    /// The formula with its large bounds.
    real: FormulaId,
    /// The least and the greatest of the large diamond bounds.
    diamonds: Option<(u32, u32)>,
    /// Whether a box has lost its bound, or a long delay has become `G`. The abstraction is then the stricter formula.
    has_boxes: bool,
}

impl Abstraction {
    /// `None` if no bound is large for a model of this size.
    pub fn of(search: &mut Search, real: FormulaId, param: ParamId) -> Option<Self> {
        if !search.shortcuts.large_bounds {
            return None;
        }
        // A counter beside a decision diagram costs about what it does beside so many listed states.
        let states =
            if let AnySystem::Listed(system) = search.system { system.transitions.states() } else { 100 };
        let formulas = search.formulas();
        let is_large =
            |letters: u32| letters > 64 || letters > 2 && u64::from(letters) * states as u64 > 2_000;
        let stretched = rewrite::stretch_delays(formulas, real, LONG_DELAY);
        let (mut diamonds, mut has_boxes) = (None::<(u32, u32)>, stretched != real);
        let formula = rewrite::map_bounds(formulas, stretched, |modal| match (modal.bound, modal.modality) {
            (Bound::Constant(k), Modality::Diamond) if is_large(k) => {
                diamonds = Some(diamonds.map_or((k, k), |(least, greatest)| (least.min(k), greatest.max(k))));
                Bound::Parameter(param)
            }
            (Bound::Constant(k), Modality::Box) if is_large(k) => {
                has_boxes = true;
                Bound::Unbounded
            }
            (other, _) => other,
        });
        (diamonds.is_some() || has_boxes).then_some(Self { formula, real, diamonds, has_boxes })
    }

    /// What the finding for the abstraction tells about the real formula.
    pub fn decide(&self, search: &mut Search, found: Finding) -> Limited<Option<Finding>> {
        let carries_over = match found {
            Finding::HoldsWithin(bound) if self.diamonds.is_none_or(|(least, _)| bound <= least) => true,
            // The least value is known, and the real bound is below it.
            Finding::HoldsWithin(_) => return Ok(self.window_bound(search).map(|_| Finding::Fails)),
            Finding::Fails => !self.has_boxes || self.borrowed_path(search)?.is_some(),
        };
        Ok(carries_over.then_some(found))
    }

    /// A path that violates the real formula, which must fail, if one can be had without counting.
    pub fn path(
        &self,
        search: &mut Search,
        windows: &Windows,
        found: Finding,
    ) -> Limited<Option<Lasso<Step>>> {
        let bound = self.window_bound(search);
        if let Some(path) = bound.and_then(|bound| windows.kept(self.formula, bound)) {
            return Ok(Some(path));
        }
        if let Some(path) = self.borrowed_path(search)? {
            return Ok(Some(path));
        }
        // If no value works, a family says the same as a very long path in less room.
        let bound = bound.filter(|&bound| u64::from(bound) < LONGEST_PATH || found != Finding::Fails);
        bound.map(|bound| Windows::refute(search, self.formula, bound)).transpose()
    }

    /// Whether a family that refutes the abstraction also refutes the real formula.
    pub fn is_pumpable(&self) -> bool {
        self.diamonds.is_some() && !self.has_boxes
    }

    /// That family, pumped past the greatest of the real bounds.
    pub fn pumped(&self, family: Family) -> Counterexample {
        let times = self.diamonds.map_or(0, |(_, greatest)| greatest);
        if family.pumped_len(times) <= LONGEST_PATH {
            Counterexample::Path(family.pumped(times).shortened())
        } else {
            Counterexample::Pumped { family, times }
        }
    }

    /// The real bound, if the abstraction has one window and differs in nothing else.
    fn window_bound(&self, search: &mut Search) -> Option<u32> {
        let (bound, _) = self.diamonds.filter(|(least, greatest)| least == greatest && !self.has_boxes)?;
        (Open::of(search.formulas(), self.real).is_empty() && Windows::apply_to(search, self.formula))
            .then_some(bound)
    }

    /// A counterexample to a formula without large bounds that, as the evaluator finds, violates the real one too.
    fn borrowed_path(&self, search: &mut Search) -> Limited<Option<Lasso<Step>>> {
        for relative in self.relatives(search.formulas()) {
            let Some(path) = colorless::refute(search, relative)? else { continue };
            let (word, budget) = (path.map(|step| step.letter.clone()), search.buchi.budget());
            if !logic::holds(search.formulas(), self.real, &word, &Valuation::new(), budget)? {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    /// Formulas whose counterexamples stand a good chance of refuting the real one.
    fn relatives(&self, formulas: &mut Formulas) -> Vec<FormulaId> {
        let mut relatives = alloc::vec![rewrite::unbound(formulas, self.formula, Modality::Diamond)];
        let lax = !rewrite::stretch_delays(formulas, !self.real, LONG_DELAY);
        if lax != self.real {
            relatives.push(rewrite::map_bounds(formulas, lax, |_| Bound::Unbounded));
        }
        relatives
    }
}
