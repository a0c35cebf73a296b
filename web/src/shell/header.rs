//! The name of the page, and the buttons that open everything else.

use gloo::utils::{document_element, window};
use yew::prelude::*;

use super::gallery::{Drafts, Gallery, Syntax};
use super::share::Share;
use super::tour;
use crate::browser::{address, drafts, storage};
use crate::state::{Action, Key, Layout, Named, State, use_store};
use crate::views::exercise::{Exercises, is_exercise};
use crate::widgets::{Dialog, button, icon_button, setter, toggle};

#[derive(Clone, Copy, PartialEq)]
enum Panel {
    Examples,
    Exercises,
    Syntax,
    Drafts,
    Share,
}

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let panel = use_state_eq(|| None::<Panel>);
    let open = |which| setter(&panel).reform(move |()| Some(which));
    let onclose = setter(&panel).reform(|()| None);
    let dialog = panel.map(|panel| {
        let done = onclose.clone();
        let (title, wide, content) = match panel {
            Panel::Examples => ("Examples", true, html! { <Gallery {done} /> }),
            Panel::Exercises => ("Exercises", true, html! { <Exercises {done} /> }),
            Panel::Syntax => ("Syntax", true, html! { <Syntax {done} /> }),
            Panel::Drafts => ("Your drafts", false, html! { <Drafts {done} /> }),
            Panel::Share => ("Share", false, html! { <Share {done} /> }),
        };
        html! { <Dialog {title} {wide} onclose={onclose.clone()}>{ content }</Dialog> }
    });
    let present =
        store.look(Key::Layout).reform(|on| if on { Layout::Present } else { Layout::Normal }.name());
    let leave = store.on(|_, ()| {
        let own = drafts::all().find(|(_, state)| !is_exercise(state.mode()) && state.is_blank(Key::Sheet));
        own.map_or_else(|| Action::Open(State::welcome(), None), |(id, state)| Action::Open(state, Some(id)))
    });
    html! {
        <header>
            <h1><span class="logo" aria-hidden="true">{ "⟨r⟩" }</span>{ "PLDL Playground" }</h1>
            <span class="subtitle">{ "Parametric Linear Dynamic Logic" }</span>
            if store.layout() == Layout::Embed {
                <a href={address::link_to(&State::clone(&store).with(Key::Layout, Layout::Normal.name()))}
                    target="_blank" rel="noopener">
                    { "Open in a new tab" }
                </a>
            } else {
                <nav aria-label="Menu">
                    if is_exercise(store.mode()) {
                        { button("‹ Playground", "plain", leave) }
                    }
                    { button("Examples", "plain", open(Panel::Examples)) }
                    { button("Tour", "plain", store.on(|_, ()| tour::open(0))) }
                    { button("Exercises", "plain", open(Panel::Exercises)) }
                    { button("Syntax", "plain", open(Panel::Syntax)) }
                    { button("Drafts", "plain", open(Panel::Drafts)) }
                    { toggle("Present", store.layout() == Layout::Present, present) }
                </nav>
                <div class="bar">{ button("Share", "primary", open(Panel::Share)) }<Theme /></div>
            }
            { dialog }
        </header>
    }
}

/// The page follows the system's theme until this is pressed.
#[component]
fn Theme() -> Html {
    let chosen = use_state_eq(|| storage::get(storage::THEME));
    use_effect_with((*chosen).clone(), |theme| {
        drop(theme.as_ref().map(|theme| document_element().set_attribute("data-theme", theme)))
    });
    let switch = Callback::from(move |()| {
        let prefers_dark = || {
            window()
                .match_media("(prefers-color-scheme: dark)")
                .ok()
                .flatten()
                .is_some_and(|query| query.matches())
        };
        let theme = if chosen.as_deref().map_or_else(prefers_dark, |theme| theme == "dark") {
            "light"
        } else {
            "dark"
        };
        let _ = storage::set(storage::THEME, theme);
        chosen.set(Some(theme.into()));
    });
    icon_button("◐", "Switch between the light and the dark theme", Some(switch))
}
