//! The note above a sheet of which this browser has saved another version, as after a correction.

use yew::prelude::*;

use super::SheetProps;
use crate::state::storage::{Change, sheets};
use crate::state::{Action, Key, Layout, Origin, use_store};
use crate::widgets::button;

#[component]
pub(super) fn Edition(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let (name, shown) = (sheets::given_name(sheet), use_memo(sheet.clone(), |sheet| sheet.to_string()));
    let Some(saved) =
        store.shelf().get(&name).filter(|saved| *saved != *shown && store.layout() != Layout::Embed)
    else {
        return html! {};
    };
    let show = store.on(move |state, ()| Action::Open(state.with(Key::Sheet, saved.clone()), Origin::Loose));
    html! {
        <p class="message note unprinted" role="status" data-testid="edition">
            { "You have also opened another version of this sheet, which may be a correction. " }
            { button("Show that one", "outlined", show) }{ " " }
            { button("This one counts", "outlined", store.change(Change::Set(name, String::clone(&shown)))) }
        </p>
    }
}
