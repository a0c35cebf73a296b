//! A sheet as its lecturer writes it, gives it out and gets it back.

mod grading;
mod hand_out;
mod pile;
mod table;
mod task;
mod tasks;

use std::rc::Rc;

use hand_out::HandOut;
use pile::Pile;
pub use pile::Received;
use pldl::exercises::Sheet;
use tasks::Tasks;
use yew::prelude::*;

use super::parts::{Opened, Paper, Picker, Version, download, error, file_name};
use crate::state::sheet::{self, Part, heading, open_index, writing};
use crate::state::{Action, Key, Named, Origin, State, Store, use_store};
use crate::widgets::{Copyable, Line, button, choices};

const PARTS: [(Part, &str); 4] =
    [(Part::Tasks, "Write"), (Part::HandOut, "Give out"), (Part::Results, "Results"), (Part::Print, "Print")];

#[derive(PartialEq, Properties)]
struct SheetProps {
    sheet: Rc<Sheet>,
}

#[component]
pub fn Desk() -> Html {
    let store = use_store();
    let sheet = use_memo(State::clone(&store), |state| sheet::sheet(state).map(Rc::new));
    let sheet = match &*sheet {
        Ok(sheet) => sheet.clone(),
        Err(message) => {
            return html! { <>{ error(message) }<Copyable label="Its text" text={store.text(Key::Sheet)} /></> };
        }
    };

    let part = store.choice(Key::Part);
    let content = match part {
        Part::HandOut => html! { <HandOut sheet={sheet.clone()} /> },
        Part::Results => html! { <Pile sheet={sheet.clone()} /> },
        Part::Print => html! { <Paper sheet={sheet.clone()} offers_solutions=true /> },
        _ => html! { <Tasks sheet={sheet.clone()} /> },
    };
    let try_out = {
        let (store, sheet) = (store.clone(), sheet.clone());
        Callback::from(move |()| {
            store.dispatch(Action::Keep);
            store.dispatch(Action::Open(
                sheet::given(&sheet).with(Key::Open, store.text(Key::Open)),
                Origin::Outside,
            ));
        })
    };
    let show = store.on(|state, part: Part| Action::Go(state.with(Key::Part, part.name())));
    let (file, title) = (file_name(heading(&sheet), "sheet"), sheet.title.clone());
    html! {
        <section class="exercise desk stack" aria-label="Write a sheet">
            <div class="stack unprinted">
                <Version />
                <Line label="Title of the sheet" value={title} placeholder="Week 3: deadlines"
                    oninput={typed(&store, |sheet, _, title| sheet.title = title)} />
                <div class="bar">
                    { choices("Step", PARTS, part, show) }
                    <span class="spring" />
                    <Picker label="Open a sheet" class="plain" onopen={open_own(&store)} />
                    { download(&store, "Download your sheet", file, move || sheet.to_string()) }
                    { button("Try it as a student", "primary", try_out) }
                </div>
            </div>
            { content }
        </section>
    }
}

/// A callback for a field that edits the sheet's text. `change` also gets the index of the open task.
fn typed(store: &Store, change: fn(&mut Sheet, usize, String)) -> Callback<String> {
    store.on(move |state, text| {
        let mut sheet = sheet::sheet(&state).unwrap_or_default();
        let index = open_index(&state, &sheet).unwrap_or(0);
        change(&mut sheet, index, text);
        readable(&sheet).map_or_else(|refusal| refusal, |text| Action::Type(Key::Sheet, text.into()))
    })
}

/// A callback that changes the sheet. `change` turns the index of the open task into that of the one to open.
fn changed(store: &Store, change: impl Fn(&mut Sheet, usize) -> usize + 'static) -> Callback<()> {
    store.on(move |state, ()| {
        let mut sheet = sheet::sheet(&state).unwrap_or_default();
        let (index, tasks) = (open_index(&state, &sheet).unwrap_or(0), sheet.tasks.len());
        let index = change(&mut sheet, index);
        let action = if sheet.tasks.len() < tasks { Action::Replace } else { Action::Edit };
        match readable(&sheet) {
            Ok(_) => {
                action(writing(&state, sheet, index).with(Key::Part, state.text(Key::Part)).seen_as(&state))
            }
            Err(refusal) => refusal,
        }
    })
}

/// A change that takes a sheet past a limit is refused, as the sheet could not be opened again.
fn readable(sheet: &Sheet) -> Result<String, Action> {
    let text = sheet.to_string();
    text.parse::<Sheet>().map(|_| text).map_err(|error| Action::Notify(Some(error.to_string().into())))
}

/// Goes on with another sheet, and saves it unless there is a version of it already.
fn go_on_with(store: &Store, sheet: Sheet) {
    store.dispatch(Action::Open(
        writing(store, sheet, 0).with(Key::Part, store.text(Key::Part)),
        Origin::Outside,
    ));
    store.dispatch(Action::Keep);
}

fn open_own(store: &Store) -> Callback<Opened> {
    let store = store.clone();
    Callback::from(move |files| match super::menu::sheet_in(files) {
        Ok(sheet) if sheet.withholds_solutions() => {
            store.notify("This is the students' copy, which has no solutions. Open your own file.")
        }
        Ok(sheet) => go_on_with(&store, sheet),
        Err(message) => store.notify(message),
    })
}
