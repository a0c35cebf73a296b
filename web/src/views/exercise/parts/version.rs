//! The question that stands above a sheet or an answer when a link or a file has brought another than the saved one.

use pldl::exercises::Sheet;
use yew::prelude::*;

use crate::state::storage::sheets::Shared;
use crate::state::{Action, Mode, Sight, State, sheet, use_store};
use crate::widgets::{button, formula, shortened};

#[component]
pub fn Version() -> Html {
    let store = use_store();
    let (offer, set_offer) = store.sight::<String>(Sight::Offer, "");
    let take = |text: String| {
        store.on(move |state, ()| Action::Replace(Shared::replaced(&state, &text).unwrap_or(state)))
    };
    let keep = store.on(|_, ()| Action::Keep);
    let content = match (store.mode(), offer.is_empty()) {
        (_, true) if !store.tab().shows_foreign() => return html! {},
        (Mode::Author, true) => html! {
            <>{ "This sheet is not saved in this browser. " }{ button("Save it here", "outlined", keep) }</>
        },
        (Mode::Author, false) => html! {
            <>
                { "This is the sheet as it is saved here. What you have opened is another version of it, which differs in " }
                { differences(&store, &offer) }{ ". " }
                { button("Replace the saved one", "outlined", take(offer)) }{ " " }
                { button("Keep the saved one", "outlined", set_offer.reform(|()| String::new())) }
            </>
        },
        (_, true) => html! {
            <>
                { "This answer came with the link. It is not saved as yours, unless you change it. " }
                { button("It is mine", "outlined", keep) }{ " " }
                { button("Start without it", "outlined", take(String::new())) }
            </>
        },
        (_, false) => html! {
            <>
                { "This is your latest answer. The link had another: " }{ formula(&shortened(&offer, 200)) }{ " " }
                { button("Use that one", "outlined", take(offer)) }
            </>
        },
    };
    html! { <p class="message note unprinted" role="status" data-testid="version">{ content }</p> }
}

/// "task 2, task 5".
fn differences(state: &State, other: &str) -> String {
    let (own, other) = (sheet::sheet(state).unwrap_or_default(), other.parse::<Sheet>().unwrap_or_default());
    let tasks =
        (0..own.tasks.len().max(other.tasks.len())).filter(|&at| own.tasks.get(at) != other.tasks.get(at));
    let mut parts: Vec<_> = tasks.map(|at| format!("task {}", at + 1)).collect();
    let head = |sheet: Sheet| (sheet.title, sheet.text, sheet.is_for_marks);
    if head(own) != head(other) || parts.is_empty() {
        parts.insert(0, "what stands above the tasks".into());
    }
    shortened(&parts.join(", "), 200)
}
