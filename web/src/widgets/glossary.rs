//! Terms of art open their definition where they stand. Terms and definitions are those of `docs/glossary.md`.
//!
//! Any element with `data-term` opens one, so the parts of a picture can too.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use web_sys::Element;
use yew::prelude::*;

use super::text::MAX_CHARS;
use super::{formula, icon_button, prose, setter, shortened};
use crate::browser::{closest, scroll_into_view};

const GLOSSARY: &str = include_str!("../../../docs/glossary.md");
/// These are everyday words too, and marking them all would make the page restless.
const UNMARKED: [&str; 5] = ["model", "bound", "match", "test", "controller"];

/// Each term with its definition.
fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    GLOSSARY
        .split("\n## ")
        .skip(1)
        .filter_map(|entry| entry.split_once('\n'))
        .map(|(term, text)| (term.trim(), text))
}

/// The term that a text starts with, and its length there with any plural ending.
fn leading(text: &str) -> Option<(&'static str, usize)> {
    entries().filter(|(term, _)| !UNMARKED.contains(term)).find_map(|(term, _)| {
        let rest = text.get(term.len()..).filter(|_| text[..term.len()].eq_ignore_ascii_case(term))?;
        let ending = rest.len() - rest.trim_start_matches(char::is_alphanumeric).len();
        matches!(&rest[..ending], "" | "s" | "es").then_some((term, term.len() + ending))
    })
}

/// Like [`prose`], with each term as a button where it first stands. It is not for use inside another button.
pub fn explained(text: &str) -> Html {
    let (mut parts, mut seen) = (Vec::new(), Vec::new());
    let mut is_new = |term| {
        !seen.contains(&term) && {
            seen.push(term);
            true
        }
    };
    for (index, part) in shortened(text, MAX_CHARS).split('`').enumerate() {
        if index % 2 == 1 {
            // Other code is the user's, whose proposition may well be called `block`.
            let is_ours =
                |&(term, _): &(&'static str, _)| matches!(term, "cp" | "rel" | "c(φ)") && is_new(term);
            let found = leading(part.trim_start_matches('¬')).filter(is_ours);
            parts.push(found.map_or_else(|| formula(part), |(found, _)| term(found, formula(part))));
            continue;
        }
        let mut start = 0;
        for (at, _) in part.char_indices().filter(|&(at, _)| !part[..at].ends_with(char::is_alphanumeric)) {
            if let Some((found, length)) =
                leading(&part[at..]).filter(|&(found, _)| at >= start && is_new(found))
            {
                parts.extend([
                    part[start..at].to_owned().into(),
                    term(found, part[at..at + length].to_owned().into()),
                ]);
                start = at + length;
            }
        }
        parts.push(part[start..].to_owned().into());
    }
    parts.into_iter().collect()
}

fn term(term: &'static str, label: Html) -> Html {
    html! { <button type="button" class="term" data-term={term} aria-controls="definition">{ label }</button> }
}

/// The definition of the term that was chosen last. The focus stays with the term.
#[component]
pub fn Definition() -> Html {
    let (chosen, node) = (use_state_eq(|| None::<Element>), use_node_ref());
    use_effect_with((*chosen).clone(), {
        let (choose, node) = (setter(&chosen), node.clone());
        move |chosen| {
            node.cast::<Element>().iter().for_each(scroll_into_view);
            let listeners = listen(chosen.clone(), &choose);
            || drop(listeners)
        }
    });
    let card = chosen.as_ref().and_then(|source| {
        let (term, text) =
            entries().find(|(term, _)| Some(*term) == source.get_attribute("data-term").as_deref())?;
        let (place, page) =
            (source.get_bounding_client_rect(), document_element().get_bounding_client_rect());
        let style =
            format!("--left: {}px; top: {}px", place.left() as i32, (place.bottom() - page.top()) as i32);
        let close = icon_button("×", "Close the definition", Some(setter(&chosen).reform(|()| None)));
        Some(html! {
            <div class="definition" ref={node} data-testid="definition" {style}>
                <p><dfn>{ term }</dfn>{ " " }{ prose(text) }</p>{ close }
            </div>
        })
    });
    html! { <div id="definition" aria-live="polite">{ card }</div> }
}

fn listen(chosen: Option<Element>, choose: &Callback<Option<Element>>) -> [EventListener; 2] {
    let (on_click, on_key, is_open) = (choose.clone(), choose.clone(), chosen.is_some());
    // This comes before all else that Escape does.
    let first = EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
    [
        EventListener::new(&document(), "click", move |event| {
            if closest(event, ".definition").is_none() {
                on_click.emit(closest(event, "[data-term]").filter(|term| Some(term) != chosen.as_ref()));
            }
        }),
        EventListener::new_with_options(&document(), "keydown", first, move |event| {
            let key = wasm_bindgen::JsCast::dyn_ref(event).map(KeyboardEvent::key).unwrap_or_default();
            if is_open && key == "Escape" {
                event.prevent_default();
            }
            if matches!(key.as_str(), "Escape" | "Tab") {
                on_key.emit(None);
            }
        }),
    ]
}
