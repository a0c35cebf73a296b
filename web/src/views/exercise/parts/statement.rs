//! A task as it is put to a student.

use pldl::api::{Question, Request};
use pldl::exercises::{Exercise, Task};
use yew::prelude::*;

use crate::engine::use_answer;
use crate::widgets::{Figure, Fold, Source, formula, prose, shortened};

/// Each hint lies within the one before.
const MAX_HINTS: usize = 50;
/// A longer text would stall the page.
const MAX_LISTED: usize = 50_000;

/// What a task says whose author has given it no words.
pub fn suggestion(kind: Exercise) -> &'static str {
    match kind {
        Exercise::Satisfy => "Give a word that satisfies the formula.",
        Exercise::Violate => "Give a word that violates the formula.",
        Exercise::Bound => "Find the best bound for which the model satisfies the formula.",
        Exercise::Repair => "Change the model so that it satisfies the formula.",
        _ => "",
    }
}

#[derive(PartialEq, Properties)]
pub struct StatementProps {
    pub task: Task,
    /// On paper there is no editor that shows the model to be repaired, and nothing opens.
    #[prop_or_default]
    pub is_printed: bool,
}

/// Of a formula that is to be found, only the names are given.
#[component]
pub fn Statement(StatementProps { task, is_printed }: &StatementProps) -> Html {
    let ask = |question, formula: &str| {
        let mut request = Request::new(question, formula);
        (request.model, request.explain) = (task.model.clone(), true);
        request
    };
    let is_sought = task.kind == Exercise::Formula;
    let parsed = use_answer((!is_sought).then(|| ask(Question::Parse, &task.formula)));
    let is_trace = matches!(task.kind, Exercise::Satisfy | Exercise::Violate) && !task.model.is_empty();
    let draws = is_trace || task.kind == Exercise::Bound || task.kind == Exercise::Repair && *is_printed;
    let model = use_answer(draws.then(|| ask(Question::Model, "")));
    let names = use_memo(task.clone(), Task::names);

    let reading = parsed.current().and_then(|reply| reply.reading.as_ref());
    let values: Vec<_> = task.set.iter().map(|(name, value)| format!("`{name}` = {value}")).collect();
    let hint = |rest: Html, (index, hint): (usize, &String)| {
        html! {
            <Fold name={format!("hint-{}:{}", index + 1, task.id)} class="hint" {is_printed}
                summary={if index == 0 { "Hint" } else { "Another hint" }}>
                <p>{ prose(hint) }</p>{ rest }
            </Fold>
        }
    };
    html! {
        <>
            <p class="task">{ prose(if task.text.is_empty() { suggestion(task.kind) } else { &task.text }) }</p>
            if is_sought {
                <p class="bar">
                    <span class="muted">{ "Names to use:" }</span>{ for names.iter().map(|name| formula(name)) }
                </p>
            } else {
                <p class="maths display">{ reading.map_or(&task.formula, |reading| &reading.unicode) }</p>
            }
            if !values.is_empty() {
                <p>{ prose(&format!("With {}.", values.join(", "))) }</p>
            }
            if task.kind == Exercise::Repair && !task.keep.is_empty() {
                <p>{ "Some path must still satisfy " }{ formula(&task.keep) }{ "." }</p>
            }
            if is_trace {
                <p>{ "The word must be a fair trace of this model. Each letter lists all that holds in its state." }</p>
            }
            { model.current().map(|reply| html! {
                <Figure source={Source::new(reply)} id="model" name={format!("given:{}", task.id)} />
            }) }
            if draws {
                <Fold name="text" summary="The model as text" {is_printed}>
                    <pre class="listing">{ shortened(&task.model, MAX_LISTED) }</pre>
                </Fold>
            }
            { task.hints.iter().enumerate().take(MAX_HINTS).rfold(html! {}, hint) }
        </>
    }
}
