//! Automata that do not come from a formula, or that read the letters of an alphabet.

use hashbrown::HashMap;

use super::frame::label;
use super::games::numbered;
use super::illustrator::Illustrator;
use crate::automata::explicit::{Acceptance, Automaton};
use crate::budget::Limited;
use crate::draw::{Edge, Graph, State};
use crate::explain::output::{Format, Picture, PictureKind};
use crate::explain::view::Context;
use crate::explain::wording::code;
use crate::library::{Alphabet, Instance, Language};
use crate::logic::{FormulaId, Formulas, allows};
use crate::model::{WrittenAutomaton, WrittenState};
use crate::prelude::*;
use crate::syntax::excerpt;

/// The id of the picture of an automaton as it was written.
pub(in crate::explain) const WRITTEN: &str = "automaton";
/// An edge that reads all of more letters than this is labelled `Σ`.
const MOST_LISTED: usize = 4;

/// The letters on which some of the guards hold.
pub(crate) fn letters<'a>(formulas: &Formulas, guards: &[FormulaId], alphabet: &'a Alphabet) -> Vec<&'a str> {
    let own = formulas.props().filter(|&prop| !formulas.is_fresh(prop));
    let props: HashMap<_, _> = own.map(|prop| (formulas.prop_name(prop), prop)).collect();
    let is_read = |name: &&str| {
        let letter = props.get(name).copied().into_iter().collect();
        guards.iter().any(|&guard| allows(formulas, guard, &letter))
    };
    alphabet.letters().iter().map(String::as_str).filter(is_read).collect()
}

/// The label of the edges with these guards: their letters, or without an alphabet a line for each.
fn labels(formulas: &Formulas, guards: &[FormulaId], alphabet: Option<&Alphabet>) -> Vec<String> {
    let Some(alphabet) = alphabet else {
        return guards.iter().map(|&guard| label(formulas, guard)).collect();
    };
    vec![match letters(formulas, guards, alphabet) {
        none if none.is_empty() => "∅".into(),
        all if all.len() == alphabet.letters().len() && all.len() > MOST_LISTED => "Σ".into(),
        some => excerpt(&some.join(", ")),
    }]
}

/// Each state has its name as its key.
pub(in crate::explain) fn written_states(automaton: &WrittenAutomaton) -> Vec<State> {
    let is_buchi = automaton.has_accepting_states();
    let state = |state: &WrittenState| State {
        key: state.name.clone(),
        name: state.name.clone(),
        accepting: is_buchi && state.sets.contains(&0),
        ..State::default()
    };
    let mut states: Vec<_> = automaton.states.iter().map(state).collect();
    automaton.initial.iter().for_each(|&state| states[state].initial = true);
    states
}

/// The automaton as it was written, or that of an expression.
pub(crate) fn written(context: Context, language: &Language) -> Option<Picture> {
    let automaton = language.automaton.as_ref().filter(|_| context.view.wants(WRITTEN))?;
    let is_buchi = automaton.has_accepting_states();
    let mut graph = Graph { states: written_states(automaton), steady: true, ..Graph::default() };
    let mut known = HashMap::new();
    for (from, state) in automaton.states.iter().enumerate() {
        let mut edges: Vec<_> = state.edges.iter().collect();
        edges.sort_by_key(|edge| (edge.target, &edge.sets));
        for parallel in edges.chunk_by(|a, b| (a.target, &a.sets) == (b.target, &b.sets)) {
            let guards: Vec<_> = parallel.iter().map(|edge| edge.guard).collect();
            let alphabet = context.solver.alphabet.as_ref();
            let texts = known
                .entry(guards)
                .or_insert_with_key(|guards| labels(&automaton.formulas, guards, alphabet));
            let mut sets: Vec<_> = state.sets.iter().chain(&parallel[0].sets).filter(|_| !is_buchi).collect();
            sets.sort_unstable();
            sets.dedup();
            graph.edges.extend(texts.iter().map(|text| Edge {
                from,
                to: [parallel[0].target].into(),
                label: text.clone(),
                marks: sets.iter().map(ToString::to_string).collect(),
                ..Edge::default()
            }));
        }
    }
    let title =
        if language.expression.is_some() { "Büchi automaton for the expression" } else { "The automaton" };
    let mut picture =
        Picture::titled(WRITTEN, PictureKind::Automaton, title).sized(graph.states.len(), graph.edges.len());
    if !is_buchi {
        let rule =
            format!("A run accepts if the marks on its edges satisfy {}", code(&automaton.acceptance.text));
        picture.caption += &format!(". {rule}");
        picture.legend.push(rule + ".");
    }
    Some(picture.of_graph(context.view, graph))
}

impl Illustrator<'_> {
    /// A small Büchi or parity automaton for a language without open parameters.
    pub fn small(
        &mut self,
        language: &Language,
        instance: &Instance,
        is_deterministic: bool,
    ) -> Limited<Picture> {
        let (solver, is_file) = (self.solver, self.view.format == Format::Hoa);
        let automaton = self.within_sight(|formulas, budget| {
            let sigma = &mut solver.sigma(formulas, budget)?;
            let small =
                language.stored(instance, formulas, sigma)?.small(is_deterministic, formulas, sigma)?;
            if is_file { small.exact(formulas, sigma) } else { small.brief(formulas, sigma) }
        })?;
        Ok(self.numbered(&automaton, language))
    }

    /// A Büchi or a parity automaton whose states stand for no formula.
    pub fn numbered(&self, automaton: &Automaton, language: &Language) -> Picture {
        let subject = if language.formula().is_some() { "the formula" } else { "the same words" };
        let is_parity = automaton.acceptance == Acceptance::Parity;
        let picture = match is_parity {
            true => self.parity_frame(automaton, FormulaId::TRUE, subject),
            false => {
                let props = self.formulas.props_to_read(FormulaId::TRUE);
                self.framed(PictureKind::Nba, format!("Büchi automaton for {subject}"), automaton, &props)
            }
        };
        if self.view.format == Format::Hoa {
            return picture;
        }
        let mut graph = Graph { edges: self.edges(automaton).collect(), ..Graph::default() };
        for (drawn, edge) in graph.edges.iter_mut().zip(automaton.edges()) {
            drawn.label = labels(&self.formulas, &[edge.label], self.solver.alphabet.as_ref()).concat();
        }
        for (number, state) in automaton.states.iter().enumerate() {
            graph.states.push(State { accepting: state.accepting, ..numbered(&picture.id, number) });
        }
        picture.of_graph(self.view, graph)
    }
}
