//! The dialog Exercises: the first sheet, practice, and the lecturer's own sheets.

use gloo::utils::window;
use pldl::exercises::Sheet;
use yew::prelude::*;

use super::parts::{Opened, Picker};
use super::practice::any_drill;
use super::shelf;
use super::state::{self, given, heading, is_exercise, writing};
use crate::state::{Action, Key, Mode, State, Store, use_store};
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
        Action::Open(opened(&state), None)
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
    let (store, render) = (use_store(), use_force_update());
    let first: Sheet = FIRST_SHEET.parse().expect("the first sheet is one");
    let start = given(&first);
    let tasks = first.tasks.iter().enumerate().map(|(index, task)| {
        let state = start.clone().with(Key::Open, task.id.clone());
        html! { <li>{ card(&task.heading(index + 1), &task.text, opener(&store, done, move |_| state.clone())) }</li> }
    });
    let own = shelf::own_sheets().into_iter().map(|sheet| {
        let (title, line) = (heading(&sheet).to_owned(), count(sheet.tasks.len() as u64, "task"));
        let (keeper, render, forgotten) = (store.clone(), render.clone(), sheet.clone());
        let forget = Callback::from(move |()| {
            if window().confirm_with_message("Delete this sheet and its hand-ins from this browser?")
                == Ok(true)
            {
                shelf::forget_sheet(&keeper, &forgotten);
                render.force_update();
            }
        });
        html! {
            <li class="bar">
                { card(&title, &line, opener(&store, done, move |state| writing(state, sheet.clone(), 0))) }
                { icon_button("×", format!("Delete {title}"), Some(forget)) }
            </li>
        }
    });
    let solve = {
        let done = done.clone();
        store.on(move |_, files| {
            done.emit(());
            sheet_in(files)
                .map_or_else(|why| Action::Notify(Some(why.into())), |it| Action::Open(given(&it), None))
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
            <div class="bar">
                <p class="muted spring">{ "Teaching? Write a sheet, give out its link, and grade what comes back." }</p>
                { write_sheet(&store, done) }
            </div>
            if own.len() > 0 {
                <section><h3>{ "Your sheets" }</h3><ul class="cards">{ for own }</ul></section>
            }
        </>
    }
}

/// A button that starts a sheet, with the present formula and model as its first task.
pub fn write_sheet(store: &Store, done: &Callback<()>) -> Html {
    let start = |state: &State| {
        // The formula of an exercise is its solution, which this must not give away.
        let is_own = !is_exercise(state.mode()) && state.is_blank(Key::Sheet);
        let keys = if is_own { &[Key::Formula, Key::Model, Key::Set][..] } else { &[] };
        let first = keys.iter().fold(State::default(), |first, &key| first.with(key, state.text(key)));
        let mut sheet = state::sheet(&first.with(Key::Mode, Mode::Author.name())).unwrap_or_default();
        sheet.tasks[0].id = state::fresh_id(4);
        writing(state, sheet, 0)
    };
    button("Write a sheet", "outlined", opener(store, done, start))
}

/// The sheet in the file that was opened.
pub fn sheet_in(mut files: Opened) -> Result<Sheet, String> {
    let (name, text) = files.pop().ok_or("No file was chosen.")?;
    text?.parse().map_err(|error| format!("{name} cannot be opened. {error}"))
}
