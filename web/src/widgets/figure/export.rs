//! A picture in the formats that slides, papers and other tools take.

use pldl::api::Format;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{Source, layouts};
use crate::browser::files;
use crate::engine::use_answer;
use crate::state::use_store;
use crate::widgets::{Copyable, Dialog, Progress, button, choices, prose, setter};

#[derive(Clone, Copy, PartialEq)]
struct Target {
    label: &'static str,
    extension: &'static str,
    format: Format,
    hint: &'static str,
}

const fn target(label: &'static str, extension: &'static str, format: Format, hint: &'static str) -> Target {
    Target { label, extension, format, hint }
}

const PNG: Target = target("PNG", "png", Format::Svg, "On white, at three times the size.");
const TARGETS: [Target; 7] = [
    target("SVG", "svg", Format::Svg, "Sharp at any size, for slides and web pages."),
    PNG,
    target(
        "TikZ",
        "tex",
        Format::Tikz,
        "To edit in LaTeX. Its first lines name the libraries that it needs.",
    ),
    target("DOT", "dot", Format::Dot, "For Graphviz."),
    target("HOA", "hoa", Format::Hoa, "For Spot and other tools that read the Hanoi format."),
    target("AIGER", "aag", Format::Aiger, "The controller as a circuit, in ASCII AIGER."),
    target("Text", "txt", Format::Text, "What the picture shows, in words."),
];

/// A text area stalls on much more; a longer export is only downloaded.
const MAX_SHOWN_BYTES: usize = 300_000;

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub source: Source,
    pub id: AttrValue,
    /// Which of the picture's layouts is on the screen.
    #[prop_or_default]
    pub layout: usize,
    /// The keys of what is lit there.
    #[prop_or_default]
    pub marked: Vec<String>,
    pub onclose: Callback<()>,
}

/// Each format is asked for anew, SVG too: an export has the marks, the values and the legend inside it.
#[component]
pub fn Export(ExportProps { source, id, layout, marked, onclose }: &ExportProps) -> Html {
    let store = use_store();
    let target = use_state_eq(|| TARGETS[0]);
    let mut request = source.request_for(id);
    (request.format, request.marked) = (Some(target.format), marked.clone());
    let answer = use_answer(Some(request));
    let converted = answer.shown.as_ref().map(|reply| source.again(reply));
    let converted = converted.as_ref().and_then(|source| source.response().picture(id));
    let content = converted
        .filter(|_| answer.current().is_some())
        .map(|picture| AttrValue::from(layouts(picture).nth(*layout).unwrap_or(&picture.content).clone()));

    let formats = source.response().picture(id).or(converted).map_or(&[][..], |picture| &picture.formats);
    let offered = TARGETS.into_iter().filter(|target| formats.contains(&target.format));
    let download = content.clone().map(|content| {
        let (name, is_png) = (format!("{id}.{}", target.extension), *target == PNG);
        let save = Callback::from(move |()| {
            let (name, content, store) = (name.clone(), content.clone(), store.clone());
            spawn_local(async move {
                let saved = if is_png {
                    files::download_png(&name, &content).await
                } else {
                    files::download_text(&name, &content)
                };
                saved.unwrap_or_else(|_| store.notify(format!("The browser could not make {name}.")));
            });
        });
        button(format!("Download {}", target.label), "primary", save)
    });
    html! {
        <Dialog title="Export" {onclose}>
            { choices("Format", offered.map(|target| (target, target.label)), *target, setter(&target)) }
            <div class="bar"><p class="muted spring">{ target.hint }</p>{ download }</div>
            <Progress answer={answer.clone()} />
            if let Some(error) = answer.error() {
                <p role="alert">{ prose(&error.message) }</p>
            }
            if let Some(text) = content.filter(|text| *target != PNG && text.len() < MAX_SHOWN_BYTES) {
                <Copyable label={format!("{} source", target.label)} {text} rows=12 />
            }
        </Dialog>
    }
}
