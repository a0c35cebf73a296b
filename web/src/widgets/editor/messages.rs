//! The error and the notes under a field, each with its fix.

use pldl::api::{Fix, Message};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::caret;
use crate::state::{Action, Key, use_store};
use crate::widgets::{button, prose, shortened};

pub const MAX_NOTES: usize = 5;

#[derive(PartialEq, Properties)]
pub struct MessagesProps {
    pub id: AttrValue,
    pub field: Key,
    pub area: NodeRef,
    pub error: Option<Message>,
    pub notes: Vec<Message>,
    /// Whether the spans belong to the present text.
    pub is_current: bool,
    pub children: Html,
}

#[component]
pub fn Messages(
    MessagesProps { id, field, area, error, notes, is_current, children }: &MessagesProps,
) -> Html {
    let (store, field) = (use_store(), *field);
    let text = store.shown(field);
    let place = |message: &Message| {
        let (span, area) = (message.span.filter(|_| text.contains('\n'))?, area.clone());
        let go = Callback::from(move |()| {
            area.cast::<HtmlTextAreaElement>()
                .iter()
                .for_each(|area| caret::go_to(area, span.start..span.end));
        });
        Some(button(format!("Line {}", message.line), "link", go))
    };
    let fix = |fix: &Fix| {
        let mended = fix.apply(&text)?;
        let apply = store.on(move |state, ()| Action::Edit(state.with(field, mended.clone())));
        Some(button(offer(fix, &text), "outlined fix", if *is_current { apply } else { Callback::noop() }))
    };
    let line = |class: &'static str, label: &'static str, message: &Message| {
        html! {
            <p key={format!("{class} {}", message.message)} class={classes!("message", class)}>
                <strong>{ label }</strong>{ " " }{ place(message) }{ " " }{ prose(&message.message) }{ " " }
                { message.fix.as_ref().and_then(fix) }
            </p>
        }
    };
    let lines = error.iter().map(|error| line("error", "Error", error));
    let lines = lines.chain(notes.iter().map(|note| line("note", "Note", note)));
    html! {
        <div {id} class="messages" aria-live="polite">
            { lines.collect::<Html>() }
            { children.clone() }
        </div>
    }
}

/// What a fix would do, as the label of its button.
fn offer(fix: &Fix, text: &str) -> String {
    let brief = |text: &str| shortened(text.trim(), 40);
    match (text.get(fix.span.start..fix.span.end).unwrap_or_default(), fix.replacement.as_str()) {
        ("", new) => format!("Insert {}", brief(new)),
        (old, "") => format!("Remove {}", brief(old)),
        (_, new) => format!("Change to {}", brief(new)),
    }
}
