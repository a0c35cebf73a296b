//! An automaton in HOA as a model.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    pldl_fuzz::check(&format!("HOA: v1 {text}"), "G F a");
});
