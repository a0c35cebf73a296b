//! Buttons that type the operators, around the selection if there is one.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::caret;
use crate::state::{Action, Key, use_store};
use crate::widgets::arrow_keys;

/// The symbol, its name, and what goes before and after the selection.
const OPERATORS: [(&str, &str, &str, &str); 15] = [
    ("⟨r⟩", "Diamond: after some match", "<", "> "),
    ("[r]", "Box: after every match", "[", "] "),
    ("≤x", "Bound", "", "{<=x} "),
    (";", "Sequence", "", "; "),
    ("+", "Choice", "", " + "),
    ("*", "Star", "", "*"),
    ("?", "Test", "", "?"),
    ("¬", "Not", "!", ""),
    ("∧", "And", "", " & "),
    ("∨", "Or", "", " | "),
    ("→", "Implies", "", " -> "),
    ("X", "Next", "X ", ""),
    ("F", "Eventually", "F ", ""),
    ("G", "Always", "G ", ""),
    ("U", "Until", "", " U "),
];

#[derive(PartialEq, Properties)]
pub struct PaletteProps {
    pub field: Key,
    pub area: NodeRef,
}

#[component]
pub fn Palette(PaletteProps { field, area }: &PaletteProps) -> Html {
    let (store, field) = (use_store(), *field);
    let operator = |(index, (symbol, name, before, after)): (
        usize,
        (&'static str, &'static str, &'static str, &'static str),
    )| {
        let (store, area) = (store.clone(), area.clone());
        let onclick = move |_| {
            let Some(area) = area.cast::<HtmlTextAreaElement>() else { return };
            let (text, end) = inserted(&area.value(), caret::selection(&area), before, after);
            area.set_value(&text);
            caret::select(&area, end..end);
            store.dispatch(Action::Edit((*store).clone().with(field, text)));
        };
        html! {
            <button type="button" title={name} aria-label={format!("{symbol} {name}")}
                tabindex={if index == 0 { "0" } else { "-1" }} {onclick}>
                { symbol }
            </button>
        }
    };
    html! {
        <div class="palette" role="toolbar" aria-label="Operators" onkeydown={arrow_keys(".palette")}
            onmousedown={|event: MouseEvent| event.prevent_default()}>
            { for OPERATORS.into_iter().enumerate().map(operator) }
        </div>
    }
}

/// The new text, and where its caret belongs.
fn inserted(text: &str, selection: std::ops::Range<usize>, before: &str, after: &str) -> (String, usize) {
    let selected = &text[selection.clone()];
    let is_bracket = !before.is_empty() && !after.is_empty();
    let is_compound = selected.chars().any(|char| !char.is_alphanumeric());
    let operand = if is_compound && !is_bracket { format!("({selected})") } else { selected.into() };
    let head = [&text[..selection.start], before, &operand, after].concat();
    let caret = if is_bracket && selected.is_empty() { head.len() - after.len() } else { head.len() };
    (head + &text[selection.end..], caret)
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn an_operator_takes_the_selection_as_its_operand() {
        assert_eq!(inserted("a & b", 0..5, "G ", ""), ("G (a & b)".into(), 9));
        assert_eq!(inserted("<a> b", 1..2, "", "*"), ("<a*> b".into(), 3));
        assert_eq!(inserted("b", 0..0, "<", "> "), ("<> b".into(), 1));
    }
}
