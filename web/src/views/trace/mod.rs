//! Trace: where on a word is each subformula true, and why?

mod colors;
mod grid;

use grid::Grid;
use pldl::api::{Input, Question, Request};
use yew::prelude::*;

use super::ViewProps;
use crate::engine::Reply;
use crate::state::{Action, Key, State, use_store};
use crate::widgets::{Editor, Figure, Language, Source, VerdictCard, prose, toggle};

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Trace);
    request.word = state.text(Key::Word).to_string();
    request.cell = state.cell();
    request.colors = state.colors();
    request
}

#[component]
pub fn View(ViewProps { answer, .. }: &ViewProps) -> Html {
    let store = use_store();
    let trace = answer.shown.as_ref().and_then(|reply| reply.trace.as_ref());
    let positions = trace.map_or(1, |trace| trace.word.steps().count());
    let paint = store.on(move |state, on: bool| {
        let colors: Vec<_> = (0..if on { positions } else { 0 })
            .map(|position| position % 4 >= 2 || position + 1 == positions)
            .collect();
        Action::Edit(state.with_colors(&colors))
    });
    let best = answer.shown.as_ref().and_then(|reply| reply.best.as_deref());
    html! {
        <div class="stack">
            <div class="pair">
                <Editor field={Key::Word} language={Language::Word} label="Word: a prefix, then a loop" testid="word"
                    placeholder="{req} {} ({resp} {})^w" answers={vec![(Input::Word, answer.clone())]}>
                    { toggle("Paint colours", store.colors().is_some(), paint) }
                </Editor>
                <div>
                    <VerdictCard answer={answer.clone()}>
                        { best.map(|best| html! { <p class="best" data-testid="optimum">{ prose(best) }</p> }) }
                    </VerdictCard>
                </div>
            </div>
            <div class={classes!("stack", answer.staleness())}>{ answer.shown.as_ref().map(table) }</div>
        </div>
    }
}

fn table(reply: &Reply) -> Html {
    let Some(trace) = &reply.trace else { return html! {} };
    let reason = match &trace.reason {
        Some(reason) => html! { <><strong>{ "Why? " }</strong>{ prose(&reason.sentence) }</> },
        None => {
            html! { <span class="muted">{ "Click a proposition's cell to flip it, or a subformula's cell to see why it has its value." }</span> }
        }
    };
    html! {
        <>
            <p class="reason" role="status" data-testid="reason">{ reason }</p>
            <Grid reply={reply.clone()} />
            { trace.coloring.as_ref().map(colors::lemma) }
            if let Some(id) = &trace.word.picture {
                <details><summary>{ "The word as a picture" }</summary><Figure source={Source::new(reply)} id={id.clone()} /></details>
            }
        </>
    }
}
