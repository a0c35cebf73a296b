//! Who wins a specification, and with which machine: by the shortcuts that are taken, and else as in Theorem 5.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::game::Game;
use super::interface::{Interface, Player};
use super::machine::Machine;
use super::shortcuts::minimise::{minimise, product};
use super::shortcuts::{Shortcuts, on_the_fly, reduce};
use super::solver::VertexId;
use super::strategy::Strategy;
use super::theorem::{self, Round};
use crate::automata::bisimulation::Transition;
use crate::automata::parity::Parity;
use crate::bdd::{Bdd, Memo};
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Formulas, PropId};

/// The games for a formula whose open parameters are all of one kind. Diamond parameters mean "for some value" and
/// box parameters "for every value".
pub(super) struct Contest<'a> {
    parity: Parity<'a>,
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
        Self {
            parity: Parity::new(formulas, &round.order, true, budget),
            interface,
            round,
            fixed,
            objectives,
            shortcuts,
        }
    }

    pub fn winner(&mut self) -> Limited<Player> {
        Ok(self.play(|_, _, _| Ok(()))?.0)
    }

    /// The winner, with a machine unless that would have to read the colour.
    pub fn solve(&mut self) -> Limited<(Player, Option<Solution>)> {
        let (winner, strategies) = self.play(|game, start, winner| game.strategy(start, winner))?;
        Ok((winner, self.machine(winner, strategies)?))
    }

    /// The system has to win each part and the environment one. `read` is applied to the games that decide.
    fn play<T>(
        &mut self,
        read: impl Fn(&mut Game, VertexId, Player) -> Limited<T>,
    ) -> Limited<(Player, Vec<T>)> {
        let mut won = Vec::new();
        for &objective in &self.objectives {
            let mut game = Game::new(&mut self.parity, self.round.turns);
            let play = if self.shortcuts.on_the_fly { on_the_fly::play } else { theorem::play };
            let (start, winner) = play(&mut game, objective)?;
            let result = read(&mut game, start, winner)?;
            if winner == Player::Environment {
                return Ok((winner, [result].into()));
            }
            won.push(result);
        }
        Ok((Player::System, won))
    }

    fn machine(&mut self, player: Player, strategies: Vec<Strategy>) -> Limited<Option<Solution>> {
        let (color, bdds, writes) =
            (self.round.var(self.round.color), self.parity.bdds(), self.interface.props_of(player));
        if strategies.iter().flatten().flatten().any(|edge| bdds.support(edge.label).contains(&color)) {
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
        Ok(Some((Machine::new(&mut self.parity, &whole, &self.round.order, reads, writes)?, states)))
    }
}
