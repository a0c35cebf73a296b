//! A sheet is refused, or its tasks are tried out and a hand-in is graded by it.

#![no_main]

use pldl::exercises::Sheet;
use pldl_fuzz::{check_error, grade};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Sheet>() {
        Ok(sheet) => {
            assert!(sheet.to_string().parse::<Sheet>().is_ok(), "{sheet}");
            grade(sheet, include_str!("../seeds/hand_in/1"), text);
        }
        Err(error) => check_error(&error, text),
    }
});
