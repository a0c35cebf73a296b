//! A player who wins although each large bound is moved against them wins the real game in the same way.

use crate::logic::{Bound, FormulaId, Formulas, Modality, rewrite};
use crate::synth::interface::Player;

const LARGE: u32 = 16;

/// A formula without large bounds that is harder for the player to win, if the formula has any.
pub(in crate::synth) fn harder_for(
    player: Player,
    formulas: &mut Formulas,
    formula: FormulaId,
) -> Option<FormulaId> {
    let helpful = if player == Player::System { Modality::Diamond } else { Modality::Box };
    let harder = rewrite::map_bounds(formulas, formula, |modal| match modal.bound {
        Bound::Constant(letters) if letters > LARGE && modal.modality == helpful => Bound::Constant(LARGE),
        Bound::Constant(letters) if letters > LARGE => Bound::Unbounded,
        other => other,
    });
    (harder != formula).then_some(harder)
}
