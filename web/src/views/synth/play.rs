//! The machine, and a game against it: the user takes the other side, round by round.

use pldl::api::Question;
use yew::prelude::*;

use crate::engine::{Reply, use_answer};
use crate::widgets::{Figure, Progress, Source, button, formula, setter, toggle};

type Move = Vec<String>;

#[derive(PartialEq, Properties)]
pub struct PlayProps {
    pub reply: Reply,
}

#[component]
pub fn Play(PlayProps { reply }: &PlayProps) -> Html {
    let game = use_state(|| None::<(Reply, Vec<Move>)>);
    let picked = use_state_eq(Move::new);
    let moves = game
        .as_ref()
        .filter(|(against, _)| against == reply)
        .map(|(_, moves)| moves.clone())
        .unwrap_or_default();
    let answer = use_answer(reply.machine.as_ref().map(|_| {
        let mut request = reply.request().clone();
        request.question = Question::Play;
        request.picture = Some("play".into());
        request.moves = moves.clone();
        request
    }));
    let Some(machine) = &reply.machine else { return html! {} };
    let now = answer.shown.as_ref().and_then(|played| played.machine.as_ref()).unwrap_or(machine);

    let go_to = |moves: Vec<Move>| {
        let against = reply.clone();
        setter(&game).reform(move |()| Some((against.clone(), moves.clone())))
    };
    let next: Move = machine.reads.iter().filter(|name| picked.contains(name)).cloned().collect();
    let switch = |name: &String| {
        let flipped: Move =
            machine.reads.iter().filter(|other| next.contains(other) != (*other == name)).cloned().collect();
        toggle(name.clone(), next.contains(name), setter(&picked).reform(move |_| flipped.clone()))
    };
    let (side, opponent) = if reply.controller.is_some() {
        ("environment", "controller")
    } else {
        ("controller", "environment")
    };
    let opening = now.opening.as_ref().map(|props| {
        html! {
            <p>
                { format!("The {opponent} opens this round with ") }
                { formula(&format!("{{{}}}", props.join(", "))) }
            </p>
        }
    });
    let play = go_to([&moves[..], std::slice::from_ref(&next)].concat());
    let prompt = if machine.reads.is_empty() { "You have nothing to set." } else { "Make true:" };
    let played = answer.shown.as_ref().filter(|_| !moves.is_empty());
    html! {
        <>
            <Figure source={Source::new(reply)} id="machine" marked={Vec::from_iter(now.current.clone())} />
            <section class="play stack" aria-label="Play" data-testid="play">
                <h2>{ format!("Play: you are the {side}") }</h2>
                { opening }
                <div class="bar">
                    <span class="muted">{ prompt }</span>
                    { for machine.reads.iter().map(switch) }
                    { button(format!("Play round {}", moves.len()), "primary", play) }
                    if let Some((_, earlier)) = moves.split_last() {
                        { button("Take back", "plain", go_to(earlier.to_vec())) }
                        { button("Start again", "plain", go_to(Vec::new())) }
                    }
                </div>
                <Progress answer={answer.clone()} />
                if let Some(played) = played {
                    <Figure source={Source::new(played)} id="play" />

                }
            </section>
        </>
    }
}
