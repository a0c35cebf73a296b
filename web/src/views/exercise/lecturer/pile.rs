//! Collecting hand-ins: dropped as files, pasted as links, or opened one by one.

use pldl::exercises::HandIn;
use yew::prelude::*;

use super::SheetProps;
use super::grading::Grading;
use super::table::Table;
use crate::state::{Action, Key, Named, use_store};
use crate::views::exercise::parts::{Line, Opened, Picker, error, note};
use crate::views::exercise::shelf;
use crate::views::exercise::state::{Part, heading, writing};
use crate::widgets::{button, setter, shortened};

/// The source of a hand-in that came as a link.
const LINK: &str = "link";

#[component]
pub(super) fn Pile(SheetProps { sheet }: &SheetProps) -> Html {
    let (store, pasted, changes) = (use_store(), use_state_eq(String::new), use_state(|| 0_u32));
    let foreign_changes = shelf::use_other_tabs();
    let pile = use_memo((sheet.clone(), *changes, foreign_changes), |(sheet, ..)| shelf::pile(sheet));
    let add = {
        let (store, sheet, changes) = (store.clone(), sheet.clone(), changes.clone());
        Callback::from(move |texts: Opened| {
            shelf::keep_sheet(&store, &sheet);
            shelf::add_to_pile(&store, &sheet, texts);
            changes.set(*changes + 1);
        })
    };
    let add_pasted = {
        let pasted = pasted.clone();
        add.reform(move |()| {
            let text = String::clone(&pasted);
            pasted.set(String::new());
            vec![(LINK.into(), Ok(text))]
        })
    };
    let remove = {
        let (store, pile) = (store.clone(), pile.clone());
        Callback::from(move |rows: std::ops::Range<usize>| {
            pile[rows].iter().for_each(|entry| shelf::set(&store, &entry.item, ""));
            changes.set(*changes + 1);
        })
    };
    let show = Callback::from(move |results| html! { <Table {results} remove={remove.clone()} /> });
    html! {
        <>
            <div class="pile unprinted">
                <Line label="Drop hand-ins anywhere on this page, or paste their links here"
                    value={String::clone(&pasted)} oninput={setter(&pasted)} is_tall=true />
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
    let add = shelf::own_sheet(&hand_in.sheet).map(|sheet| {
        let (keeper, label, text) =
            (store.clone(), format!("Add to the results of “{}”", heading(&sheet)), text.clone());
        let add = store.on(move |state, ()| {
            shelf::add_to_pile(&keeper, &sheet, vec![(LINK.into(), Ok(text.to_string()))]);
            Action::Open(writing(&state, sheet.clone(), 0).with(Key::Part, Part::Results.name()), None)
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
