//! A construction that can be taken one step at a time.

use yew::prelude::*;

use crate::engine::use_answer;
use crate::widgets::{Source, button, setter, stepper};

/// The source that has the picture at the chosen step, and the controls. `nouns` name a step, small and capitalised.
#[hook]
pub fn use_stages(source: &Source, id: &str, nouns: [&'static str; 2]) -> (Source, Html) {
    let choice = use_state(|| None::<(Source, usize)>);
    let stages = source.response().picture(id).and_then(|picture| picture.stages).unwrap_or(1) as usize;
    let at = choice.as_ref().filter(|(of, _)| of == source).map(|(_, at)| *at);
    let partial = use_answer(at.map(|at| {
        let mut request = source.request_for(id);
        request.stage = Some(at as u32 + 1);
        request
    }));
    let shown = partial
        .shown
        .as_ref()
        .filter(|reply| at.is_some() && reply.request().formula == source.request().formula);
    let caption = |at: usize| format!("{} {} of {stages}", nouns[1], at + 1);
    let step = {
        let source = source.clone();
        setter(&choice).reform(move |at| Some((source.clone(), at)))
    };
    let controls = html! {
        <div class="bar">
            { (stages > 1).then(|| button("Build it step by step", "plain", step.reform(|()| 0))) }
            { at.map(|at| stepper(nouns[0], caption(at), (at, stages - 1), &step)) }
        </div>
    };
    (shown.map_or_else(|| source.clone(), Source::new), controls)
}
