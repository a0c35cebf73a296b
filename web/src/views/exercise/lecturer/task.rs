//! The form for one task.

use pldl::api::{Input, Question};
use pldl::exercises::{Exercise, Points, Task};
use yew::prelude::*;

use super::typed;
use crate::engine::{Reply, use_answer};
use crate::state::sheet::{names_model, with_model};
use crate::state::{Action, Key, Named, Sight, use_store};
use crate::views::exercise::parts::{Attempt, error, suggestion};
use crate::views::formula::{FormulaField, Parameters, use_parse};
use crate::views::model::ModelPanel;
use crate::widgets::{Editor, Language, Line, Progress, choices, prose, toggle};

const KINDS: [(Exercise, &str); 5] = [
    (Exercise::Formula, "Write a formula"),
    (Exercise::Satisfy, "Satisfy with a word"),
    (Exercise::Violate, "Violate with a word"),
    (Exercise::Bound, "Find the best bound"),
    (Exercise::Repair, "Repair a model"),
];

#[derive(PartialEq, Properties)]
pub struct TaskFormProps {
    pub task: Task,
}

#[component]
pub fn TaskForm(TaskFormProps { task }: &TaskFormProps) -> Html {
    let (store, kind) = (use_store(), task.kind);
    let parsed = use_parse(Some(Key::Formula));
    let is_word = matches!(kind, Exercise::Satisfy | Exercise::Violate);
    let has_model = kind.has_model() || is_word && names_model(&store);
    let mut request = store.request(if has_model { Question::Check } else { Question::Sat });
    request.model = store.text(Key::Model).to_string();
    request.optimize = kind == Exercise::Bound;
    let trial = use_answer(parsed.current().map(|_| request));

    // The points that the task had when something else was typed for them.
    let refused = use_state_eq(|| None);
    let set_points = {
        let (refused, points) = (refused.setter(), task.points);
        let set = typed(&store, |sheet, index, text| {
            sheet.tasks[index].points = Points::read(&text).unwrap_or(sheet.tasks[index].points);
        });
        set.reform(move |text: String| {
            refused.set(Points::read(&text).is_none().then_some(points));
            text
        })
    };
    let means: fn(&str) -> _ = |text| Points::read(text).map(|points| points.to_string());
    let set_hints =
        typed(&store, |sheet, index, text| sheet.tasks[index].hints = text.lines().map(Into::into).collect());
    let hints: Vec<_> = task.hints.iter().map(|hint| hint.replace('\n', " ")).collect();
    let (label, placeholder) = match kind {
        Exercise::Formula => ("Solution, which students do not see", "Every `req` is followed by a `resp`."),
        _ => ("Formula, which students see", suggestion(kind)),
    };
    let choose = store.on(|state, kind: Exercise| {
        // A task that asks for a formula has no place for the solution that was to be printed.
        let is_lossy = kind == Exercise::Formula && !state.is_blank(Key::Answer);
        (if is_lossy { Action::Replace } else { Action::Edit })(state.with(Key::Kind, kind.name()))
    });
    let set_model = store.on(|state, has_one| Action::Edit(with_model(state, has_one)));
    html! {
        <div class="stack">
            <div class="heading">
                <Line label="Title of the task" value={task.title.clone()}
                    oninput={typed(&store, |sheet, index, title| sheet.tasks[index].title = title)} />
                <Line label="Points" value={task.points.to_string()} oninput={set_points}
                    {means} />
            </div>
            if *refused == Some(task.points) {
                { error(&format!("Points are a number such as 2 or 1.5. The task keeps {}.", task.points)) }
            }
            { choices("Kind of task", KINDS, kind, choose) }
            <Editor field={Key::Task} language={Language::Plain} label="The task, in your words" testid="task"
                {placeholder} answers={Vec::new()} />
            <FormulaField field={Key::Formula} input={Input::Formula} {label} testid="formula" answer={trial.clone()}>
                <Parameters parsed={vec![parsed.clone()]} />
            </FormulaField>
            <div class="stack">
                if kind == Exercise::Repair {
                    <FormulaField field={Key::Second} input={Input::Second} testid="second" answer={trial.clone()}
                        label="What some path must still do"
                        placeholder="G F req, so that deleting the requests is no repair" />
                }
                if is_word {
                    <div class="bar">{ toggle("The word must be a trace of a model", has_model, set_model) }</div>
                }
                if has_model {
                    <ModelPanel field={Key::Model} input={Input::Model} answer={trial.clone()} />
                }
            </div>
            <Progress answer={trial.clone()} />
            // Yew builds the fields above anew, and they lose the focus, if their number of siblings changes.
            <div>
                { trial.shown.as_ref().map(|reply| html! {
                    <p class={trial.staleness()} data-testid="trial">{ finding(reply) }</p>
                }) }
            </div>
            <Line label="Hints, one on each line" value={hints.join("\n")} oninput={set_hints} is_tall=true />
            if kind != Exercise::Formula {
                <Sample task={task.clone()} />
            }
        </div>
    }
}

/// A right answer for the printed solutions. It is graded as a student's would be.
#[component]
fn Sample(TaskFormProps { task }: &TaskFormProps) -> Html {
    let (is_open, open) = use_store().sight(Sight::Open, &format!("solution:{}", task.id));
    let label = if task.solution.is_empty() { "A solution to print" } else { "A solution to print ✓" };
    html! {
        <>
            <div class="bar">{ toggle(label, is_open, open) }</div>
            if is_open {
                <Attempt task={task.clone()} />
            }
        </>
    }
}

/// What the engine makes of the task, so that one without a solution is noticed before the students do.
fn finding(reply: &Reply) -> Html {
    let sentences =
        reply.sentence.iter().chain(&reply.best).map(|sentence| html! { <>{ " " }{ prose(sentence) }</> });
    html! { <><strong>{ "For your eyes:" }</strong>{ for sentences }</> }
}
