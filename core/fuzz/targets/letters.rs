//! An alphabet on the first line and a word over it are refused, or the word has one letter at each position.

#![no_main]

use pldl::api::{Question, Verdict};
use pldl_fuzz::ask;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (letters, word) = text.split_once('\n').unwrap_or(("", text));
    let response = ask(Question::Eval, "G !(a & b)", |request| {
        (request.alphabet, request.word) = (format!("a, b, {letters}"), word.into())
    });
    assert_ne!(response.verdict, Some(Verdict::Fails));
});
