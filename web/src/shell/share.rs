//! The link to the present state, an iframe of it, and the formula as LaTeX.

use pldl::api::Question;
use yew::prelude::*;

use super::gallery::{PanelProps, write_exercise};
use crate::browser::address::link_to;
use crate::engine::use_answer;
use crate::state::{Key, Layout, Mode, Named, State, use_store};
use crate::widgets::Copyable;

#[component]
pub fn Share(PanelProps { done }: &PanelProps) -> Html {
    let store = use_store();
    let parsed = use_answer((store.mode() != Mode::Exercise).then(|| store.request(Question::Parse)));
    let latex =
        parsed.current().and_then(|reply| reply.reading.as_ref()).map(|reading| reading.latex.clone());
    let link = |layout: Layout| link_to(&State::clone(&store).with(Key::Layout, layout.name()));
    let frame = |link: String| {
        format!(
            r#"<iframe src="{}" title="PLDL Playground" width="100%" height="560"></iframe>"#,
            link.replace('&', "&amp;")
        )
    };
    html! {
        <>
            if let (Some(text), Some(embedded)) = (link(Layout::Normal), link(Layout::Embed)) {
                <Copyable label="Link" {text} rows=3 at_once=true />
                <p class="muted">{ "The link holds all that you see. Nothing is sent to a server." }</p>
                <Copyable label="Embed in a course page" text={frame(embedded)} />
            } else {
                <p class="message note">
                    { "More than 1 MB does not fit into a link. Download the model and send the file." }
                </p>
            }
            if let Some(text) = latex {
                <Copyable label="The formula in LaTeX" {text} />
            }
            if !matches!(store.mode(), Mode::Exercise | Mode::Author) {
                <div class="bar">{ write_exercise(&store, done) }</div>
            }
        </>
    }
}
