//! Who wins a specification, and with which machine.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::game::{Game, Turns};
use super::minimise::{minimise, product};
use super::reduce::{fix_monotone, independent_parts};
use super::solver::VertexId;
use super::strategy::Strategy;
use super::{Interface, Machine, Player};
use crate::automata::bisimulation::Transition;
use crate::automata::parity::{Approximation, Parity};
use crate::bdd::{Bdd, Memo, Var};
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Formulas, Open, PropId, rewrite, simplify};
use crate::order::Order;

/// The variables of a round: those of the first player, then those of the second. One of them also has the colour.
pub(super) struct Round {
    pub order: Vec<PropId>,
    pub turns: Turns,
    color: PropId,
    painter: Player,
}

impl Round {
    /// The system colours if it has to find values for diamond parameters, the environment if for box parameters.
    pub fn new(formulas: &Formulas, formula: FormulaId, interface: &Interface, color: PropId) -> Self {
        let painter =
            if Open::of(formulas, formula).boxes.is_empty() { Player::System } else { Player::Environment };
        let first = interface.first;
        let props_of = |player| {
            // In the order of the text, propositions that belong together are close.
            let mut props = interface.props_of(player).to_vec();
            props.order();
            props.extend((player == painter).then_some(color));
            props
        };
        let turns = Turns { first, boundary: props_of(first).len() as Var };
        Self { order: [props_of(first), props_of(!first)].concat(), turns, color, painter }
    }

    /// What the system plays for: `c(φ)` (Lemma 7), or to keep the environment from `c(¬φ)`.
    pub fn objective(&self, formulas: &mut Formulas, formula: FormulaId) -> FormulaId {
        let colored = match self.painter {
            _ if Open::of(formulas, formula).is_empty() => formula,
            Player::System => rewrite::c(formulas, formula, self.color),
            Player::Environment => !rewrite::c(formulas, !formula, self.color),
        };
        simplify(formulas, colored)
    }

    fn var(&self, prop: PropId) -> Var {
        self.order.iter().position(|&other| other == prop).expect("one of the players has it") as Var
    }
}

/// The games for a formula whose open parameters are all of one kind. Diamond parameters mean "for some value" and
/// box parameters "for every value".
pub(super) struct Duel<'a> {
    parity: Parity<'a>,
    interface: &'a Interface,
    round: Round,
    fixed: BTreeMap<PropId, bool>,
    objectives: Vec<FormulaId>,
}

/// A winning machine, and the most states that it had while it still wrote the colour.
pub(super) type Solution = (Machine, usize);

impl<'a> Duel<'a> {
    pub fn new(
        formulas: &'a mut Formulas,
        formula: FormulaId,
        interface: &'a Interface,
        budget: &'a Budget<'a>,
    ) -> Self {
        let (formula, fixed) = fix_monotone(formulas, formula, interface);
        let (color, parts) = (formulas.fresh_prop("color"), independent_parts(formulas, formula, interface));
        let round = Round::new(formulas, formula, interface, color);
        let objectives = parts.into_iter().map(|part| round.objective(formulas, part)).collect();
        Self {
            parity: Parity::new(formulas, &round.order, true, budget),
            interface,
            round,
            fixed,
            objectives,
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
            let (start, winner) = decide(&mut game, objective)?;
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
            let part = minimise(bdds, &strategy)?;
            whole = product(bdds, &whole, &part)?;
        }
        let reads = self.interface.props_of(!player);
        Ok(Some((Machine::new(&mut self.parity, &whole, &self.round.order, reads, writes)?, states)))
    }
}

/// The winner, and a vertex from which the winner's strategy wins the objective.
///
/// Winning a harder game wins the real one, and the two approximations are often far smaller. So all three are
/// explored side by side, the arena nearly doubling between two attempts to solve it.
fn decide(game: &mut Game, objective: FormulaId) -> Limited<(VertexId, Player)> {
    let mut goals = Vec::new();
    for (approximation, player) in
        [(Approximation::Stronger, Player::System), (Approximation::Weaker, Player::Environment)]
    {
        for approximation in [Approximation::Exact, approximation] {
            let initial = game.parity.start(objective, approximation)?;
            goals.push((game.state(initial)?, player));
        }
    }
    loop {
        if let Some(&reached) = goals.iter().find(|&&(start, player)| game.winner(start) == Some(player)) {
            return Ok(reached);
        }
        let mut open: Vec<_> =
            goals.iter().map(|goal| goal.0).filter(|&start| game.winner(start).is_none()).collect();
        open.order();
        open.dedup();
        let growth = game.vertices.len() / open.len();
        open.into_iter().try_for_each(|start| game.explore(start, growth))?;
        game.solve()?;
    }
}
