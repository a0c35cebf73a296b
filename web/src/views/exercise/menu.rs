//! The dialog Exercises: the first sheet, practice, and the sheets that this browser has.

use pldl::exercises::Sheet;
use yew::prelude::*;

use super::parts::{Opened, Picker};
use super::practice::any_drill;
use crate::state::sheet::{self, given, heading, is_exercise, is_single, writing};
use crate::state::storage::sheets::{self, GIVEN, SHEET};
use crate::state::storage::{Change, hand_ins};
use crate::state::{Action, Key, Mode, Origin, State, Store, use_store};
use crate::widgets::{button, count, icon_button, prose};

const FIRST_SHEET: &str = include_str!("../../../examples/first-steps.sheet");

#[derive(PartialEq, Properties)]
pub struct ExercisesProps {
    /// Closes the dialog.
    pub done: Callback<()>,
}

fn opener(store: &Store, done: &Callback<()>, opened: impl Fn(&State) -> State + 'static) -> Callback<()> {
    let done = done.clone();
    store.on(move |state, ()| {
        done.emit(());
        Action::Open(opened(&state), Origin::Outside)
    })
}

fn card(title: &str, line: &str, open: Callback<()>) -> Html {
    html! {
        <button type="button" class="card spring" onclick={open.reform(drop)}>
            <strong>{ title }</strong><span>{ prose(line) }</span>
        </button>
    }
}

#[component]
pub fn Exercises(ExercisesProps { done }: &ExercisesProps) -> Html {
    let store = use_store();
    let first: Sheet = FIRST_SHEET.parse().expect("the first sheet is one");
    let start = given(&first);
    let tasks = first.tasks.iter().enumerate().map(|(index, task)| {
        let state = start.clone().with(Key::Open, task.id.clone());
        html! { <li>{ card(&task.heading(index + 1), &task.text, opener(&store, done, move |_| state.clone())) }</li> }
    });
    let stored = |title: &str, line: String, state: State, names: Vec<String>| {
        html! {
            <li class="bar">
                { card(title, &line, opener(&store, done, move |_| state.clone())) }
                { icon_button("×", format!("Delete {title}"), Some(store.change(Change::Remove(names)))) }
            </li>
        }
    };
    let shelf = store.shelf();
    let own = sheets::all(shelf, SHEET).into_iter().map(|(name, sheet)| {
        let pile = hand_ins::pile(shelf, sheet.identity());
        let line =
            format!("{}, {}", count(sheet.tasks.len() as u64, "task"), count(pile.len() as u64, "hand-in"));
        let names =
            pile.into_iter().map(|entry| entry.item).chain([name, sheets::given_name(&sheet)]).collect();
        stored(heading(&sheet), line, writing(&store, sheet.clone(), 0), names)
    });
    let is_listed = |sheet: &Sheet| {
        sheet.identity() == first.identity() || sheets::own(shelf, sheet.identity()).is_some()
    };
    let opened =
        sheets::all(shelf, GIVEN).into_iter().filter(|(_, sheet)| !is_listed(sheet)).map(|(name, sheet)| {
            let answers = sheets::answers(shelf, &sheet);
            let (title, line) = match sheet.tasks.first().filter(|_| is_single(&sheet)) {
                Some(task) => ("Exercise", task.text.clone()),
                None => (
                    heading(&sheet),
                    format!("{} of {} answered", answers.len(), count(sheet.tasks.len() as u64, "task")),
                ),
            };
            let names =
                answers.iter().map(|(task, _)| sheets::answer_name(&sheet, task)).chain([name]).collect();
            stored(title, line, sheets::solving(&sheet), names)
        });
    let solve = {
        let done = done.clone();
        store.on(move |_, files| {
            done.emit(());
            sheet_in(files).map_or_else(
                |why| Action::Notify(Some(why.into())),
                |it| Action::Open(given(&it), Origin::Outside),
            )
        })
    };
    html! {
        <>
            <div class="bar">
                <h3 class="spring">{ &first.title }</h3>
                { button("Practice without end", "outlined", opener(&store, done, any_drill)) }
                <Picker label="Solve a sheet from a file" class="outlined" onopen={solve} />
            </div>
            <ul class="cards">{ for tasks }</ul>
            { section("Sheets that you have opened", opened.collect()) }
            <div class="bar">
                <p class="muted spring">{ "Teaching? Write a sheet, give out its link, and grade what comes back." }</p>
                { write_sheet(&store, done) }
            </div>
            { section("Your sheets", own.collect()) }
        </>
    }
}

fn section(heading: &'static str, cards: Vec<Html>) -> Option<Html> {
    (!cards.is_empty())
        .then(|| html! { <section><h3>{ heading }</h3><ul class="cards">{ for cards }</ul></section> })
}

/// A button that starts a sheet, with the present formula and model as its first task.
pub fn write_sheet(store: &Store, done: &Callback<()>) -> Html {
    let start = |state: &State| {
        // The formula of an exercise is its solution, which this must not give away.
        let is_own = !is_exercise(state.mode()) && state.is_blank(Key::Sheet);
        let keys = if is_own { &[Key::Formula, Key::Model, Key::Set][..] } else { &[] };
        let first = keys.iter().fold(State::default(), |first, &key| first.with(key, state.text(key)));
        let mut sheet = sheet::sheet(&first.with(Key::Mode, Mode::Author.name())).unwrap_or_default();
        sheet.tasks[0].id = sheet::fresh_id(4);
        writing(state, sheet, 0)
    };
    let (open, store) = (opener(store, done, start), store.clone());
    let write = Callback::from(move |()| {
        open.emit(());
        store.dispatch(Action::Keep);
    });
    button("Write a sheet", "outlined", write)
}

/// The sheet in the file that was opened.
pub fn sheet_in(mut files: Opened) -> Result<Sheet, String> {
    let (name, text) = files.pop().ok_or("No file was chosen.")?;
    text?.parse().map_err(|error| format!("{name} cannot be opened. {error}"))
}
