//! A counterexample or witness: its timeline, and the way to the Trace view.

use pldl::api::{Lasso, Value};
use pldl::link::Link;
use yew::prelude::*;

use super::figure::Source;
use super::{Figure, button, explained, toggle};
use crate::state::{Action, Key, Mode, State, use_store};

#[derive(PartialEq, Properties)]
pub struct EvidenceProps {
    pub source: Source,
    pub lasso: Lasso,
    /// What it shows.
    #[prop_or_default]
    pub sentence: Option<AttrValue>,
    /// What stands above the picture.
    #[prop_or_default]
    pub children: Html,
    /// Further buttons.
    #[prop_or_default]
    pub actions: Html,
}

#[component]
pub fn Evidence(EvidenceProps { source, lasso, sentence, children, actions }: &EvidenceProps) -> Html {
    let store = use_store();
    let open = {
        let (mut lasso, specification) = (lasso.clone(), source.formula());
        lasso.valuation.extend(
            source.chosen_values(&store).into_iter().map(|(name, value)| (name, Value::Finite(value))),
        );
        store.on(move |state, ()| {
            let state =
                specification.iter().fold(state, |state, formula| state.with(Key::Formula, formula.clone()));
            Action::Go(in_trace(state, &lasso))
        })
    };
    let note = |text: &str| html! { <p>{ explained(text) }</p> };
    // A path whose pumps are not written out is not the one that refutes the formula.
    // One that ends is no word, and Trace does not read CTL.
    let is_word = lasso.repeat.is_none() && !lasso.cycle.is_empty() && !source.is_ctl();
    let open = is_word.then(|| button("Open in Trace", "outlined", open));
    let said = [sentence.as_deref(), source.response().sentence.as_deref()].map(Option::unwrap_or_default);
    let fault = lasso.fault.as_ref().map(|fault| fault.sentence.as_str());
    let fault = fault.filter(|fault| !said.iter().any(|said| said.contains(fault)));
    let uncolored = lasso.uncolored.as_ref().filter(|_| store.get::<bool>(Key::Uncolored));
    let onchange = store.look(Key::Uncolored).reform(|is_on| if is_on { "" } else { "1" });
    let colors = lasso.uncolored.as_ref().map(|_| toggle("Colours", uncolored.is_none(), onchange));
    html! {
        <div class="evidence">
            <div class="bar">
                <div class="spring">{ sentence.as_deref().map(note) }{ children.clone() }</div>
                { colors }{ actions.clone() }{ open }
            </div>
            if let Some(id) = uncolored.or(lasso.picture.as_ref()) {
                <Figure source={source.clone()} id={id.clone()} />
            }
            { fault.map(note) }
        </div>
    }
}

/// The state in which Trace shows the lasso's word.
pub fn in_trace(state: State, lasso: &Lasso) -> State {
    let finite = lasso.valuation.iter().filter_map(|(name, value)| match value {
        Value::Finite(value) => Some((name, value)),
        Value::Every => None,
    });
    // The letters may be those of the second automaton, which Trace does not see, and a model's word has none.
    let letters = if lasso.has_alphabet { state.letters() } else { String::new() };
    let state = state.with(Key::Mode, Mode::Trace.name());
    let state = if state.letters() == letters { state } else { state.with(Key::Alphabet, letters) };
    state
        .with(Key::Word, lasso.word.clone())
        .with(Key::At, Link::values(finite))
        .with(Key::Colors, "")
        .put(Key::Cell, &Some((0, 0)))
}
