//! Synthesize: is there a controller that keeps the formula true, whatever the environment does?

mod play;

use play::Play;
use pldl::api::{PictureKind, Question, Request};
use yew::prelude::*;

use super::ViewProps;
use super::optimum::{self, ValuationPlot, use_optimum};
use crate::engine::{Answer, Reply, use_answer};
use crate::state::{Action, Key, Mode, Sight, State, use_store};
use crate::widgets::{Figure, Progress, Source, VerdictCard, button, choices, formula, toggle};

const MAX_SWITCHES: usize = 100;

fn propositions(reply: Option<&Reply>) -> &[String] {
    reply.and_then(|reply| reply.reading.as_ref()).map_or(&[], |reading| &reading.propositions)
}

/// A link may give the inputs as `a b`, or name a whole array.
fn inputs(state: &State, parsed: &Answer) -> Vec<String> {
    let entries = state.get::<Vec<String>>(Key::Inputs);
    let reading = parsed.shown.as_ref().and_then(|reply| reply.reading.as_ref());
    reading.map(|reading| reading.named_by(&entries)).unwrap_or(entries)
}

/// An input stays in the state while its name is retyped, so the request takes only those that the formula
/// has.
pub fn request(state: &State, parsed: &Answer) -> Option<Request> {
    let known = propositions(Some(parsed.current()?));
    let mut request = state.request(Question::Synth);
    request.inputs = inputs(state, parsed).into_iter().filter(|name| known.contains(name)).collect();
    request.moore = state.get::<bool>(Key::Moore);
    // The game takes far longer to lay out than to solve, so it is drawn only on demand.
    request.picture = Some("machine".into());
    Some(request)
}

#[component]
pub fn View(ViewProps { answer, parsed }: &ViewProps) -> Html {
    let store = use_store();
    let optimum = use_optimum(answer);
    let best = optimum::shown(answer, &optimum).filter(|reply| reply.machine.is_some());
    let staleness = if best.is_some() { optimum.staleness() } else { answer.staleness() };
    let plot = best.and_then(|reply| {
        let plot = reply.plot.clone()?;
        let onchoose = store.on(move |state, (x, y)| {
            Action::Edit(state.with_value(&plot.across, Some(x)).with_value(&plot.up, Some(y)))
        });
        Some(html! { <ValuationPlot reply={reply.clone()} {onchoose} /> })
    });
    html! {
        <div class="columns">
            <div class="answer">
                <VerdictCard answer={answer.clone()}>{ optimum::best(answer, &optimum) }</VerdictCard>
                <Progress answer={optimum.clone()} activity="Seeking the best values" />
                if let Some(reply) = best.or(answer.shown.as_ref()) {
                    <div class={classes!("stack", staleness)}>
                        <Play reply={reply.clone()} /><Game reply={reply.clone()} />
                    </div>
                }
            </div>
            <div class="stack"><Sides parsed={parsed.clone()} />{ plot }</div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SidesProps {
    parsed: Answer,
}

/// Who sets each proposition, and who moves first.
#[component]
fn Sides(SidesProps { parsed }: &SidesProps) -> Html {
    let store = use_store();
    let (inputs, moore) = (inputs(&store, parsed), store.get::<bool>(Key::Moore));
    let switch = |name: &String| {
        let (moved, before) = (name.clone(), inputs.clone());
        let onchoose = store.on(move |state, is_input: bool| {
            let mut inputs = before.clone();
            inputs.retain(|input| *input != moved);
            inputs.extend(is_input.then(|| moved.clone()));
            Action::Edit(state.put(Key::Inputs, &inputs))
        });
        html! {
            <li>
                { formula(name) }
                { choices(
                    format!("Who sets {name}"),
                    [(true, "input"), (false, "output")],
                    inputs.contains(name),
                    onchoose,
                ) }
            </li>
        }
    };
    let order = store.on(|state, moore: bool| Action::Edit(state.put(Key::Moore, &moore)));
    html! {
        <>
            <section class="stack" aria-label="Inputs and outputs">
                <h2>{ "Who sets what" }</h2>
                <ul class="sides">
                    { for propositions(parsed.shown.as_ref()).iter().take(MAX_SWITCHES).map(switch) }
                </ul>
                <p class="muted">{ "The environment sets the inputs, and the controller the outputs." }</p>
            </section>
            <section class="stack" aria-label="Order of moves">
                <h2>{ "Who moves first in a round" }</h2>
                { choices(
                    "Who moves first",
                    [(false, "Environment (Mealy)"), (true, "Controller (Moore)")],
                    moore,
                    order,
                ) }
                <p class="muted">{ if moore {
                    "The controller commits to its outputs before it sees that round's inputs."
                } else {
                    "The controller sees the inputs, and answers in the same round."
                } }</p>
            </section>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct GameProps {
    reply: Reply,
}

/// The way to the Check view, and for small cases the automaton and the game behind the machine.
#[component]
fn Game(GameProps { reply }: &GameProps) -> Html {
    let store = use_store();
    let check = reply.machine.as_ref().and_then(|machine| machine.model.clone()).map(|model| {
        let open = store.on(move |state, ()| {
            Action::Go(
                state
                    .with(Key::Mode, Mode::Check.name())
                    .with(Key::Model, model.clone())
                    .with(Key::Assumption, ""),
            )
        });
        button("Open as a model in Check", "outlined", open)
    });
    let (is_open, open) = store.sight::<bool>(Sight::Open, "game");
    let behind = use_answer(is_open.then(|| {
        let mut request = reply.request().clone();
        request.picture = None;
        request
    }));
    let figures = behind.shown.as_ref().filter(|_| is_open).map(|reply| {
        let pictures = reply
            .pictures
            .iter()
            .filter(|picture| matches!(picture.kind, PictureKind::Dpa | PictureKind::Game));
        let figures: Vec<_> = pictures
            .map(|picture| html! { <Figure source={Source::new(reply)} id={picture.id.clone()} /> })
            .collect();
        html! {
            <div class={classes!("stack", behind.staleness())}>
                { figures.is_empty().then_some("They are too large to show.") }{ for figures }
            </div>
        }
    });
    html! {
        <>
            <div class="bar">
                { check }{ toggle("The parity automaton and the game", is_open, open) }
            </div>
            <Progress answer={behind.clone()} activity="Laying out" />
            { figures }
        </>
    }
}
