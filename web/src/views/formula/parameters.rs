//! A parameter is either open ("any"), or set by its slider or its number.

use std::collections::BTreeMap;

use pldl::api::Kind;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::engine::{Answer, Reply};
use crate::state::{Action, MAX_NUMBER, State, Store, use_store};
use crate::widgets::{Slider, button, toggle, use_field};

const MAX_CONTROLS: usize = 24;
const SLIDER_END: u64 = 12;
/// What the open parameters are offered.
const SOME_VALUE: u64 = 3;

pub fn open_parameters(state: &State, parsed: &Reply) -> Vec<String> {
    let (values, names) = (state.values(), parsed.parameters.iter().flat_map(BTreeMap::keys));
    names.filter(|name| !values.contains_key(*name)).cloned().collect()
}

/// A button that gives each open parameter a value.
pub fn offer_values(store: &Store, parsed: &Answer) -> Html {
    let names = parsed.current().map(|reply| open_parameters(store, reply)).unwrap_or_default();
    let set = store.on(move |state, ()| {
        Action::Edit(names.iter().fold(state, |state, name| state.with_value(name, Some(SOME_VALUE))))
    });
    button(format!("Try {SOME_VALUE}"), "outlined", set)
}

#[derive(PartialEq, Properties)]
pub struct ParametersProps {
    /// The formulas whose parameters are offered.
    pub parsed: Vec<Answer>,
}

#[component]
pub fn Parameters(ParametersProps { parsed }: &ParametersProps) -> Html {
    let replies = parsed.iter().rev().flat_map(|parsed| &parsed.shown);
    let mut kinds = BTreeMap::new();
    kinds.extend(replies.flat_map(|reply| reply.parameters.clone()).flatten());
    html! {
        <div class="parameters">
            for (name, kind) in kinds.iter().take(MAX_CONTROLS) {
                <Parameter key={name.as_str()} name={name.clone()} kind={*kind} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ParameterProps {
    name: AttrValue,
    kind: Kind,
}

#[component]
fn Parameter(ParameterProps { name, kind }: &ParameterProps) -> Html {
    let store = use_store();
    let value = store.values().get(name.as_str()).copied();
    // The slider rests where it last was, and its range only grows, or it would run away under the hand.
    let rest = use_mut_ref(|| (3, SLIDER_END));
    rest.replace_with(|&mut (at, end)| value.map_or((at, end), |value| (value, end.max(value))));
    let (at, end) = *rest.borrow();

    let set = {
        let name = name.clone();
        store.on(move |_, value| Action::Set(name.clone(), value))
    };
    let text = value.map(|value| value.to_string()).unwrap_or_default();
    let field = use_field(text.into(), |text| number(text).map(|value| value.to_string()));
    let oninput =
        set.reform(|event: InputEvent| number(&event.target_unchecked_into::<HtmlInputElement>().value()));
    let hint = match kind {
        Kind::Diamond => "A diamond parameter: a larger value is easier to satisfy",
        Kind::Box => "A box parameter: a smaller value is easier to satisfy",
        _ => "This parameter pulls both ways, so it needs a value",
    };
    html! {
        <div class={classes!("parameter", value.is_none().then_some("open"))} role="group"
            aria-label={format!("Parameter {name}")}>
            <var title={hint}>{ name }</var>
            { toggle("any", value.is_none(), set.reform(move |open: bool| (!open).then_some(at))) }
            <Slider name={format!("Slider for {name}")} range={0..=end} value={at}
                onslide={set.reform(Some)} />
            <input ref={field} type="number" min="0" aria-label={format!("Value of {name}")} placeholder="–" {oninput} />
        </div>
    }
}

/// A field for numbers also takes `1e3`.
fn number(text: &str) -> Option<u64> {
    let number =
        Some(js_sys::Number::parse_float(text)).filter(|number| *number >= 0.0 && number.fract() == 0.0)?;
    Some(MAX_NUMBER.min(number as u64))
}
