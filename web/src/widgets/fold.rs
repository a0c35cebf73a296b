//! A part that is folded away until it is opened. The state knows which are open.

use web_sys::Element;
use yew::prelude::*;

use crate::state::{Action, Seen, Sight, use_store};

#[derive(PartialEq, Properties)]
pub struct FoldProps {
    /// What a link calls it.
    pub name: AttrValue,
    pub summary: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    /// On paper nothing can be opened, so all is.
    #[prop_or_default]
    pub is_printed: bool,
    pub children: Html,
}

#[component]
pub fn Fold(FoldProps { name, summary, class, is_printed, children }: &FoldProps) -> Html {
    let (store, node) = (use_store(), use_node_ref());
    let open = *is_printed || store.seen(Sight::Open, name);
    let ontoggle = (!is_printed).then(|| {
        let (node, name) = (node.clone(), name.clone());
        store.on(move |_, _| {
            let is_open = node.cast::<Element>().is_some_and(|details| details.has_attribute("open"));
            Action::See(Sight::Open, name.clone(), is_open.written())
        })
    });
    html! {
        <details ref={node} class={class.clone()} {open} {ontoggle}>
            <summary>{ summary }</summary>{ children.clone() }
        </details>
    }
}
