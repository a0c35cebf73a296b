//! Automata: the ε-NFAs, the alternating automaton and the Büchi automaton of the formula.

mod run;
mod thompson;

use pldl::api::{Automaton, Question, Request, Subject};
use run::Run;
pub use thompson::Thompson;
use yew::prelude::*;

use super::{ViewProps, has_open_parameters};
use crate::engine::{Answer, use_answer};
use crate::state::{Key, Named, State, use_store};
use crate::widgets::{Figure, Progress, Source, choices, prose, table, toggle};

/// The number of ε-NFAs that are shown.
const MAX_PICTURES: usize = 12;

pub fn request(state: &State) -> Request {
    translation(state, Automaton::Nfa)
}

/// Each kind is a request of its own, so that a large Büchi automaton holds up nothing else.
fn translation(state: &State, to: Automaton) -> Request {
    let mut request = state.request(Question::Translate);
    request.to = Some(to);
    request.subject = state.choice(Key::Subject);
    request
}

#[component]
pub fn View(ViewProps { answer, parsed }: &ViewProps) -> Html {
    let store = use_store();
    let is_running = store.flag(Key::Run);
    let wanted = |to| (!is_running && !store.is_blank(Key::Formula)).then(|| translation(&store, to));
    let (alternating, buchi) = (use_answer(wanted(Automaton::Afa)), use_answer(wanted(Automaton::Nba)));
    let subjects =
        [(Subject::Colored, "c(φ)"), (Subject::Negated, "¬rel(φ)"), (Subject::Values, "φ at its values")];
    let subject = store.choice(Key::Subject);
    let is_open = has_open_parameters(parsed, &store);
    html! {
        <div class="stack">
            <div class="bar">
                if !is_running && (is_open || subject == Subject::Negated) {
                    { choices("Translate", subjects, subject, store.look(Key::Subject).reform(Subject::name)) }
                    <span class="muted">{ prose(purpose(subject)) }</span>
                }
                <span class="spring" />
                { toggle("Run a word", is_running, store.look(Key::Run).reform(|on| if on { "1" } else { "" })) }
            </div>
            if is_running {
                <Run />
            } else {
                { section("Thompson ε-NFAs, one for each regular expression", answer, |source, id| html! { <Thompson {source} {id} /> }) }
                { section("Alternating automaton", &alternating, |source, id| html! { <Alternating {source} {id} /> }) }
                { section("Büchi automaton", &buchi, |source, id| html! { <Figure {source} {id} /> }) }
            }
        </div>
    }
}

fn purpose(subject: Subject) -> &'static str {
    match subject {
        Subject::Colored => "Open bounds become changes of colour. Synthesis plays this formula.",
        Subject::Negated => "The negation, with colours for open bounds. Model checking searches it.",
        _ => "Parameters that are left on “any” count as 0.",
    }
}

fn section(heading: &'static str, answer: &Answer, figure: fn(Source, AttrValue) -> Html) -> Html {
    let pictures =
        answer.shown.iter().flat_map(|reply| reply.pictures.iter().map(move |picture| (reply, picture)));
    let number = pictures.clone().count();
    let instead = answer.current().filter(|_| number == 0).map(|reply| {
        reply.sentence.as_deref().unwrap_or("There is none: this formula has no temporal operator.")
    });
    html! {
        <section aria-label={heading}>
            <h2>{ heading }</h2>
            <Progress answer={answer.clone()} />
            { instead.map(|text| html! { <p class="muted">{ prose(text) }</p> }) }
            <div class={classes!("figures", answer.staleness())}>
                { for pictures.take(MAX_PICTURES).map(|(reply, picture)| figure(Source::new(reply), picture.id.clone().into())) }
            </div>
            if number > MAX_PICTURES {
                <p class="muted">{ format!("These are the first {MAX_PICTURES} of {number}.") }</p>
            }
        </section>
    }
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
