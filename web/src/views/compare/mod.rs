//! Compare: is one formula satisfiable or valid, what kind of property is it, and how do two relate?

use pldl::api::{Input, Lasso, Question, Request};
use yew::prelude::*;

use super::ViewProps;
use super::formula::FormulaField;
use super::study::Study;
use crate::engine::Reply;
use crate::state::{Action, Key, State, use_store};
use crate::widgets::{Evidence, Source, VerdictCard, button};

pub fn request(state: &State) -> Request {
    let mut request =
        state.request(if state.is_blank(Key::Second) { Question::Sat } else { Question::Compare });
    request.second = state.text(Key::Second).to_string();
    request
}

#[component]
pub fn View(ViewProps { answer, parsed }: &ViewProps) -> Html {
    let store = use_store();
    let swap = store.on(|state, ()| {
        let (first, second) = (state.text(Key::Formula), state.text(Key::Second));
        Action::Edit(state.with(Key::Formula, second).with(Key::Second, first))
    });
    html! {
        <div class="pair">
            <div class="stack">
                <FormulaField field={Key::Second} input={Input::Second} label="Second formula" testid="second"
                    answer={answer.clone()} placeholder="Optional: a formula to compare">
                    if !store.is_blank(Key::Second) {
                        { button("⇅ Swap the two", "plain", swap) }
                    }
                </FormulaField>
                <VerdictCard answer={answer.clone()} />
                <div class={classes!("pair", answer.staleness())}>{ answer.shown.as_ref().map(words) }</div>
            </div>
            if store.is_blank(Key::Second) {
                <Study parsed={parsed.clone()} />
            }
        </div>
    }
}

fn words(reply: &Reply) -> Html {
    let (yes, no) = match reply.request().question {
        Question::Sat => ("A word that satisfies it", "A word that does not"),
        _ => ("Satisfies the first, and not the second", "Satisfies the second, and not the first"),
    };
    let word = |(heading, lasso): (&'static str, &Option<Lasso>)| {
        let lasso = lasso.clone()?;
        // A word that refutes validity does so at all values, or says itself at which.
        let is_compared = reply.request().question == Question::Compare;
        let values =
            lasso.valuation.iter().filter(|_| is_compared).map(|(name, value)| format!("{name} = {value}"));
        let values = values.collect::<Vec<_>>().join(", ");
        let heading = if values.is_empty() { heading.into() } else { format!("{heading}, with {values}") };
        Some(html! {
            <section aria-label={heading.clone()}>
                <Evidence source={Source::new(reply)} {lasso}><h2>{ heading }</h2></Evidence>
            </section>
        })
    };
    [(yes, &reply.witness), (no, &reply.counterexample)].into_iter().filter_map(word).collect()
}
