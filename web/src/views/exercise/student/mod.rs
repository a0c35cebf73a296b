//! A sheet as a student works through it.

mod edition;
mod hand_in;
mod owner;
mod tick;

use std::rc::Rc;

use edition::Edition;
use hand_in::HandingIn;
use owner::Owner;
use pldl::exercises::Sheet;
use tick::Tick;
use yew::prelude::*;

use super::parts::{Attempt, Paper, Statement, Version, error, points};
use crate::state::sheet::{self, Part, heading, is_single, open_index};
use crate::state::storage::sheets;
use crate::state::{Action, Key, Layout, Named, Origin, State, use_store};
use crate::widgets::{button, prose, toggle};

#[component]
pub fn Solving() -> Html {
    let store = use_store();
    let sheet =
        use_memo(State::clone(&store).with(Key::Answer, ""), |state| sheet::sheet(state).map(Rc::new));
    match &*sheet {
        Ok(sheet) if sheet.tasks.is_empty() => error("This sheet has no tasks."),
        Ok(sheet) => html! { <Worksheet sheet={sheet.clone()} /> },
        Err(message) => error(message),
    }
}

#[derive(PartialEq, Properties)]
struct SheetProps {
    sheet: Rc<Sheet>,
}

#[component]
fn Worksheet(SheetProps { sheet }: &SheetProps) -> Html {
    let store = use_store();
    let (part, index) = (store.choice(Key::Part), open_index(&store, sheet).unwrap_or(0));
    let go = |index: usize| {
        let sheet = sheet.clone();
        store.on(move |state, ()| {
            // The answer to that task comes from storage.
            Action::Go(
                state
                    .with(Key::Open, sheet.tasks[index].id.clone())
                    .with(Key::Part, "")
                    .with(Key::Answer, ""),
            )
        })
    };
    let show = |wanted: Part| {
        store
            .on(move |state, on: bool| Action::Go(state.with(Key::Part, if on { wanted.name() } else { "" })))
    };
    let task = &sheet.tasks[index];
    let content = match part {
        Part::HandIn => html! { <HandingIn sheet={sheet.clone()} /> },
        Part::Print => html! { <Paper sheet={sheet.clone()} /> },
        _ => html! {
            <div key={sheets::answer_name(sheet, &task.id)} class="stack">
                if !is_single(sheet) {
                    <div class="bar">
                        <h3>{ prose(&task.heading(index + 1)) }</h3>
                        <span class="muted spring">{ points(task.points) }</span>
                        { (index + 1 < sheet.tasks.len()).then(|| button("Next task ›", "outlined", go(index + 1))) }
                    </div>
                }
                <Statement task={task.clone()} />
                <Version />
                <Attempt task={task.clone()} is_for_marks={sheet.is_for_marks} />
            </div>
        },
    };
    let tick = |at: usize| {
        let is_open = at == index && part == Part::Tasks;
        let answer = store.shelf().get(&sheets::answer_name(sheet, &sheet.tasks[at].id)).unwrap_or_default();
        html! { <Tick sheet={sheet.clone()} index={at} {answer} {is_open} onclick={go(at)} /> }
    };
    let own = sheets::own(store.shelf(), sheet.identity()).filter(|_| store.layout() != Layout::Embed);
    let write = |own: Sheet| {
        store.on(move |state, ()| Action::Open(sheet::writing(&state, own.clone(), index), Origin::Shelf))
    };
    html! {
        <section class="exercise stack" aria-label="Exercise">
            if is_single(sheet) {
                <h2>{ "Exercise" }</h2>
            } else {
                <div class="stack unprinted">
                    <div class="bar">
                        <h2 class="spring">{ heading(sheet) }</h2>
                        { own.map(|own| button("‹ Back to writing", "plain", write(own))) }
                        { toggle("Print", part == Part::Print, show(Part::Print)) }
                        { toggle("Hand in", part == Part::HandIn, show(Part::HandIn)) }
                    </div>
                    if part != Part::Print {
                        <p class="introduction">{ prose(&sheet.text) }</p>
                    }
                    <div class="ticks" role="group" aria-label="Tasks">
                        { for (0..sheet.tasks.len()).map(tick) }
                    </div>
                </div>
            }
            <Edition sheet={sheet.clone()} />
            <Owner sheet={sheet.clone()} />
            { content }
        </section>
    }
}
