//! An ε-NFA that can be built up one operator at a time.

use yew::prelude::*;

use super::PictureProps;
use crate::engine::use_answer;
use crate::widgets::{Figure, Source, button, setter, stepper};

#[component]
pub fn Thompson(PictureProps { source, id }: &PictureProps) -> Html {
    let choice = use_state(|| None::<(Source, usize)>);
    let stages = source.response().picture(id).and_then(|picture| picture.stages).unwrap_or(1) as usize;
    let at = choice.as_ref().filter(|(of, _)| of == source).map(|(_, at)| *at);
    let partial = use_answer(at.filter(|at| at + 1 < stages).map(|at| {
        let mut request = source.request_for(id);
        request.stage = Some(at as u32 + 1);
        request
    }));
    let is_partial = at.is_some_and(|at| at + 1 < stages);
    let shown = partial
        .shown
        .as_ref()
        .filter(|reply| is_partial && reply.request().formula == source.request().formula);
    let caption = |at: usize| format!("Operator {} of {stages}", at + 1);
    let step = {
        let source = source.clone();
        setter(&choice).reform(move |at| Some((source.clone(), at)))
    };
    html! {
        <Figure source={shown.map_or_else(|| source.clone(), Source::new)} {id}>
            <div class="bar">
                { (stages > 1).then(|| button("Build it step by step", "plain", step.reform(|()| 0))) }
                { at.map(|at| stepper("operator", caption(at), (at, stages - 1), &step)) }
            </div>
        </Figure>
    }
}
