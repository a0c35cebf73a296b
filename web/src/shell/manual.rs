//! The manual, within the page so that it is there offline and on any host. `build.rs` makes it from `docs/`.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::closest;
use crate::state::{Sight, Store, use_store};
use crate::widgets::{Dialog, choices};

/// The name, the label and the HTML of each page.
const PAGES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/manual.rs"));

pub fn open(store: &Store) -> Callback<()> {
    store.sight(Sight::Manual, "").1.reform(|()| PAGES[0].0.to_owned())
}

/// Its place is the name of a page, and perhaps `#` and the id of a heading.
#[component]
pub fn Manual() -> Html {
    let (place, go) = use_store().sight::<String>(Sight::Manual, "");
    let node = use_node_ref();
    use_effect_with((node.clone(), place.clone()), |(node, place)| {
        let heading = place.split_once('#').map(|(_, id)| format!("[data-heading='{id}']"));
        let heading = heading.and_then(|selector| node.cast::<Element>()?.query_selector(&selector).ok()?);
        heading.iter().for_each(Element::scroll_into_view);
    });
    let Some(&(name, _, text)) = PAGES.iter().find(|page| place.split('#').next() == Some(page.0)) else {
        return html! {};
    };
    let onclick = {
        let go = go.clone();
        move |event: MouseEvent| {
            let place = closest(&event, "[data-place]").and_then(|link| link.get_attribute("data-place"));
            place.into_iter().for_each(|place| go.emit(place));
        }
    };
    html! {
        <Dialog title="Manual" wide=true onclose={go.reform(|()| String::new())}>
            { choices("Page", PAGES.iter().map(|page| (page.0, page.1)), name, go.reform(String::from)) }
            <article ref={node} class="manual" {onclick}>{ Html::from_html_unchecked(text.into()) }</article>
        </Dialog>
    }
}
