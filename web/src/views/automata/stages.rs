//! A construction that can be taken one step at a time.

use yew::prelude::*;

use crate::engine::{Reply, use_answer};
use crate::state::{Sight, use_store};
use crate::widgets::{Source, button, stepper};

/// The source that has the picture at the chosen step, and the controls. `nouns` name a step, small and capitalised.
#[hook]
pub fn use_stages(source: &Source, id: &str, nouns: [&'static str; 2]) -> (Source, Html) {
    // A link counts the steps from 1, as the caption does.
    let (stage, set_stage) = use_store().sight::<usize>(Sight::Stage, id);
    let stages = source.response().picture(id).and_then(|picture| picture.stages).unwrap_or(1) as usize;
    let at = stage.min(stages).checked_sub(1);
    let partial = use_answer(at.map(|at| {
        let mut request = source.request_for(id);
        request.stage = Some(at as u32 + 1);
        request
    }));
    let is_of_source = |reply: &&Reply| {
        let mut whole = reply.request().clone();
        whole.stage = None;
        at.is_some() && whole == source.request_for(id)
    };
    let shown = partial.shown.as_ref().filter(is_of_source);
    let caption = |at: usize| format!("{} {} of {stages}", nouns[1], at + 1);
    let step = set_stage.reform(|at: usize| at + 1);
    let controls = html! {
        <div class="bar">
            { (stages > 1).then(|| button("Build it step by step", "plain", step.reform(|()| 0))) }
            { at.map(|at| stepper(nouns[0], caption(at), (at, stages - 1), &step)) }
        </div>
    };
    (shown.map_or_else(|| source.clone(), Source::new), controls)
}
