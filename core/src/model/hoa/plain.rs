//! An automaton in the playground's format as a model: it gets the header and the bundles that it would have in HOA.

use hashbrown::HashMap;

use super::acceptance::Acceptance;
use super::body::{Bundles, Edge};
use super::header::Header;
use super::label::LabelId;
use super::states::AutomatonStates;
use super::tokens::Tokens;
use crate::budget::Budget;
use crate::logic::{FormulaId, PropId};
use crate::model::automaton::written::{WrittenAutomaton, WrittenEdge};
use crate::model::bundles::Bundler;
use crate::model::{Format, ModelError, StateGraph};
use crate::prelude::*;
use crate::syntax::{Diagnostic, Span};

pub(in crate::model) fn model_of(
    automaton: WrittenAutomaton,
    budget: &Budget,
) -> Result<StateGraph, ModelError> {
    let acceptance = Acceptance::read(&mut Tokens::new(&automaton.acceptance.text), 1)?;
    let mut header = Header { acceptance, ..Header::default() };
    let number = |&(prop, _): &(PropId, _)| {
        (prop, header.propositions.intern(automaton.formulas.prop_name(prop).into()))
    };
    let numbers: HashMap<_, _> = automaton.propositions.iter().map(number).collect();
    let mut guards =
        Guards { automaton: &automaton, header, numbers, letters: HashMap::new(), raised: HashMap::new() };

    let (mut bundles, mut bundler, mut labels_of) = (Bundles::new(), Bundler::default(), HashMap::new());
    for (number, state) in (0..).zip(&automaton.states) {
        let (marks, mut edges) = (bundles.marks.intern(state.sets.clone()), Vec::new());
        for edge in &state.edges {
            if !labels_of.contains_key(&edge.guard) {
                labels_of.insert(edge.guard, guards.labels(edge, budget)?);
            }
            let (labels, target) = (&labels_of[&edge.guard], edge.target as u32);
            budget.spend(labels.len() as u64 / 6)?;
            edges.extend(labels.iter().map(|&label| Edge { label: Some(label), marks, target }));
        }
        bundles.names.insert(number, state.name.clone());
        // Even in a dead end, a path that is walked by hand shows one letter.
        let mut own = vec![None];
        if edges.is_empty() && automaton.alphabet.is_some() {
            let any = WrittenEdge { guard: FormulaId::TRUE, target: 0, sets: Vec::new(), span: None };
            own = guards.labels(&any, budget)?.into_iter().map(Some).collect();
        }
        for label in own {
            bundles.add(number, (label, marks), &mut edges, &mut guards.header.labels, &mut bundler);
        }
    }
    let initial: Vec<_> = automaton.initial.iter().map(|&state| state as u32).collect();
    let (header, alphabet) = (guards.header, automaton.alphabet.map(|(alphabet, _)| alphabet));
    let states = AutomatonStates { format: Format::Automaton, header, bundles, alphabet };
    Ok(StateGraph::new(bundler.finish(&initial, budget)?, states))
}

struct Guards<'a> {
    automaton: &'a WrittenAutomaton,
    header: Header,
    /// Of the propositions in the header.
    numbers: HashMap<PropId, u32>,
    /// The label of each letter of the alphabet.
    letters: HashMap<PropId, LabelId>,
    raised: HashMap<FormulaId, LabelId>,
}

impl Guards<'_> {
    /// Over an alphabet, an edge becomes one for each letter that it reads.
    fn labels(&mut self, edge: &WrittenEdge, budget: &Budget) -> Result<Vec<LabelId>, ModelError> {
        let (automaton, labels) = (self.automaton, &mut self.header.labels);
        if automaton.alphabet.is_none() {
            let label = labels.raise(edge.guard, &automaton.formulas, &self.numbers, &mut self.raised, 0);
            let message = "In a model, a guard may be nested no deeper than the limit of 200 levels.";
            return Ok(vec![
                label.ok_or_else(|| Diagnostic::new(edge.span.unwrap_or(Span::at(0)), message))?,
            ]);
        }
        let mut read = Vec::new();
        for &(letter, _) in &automaton.propositions {
            budget.step()?;
            if automaton.reads(edge, letter) {
                let only = || labels.cube(self.numbers.len() as u32, |it| it == self.numbers[&letter]);
                read.push(*self.letters.entry(letter).or_insert_with(only));
            }
        }
        Ok(read)
    }
}
