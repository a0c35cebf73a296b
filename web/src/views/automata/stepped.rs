//! An ε-NFA that can be built up one operator at a time, or an automaton that loses one state at a time.

use yew::prelude::*;

use super::PictureProps;
use super::stages::use_stages;
use crate::widgets::Figure;

#[component]
pub fn Stepped(PictureProps { source, id }: &PictureProps) -> Html {
    let (source, controls) = use_stages(source, id, ["operator", "Operator"]);
    html! { <Figure {source} {id}>{ controls }</Figure> }
}
