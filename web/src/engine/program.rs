//! What a worker runs: at first the page's own part of the module, and later all of it.

use gloo::file::{Blob, ObjectUrl};
use gloo::utils::{document, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// Follows wasm-bindgen's script. The first message is the module, whose `main` takes over from there. A trap is
/// reported as `null`.
const BOOT: &str = "
onmessage = (event) => { initSync({ module: event.data }); };
onerror = (_message, _file, _line, _column, error) => {
  if (!(error instanceof WebAssembly.RuntimeError)) return false;
  postMessage(null);
  return true;
};";

#[wasm_bindgen]
extern "C" {
    /// From `static/boot.js`.
    #[wasm_bindgen(catch, js_name = loadWholeModule)]
    pub async fn load_whole_module() -> Result<JsValue, JsValue>;
}

/// With both in memory, a worker starts within milliseconds and is of the page's release, whatever the server has
/// by then.
pub struct Program {
    pub script: ObjectUrl,
    pub module: JsValue,
}

impl Program {
    pub async fn load() -> Result<Self, JsValue> {
        let link = document().get_element_by_id("script");
        let address = link.and_then(|link| link.get_attribute("href")).ok_or(JsValue::NULL)?;
        let response: web_sys::Response =
            JsFuture::from(window().fetch_with_str(&address)).await?.unchecked_into();
        let script =
            JsFuture::from(response.text()?).await?.as_string().filter(|_| response.ok()).ok_or(response)?;
        let script = Blob::new_with_options((script + BOOT).as_str(), Some("text/javascript")).into();
        Ok(Self { script, module: wasm_bindgen::module() })
    }
}
