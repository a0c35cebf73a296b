//! One web worker. It is held directly, as `gloo-worker` cannot stop a worker that is busy.

use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use pldl::api::{Request, Response};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};

/// Follows wasm-bindgen's script. The first message is the page's module, whose `main` takes over from there.
const BOOT: &str = "\nonmessage = (event) => { initSync({ module: event.data }); };";

#[wasm_bindgen]
extern "C" {
    /// The text of wasm-bindgen's script, from `static/loading.js`.
    #[wasm_bindgen(thread_local_v2, js_name = bindgenScript)]
    static SCRIPT: String;
}

thread_local! {
    /// With script and module in memory, a worker starts within milliseconds and is of the page's release, whatever
    /// the host has by then.
    static PROGRAM: ObjectUrl =
        SCRIPT.with(|script| Blob::new_with_options([script, BOOT].concat().as_str(), Some("text/javascript")).into());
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
    pub fn spawn(hear: impl Fn(Report) + Copy + 'static) -> Result<Self, JsValue> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = PROGRAM.with(|program| Worker::new_with_options(program, &options))?;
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
