//! The reachable part of the parity automaton written out in full, for pictures and files.

use alloc::vec::Vec;

use super::{Approximation, Parity, Priority};
use crate::automata::bisimulation::{Transition, quotient, reachable};
use crate::automata::labels;
use crate::budget::{Budget, Limited};
use crate::logic::{FormulaId, Formulas, simplify};

/// A complete deterministic automaton with priorities on its edges. State 0 is initial.
///
/// As in the paper, a run accepts if the *greatest* priority that it sees again and again is even.
pub(crate) struct ParityGraph {
    pub edges: Vec<Vec<ParityEdge>>,
}

pub(crate) struct ParityEdge {
    pub label: FormulaId,
    pub priority: Priority,
    pub target: usize,
}

impl ParityGraph {
    /// See [`Parity::new`] for `colors_change`, which holds for `c(φ)`.
    pub fn new(
        formulas: &mut Formulas,
        formula: FormulaId,
        colors_change: bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let formula = simplify(formulas, formula);
        let props = formulas.props_of(formula);
        let mut parity = Parity::new(formulas, &props, colors_change, budget);
        let (table, _) = reachable(parity.start(formula, Approximation::Exact)?, |&state| {
            let (transitions, cut) = (parity.transitions(state)?, parity.cut());
            let branches = labels::branches(parity.bdds(), transitions, cut)?.into_iter();
            branches
                .map(|(label, below)| parity.follow(below).map(|(priority, to)| (label, priority, to)))
                .collect()
        })?;
        let (table, _) = quotient(parity.bdds(), &table)?;
        let reversed = reversal(table.iter().flatten().map(|transition| transition.output));
        let mut edge = |&Transition { label, output, target }| {
            Ok(ParityEdge { label: parity.formula(label)?, priority: reversed(output), target })
        };
        Ok(Self {
            edges: table.iter().map(|edges| edges.iter().map(&mut edge).collect()).collect::<Limited<_>>()?,
        })
    }
}

/// Turns the priorities in use from "the least one counts" to "the greatest one counts".
pub(crate) fn reversal<I: Iterator<Item = Priority>>(in_use: I) -> impl Fn(Priority) -> Priority + use<I> {
    let top = in_use.max().unwrap_or(0).next_multiple_of(2);
    move |priority| top - priority
}
