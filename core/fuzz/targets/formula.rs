//! Any text is highlighted, and is refused or printed as a formula that reads back the same.

#![no_main]

use pldl::api::{Question, highlight};
use pldl_fuzz::ask;

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert!(highlight(text).iter().all(|token| text.get(token.span.start..token.span.end).is_some()));
    if let Some(printed) = ask(Question::Parse, text, |_| {}).formula {
        assert_eq!(ask(Question::Parse, &printed, |_| {}).formula, Some(printed));
    }
});
