//! A press on a node, by a mouse, a pen or a finger: a click, or a drag to another node.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use web_sys::Element;
use yew::prelude::*;

use super::graph::Node;
use crate::browser::closest;

const STATE: &str = ".editing .viewport [data-state]";
/// A pointer that stays within so many pixels clicks, whatever lies under it by then.
const SLACK: i32 = 8;

/// Nodes go by their index, as pressing on one may commit a new name for it.
#[derive(Clone, Copy)]
pub struct Press {
    pointer: i32,
    start: (i32, i32),
    end: (i32, i32),
    pub from: usize,
    /// The other node under the pointer.
    pub to: Option<usize>,
    has_left: bool,
    /// Whether the pointer has left its node, and is back on it.
    pub is_back: bool,
    pub is_mouse: bool,
}

impl Press {
    fn is_drag(&self) -> bool {
        (self.end.0 - self.start.0).abs().max((self.end.1 - self.start.1).abs()) > SLACK
    }

    fn moved(self, event: &PointerEvent, nodes: &[Node]) -> Self {
        let press = Self { end: (event.client_x(), event.client_y()), ..self };
        let under = node_under(event, nodes);
        let is_home = under == Some(self.from);
        Self {
            to: under.filter(|_| !is_home && press.is_drag()),
            has_left: self.has_left || !is_home && press.is_drag(),
            is_back: self.has_left && is_home,
            ..press
        }
    }

    /// The edge that is being drawn.
    pub fn line(&self) -> Html {
        let Self { start: (x1, y1), end: (x2, y2), .. } = self;
        html! {
            if self.is_drag() {
                <svg class="graph-stroke" aria-hidden="true"><path d={format!("M{x1} {y1}L{x2} {y2}")} /></svg>
            }
        }
    }
}

pub struct Drag {
    pub press: Option<Press>,
    /// For all events of a pointer.
    pub listener: Callback<PointerEvent>,
}

#[hook]
pub fn use_drag(root: &NodeRef, nodes: &Rc<[Node]>, onrelease: Callback<Press>) -> Drag {
    // A finger on a node must not scroll, and not all browsers heed `touch-action` within an SVG.
    use_effect_with(root.clone(), |root| {
        let listener = root.get().map(|root| {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&root, "touchstart", options, |event| {
                if closest(event, STATE).is_some() {
                    event.prevent_default();
                }
            })
        });
        || drop(listener)
    });
    // Events may come faster than renders, so the listener does not go by what was rendered.
    let (current, render): (Rc<RefCell<Option<Press>>>, _) = (use_mut_ref(|| None), use_force_update());
    let (press, nodes) = (*current.borrow(), nodes.clone());
    let listener = Callback::from(move |event: PointerEvent| {
        let own = current.borrow().filter(|press| press.pointer == event.pointer_id());
        let next = match (event.type_().as_str(), own) {
            ("pointerdown", _) => begin(&event, &nodes),
            (_, None) => return,
            ("pointermove", Some(press)) => Some(press.moved(&event, &nodes)),
            ("pointerup", Some(press)) => {
                onrelease.emit(press.moved(&event, &nodes));
                None
            }
            _ => None,
        };
        if current.replace(next).or(next).is_some() {
            render.force_update();
        }
    });
    Drag { press, listener }
}

fn begin(event: &PointerEvent, nodes: &[Node]) -> Option<Press> {
    let state = closest(event, STATE).filter(|_| event.is_primary() && event.button() == 0)?;
    let from = index_of(&state, nodes)?;
    // The box outlasts the picture in it, which an answer may replace during the drag.
    let _ = closest(event, ".viewport")?.set_pointer_capture(event.pointer_id());
    let place = (event.client_x(), event.client_y());
    let (pointer, is_mouse) = (event.pointer_id(), event.pointer_type() == "mouse");
    Some(Press {
        pointer,
        start: place,
        end: place,
        from,
        to: None,
        has_left: false,
        is_back: false,
        is_mouse,
    })
}

/// A captured event has the box as its target, so the node is found by its place.
fn node_under(event: &PointerEvent, nodes: &[Node]) -> Option<usize> {
    let element = document().element_from_point(event.client_x() as f32, event.client_y() as f32)?;
    index_of(&element.closest(STATE).ok()??, nodes)
}

fn index_of(state: &Element, nodes: &[Node]) -> Option<usize> {
    let key = state.get_attribute("data-state")?;
    nodes.iter().position(|node| node.key == key)
}
