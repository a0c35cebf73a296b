//! Offers the model's names while one is being typed in a formula.

use std::rc::Rc;

use pldl::api::highlight;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::caret;
use crate::state::{Action, Key, use_store};
use crate::widgets::setter;

const MAX_OFFERS: usize = 8;

/// The names in the model that is on the page. The model's panel sets them, and the formula fields read them.
pub type ModelNames = UseStateHandle<Rc<Vec<String>>>;

/// What a field needs for completion. The focus stays in the field, which also gets the keys.
pub struct Completion {
    pub list: Html,
    /// The id of the list, and that of the highlighted offer.
    pub ids: Option<(String, String)>,
    pub onkeydown: Callback<KeyboardEvent>,
    /// Typing opens the list, and leaving the word closes it.
    pub set_open: Callback<bool>,
}

/// `cursor` is where a name may be completed.
#[hook]
pub fn use_completion(field: Key, area: &NodeRef, cursor: Option<usize>) -> Completion {
    let (store, names) = (use_store(), use_context::<ModelNames>());
    let highlighted = use_state_eq(|| None::<usize>);
    let set_open = setter(&highlighted).reform(|open: bool| open.then_some(0));

    let text = store.text(field);
    let begun = cursor.filter(|_| highlighted.is_some()).and_then(|cursor| begun_name(&text, cursor));
    let (start, begun) = begun.unwrap_or_default();
    let offers = names.map(|names| offers(&names, begun)).unwrap_or_default();
    let Some(last) = offers.len().checked_sub(1) else {
        return Completion { list: html! {}, ids: None, onkeydown: Callback::noop(), set_open };
    };
    let at = highlighted.unwrap_or(0).min(last);

    let accept = {
        let (text, end, area, set_open) = (text.clone(), start + begun.len(), area.clone(), set_open.clone());
        store.on(move |state, name: String| {
            let head = [&text[..start], &spelling(&name, &text[..start])].concat();
            let whole = [&head, &text[end..]].concat();
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                area.set_value(&whole);
                caret::select(&area, head.len()..head.len());
            }
            set_open.emit(false);
            Action::Edit(state.with(field, whole))
        })
    };
    let onkeydown = {
        let (accept, name) = (accept.clone(), offers[at].clone());
        Callback::from(move |event: KeyboardEvent| {
            match event.key().as_str() {
                _ if event.is_composing() || event.shift_key() => return,
                "ArrowDown" => highlighted.set(Some(if at == last { 0 } else { at + 1 })),
                "ArrowUp" => highlighted.set(Some(at.checked_sub(1).unwrap_or(last))),
                "Enter" | "Tab" => accept.emit(name.clone()),
                "Escape" => highlighted.set(None),
                "ArrowLeft" | "ArrowRight" | "Home" | "End" => return highlighted.set(None),
                _ => return,
            }
            event.prevent_default();
        })
    };
    let id = format!("{}-names", field.name());
    let offer = |(index, name): (usize, String)| {
        html! {
            <li id={format!("{id}-{index}")} role="option" aria-selected={(index == at).to_string()}
                onclick={{ let name = name.clone(); accept.reform(move |_| name.clone()) }}>
                { &name }
            </li>
        }
    };
    let list = html! {
        <ul id={id.clone()} class="offers" role="listbox" aria-label="Names in the model"
            style={format!("--column:{}", caret::place(&text, start).1)}
            onmousedown={|event: MouseEvent| event.prevent_default()}>
            { for offers.into_iter().enumerate().map(offer) }
        </ul>
    };
    Completion { list, ids: Some((id.clone(), format!("{id}-{at}"))), onkeydown, set_open }
}

/// The name that ends at the cursor, and where it starts. An operator or a parameter is no name.
fn begun_name(text: &str, cursor: usize) -> Option<(usize, &str)> {
    let is_in_name = |char: char| char.is_alphanumeric() || matches!(char, '_' | '.');
    let (before, after) = text.split_at_checked(cursor)?;
    let head = before.trim_end_matches(is_in_name);
    let begun = &before[head.len()..];
    let is_parameter = ["<=", "≤"].iter().any(|sign| head.trim_end().ends_with(sign)) && !is_in_quotes(head);
    let is_name = highlight(begun).first()?.class == "proposition";
    (is_name && !is_parameter && !after.starts_with(is_in_name)).then_some((head.len(), begun))
}

/// The names that start so, or have a part after a dot that does. A name that is complete needs no offer.
fn offers(names: &[String], begun: &str) -> Vec<String> {
    if begun.is_empty() || names.iter().any(|name| name == begun) {
        return Vec::new();
    }
    let starts = |name: &str| name.get(..begun.len()).is_some_and(|start| start.eq_ignore_ascii_case(begun));
    let whole = names.iter().filter(|name| starts(name));
    let parts = names.iter().filter(|name| !starts(name) && name.split('.').any(starts));
    whole.chain(parts).take(MAX_OFFERS).cloned().collect()
}

fn is_in_quotes(before: &str) -> bool {
    before.matches('"').count() % 2 == 1
}

/// The name, in quotes if a formula would read it as something else.
pub fn spelling(name: &str, before: &str) -> String {
    let is_plain =
        matches!(&highlight(name)[..], [token] if token.class == "proposition") && !name.contains(' ');
    if is_plain || is_in_quotes(before) { name.into() } else { format!("\"{name}\"") }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn only_a_name_that_ends_at_the_cursor_is_completed() {
        assert_eq!(begun_name("G (p1.st)", 8), Some((3, "p1.st")));
        assert_eq!(begun_name("G (p1.", 6), Some((3, "p1.")));
        for (text, cursor) in [("G", 1), ("G ", 2), ("F{<=x", 5), ("req", 2), ("é", 1)] {
            assert_eq!(begun_name(text, cursor), None, "{text}");
        }
    }

    #[wasm_bindgen_test]
    fn whole_names_come_before_parts() {
        let names = ["p1.state", "Start", "st2", "idle"].map(String::from);
        assert_eq!(offers(&names, "st"), ["Start", "st2", "p1.state"]);
        assert!(offers(&names, "idle").is_empty());
    }

    #[wasm_bindgen_test]
    fn a_name_gets_quotes_where_it_needs_them() {
        assert_eq!(spelling("p1.state", "G "), "p1.state");
        assert_eq!(spelling("is-open", "G "), "\"is-open\"");
        assert_eq!(spelling("is-open", "G \"!"), "is-open");
    }
}
