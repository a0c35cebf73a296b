//! What a worker runs: wasm-bindgen's script, which it gives the page's own compiled module.

use gloo::file::{Blob, ObjectUrl};
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{RequestCache, RequestInit, Response};

/// Follows wasm-bindgen's script. The first message is the module, whose `main` takes over from there.
const BOOT: &str = "\nonmessage = (event) => { initSync({ module: event.data }); };";

#[wasm_bindgen]
extern "C" {
    /// The address of wasm-bindgen's script, in which this expression is evaluated.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static SCRIPT: String;
}

/// The script is kept in memory. So a worker starts within milliseconds and is of the page's release, whatever the
/// host has by then.
pub struct Program {
    pub script: ObjectUrl,
}

impl Program {
    pub async fn load() -> Result<Self, JsValue> {
        // The browser has just run this file, so its cached copy is the right one.
        let options = RequestInit::new();
        options.set_cache(RequestCache::ForceCache);
        let request = SCRIPT.with(|address| window().fetch_with_str_and_init(address, &options));
        let response: Response = JsFuture::from(request).await?.unchecked_into();
        let script =
            JsFuture::from(response.text()?).await?.as_string().filter(|_| response.ok()).ok_or(response)?;
        Ok(Self { script: Blob::new_with_options((script + BOOT).as_str(), Some("text/javascript")).into() })
    }
}
