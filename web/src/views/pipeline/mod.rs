//! Pipeline: the constructions that lead from the formula and the model to the verdict, one at a time.

use pldl::api::{PictureKind, Question, Request, Stage};
use yew::prelude::*;

use super::ViewProps;
use super::automata::{Alternating, Thompson};
use crate::engine::Reply;
use crate::state::{Key, State, use_store};
use crate::widgets::{Figure, Progress, Source, prose, shortened, stepper};

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Pipeline);
    request.model = state.text(Key::Model).to_string();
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
        Some(html! {
            <div class={classes!("stages", answer.staleness())}>
                <ol aria-label="Steps">{ for reply.stages.iter().enumerate().map(entry) }</ol>
                { stage(reply, &reply.stages[at], steps) }
            </div>
        })
    });
    html! { <><Progress answer={answer.clone()} />{ content }</> }
}

fn stage(reply: &Reply, stage: &Stage, steps: Html) -> Html {
    let picture = |id: &String| {
        let (source, id) = (Source::new(reply), id.clone());
        Some(match reply.picture(&id)?.kind {
            PictureKind::Nfa => html! { <Thompson key={id.clone()} {source} id={id.clone()} /> },
            PictureKind::Afa => html! { <Alternating key={id.clone()} {source} id={id.clone()} /> },
            _ => html! { <Figure key={id.clone()} {source} id={id.clone()} /> },
        })
    };
    html! {
        <div class="stack" data-testid="stage">
            <div class="bar"><h2 class="spring">{ prose(&stage.title) }</h2>{ steps }</div>
            <p class="explanation">{ prose(&stage.explanation) }</p>
            if let Some(formula) = &stage.formula {
                <p class="maths display">{ shortened(formula, 2000) }</p>
            }
            <div class="figures">{ for stage.pictures.iter().filter_map(picture) }</div>
        </div>
    }
}
