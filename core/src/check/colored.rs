//! The coloured product written out in full.

use alloc::vec::Vec;

use super::product::Cursor;
use super::pumping::{PUMPED_COLOR, Pumpable};
use super::search::{Search, Shortcuts};
use super::system::System;
use super::theorem;
use crate::automata::buchi::Obligations;
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Graph, Lasso};
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas, PropId};
use crate::model::StateId;

/// The whole reachable product of a model with the automaton for `¬rel(φ)`, for a picture.
pub(crate) struct ColoredProduct {
    pub vertices: Vec<ColoredVertex>,
    pub initial: Vec<usize>,
    /// A pumpable fair path, if there is one.
    pub path: Option<Lasso<usize>>,
}

pub(crate) struct ColoredVertex {
    pub state: StateId,
    pub owes: Obligations,
    pub color: bool,
    /// It lies on a cycle of its own colour.
    pub is_pump: bool,
    /// The successors, each with whether the edge has all acceptance marks.
    pub edges: Vec<(usize, bool)>,
}

impl ColoredProduct {
    pub fn new(
        formulas: &mut Formulas,
        system: System,
        formula: FormulaId,
        color: PropId,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut search = Search::new(formulas, system, color, Shortcuts::ALL, budget);
        let violation = theorem::violation(&mut search, formula);
        let (goal, colors) = (search.goal(violation), [color]);
        let mut graph = Pumpable::new(&mut search.buchi, system, &colors);

        let (mut found, mut vertices) = (Interner::default(), Vec::new());
        let initial =
            graph.product().starts(&goal)?.into_iter().map(|start| found.intern(start) as usize).collect();
        while let Some(&vertex) = found.values().get(vertices.len()) {
            let (is_pump, product) = (graph.is_pump(vertex)?, graph.product());
            let (mut cursor, mut edges) = (Cursor::default(), Vec::new());
            while let Some(edge) = product.next_edge(vertex, &mut cursor)? {
                edges.push((found.intern(edge.target) as usize, edge.marks == ALL_MARKS));
            }
            let (automaton, state) = product.pair(vertex);
            let owes = product.buchi.obligations(automaton).clone();
            vertices.push(ColoredVertex { state, owes, color: vertex & PUMPED_COLOR != 0, is_pump, edges });
        }
        let paths = graph
            .lassos(&goal)?
            .into_iter()
            .map(|lasso| lasso.map(|hop| found.intern(hop.0) as usize).shortened());
        let path = paths.min_by_key(Lasso::len);
        Ok(Self { vertices, initial, path })
    }
}
