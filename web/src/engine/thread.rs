//! One web worker. It is held directly, as `gloo-worker` cannot stop a worker that is busy.

use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use gloo::utils::{document, window};
use js_sys::WebAssembly;
use pldl::api::{Request, Response};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{MessageEvent, Worker};

/// Follows wasm-bindgen's script. The first message is the module, whose `main` takes over from there.
const BOOT: &str = "\nonmessage = (event) => { wasm_bindgen.initSync({ module: event.data }); };";

/// The engine's code. It is fetched and compiled once, so a new worker starts within milliseconds, and is of
/// the page's own release whatever the server has by then.
pub struct Program {
    script: ObjectUrl,
    module: JsValue,
}

impl Program {
    pub async fn load() -> Result<Self, JsValue> {
        let bytes = JsFuture::from(fetch("engine-wasm").await?.array_buffer()?).await?;
        let module = JsFuture::from(WebAssembly::compile(&bytes)).await?;
        let script =
            JsFuture::from(fetch("engine-script").await?.text()?).await?.as_string().unwrap_or_default();
        Ok(Self {
            script: Blob::new_with_options((script + BOOT).as_str(), Some("text/javascript")).into(),
            module,
        })
    }
}

/// Fetches what a `<link rel="preload">` of the page names.
async fn fetch(id: &str) -> Result<web_sys::Response, JsValue> {
    let address = document().get_element_by_id(id).and_then(|link| link.get_attribute("href")).ok_or(id)?;
    let response: web_sys::Response =
        JsFuture::from(window().fetch_with_str(&address)).await?.unchecked_into();
    if response.ok() { Ok(response) } else { Err(response.into()) }
}

/// What a worker says.
pub enum Report {
    Progress(u64),
    Done(Box<Response>),
    Died,
}

/// A worker, which ends when this is dropped.
pub struct Thread {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Thread {
    pub fn spawn(program: &Program, hear: impl Fn(Report) + Copy + 'static) -> Result<Self, JsValue> {
        let worker = Worker::new(&program.script)?;
        worker.post_message(&program.module)?;
        let on_message = EventListener::new(&worker, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            hear(match data.as_f64() {
                Some(states) => Report::Progress(states as u64),
                None => serde_wasm_bindgen::from_value(data).map_or(Report::Died, Report::Done),
            });
        });
        let on_error = EventListener::new(&worker, "error", move |_| hear(Report::Died));
        Ok(Self { worker, _listeners: [on_message, on_error] })
    }

    pub fn send(&self, request: &Request) -> Result<(), JsValue> {
        self.worker.post_message(&serde_wasm_bindgen::to_value(request)?)
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
