//! The frame around the views: the header, its dialogs, the tour, and the ties to the browser.

mod clicker;
mod drafts;
mod gallery;
mod header;
mod manual;
mod notices;
mod share;
mod tour;

use clicker::Clicker;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element, window};
use header::Header;
use manual::Manual;
use notices::Notices;
use tour::{Caption, Lesson};
use wasm_bindgen::JsCast;
use web_sys::EventTarget;
use yew::prelude::*;

use crate::browser::{address, closest};
use crate::engine;
use crate::state::sheet::is_exercise;
use crate::state::{Action, Key, Layout, Named, Opening, Store};
use crate::views::Workspace;
use crate::views::exercise::{self, WayBack};
use crate::widgets::{Definition, ModelNames};

#[component]
pub fn App() -> Html {
    let store = Store::new(use_reducer(address::first_tab), address::follow);
    let names = use_state_eq(Default::default);
    use_effect_with((), {
        let store = store.clone();
        move |()| {
            let listeners = listen(store.clone());
            address::follow(&store);
            || drop(listeners)
        }
    });
    use_effect_with(store.layout(), |layout| {
        drop(document_element().set_attribute("data-layout", layout.name()))
    });

    let content = if is_exercise(store.mode()) {
        html! { <exercise::View /> }
    } else {
        html! { <><WayBack /><Workspace><Caption /><Clicker /></Workspace></> }
    };
    html! {
        <ContextProvider<Store> context={store.clone()}>
            <ContextProvider<Opening> context={Opening(store.session().opening)}>
                <Header />
                <ContextProvider<ModelNames> context={names}>
                    <main><Notices /><Lesson />{ content }</main>
                </ContextProvider<ModelNames>>
                { citation() }
                <Manual /><Definition />
            </ContextProvider<Opening>>
        </ContextProvider<Store>>
    }
}

fn citation() -> Html {
    html! {
        <footer class="muted">
            { "The logic is from Peter Faymonville and Martin Zimmermann, " }
            <a href="https://doi.org/10.4204/EPTCS.161.8" target="_blank" rel="noopener">
                <cite>{ "Parametric Linear Dynamic Logic" }</cite>
            </a>
            { ", GandALF 2014." }
        </footer>
    }
}

fn listen(store: Store) -> [EventListener; 6] {
    engine::on_death(store.on(|_, ()| {
        Action::Notify(Some("The engine's worker stopped, and a new one has taken its place.".into()))
    }));
    let on = |target: &EventTarget, name: &'static str, react: fn(&Store)| {
        let store = store.clone();
        EventListener::new(target, name, move |_| react(&store))
    };
    let options = EventListenerOptions::enable_prevent_default();
    [
        on(&window(), "popstate", |store| store.dispatch(address::arrival())),
        on(&window(), "storage", |store| store.dispatch(Action::CatchUp)),
        // A page that the browser has kept frozen has missed what other tabs did.
        on(&window(), "pageshow", |store| store.dispatch(Action::CatchUp)),
        EventListener::new_with_options(&window(), "beforeunload", options, {
            let store = store.clone();
            move |event| {
                address::leave(&store);
                // The browser then asks whether to leave.
                if store.tab().has_unsaved_work() {
                    event.prevent_default();
                }
            }
        }),
        on(&document(), "visibilitychange", address::flush),
        EventListener::new_with_options(&document(), "keydown", options, move |event| {
            if let Some(action) = event.dyn_ref().and_then(|event| shortcut(event, store.layout())) {
                event.prevent_default();
                store.dispatch(action);
            }
        }),
    ]
}

/// Undo is the page's own, as the browser's forgets all once a fix or the picture has changed a text.
fn shortcut(event: &KeyboardEvent, layout: Layout) -> Option<Action> {
    // AltGr arrives as Ctrl with Alt.
    let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    match event.key().to_ascii_lowercase().as_str() {
        // These hold no part of the work, and keep the browser's own Undo.
        _ if event.default_prevented()
            || closest(event, "dialog:not(:has(.enlarged)), .pile, .name").is_some() =>
        {
            None
        }
        "z" if is_command && event.shift_key() => Some(Action::Redo),
        "z" if is_command => Some(Action::Undo),
        "y" if is_command && event.ctrl_key() => Some(Action::Redo),
        "escape" if layout == Layout::Present && closest(event, "dialog").is_none() => {
            Some(Action::Look(Key::Layout, Layout::Normal.name().into()))
        }
        _ => None,
    }
}
