//! `φ <-> G F out` needs no game. If `φ` speaks of the inputs and has a deterministic Büchi automaton, the system runs
//! that automaton and sets `out` at its accepting states.

use crate::automata::parity::Classes;
use crate::budget::{Budget, Limited};
use crate::check::satisfy;
use crate::logic::{Formula, FormulaId, Formulas, Modal, Open, rewrite, simplify};
use crate::synth::interface::{Interface, Player};

/// The winner, if the outputs occur only in one `G F out` and the classes of the rest tell.
pub(in crate::synth) fn winner(
    formulas: &mut Formulas,
    formula: FormulaId,
    interface: &Interface,
    budget: &Budget,
) -> Limited<Option<Player>> {
    let is_signal = |&often: &FormulaId| {
        let body = formulas.as_always(often).and_then(|body| formulas.as_eventually(body));
        body.is_some_and(
            |body| matches!(formulas[body], Formula::Literal(prop, _) if interface.outputs.contains(&prop)),
        )
    };
    let signal = formulas.subformulas(formula).flat_map(|part| [part, !part]).find(is_signal);
    let Some(signal) = signal.filter(|_| Open::of(formulas, formula).is_empty()) else { return Ok(None) };
    // `G F out` is true at all positions or at none, so it can be replaced wherever it stands.
    let cases = [FormulaId::TRUE, FormulaId::FALSE].map(|truth| {
        rewrite::map_modals(formulas, formula, |formulas, modal| match formulas.modal(modal) {
            id if id == signal => Modal { body: truth, ..modal },
            id if id == !signal => Modal { body: !truth, ..modal },
            _ => modal,
        })
    });
    if formulas.props_of(cases[0]).iter().any(|prop| interface.outputs.contains(prop)) {
        return Ok(None);
    }
    let [if_often, if_seldom] = cases.map(|case| simplify(formulas, case));
    let neither = formulas.and([!if_often, !if_seldom]);
    if if_often != !if_seldom && satisfy(formulas, neither, budget)?.is_some() {
        return Ok(Some(Player::Environment));
    }
    let mut classes = Classes::new(false);
    let can_tell = [if_often, !if_seldom].iter().any(|&case| classes.of(formulas, case).is_recurrence());
    Ok(can_tell.then_some(Player::System))
}
