//! What the page asks of the browser, apart from drawing.

pub mod address;
pub mod files;
pub mod highlight;
mod storage;

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};

/// The elements inside `root` that match a selector.
pub fn select_all(root: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = root.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.item(index)?.dyn_into().ok()).collect()
}

/// The innermost element around the target of an event that matches a selector.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Moves the focus to the first element that matches a selector.
pub fn focus(selector: &str) -> Option<HtmlElement> {
    let element: HtmlElement = document().query_selector(selector).ok()??.unchecked_into();
    element.focus().ok().map(|()| element)
}

/// Whether the element with the focus matches a selector.
pub fn is_focused(selector: &str) -> bool {
    document().active_element().is_some_and(|focused| focused.matches(selector) == Ok(true))
}

pub fn set_class(element: &Element, class: &str, present: bool) {
    // Only a class name with a space in it is refused.
    let _ = element.class_list().toggle_with_force(class, present);
}

/// Scrolls no further than it must.
pub fn scroll_into_view(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}
