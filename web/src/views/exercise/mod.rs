//! Exercises. The link holds the task and its solution, and the student's own browser grades the answer.

mod author;

pub use author::{Author, for_students};
use pldl::api::{Exercise, Input, Question};
use yew::prelude::*;

use super::formula::{FormulaField, use_parse};
use super::model::{ModelGraph, ModelPanel};
use super::remarks;
use crate::catalog::{EXERCISES, Example};
use crate::engine::{Answer, Reply, Status, use_answer};
use crate::state::{Action, Key, State, use_store};
use crate::widgets::{Editor, Figure, Language, Progress, Source, Tone, button, formula, judgement, prose};

/// The state in which a student first meets a task. A model to repair starts as the given one.
pub fn fresh(state: State) -> State {
    let answer = if state.choice::<Exercise>(Key::Kind) == Exercise::Repair {
        state.text(Key::Model)
    } else {
        "".into()
    };
    state.with(Key::Answer, answer)
}

/// The state of an exercise that ships with the page.
pub fn shipped(exercise: &Example) -> State {
    fresh(State::from_link(&exercise.link()).with(Key::Task, exercise.lesson.clone()))
}

#[component]
pub fn Task() -> Html {
    let store = use_store();
    let kind: Exercise = store.choice(Key::Kind);
    // A link that a script has built may leave the starting point out.
    use_effect_with((kind, store.text(Key::Task)), {
        let store = store.clone();
        move |_| {
            if store.is_blank(Key::Answer) {
                store.dispatch(Action::Look(Key::Answer, fresh(State::clone(&store)).text(Key::Answer)));
            }
        }
    });
    let grade = use_answer((!store.is_blank(Key::Answer)).then(|| {
        let mut request = store.request(Question::Grade);
        request.exercise = kind;
        request.second = store.text(Key::Second).to_string();
        request.model = store.text(Key::Model).to_string();
        request.attempt = store.text(Key::Answer).to_string();
        request
    }));
    let (field, input, answer) = (Key::Answer, Input::Attempt, grade.clone());
    let line = |language, label: &'static str, placeholder: &'static str| {
        html! {
            <Editor {field} {language} {label} {placeholder} testid="answer"
                answers={vec![(input, grade.clone())]} />
        }
    };
    let attempt = match kind {
        Exercise::Formula => {
            html! { <FormulaField {field} {input} {answer} label="Your formula" testid="answer" /> }
        }
        Exercise::Bound => line(Language::Plain, "Your bound", "A number, or x=3, y=inf, or none"),
        Exercise::Repair => html! { <ModelPanel {field} {input} {answer} /> },
        _ => line(Language::Word, "Your word: a prefix, then a loop", "{a} {} ({a, b} {b})^w"),
    };
    let fault = grade.error().filter(|error| error.input.is_some_and(|input| input != Input::Attempt));
    html! {
        <section class="exercise stack" aria-label="Exercise">
            <Statement {kind} />
            <div class={if kind == Exercise::Repair { "pair" } else { "stack" }}>
                { attempt }
                <div class="stack">
                    { remarks(&grade, None) }
                    if let Some(error) = fault {
                        <p class="message error" role="alert">
                            { "The exercise itself has an error: " }{ prose(&error.message) }
                        </p>
                    }
                    { feedback(&grade) }
                </div>
            </div>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct StatementProps {
    kind: Exercise,
}

/// The task, with what is given. Of a formula that is to be found, only the names are.
#[component]
fn Statement(StatementProps { kind }: &StatementProps) -> Html {
    let store = use_store();
    let parsed = use_parse(Some(Key::Formula));
    let given = parsed.shown.as_ref().and_then(|reply| {
        let reading = reply.reading.as_ref()?;
        if *kind != Exercise::Formula {
            return Some(html! { <p class="maths display">{ &reading.unicode }</p> });
        }
        let names = reading.propositions.iter().chain(reply.parameters.iter().flat_map(|kinds| kinds.keys()));

        Some(html! {
            <p class="bar">
                <span class="muted">{ "Names to use:" }</span>
                { for names.map(|name| formula(name)) }
            </p>
        })
    });
    let is_this = |exercise: &Example| {
        [Key::Task, Key::Formula].iter().all(|&key| shipped(exercise).text(key) == store.text(key))
    };
    let number = EXERCISES.iter().position(is_this);
    let heading = number
        .map_or("Exercise".into(), |index| format!("Exercise {}: {}", index + 1, EXERCISES[index].title));
    let next = number
        .and_then(|index| EXERCISES.get(index + 1))
        .map(|next| store.on(|_, ()| Action::Open(shipped(next), None)));
    let values: Vec<_> = store.values().iter().map(|(name, value)| format!("`{name}` = {value}")).collect();
    html! {
        <>
            <div class="bar">
                <h2 class="spring">{ heading }</h2>
                { next.map(|next| button("Next exercise ›", "outlined", next)) }
            </div>
            <p class="task">{ prose(&store.text(Key::Task)) }</p>
            { given }
            if !values.is_empty() {
                <p>{ prose(&format!("With {}.", values.join(", "))) }</p>
            }
            if *kind == Exercise::Bound {
                <ModelGraph />
            }
        </>
    }
}

fn feedback(grade: &Answer) -> Html {
    let judged = |reply: &Reply| {
        let reason = reply.sentence.as_deref().map(prose).unwrap_or_default();
        match reply.correct {
            Some(true) => judgement(Tone::Yes, "✓", "Correct", reason),
            Some(false) => judgement(Tone::No, "✗", "Not yet", reason),
            None => judgement(Tone::Neutral, "?", "No verdict", reason),
        }
    };
    let shown = grade.shown.as_ref().filter(|_| grade.status != Status::Idle);
    let lassos = shown.into_iter().flat_map(|reply| {
        let examples = reply.examples.iter().map(|example| &example.lasso);
        let ids = reply
            .counterexample
            .iter()
            .chain(&reply.witness)
            .chain(examples)
            .filter_map(|lasso| lasso.picture.clone());
        ids.map(|id| html! { <Figure source={Source::new(reply)} {id} /> })
    });
    let correct = grade.current().and_then(|reply| reply.correct);
    html! {
        <div class={classes!("stack", shown.and(grade.staleness()))}>
            <Progress answer={grade.clone()} />
            <div role="status" data-testid="grade" data-correct={correct.map(|correct| correct.to_string())}>
                { shown.map_or_else(|| html! {
                    <p class="muted">{ "Your answer is checked as you type." }</p>
                }, judged) }
            </div>
            { for lassos }
        </div>
    }
}
