//! Editing in the picture: click a state to change it, drag from one state to another for an edge.

use pldl::api::{ModelEdit, ModelSummary, Question, Request};
use yew::prelude::*;

use super::PICTURE;
use super::inspector::Inspector;
use crate::browser::closest;
use crate::engine::{self, Reply};
use crate::state::{Action, Key, Store, use_store};
use crate::widgets::{Figure, Source, button, icon_button, setter, toggle};

#[derive(PartialEq, Properties)]
pub struct SketchProps {
    pub field: Key,
    pub source: Source,
    pub summary: ModelSummary,
    /// The states that are marked while none is being edited.
    pub marked: Vec<String>,
}

/// An edge that is being drawn.
#[derive(Clone, PartialEq)]
struct Stroke {
    from: String,
    start: (i32, i32),
    end: (i32, i32),
}

#[component]
pub fn Sketch(SketchProps { field, source, summary, marked }: &SketchProps) -> Html {
    let store = use_store();
    let editing = use_state_eq(|| false);
    let selected = use_state_eq(|| None::<String>);
    let stroke = use_state_eq(|| None::<Stroke>);
    let edit = editor(&store, *field);

    let state_at = {
        let states = summary.listed.clone();
        move |event: &PointerEvent| {
            let key = closest(event, "[data-state]")?.get_attribute("data-state")?;
            states.iter().find(|state| state.key == key).map(|state| state.name.clone())
        }
    };
    let place = |event: &PointerEvent| (event.client_x(), event.client_y());
    let onpointerdown = {
        let state_at = state_at.clone();
        setter(&stroke).reform(move |event| {
            state_at(&event).map(|from| Stroke { from, start: place(&event), end: place(&event) })
        })
    };
    let onpointermove = (*stroke).clone().map(|drawn| {
        setter(&stroke).reform(move |event| Some(Stroke { end: place(&event), ..drawn.clone() }))
    });
    let onpointerup = {
        let (stroke, selected, edit) = (stroke.clone(), selected.clone(), edit.clone());
        Callback::from(move |event: PointerEvent| {
            if let (Some(Stroke { from, .. }), Some(to)) = (&*stroke, state_at(&event)) {
                if *from != to {
                    edit.emit(ModelEdit::ToggleEdge(from.clone(), to));
                }
                selected.set(Some(from.clone()));
            }
            stroke.set(None);
        })
    };

    let state =
        summary.listed.iter().find(|state| Some(&state.name) == selected.as_ref()).or(summary.listed.first());
    let state = state.filter(|_| *editing);
    let history = |action: fn() -> Action, possible: bool| possible.then(|| store.on(move |_, ()| action()));
    html! {
        <div class={classes!("sketch", editing.then_some("editing"))}
            onpointerdown={editing.then_some(onpointerdown)} {onpointermove} {onpointerup}
            onpointerleave={setter(&stroke).reform(|_| None)}>
            <Figure source={source.clone()} id={PICTURE}
                marked={state.map_or_else(|| marked.clone(), |state| vec![state.key.clone()])} />
            <div class="bar">
                { toggle("Edit in the picture", *editing, setter(&editing)) }
                if *editing {
                    { button("Add a state", "outlined", edit.reform(|()| ModelEdit::AddState)) }
                    { icon_button("↶", "Undo", history(|| Action::Undo, store.session().can_undo())) }
                    { icon_button("↷", "Redo", history(|| Action::Redo, store.session().can_redo())) }
                }
            </div>
            if let Some(state) = state {
                <p class="muted">
                    { "Click a state to change it. Drag from one state to another to add or remove an edge." }
                </p>
                <Inspector state={state.clone()} summary={summary.clone()}
                    onselect={setter(&selected).reform(Some)} onedit={edit} />
            }
            { stroke.as_ref().map(line) }
        </div>
    }
}

/// Asks the engine for the edited text, and takes it unless the user has typed in the meantime.
fn editor(store: &Store, field: Key) -> Callback<ModelEdit> {
    let edited = store.on(move |state, reply: Result<Reply, String>| match reply {
        Ok(reply) if state.text(field) != reply.request().model => Action::Edit(state),
        Ok(reply) => {
            Action::Edit(reply.edited.iter().fold(state, |state, text| state.with(field, text.clone())))
        }
        Err(reason) => Action::Notify(Some(reason.into())),
    });
    let store = store.clone();
    Callback::from(move |edit| {
        let mut request = Request::new(Question::Edit, "");
        request.model = store.text(field).to_string();
        request.edit = Some(edit);
        engine::ask(request, edited.clone());
    })
}

fn line(Stroke { start: (x1, y1), end: (x2, y2), .. }: &Stroke) -> Html {
    html! { <svg class="stroke" aria-hidden="true"><path d={format!("M{x1} {y1}L{x2} {y2}")} /></svg> }
}
