//! Check: do all paths of the model satisfy the formula?

mod assumption;
mod paths;

use assumption::Assumption;
use paths::Paths;
use pldl::api::{Input, Question, Request, Response, Verdict};
use yew::prelude::*;

use super::ViewProps;
use super::model::ModelPanel;
use super::optimum::{self, ValuationPlot, use_optimum};
use crate::engine::{Reply, use_answer};
use crate::state::{Action, Key, State, use_store};
use crate::widgets::{Divider, Progress, Source, VerdictCard, button, formula, sentence, setter};

/// A longer model gets a column to itself, and its picture goes under the answer.
const SHORT_LINES: usize = 14;

pub fn request(state: &State) -> Request {
    let mut request = state.request(Question::Check);
    request.model = state.text(Key::Model).to_string();
    request.assumption = state.text(Key::Assumption).to_string();
    request.pump = state.number(Key::Pump);
    request
}

#[component]
pub fn View(ViewProps { answer, .. }: &ViewProps) -> Html {
    let optimum = use_optimum(answer);
    let evidence = match (optimum::shown(answer, &optimum), &answer.shown) {
        (Some(best), _) => html! { <div class={optimum.staleness()}><Best reply={best.clone()} /></div> },
        (None, Some(reply)) if reply.results.is_some() => {
            html! { <div class={answer.staleness()}><Results reply={reply.clone()} /></div> }
        }
        (None, Some(reply)) => {
            html! { <div class={answer.staleness()}><Paths source={Source::new(reply)} /></div> }
        }
        (None, None) => html! {},
    };
    let is_long = use_store().text(Key::Model).lines().nth(SHORT_LINES).is_some();
    html! {
        <div class={classes!("workbench", is_long.then_some("long"))}>
            <div class="answer">
                <Assumption answer={answer.clone()} />
                <VerdictCard answer={answer.clone()}>{ optimum::best(answer, &optimum) }</VerdictCard>
                <Progress answer={optimum.clone()} activity="Seeking the best values" />
                { evidence }
            </div>
            <Divider name="Width of the model" usual={if is_long { 46 } else { 32 }} />
            <ModelPanel field={Key::Model} input={Input::Model} answer={answer.clone()} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ReplyProps {
    reply: Reply,
}

/// The paths that need the best values, or the verdict at a point of the plot.
#[component]
fn Best(ReplyProps { reply }: &ReplyProps) -> Html {
    let choice = use_state(|| None::<(Reply, (u64, u64))>);
    let chosen = choice.as_ref().filter(|(of, _)| of == reply).map(|(_, point)| *point);
    let at_point = use_answer(reply.plot.as_ref().zip(chosen).map(|(plot, (x, y))| {
        let mut request = reply.request().clone();
        request.optimize = false;
        request.set.extend([(plot.across.clone(), x), (plot.up.clone(), y)]);
        request
    }));
    let onchoose = {
        let reply = reply.clone();
        setter(&choice).reform(move |point| (chosen != Some(point)).then(|| (reply.clone(), point)))
    };
    html! {
        <div class={reply.plot.is_some().then_some("with-plot")}>
            <ValuationPlot reply={reply.clone()} {chosen} {onchoose} />
            <div class="stack">
                <Progress answer={at_point.clone()} />
                if let Some(point) = at_point.shown.as_ref().filter(|_| chosen.is_some()) {
                    <div class={at_point.staleness()} role="status" data-testid="point">
                        { sentence(point, html! {}) }
                    </div>
                    <Paths source={Source::new(point)} />
                } else {
                    <Paths source={Source::new(reply)} />
                }
            </div>
        </div>
    }
}

/// A verdict for each specification in the model's text.
#[component]
fn Results(ReplyProps { reply }: &ReplyProps) -> Html {
    let store = use_store();
    let texts =
        reply.model.iter().flat_map(|model| &model.specifications).map(Some).chain(std::iter::repeat(None));
    let result = |((index, result), text): ((usize, &Response), Option<&String>)| {
        let adopt = result.formula.clone().map(|text| {
            button(
                "Use as the formula",
                "plain",
                store.on(move |state, ()| Action::Edit(state.with(Key::Formula, text.clone()))),
            )
        });
        html! {
            <li data-testid="result" data-result={result.verdict.map(Verdict::name)}>
                <div class="bar">
                    { result.formula.as_ref().or(text).map(|text| formula(text)) }<span class="spring" />
                    { adopt }
                </div>
                { sentence(result, html! {}) }
                <Paths source={Source::result(reply, index)} />
            </li>
        }
    };
    html! {
        <ol class="results">{ for reply.results.iter().flatten().enumerate().zip(texts).map(result) }</ol>
    }
}
