//! Lists of things to open: examples, the syntax card and the user's drafts.

use yew::prelude::*;

use crate::browser::drafts;
use crate::catalog::{Example, GALLERY, SYNTAX, Section};
use crate::state::{Action, DraftId, Key, State, Store, use_store};
use crate::views::exercise::{self, is_exercise};
use crate::widgets::{button, formula, icon_button, prose, shortened};

const PRECEDENCE: &str = "From loosest to tightest: `+`, `;`, `* ?`, `<->`, `->`, `xor`, `|`, `&`, \
    `U R W M`, and then `!`, `X F G` and the modalities. The paper's symbols and its LaTeX paste in, and so \
    do models in SMV and HOA.";

#[derive(PartialEq, Properties)]
pub struct PanelProps {
    /// Closes the dialog.
    pub done: Callback<()>,
}

fn opener<E>(
    store: &Store,
    done: &Callback<()>,
    state: impl Fn() -> State + 'static,
    draft: Option<DraftId>,
) -> Callback<E> {
    let done = done.clone();
    store.on(move |_, _| {
        done.emit(());
        Action::Open(state(), draft)
    })
}

fn card(title: Html, line: Html, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <li><button type="button" class="card" {onclick}><strong>{ title }</strong>{ line }</button></li>
    }
}

fn lesson(example: &Example) -> Html {
    html! { <span>{ prose(&example.lesson) }</span> }
}

fn sections(sections: &'static [Section], item: impl Fn(&'static Example) -> Html) -> Html {
    let section = |section: &'static Section| {
        html! {
            <section>
                <h3>{ &section.title }</h3><ul class="cards">{ for section.examples.iter().map(&item) }</ul>
            </section>
        }
    };
    sections.iter().map(section).collect()
}

#[component]
pub fn Gallery(PanelProps { done }: &PanelProps) -> Html {
    let store = use_store();
    sections(&GALLERY, |example| {
        let sample = example.link().get(Key::Formula.name()).unwrap_or_default().to_owned();
        let line = html! { <><span class="sample">{ sample }</span>{ lesson(example) }</> };
        card(prose(&example.title), line, opener(&store, done, || State::from_link(&example.link()), None))
    })
}

#[component]
pub fn Syntax(PanelProps { done }: &PanelProps) -> Html {
    let store = use_store();
    let rows = sections(&SYNTAX, |example| {
        card(
            formula(&example.title),
            lesson(example),
            opener(&store, done, || State::from_link(&example.link()), None),
        )
    });
    html! {
        <>
            <p class="muted">{ "Click a line to run an example of it." }</p>
            <div class="syntax">{ rows }</div>
            <p>{ prose(PRECEDENCE) }</p>
        </>
    }
}

#[component]
pub fn Drafts(PanelProps { done }: &PanelProps) -> Html {
    let (store, render) = (use_store(), use_force_update());
    let item = |(id, state): (DraftId, State)| {
        let title =
            if is_exercise(state.mode()) { exercise::title(&state).into() } else { state.text(Key::Formula) };
        let title = shortened(&title, 70);
        let begun = js_sys::Date::new(&(id as f64).into())
            .to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED);
        let line = format!("{} · begun {begun}", state.mode().name());
        let render = render.clone();
        let delete = Callback::from(move |()| {
            drafts::delete(id);
            render.force_update();
        });
        html! {
            <li class="bar">
                <button type="button" class="card spring"
                    onclick={opener(&store, done, move || state.clone(), Some(id))}>
                    { formula(if title.is_empty() { "(no formula)" } else { &title }) }<span>{ line }</span>
                </button>
                { icon_button("×", "Delete this draft", Some(delete)) }
            </li>
        }
    };
    html! {
        <>
            <p class="muted">
                { "Whatever you edit is kept here, in this browser alone. Opening a link or an example \
                    never replaces it." }
            </p>
            <ul class="drafts">{ for drafts::all().map(item) }</ul>
            <div class="bar">
                { button("Start afresh", "outlined", opener(&store, done, State::welcome, None)) }
            </div>
        </>
    }
}
