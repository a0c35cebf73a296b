//! A construction that can be taken one step at a time.

use pldl::api::PictureKind;
use yew::prelude::*;

use crate::engine::{Reply, use_answer};
use crate::state::{Sight, use_store};
use crate::widgets::{Source, button, count, prose, stepper};

/// The source that has the picture at the chosen step, and the controls. `nouns` name a step, small and capitalised.
#[hook]
pub fn use_stages(source: &Source, id: &str, nouns: [&'static str; 2]) -> (Source, Html) {
    // A link counts the steps from 1, as the caption does.
    let (stage, set_stage) = use_store().sight::<usize>(Sight::Stage, id);
    let whole = source.response().picture(id);
    let stages = whole.and_then(|picture| picture.stages).unwrap_or(1) as usize;
    // An elimination has a step 0, with all its states, and opens on it.
    let is_elimination = whole.is_some_and(|picture| picture.kind == PictureKind::Elimination);
    let stage = stage.min(stages);
    let at = stage.checked_sub(1);
    let is_stepped = is_elimination || at.is_some();
    let partial = use_answer(is_stepped.then(|| {
        let mut request = source.request_for(id);
        request.stage = Some(stage as u32);
        request
    }));
    let is_of_source = |reply: &&Reply| {
        let mut whole = reply.request().clone();
        whole.stage = None;
        is_stepped && whole == source.request_for(id)
    };
    let shown = partial.shown.as_ref().filter(is_of_source);
    if is_elimination {
        let sentence =
            shown.and_then(|reply| reply.picture(id)).map(|picture| format!("{}.", picture.caption));
        let caption = format!("{stage} of {} eliminated", count(stages as u64, "state"));
        let controls = html! {
            <div class={classes!("walk", partial.staleness())} data-testid="eliminated">
                { stepper("state", caption, (stage, stages), &set_stage) }
                <p aria-live="polite">{ sentence.as_deref().map(prose) }</p>
            </div>
        };
        return (shown.map_or_else(|| source.clone(), Source::new), controls);
    }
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
