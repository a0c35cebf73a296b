//! From a word in the feedback to the Trace view, and back. The exercise waits in its keys meanwhile.

use pldl::api::Lasso;
use pldl::exercises::Exercise;
use yew::prelude::*;

use crate::engine::Reply;
use crate::state::sheet::{self, EXERCISE, cleared};
use crate::state::{Action, Key, Mode, State, use_store};
use crate::widgets::{self, button};

/// What an exercise consists of while another view is open.
fn only_the_exercise(state: &State, mode: Mode) -> State {
    EXERCISE.into_iter().fold(cleared(state, mode), |new, key| new.with(key, state.text(key)))
}

/// Where the formula is to be found, Trace gets the student's own and never the solution.
pub(super) fn in_trace(mut state: State, reply: &Reply, lasso: &Lasso) -> State {
    if state.mode() == Mode::Exercise && state.is_blank(Key::Sheet) {
        let sheet = sheet::sheet(&state).unwrap_or_default();
        state = state.with(Key::Sheet, sheet.to_string());
    }
    let request = reply.request();
    let formula = if request.exercise == Exercise::Formula { &request.attempt } else { &request.formula };
    let state = only_the_exercise(&state, Mode::Trace).with(Key::Formula, formula.clone());
    widgets::in_trace(state.put(Key::Set, &request.set), lasso)
}

/// Stands above any view that was reached from an exercise.
#[component]
pub fn WayBack() -> Html {
    let store = use_store();
    let mode = match (store.is_blank(Key::Sheet), store.is_blank(Key::Seed)) {
        (false, _) => Mode::Exercise,
        (_, false) => Mode::Practice,
        _ => return html! {},
    };
    let back = store.on(move |state, ()| Action::Go(only_the_exercise(&state, mode)));
    html! {
        <div class="lesson">
            { button("‹ Back to the exercise", "primary", back) }
            <p class="spring">{ "Change anything here. Your answer stays as it is." }</p>
        </div>
    }
}
