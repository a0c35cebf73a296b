//! The link to the present state, an iframe of it, and the formula as LaTeX.

use pldl::api::Question;
use yew::prelude::*;

use super::gallery::PanelProps;
use crate::browser::address::link_to;
use crate::engine::use_answer;
use crate::state::sheet::{for_students, is_exercise};
use crate::state::{Key, Layout, Mode, Named, State, use_store};
use crate::views::exercise::write_sheet;
use crate::widgets::Copyable;

#[component]
pub fn Share(PanelProps { done }: &PanelProps) -> Html {
    let store = use_store();
    let is_exercise = is_exercise(store.mode());
    let has_formula = !is_exercise || store.mode() == Mode::Author;
    let parsed = use_answer(has_formula.then(|| store.request(Question::Parse)));
    let latex =
        parsed.current().and_then(|reply| reply.reading.as_ref()).map(|reading| reading.latex.clone());
    // A class gets the task alone: neither the author's view of the solution nor someone's answer.
    let public = if is_exercise { for_students(&store) } else { State::clone(&store) };
    let (linked, remark) = match store.mode() {
        Mode::Author => {
            (&public, "This is the students' link. To go on writing elsewhere, download your sheet.")
        }
        Mode::Exercise => (
            &*store,
            "The link holds the exercise and your answer to the open task. Nothing is sent to a server.",
        ),
        _ => (&*store, "The link holds all that you see. Nothing is sent to a server."),
    };
    let link = |state: &State, layout: Layout| link_to(&state.clone().with(Key::Layout, layout.name()));
    let unanswered =
        link(&public, Layout::Normal).filter(|_| public.text(Key::Answer) != linked.text(Key::Answer));
    html! {
        <>
            if let (Some(text), Some(embedded)) = (link(linked, Layout::Normal), link(&public, Layout::Embed)) {
                <Copyable label="Link" {text} rows=3 at_once=true />
                <p class="muted">{ remark }</p>
                if let Some(text) = unanswered {
                    <Copyable label="The exercise without your answer" {text} />
                }
                <Copyable label="Embed in a course page" text={iframe(&embedded)} />
            } else {
                <p class="message note">
                    { "More than 1 MB does not fit into a link. Download the model and send the file." }
                </p>
            }
            if let Some(text) = latex {
                <Copyable label="The formula in LaTeX" {text} />
            }
            if !is_exercise {
                <div class="bar">{ write_sheet(&store, done) }</div>
            }
        </>
    }
}

fn iframe(link: &str) -> String {
    let source = link.replace('&', "&amp;");
    format!(r#"<iframe src="{source}" title="PLDL Playground" width="100%" height="560"></iframe>"#)
}
