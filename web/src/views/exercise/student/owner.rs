//! Whose answers this browser has, and the way to be rid of them on a computer that is shared.

use yew::prelude::*;

use super::SheetProps;
use crate::state::storage::{Change, NAME, sheets};
use crate::state::use_store;
use crate::widgets::{button, count, shortened};

#[component]
pub(super) fn Owner(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let name = store.shelf().get(NAME).map(|name| shortened(name.trim(), 60)).filter(|name| !name.is_empty());
    let answers = sheets::answers(store.shelf(), sheet).len() as u64;
    let kept = match (name, answers) {
        (None, 0) => None,
        (None, _) => Some(count(answers, "answer")),
        (Some(name), 0) => Some(format!("the name “{name}”")),
        (Some(name), _) => Some(format!("{} of “{name}”", count(answers, "answer"))),
    };
    // The line is always there, so that the field does not move under the first keystroke.
    html! {
        <p class="muted unprinted" data-testid="owner">
            if store.tab().has_unsaved_work() {
                { "Your answers may be in this tab alone." }
            } else if let Some(kept) = kept {
                { format!("This browser has {kept}. Not yours? ") }
                { button("Clear the name and all answers", "link", store.change(Change::ForgetStudent)) }
            } else {
                { "Your answers are kept in this browser alone." }
            }
        </p>
    }
}
