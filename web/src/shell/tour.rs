//! A lesson of the tour, and the one-line lesson of an example.

use yew::prelude::*;

use crate::catalog::{Example, GALLERY, TOUR};
use crate::state::{Action, Key, State, use_store};
use crate::widgets::{button, icon_button, prose};

/// Opens a lesson, counting from 0.
pub fn open(index: usize) -> Action {
    Action::Open(State::from_link(&TOUR[index].link()).with(Key::Lesson, (index + 1).to_string()), None)
}

#[component]
pub fn Lesson() -> Html {
    let store = use_store();
    let index = store.number::<usize>(Key::Lesson).and_then(|number| number.checked_sub(1));
    let Some((index, lesson)) = index.and_then(|index| Some((index, TOUR.get(index)?))) else {
        return html! {};
    };
    let go = |index: usize| store.on(move |_, ()| open(index));
    let end = store.look(Key::Lesson).reform(|()| "");
    let (label, next) =
        if index + 1 < TOUR.len() { ("Next lesson", go(index + 1)) } else { ("Finish", end.clone()) };
    let experiment = lesson.experiment.as_ref().map(|experiment| {
        let pairs = || experiment.change.iter().map(|(key, text)| (key.as_str(), text.as_str()));
        let show = store.on(move |state, ()| Action::Edit(state.with_pairs(pairs())));
        html! {
            <p>
                <strong>{ "Try it. " }</strong>{ prose(&experiment.text) }{ " " }
                { button("Show me", "link", show) }
            </p>
        }
    });
    html! {
        <section class="lesson" aria-label="Tour" data-testid="lesson">
            <div class="spring" aria-live="polite">
                <h2>
                    { prose(&lesson.title) }
                    <span class="muted">{ format!(" Lesson {} of {}", index + 1, TOUR.len()) }</span>
                </h2>
                <p>{ prose(&lesson.lesson) }</p>
                { experiment }
            </div>
            <div class="bar">
                { icon_button("‹", "Previous lesson", index.checked_sub(1).map(go)) }
                { button(label, "primary", next) }
                { icon_button("×", "Leave the tour", Some(end)) }
            </div>
        </section>
    }
}

/// An example keeps its line for as long as its texts are unchanged.
#[component]
pub fn Caption() -> Html {
    let state = use_store();
    let examples = use_memo((), |()| -> Vec<_> {
        let examples = GALLERY.iter().flat_map(|section| &section.examples);
        examples.map(|example| (State::from_link(&example.link()), example)).collect()
    });
    let keys = [
        Key::Mode,
        Key::Formula,
        Key::Second,
        Key::Assumption,
        Key::Model,
        Key::Word,
        Key::Set,
        Key::Moore,
        Key::Run,
        Key::Lesson,
    ];
    let example =
        examples.iter().find(|(example, _)| keys.iter().all(|&key| example.text(key) == state.text(key)));
    let line = |(_, example): &(State, &Example)| {
        html! {
            <p class="caption" data-testid="caption">
                <strong>{ prose(&example.title) }{ ". " }</strong>{ prose(&example.lesson) }
            </p>
        }
    };
    example.map(line).unwrap_or_default()
}
