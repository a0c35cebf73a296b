//! An SMV model with its own specifications, or with the formula that stands before a `~`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (formula, body) = text.split_once('~').unwrap_or(("", text));
    pldl_fuzz::check(&format!("MODULE main {body}"), formula);
});
