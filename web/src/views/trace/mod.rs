//! Trace: where on a word is each subformula true, and why?

mod colors;
mod grid;
mod revealed;

use colors::Colors;
use grid::Grid;
use pldl::api::{Input, Question, Reason, Request, Writing};
use revealed::Revealed;
use yew::prelude::*;

use super::ViewProps;
use super::walk::runs;
use crate::engine::Reply;
use crate::state::{Key, State, Store, use_store};
use crate::widgets::{Editor, Figure, Fold, Language, Source, VerdictCard, prose};

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Trace);
    request.word = state.shown(Key::Word).to_string();
    if state.writing(Key::Formula) != Writing::Formula {
        return request;
    }
    request.cell = state.cell();
    request.opened = grid::opened(state);
    match Colors::of(state) {
        Colors::None => {}
        Colors::Blocks(length) => request.block_length = Some(length),
        Colors::Painted => request.colors = state.colors(),
    }
    request
}

#[component]
pub fn View(ViewProps { answer, .. }: &ViewProps) -> Html {
    let store = use_store();
    let best = answer.shown.as_ref().and_then(|reply| reply.best.as_deref());
    let placeholder = if store.letters().is_empty() { "{req} {} ({resp} {})^w" } else { "a b (c a)^ω" };
    html! {
        <div class="stack">
            <div class="pair">
                <Editor field={Key::Word} language={Language::Word} label="Word: a prefix, then a loop"
                    testid="word" {placeholder}
                    answers={vec![(Input::Word, answer.clone())]} />
                <div>
                    <VerdictCard answer={answer.clone()}>
                        { best.map(|best| html! {
                            <p class="best" data-testid="optimum">{ prose(best) }</p>
                        }) }
                    </VerdictCard>
                </div>
            </div>
            <div class={classes!("stack", answer.staleness())}>
                { answer.shown.as_ref().map(|reply| table(&store, reply)) }
            </div>
        </div>
    }
}

fn table(store: &Store, reply: &Reply) -> Html {
    let Some(trace) = &reply.trace else { return html! {} };
    if trace.rows.is_empty() {
        return html! { <><Grid reply={reply.clone()} />{ runs(store, reply) }</> };
    }
    let edit = match trace.word.has_alphabet {
        true => "Click a letter's cell to put that letter there",
        false => "Click a proposition's cell to flip it",
    };
    let hint = format!(
        "{edit}, and a ✓ or a ✗ to see the reason for it. A ▸ opens an operator's regular expression, with its matches."
    );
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
                </div>
            </div>
            <div class="stack">
                for id in trace.matches.iter().filter_map(|matches| matches.picture.clone()) {
                    <Revealed key={id.clone()} by=".disclosure">
                        <Figure source={Source::new(reply)} id={id.clone()} />
                    </Revealed>
                }
            </div>
            { colors::lemma(store, reply) }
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
