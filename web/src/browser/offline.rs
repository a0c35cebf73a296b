//! Registers the service worker of `static/offline.js`.

use gloo::utils::window;
use wasm_bindgen_futures::{JsFuture, spawn_local};

pub fn start() {
    // Over plain HTTP, and in a sandboxed frame, there are no service workers. The page then needs the
    // network.
    let workers = js_sys::Reflect::get(&window().navigator(), &"serviceWorker".into());
    if workers.is_ok_and(|workers| workers.is_object()) {
        let register = async {
            drop(JsFuture::from(window().navigator().service_worker().register("offline.js")).await)
        };
        spawn_local(register);
    }
}
