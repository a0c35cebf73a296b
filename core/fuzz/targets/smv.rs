//! An SMV model with its own specifications, or with the formula that stands before a `~`.

#![no_main]

use pldl::api::{Question, Request};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (formula, body) = text.split_once('~').unwrap_or(("", text));
    let mut request = Request::new(Question::Check, formula);
    request.model = format!("MODULE main {body}");
    pldl_fuzz::ask_twice(&request, text);
});
