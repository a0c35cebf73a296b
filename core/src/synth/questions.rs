//! Realizability with parameters: for some valuation, and for which ones.

use alloc::vec::Vec;

use super::contest::{Contest, Solution};
use super::interface::{Interface, Player};
use super::machine::Machine;
use super::shortcuts::redirect::drop_states;
use super::shortcuts::{Shortcuts, finite_memory, large_bounds, signal, solitaire};
use super::theorem;
use crate::budget::{Budget, Exhausted, Limited};
use crate::check::{Checker, System};
use crate::logic::{FormulaId, Formulas, Modality, Open, Valuation, best_valuations, rewrite};

#[derive(Clone, Debug)]
pub(crate) enum Synthesis {
    Realizable {
        controller: Machine,
        valuation: Valuation,
    },
    /// The environment wins even against the formula without the bounds of its open diamond parameters.
    Unrealizable {
        counter_strategy: Machine,
    },
    /// The system wins without those bounds and loses for each value. How long the environment has to stall depends
    /// on the value, so its machine is for one valuation.
    NoBound {
        counter_strategy: Machine,
        valuation: Valuation,
    },
}

/// The value for which a machine is given where each value has its own.
const SAMPLE: u32 = 2;
/// The budget for looking for a smaller valuation or a smaller controller, once there is an answer.
const POLISH: u64 = 300_000;
/// The budget for a shortcut that looks for a word.
const WITHOUT_GAME: u64 = 1_000_000;

/// Formulas must be well-formed. Set parameters with [`rewrite::set`] first.
pub(crate) struct Synthesizer<'a> {
    pub formulas: &'a mut Formulas,
    pub interface: &'a Interface,
    pub(super) shortcuts: Shortcuts,
    budget: &'a Budget<'a>,
}

impl<'a> Synthesizer<'a> {
    pub fn new(formulas: &'a mut Formulas, interface: &'a Interface, budget: &'a Budget<'a>) -> Self {
        Self { formulas, interface, shortcuts: Shortcuts::ALL, budget }
    }

    /// The verdict alone, which is quicker.
    pub fn is_realizable(&mut self, formula: FormulaId) -> Limited<bool> {
        let diamonds_only = rewrite::eliminate_boxes(self.formulas, formula);
        self.system_wins(diamonds_only)
    }

    pub fn synthesize(&mut self, formula: FormulaId) -> Limited<Synthesis> {
        let open = Open::of(self.formulas, formula);
        let diamonds_only = rewrite::eliminate_boxes(self.formulas, formula);
        let unbounded = rewrite::unbound(self.formulas, diamonds_only, Modality::Diamond);
        if unbounded == diamonds_only || !self.system_wins(unbounded)? {
            return Ok(match self.machine(unbounded)? {
                (Player::System, controller) => {
                    Synthesis::Realizable { controller, valuation: open.valuation(0, 0) }
                }
                (Player::Environment, counter_strategy) => Synthesis::Unrealizable { counter_strategy },
            });
        }
        let colored = if self.is_prompt_anyway(diamonds_only) {
            None
        } else if let (Player::System, Some(solution)) = self.solve(diamonds_only)? {
            Some(solution)
        } else {
            let valuation = open.valuation(SAMPLE, 0);
            let sample = rewrite::set(self.formulas, formula, &valuation);
            return Ok(Synthesis::NoBound { counter_strategy: self.machine(sample)?.1, valuation });
        };
        let mut valuation =
            open.valuation(colored.as_ref().map_or(0, |it| theorem::sufficient_bound(it.1)), 0);
        // That value is large. Look for the best values and a controller for them, or else for the least that one meets.
        let best = self.polish(POLISH, |this| {
            let best = this.optimum(diamonds_only)?.swap_remove(0);
            this.controller_for(diamonds_only, &best)
        })?;
        let (controller, tighter) = match (best, colored) {
            (Some(best), _) => best,
            (None, Some((controller, _))) => {
                let least = self.polish(POLISH, |this| this.least_valuation(&controller, diamonds_only))?;
                (controller, least.unwrap_or_default())
            }
            (None, None) => {
                let controller = self.machine(unbounded)?.1;
                let least = self.least_valuation(&controller, diamonds_only)?;
                (controller, least)
            }
        };
        valuation.extend(tighter);
        Ok(Synthesis::Realizable { controller, valuation })
    }

    /// All best valuations; none if the formula is unrealizable.
    pub fn optimum(&mut self, formula: FormulaId) -> Limited<Vec<Valuation>> {
        best_valuations(&Open::of(self.formulas, formula), self.budget, &mut |valuation| {
            let set = rewrite::set(self.formulas, formula, valuation);
            self.system_wins(set)
        })
    }

    /// A controller for one of the best valuations, and that valuation with a number for each box parameter that may
    /// have any value. If one controller serves all those values, it is such a one.
    pub fn controller_for(&mut self, formula: FormulaId, best: &Valuation) -> Limited<(Machine, Valuation)> {
        let set = rewrite::set(self.formulas, formula, best);
        let mut valuation = Open::of(self.formulas, set).valuation(0, SAMPLE);
        valuation.extend(best.clone());
        let for_every_value = rewrite::unbound(self.formulas, set, Modality::Box);
        if let (Player::System, controller) = self.machine(for_every_value)? {
            return Ok((controller, valuation));
        }
        let sample = rewrite::set(self.formulas, formula, &valuation);
        Ok((self.machine(sample)?.1, valuation))
    }

    fn is_prompt_anyway(&mut self, formula: FormulaId) -> bool {
        self.shortcuts.finite_memory && finite_memory::makes_prompt(self.formulas, formula)
    }

    fn system_wins(&mut self, mut formula: FormulaId) -> Limited<bool> {
        if self.is_prompt_anyway(formula) {
            formula = rewrite::unbound(self.formulas, formula, Modality::Diamond);
        }
        if self.shortcuts.signal
            && let Some(winner) = self.try_without_game(|this| {
                signal::winner(this.formulas, formula, this.interface, this.budget)
            })?
        {
            return Ok(winner == Player::System);
        }
        let winner = match self.solitaire(formula)? {
            Some((winner, _)) => winner,
            None => self.contest(formula, |contest| Ok((contest.winner()?, ())))?.0,
        };
        Ok(winner == Player::System)
    }

    fn solitaire(&mut self, formula: FormulaId) -> Limited<Option<(Player, Machine)>> {
        if !self.shortcuts.solitaire {
            return Ok(None);
        }
        self.try_without_game(|this| solitaire::play(this.formulas, formula, this.interface, this.budget))
    }

    /// A search for a word may have to count up to a large bound, which a game can often avoid.
    fn try_without_game<T>(
        &mut self,
        shortcut: impl FnOnce(&mut Synthesizer) -> Limited<Option<T>>,
    ) -> Limited<Option<T>> {
        Ok(self.polish(WITHOUT_GAME, shortcut)?.flatten())
    }

    pub(super) fn solve(&mut self, formula: FormulaId) -> Limited<(Player, Option<Solution>)> {
        self.contest(formula, |contest| contest.solve())
    }

    /// The winner of a formula without parameters, and a machine that wins.
    fn machine(&mut self, formula: FormulaId) -> Limited<(Player, Machine)> {
        let by_game = |this: &mut Synthesizer| {
            let (winner, solution) = this.solve(formula)?;
            Ok((winner, solution.expect("without parameters there is no colour to read").0))
        };
        let (winner, mut machine) = match self.solitaire(formula)? {
            // A game leaves choices open, with which more states can be merged.
            Some(by_word) => self.polish(POLISH / 10, by_game)?.unwrap_or(by_word),
            None => by_game(self)?,
        };
        let goal = if winner == Player::System { formula } else { !formula };
        if self.shortcuts.redirect {
            self.polish(POLISH / 10, |this| drop_states(&mut machine, this.formulas, goal, this.budget))?;
        }
        Ok((winner, machine))
    }

    fn contest<T>(
        &mut self,
        formula: FormulaId,
        play: impl Fn(&mut Contest) -> Limited<(Player, T)>,
    ) -> Limited<(Player, T)> {
        let Self { ref mut formulas, interface, shortcuts, budget } = *self;
        let play = |formulas: &mut Formulas, formula| {
            budget.scoped(u64::MAX, |budget| {
                play(&mut Contest::new(formulas, formula, interface, shortcuts, budget))
            })
        };
        for player in [Player::System, Player::Environment] {
            if shortcuts.large_bounds
                && let Some(harder) = large_bounds::harder_for(player, formulas, formula)
                && let (winner, result) = play(formulas, harder)?
                && winner == player
            {
                return Ok((winner, result));
            }
        }
        play(formulas, formula)
    }

    fn least_valuation(&mut self, controller: &Machine, formula: FormulaId) -> Limited<Valuation> {
        let (transitions, labelling) = controller.plays(self.formulas, self.budget)?;
        let system = System { transitions: &transitions, labelling: &labelling };
        let best = Checker::new(self.formulas, system, self.budget).optimum(formula)?;
        Ok(best.into_iter().next().expect("the controller meets some valuation"))
    }

    /// Tries an improvement within a small budget.
    fn polish<T>(
        &mut self,
        states: u64,
        improve: impl FnOnce(&mut Synthesizer) -> Limited<T>,
    ) -> Limited<Option<T>> {
        let Self { ref mut formulas, interface, shortcuts, budget } = *self;
        match budget
            .scoped(states, |budget| improve(&mut Synthesizer { formulas, interface, shortcuts, budget }))
        {
            Err(Exhausted::Stopped) => Err(Exhausted::Stopped),
            other => Ok(other.ok()),
        }
    }
}
