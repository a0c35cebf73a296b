//! The bar between two columns. It sets `--split`, the first one's share in per cent, on the element around them.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::state::{storage, use_store};

const LEAST: i32 = 20;
const MOST: i32 = 75;
const KEY_STEP: i32 = 3;

#[derive(PartialEq, Properties)]
pub struct DividerProps {
    pub name: AttrValue,
    /// The share until the user chooses one.
    pub usual: i32,
}

#[component]
pub fn Divider(DividerProps { name, usual }: &DividerProps) -> Html {
    let node = use_node_ref();
    let (chosen, set) = use_store().setting(storage::SPLIT);
    let share = chosen.parse().unwrap_or(*usual).clamp(LEAST, MOST);
    use_effect_with((node.clone(), share), |(node, share)| {
        let columns = node.cast::<HtmlElement>().and_then(|divider| divider.parent_element());
        drop(columns.map(|columns| columns.set_attribute("style", &format!("--split:{share}%"))));
    });
    let choose = set
        .reform(|share: Option<i32>| share.map(|it| it.clamp(LEAST, MOST).to_string()).unwrap_or_default());
    let onkeydown = {
        let choose = choose.clone();
        move |event: KeyboardEvent| {
            choose.emit(match event.key().as_str() {
                _ if event.alt_key() => return,
                "ArrowLeft" => Some(share - KEY_STEP),
                "ArrowRight" => Some(share + KEY_STEP),
                "Home" => Some(LEAST),
                "End" => Some(MOST),
                "Enter" => None,
                _ => return,
            });
            event.prevent_default();
        }
    };
    let onpointerdown = |event: PointerEvent| {
        drop(event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()))
    };
    let ondblclick = choose.reform(|_| None);
    let onpointermove =
        move |event| dragged_to(&event).into_iter().for_each(|share| choose.emit(Some(share)));
    html! {
        <div ref={node} class="divider" role="separator" tabindex="0" aria-orientation="vertical" aria-label={name}
            aria-valuenow={share.to_string()} aria-valuemin={LEAST.to_string()} aria-valuemax={MOST.to_string()}
            {onkeydown} {onpointerdown} {onpointermove} {ondblclick} />
    }
}

fn dragged_to(event: &PointerEvent) -> Option<i32> {
    let divider: Element = event.target_unchecked_into();
    let columns = divider.parent_element().filter(|_| divider.has_pointer_capture(event.pointer_id()))?;
    let area = columns.get_bounding_client_rect();
    Some(((f64::from(event.client_x()) - area.left()) * 100.0 / area.width()).round() as i32)
}
