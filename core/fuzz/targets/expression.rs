//! An ω-regular expression is refused or has the words that it has itself, with and without an alphabet.

#![no_main]

use pldl::api::{Question, Verdict};
use pldl_fuzz::ask;

libfuzzer_sys::fuzz_target!(|regex: &str| {
    let text = format!("{regex}^ω");
    for alphabet in ["", "a, b, F, 0", "a, b, req"] {
        let response = ask(Question::Compare, &text, |request| {
            (request.second, request.alphabet) = (text.clone(), alphabet.into())
        });
        assert!(matches!(response.verdict, None | Some(Verdict::Equivalent | Verdict::Unknown)));
    }
});
