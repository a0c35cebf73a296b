//! An automaton on infinite words as it was written: in the playground's format, or in HOA.

use crate::logic::{FormulaId, Formulas, PropId, allows};
use crate::prelude::*;
use crate::syntax::{Alphabet, Span};

/// It may be nondeterministic, and have any number of initial states.
#[derive(Clone, Debug)]
pub(crate) struct WrittenAutomaton {
    /// The store of its guards and its acceptance condition.
    pub formulas: Formulas,
    /// The propositions that it declares or reads, each with the first place at which a guard reads it.
    pub propositions: Vec<(PropId, Option<Span>)>,
    /// Its `alphabet` line, and the place of that.
    pub alphabet: Option<(Alphabet, Span)>,
    pub states: Vec<WrittenState>,
    pub initial: Vec<usize>,
    pub acceptance: Condition,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct WrittenState {
    pub name: String,
    /// The acceptance sets that it is in, ascending. Its edges are in them too.
    pub sets: Vec<u32>,
    pub edges: Vec<WrittenEdge>,
}

#[derive(Clone, Debug)]
pub(crate) struct WrittenEdge {
    /// A Boolean formula.
    pub guard: FormulaId,
    pub target: usize,
    /// The acceptance sets that it is in beside those of its state, ascending.
    pub sets: Vec<u32>,
    /// The place of its guard, in the playground's format.
    pub span: Option<Span>,
}

/// Which runs accept, by the acceptance sets that they visit again and again.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    /// A Boolean formula over the `atoms`.
    pub formula: FormulaId,
    /// A fresh proposition for each `Inf(n)`, with `true`, and each `Inf(!n)`, with `false`. `Fin` is its negation.
    pub atoms: Vec<(PropId, u32, bool)>,
    /// As HOA writes it: `Fin(0) & Inf(1)`.
    pub text: String,
}

impl Condition {
    /// `Inf(0)`
    pub fn buchi(formulas: &mut Formulas) -> Self {
        let atom = formulas.fresh_prop("acc0");
        Self { formula: formulas.literal(atom, true), atoms: [(atom, 0, true)].into(), text: "Inf(0)".into() }
    }
}

impl WrittenAutomaton {
    /// Whether a run accepts just if it visits the states of set 0 again and again.
    pub fn has_accepting_states(&self) -> bool {
        self.acceptance.text == "Inf(0)" && self.edges().all(|edge| edge.sets.is_empty())
    }

    /// Whether an edge reads the letter in which only this proposition holds.
    pub fn reads(&self, edge: &WrittenEdge, letter: PropId) -> bool {
        allows(&self.formulas, edge.guard, &vec![letter])
    }

    /// Orders the states by name, with `q2` before `q10`. An edit may change which one the text names first, and that
    /// should not move them in a picture.
    pub fn sort_states(&mut self) {
        let mut numbered: Vec<_> = self.states.drain(..).enumerate().collect();
        numbered.sort_unstable_by(|(_, a), (_, b)| (a.name.len(), &a.name).cmp(&(b.name.len(), &b.name)));
        let mut place = vec![0; numbered.len()];
        numbered.iter().enumerate().for_each(|(new, &(old, _))| place[old] = new);
        self.states = numbered.into_iter().map(|(_, state)| state).collect();
        let targets = self.states.iter_mut().flat_map(|state| &mut state.edges).map(|edge| &mut edge.target);
        targets.chain(&mut self.initial).for_each(|state| *state = place[*state]);
    }

    pub fn edges(&self) -> impl Iterator<Item = &WrittenEdge> {
        self.states.iter().flat_map(|state| &state.edges)
    }
}
