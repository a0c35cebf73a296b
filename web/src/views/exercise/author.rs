//! Where a lecturer writes a task and gets its link.

use pldl::api::{Exercise, Input, Question};
use yew::prelude::*;

use super::fresh;
use crate::browser::address::link_to;
use crate::engine::{Reply, use_answer};
use crate::state::{Action, Key, Mode, Named, State, use_store};
use crate::views::formula::{FormulaField, Parameters, use_parse};
use crate::views::model::ModelPanel;
use crate::widgets::{Copyable, Editor, Language, Progress, button, choices, prose};

const KINDS: [(Exercise, &str); 5] = [
    (Exercise::Formula, "Write a formula"),
    (Exercise::Satisfy, "Satisfy with a word"),
    (Exercise::Violate, "Violate with a word"),
    (Exercise::Bound, "Find the best bound"),
    (Exercise::Repair, "Repair a model"),
];

#[component]
pub fn Author() -> Html {
    let store = use_store();
    let kind: Exercise = store.choice(Key::Kind);
    let has_model = matches!(kind, Exercise::Bound | Exercise::Repair);
    let parsed = use_parse(Some(Key::Formula));
    let kept = use_parse((kind == Exercise::Repair).then_some(Key::Second));
    let mut request = store.request(if has_model { Question::Check } else { Question::Sat });
    request.model = store.text(Key::Model).to_string();
    request.optimize = kind == Exercise::Bound;
    let trial = use_answer(parsed.current().map(|_| request));

    let task = for_students(&store);
    let is_sound = trial.error().is_none()
        && kept.error().is_none()
        && parsed.error().is_none()
        && !store.is_blank(Key::Formula);
    let label = if kind == Exercise::Formula {
        "Solution, which students do not see"
    } else {
        "Formula, which students see"
    };
    let choose = store.on(|state, kind: Exercise| Action::Edit(state.with(Key::Kind, kind.name())));
    html! {
        <section class="exercise stack" aria-label="Write an exercise">
            <h2>{ "Write an exercise" }</h2>
            { choices("Kind of task", KINDS, kind, choose) }
            <Editor field={Key::Task} language={Language::Plain} label="The task, in your words" testid="task"
                placeholder={suggestion(kind)} answers={Vec::new()} />
            <FormulaField field={Key::Formula} input={Input::Formula} {label} testid="formula"
                answer={trial.clone()}>
                <Parameters parsed={vec![parsed.clone()]} />
            </FormulaField>
            if kind == Exercise::Repair {
                <FormulaField field={Key::Second} input={Input::Second} testid="second" answer={trial.clone()}
                    label="What some path must still do"
                    placeholder="G F req, so that deleting the requests is no repair" />
            }
            if has_model {
                <ModelPanel field={Key::Model} input={Input::Model} answer={trial.clone()} />
            }
            <Progress answer={trial.clone()} />
            { trial.shown.as_ref().map(|reply| html! {
                <p class={trial.staleness()} data-testid="trial">{ finding(reply) }</p>
            }) }
            if let Some(text) = link_to(&task).filter(|_| is_sound) {
                <Copyable label="Link for students" {text}>
                    { button(
                        "Try it as a student",
                        "primary",
                        store.on(move |_, ()| Action::Open(task.clone(), None)),
                    ) }
                </Copyable>
            }
            <p class="message note">
                <strong>{ "Note" }</strong>
                { " The solution travels in the link, where a student can read it. Use these exercises \
                    for practice, not for marks." }
            </p>
        </section>
    }
}

/// The exercise as a student first meets it. Only what the task needs goes into its link.
pub fn for_students(state: &State) -> State {
    let kind = state.choice(Key::Kind);
    let keys: &[Key] = match kind {
        Exercise::Repair => &[Key::Model, Key::Second],
        Exercise::Bound => &[Key::Model],
        _ => &[],
    };
    let copy = |task: State, &key: &Key| task.with(key, state.text(key));
    let task = [Key::Kind, Key::Task, Key::Formula, Key::Set].iter().chain(keys).fold(State::default(), copy);
    let is_unworded = task.is_blank(Key::Task) && kind != Exercise::Formula;
    let task = if is_unworded { task.with(Key::Task, suggestion(kind)) } else { task };
    fresh(task.with(Key::Mode, Mode::Exercise.name()))
}

fn suggestion(kind: Exercise) -> &'static str {
    match kind {
        Exercise::Satisfy => "Give a word that satisfies the formula.",
        Exercise::Violate => "Give a word that violates the formula.",
        Exercise::Bound => "Find the best bound for which the model satisfies the formula.",
        Exercise::Repair => "Change the model so that it satisfies the formula.",
        _ => "Describe the requirement: every `req` is followed by a `resp`.",
    }
}

/// What the engine makes of the task, so that one without a solution is noticed before the students do.
fn finding(reply: &Reply) -> Html {
    let sentences =
        reply.sentence.iter().chain(&reply.best).map(|sentence| html! { <>{ " " }{ prose(sentence) }</> });
    html! { <><strong>{ "For your eyes:" }</strong>{ for sentences }</> }
}
