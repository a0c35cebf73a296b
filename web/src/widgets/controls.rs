//! Buttons, switches and sliders.

use std::ops::RangeInclusive;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::browser::{closest, select_all};

/// A callback that sets a component's own state.
pub fn setter<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    let state = state.setter();
    Callback::from(move |value| state.set(value))
}

pub fn button(label: impl Into<AttrValue>, class: &'static str, onclick: Callback<()>) -> Html {
    html! { <button type="button" {class} onclick={onclick.reform(drop)}>{ label.into() }</button> }
}

/// A button that shows a symbol and is called by a name. Without a callback it is disabled, but keeps the
/// focus.
pub fn icon_button(symbol: &'static str, name: impl Into<AttrValue>, onclick: Option<Callback<()>>) -> Html {
    let name = name.into();
    html! {
        <button type="button" class="icon" aria-label={&name} title={name}
            aria-disabled={onclick.is_none().to_string()}
            onclick={onclick.map(|onclick| onclick.reform(drop))}>
            { symbol }
        </button>
    }
}

/// A button that stays pressed.
pub fn toggle(label: impl Into<AttrValue>, pressed: bool, onchange: Callback<bool>) -> Html {
    html! {
        <button type="button" class="toggle" aria-pressed={pressed.to_string()}
            onclick={onchange.reform(move |_| !pressed)}>
            { label.into() }
        </button>
    }
}

/// A row of buttons of which one is pressed.
pub fn choices<T: Copy + PartialEq + 'static>(
    name: impl Into<AttrValue>,
    options: impl IntoIterator<Item = (T, impl Into<AttrValue>)>,
    chosen: T,
    onchoose: Callback<T>,
) -> Html {
    let option = |(value, label)| toggle(label, value == chosen, onchoose.reform(move |_| value));
    html! {
        <div class="choices" role="group" aria-label={name.into()}>
            { for options.into_iter().map(option) }
        </div>
    }
}

/// Back and forward through `0..=last`, around a caption.
pub fn stepper(noun: &str, caption: String, (at, last): (usize, usize), onstep: &Callback<usize>) -> Html {
    let to = |step: usize| onstep.reform(move |()| step);
    html! {
        <span class="stepper">
            { icon_button("‹", format!("Previous {noun}"), at.checked_sub(1).map(to)) }
            <span aria-live="polite">{ caption }</span>
            { icon_button("›", format!("Next {noun}"), (at < last).then(|| to(at + 1))) }
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub name: AttrValue,
    pub range: RangeInclusive<u64>,
    pub value: u64,
    pub onslide: Callback<u64>,
}

#[component]
pub fn Slider(SliderProps { name, range, value, onslide }: &SliderProps) -> Html {
    let node = use_node_ref();
    // The value goes in after the range, or the browser would clamp it to the old one.
    use_effect({
        let (node, value) = (node.clone(), *value);
        move || {
            node.cast::<HtmlInputElement>().into_iter().for_each(|input| input.set_value(&value.to_string()))
        }
    });
    let oninput = onslide.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u64
    });
    html! {
        <input ref={node} type="range" aria-label={name} min={range.start().to_string()}
            max={range.end().to_string()} {oninput} />
    }
}

/// Lets the arrow keys move among the buttons of a group that the Tab key enters only once. Up and down keep
/// to the column of a table.
pub fn arrow_keys(group: &'static str) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if let Some(next) = neighbour(&event, group).filter(|_| !event.alt_key()) {
            event.prevent_default();
            let _ = next.unchecked_into::<HtmlElement>().focus();
        }
    })
}

fn neighbour(event: &KeyboardEvent, group: &str) -> Option<Element> {
    let focused = closest(event, "button")?;
    let selector = match (event.key().as_str(), focused.get_attribute("data-column")) {
        ("ArrowUp" | "ArrowDown", Some(column)) => format!("button[data-column='{column}']"),
        ("ArrowLeft" | "ArrowRight", _) => "button".into(),
        _ => return None,
    };
    let buttons = select_all(&closest(event, group)?, &selector);
    let step = if matches!(event.key().as_str(), "ArrowDown" | "ArrowRight") { 1 } else { buttons.len() - 1 };
    let index = buttons.iter().position(|button| *button == focused)?;
    buttons.get((index + step) % buttons.len()).cloned()
}
