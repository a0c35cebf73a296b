//! A plain model as the graph editor sees it.

use std::rc::Rc;

use pldl::api::{ModelState, ModelSummary};
use yew::prelude::*;

use super::PICTURE;
use crate::engine::Reply;
use crate::state::{Key, use_store};
use crate::views::edits::{INITIAL, apply};
use crate::widgets::Source;
use crate::widgets::graph_editor::{Change, GraphEditor, Inspected, Node};

const NEW_PROPOSITION: &str = "New proposition";

#[derive(PartialEq, Properties)]
pub struct ModelEditorProps {
    pub field: Key,
    pub source: Source,
    /// The reply that has the model's summary.
    pub described: Reply,
    pub marked: Vec<String>,
}

#[component]
pub fn ModelEditor(ModelEditorProps { field, source, described, marked }: &ModelEditorProps) -> Html {
    let store = use_store();
    let nodes: Rc<[Node]> = described.model.iter().flat_map(|summary| &summary.listed).map(node).collect();
    let is_stale = described.request().model != store.text(*field).as_str();
    let described = described.clone();
    let lines =
        move |it| described.model.as_ref().and_then(|summary| label(summary, &it)).unwrap_or_default();
    html! {
        <GraphEditor source={source.clone()} id={PICTURE} name={field.name()} {nodes} {is_stale} onedit={apply(store, *field)} {lines}
            marked={marked.clone()} />
    }
}

fn node(state: &ModelState) -> Node {
    Node {
        name: state.name.clone(),
        key: state.key.clone(),
        successors: state.successors.clone(),
        flags: vec![(INITIAL, state.initial)],
        is_dead_end: state.successors.is_empty(),
    }
}

fn label(summary: &ModelSummary, inspected: &Inspected) -> Option<Html> {
    let state = summary.listed.get(inspected.index)?;
    let switch =
        |name: &String| inspected.switch(name, state.props.contains(name), Change::Switch(name.clone()));
    // Their order in the summary is that in the text, which a click on one of them may change.
    let mut names: Vec<_> = summary.propositions.iter().collect();
    names.sort();
    let switches: Html = names.into_iter().map(switch).collect();
    Some(inspected.line("True here", html! { <>{ switches }{ inspected.field(NEW_PROPOSITION, "") }</> }))
}
