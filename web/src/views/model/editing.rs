//! A plain model as the graph editor sees it, and that editor's changes as edits of the model's text.

use std::rc::Rc;

use pldl::api::{ModelEdit, ModelState, ModelSummary, Question, Request};
use yew::prelude::*;

use super::PICTURE;
use crate::engine::{self, Reply};
use crate::state::{Action, Key, State, Store, use_store};
use crate::widgets::Source;
use crate::widgets::graph_editor::{Apply, Change, GraphEdit, GraphEditor, Inspected, Node};

const NEW_PROPOSITION: &str = "New proposition";
const OVERTAKEN: &str = "The model has changed in the meantime.";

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
        flags: vec![("Initial", state.initial)],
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

fn model_edit(edit: GraphEdit) -> ModelEdit {
    let GraphEdit::Change(state, change) = edit else { return ModelEdit::AddState };
    match change {
        Change::Remove => ModelEdit::RemoveState(state),
        Change::Rename(name) => ModelEdit::RenameState(state, name),
        Change::ToggleEdge(to) => ModelEdit::ToggleEdge(state, to),
        Change::ToggleFlag(_) => ModelEdit::ToggleInitial(state),
        Change::Typed(_, list) => ModelEdit::AddPropositions(state, list),
        Change::Switch(proposition) => ModelEdit::ToggleProposition(state, proposition),
    }
}

/// A field that goes away hands its text over, which must not reach the model that has taken the place of this one.
fn apply(store: Store, field: Key) -> Apply {
    let place = |store: &Store| (store.session().opening, store.text(Key::Open));
    let rendered = place(&store);
    Callback::from(move |edit| {
        let mut request = Request::new(Question::Edit, "");
        request.model = store.text(field).to_string();
        request.edit = Some(model_edit(edit));
        let response = engine::ask_now(&request)?;
        let text = response.edited.filter(|_| place(&store) == rendered).ok_or(OVERTAKEN)?;
        store.dispatch(Action::Edit(State::clone(&store).with(field, text)));
        Ok(response.added)
    })
}
