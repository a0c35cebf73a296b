//! A model as text and as a graph. Either can be edited, and the other follows.

mod file;
mod inspector;
mod sketch;

use std::rc::Rc;

use file::ModelFile;
use pldl::api::{Input, ModelSummary, Question, Request};
use sketch::Sketch;
use yew::prelude::*;

use crate::engine::{Answer, Reply, Status, use_answer};
use crate::state::{Action, Key, use_store};
use crate::widgets::{Editor, Figure, Language, ModelNames, Progress, Source, button, count};

/// The id of a model's picture.
const PICTURE: &str = "model";

/// Reads the model in the text of a key.
#[hook]
fn use_model(field: Key, wanted: bool) -> Answer {
    let store = use_store();
    let mut request = Request::new(Question::Model, "");
    request.model = store.text(field).to_string();
    request.explain = true;
    request.budget = Some(store.budget());
    use_answer(wanted.then_some(request))
}

/// Lets the formula fields complete the model's names, for as long as the model is on the page.
#[hook]
fn use_offered_names(summary: Option<&ModelSummary>) {
    let offered = use_context::<ModelNames>().expect("the app provides the names").setter();
    let names = summary.map(|summary| summary.propositions.clone()).unwrap_or_default();
    use_effect_with(Rc::new(names), move |names| {
        offered.set(names.clone());
        move || offered.set(Rc::default())
    });
}

#[derive(PartialEq, Properties)]
pub struct ModelPanelProps {
    pub field: Key,
    /// An answer about this model, and what it calls the text. It may have the graph with a path lit.
    pub answer: Answer,
    pub input: Input,
}

#[component]
pub fn ModelPanel(ModelPanelProps { field, answer, input }: &ModelPanelProps) -> Html {
    let (store, field) = (use_store(), *field);
    // Cancel ends all work on the model, not only the search in it.
    let model = use_model(field, answer.status != Status::Cancelled);
    let summary = model.shown.as_ref().and_then(|reply| reply.model.as_ref());
    use_offered_names(summary);
    let is_lit = |lit: &&Reply| {
        let is_this_model = |text: &str| lit.request().model == text;
        let is_last_sound = model.shown.as_ref().is_some_and(|plain| is_this_model(&plain.request().model));
        lit.picture(PICTURE).is_some() && (is_last_sound || is_this_model(&store.text(field)))
    };
    let source = answer.shown.as_ref().filter(is_lit).or(model.shown.as_ref()).map(Source::new);
    let graph = source.map(|source| match summary.filter(|summary| summary.format == "plain") {
        Some(summary) => html! { <Sketch {field} {source} summary={summary.clone()} /> },
        None => html! { <Figure {source} id={PICTURE} /> },
    });
    let check_them = store.on(|state, ()| Action::Edit(state.with(Key::Formula, "")));
    let answers = vec![(Input::Model, model.clone()), (*input, answer.clone())];
    html! {
        <div class="model-panel">
            <Editor {field} language={Language::Model} label="Model" testid={field.name()} {answers}
                placeholder="idle {} -> idle, busy\nbusy {work} -> idle\n\n…or drop an SMV or HOA file here">
                <ModelFile {field}
                    format={summary.map(|summary| summary.format.clone()).unwrap_or_default()} />
            </Editor>
            <div class="model-picture stack">
                if field == Key::Model && !store.is_blank(Key::Formula) {
                    { summary.and_then(|summary| specifications(summary, check_them)) }
                }
                // While the view's own answer is under way, its progress covers the reading of the model.
                if matches!(answer.status, Status::Done | Status::Idle) {
                    <Progress answer={model.clone()} activity="Reading the model" />
                }
                <div class={model.staleness()}>{ graph }</div>
            </div>
        </div>
    }
}

fn specifications(summary: &ModelSummary, check: Callback<()>) -> Option<Html> {
    let number = summary.specifications.len() as u64;
    (number > 0).then(|| {
        button(format!("Check the {} in this model", count(number, "specification")), "outlined", check)
    })
}

/// The graph of the model, not to be edited.
#[component]
pub fn ModelGraph() -> Html {
    let model = use_model(Key::Model, true);
    model
        .shown
        .as_ref()
        .map(|reply| html! { <Figure source={Source::new(reply)} id={PICTURE} /> })
        .unwrap_or_default()
}
