//! Theorem 1, one step at a time: a deterministic automaton, the elimination of its states, and the formula.

use pldl::api::{Automaton, Question, Request, Subject};
use yew::prelude::*;

use super::figures;
use crate::browser::files;
use crate::engine::Answer;
use crate::state::{Action, Key, Mode, Sight, State, Store};
use crate::views::formula::{offer_values, open_parameters};
use crate::views::stages::Stages;
use crate::widgets::{Copyable, Progress, button, count, prose};

/// Nobody reads a longer formula, so it is offered as a file.
const MAX_READ_CHARS: usize = 600;
const FILE: &str = "formula.ldl";

pub fn request(state: &State, parsed: &Answer) -> Option<Request> {
    let mut request = state.request(Question::Translate);
    (request.to, request.subject) = (Some(Automaton::Ldl), Subject::Values);
    open_parameters(state, parsed.current()?).is_empty().then_some(request)
}

pub fn view(store: &Store, answer: &Answer, parsed: &Answer) -> Html {
    if parsed.shown.as_ref().is_some_and(|reply| !open_parameters(store, reply).is_empty()) {
        return html! {
            <p>
                { "Theorem 1 is about one language, so each parameter needs a value. " }
                { offer_values(store, parsed) }
            </p>
        };
    }
    html! { <><Progress answer={answer.clone()} />{ stages(store, answer).unwrap_or_default() }</> }
}

fn stages(store: &Store, answer: &Answer) -> Option<Html> {
    let reply = answer.shown.as_ref()?;
    let sentence = html! {
        <p class={answer.staleness()} data-testid="outcome">{ reply.sentence.as_deref().map(prose) }</p>
    };
    let mut stages = reply.stages.clone();
    let Some(last) = stages.len().checked_sub(1) else { return Some(sentence) };
    for (index, stage) in stages.iter_mut().enumerate() {
        if stage.formula.take_if(|formula| is_long(formula)).is_some() && index < last {
            stage.explanation += " The result is too long to read here.";
        }
    }
    // A link counts the steps from 1, as the caption does.
    let (step, onstep) = store.sight::<usize>(Sight::Step, Key::Ldl.name());
    let (at, onstep) = (step.saturating_sub(1).min(last), onstep.reform(|at: usize| at + 1));
    let pictures = figures(answer, &|picture| stages[at].pictures.contains(&picture.id));
    let formula = reply.formula.as_ref().filter(|_| at == last);
    Some(html! {
        <Stages {stages} {at} {onstep} staleness={answer.staleness()} aside={sentence}>
            { pictures }
            { formula.map(|formula| result(store, formula.clone().into())).unwrap_or_default() }
        </Stages>
    })
}

fn is_long(formula: &str) -> bool {
    formula.chars().nth(MAX_READ_CHARS).is_some()
}

fn result(store: &Store, formula: AttrValue) -> Html {
    let compare = store.on({
        let formula = formula.clone();
        move |state, ()| Action::Go(state.in_mode(Mode::Compare).with(Key::Second, formula.clone()))
    });
    let compare = button("Compare with it", "outlined", compare);
    if !is_long(&formula) {
        return html! { <Copyable label="The formula as text" text={formula}>{ compare }</Copyable> };
    }
    let size = count(formula.chars().count() as u64, "character");
    let store = store.clone();
    let download = Callback::from(move |()| {
        files::download_text(FILE, &format!("{formula}\n"))
            .unwrap_or_else(|_| store.notify("The browser could not save the formula."));
    });
    html! {
        <div class="bar" data-testid="long-formula">
            <p>{ format!("With {size}, the formula is too long to read here.") }</p>
            { button("Download the formula", "primary", download) }{ compare }
        </div>
    }
}
