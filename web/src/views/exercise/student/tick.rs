//! The tick for a task. Ticks are not stored. Each is graded anew, so it stays true when the lecturer changes the sheet.

use std::rc::Rc;

use pldl::exercises::Sheet;
use yew::prelude::*;

use crate::engine::use_answer;
use crate::state::storage::sheets::is_answered;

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
