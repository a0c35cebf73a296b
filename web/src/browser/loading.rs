//! The end of the loading screen, which `static/loading.js` shows.

use gloo::utils::window;
use wasm_bindgen::{JsValue, throw_val};
use web_sys::Event;

/// Says that the page has started, or throws the reason why not, which the loading screen catches.
pub fn finish(start: Result<(), JsValue>) {
    let told = start.and_then(|()| window().dispatch_event(&Event::new("pldl-started")?));
    told.unwrap_or_else(|error| throw_val(error));
}
