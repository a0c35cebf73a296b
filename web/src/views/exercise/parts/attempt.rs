//! The field for an answer, and what the engine says to it.

use pldl::api::{Input, Lasso};
use pldl::exercises::{Exercise, Task};
use yew::prelude::*;

use super::error;
use super::trace::in_trace;
use crate::engine::{Answer, Reply, Status, use_answer};
use crate::state::{Action, Key, Mode, Store, use_store};
use crate::views::formula::FormulaField;
use crate::views::model::ModelPanel;
use crate::views::remarks;
use crate::widgets::{Editor, Figure, Language, Progress, Source, Tone, button, judgement, prose};

#[derive(PartialEq, Properties)]
pub struct AttemptProps {
    pub task: Task,
    /// The answer is only read, and not judged.
    #[prop_or_default]
    pub is_for_marks: bool,
}

#[component]
pub fn Attempt(AttemptProps { task, is_for_marks }: &AttemptProps) -> Html {
    let store = use_store();
    let grade = use_answer((!store.is_blank(Key::Answer)).then(|| {
        let mut request = task.request(&store.text(Key::Answer));
        (request.explain, request.parse_only, request.budget) = (true, *is_for_marks, Some(store.budget()));
        request
    }));
    let (field, input, answer) = (Key::Answer, Input::Attempt, grade.clone());
    let line = |language, label: &'static str, placeholder: &'static str| {
        html! {
            <Editor {field} {language} {label} {placeholder} testid="answer"
                answers={vec![(input, grade.clone())]} />
        }
    };
    let attempt = match task.kind {
        Exercise::Formula => {
            html! { <FormulaField {field} {input} {answer} label="Your formula" testid="answer" /> }
        }
        Exercise::Bound => line(Language::Plain, "Your bound", "A number, or x=3, y=inf, or none"),
        Exercise::Repair => html! { <ModelPanel {field} {input} {answer} /> },
        _ => line(Language::Word, "Your word: a prefix, then a loop", "{a} {} ({a, b} {b})^w"),
    };
    let fault = grade.error().filter(|error| error.input.is_some_and(|input| input != Input::Attempt));
    let opening = match task.kind {
        Exercise::Repair => "Your model does not fit the exercise:",
        _ => "The exercise itself has an error:",
    };
    html! {
        <div class={if task.kind == Exercise::Repair { "pair" } else { "stack" }}>
            { attempt }
            <div class="stack">
                { remarks(&grade, None) }
                { fault.map(|fault| error(&format!("{opening} {fault}"))) }
                if *is_for_marks {
                    { receipt(&grade) }
                } else {
                    { feedback(&store, &grade, "Your answer is checked as you type.") }
                }
            </div>
        </div>
    }
}

fn receipt(read: &Answer) -> Html {
    let is_read = read.current().is_some_and(|reply| reply.verdict.is_none());
    let text = "This sheet is for marks, so it does not tell whether an answer is right.";
    html! {
        <div role="status" data-testid="grade">
            if is_read {
                { judgement(Tone::Neutral, "•", "Your answer can be read", text.into()) }
            } else {
                <p class="muted">{ text }</p>
            }
        </div>
    }
}

/// The grade with its words and paths. `invitation` stands in its place until there is one.
pub fn feedback(store: &Store, grade: &Answer, invitation: &'static str) -> Html {
    let judged = |reply: &Reply| {
        let reason = reply.sentence.as_deref().map(prose).unwrap_or_default();
        match reply.correct {
            Some(true) if reply.tried_up_to.is_some() => judgement(Tone::Yes, "✓", "Accepted", reason),
            Some(true) => judgement(Tone::Yes, "✓", "Correct", reason),
            Some(false) => judgement(Tone::No, "✗", "Not yet", reason),
            None => judgement(Tone::Neutral, "?", "No verdict", reason),
        }
    };
    let shown = grade.shown.as_ref().filter(|_| grade.status != Status::Idle);
    let lassos = shown.into_iter().flat_map(|reply| {
        let examples = reply.examples.iter().map(|example| &example.lasso);
        let all = reply.counterexample.iter().chain(&reply.witness).chain(examples);
        all.filter_map(|lasso| evidence(store, reply, lasso))
    });
    let correct = grade.current().and_then(|reply| reply.correct);
    html! {
        <div class={classes!("stack", shown.and(grade.staleness()))}>
            <Progress answer={grade.clone()} />
            <div class="grade" role="status" data-testid="grade" data-correct={correct.map(|it| it.to_string())}>
                { shown.map_or_else(|| html! { <p class="muted">{ invitation }</p> }, judged) }
            </div>
            <div class="stack">{ for lassos }</div>
        </div>
    }
}

fn evidence(store: &Store, reply: &Reply, lasso: &Lasso) -> Option<Html> {
    // A path whose pumps are not written out is not the one that refutes the formula.
    let open = (lasso.repeat.is_none() && store.mode() != Mode::Author).then(|| {
        let (reply, lasso) = (reply.clone(), lasso.clone());
        store.on(move |state, ()| Action::Go(in_trace(state, &reply, &lasso)))
    });
    Some(html! {
        <Figure source={Source::new(reply)} id={lasso.picture.clone()?}>
            { open.map(|open| html! { <div class="bar">{ button("Open in Trace", "outlined", open) }</div> }) }
        </Figure>
    })
}
