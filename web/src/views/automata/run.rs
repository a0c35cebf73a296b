//! The word of the Trace view, stepped through each ε-NFA and run through the alternating automaton, or else
//! through the automaton that was written.

use pldl::api::{Input, PictureKind, Question, Request, Writing};
use yew::prelude::*;

use super::{figure, printed_switch};
use crate::engine::Answer;
use crate::state::{Action, Key, State, noun, use_store};
use crate::views::walk::{runs, walker};
use crate::widgets::{Editor, Language, Progress, button, prose, stepper};

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Run);
    request.word = state.shown(Key::Word).to_string();
    if state.writing(Key::Formula) != Writing::Formula {
        return request;
    }
    request.position = state.number::<u16>(Key::From).unwrap_or(0).into();
    request.as_printed = state.get(Key::Printed);
    request
}

#[derive(PartialEq, Properties)]
pub struct RunProps {
    pub answer: Answer,
    /// Whether the user has switched to running a word, and did not arrive by a link.
    pub was_chosen: bool,
}

#[component]
pub fn Run(RunProps { answer, was_chosen }: &RunProps) -> Html {
    let store = use_store();
    // The word of the first screen gives way to one over the formula's propositions. The user's own only if they say so.
    let offer = answer.current().and_then(|reply| Some(reply.witness.as_ref()?.word.clone()));
    let is_unasked = *was_chosen && store.text(Key::Word) == State::default().text(Key::Word);
    let adopt = store.look(Key::Word);
    use_effect_with(offer.clone().filter(|_| is_unasked), move |word| {
        word.iter().for_each(|word| adopt.emit(word.clone()))
    });
    let offer = offer.filter(|_| !is_unasked).map(|word| {
        let label = format!("Try {word}");
        let take = store.on(move |state, ()| Action::Edit(state.with(Key::Word, word.clone())));
        let noun = noun(store.writing(Key::Formula));
        html! { <>{ format!("This word has none of the {noun}'s propositions. ") }{ button(label, "link", take) }</> }
    });
    let start = request(&store).position;
    let caption = format!("Starting at position {start}");
    let starts = stepper("start", caption, (start, u16::MAX.into()), &store.look(Key::From));
    let content = answer.shown.as_ref().map(|reply| {
        if Writing::of(&reply.request().formula, &reply.request().alphabet) != Writing::Formula {
            return html! {
                <div class={classes!("stack", answer.staleness())}>
                    <p data-testid="outcome">{ reply.sentence.as_deref().map(prose) }</p>
                    { runs(&store, reply) }
                </div>
            };
        }
        html! {
            <div class={classes!("stack", answer.staleness())}>
                <p data-testid="outcome">{ reply.sentence.as_deref().map(prose) }{ " " }{ reply.best.as_deref().map(prose) }</p>
                <div class="bar">
                    <h2 class="spring">{ "Through the ε-NFAs" }</h2>
                    { starts }
                </div>
                <div class="figures">
                    for walk in &reply.walks {
                        { walker(&store, reply, walk, &walk.picture) }
                    }
                </div>
                <div class="bar">
                    <h2 class="spring">{ "Through the alternating automaton" }</h2>
                    { printed_switch(&store) }
                </div>
                { for reply.pictures.iter().filter(|it| it.kind != PictureKind::Nfa).map(|it| figure(reply, it)) }
            </div>
        }
    });
    html! {
        <>
            <Editor field={Key::Word} language={Language::Word} label="Word" testid="word"
                answers={vec![(Input::Word, answer.clone())]} />
            <p class="aside">{ offer }</p>
            <Progress answer={answer.clone()} />
            { content }
        </>
    }
}
