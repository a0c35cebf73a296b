//! What a button opens under the grid often lies below the fold, where nobody would notice it.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::{is_focused, scroll_into_view};

#[derive(PartialEq, Properties)]
pub struct RevealedProps {
    /// The selector of the buttons that open it.
    pub by: &'static str,
    pub children: Html,
}

/// Scrolls into view as it appears, if such a button has the focus. So a link or typing moves nothing.
#[component]
pub fn Revealed(RevealedProps { by, children }: &RevealedProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), *by), |(node, by)| {
        if is_focused(by) {
            node.cast::<Element>().iter().for_each(scroll_into_view);
        }
    });
    html! { <div ref={node} class="revealed">{ children.clone() }</div> }
}
