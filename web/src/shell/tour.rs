//! A lesson of the tour, and the one-line lesson of an example.

use std::collections::BTreeSet;

use pldl::api::Writing;
use pldl::link::Codec;
use pldl::{Formula, Word};
use yew::prelude::*;

use crate::catalog::{Example, GALLERY, TOUR};
use crate::state::storage::{LESSON, TRIED};
use crate::state::{Action, Key, Named, Origin, Sight, State, Store, use_store};
use crate::widgets::{Fold, button, explained, icon_button, prose};

/// No experiment leads to a longer text, and reading it would stall the page.
const MAX_COMPARED: usize = 5000;

/// Opens a lesson, counting from 0, and remembers it as the student's place.
fn open(store: &Store, index: usize) -> Callback<()> {
    let store = store.clone();
    Callback::from(move |()| {
        let number = (index + 1).to_string();
        let state = State::from_link(&TOUR[index].link()).with(Key::Lesson, number.clone());
        store.dispatch(Action::Open(state, Origin::Outside));
        store.setting(LESSON).1.emit(number);
    })
}

/// Goes on with the lesson that was open last.
pub fn resume(store: &Store) -> Callback<()> {
    let number = store.setting(LESSON).0.parse().unwrap_or(1);
    open(store, TOUR.len().min(number).saturating_sub(1))
}

#[component]
pub fn Lesson() -> Html {
    let store = use_store();
    let index = store.number::<usize>(Key::Lesson).and_then(|number| number.checked_sub(1));
    let lesson = index.and_then(|index| TOUR.get(index));
    let was_done = store.seen::<bool>(Sight::Tried, "");
    let is_done = was_done || lesson.is_some_and(|lesson| has_tried(&store, lesson));
    // Once done, it stays done, so that the student can go on playing.
    use_effect_with(index.filter(|_| is_done && !was_done), {
        let store = store.clone();
        move |&index| index.into_iter().for_each(|index| tick(&store, index))
    });
    let Some((index, lesson)) = index.zip(lesson) else { return html! {} };
    let go = |index: usize| open(&store, index);
    let end = store.look(Key::Lesson).reform(|()| "");
    let finish = {
        let forget = store.setting(LESSON).1;
        end.reform(move |()| forget.emit(String::new()))
    };
    let (label, next) =
        if index + 1 < TOUR.len() { ("Next lesson", go(index + 1)) } else { ("Finish", finish) };
    let experiment = lesson.experiment.as_ref().map(|experiment| {
        let pairs = || experiment.change.iter().map(|(key, text)| (key.as_str(), text.as_str()));
        let show = store.on(move |state, ()| Action::Edit(state.with_pairs(pairs())));
        html! {
            <p>
                <strong>{ "Try it. " }</strong>{ explained(&experiment.text) }{ " " }
                if is_done {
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
            <Fold name="lessons" summary="All lessons">{ lessons(&store, index) }</Fold>
        </section>
    }
}

fn tick(store: &Store, index: usize) {
    let (number, (tried, set_tried)) = ((index + 1).to_string(), store.setting(TRIED));
    // The student may have gone on to another lesson before this runs.
    if store.text(Key::Lesson) == number {
        store.sight(Sight::Tried, "").1.emit(true);
    }
    let mut tried = Vec::<String>::from_text(&tried);
    tried.retain(|other| *other != number);
    tried.push(number);
    set_tried.emit(tried.to_text());
}

fn lessons(store: &Store, open_index: usize) -> Html {
    let tried = Vec::<String>::from_text(&store.setting(TRIED).0);
    let entry = |(index, lesson): (usize, &Example)| {
        let number = (index + 1).to_string();
        html! {
            <li>
                <button type="button" class="link" aria-current={(index == open_index).then_some("step")}
                    onclick={open(store, index).reform(drop)}>
                    { &number }{ ". " }{ prose(&lesson.title) }
                </button>
                { tried.contains(&number).then(|| html! { <strong class="tried" title="Done">{ " ✓" }</strong> }) }
            </li>
        }
    };
    html! { <ol class="lessons" aria-label="Lessons">{ for TOUR.iter().enumerate().map(entry) }</ol> }
}

/// Whether two lassos are one infinite word, wherever their loops start and whatever they list as false.
fn is_same_word(one: &Word, other: &Word) -> bool {
    fn letters(word: &Word) -> impl Iterator<Item = BTreeSet<&String>> {
        word.prefix().iter().chain(word.cycle().iter().cycle()).map(BTreeSet::from_iter)
    }
    // By the theorem of Fine and Wilf, two loops that agree for the sum of their lengths agree for ever.
    let length = one.prefix().len().max(other.prefix().len()) + one.cycle().len() + other.cycle().len();
    letters(one).take(length).eq(letters(other).take(length))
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
            Key::Formula | Key::Second if Writing::of(goal, "") == Writing::Formula => {
                now.parse::<Formula>().ok() == goal.parse().ok()
            }
            Key::Word => {
                now.parse().ok().zip(goal.parse().ok()).is_some_and(|(now, goal)| is_same_word(&now, &goal))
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
        Key::Ldl,
        Key::Alphabet,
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
                        { "New here? " }{ button("Take the tour", "link", resume(&state)) }
                    </span>
                }
            </p>
        }
    };
    example.map(line).unwrap_or_default()
}
