//! Automata: the ε-NFAs, the alternating automaton and the Büchi automaton of the formula, and the way back to LDL.

mod ldl;
mod printed;
mod run;
mod stages;
mod stepped;
mod subject;

use pldl::api::{Automaton, Picture, PictureKind, Question, Request, Writing};
use pldl::link::Codec;
use printed::Printed;
use run::Run;
use stepped::Stepped;
use yew::prelude::*;

use super::{ViewProps, remarks};
use crate::engine::{Answer, Reply, use_answer};
use crate::state::{Key, Mode, State, Store, use_store};
use crate::widgets::{Figure, Fold, Progress, Source, choices, prose, table};

/// The operators in the expression of `a U b`. An ε-NFA with more shows something that the user wrote, and comes first.
const SHORTHAND_STAGES: u32 = 4;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Automata,
    Run,
    Ldl,
}

impl Part {
    fn of(state: &State) -> Self {
        match (state.get(Key::Run), state.get(Key::Ldl)) {
            (true, _) => Self::Run,
            (false, true) => Self::Ldl,
            (false, false) => Self::Automata,
        }
    }

    fn switch(store: &Store) -> Html {
        let (run, ldl) = (store.look(Key::Run), store.look(Key::Ldl));
        let onchoose = Callback::from(move |part| {
            ldl.emit((part == Self::Ldl).to_text());
            run.emit((part == Self::Run).to_text());
        });
        let options =
            [(Self::Automata, "The automata"), (Self::Run, "Run a word"), (Self::Ldl, "Back to LDL")];
        choices("Show", options, Self::of(store), onchoose)
    }
}

fn is_formula(state: &State) -> bool {
    state.writing(Key::Formula) == Writing::Formula
}

/// The kind of automaton that the view's own request is for.
fn first_kind(state: &State) -> Automaton {
    if is_formula(state) { Automaton::Nfa } else { Automaton::Nba }
}

pub fn request(state: &State, parsed: &Answer) -> Option<Request> {
    match Part::of(state) {
        Part::Automata => translation(state, parsed, first_kind(state), false),
        Part::Run => Some(run::request(state)),
        Part::Ldl => ldl::request(state, parsed),
    }
}

/// Each kind is a request of its own, so that a large Büchi automaton holds up nothing else.
fn translation(state: &State, parsed: &Answer, to: Automaton, as_printed: bool) -> Option<Request> {
    let mut request = state.request(Question::Translate);
    (request.to, request.as_printed) = (Some(to), as_printed);
    subject::choose(&mut request, parsed.current()?, state);
    (Part::of(state) == Part::Automata).then_some(request)
}

#[hook]
fn use_translation(state: &State, parsed: &Answer, to: Automaton, as_printed: bool) -> Answer {
    // An automaton or an expression gets the parity automaton in place of the others.
    let is_wanted = is_formula(state) != (to == Automaton::Dpa);
    use_answer(translation(state, parsed, to, as_printed).filter(|_| is_wanted))
}

#[component]
pub fn View(ViewProps { answer, parsed }: &ViewProps) -> Html {
    let store = use_store();
    let alternating = use_translation(&store, parsed, Automaton::Afa, store.get(Key::Printed));
    let buchi = use_translation(&store, parsed, Automaton::Nba, is_unreduced(&store));
    let parity = use_translation(&store, parsed, Automaton::Dpa, false);
    let part = Part::of(&store);
    // A link that runs a word opens on that word, whatever its propositions are.
    let (opening, seen_at_rest) = (Some(store.session().opening), use_mut_ref(|| None));
    let was_chosen =
        seen_at_rest.replace_with(|seen| if part == Part::Run { *seen } else { opening }) == opening;
    let subjects = parsed.shown.as_ref().filter(|_| part == Part::Automata);
    let subjects = subjects.and_then(|it| subject::switch(it, &store));
    let first = answer.only(|request| request.to == Some(first_kind(&store)));
    let sentence = first.shown.as_ref().and_then(|reply| reply.sentence.as_deref());
    let is_telling = |picture: &Picture| picture.stages > Some(SHORTHAND_STAGES);
    let content = match part {
        Part::Run => html! { <Run answer={answer.clone()} {was_chosen} /> },
        Part::Ldl => ldl::view(&store, &answer.only(|request| request.to == Some(Automaton::Ldl)), parsed),
        Part::Automata if is_formula(&store) => html! {
            <>
                <p class={classes!("aside", first.staleness())}>{ sentence.map(prose) }</p>
                <Progress answer={first.clone()} />
                { figures(&first, &is_telling) }
                { section("Alternating automaton", printed_switch(&store), &alternating) }
                { figures(&first, &|picture| !is_telling(picture)) }
                { section("Büchi automaton", reduced_switch(&store), &buchi) }
            </>
        },
        Part::Automata => html! {
            <div class="pair">
                <div class="stack">
                    <h2>{ "Reduced Büchi automaton" }</h2>
                    <Progress answer={first.clone()} />
                    { figures(&first, &|_| true) }
                </div>
                <div class="stack">{ section("Deterministic parity automaton", html! {}, &parity) }</div>
            </div>
        },
    };
    html! {
        <div class="stack">
            <div class="bar">{ Part::switch(&store) }<span class="spring" />{ subjects.unwrap_or_default() }</div>
            { content }
        </div>
    }
}

pub fn printed_switch(store: &Store) -> Html {
    switch(store, Key::Printed, "Alternating automaton", [(true, "As in the paper"), (false, "Simplified")])
}

/// A link that does not say means the reduced automaton here, and the unreduced one in the pipeline.
pub fn is_unreduced(state: &State) -> bool {
    if state.is_blank(Key::Unreduced) { state.mode() == Mode::Pipeline } else { state.get(Key::Unreduced) }
}

pub fn reduced_switch(store: &Store) -> Html {
    let onchoose = store.look(Key::Unreduced).reform(u8::from);
    choices("Büchi automaton", [(true, "Unreduced"), (false, "Reduced")], is_unreduced(store), onchoose)
}

fn switch(store: &Store, key: Key, name: &'static str, options: [(bool, &'static str); 2]) -> Html {
    choices(name, options, store.get(key), store.look(key).reform(|on: bool| on.to_text()))
}

/// An automaton under its switch, or why it is not there.
fn section(heading: &'static str, switch: Html, answer: &Answer) -> Html {
    html! {
        <>
            <div class="bar"><h2 class="spring">{ heading }</h2>{ switch }</div>
            <Progress answer={answer.clone()} />
            { remarks(answer, None) }
            { figures(answer, &|_| true) }
        </>
    }
}

/// Some of the pictures of an answer. An ε-NFA that is paired with `A_cp` mostly repeats the two, so it is folded away.
pub fn figures(answer: &Answer, is_wanted: &dyn Fn(&Picture) -> bool) -> Html {
    let Some(reply) = &answer.shown else { return html! {} };
    let wanted = reply.pictures.iter().filter(|picture| is_wanted(picture));
    let (paired, others): (Vec<_>, Vec<_>) =
        wanted.partition(|picture| picture.kind == PictureKind::Nfa && picture.has_changepoint_bound);
    let row = |pictures: Vec<&Picture>| {
        let figures = pictures.into_iter().map(|picture| figure(reply, picture));
        html! { <div class={classes!("figures", answer.staleness())}>{ for figures }</div> }
    };
    html! {
        <>
            { row(others) }
            if !paired.is_empty() {
                <Fold name="paired" summary="The ε-NFAs paired with A_cp">{ row(paired) }</Fold>
            }
        </>
    }
}

/// A picture with the controls and the table that go with its kind.
fn figure(reply: &Reply, picture: &Picture) -> Html {
    let (source, id, key) = (Source::new(reply), AttrValue::from(picture.id.clone()), picture.id.clone());
    match (picture.kind, &picture.table) {
        (PictureKind::Nfa | PictureKind::Elimination, _) => html! { <Stepped {key} {source} {id} /> },
        (PictureKind::Afa, _) if !picture.deltas.is_empty() => html! { <Printed {key} {source} {id} /> },
        (PictureKind::Afa, Some(delta)) => html! {
            <div {key} class="with-table">
                <Figure {source} {id} />
                <div data-testid="delta">{ table("The transition function δ", delta) }</div>
            </div>
        },
        _ => html! { <Figure {key} {source} {id} /> },
    }
}

#[derive(PartialEq, Properties)]
pub struct PictureProps {
    pub source: Source,
    pub id: AttrValue,
}
