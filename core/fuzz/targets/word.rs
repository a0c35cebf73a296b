//! A word is refused, or a formula and its negation differ on it.

#![no_main]

use pldl::api::Question;
use pldl_fuzz::ask;

libfuzzer_sys::fuzz_target!(|word: &str| {
    let verdict = |formula| ask(Question::Eval, formula, |request| request.word = word.into()).verdict;
    let [positive, negative] =
        ["a U G b", "!(a U G b)"].map(|formula| verdict(formula).and_then(|it| it.is_yes()));
    assert!(positive.is_none() || positive != negative);
});
