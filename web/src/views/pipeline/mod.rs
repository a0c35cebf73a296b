//! Pipeline: the constructions that lead from the formula and the model to the verdict, one at a time.

use pldl::api::{Question, Request, Stage};
use yew::prelude::*;

use super::ViewProps;
use super::automata::{figure, printed_switch};
use crate::engine::Reply;
use crate::state::{Key, State, use_store};
use crate::widgets::{Progress, explained, prose, stepper, typeset};

/// It keeps its switch even if its picture is too large to show.
const ALTERNATING_STEP: usize = 4;

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Pipeline);
    request.model = state.text(Key::Model).to_string();
    request.as_printed = state.get(Key::Printed);
    request
}

#[component]
pub fn View(ViewProps { answer, .. }: &ViewProps) -> Html {
    let store = use_store();
    let go = store.look(Key::Step).reform(|index: usize| index + 1);
    let content = answer.shown.as_ref().and_then(|reply| {
        let last = reply.stages.len().checked_sub(1)?;
        let at = store.number::<usize>(Key::Step).unwrap_or(1).saturating_sub(1).min(last);
        let entry = |(index, stage): (usize, &Stage)| {
            html! {
                <li>
                    <button type="button" aria-current={(index == at).then_some("step")}
                        onclick={go.reform(move |_| index)}>
                        <span>{ prose(&stage.title) }</span><small>{ prose(&stage.size) }</small>
                    </button>
                </li>
            }
        };
        let steps = stepper("step", format!("Step {} of {}", at + 1, last + 1), (at, last), &go);
        let switch = (at == ALTERNATING_STEP).then(|| printed_switch(&store));
        Some(html! {
            <div class={classes!("stages", answer.staleness())}>
                <ol aria-label="Steps">{ for reply.stages.iter().enumerate().map(entry) }</ol>
                { stage(reply, &reply.stages[at], html! { <>{ switch }{ steps }</> }) }
            </div>
        })
    });
    html! { <><Progress answer={answer.clone()} />{ content }</> }
}

fn stage(reply: &Reply, stage: &Stage, controls: Html) -> Html {
    let picture = |id: &String| Some(figure(reply, reply.picture(id)?));
    html! {
        <div class="stack" data-testid="stage">
            <div class="bar"><h2 class="spring">{ prose(&stage.title) }</h2>{ controls }</div>
            if let Some(formula) = &stage.formula {
                <p class="maths display">{ typeset(formula, 2000) }</p>
            }
            <div class="figures">{ for stage.pictures.iter().filter_map(picture) }</div>
            <p class="explanation">{ explained(&stage.explanation) }</p>
        </div>
    }
}
