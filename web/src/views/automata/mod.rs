//! Automata: the ε-NFAs, the alternating automaton and the Büchi automaton of the formula.

mod run;
mod thompson;

use pldl::api::{Automaton, Kind, Question, Request, Subject};
use pldl::link::Codec;
use run::Run;
pub use thompson::Thompson;
use yew::prelude::*;

use super::{ViewProps, remarks};
use crate::engine::{Answer, Reply, use_answer};
use crate::state::{Key, Named, State, use_store};
use crate::widgets::{Figure, Progress, Source, choices, prose, table};

const SUBJECTS: [(Subject, &str); 3] = [
    (Subject::Negated, "¬rel(φ), for model checking"),
    (Subject::Colored, "c(φ), for synthesis"),
    (Subject::Values, "φ at its values"),
];

pub fn request(state: &State, parsed: &Answer) -> Option<Request> {
    if state.get::<bool>(Key::Run) {
        Some(run::request(state))
    } else {
        translation(state, parsed, Automaton::Nfa)
    }
}

/// Each kind is a request of its own, so that a large Büchi automaton holds up nothing else.
fn translation(state: &State, parsed: &Answer, to: Automaton) -> Option<Request> {
    let mut request = state.request(Question::Translate);
    request.to = Some(to);
    request.subject =
        if needs_colors(parsed.current()?, state) { state.choice(Key::Subject) } else { Subject::Values };
    (!state.get::<bool>(Key::Run)).then_some(request)
}

/// Whether a diamond parameter is open. Only then is there a choice of what to translate.
fn needs_colors(parsed: &Reply, state: &State) -> bool {
    let values = state.values();
    parsed
        .parameters
        .iter()
        .flatten()
        .any(|(name, kind)| *kind == Kind::Diamond && !values.contains_key(name))
}

#[component]
pub fn View(ViewProps { answer, parsed }: &ViewProps) -> Html {
    let store = use_store();
    let alternating = use_answer(translation(&store, parsed, Automaton::Afa));
    let buchi = use_answer(translation(&store, parsed, Automaton::Nba));
    let is_running = store.get::<bool>(Key::Run);
    let has_choice = !is_running && parsed.shown.as_ref().is_some_and(|parsed| needs_colors(parsed, &store));
    let subject = store.look(Key::Subject).reform(Subject::name);
    let run = store.look(Key::Run).reform(|on: bool| on.to_text());
    let sentence = answer.shown.as_ref().and_then(|reply| reply.sentence.as_deref());
    html! {
        <div class="stack">
            <div class="bar">
                { choices("Show", [(false, "The automata"), (true, "Run a word")], is_running, run) }
                <span class="spring" />
                { has_choice.then(|| choices("Translate", SUBJECTS, store.choice(Key::Subject), subject)) }
            </div>
            if is_running {
                <Run answer={answer.clone()} />
            } else {
                <p class={answer.staleness()}>{ sentence.map(prose) }</p>
                <Progress answer={answer.clone()} />
                { pictures(answer, |source, id| html! { <Thompson {source} {id} /> }) }
                { status(&alternating) }
                { pictures(&alternating, |source, id| html! { <Alternating {source} {id} /> }) }
                { status(&buchi) }
                { pictures(&buchi, |source, id| html! { <Figure {source} {id} /> }) }
            }
        </div>
    }
}

/// Why an automaton is not there, or not yet.
fn status(answer: &Answer) -> Html {
    html! { <><Progress answer={answer.clone()} />{ remarks(answer, None) }</> }
}

fn pictures(answer: &Answer, figure: fn(Source, AttrValue) -> Html) -> Html {
    let figures = answer.shown.iter().flat_map(|reply| {
        reply.pictures.iter().map(|picture| figure(Source::new(reply), picture.id.clone().into()))
    });
    html! { <div class={classes!("figures", answer.staleness())}>{ for figures }</div> }
}

#[derive(PartialEq, Properties)]
pub struct PictureProps {
    pub source: Source,
    pub id: AttrValue,
}

/// The alternating automaton, with δ beside it.
#[component]
pub fn Alternating(PictureProps { source, id }: &PictureProps) -> Html {
    let delta = source.response().picture(id).and_then(|picture| picture.table.as_ref());
    html! {
        <div class="with-table">
            <Figure source={source.clone()} {id} />
            <div data-testid="delta">{ delta.map(|delta| table("The transition function δ", delta)) }</div>
        </div>
    }
}
