//! The word of the Trace view, stepped through each ε-NFA and run through the alternating automaton.

use pldl::api::{Input, PictureKind, Question, Request, Walk};
use yew::prelude::*;

use crate::engine::{Answer, Reply};
use crate::state::{Key, State, use_store};
use crate::widgets::{Editor, Figure, Language, Progress, Source, count, prose, setter, stepper};

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Run);
    request.word = state.text(Key::Word).to_string();
    request.position = state.number::<u16>(Key::From).unwrap_or(0).into();
    request
}

#[derive(PartialEq, Properties)]
pub struct RunProps {
    pub answer: Answer,
}

#[component]
pub fn Run(RunProps { answer }: &RunProps) -> Html {
    let store = use_store();
    let start = request(&store).position;
    let caption = format!("Starting at position {start}");
    let starts = stepper("start", caption, (start, u16::MAX.into()), &store.look(Key::From));
    let content = answer.shown.as_ref().map(|reply| {
        let dags = reply.pictures.iter().filter(|picture| picture.kind == PictureKind::Run);
        html! {
            <div class={classes!("stack", answer.staleness())}>
                <div class="bar">
                    <h2 class="spring">{ "Through the ε-NFAs" }</h2>
                    { starts }
                </div>
                <div class="figures">
                    for walk in &reply.walks {
                        <Walker reply={reply.clone()} walk={walk.clone()} />
                    }
                </div>
                <h2>{ "Through the alternating automaton" }</h2>
                { reply.sentence.as_deref().map(|sentence| html! { <p>{ prose(sentence) }</p> }) }
                for picture in dags {
                    <Figure source={Source::new(reply)} id={picture.id.clone()} />
                }
            </div>
        }
    });
    html! {
        <>
            <Editor field={Key::Word} language={Language::Word} label="Word" testid="word"
                answers={vec![(Input::Word, answer.clone())]} />
            <Progress answer={answer.clone()} />
            { content }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct WalkerProps {
    reply: Reply,
    walk: Walk,
}

#[component]
fn Walker(WalkerProps { reply, walk }: &WalkerProps) -> Html {
    let read = use_state_eq(|| 0);
    let Some(last) = walk.frames.len().checked_sub(1) else { return html! {} };
    let at = last.min(*read);
    let frame = &walk.frames[at];
    html! {
        <Figure source={Source::new(reply)} id={walk.picture.clone()} marked={frame.states.clone()}>
            <div class="walk" data-testid="walk">
                { stepper(
                    "letter",
                    format!("{} read", count(at as u64, "letter")),
                    (at, last),
                    &setter(&read),
                ) }
                <p aria-live="polite">{ prose(&frame.sentence) }</p>
            </div>
        </Figure>
    }
}
