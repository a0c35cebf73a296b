//! What the page has to tell apart from any answer: that work is not being saved, and what has just been replaced.

use yew::prelude::*;

use crate::state::storage::{Change, Trouble};
use crate::state::{Action, Key, MAX_LINK_BYTES, Mode, Sight, State, TYPED, use_store};
use crate::widgets::{button, formula, icon_button, prose, shortened};

const TOO_LARGE: &str = "This is more than 1 MB: too large for a link, and a reload will not bring it back.";
const FULL: &str = "The browser's storage is full, so your latest work is only in this tab. Keep its link or download it. \
    To make room, delete drafts and empty the bin under Drafts.";
const BLOCKED: &str = "The browser's storage is blocked for this page, so your work is only in this tab. Keep its link or download it.";

/// A trouble stands for as long as it lasts, and a notice until it is dismissed.
#[component]
pub fn Notices() -> Html {
    let store = use_store();
    let trouble = match store.shelf().trouble {
        _ if store.bytes() > MAX_LINK_BYTES => Some(TOO_LARGE),
        Some(Trouble::Full) => Some(FULL),
        Some(Trouble::Blocked) => Some(BLOCKED),
        None => None,
    };
    let notice = store.session().notice.as_ref().map(|notice| {
        let undo = notice.undo.clone().map(|undo| store.on(move |_, ()| Action::Store(Change::clone(&undo))));
        html! {
            <div class="notice" role="alert" data-testid="notice">
                <span class="spring">{ prose(&notice.text) }</span>
                { undo.map(|undo| button("Undo", "outlined", undo)) }
                { icon_button("×", "Dismiss", Some(store.on(|_, ()| Action::Notify(None)))) }
            </div>
        }
    });
    let trouble = trouble
        .map(|text| html! { <div class="notice lasting" role="alert" data-testid="notice">{ text }</div> });
    html! { <>{ trouble }{ notice }</> }
}

/// The way back to the user's own texts, where the page has put others in their place.
#[component]
pub fn OwnTexts() -> Html {
    let store = use_store();
    let own = |key: Key| Some((key, store.seen::<String>(Sight::Own, key.name())));
    let waiting: Vec<_> =
        TYPED.into_iter().filter(|&key| is_shown(key, store.mode())).filter_map(own).collect();
    let waiting: Vec<_> =
        waiting.into_iter().filter(|(key, text)| !text.is_empty() && store.text(*key) != *text).collect();
    let Some((key, text)) = waiting.first().cloned() else { return html! {} };
    let forget = {
        let waiting = waiting.clone();
        move |state: State| {
            waiting
                .iter()
                .fold(state, |state, (key, _)| state.with_seen(Sight::Own, key.name(), &String::new()))
        }
    };
    let dismiss = {
        let (store, waiting) = (store.clone(), waiting.clone());
        Callback::from(move |()| {
            waiting.iter().for_each(|(key, _)| {
                store.dispatch(Action::See(Sight::Own, key.name().into(), String::new()))
            })
        })
    };
    // The values and the cell belong to the word that was brought.
    let back = store.on(move |state, ()| {
        let state = forget(state).with(Key::At, "").with(Key::Cell, "");
        Action::Edit(waiting.iter().fold(state, |state, (key, text)| state.with(*key, text.clone())))
    });
    html! {
        <p class="message note bar" data-testid="own">
            <span class="spring">{ format!("Your {} has made way: ", noun(key)) }{ formula(&shortened(&text, 80)) }</span>
            { button("Put it back", "outlined", back) }{ icon_button("×", "Dismiss", Some(dismiss)) }
        </p>
    }
}

fn is_shown(key: Key, mode: Mode) -> bool {
    match key {
        Key::Word | Key::Colors => mode == Mode::Trace,
        Key::Model | Key::Assumption => mode == Mode::Check,
        _ => true,
    }
}

fn noun(key: Key) -> &'static str {
    match key {
        Key::Formula => "formula",
        Key::Assumption => "assumption",
        Key::Colors => "colouring",
        _ => key.name(),
    }
}
