//! A large bound usually behaves like none at all, and counting up to it would take as many states as it says.

use alloc::vec::Vec;

use crate::logic::{Bound, FormulaId, Formulas, Modality, ParamId, rewrite};

const LONG_DELAY: u32 = 1_000;

/// A formula whose large diamond bounds have become one parameter, and whose large box bounds and delays are gone.
pub(super) struct Abstraction {
    pub formula: FormulaId,
    /// The least and the greatest of the diamond bounds.
    pub diamonds: Option<(u32, u32)>,
    /// With these, the abstraction is stricter than the formula.
    pub has_boxes: bool,
}

impl Abstraction {
    /// `None` if no bound is large for a model of this size.
    pub fn of(formulas: &mut Formulas, formula: FormulaId, states: usize, param: ParamId) -> Option<Self> {
        let is_large =
            |letters: u32| letters > 64 || letters > 2 && u64::from(letters) * states as u64 > 2_000;
        let stretched = rewrite::stretch_delays(formulas, formula, LONG_DELAY);
        let (mut diamonds, mut has_boxes) = (None::<(u32, u32)>, stretched != formula);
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
        (diamonds.is_some() || has_boxes).then_some(Self { formula, diamonds, has_boxes })
    }

    /// Formulas without large bounds whose counterexamples stand a good chance of refuting the real one.
    pub fn guesses(&self, formulas: &mut Formulas, real: FormulaId) -> Vec<FormulaId> {
        let mut guesses = alloc::vec![rewrite::unbound(formulas, self.formula, Modality::Diamond)];
        let lax = !rewrite::stretch_delays(formulas, !real, LONG_DELAY);
        if lax != real {
            guesses.push(rewrite::map_bounds(formulas, lax, |_| Bound::Unbounded));
        }
        guesses
    }

    /// The one bound that the parameter stands for, if nothing else has changed.
    pub fn exact_bound(&self) -> Option<u32> {
        self.diamonds.filter(|(least, greatest)| least == greatest && !self.has_boxes).map(|(bound, _)| bound)
    }
}
