//! Practice without end. The link has the seed and the level, and the drill is made from them.

use pldl::api::{Exercise, Request};
use pldl::exercises::{Drill, Task};
use yew::prelude::*;

use super::parts::{Attempt, Statement, feedback};
use crate::engine::use_answer;
use crate::state::sheet::{cleared, random};
use crate::state::{Action, Key, Mode, State, use_store};
use crate::widgets::{button, choices, formula, prose};

const LEVELS: [(usize, &str); 3] = [(1, "1. LTL"), (2, "2. Bounds"), (3, "3. Regexes")];

fn drill(state: &State, seed: u32, level: usize) -> State {
    cleared(state, Mode::Practice).with(Key::Seed, seed.to_string()).with(Key::Level, level.to_string())
}

/// A drill that the student has hardly seen before.
pub fn any_drill(state: &State) -> State {
    drill(state, random(1_000_000), 1)
}

#[component]
pub fn Practice() -> Html {
    let store = use_store();
    let (seed, level) =
        (store.number(Key::Seed).unwrap_or(0), store.number(Key::Level).unwrap_or(1).clamp(1, 3));
    // The way back from Trace goes by the seed, which a link may leave out.
    use_effect_with(store.is_blank(Key::Seed), {
        let store = store.clone();
        move |&is_blank| {
            if is_blank {
                store.dispatch(Action::Look(Key::Seed, "0".into()));
            }
        }
    });
    let content = match Drill::clone(&use_memo((seed, level), |&(seed, level)| Drill::new(seed, level))) {
        Drill::Word(mut task, word) => {
            task.text = "Does the word satisfy the formula?".into();
            html! { <Choice {task} {word} options={vec!["Yes".to_owned(), "No".to_owned()]} /> }
        }
        Drill::Sentence(mut task, options) => {
            task.text = format!("Which formula says this?\n{}", task.text);
            html! { <Choice {task} word="" {options} /> }
        }
        Drill::Bound(mut task) => {
            task.text =
                "What is the least `x` for which every path satisfies the formula? It may be `none`.".into();
            html! { <><Statement task={task.clone()} /><Attempt {task} /></> }
        }
        _ => html! {},
    };
    let next = store.on(move |state, level| Action::Go(drill(&state, seed.wrapping_add(1), level)));
    html! {
        <section class="exercise stack" aria-label="Practice">
            <div class="bar">
                <h2>{ "Practice" }</h2>
                <span class="muted spring">{ format!("No. {seed}") }</span>
                { choices("Level", LEVELS, level, next.clone()) }
                { button("Another one ›", "primary", next.reform(move |()| level)) }
            </div>
            <div><div key={format!("{seed} {level}")} class="stack">{ content }</div></div>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct ChoiceProps {
    task: Task,
    /// If the question is about one. Then the first option says that it satisfies the formula.
    word: AttrValue,
    options: Vec<String>,
}

#[component]
fn Choice(ChoiceProps { task, word, options }: &ChoiceProps) -> Html {
    let store = use_store();
    let chosen = options.iter().position(|option| store.text(Key::Answer) == option.as_str());
    let request = |chosen: usize| -> Request {
        let mut request = task.request(if word.is_empty() { &options[chosen] } else { word });
        // To say no is to claim that the word violates the formula.
        if !word.is_empty() && chosen > 0 {
            request.exercise = Exercise::Violate;
        }
        request.explain = true;
        request
    };
    let grade = use_answer(chosen.map(request));
    let choose = store.look(Key::Answer).reform({
        let options = options.clone();
        move |index: usize| options[index].clone()
    });
    html! {
        <>
            if word.is_empty() {
                <p class="task">{ prose(&task.text) }</p>
            } else {
                <Statement task={task.clone()} />
                <p class="task">{ "The word: " }{ formula(word) }</p>
            }
            <div class={classes!("options", word.is_empty().then_some("formulas"))}>
                { choices("Your answer", options.iter().cloned().enumerate(), chosen.unwrap_or(usize::MAX), choose) }
            </div>
            { feedback(&store, &grade, "Pick one, and see why.") }
        </>
    }
}
