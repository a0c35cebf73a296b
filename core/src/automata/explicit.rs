//! The reachable parts of the automata written out in full, for pictures and files.

use alloc::vec::Vec;

use super::bisimulation::{Transition, quotient, reachable};
use super::buchi::{Buchi, Obligations};
use super::encoding::{Encoding, Variable};
use crate::budget::{Budget, Limited};
use crate::graph::{ALL_MARKS, Marks};
use crate::interner::Interner;
use crate::logic::{FormulaId, Formulas};

/// An alternating automaton with `δ` in disjunctive form. State 0 is initial.
pub(crate) struct AlternatingGraph {
    pub states: Vec<AlternatingState>,
}

pub(crate) struct AlternatingState {
    pub owes: FormulaId,
    pub accepting: bool,
    /// A Boolean label, and the states that must all accept the rest of the word. With none, the branch is done.
    pub edges: Vec<(FormulaId, Vec<usize>)>,
}

impl AlternatingGraph {
    pub fn new(formulas: &mut Formulas, formula: FormulaId, budget: &Budget) -> Limited<Self> {
        Self::from_each(formulas, &[formula], budget)
    }

    /// What is reachable from any of some distinct formulas, which become the first states.
    pub fn from_each(formulas: &mut Formulas, roots: &[FormulaId], budget: &Budget) -> Limited<Self> {
        let mut encoding = Encoding::new(formulas, budget);
        let (any, mut owed, mut states) =
            (encoding.letters(FormulaId::TRUE)?, Interner::default(), Vec::new());
        roots.iter().for_each(|&root| _ = owed.intern(root));
        while let Some(&owes) = owed.values().get(states.len()) {
            let mut step = encoding.step([(owes, false)].into_iter(), any)?;
            let is_mark = |var| matches!(encoding.variables[var], Variable::Unmarked(_));
            step.choices = encoding.bdds.restrict(step.choices, |var| is_mark(var).then_some(true))?;
            let mut edges = Vec::new();
            for (label, chosen) in encoding.labelled_moves(step)? {
                let target = |&var| match encoding.variables[var] {
                    Variable::State(state) => owed.intern(state) as usize,
                    _ => unreachable!("only states are left"),
                };
                let targets = chosen.iter().map(target).collect();
                edges.push((encoding.formula(label)?, targets));
            }
            states.push(AlternatingState { owes, accepting: encoding.alternating.is_accepting(owes), edges });
        }
        Ok(Self { states })
    }
}

/// A generalised Büchi automaton with marks on its edges. State 0 is initial.
pub(crate) struct BuchiGraph {
    pub states: Vec<Obligations>,
    pub edges: Vec<Vec<BuchiEdge>>,
    /// What each mark stands for: a diamond that is not being put off, or `None` for the breakpoint.
    pub marks: Vec<Option<FormulaId>>,
}

pub(crate) struct BuchiEdge {
    pub label: FormulaId,
    pub target: usize,
    /// Bit `n` is mark `n`.
    pub marks: Marks,
}

impl BuchiGraph {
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
            Ok(BuchiEdge { label: buchi.encoding.formula(label)?, target, marks })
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
