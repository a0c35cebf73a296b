//! Trace: where on a word is each subformula true, and why?

mod colors;
mod grid;

use grid::Grid;
use pldl::api::{Input, Question, Reason, Request};
use yew::prelude::*;

use super::ViewProps;
use crate::engine::Reply;
use crate::state::{Action, Key, State, use_store};
use crate::widgets::{Editor, Figure, Fold, Language, Source, VerdictCard, prose, toggle};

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
        Action::Edit(state.put(Key::Colors, &colors))
    });
    let best = answer.shown.as_ref().and_then(|reply| reply.best.as_deref());
    html! {
        <div class="stack">
            <div class="pair">
                <Editor field={Key::Word} language={Language::Word} label="Word: a prefix, then a loop"
                    testid="word" placeholder="{req} {} ({resp} {})^w"
                    answers={vec![(Input::Word, answer.clone())]}>
                    { trace.map(|_| toggle("Paint colours", store.colors().is_some(), paint)) }
                </Editor>
                <div>
                    <VerdictCard answer={answer.clone()}>
                        { best.map(|best| html! {
                            <p class="best" data-testid="optimum">{ prose(best) }</p>
                        }) }
                    </VerdictCard>
                </div>
            </div>
            <div class={classes!("stack", answer.staleness())}>{ answer.shown.as_ref().map(table) }</div>
        </div>
    }
}

fn table(reply: &Reply) -> Html {
    let Some(trace) = &reply.trace else { return html! {} };
    let hint = "Click a proposition's cell to flip it. Click a ✓ or a ✗ to see the reason for it.";
    let reason = trace
        .reason
        .as_ref()
        .map(|reason| html! { <><p>{ prose(&reason.sentence) }</p>{ legend(reason) }</> });
    html! {
        <>
            <div class="with-reason">
                <Grid reply={reply.clone()} />
                <div class="aside stack">
                    <h2>{ "Why?" }</h2>
                    <div role="status" data-testid="reason">
                        { reason.unwrap_or_else(|| html! { <p class="muted">{ hint }</p> }) }
                    </div>
                    { trace.coloring.as_ref().map(colors::lemma) }
                </div>
            </div>
            if let Some(id) = &trace.word.picture {
                <Fold name="grid" summary="The grid as a picture">
                    <Figure source={Source::new(reply)} id={id.clone()} />
                </Fold>
            }
        </>
    }
}

fn legend(reason: &Reason) -> Html {
    let entries = [
        (!reason.stretch.is_empty(), "read", "read by the regex"),
        (!reason.window.is_empty(), "window", "within the bound"),
        (reason.decisive.is_some(), "decisive", "decides"),
        (!reason.tests.is_empty(), "test", "test on the way"),
        (!reason.causes.is_empty(), "cause", "cause"),
    ];
    let entry =
        |(_, class, text): (bool, &'static str, &'static str)| html! { <li><span {class} />{ text }</li> };
    html! { <ul class="legend">{ for entries.into_iter().filter(|(used, ..)| *used).map(entry) }</ul> }
}
