//! A sheet within the state of the page.
//!
//! An editor edits a key, so the task that a lecturer has open lives in the keys `kind`, `task`, `f` and so on, and
//! these count for more than its copy in `sheet`. Without `sheet`, they are a single exercise.

use pldl::Formula;
use pldl::exercises::{Exercise, Sheet, Task};

use crate::state::{Key, Mode, Named, State};

/// The id of the sheet that stands for a single exercise.
const SINGLE: &str = "single";

/// The keys in which an exercise waits while another view is open.
pub const EXERCISE: [Key; 5] = [Key::Sheet, Key::Open, Key::Seed, Key::Level, Key::Answer];

/// What is shown of a sheet.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Tasks,
    HandOut,
    HandIn,
    Results,
    Print,
}

impl Named for Part {
    const NAMES: &[(Self, &str)] = &[
        (Self::Tasks, ""),
        (Self::HandOut, "hand-out"),
        (Self::HandIn, "hand-in"),
        (Self::Results, "results"),
        (Self::Print, "print"),
    ];
}

pub fn is_exercise(mode: Mode) -> bool {
    matches!(mode, Mode::Exercise | Mode::Author | Mode::HandIn | Mode::Practice)
}

pub fn is_single(sheet: &Sheet) -> bool {
    sheet.id == SINGLE
}

/// The sheet with all that has been typed.
pub fn sheet(state: &State) -> Result<Sheet, String> {
    let mut sheet = Sheet::default();
    if state.is_blank(Key::Sheet) {
        let mut task = Task::new(fingerprint(state));
        fill(&mut task, state);
        sheet.id = SINGLE.into();
        sheet.tasks.push(task);
        return Ok(sheet);
    }
    sheet = state.text(Key::Sheet).parse().map_err(|error| format!("This sheet cannot be read. {error}"))?;
    if let Some(index) = open_index(state, &sheet).filter(|_| state.mode() == Mode::Author) {
        fill(&mut sheet.tasks[index], state);
    }
    Ok(sheet)
}

pub fn open_index(state: &State, sheet: &Sheet) -> Option<usize> {
    let id = state.text(Key::Open);
    sheet.tasks.iter().position(|task| task.id == id.as_str())
}

/// A single exercise has no id, so its answer is filed under what it asks.
fn fingerprint(state: &State) -> String {
    let texts =
        [Key::Kind, Key::Task, Key::Formula, Key::Second, Key::Model, Key::Set].map(|key| state.text(key));
    let bytes = texts.iter().flat_map(|text| text.bytes().chain([0]));
    bytes.fold(0_u64, |sum, byte| sum.wrapping_mul(257).wrapping_add(byte.into())).to_string()
}

/// A state that names no model still has the sample one, which is no part of a task that asks for a word.
pub fn names_model(state: &State) -> bool {
    state.text(Key::Model) != State::default().text(Key::Model)
}

/// Gives the open task a model to start from, or takes its model away. Without its last line end, the sample counts
/// as named.
pub fn with_model(state: State, has_one: bool) -> State {
    let sample = State::default().text(Key::Model);
    state.with(Key::Model, if has_one { sample.trim_end() } else { &sample }.to_owned())
}

fn fill(task: &mut Task, state: &State) {
    let text = |key| state.text(key).trim().to_owned();
    (task.kind, task.text, task.set) = (state.choice(Key::Kind), text(Key::Task), state.values());
    (task.formula, task.solution) = match task.kind {
        Exercise::Formula => (String::new(), text(Key::Formula)),
        _ if state.mode() == Mode::Author => (text(Key::Formula), text(Key::Answer)),
        _ => (text(Key::Formula), String::new()),
    };
    task.model = if task.kind.has_model() || names_model(state) { text(Key::Model) } else { String::new() };
    task.keep = text(Key::Second);
    // A parameter that has left the formula has no control any more.
    if !task.set.is_empty()
        && let Ok(formula) = state.text(Key::Formula).parse::<Formula>()
    {
        task.set.retain(|name, _| formula.parameters().any(|(known, _)| known == name));
    }
}

/// A state of this mode in which only the page's settings are as before.
pub fn cleared(state: &State, mode: Mode) -> State {
    let kept = [Key::Layout, Key::Budget].into_iter();
    kept.fold(State::default(), |new, key| new.with(key, state.text(key))).with(Key::Mode, mode.name())
}

/// The lecturer's state with one task open. The sheet gets an id, so that its title can change, and a first task.
pub fn writing(state: &State, mut sheet: Sheet, index: usize) -> State {
    if sheet.id.is_empty() || is_single(&sheet) {
        sheet.id = if sheet.title.is_empty() { fresh_id(8) } else { sheet.title.clone() };
    }
    if sheet.tasks.is_empty() {
        sheet.tasks.push(new_task(&sheet));
    }
    let task = sheet.tasks[index.min(sheet.tasks.len() - 1)].clone();
    let (formula, sample) = match task.kind {
        Exercise::Formula => (task.solution, String::new()),
        _ => (task.formula, task.solution),
    };
    let state = cleared(state, Mode::Author).with(Key::Sheet, sheet.to_string()).with(Key::Open, task.id);
    let state = if task.kind.has_model() || !task.model.is_empty() {
        state.with(Key::Model, task.model)
    } else {
        state
    };
    let state = state.with(Key::Kind, task.kind.name()).with(Key::Task, task.text).put(Key::Set, &task.set);
    state.with(Key::Formula, formula).with(Key::Answer, sample).with(Key::Second, task.keep)
}

/// An author's single exercise, or a link that a script has built, has no task open yet.
pub(super) fn ready(state: State) -> State {
    match (state.mode() == Mode::Author).then(|| sheet(&state)) {
        Some(Ok(sheet)) if sheet.id.is_empty() || open_index(&state, &sheet).is_none() => {
            writing(&state, sheet, 0).with(Key::Part, state.text(Key::Part)).seen_as(&state)
        }
        _ => state,
    }
}

/// Its id is random, so that it does not get the answers to a task that was deleted.
pub fn new_task(sheet: &Sheet) -> Task {
    let is_free = |id: &String| sheet.tasks.iter().all(|task| task.id != *id);
    Task::new(std::iter::repeat_with(|| fresh_id(4)).find(is_free).unwrap_or_default())
}

pub fn fresh_id(length: usize) -> String {
    (0..length).map(|_| char::from(b"bcdfghjkmnpqrstvwxz23456789"[random(27) as usize])).collect()
}

pub fn random(limit: u32) -> u32 {
    (js_sys::Math::random() * f64::from(limit)) as u32
}

/// The state in which a student first meets a sheet.
pub fn given(sheet: &Sheet) -> State {
    State::from_link(&sheet.link_for_students())
}

/// What a class may get of the present state: no answer, and nothing that is for the lecturer alone.
pub fn for_students(state: &State) -> State {
    let unanswered = || state.clone().with(Key::Answer, "").without_sights(|_| true);
    match (state.mode(), sheet(state)) {
        (Mode::HandIn | Mode::Practice, _) => unanswered(),
        (Mode::Exercise, _) if state.is_blank(Key::Sheet) => unanswered(),
        (_, sheet) => given(&sheet.unwrap_or_default()),
    }
}

/// What a draft of an exercise is called.
pub fn title(state: &State) -> String {
    match (state.mode(), sheet(state)) {
        (Mode::Practice, _) => "Practice".into(),
        (_, Ok(sheet)) if is_single(&sheet) => state.text(Key::Task).to_string(),
        (_, sheet) => heading(&sheet.unwrap_or_default()).into(),
    }
}

pub fn heading(sheet: &Sheet) -> &str {
    if sheet.title.is_empty() { "Exercise sheet" } else { &sheet.title }
}
