//! Any bytes are decoded and read as a model, and an edit that adds to a valid model keeps it valid.

#![no_main]

use pldl::api::{ModelEdit, Question, decode};
use pldl_fuzz::{ask, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let is_valid = check(&text, "tt").error.is_none();
    let edits = [
        (ModelEdit::AddState, true),
        (ModelEdit::ToggleProposition("s".into(), "a".into()), true),
        (ModelEdit::ToggleInitial("t".into()), true),
        (ModelEdit::RenameState("s".into(), "init".into()), true),
        (ModelEdit::ToggleEdge("s".into(), "t".into()), false),
        (ModelEdit::RemoveState("t".into()), false),
    ];
    let (edit, keeps_valid) = edits[bytes.len() % edits.len()].clone();
    let response = ask(Question::Edit, "", |request| (request.model, request.edit) = (text, Some(edit)));
    if let Some(edited) = response.edited.filter(|_| is_valid && keeps_valid) {
        assert_eq!(check(&edited, "tt").error, None, "{edited}");
    }
});
