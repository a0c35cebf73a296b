//! The reachable part of the Büchi automaton as it is built, with its marks on edges.

use alloc::vec::Vec;

use super::bisimulation::{Transition, quotient, reachable};
use super::buchi::{Buchi, Obligations};
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Marks};
use crate::logic::{FormulaId, Formulas};

/// A generalised Büchi automaton with marks on its edges. State 0 is initial.
pub(crate) struct Generalized {
    pub states: Vec<Obligations>,
    pub edges: Vec<Vec<MarkedEdge>>,
    /// What each mark stands for: a diamond that is not being put off, or `None` for the breakpoint.
    pub marks: Vec<Option<FormulaId>>,
}

pub(crate) struct MarkedEdge {
    pub label: FormulaId,
    pub target: usize,
    /// Bit `n` is mark `n`.
    pub marks: Marks,
}

impl Generalized {
    /// Of states with the same edges only the first stays.
    pub fn new(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Self> {
        let mut buchi = Buchi::new(formulas, budget);
        let any = buchi.letters(FormulaId::TRUE)?;
        let (table, reached) = reachable(buchi.start(formula), |&state| {
            let step = buchi.step(state, any)?;
            let moves = buchi.encoding.labelled_moves(step)?.into_iter();
            Ok(moves
                .filter_map(|(label, chosen)| buchi.decode(&chosen).map(|to| (label, to.marks, to.target)))
                .collect())
        })?;
        let (table, kept) = quotient(&mut buchi.encoding.bdds, &table)?;

        let everywhere = table.iter().flatten().fold(ALL_MARKS, |common, edge| common & edge.output);
        let used: Vec<_> = (0..Marks::BITS).filter(|bit| everywhere >> bit & 1 == 0).collect();
        let mut edge = |&Transition { label, output, target }: &Transition<Marks>| {
            let marks = used.iter().enumerate().map(|(new, old)| (output >> old & 1) << new).sum();
            Ok(MarkedEdge { label: buchi.encoding.formula(label)?, target, marks })
        };
        Ok(Self {
            edges: table.iter().map(|edges| edges.iter().map(&mut edge).collect()).collect::<Limited<_>>()?,
            states: kept.into_iter().map(|state| buchi.obligations(reached[state]).clone()).collect(),
            marks: used
                .iter()
                .map(|&bit| buchi.encoding.marked.values().get(bit as usize).copied())
                .collect(),
        })
    }
}
