//! Sheets, hand-ins and classes, the marks for each kind of task, named mistakes, and practice.

mod bounds;
mod class;
mod formats;
mod mistakes;
mod practice;
mod repairs;
mod traces;

use pldl::api::Engine;
use pldl::exercises::{Class, HandIn, Mark, Results, Sheet};

/// Samples of version 1. They are never changed.
const SHEET: &str = include_str!("../../frozen/sheet-1.txt");
const HAND_IN: &str = include_str!("../../frozen/hand-in-1.txt");

fn sheet() -> Sheet {
    SHEET.parse().unwrap()
}

fn graded(sheet: Sheet, texts: &[&str]) -> Result<Results, pldl::Error> {
    let (mut class, mut engine) = (Class::new(sheet)?, Engine::default());
    for hand_in in texts.iter().flat_map(|text| HandIn::all_in(text)) {
        class.add("source", hand_in.map_err(|error| error.to_string()));
    }
    let marks: Vec<_> =
        class.attempts().map(|(task, answer)| Mark::from(&engine.answer(&task.request(answer)))).collect();
    class.results(&marks)
}
