//! The edge that was last drawn or clicked, whose guard is the next thing to change.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::graph::Node;
use crate::browser::{closest, is_focused, select_all};

/// Nodes go by their index.
#[derive(Clone, Copy, PartialEq)]
pub struct Pointed {
    pub from: usize,
    pub to: usize,
    /// For a finger, the focus would bring up a keyboard and move the page.
    pub wants_focus: bool,
}

impl Pointed {
    pub fn clicked(event: &MouseEvent, nodes: &[Node]) -> Option<Self> {
        let edge = closest(event, ".editing .viewport [data-from]")?;
        let end =
            |name| edge.get_attribute(name).and_then(|key| nodes.iter().position(|node| node.key == key));
        Some(Self { from: end("data-from")?, to: end("data-to")?, wants_focus: true })
    }
}

/// The guard gets the focus once the inspector has caught up with the edit, unless the user has gone on to a field.
#[hook]
pub fn use_pointed(root: &NodeRef, is_stale: bool) -> UseStateHandle<Option<Pointed>> {
    let pointed = use_state(|| None::<Pointed>);
    use_effect_with(pointed.filter(|it| it.wants_focus && !is_stale), {
        let (root, setter) = (root.clone(), pointed.setter());
        move |&pointed| {
            let Some((pointed, root)) = pointed.zip(root.cast::<Element>()) else { return };
            // The copy that fills the screen comes last.
            let guard = select_all(&root, ".edge.pointed > :nth-child(2)").pop();
            if let Some(guard) = guard.filter(|_| !is_focused("input, textarea")) {
                let _ = guard.unchecked_ref::<HtmlElement>().focus();
                guard.dyn_ref().into_iter().for_each(HtmlInputElement::select);
            }
            setter.set(Some(Pointed { wants_focus: false, ..pointed }));
        }
    });
    pointed
}
