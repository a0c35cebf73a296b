//! The changes of the graph editor as edits of the text of a model or an automaton.

use pldl::api::{ModelEdit, Question, Request};
use yew::prelude::*;

use crate::engine;
use crate::state::{Action, Key, State, Store};
use crate::widgets::graph_editor::{Apply, Change, GraphEdit};
use crate::widgets::spelling;

pub const INITIAL: &str = "Initial";
pub const ACCEPTING: &str = "Accepting";
const OVERTAKEN: &str = "The text has changed in the meantime.";

/// A field that goes away hands its text over, which must not reach the graph that has taken the place of this one.
pub fn apply(store: Store, field: Key) -> Apply {
    let place = |store: &Store| (store.session().opening, store.text(Key::Open));
    let rendered = place(&store);
    Callback::from(move |edit| {
        let mut request = Request::new(Question::Edit, "");
        (request.model, request.alphabet) = (store.text(field).to_string(), store.alphabet_for(field));
        request.edit = Some(model_edit(edit, &request)?);
        let response = engine::ask_now(&request)?;
        let text = response.edited.filter(|_| place(&store) == rendered).ok_or(OVERTAKEN)?;
        store.dispatch(Action::Edit(State::clone(&store).with(field, text)));
        Ok(response.added)
    })
}

fn model_edit(edit: GraphEdit, request: &Request) -> Result<ModelEdit, String> {
    let GraphEdit::Change(state, change) = edit else { return Ok(ModelEdit::AddState) };
    Ok(match change {
        Change::Remove => ModelEdit::RemoveState(state),
        Change::Rename(name) => ModelEdit::RenameState(state, name),
        Change::ToggleEdge(to) => ModelEdit::ToggleEdge(state, to),
        Change::ToggleFlag(ACCEPTING) => ModelEdit::ToggleAccepting(state),
        Change::ToggleFlag(_) => ModelEdit::ToggleInitial(state),
        Change::Typed(_, list) => ModelEdit::AddPropositions(state, list),
        Change::Switch(proposition) => ModelEdit::ToggleProposition(state, proposition),
        Change::Guard(to, guard) => ModelEdit::SetGuard(state, to, guard),
        Change::ToggleLetter(to, letter) => {
            let guard = toggled(request, (&state, &to), &letter)?;
            ModelEdit::SetGuard(state, to, guard)
        }
    })
}

/// The guard of an edge with one letter more or less. The text is read anew, as the picture may lag behind quick clicks.
fn toggled(edit: &Request, (from, to): (&str, &str), letter: &str) -> Result<String, String> {
    let mut request = Request::new(Question::Parse, edit.model.as_str());
    request.alphabet = edit.alphabet.clone();
    let language = engine::ask_now(&request)?.language.ok_or(OVERTAKEN)?;
    let edges = language.states.iter().filter(|state| state.name == from).flat_map(|state| &state.edges);
    let read: Vec<_> = edges.filter(|edge| edge.to == to).flat_map(|edge| &edge.letters).collect();
    let letters = language.alphabet.iter().filter(|it| read.contains(it) != (*it == letter));
    Ok(letters.map(|it| spelling(it, "")).collect::<Vec<_>>().join(", "))
}
