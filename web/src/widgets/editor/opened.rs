//! A field that a button stands in for while it is empty.

use yew::prelude::*;

use super::field_id;
use crate::browser::focus;
use crate::state::{Key, Sight, Store};

/// Whether the field is shown, what the button does, and the listener for the focus in the field. `name` is its test id,
/// and what a link calls it.
#[hook]
pub fn use_opened_field(
    store: &Store,
    field: Key,
    name: &'static str,
) -> (bool, Callback<()>, Option<Callback<FocusEvent>>) {
    let (is_open, open) = store.sight::<bool>(Sight::Open, name);
    let is_filled = !store.is_blank(field);
    // The field stays while the user empties it.
    let onfocusin = (is_filled && !is_open).then(|| open.reform(|_| true));
    let wants_focus = use_mut_ref(|| false);
    use_effect_with(is_open, {
        let wants_focus = wants_focus.clone();
        move |_| {
            if wants_focus.take() {
                focus(&format!("#{}", field_id(name)));
            }
        }
    });
    let add = open.reform(move |()| {
        wants_focus.replace(true);
        true
    });
    (is_filled || is_open, add, onfocusin)
}
