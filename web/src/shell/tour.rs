//! A lesson of the tour, and the one-line lesson of an example.

use pldl::{Formula, Word};
use yew::prelude::*;

use crate::catalog::{Example, GALLERY, TOUR};
use crate::state::{Action, Key, Named, State, use_store};
use crate::widgets::{button, explained, icon_button, prose};

/// No experiment leads to a longer text, and reading it would stall the page.
const MAX_COMPARED: usize = 5000;

/// Opens a lesson, counting from 0.
pub fn open(index: usize) -> Action {
    Action::Open(State::from_link(&TOUR[index].link()).with(Key::Lesson, (index + 1).to_string()), None)
}

#[component]
pub fn Lesson() -> Html {
    let store = use_store();
    let index = store.number::<usize>(Key::Lesson).and_then(|number| number.checked_sub(1));
    // Once done, it stays done, so that the student can go on playing.
    let done = use_mut_ref(|| None);
    let is_done = |&index: &usize| {
        *done.borrow() == Some(index) || TOUR.get(index).is_some_and(|lesson| has_tried(&store, lesson))
    };
    let is_done = index.filter(is_done);
    done.replace(is_done);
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
                <strong>{ "Try it. " }</strong>{ explained(&experiment.text) }{ " " }
                if is_done.is_some() {
                    <strong class="tried" data-testid="tried">{ "✓ Done" }</strong>
                } else {
                    { button("Show me", "link", show) }
                }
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
                <p>{ explained(&lesson.lesson) }</p>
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

/// Whether the state is the one that the lesson's experiment leads to, however the student spelt it.
fn has_tried(state: &State, lesson: &Example) -> bool {
    let start = State::from_link(&lesson.link());
    let is_reached = |(name, goal): (&String, &String)| {
        let Some(key) = Key::named(name) else { return false };
        let now = state.text(key);
        let number = |text: &str| text.rsplit(':').next()?.parse::<u64>().ok();
        let unspaced = |text: &str| text.split_whitespace().collect::<String>();
        match key {
            _ if now.len() > MAX_COMPARED => false,
            Key::Formula | Key::Second => now.parse::<Formula>().ok() == goal.parse().ok(),
            Key::Word => {
                let printed = |text: &str| text.parse::<Word>().ok().map(|word| word.to_string());
                printed(&now) == printed(goal)
            }
            // A slider that is moved up may jump past its goal.
            Key::Set | Key::Pump if number(goal) > number(&start.text(key)).or(Some(0)) => {
                number(&now) >= number(goal)
            }
            _ => unspaced(&now) == unspaced(goal),
        }
    };
    lesson.experiment.as_ref().is_some_and(|experiment| experiment.change.iter().all(is_reached))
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
        let is_first = keys.iter().all(|&key| State::default().text(key) == state.text(key));
        html! {
            <p class="caption" data-testid="caption">
                <strong>{ prose(&example.title) }{ ". " }</strong>{ explained(&example.lesson) }
                if is_first {
                    { " " }
                    <span class="invitation">
                        { "New here? " }{ button("Take the tour", "link", state.on(|_, ()| open(0))) }
                    </span>
                }
            </p>
        }
    };
    example.map(line).unwrap_or_default()
}
