//! The product `A × S` of Section 4, with or without colours.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::components::Components;
use super::graph::{Edge, Graph, Vertex};
use super::paths::{Hop, Paths};
use crate::automata::buchi::{Buchi, BuchiState, Letters, Marks, Moves};
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Lasso, Letter, PropId};
use crate::model::{Labelling, StateId, Transitions};

/// A labelled transition system.
#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub transitions: &'a Transitions,
    pub labelling: &'a Labelling,
}

/// A position of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub state: StateId,
    /// What the state shows of the propositions in its label and in the formula. It has no colour.
    pub letter: Letter,
}

/// A vertex `(q, s, C)`. The automaton is yet to read the state's label.
#[derive(Clone, Copy)]
pub(super) struct Triple {
    pub automaton: BuchiState,
    pub state: StateId,
    /// One bit for each colouring.
    pub colors: u32,
    moves: Moves,
}

/// The vertices of one automaton state have a row in a table, or stand in a hash map once the table is full.
#[derive(Clone, Copy, Default)]
struct Row {
    automaton: BuchiState,
    start: Option<u32>,
}

#[derive(Default)]
pub(super) struct Cursor {
    moves_taken: u32,
    /// The successors, times their colours, that the current move has yet to go to.
    left: u32,
    row: Row,
    marks: Marks,
}

const ABSENT: Vertex = Vertex::MAX;

pub(super) struct Product<'p, 'a> {
    pub buchi: &'p mut Buchi<'a>,
    system: System<'a>,
    colors: &'p [PropId],
    vertices: Vec<Triple>,
    rows: HashMap<BuchiState, Row>,
    table: Vec<Vertex>,
    overflow: HashMap<(BuchiState, u32), Vertex>,
    /// By label and colours.
    letters: Vec<Option<Letters>>,
    budget: &'a Budget<'a>,
    paid: u64,
}

impl<'p, 'a> Product<'p, 'a> {
    pub fn new(buchi: &'p mut Buchi<'a>, system: System<'a>, colors: &'p [PropId]) -> Self {
        let (budget, letters) =
            (buchi.budget(), alloc::vec![None; system.labelling.labels.len() << colors.len()]);
        let (vertices, rows, table, overflow) = Default::default();
        Self { buchi, system, colors, vertices, rows, table, overflow, letters, budget, paid: 0 }
    }

    /// Where the paths start that satisfy a formula. Swapping a colour throughout changes nothing, so all start off.
    pub fn starts(&mut self, formula: FormulaId) -> Limited<Vec<Vertex>> {
        let automaton = self.buchi.start(formula);
        self.system.transitions.initial.iter().map(|&state| self.vertex(automaton, state)).collect()
    }

    /// Whether a fair path satisfies the formula.
    pub fn has_path(&mut self, formula: FormulaId) -> Limited<bool> {
        let starts = self.starts(formula)?;
        Ok(Components::find_fair(self, &starts, 0)?.is_some())
    }

    /// A short fair path that satisfies the formula.
    pub fn path(&mut self, formula: FormulaId) -> Limited<Option<Lasso<Step>>> {
        let (starts, (patience, curiosity)) = (self.starts(formula)?, self.effort());
        let Some(components) = Components::find_fair(self, &starts, patience)? else { return Ok(None) };
        let lassos = Paths { graph: self, components: &components, curiosity }.lassos(&starts)?;
        let paths = lassos.iter().map(|lasso| Ok(lasso.try_map(|&hop| self.step(hop))?.shortened()));
        Ok(paths.collect::<Limited<Vec<_>>>()?.into_iter().min_by_key(Lasso::len))
    }

    /// How many edges a shorter lasso is worth, depth first and breadth first. Edges of the model are cheap.
    pub fn effort(&self) -> (u64, u64) {
        let edges = 200 + 100 * (self.system.transitions.edges() as u64).min(2_000);
        (edges.min(20_000), edges)
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    #[inline]
    pub fn triple(&self, vertex: Vertex) -> Triple {
        self.vertices[vertex as usize]
    }

    pub fn step(&mut self, (vertex, edge): Hop) -> Limited<Step> {
        let Triple { state, moves, .. } = self.triple(vertex);
        let mut letter = self.buchi.letter(moves, edge.via)?;
        letter.retain(|prop| !self.colors.contains(prop));
        Ok(Step { state, letter })
    }

    /// The vertex with all colours off.
    pub fn vertex(&mut self, automaton: BuchiState, state: StateId) -> Limited<Vertex> {
        let row = self.row(automaton)?;
        self.vertex_in(row, state, 0)
    }

    fn row(&mut self, automaton: BuchiState) -> Limited<Row> {
        if let Some(&row) = self.rows.get(&automaton) {
            return Ok(row);
        }
        let (start, width) = (self.table.len(), self.system.transitions.states() << self.colors.len());
        let fits = start + width <= (12 * width).clamp(1 << 20, 1 << 26);
        if fits {
            self.pay(width as u64 / 12)?;
            self.table.resize(start + width, ABSENT);
        }
        let row = Row { automaton, start: fits.then_some(start as u32) };
        self.rows.insert(automaton, row);
        Ok(row)
    }

    #[inline]
    fn vertex_in(&mut self, row: Row, state: StateId, colors: u32) -> Limited<Vertex> {
        let column = state << self.colors.len() | colors;
        let slot = match row.start {
            Some(start) => &mut self.table[(start + column) as usize],
            None => self.overflow.entry((row.automaton, column)).or_insert(ABSENT),
        };
        if *slot != ABSENT {
            return Ok(*slot);
        }
        *slot = self.vertices.len() as Vertex;
        self.add(row.automaton, state, colors)
    }

    fn add(&mut self, automaton: BuchiState, state: StateId, colors: u32) -> Limited<Vertex> {
        self.pay(1)?;
        let letters = self.letters(self.system.labelling.label_of[state as usize] as usize, colors)?;
        self.vertices.push(Triple { automaton, state, colors, moves: self.buchi.moves(automaton, letters)? });
        Ok(self.vertices.len() as Vertex - 1)
    }

    fn letters(&mut self, label: usize, colors: u32) -> Limited<Letters> {
        let index = label << self.colors.len() | colors as usize;
        if let Some(known) = self.letters[index] {
            return Ok(known);
        }
        let formulas = self.buchi.formulas();
        let literal = |(bit, &color)| formulas.literal(color, colors >> bit & 1 == 1);
        let mut conjuncts: Vec<_> = self.colors.iter().enumerate().map(literal).collect();
        conjuncts.push(self.system.labelling.labels[label]);
        let colored = formulas.and(conjuncts);
        Ok(*self.letters[index].insert(self.buchi.letters(colored)?))
    }

    fn pay(&mut self, states: u64) -> Limited<()> {
        self.paid += states;
        self.budget.spend(states)
    }
}

impl Graph for Product<'_, '_> {
    type Cursor = Cursor;

    #[inline]
    fn next_edge(&mut self, from: Vertex, cursor: &mut Cursor) -> Limited<Option<Edge>> {
        let Triple { state, moves, .. } = self.triple(from);
        let (successors, bits) = (self.system.transitions.successors(state), self.colors.len());
        let count = (successors.len() as u32) << bits;
        while cursor.left == 0 {
            self.budget.step()?;
            let Some(next) = self.buchi.nth(moves, cursor.moves_taken)? else { return Ok(None) };
            let row = self.row(next.target)?;
            *cursor = Cursor { moves_taken: cursor.moves_taken + 1, left: count, row, marks: next.marks };
        }
        let index = count - cursor.left;
        cursor.left -= 1;
        let target =
            self.vertex_in(cursor.row, successors[(index >> bits) as usize], index & ((1 << bits) - 1))?;
        Ok(Some(Edge { target, marks: cursor.marks, via: cursor.moves_taken - 1 }))
    }
}

impl Drop for Product<'_, '_> {
    fn drop(&mut self) {
        self.budget.release(self.paid);
    }
}
