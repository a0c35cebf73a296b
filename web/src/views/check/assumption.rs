//! The field for an assumption, which stays out of the way until it is asked for.

use gloo::utils::document;
use pldl::api::Input;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::engine::Answer;
use crate::state::{Key, use_store};
use crate::views::formula::FormulaField;
use crate::widgets::{button, setter};

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Hidden,
    Requested,
    Filled,
}

#[derive(PartialEq, Properties)]
pub struct AssumptionProps {
    pub answer: Answer,
}

#[component]
pub fn Assumption(AssumptionProps { answer }: &AssumptionProps) -> Html {
    let store = use_store();
    let (is_blank, edited) = (store.is_blank(Key::Assumption), store.session().edited);
    let field = use_state_eq(|| Field::Hidden);
    // The field stays while the user empties it, and goes when other work is opened.
    use_effect_with((is_blank, store.session().entry), {
        let field = field.setter();
        move |_| match (is_blank, edited) {
            (false, _) => field.set(Field::Filled),
            (true, false) => field.set(Field::Hidden),
            (true, true) => {}
        }
    });
    use_effect_with(*field, |&field| {
        let area = document().get_element_by_id("assumption-field").filter(|_| field == Field::Requested);
        drop(area.map(|area| area.unchecked_into::<HtmlElement>().focus()));
    });
    html! {
        <div class="assumption">
            if is_blank && *field == Field::Hidden {
                { button("+ Add an assumption", "plain", setter(&field).reform(|()| Field::Requested)) }
            } else {
                <FormulaField field={Key::Assumption} input={Input::Assumption} answer={answer.clone()}
                    label="Assumption" testid="assumption"
                    placeholder="Only paths that satisfy this count, such as G F{<=z} !work" />
            }
        </div>
    }
}
