//! The best valuations. They are a second request, so the plain verdict never waits for them.

mod plot;

use pldl::api::{Request, Verdict};
pub use plot::ValuationPlot;
use yew::prelude::*;

use crate::engine::{Answer, Reply, Status, use_answer};
use crate::widgets::prose;

/// Follows up a positive verdict about open parameters.
#[hook]
pub fn use_optimum(answer: &Answer) -> Answer {
    use_answer(answer.current().filter(|reply| can_be_optimized(reply)).map(|reply| {
        let mut request: Request = reply.request().clone();
        request.optimize = true;
        request.pump = None;
        // The model has been drawn with the verdict.
        request.omit_model = true;
        request
    }))
}

fn can_be_optimized(reply: &Reply) -> bool {
    let is_open = reply.valuation.as_ref().is_some_and(|valuation| !valuation.is_empty());
    is_open && reply.verdict.and_then(Verdict::is_yes) == Some(true)
}

/// The optimum that goes with the verdict on screen. It stays, dimmed, while the next one is sought.
pub fn shown<'a>(answer: &Answer, optimum: &'a Answer) -> Option<&'a Reply> {
    let is_given_up =
        matches!(optimum.status, Status::Cancelled | Status::Failed(_)) || optimum.error().is_some();
    optimum.shown.as_ref().filter(|_| !is_given_up && answer.shown.as_ref().is_some_and(can_be_optimized))
}

/// "The least x is 3."
pub fn best(answer: &Answer, optimum: &Answer) -> Html {
    let Some(reply) = shown(answer, optimum) else { return html! {} };
    let sentence = reply.best.as_deref().unwrap_or("The search for the best values ran out of states.");
    let staleness = answer.current().and(optimum.staleness());
    html! { <p class={classes!("best", staleness)} data-testid="optimum">{ prose(sentence) }</p> }
}
