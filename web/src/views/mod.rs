//! A folder for each view. A view says which request it needs, and shows the answer.

mod automata;
mod check;
mod chosen_run;
mod compare;
mod edits;
pub mod exercise;
mod formula;
mod model;
mod optimum;
mod own;
mod pipeline;
mod simulator;
mod stages;
mod study;
mod synth;
mod trace;
mod walk;

use formula::{FormulaField, Parameters, use_alphabet, use_parse};
use own::OwnTexts;
use pldl::api::{Input, Message};
use yew::html::ChildrenProps;
use yew::prelude::*;

use crate::engine::{Answer, Status, use_answer};
use crate::state::{Key, Mode, noun, use_store};
use crate::widgets::{arrow_keys, button, prose};

const TABS: [(Mode, &str); 6] = [
    (Mode::Check, "Check"),
    (Mode::Automata, "Automata"),
    (Mode::Trace, "Trace"),
    (Mode::Compare, "Compare"),
    (Mode::Synth, "Synthesize"),
    (Mode::Pipeline, "Pipeline"),
];

/// What every view is given.
#[derive(Clone, PartialEq, Properties)]
pub struct ViewProps {
    /// The answer to the view's own request.
    pub answer: Answer,
    /// The formula, parsed.
    pub parsed: Answer,
}

/// The formula, the tabs with `children` beside them, and the open view.
#[component]
pub fn Workspace(ChildrenProps { children }: &ChildrenProps) -> Html {
    let store = use_store();
    let mode = store.mode();
    let parsed = use_parse(Some(Key::Formula));
    let other = use_parse(match mode {
        Mode::Check => Some(Key::Assumption),
        Mode::Compare => Some(Key::Second),
        _ => None,
    });
    // Without a formula, Check takes the specifications in the model.
    let answer = use_answer(match mode {
        Mode::Check => Some(check::request(&store)),
        _ if store.is_blank(Key::Formula) => None,
        Mode::Automata => automata::request(&store, &parsed),
        Mode::Trace => Some(trace::request(&store)),
        Mode::Compare => Some(compare::request(&store)),
        Mode::Synth => synth::request(&store, &parsed),
        _ => Some(pipeline::request(&store)),
    });
    let alphabet = use_alphabet(&store, [&parsed, &answer]);
    let props = ViewProps { answer: answer.clone(), parsed: parsed.clone() };
    let view = match mode {
        Mode::Check => html! { <check::View ..props /> },
        Mode::Automata => html! { <automata::View ..props /> },
        Mode::Trace => html! { <trace::View ..props /> },
        Mode::Compare => html! { <compare::View ..props /> },
        Mode::Synth => html! { <synth::View ..props /> },
        _ => html! { <pipeline::View ..props /> },
    };
    let tab = |(tab, label): (Mode, &'static str)| {
        html! {
            <button type="button" role="tab" id={format!("tab-{}", tab.name())}
                aria-selected={(tab == mode).to_string()} aria-controls="view"
                tabindex={if tab == mode { "0" } else { "-1" }}
                onclick={(tab != mode).then(|| store.go_to(tab))}>
                { label }
            </button>
        }
    };
    let sources = [&parsed, &other].into_iter().filter(|parsed| parsed.status != Status::Idle);
    html! {
        <>
            <section class="question" aria-label={format!("The {}", noun(store.writing(Key::Formula)))}>
                <FormulaField field={Key::Formula} input={Input::Formula} label="Formula" testid="formula"
                    placeholder="Type a formula, such as G(req -> F{<=x} resp)" answer={answer.clone()}>
                    <Parameters parsed={sources.cloned().collect::<Vec<_>>()} />
                    { alphabet }
                </FormulaField>
            </section>
            <div class="tab-bar">
                <div class="tabs" role="tablist" aria-label="Views" onkeydown={arrow_keys(".tabs")}>
                    { for TABS.map(tab) }
                </div>
                { children.clone() }
            </div>
            <section id="view" class={classes!("view", mode.name())} role="tabpanel"
                aria-labelledby={format!("tab-{}", mode.name())}>
                { remarks(&answer, (mode != Mode::Check).then(|| store.go_to(Mode::Check))) }
                <OwnTexts />
                { view }
            </section>
        </>
    }
}

/// The error and the notes that have no field to stand under. In a view without the model, `to_model` leads
/// to it.
fn remarks(answer: &Answer, to_model: Option<Callback<()>>) -> Html {
    let is_about_model = |message: &Message| to_model.is_some() && message.input == Some(Input::Model);
    let error = answer.error().filter(|error| error.input.is_none() || is_about_model(error));
    let error = error.map(|error| {
        let edit =
            to_model.clone().filter(|_| is_about_model(error)).map(|go| button("Edit the model", "link", go));
        html! {
            <p class="message error" role="alert">
                <strong>{ "Error" }</strong>{ " " }{ prose(&error.message) }{ " " }{ edit }
            </p>
        }
    });
    let note = |note: &Message| {
        html! {
            <p class="message note"><strong>{ "Note" }</strong>{ " " }{ prose(&note.message) }</p>
        }
    };
    html! {
        <div class="remarks">
            { error }{ for answer.notes().iter().filter(|note| note.input.is_none()).map(note) }
        </div>
    }
}
