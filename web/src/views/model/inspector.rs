//! All that can be changed about one state, as buttons, so that a keyboard or a finger can do it too.

use pldl::api::{ModelEdit, ModelState, ModelSummary};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::{button, toggle};

#[derive(PartialEq, Properties)]
pub struct InspectorProps {
    pub state: ModelState,
    pub summary: ModelSummary,
    pub onselect: Callback<String>,
    pub onedit: Callback<ModelEdit>,
}

#[component]
pub fn Inspector(InspectorProps { state, summary, onselect, onedit }: &InspectorProps) -> Html {
    let name = &state.name;
    let switch = |label: &str, on: bool, edit: ModelEdit| {
        toggle(label.to_owned(), on, onedit.reform(move |_| edit.clone()))
    };
    let select = |other: &ModelState| {
        let chosen = other.name.clone();
        toggle(other.name.clone(), other.name == *name, onselect.reform(move |_| chosen.clone()))
    };
    let proposition = |prop: &String| {
        switch(prop, state.props.contains(prop), ModelEdit::ToggleProposition(name.clone(), prop.clone()))
    };
    let edge = |to: &ModelState| {
        switch(
            &to.name,
            state.successors.contains(&to.name),
            ModelEdit::ToggleEdge(name.clone(), to.name.clone()),
        )
    };
    let add = {
        let (name, onedit) = (name.clone(), onedit.clone());
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let prop = input.value().trim().to_owned();
            input.set_value("");
            if !prop.is_empty() {
                onedit.emit(ModelEdit::ToggleProposition(name.clone(), prop));
            }
        }
    };
    let rename = {
        let (name, onedit, onselect) = (name.clone(), onedit.clone(), onselect.clone());
        move |event: Event| {
            let new = event.target_unchecked_into::<HtmlInputElement>().value().trim().to_owned();
            onedit.emit(ModelEdit::RenameState(name.clone(), new.clone()));
            onselect.emit(new);
        }
    };
    let remove = ModelEdit::RemoveState(name.clone());
    let line = |label: &'static str, content: Html| {
        html! {
            <div class="line" role="group" aria-label={label}>
                <span class="muted">{ label }</span><div class="bar">{ content }</div>
            </div>
        }
    };
    html! {
        <div class="inspector">
            { line("State", summary.listed.iter().map(select).collect()) }
            { line("Name", html! {
                <input type="text" aria-label="Name of the state" autocapitalize="off" value={name.clone()}
                    onchange={rename} />
            }) }
            { line("True here", html! {
                <>
                    { for summary.propositions.iter().map(proposition) }
                    <input type="text" aria-label="New proposition" placeholder="new…" autocapitalize="off"
                        onchange={add} />
                </>
            }) }
            { line("Edges to", summary.listed.iter().map(edge).collect()) }
            <div class="bar">
                { switch("Initial", state.initial, ModelEdit::ToggleInitial(name.clone())) }
                <span class="spring" />
                { button(format!("Remove {name}"), "outlined", onedit.reform(move |()| remove.clone())) }
            </div>
        </div>
    }
}
