//! The deterministic parity automaton as a table, with a column for each kind of letter that it can tell apart.

use hashbrown::HashMap;

use crate::automata::bisimulation::{Table, quotient};
use crate::automata::labels::representatives;
use crate::automata::parity::{Parity, Priority};
use crate::bdd::{Bdd, Bdds, Var};
use crate::budget::{Budget, Exhausted, Limited};
use crate::graph::{ALL_MARKS, Components, Edge, Graph, Hop, Lasso, Paths, Vertex};
use crate::interner::Interner;
use crate::language::{Language, Sigma};
use crate::logic::{FormulaId, Formulas, Letter, PropId};
use crate::prelude::*;

pub(super) type State = Vertex;

/// The number of a column. It stands for all letters that take the same edges.
pub(crate) type Symbol = u32;

/// Merging equal states takes quadratic time on the long chains that large bounds make.
const MOST_STATES_TO_MERGE: usize = 500;

/// What reading a letter or a finite word does in a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Move {
    pub target: State,
    /// The least priority on the way.
    pub priority: Priority,
}

impl Move {
    /// Reading nothing.
    pub fn stay(state: State) -> Self {
        Self { target: state, priority: Priority::MAX }
    }

    pub fn then(self, next: Self) -> Self {
        Self { target: next.target, priority: self.priority.min(next.priority) }
    }
}

/// The verdict on a run in which this is the least priority that comes again and again.
pub(super) fn is_accepting(priority: Priority) -> bool {
    priority.is_multiple_of(2)
}

/// The states are numbered breadth first, so state 0 is initial and a lower one is no farther from it.
pub(super) struct Automaton {
    /// A letter for each symbol; those with fewer propositions come first.
    pub letters: Vec<Letter>,
    /// The priorities in use, ascending.
    pub priorities: Vec<Priority>,
    /// Row by row.
    moves: Vec<Move>,
}

impl Automaton {
    pub fn new(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Self> {
        let props = formulas.props_of(formula);
        let mut parity = Parity::new(formulas, &props, false, budget);
        let mut table = parity.table(formula)?;
        if table.len() <= MOST_STATES_TO_MERGE {
            (table, _) = quotient(parity.bdds(), &table)?;
        }
        Self::of_table(&table, parity.bdds(), Bdd::TRUE, &|var| props[var as usize])
    }

    /// The same for a language over these letters.
    pub fn of_language(formulas: &mut Formulas, language: &Language, sigma: &mut Sigma) -> Limited<Self> {
        Self::of_table(&language.deterministic(formulas, sigma)?.0, &mut sigma.bdds, sigma.all, &PropId)
    }

    fn of_table(
        table: &Table<Priority>,
        bdds: &mut Bdds,
        all: Bdd,
        prop: &dyn Fn(Var) -> PropId,
    ) -> Limited<Self> {
        let (labels, budget) = (table.iter().flatten().map(|edge| edge.label).collect(), bdds.budget);
        let letters = representatives(bdds, labels, all, usize::MAX)?.ok_or(Exhausted::States)?;
        budget.spend(table.len() as u64 * letters.len() as u64 / 6)?;

        let (mut moves, mut priorities, mut symbols_of) = (Vec::new(), Interner::default(), HashMap::new());
        for transitions in table {
            let row = moves.len();
            moves.resize(row + letters.len(), Move::stay(0));
            for transition in transitions {
                budget.step()?;
                let label = transition.label;
                let allows =
                    |&symbol: &usize| bdds.evaluate(label, |var| letters[symbol].binary_search(&var).is_ok());
                let symbols: &Vec<_> =
                    symbols_of.entry(label).or_insert_with(|| (0..letters.len()).filter(allows).collect());
                let step = Move { target: transition.target as State, priority: transition.output };
                symbols.iter().for_each(|symbol| moves[row + symbol] = step);
                priorities.intern(step.priority);
            }
        }
        let mut priorities = priorities.into_values();
        priorities.sort_unstable();
        let letters = letters.iter().map(|vars| vars.iter().copied().map(prop).collect()).collect();
        Ok(Self { letters, priorities, moves })
    }

    pub fn states(&self) -> u32 {
        (self.moves.len() / self.letters.len()) as u32
    }

    pub fn symbols(&self) -> u32 {
        self.letters.len() as u32
    }

    pub fn step(&self, state: State, symbol: Symbol) -> Move {
        self.moves[state as usize * self.letters.len() + symbol as usize]
    }

    pub fn read(&self, state: State, word: &[Symbol]) -> Move {
        word.iter().fold(Move::stay(state), |so_far, &symbol| so_far.then(self.step(so_far.target, symbol)))
    }

    pub fn accepts(&self, state: State, word: &Lasso<Symbol>) -> bool {
        let (mut state, mut starts, mut priorities) =
            (self.read(state, &word.prefix).target, Interner::default(), Vec::new());
        loop {
            let round = starts.intern(state) as usize;
            if let Some(&least) = priorities[round..].iter().min() {
                return is_accepting(least);
            }
            let step = self.read(state, &word.cycle);
            priorities.push(step.priority);
            state = step.target;
        }
    }

    /// A shortest word that leads from the initial state to this one.
    pub fn word_to(&self, goal: State) -> Limited<Vec<Symbol>> {
        let mut level = Level { automaton: self, least: 0 };
        let components = level.components()?;
        let mut paths = Paths { graph: &mut level, components: &components, new_edges: 0 };
        Ok(symbols(&paths.to(&[0], |state| state == goal)?.0))
    }
}

/// The edges whose priority is at least `least`. A cycle is fair if it has that very priority.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    pub automaton: &'a Automaton,
    pub least: Priority,
}

impl Level<'_> {
    pub fn components(mut self) -> Limited<Components> {
        let (mut components, states) = (Components::default(), Vec::from_iter(0..self.automaton.states()));
        components.explore(&mut self, &states)?;
        Ok(components)
    }
}

impl Graph for Level<'_> {
    type Cursor = Symbol;

    fn next_edge(&mut self, from: State, cursor: &mut Symbol) -> Limited<Option<Edge>> {
        while *cursor < self.automaton.symbols() {
            let (via, Move { target, priority }) = (*cursor, self.automaton.step(from, *cursor));
            *cursor += 1;
            if priority >= self.least {
                return Ok(Some(Edge { target, marks: ALL_MARKS << u32::from(priority > self.least), via }));
            }
        }
        Ok(None)
    }
}

/// The word along a path.
pub(super) fn symbols(path: &[Hop]) -> Vec<Symbol> {
    path.iter().map(|(_, edge)| edge.via).collect()
}
