//! The name of the page, and the buttons that open everything else.

use gloo::utils::{document_element, window};
use yew::prelude::*;

use super::drafts::Drafts;
use super::gallery::{Gallery, Syntax};
use super::notices::Notices;
use super::share::Share;
use super::{manual, tour};
use crate::browser::address;
use crate::state::sheet::is_exercise;
use crate::state::storage::{self, drafts::Draft};
use crate::state::{Action, Key, Layout, Named, Origin, State, use_store};
use crate::views::exercise::Exercises;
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
    let is_unfolded = use_state_eq(|| false);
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
        html! { <Dialog {title} {wide} onclose={onclose.clone()}><Notices />{ content }</Dialog> }
    });
    let present =
        store.look(Key::Layout).reform(|on| if on { Layout::Present } else { Layout::Normal }.name());
    let leave = store.on({
        let store = store.clone();
        move |_, ()| {
            let is_own = |state: &State| !is_exercise(state.mode()) && state.is_blank(Key::Sheet);
            let latest = Draft::all(store.shelf()).iter().filter_map(Draft::state).find(is_own);
            Action::Open(latest.unwrap_or_else(State::welcome), Origin::Loose)
        }
    });
    let unfold = setter(&is_unfolded).reform({
        let is_unfolded = *is_unfolded;
        move |_| !is_unfolded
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
                <nav id="menu" class={is_unfolded.then_some("unfolded")} aria-label="Menu"
                    onclick={setter(&is_unfolded).reform(|_| false)}>
                    if is_exercise(store.mode()) {
                        { button("‹ Playground", "plain", leave) }
                    }
                    { button("Examples", "plain", open(Panel::Examples)) }
                    { button("Tour", "plain", tour::resume(&store)) }
                    { button("Exercises", "plain", open(Panel::Exercises)) }
                    { button("Syntax", "plain", open(Panel::Syntax)) }
                    { button("Manual", "plain", manual::open(&store)) }
                    { button("Drafts", "plain", open(Panel::Drafts)) }
                    { toggle("Present", store.layout() == Layout::Present, present) }
                </nav>
                <div class="bar">
                    <button type="button" class="outlined menu" aria-controls="menu" aria-expanded={is_unfolded.to_string()}
                        onclick={unfold}>
                        { "Menu" }
                    </button>
                    { button("Share", "primary", open(Panel::Share)) }<Theme />
                </div>
            }
            { dialog.unwrap_or_default() }
        </header>
    }
}

/// The page follows the system's theme until this is pressed.
#[component]
fn Theme() -> Html {
    let (chosen, choose) = use_store().setting(storage::THEME);
    use_effect_with(chosen.clone(), |theme| {
        drop((!theme.is_empty()).then(|| document_element().set_attribute("data-theme", theme)))
    });
    let switch = choose.reform(move |()| {
        let prefers_dark = || {
            window()
                .match_media("(prefers-color-scheme: dark)")
                .ok()
                .flatten()
                .is_some_and(|query| query.matches())
        };
        let is_dark = if chosen.is_empty() { prefers_dark() } else { chosen == "dark" };
        if is_dark { "light" } else { "dark" }.into()
    });
    icon_button("◐", "Switch between the light and the dark theme", Some(switch))
}
