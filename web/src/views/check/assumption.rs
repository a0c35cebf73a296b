//! The field for an assumption, which stays out of the way until it is asked for.

use pldl::api::Input;
use yew::prelude::*;

use crate::engine::Answer;
use crate::state::{Key, use_store};
use crate::views::formula::FormulaField;
use crate::widgets::{button, use_opened_field};

#[derive(PartialEq, Properties)]
pub struct AssumptionProps {
    pub answer: Answer,
}

#[component]
pub fn Assumption(AssumptionProps { answer }: &AssumptionProps) -> Html {
    let store = use_store();
    let (is_shown, add, onfocusin) = use_opened_field(&store, Key::Assumption, "assumption");
    html! {
        <div class="assumption" {onfocusin}>
            if !is_shown {
                { button("+ Add an assumption", "plain", add) }
            } else {
                <FormulaField field={Key::Assumption} input={Input::Assumption} answer={answer.clone()}
                    label="Assumption" testid="assumption"
                    placeholder="Only paths that satisfy this count, such as G F{<=z} !work" />
            }
        </div>
    }
}
