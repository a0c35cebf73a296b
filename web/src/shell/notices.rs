//! What the page has to tell apart from any answer: that work is not being saved, and what has just been deleted.

use yew::prelude::*;

use crate::state::storage::{Change, Trouble};
use crate::state::{Action, MAX_LINK_BYTES, use_store};
use crate::widgets::{button, icon_button, prose};

const TOO_LARGE: &str = "This is more than 1 MB: too large for a link, and a reload will not bring it back.";
const FULL: &str = "The browser's storage is full, so your latest work is only in this tab. Share it, download it or hand \
    it in before you leave. To make room, delete drafts and empty the bin under Drafts.";
const BLOCKED: &str = "The browser's storage is blocked for this page, so your work is only in this tab. Share it, \
    download it or hand it in before you leave or reload.";

/// A trouble stands for as long as it lasts, and a notice until it is dismissed.
#[component]
pub fn Notices() -> Html {
    let store = use_store();
    let trouble = match store.shelf().trouble {
        _ if store.bytes() > MAX_LINK_BYTES => Some(TOO_LARGE),
        Some(Trouble::Full) => Some(FULL),
        Some(Trouble::Blocked) => Some(BLOCKED),
        None => None,
    };
    let notice = store.session().notice.as_ref().map(|notice| {
        let undo = notice.undo.clone().map(|undo| store.on(move |_, ()| Action::Store(Change::clone(&undo))));
        html! {
            <div class="notice" role="alert">
                <span class="spring">{ prose(&notice.text) }</span>
                { undo.map(|undo| button("Undo", "outlined", undo)) }
                { icon_button("×", "Dismiss", Some(store.on(|_, ()| Action::Notify(None)))) }
            </div>
        }
    });
    let trouble = trouble.map(|text| html! { <div class="notice lasting" role="alert">{ text }</div> });
    html! {
        if trouble.is_some() || notice.is_some() {
            <div class="notices" data-testid="notice">{ trouble.unwrap_or_default() }{ notice.unwrap_or_default() }</div>
        }
    }
}
