//! Who wins a specification, and with which machine: by the shortcuts that are taken, and else as in Theorem 5.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::game::Game;
use super::interface::{Interface, Player};
use super::machine::Machine;
use super::shortcuts::minimise::{minimise, product};
use super::shortcuts::{Shortcuts, lower_class, on_the_fly, reduce, symbolic};
use super::strategy::{self, Strategy};
use super::theorem::{self, Round};
use crate::automata::bisimulation::Transition;
use crate::automata::parity::Parity;
use crate::bdd::{Bdd, Bdds, Memo};
use crate::budget::{Budget, Exhausted, Limited};
use crate::logic::{FormulaId, Formulas, PropId};

/// The first budget of the listed game when only the verdict is wanted, and when its smaller machines are.
const FIRST_EFFORT: [u64; 2] = [4_000, 64_000];
/// A strategy with more states than this is held against that of the other game.
const MANY_STATES: usize = 24;

/// The games for a formula whose open parameters are all of one kind. Diamond parameters mean "for some value" and
/// box parameters "for every value".
pub(super) struct Contest<'a> {
    formulas: &'a mut Formulas,
    /// The labels of the strategies.
    bdds: Bdds<'a>,
    interface: &'a Interface,
    round: Round,
    fixed: BTreeMap<PropId, bool>,
    objectives: Vec<FormulaId>,
    shortcuts: Shortcuts,
}

/// A winning machine, and the most states that it had while it still wrote the colour.
pub(super) type Solution = (Machine, usize);

impl<'a> Contest<'a> {
    pub fn new(
        formulas: &'a mut Formulas,
        formula: FormulaId,
        interface: &'a Interface,
        shortcuts: Shortcuts,
        budget: &'a Budget<'a>,
    ) -> Self {
        let formula = if shortcuts.lower_class { lower_class::lower(formulas, formula) } else { formula };
        let (formula, fixed) = if shortcuts.monotone {
            reduce::fix_monotone(formulas, formula, interface)
        } else {
            (formula, BTreeMap::new())
        };
        let color = formulas.fresh_prop("color");
        let parts = if shortcuts.independent_parts {
            reduce::independent_parts(formulas, formula, interface)
        } else {
            [formula].into()
        };
        let round = Round::new(formulas, formula, interface, color);
        let objectives = parts.into_iter().map(|part| round.objective(formulas, part)).collect();
        Self { formulas, bdds: Bdds::new(budget), interface, round, fixed, objectives, shortcuts }
    }

    pub fn winner(&mut self) -> Limited<Player> {
        Ok(self.play(false)?.0)
    }

    /// The winner, with a machine unless that would have to read the colour.
    pub fn solve(&mut self) -> Limited<(Player, Option<Solution>)> {
        let (winner, strategies) = self.play(true)?;
        Ok((winner, self.machine(winner, strategies)?))
    }

    /// The system has to win each part and the environment one. The strategies are those of the games that decide.
    fn play(&mut self, wants_strategy: bool) -> Limited<(Player, Vec<Strategy>)> {
        let mut strategies = Vec::new();
        for objective in self.objectives.clone() {
            let (winner, strategy) = self.race(objective, wants_strategy)?;
            self.bdds.budget.spend(strategy.iter().flatten().map(Vec::len).sum::<usize>() as u64)?;
            if winner == Player::Environment {
                return Ok((winner, strategy.into_iter().collect()));
            }
            strategies.extend(strategy);
        }
        Ok((Player::System, strategies))
    }

    /// Listing states and taking them as sets each fail where the other is quick. So they take turns, each time with
    /// four times the budget, until one is done or both have had all of it.
    fn race(&mut self, objective: FormulaId, wants_strategy: bool) -> Limited<(Player, Option<Strategy>)> {
        let (budget, mut effort) = (self.bdds.budget, FIRST_EFFORT[usize::from(wants_strategy)]);
        let (mut is_symbolic, mut has_rival) = (false, self.shortcuts.symbolic);
        loop {
            let is_last = !has_rival || effort > budget.limit() / 2;
            let most = if is_last { u64::MAX } else { effort };
            match self.attempt(objective, is_symbolic, wants_strategy, most) {
                Err(Exhausted::States) if !is_last => {}
                Err(Exhausted::States | Exhausted::Variables) if has_rival => has_rival = false,
                Ok((winner, Some(large))) if has_rival && large.len() > MANY_STATES => {
                    let rival = match self.attempt(objective, !is_symbolic, true, effort) {
                        Err(Exhausted::Stopped) => return Err(Exhausted::Stopped),
                        other => other.ok().and_then(|(_, strategy)| strategy),
                    };
                    let Some(rival) = rival else { return Ok((winner, Some(large))) };
                    let (of_sets, listed) = if is_symbolic { (large, rival) } else { (rival, large) };
                    return Ok((winner, Some(self.smaller(of_sets, listed)?)));
                }
                result => return result,
            }
            is_symbolic = !is_symbolic;
            effort = effort.saturating_mul(if is_symbolic { 4 } else { 1 });
        }
    }

    /// The listed game leaves more choices open, so its strategy may start larger and end smaller.
    fn smaller(&mut self, of_sets: Strategy, mut listed: Strategy) -> Limited<Strategy> {
        if self.shortcuts.minimise && (of_sets.len()..4 * of_sets.len()).contains(&listed.len()) {
            listed = minimise(&mut self.bdds, &listed)?;
        }
        Ok(if listed.len() < of_sets.len() { listed } else { of_sets })
    }

    fn attempt(
        &mut self,
        objective: FormulaId,
        is_symbolic: bool,
        wants_strategy: bool,
        effort: u64,
    ) -> Limited<(Player, Option<Strategy>)> {
        let Self { formulas, bdds, round, shortcuts, .. } = self;
        bdds.budget.scoped(effort, |budget| {
            let keeper = wants_strategy.then_some(bdds);
            if is_symbolic {
                symbolic::play(formulas, objective, round, keeper, budget)
            } else {
                play_listed(formulas, objective, round, *shortcuts, keeper, budget)
            }
        })
    }

    fn machine(&mut self, player: Player, strategies: Vec<Strategy>) -> Limited<Option<Solution>> {
        let (color, bdds, writes) =
            (self.round.var(self.round.color), &mut self.bdds, self.interface.props_of(player));
        let mut labels = strategies.iter().flatten().flatten().map(|edge| edge.label);
        if self.round.painter != player && labels.any(|label| bdds.support(label).contains(&color)) {
            return Ok(None);
        }
        let constants = self.fixed.iter().filter(|(prop, _)| writes.contains(prop));
        let output = bdds.cube(constants.map(|(&prop, &value)| (self.round.var(prop), value)))?;
        let mut whole = alloc::vec![alloc::vec![Transition { label: Bdd::TRUE, output, target: 0 }]];
        let (states, mut colorless) = (strategies.iter().map(Vec::len).max().unwrap_or(1), Memo::new());
        for mut strategy in strategies {
            for edge in strategy.iter_mut().flatten() {
                edge.output = bdds.exists(edge.output, &mut colorless, |var| var == color)?;
            }
            let part = if self.shortcuts.minimise { minimise(bdds, &strategy)? } else { strategy };
            whole = product(bdds, &whole, &part)?;
        }
        let reads = self.interface.props_of(!player);
        Ok(Some((Machine::new(self.formulas, bdds, &whole, &self.round.order, reads, writes)?, states)))
    }
}

/// The winner of the parity game, and the winner's strategy if there is a manager to keep it in.
fn play_listed(
    formulas: &mut Formulas,
    objective: FormulaId,
    round: &Round,
    shortcuts: Shortcuts,
    keeper: Option<&mut Bdds>,
    budget: &Budget,
) -> Limited<(Player, Option<Strategy>)> {
    let mut parity = Parity::new(formulas, &round.order, true, budget);
    let mut game = Game::new(&mut parity, round.turns);
    let play = if shortcuts.on_the_fly { on_the_fly::play } else { theorem::play };
    let (start, winner) = play(&mut game, objective)?;
    let Some(keeper) = keeper else { return Ok((winner, None)) };
    let strategy = game.strategy(start, winner)?;
    Ok((winner, Some(strategy::copy(strategy, parity.bdds(), keeper, &|var| var)?)))
}
