//! Any text is highlighted and read as an automaton and as a model, and an edit keeps a valid automaton valid.

#![no_main]

use pldl::api::{ModelEdit, Question, highlight};
use pldl_fuzz::{ask, check};

libfuzzer_sys::fuzz_target!(|lines: &str| {
    let text = format!("automaton\n{lines}");
    assert!(highlight(&text).iter().all(|token| text.get(token.span.start..token.span.end).is_some()));
    check(&text, "G F a");
    let is_valid = ask(Question::Sat, &text, |_| {}).error.is_none();
    let edits = [
        ModelEdit::AddState,
        ModelEdit::RemoveState("p".into()),
        ModelEdit::RenameState("q".into(), "on".into()),
        ModelEdit::ToggleInitial("q".into()),
        ModelEdit::ToggleAccepting("p".into()),
        ModelEdit::ToggleEdge("q".into(), "p".into()),
        ModelEdit::SetGuard("p".into(), "q".into(), "a, !b".into()),
    ];
    let edit = edits[lines.len() % edits.len()].clone();
    let response = ask(Question::Edit, "", |request| (request.model, request.edit) = (text, Some(edit)));
    if let Some(edited) = response.edited.filter(|_| is_valid) {
        assert_eq!(ask(Question::Sat, &edited, |_| {}).error, None, "{edited}");
    }
});
