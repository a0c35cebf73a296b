//! Lists of things to open: examples, and the syntax card.

use yew::prelude::*;

use crate::catalog::{Example, GALLERY, SYNTAX, Section};
use crate::state::{Action, Key, Origin, State, Store, use_store};
use crate::widgets::{formula, prose};

const PRECEDENCE: &str = "From loosest to tightest: `+`, `;`, `* ?`, `<->`, `->`, `xor`, `|`, `&`, \
    `U R W M`, and then `!`, `X F G` and the modalities. The paper's symbols and its LaTeX paste in, and so \
    do models in SMV and HOA.";

#[derive(PartialEq, Properties)]
pub struct PanelProps {
    /// Closes the dialog.
    pub done: Callback<()>,
}

pub fn opener<E>(
    store: &Store,
    done: &Callback<()>,
    state: impl Fn() -> State + 'static,
    origin: Origin,
) -> Callback<E> {
    let done = done.clone();
    store.on(move |_, _| {
        done.emit(());
        Action::Open(state(), origin)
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
        card(
            prose(&example.title),
            line,
            opener(&store, done, || State::from_link(&example.link()), Origin::Outside),
        )
    })
}

#[component]
pub fn Syntax(PanelProps { done }: &PanelProps) -> Html {
    let store = use_store();
    let rows = sections(&SYNTAX, |example| {
        card(
            formula(&example.title),
            lesson(example),
            opener(&store, done, || State::from_link(&example.link()), Origin::Outside),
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
