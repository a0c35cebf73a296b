//! A student's answers on the shelf, and the tick for each.
//!
//! Ticks are not stored. Each is graded anew, so it stays true when the lecturer changes the sheet.

use std::rc::Rc;

use pldl::exercises::{Exercise, Sheet, Task};
use yew::prelude::*;

use crate::engine::use_answer;
use crate::state::{Action, Key, use_store};
use crate::views::exercise::shelf;
use crate::views::exercise::state::is_single;

/// A model to repair starts as the given one.
fn start(task: &Task) -> &str {
    if task.kind == Exercise::Repair { &task.model } else { "" }
}

pub fn is_answered(task: &Task, answer: &str) -> bool {
    !["", start(task)].contains(&answer.trim())
}

/// The answer that is on the shelf, or else the one to start from.
pub fn answer_to(sheet: &Sheet, task: &Task) -> String {
    shelf::get(&shelf::answer_name(sheet, &task.id)).unwrap_or_else(|| start(task).into())
}

/// The answer on which the state and the shelf last agreed.
#[derive(Default)]
struct Agreed {
    /// Its name on the shelf, and the opening.
    place: (String, u32),
    foreign_changes: u32,
    answer: AttrValue,
    /// What the address had, if the shelf had something else.
    passed_over: Option<AttrValue>,
}

/// Puts each edit of the answer on the shelf, and takes the answer from there when the task is opened or another
/// tab has changed it. So an old tab or an old address never costs newer work. Returns the answer that a link lost.
#[hook]
pub fn use_kept_answer(sheet: &Rc<Sheet>, index: usize) -> Option<AttrValue> {
    let (store, foreign_changes) = (use_store(), shelf::use_other_tabs());
    let agreed = use_mut_ref(Agreed::default);
    let place = (shelf::answer_name(sheet, &sheet.tasks[index].id), store.session().opening);
    let passed_over =
        Some(agreed.borrow()).filter(|it| it.place == place).and_then(|it| it.passed_over.clone());
    let sheet = sheet.clone();
    use_effect(move || {
        let (task, typed, before) = (&sheet.tasks[index], store.text(Key::Answer), agreed.take());
        // A file that is loaded into the answer counts as an opening too, but it is an edit.
        let is_opened = before.place.0 != place.0 || before.place.1 != place.1 && !store.session().edited;
        let kept = shelf::get(&place.0);
        let (mut answer, mut passed_over) = (typed.clone(), None);
        if !is_opened && typed != before.answer {
            shelf::set(&store, &place.0, if is_answered(task, &typed) { &typed } else { "" });
        } else if is_single(&sheet) && is_answered(task, &typed) {
            // A link to a single exercise is how its answer is shown to someone else.
        } else if is_opened && kept.is_none() && is_answered(task, &typed) {
            shelf::set(&store, &place.0, &typed);
        } else if is_opened || foreign_changes != before.foreign_changes {
            answer = answer_to(&sheet, task).into();
            passed_over =
                Some(typed.clone()).filter(|it| is_opened && *it != answer && is_answered(task, it));
        } else {
            passed_over = before.passed_over;
        }
        agreed.replace(Agreed { place, foreign_changes, answer: answer.clone(), passed_over });
        if answer != typed {
            store.dispatch(Action::Look(Key::Answer, answer));
        }
    });
    passed_over
}

#[derive(PartialEq, Properties)]
pub struct TickProps {
    pub sheet: Rc<Sheet>,
    pub index: usize,
    pub answer: AttrValue,
    pub is_open: bool,
    pub onclick: Callback<()>,
}

/// The button that opens a task, and shows how its answer stands.
#[component]
pub fn Tick(TickProps { sheet, index, answer, is_open, onclick }: &TickProps) -> Html {
    let task = &sheet.tasks[*index];
    let grade = use_answer(is_answered(task, answer).then(|| {
        let mut request = task.request(answer);
        request.parse_only = sheet.is_for_marks;
        request
    }));
    let (class, symbol, words) = match grade.current().map(|reply| reply.correct) {
        _ if !is_answered(task, answer) => ("", "", "not answered"),
        _ if grade.error().is_some() => ("no", "!", "cannot be read"),
        Some(Some(true)) => ("yes", "✓", "solved"),
        Some(Some(false)) => ("no", "✗", "not yet"),
        _ => ("", "•", "answered"),
    };
    html! {
        <button type="button" class={classes!("outlined", class)} onclick={onclick.reform(drop)}
            aria-current={is_open.then_some("step")} aria-label={format!("Task {}, {words}", index + 1)}
            title={task.heading(index + 1)}>
            { index + 1 }<span>{ symbol }</span>
        </button>
    }
}
