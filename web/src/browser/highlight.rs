//! Lights the same thing everywhere: in the formula, the pictures and the tables.
//!
//! An element lists in `data-link` its own highlight key and then those of all that it lies within, and `data-state`
//! names a state. This works on the document and not through Yew, as pictures are opaque to Yew and a moving
//! pointer should render nothing.
//!
//! With the keyboard, the left and right arrows walk through the parts of a focused `data-walk`
//! element.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use pldl::api::Step;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::{closest, scroll_into_view, select_all, set_class};

const KEYED: &str = "[data-link], [data-state]";
const SYNTAX: &str = ".reading, .nfa";

#[derive(Default)]
struct Light {
    source: Option<Element>,
    lit: Vec<Element>,
}

thread_local!(static LIGHT: RefCell<Light> = RefCell::default());

pub fn start() {
    for name in ["pointerover", "focusin"] {
        EventListener::new(&document(), name, |event| light(closest(event, KEYED))).forget();
    }
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&document(), "keydown", options, |event| walk(event).unwrap_or_default())
        .forget();
}

fn light(source: Option<Element>) {
    LIGHT.with_borrow_mut(|light| {
        if light.source == source {
            return;
        }
        light.lit.drain(..).filter(|element| !element.class_list().contains("marked")).for_each(|element| {
            set_class(&element, "lit", false);
        });
        light.lit = source.as_ref().map(partners).unwrap_or_default();
        light.lit.iter().for_each(|element| set_class(element, "lit", true));
        light.source = source;
    });
}

fn partners(source: &Element) -> Vec<Element> {
    let find = |selector: String| select_all(&document_element(), &selector);
    let quoted = |key: &str| format!("\"{}\"", key.replace('\\', "\\\\").replace('"', "\\\""));
    let is_within = |selector| matches!(source.closest(selector), Ok(Some(_)));
    let mut partners = vec![source.clone()];

    let keys = source.get_attribute("data-link").unwrap_or_default();
    if let Some(own) = keys.split_whitespace().next() {
        // A piece of syntax lights all that comes from it. A state lights only itself, or the first would
        // light all.
        partners.extend(find(if is_within(SYNTAX) {
            format!("[data-link~={}]", quoted(own))
        } else {
            format!("[data-link={}], [data-link^={}]", quoted(own), quoted(&format!("{own} ")))
        }));
        // What the user never typed, such as the rest of a regex, lights the nearest thing that they did.
        let mut typed = keys.split(' ').map(|key| find(format!(".reading [data-link~={}]", quoted(key))));
        partners.extend(typed.find(|pieces| !pieces.is_empty()).unwrap_or_default());
    }
    // Each ε-NFA numbers its states afresh. A column lights its state, but not that state's other columns.
    if let Some(state) = source.get_attribute("data-state").filter(|_| !is_within(".nfa")) {
        let columns = if source.has_attribute("data-position") { ", [data-position]" } else { "" };
        let others = find(format!("[data-state]:not(.nfa *{columns})")).into_iter();
        partners.extend(others.filter(|other| shows_state(other, &state)));
    }
    partners
}

/// Whether an element stands for the state with this key. The key of an SMV state lists values, and a node of a
/// projection has only some of them.
pub fn shows_state(element: &Element, key: &str) -> bool {
    Step::is_same_state(&element.get_attribute("data-state").unwrap_or_default(), key)
}

fn walk(event: &Event) -> Option<()> {
    let key = event.dyn_ref::<KeyboardEvent>().filter(|event| !event.alt_key() && !event.shift_key())?.key();
    let container =
        event.target()?.dyn_into::<Element>().ok().filter(|target| target.has_attribute("data-walk"))?;
    // A timeline is walked by its columns.
    let columns = select_all(&container, "[data-position][data-state]");
    let parts = if columns.is_empty() { select_all(&container, KEYED) } else { columns };
    let current =
        LIGHT.with_borrow(|light| parts.iter().position(|part| Some(part) == light.source.as_ref()));
    let last = parts.len().checked_sub(1)?;
    let next = match key.as_str() {
        "ArrowRight" => current.map_or(0, |index| last.min(index + 1)),
        "ArrowLeft" => current.map_or(last, |index| index.saturating_sub(1)),
        _ => return None,
    };
    event.prevent_default();
    scroll_into_view(&parts[next]);
    light(Some(parts[next].clone()));
    Some(())
}
