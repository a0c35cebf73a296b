//! The engine for JavaScript. Requests and responses are plain objects, as in the command line's JSON.

use std::cell::Cell;

use js_sys::Function;
use pldl::api;
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(api::Engine);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Only `false` from `proceed` stops the search, or an exception, which is thrown on.
    pub fn answer(&mut self, request: JsValue, proceed: Option<Function>) -> Result<JsValue, JsValue> {
        let (request, thrown) = (serde_wasm_bindgen::from_value(request)?, Cell::new(None));
        let response = self.0.answer_while(&request, &|states| match proceed
            .as_ref()
            .map(|proceed| proceed.call1(&JsValue::UNDEFINED, &(states as f64).into()))
        {
            Some(Err(exception)) => {
                thrown.set(Some(exception));
                false
            }
            Some(Ok(answer)) => answer != JsValue::FALSE,
            None => true,
        });
        thrown.into_inner().map_or_else(|| Ok(response.serialize(&Serializer::json_compatible())?), Err)
    }
}
