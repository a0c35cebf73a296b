//! Collecting hand-ins: dropped as files, pasted as links, or opened one by one.

use pldl::exercises::HandIn;
use yew::prelude::*;

use super::SheetProps;
use super::grading::Grading;
use super::table::Table;
use crate::state::sheet::{Part, heading, writing};
use crate::state::storage::{Change, hand_ins, sheets};
use crate::state::{Action, Key, Named, Origin, Sight, use_store};
use crate::views::exercise::parts::{Opened, Picker, error, note};
use crate::widgets::{Line, button, shortened};

/// The source of a hand-in that came as a link.
const LINK: &str = "link";

#[component]
pub(super) fn Pile(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let (pasted, paste) = store.sight::<String>(Sight::Pasted, "");
    let identity = sheet.identity().to_owned();
    let pile =
        use_memo((identity.clone(), store.tab().shelf_revision), |(it, _)| hand_ins::pile(store.shelf(), it));
    let add = {
        let store = store.clone();
        Callback::from(move |texts: Opened| {
            store.dispatch(Action::Keep);
            store.dispatch(Action::Store(Change::Collect(identity.clone(), texts)));
        })
    };
    let add_pasted = {
        let (pasted, paste) = (pasted.clone(), paste.clone());
        add.reform(move |()| {
            paste.emit(String::new());
            vec![(LINK.into(), Ok(pasted.clone()))]
        })
    };
    let show = {
        let pile = pile.clone();
        Callback::from(move |results| html! { <Table {results} pile={pile.clone()} /> })
    };
    html! {
        <>
            <div class="pile unprinted">
                <Line label="Drop hand-ins anywhere on this page, or paste their links here"
                    value={pasted.clone()} oninput={paste} is_tall=true />
                <div class="bar">
                    { (!pasted.trim().is_empty()).then(|| button("Add the links", "primary", add_pasted)) }
                    <Picker label="Open hand-ins" class="outlined" takes_many=true onopen={add} />
                </div>
            </div>
            <Grading sheet={sheet.clone()} {pile} {show} />
        </>
    }
}

/// What the link of a hand-in opens.
#[component]
pub fn Received() -> Html {
    let store = use_store();
    let text = store.text(Key::Answers);
    let hand_in = match text.parse::<HandIn>() {
        Ok(hand_in) => hand_in,
        Err(fault) => return error(&fault.to_string()),
    };
    let add = sheets::own(store.shelf(), &hand_in.sheet).map(|sheet| {
        let (store, label, text) =
            (store.clone(), format!("Add to the results of “{}”", heading(&sheet)), text.clone());
        let add = Callback::from(move |()| {
            let texts = vec![(LINK.into(), Ok(text.to_string()))];
            store.dispatch(Action::Store(Change::Collect(sheet.identity().into(), texts)));
            let results = writing(&store, sheet.clone(), 0).with(Key::Part, Part::Results.name());
            store.dispatch(Action::Open(results, Origin::Shelf));
        });
        html! { <div class="bar">{ button(label, "primary", add) }</div> }
    });
    let how = "To grade it, open your own sheet under Exercises, and paste this link under Results.";
    html! {
        <section class="exercise stack" aria-label="Hand-in">
            <h2>{ format!("Hand-in of {}", shortened(&hand_in.name, 200)) }</h2>
            { add.unwrap_or_else(|| note(how)) }
            <pre class="listing">{ shortened(&text, 50_000) }</pre>
        </section>
    }
}
