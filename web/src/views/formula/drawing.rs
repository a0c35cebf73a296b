//! The picture beside the text of an automaton. One in the playground's format can be edited there.

use std::rc::Rc;

use pldl::api::{AutomatonState, LanguageSummary, Writing};
use yew::prelude::*;

use crate::engine::Reply;
use crate::state::{Key, Store};
use crate::views::edits::{ACCEPTING, INITIAL, apply};
use crate::views::walk::Walked;
use crate::widgets::graph_editor::{Change, GraphEditor, Inspected, Node};
use crate::widgets::{Figure, Source};

const PICTURE: &str = "automaton";

/// `parsed` may be about an earlier text, and `language` is its summary.
pub fn drawing(
    store: &Store,
    field: Key,
    parsed: &Reply,
    language: LanguageSummary,
    walked: Option<Walked>,
) -> Html {
    let (source, name, text) = (Source::new(parsed), field.name(), &parsed.request().formula);
    let is_walked = walked.is_some();
    let Walked { marked, dead, controls } = walked.unwrap_or_default();
    if Writing::of(text, "") != Writing::Automaton {
        return html! { <Figure {source} id={PICTURE} {name} {marked} {dead}>{ controls }</Figure> };
    }
    let nodes: Rc<[Node]> = language.states.iter().map(node).collect();
    let is_stale = text != store.text(field).as_str();
    let lines = move |it| edges(&language, &it);
    html! {
        <GraphEditor {source} id={PICTURE} {name} {nodes} {is_stale} onedit={apply(store.clone(), field)} {lines}
            has_guards=true {marked} {dead} {is_walked}>
            { controls }
        </GraphEditor>
    }
}

fn node(state: &AutomatonState) -> Node {
    Node {
        name: state.name.clone(),
        key: state.key.clone(),
        successors: state.edges.iter().map(|edge| edge.to.clone()).collect(),
        flags: vec![(INITIAL, state.initial), (ACCEPTING, state.accepting)],
        is_dead_end: false,
    }
}

/// Each state has its controls, with an edge to it or without, so none of them moves when an edge comes or goes.
fn edges(language: &LanguageSummary, inspected: &Inspected) -> Html {
    let Some(from) = language.states.get(inspected.index) else { return html! {} };
    let edge_to = |(index, AutomatonState { name, .. }): (usize, &AutomatonState)| {
        let edge = from.edges.iter().find(|edge| edge.to == *name);
        let switch = |letter: &String| {
            let is_read = edge.is_some_and(|edge| edge.letters.contains(letter));
            inspected.switch(letter, is_read, Change::ToggleLetter(name.clone(), letter.clone()))
        };
        let guard = match language.alphabet.is_empty() {
            true => inspected.guard(name, edge.map_or("", |edge| &edge.guard)),
            false => language.alphabet.iter().map(switch).collect(),
        };
        inspected.edge(index, name, guard)
    };
    inspected.line("Edges", language.states.iter().enumerate().map(edge_to).collect())
}
