//! One web worker. It is held directly, as `gloo-worker` cannot stop a worker that is busy.

use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use gloo::utils::{document, window};
use pldl::api::{Request, Response};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};

/// Follows wasm-bindgen's script. The first message is the module, whose `main` takes over from there.
const BOOT: &str = "\nonmessage = (event) => { initSync({ module: event.data }); };";

/// The script of a worker. With it in memory, and the page's own module, a worker starts within milliseconds
/// and is of the page's release, whatever the server has by then.
pub struct Program(ObjectUrl);

impl Program {
    pub async fn load() -> Result<Self, JsValue> {
        let link = document().query_selector("link[rel=modulepreload]")?;
        let address = link.and_then(|link| link.get_attribute("href")).ok_or(JsValue::NULL)?;
        let response: web_sys::Response =
            JsFuture::from(window().fetch_with_str(&address)).await?.unchecked_into();
        let script =
            JsFuture::from(response.text()?).await?.as_string().filter(|_| response.ok()).ok_or(response)?;
        Ok(Self(Blob::new_with_options((script + BOOT).as_str(), Some("text/javascript")).into()))
    }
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
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(&program.0, &options)?;
        worker.post_message(&wasm_bindgen::module())?;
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
