//! Inside a worker: a request comes in, counts of states go out while it runs, and then the response.

use std::cell::Cell;

use js_sys::Date;
use pldl::api::{Engine, Request};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

const MILLISECONDS_BETWEEN_REPORTS: f64 = 100.0;

pub fn serve() {
    let mut engine = Engine::default();
    let listener =
        Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(move |event: MessageEvent| {
            answer(&mut engine, &serde_wasm_bindgen::from_value(event.data())?)
        });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn answer(engine: &mut Engine, request: &Request) -> Result<(), JsValue> {
    let scope = scope();
    // The first report tells the page that this worker is alive.
    scope.post_message(&0.into())?;
    let reported = Cell::new(Date::now());
    let response = engine.answer_while(request, &|states| {
        let now = Date::now();
        if now - reported.get() < MILLISECONDS_BETWEEN_REPORTS {
            return true;
        }
        reported.set(now);
        scope.post_message(&(states as f64).into()).is_ok()
    });
    scope.post_message(&serde_wasm_bindgen::to_value(&response)?)
}
