//! A sheet as a student works through it.

mod hand_in;
mod progress;

use std::rc::Rc;

use hand_in::HandingIn;
use pldl::exercises::Sheet;
use progress::{Tick, answer_to, use_kept_answer};
use yew::prelude::*;

use super::parts::{Attempt, Paper, Statement, error, points};
use super::shelf;
use super::state::{self, Part, heading, is_single, open_index};
use crate::state::{Action, Key, Layout, Named, State, Store, use_store};
use crate::widgets::{button, formula, prose, shortened, toggle};

#[component]
pub fn Solving() -> Html {
    let store = use_store();
    let sheet =
        use_memo(State::clone(&store).with(Key::Answer, ""), |state| state::sheet(state).map(Rc::new));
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
    let linked = use_kept_answer(sheet, index);
    let go = |index: usize| {
        let sheet = sheet.clone();
        store.on(move |state, ()| {
            let task = &sheet.tasks[index];
            let state = state.with(Key::Open, task.id.clone()).with(Key::Part, "");
            Action::Go(state.with(Key::Answer, answer_to(&sheet, task)))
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
            <div key={shelf::answer_name(sheet, &task.id)} class="stack">
                if !is_single(sheet) {
                    <div class="bar">
                        <h3>{ prose(&task.heading(index + 1)) }</h3>
                        <span class="muted spring">{ points(task.points) }</span>
                        { (index + 1 < sheet.tasks.len()).then(|| button("Next task ›", "outlined", go(index + 1))) }
                    </div>
                }
                <Statement task={task.clone()} />
                { linked.map(|answer| offer(&store, answer)) }
                <Attempt task={task.clone()} is_for_marks={sheet.is_for_marks} />
            </div>
        },
    };
    let tick = |(at, _)| {
        let is_open = at == index && part == Part::Tasks;
        let answer =
            if at == index { store.text(Key::Answer) } else { answer_to(sheet, &sheet.tasks[at]).into() };
        html! { <Tick sheet={sheet.clone()} index={at} {answer} {is_open} onclick={go(at)} /> }
    };
    let own = shelf::own_sheet(sheet.identity()).filter(|_| store.layout() != Layout::Embed);
    let write = |own: Sheet| {
        store.on(move |state, ()| Action::Open(state::writing(&state, own.clone(), index), None))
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
                        { for sheet.tasks.iter().enumerate().map(tick) }
                    </div>
                </div>
            }
            { content }
        </section>
    }
}

fn offer(store: &Store, answer: AttrValue) -> Html {
    let shown = formula(&shortened(&answer, 200));
    let take = store.on(move |state, ()| Action::Edit(state.with(Key::Answer, answer.clone())));
    html! {
        <p class="message note">
            { "This is your latest answer. The link had another: " }{ shown }{ " " }
            { button("Use that one", "outlined", take) }
        </p>
    }
}
