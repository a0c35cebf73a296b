//! Compare: is one language empty or universal, what kind of property is it, and how do two relate?

mod run;

use pldl::api::{Input, Lasso, Question, Request, Writing};
use run::SIDES;
use yew::prelude::*;

use super::ViewProps;
use super::chosen_run::{self, use_run};
use super::formula::{EMPTY_DRAWING, FormulaField};
use super::study::Study;
use crate::engine::{Answer, Reply};
use crate::state::{Action, Key, Sight, State, Store, is_automaton, use_store};
use crate::widgets::{Evidence, Source, VerdictCard, button, formula, shortened};

pub fn request(state: &State) -> Request {
    let mut request =
        state.request(if state.is_blank(Key::Second) { Question::Sat } else { Question::Compare });
    request.second = state.text(Key::Second).to_string();
    request
}

#[component]
pub fn View(ViewProps { answer, parsed }: &ViewProps) -> Html {
    let store = use_store();
    let runs = [use_run(&store, Key::Formula, answer), use_run(&store, Key::Second, answer)];
    let draw = store.on(|state, ()| {
        Action::Go(state.with(Key::Second, EMPTY_DRAWING).with_seen(Sight::Editor, Key::Second.name(), &true))
    });
    html! {
        <div class="pair">
            <div class="stack">
                <FormulaField field={Key::Second} input={Input::Second} label="Second formula" testid="second"
                    answer={answer.clone()} placeholder="Optional: a formula or ω-regular expression">
                    if !is_automaton(store.writing(Key::Second)) {
                        { button("Draw an automaton", "plain", draw) }
                    }
                    if !store.is_blank(Key::Second) {
                        { button("⇅ Swap the two", "plain", store.on(|state, ()| Action::Edit(swapped(state)))) }
                    }
                </FormulaField>
                <VerdictCard answer={answer.clone()} />
                <div class={classes!("pair", answer.staleness())}>
                    { answer.shown.as_ref().map(|reply| words(&store, reply, &runs)) }
                </div>
            </div>
            if store.is_blank(Key::Second) {
                <Study parsed={parsed.clone()} />
            }
        </div>
    }
}

/// A drawing takes its open editor along.
fn swapped(before: State) -> State {
    SIDES.into_iter().zip(SIDES.into_iter().rev()).fold(before.clone(), |state, (to, from)| {
        [Sight::Editor, Sight::Selected]
            .into_iter()
            .fold(state.with(to, before.text(from)), |state, sight| {
                state.with_seen(sight, to.name(), &before.seen::<String>(sight, from.name()))
            })
    })
}

fn words(store: &Store, reply: &Reply, runs: &[Answer; 2]) -> Html {
    let Request { question, formula: first, second, .. } = reply.request();
    let are_formulas = [first, second].iter().all(|it| Writing::of(it, &store.letters()) == Writing::Formula);
    let headings = match (question, are_formulas) {
        (Question::Sat, true) => ["A word that satisfies it", "A word that does not"],
        (Question::Sat, false) => ["A word in its language", "A word that is not"],
        (_, true) => ["Satisfies the first, and not the second", "Satisfies the second, and not the first"],
        (_, false) => ["In the first, and not in the second", "In the second, and not in the first"],
    };
    let word = |(heading, (name, lasso)): (&'static str, (&'static str, Option<&Lasso>))| {
        let lasso = lasso?.clone();
        // A word that refutes validity does so at all values, or says itself at which.
        let is_compared = *question == Question::Compare;
        let values =
            lasso.valuation.iter().filter(|_| is_compared).map(|(name, value)| format!("{name} = {value}"));
        let values = values.collect::<Vec<_>>().join(", ");
        let heading = if values.is_empty() { heading.into() } else { format!("{heading}, with {values}") };
        let written = html! {
            if !are_formulas || lasso.has_alphabet {
                <p data-testid="separating">
                    { formula(&shortened(&lasso.word, 120)) }
                    { if lasso.is_shortest { " is a shortest such word." } else { "" } }
                </p>
            }
        };
        let details = SIDES.into_iter().zip(runs).map(|(side, run)| run::details(store, side, name, run));
        Some(html! {
            <section class="stack" aria-label={heading.clone()}>
                <Evidence source={Source::new(reply)} {lasso} actions={run::switches(store, name)}>
                    <h2>{ heading }</h2>{ written }
                </Evidence>
                { for details }
            </section>
        })
    };
    headings.into_iter().zip(chosen_run::words(reply)).filter_map(word).collect()
}
