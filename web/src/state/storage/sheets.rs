//! A lecturer's sheets, the sheets that a student was given, and the student's answers.

use pldl::exercises::{Exercise, Sheet, Task};

use super::drafts::Draft;
use super::{NAME, Shelf};
use crate::state::sheet::{self, is_single, open_index, writing};
use crate::state::{Key, Mode, Sight, State};

/// Each is followed by the identity of a sheet.
pub const SHEET: &str = "sheet.";
pub const GIVEN: &str = "given.";
/// Then comes `[` and the id of a task, which has no brackets. An answer that was deleted is kept as an empty text, by
/// which an old address can tell it from one that was never stored.
pub const ANSWER: &str = "answer.";
/// The id of the task that was worked on last, a line break, and the name of its sheet's item. It is empty after a draft.
const LAST: &str = "last";

/// The part of a state of which all tabs show one version: an author's sheet, or the answer to the open task.
#[derive(Clone)]
pub struct Shared {
    pub name: String,
    pub text: String,
}

impl Shared {
    pub fn of(state: &State) -> Option<Self> {
        let sheet =
            matches!(state.mode(), Mode::Author | Mode::Exercise).then(|| sheet::sheet(state).ok())??;
        if state.mode() == Mode::Author {
            return Some(Self { name: [SHEET, sheet.identity()].concat(), text: sheet.to_string() });
        }
        let (task, answer) = (open_task(state, &sheet)?, state.text(Key::Answer));
        let text = if is_answered(task, &answer) { answer.to_string() } else { String::new() };
        Some(Self { name: answer_name(&sheet, &task.id), text })
    }

    /// The state with another version of that part, unless that cannot be read.
    pub fn replaced(state: &State, text: &str) -> Option<State> {
        if state.mode() == Mode::Author {
            let sheet: Sheet = text.parse().ok()?;
            let index = open_index(state, &sheet).unwrap_or(0);
            return Some(writing(state, sheet, index).with(Key::Part, state.text(Key::Part)).seen_as(state));
        }
        let sheet = sheet::sheet(state).ok()?;
        let answer = if text.is_empty() { start(open_task(state, &sheet)?) } else { text };
        Some(state.clone().with(Key::Answer, answer.to_owned()))
    }
}

fn open_task<'a>(state: &State, sheet: &'a Sheet) -> Option<&'a Task> {
    sheet.tasks.get(open_index(state, sheet).unwrap_or(0))
}

/// A model to repair starts as the given one.
fn start(task: &Task) -> &str {
    if task.kind == Exercise::Repair { &task.model } else { "" }
}

pub fn is_answered(task: &Task, answer: &str) -> bool {
    !["", start(task)].contains(&answer.trim())
}

pub fn answer_name(sheet: &Sheet, task: &str) -> String {
    format!("{ANSWER}{}[{task}", sheet.identity())
}

/// Each answer with the id of its task, also where the sheet has since lost that task.
pub fn answers(shelf: &Shelf, sheet: &Sheet) -> Vec<(String, String)> {
    let is_own = |task: &str| {
        if is_single(sheet) { sheet.tasks.iter().any(|it| it.id == task) } else { !task.contains('[') }
    };
    shelf.starting_with(&answer_name(sheet, "")).into_iter().filter(|(task, _)| is_own(task)).collect()
}

/// The lecturer's own copy of a sheet, if it was written in this browser.
pub fn own(shelf: &Shelf, identity: &str) -> Option<Sheet> {
    shelf.get(&[SHEET, identity].concat())?.parse().ok()
}

/// The sheets of one kind, each with the name of its item.
pub fn all(shelf: &Shelf, kind: &str) -> Vec<(String, Sheet)> {
    let read = |(rest, text): (String, String)| Some(([kind, &rest].concat(), text.parse().ok()?));
    shelf.starting_with(kind).into_iter().filter_map(read).collect()
}

/// The state in which a student goes on with a sheet.
pub fn solving(sheet: &Sheet) -> State {
    State::default().with(Key::Mode, Mode::Exercise.name()).with(Key::Sheet, sheet.to_string())
}

/// All single exercises have one identity, and differ in the id of their task.
pub fn given_name(sheet: &Sheet) -> String {
    let task = sheet.tasks.first().filter(|_| is_single(sheet)).map(|task| format!("[{}", task.id));
    [GIVEN, sheet.identity(), &task.unwrap_or_default()].concat()
}

/// A sheet to solve has come by a link or a file. It takes the place of the saved version, unless it has made way before.
pub(in crate::state) fn receive(shelf: &mut Shelf, sheet: &Sheet) {
    let item = (given_name(sheet), sheet.to_string());
    if own(shelf, sheet.identity()).is_some() {
        // An author's trials need not be kept.
        shelf.set(&item.0, &item.1);
    } else if shelf.get(&item.0).is_none() || !shelf.bin().values().flatten().any(|earlier| *earlier == item)
    {
        shelf.put(&item.0, None, &item.1);
    }
}

/// Notes where the bare address leads from now on.
pub(in crate::state) fn note_place(shelf: &mut Shelf, state: &State) {
    let place = match (state.mode(), sheet::sheet(state)) {
        (Mode::Author, Ok(sheet)) => format!("{}\n{SHEET}{}", state.text(Key::Open), sheet.identity()),
        (Mode::Exercise, Ok(sheet)) => {
            if shelf.get(&given_name(&sheet)).is_none() {
                receive(shelf, &sheet);
            }
            format!("{}\n{}", state.text(Key::Open), given_name(&sheet))
        }
        _ => String::new(),
    };
    shelf.set(LAST, &place);
}

/// The sheet that was worked on last, unless a draft came after it.
pub(in crate::state) fn last_place(shelf: &Shelf) -> Option<State> {
    let place = shelf.get(LAST)?;
    let (task, name) = place.split_once('\n')?;
    let sheet: Sheet = shelf.get(name)?.parse().ok()?;
    let state = solving(&sheet).with(Key::Open, task.to_owned());
    let index = open_index(&state, &sheet).unwrap_or(0);
    Some(if name.starts_with(SHEET) { writing(&state, sheet, index) } else { state })
}

/// The names of all items that tell who the student is or what they have answered.
pub(in crate::state) fn of_student(shelf: &Shelf) -> Vec<String> {
    let answers = shelf.starting_with(ANSWER).into_keys().map(|rest| [ANSWER, &rest].concat());
    let is_theirs = |state: State| {
        state.seen(Sight::Detour, "") || state.mode() != Mode::Author && !state.is_blank(Key::Answer)
    };
    let has_answer = |draft: &Draft| draft.state().is_some_and(is_theirs);
    let drafts = Draft::all(shelf).into_iter().filter(has_answer).flat_map(|draft| draft.names());
    answers.chain(drafts).chain([NAME.into()]).collect()
}
