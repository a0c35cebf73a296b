//! The ε-NFA of a regular expression, laid out by the expression as in Figure 2.

mod figure;
mod pieces;

use alloc::string::{String, ToString};
use alloc::vec;

use super::{Edge, Graph, Keys, Picture, State};
use crate::automata::thompson::{self, Nfa, NfaState};
use crate::logic::RegexId;

pub(crate) struct Thompson<'a> {
    /// What the picture shows, for screen readers.
    pub title: String,
    pub nfa: &'a Nfa,
    /// The text and the keys of a sub-expression.
    pub describe: &'a dyn Fn(RegexId) -> (String, Keys),
    /// Shows only the first so many fragments, with the newest lit and everything in its final place.
    pub steps: Option<usize>,
    pub active: &'a [NfaState],
}

impl Thompson<'_> {
    pub fn draw(&self) -> Picture {
        Picture::new(figure::scene(self, &pieces::Piece::whole(self)), self.graph().words())
    }

    pub fn dot(&self) -> String {
        self.graph().dot()
    }

    fn is_built(&self, fragment: usize) -> bool {
        self.steps.is_none_or(|steps| fragment < steps)
    }

    /// The whole automaton without its structure.
    fn graph(&self) -> Graph {
        let (nfa, mut graph) = (self.nfa, Graph { title: self.title.clone(), ..Graph::default() });
        let mut texts = vec![String::new(); nfa.states.len()];
        for leaf in nfa.fragments.iter().filter(|fragment| fragment.parts.is_empty()) {
            texts[leaf.entry] = (self.describe)(leaf.regex).0;
        }
        for (from, (state, text)) in nfa.states.iter().zip(texts).enumerate() {
            for &(edge, to) in &state.edges {
                let light = !matches!(edge, thompson::Edge::Letter(_));
                let label = if light { "ε".into() } else { text.clone() };
                graph.edges.push(Edge { from, to: vec![to], label, light, ..Edge::default() });
            }
            graph.states.push(State {
                name: from.to_string(),
                detail: state.test.map_or(String::new(), |_| text),
                initial: from == nfa.whole().entry,
                accepting: from == nfa.whole().exit,
                ..State::default()
            });
        }
        self.active.iter().for_each(|&state| graph.states[state].lit = true);
        graph
    }
}
