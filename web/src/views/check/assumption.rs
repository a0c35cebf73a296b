//! The field for an assumption, which stays out of the way until it is asked for.

use gloo::utils::document;
use pldl::api::Input;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::engine::Answer;
use crate::state::{Key, Sight, use_store};
use crate::views::formula::FormulaField;
use crate::widgets::button;

#[derive(PartialEq, Properties)]
pub struct AssumptionProps {
    pub answer: Answer,
}

#[component]
pub fn Assumption(AssumptionProps { answer }: &AssumptionProps) -> Html {
    let store = use_store();
    let (is_open, open) = store.sight::<bool>(Sight::Open, "assumption");
    let is_filled = !store.is_blank(Key::Assumption);
    // The field stays while the user empties it.
    let onfocusin = (is_filled && !is_open).then(|| open.reform(|_| true));
    let wants_focus = use_mut_ref(|| false);
    use_effect_with(is_open, {
        let wants_focus = wants_focus.clone();
        move |_| {
            let area = document().get_element_by_id("assumption-field").filter(|_| wants_focus.take());
            drop(area.map(|area| area.unchecked_into::<HtmlElement>().focus()));
        }
    });
    let add = open.reform(move |()| {
        wants_focus.replace(true);
        true
    });
    html! {
        <div class="assumption" {onfocusin}>
            if !is_filled && !is_open {
                { button("+ Add an assumption", "plain", add) }
            } else {
                <FormulaField field={Key::Assumption} input={Input::Assumption} answer={answer.clone()}
                    label="Assumption" testid="assumption"
                    placeholder="Only paths that satisfy this count, such as G F{<=z} !work" />
            }
        </div>
    }
}
