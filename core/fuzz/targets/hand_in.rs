//! The hand-ins in any text are graded by a sheet that has each kind of task.

#![no_main]

use pldl::exercises::HandIn;
use pldl_fuzz::{check_error, grade};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(error) = text.parse::<HandIn>() {
        check_error(&error, text);
    }
    grade(include_str!("../seeds/sheet/1").parse().unwrap(), text, text);
});
