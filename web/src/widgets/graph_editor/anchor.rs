//! Keeps the part of the editor that the user works in at its place on the screen, while edits change the page
//! around it. The scroll anchoring of browsers holds on to the top of the viewport instead, and not all have it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{body, document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::closest;

/// The picture, and each row of controls.
const PARTS: &str = ".graph-editor :is(.overflow, .graph-controls > .bar, .inspector > *):not(dialog *)";
const WATCHED: &str = r#"{"subtree":true,"childList":true,"characterData":true,"attributeFilter":["class"]}"#;

#[wasm_bindgen]
extern "C" {
    type MutationObserver;

    #[wasm_bindgen(constructor)]
    fn new(callback: &Closure<dyn Fn()>) -> MutationObserver;
    #[wasm_bindgen(method)]
    fn observe(this: &MutationObserver, element: &Element, options: &JsValue);
    #[wasm_bindgen(method)]
    fn disconnect(this: &MutationObserver);
}

struct Anchor {
    root: HtmlElement,
    /// The part that was used last, and how far down the page it lies.
    held: Option<(Element, f64)>,
    /// Room above the editor, which stands in for what has gone while the page could not scroll up.
    gap: f64,
}

#[hook]
pub fn use_anchor(root: &NodeRef, is_editing: bool) {
    use_effect_with((root.clone(), is_editing), |(root, is_editing)| {
        let stop = root.cast().filter(|_| *is_editing).map(watch);
        || stop.into_iter().for_each(|stop| stop())
    });
}

/// Returns what ends the watch.
fn watch(root: HtmlElement) -> impl FnOnce() {
    let anchor = Rc::new(RefCell::new(Anchor { root: root.clone(), held: None, gap: 0.0 }));
    let listeners = ["pointerdown", "focusin"].map(|name| {
        let (anchor, root) = (anchor.clone(), root.clone());
        EventListener::new(&document(), name, move |event| {
            anchor.borrow_mut().hold(closest(event, PARTS).filter(|part| root.contains(Some(part))));
        })
    });
    // The width of the viewport changes the page too, and that is not to be made up for.
    let resized = EventListener::new(&window(), "resize", {
        let anchor = anchor.clone();
        move |_| anchor.borrow_mut().held.iter_mut().for_each(|(part, top)| *top = top_of(part))
    });
    let callback = Closure::new(move || anchor.borrow_mut().restore());
    let observer = MutationObserver::new(&callback);
    observer.observe(&body(), &js_sys::JSON::parse(WATCHED).unwrap_or_default());
    move || {
        observer.disconnect();
        drop((listeners, resized, callback));
        let _ = (root.style().remove_property("padding-top"), body().style().remove_property("min-height"));
    }
}

impl Anchor {
    fn hold(&mut self, part: Option<Element>) {
        self.held = part.map(|part| (part.clone(), top_of(&part)));
        if self.held.is_some() {
            keep_room_for(scrolled());
        }
    }

    fn restore(&mut self) {
        let Some((part, top)) = self.held.take().filter(|(part, _)| part.is_connected()) else { return };
        let moved = top_of(&part) - top;
        if moved.abs() >= 0.5 {
            let wanted = scrolled() + moved - self.gap;
            self.gap = (-wanted).max(0.0);
            set_pixels(&self.root, "padding-top", self.gap);
            keep_room_for(wanted.max(0.0));
            window().scroll_to_with_x_and_y(window().scroll_x().unwrap_or(0.0), wanted.round());
        }
        self.held = Some((part.clone(), top_of(&part)));
    }
}

/// A page that gets shorter would take the scroll position along.
fn keep_room_for(scrolled: f64) {
    let seen = window().inner_height().ok().and_then(|it| it.as_f64()).unwrap_or(0.0);
    set_pixels(&body(), "min-height", (scrolled + seen).ceil().max(body().offset_height().into()));
}

fn scrolled() -> f64 {
    window().scroll_y().unwrap_or(0.0)
}

fn top_of(part: &Element) -> f64 {
    part.get_bounding_client_rect().top() + scrolled()
}

fn set_pixels(element: &HtmlElement, property: &str, pixels: f64) {
    let _ = element.style().set_property(property, &format!("{pixels}px"));
}
