//! Requests with fields that do not exist.

use pldl::api::{Request, Verdict};
use serde_json::json;

use super::{PROMPT, SERVER, ask};

#[test]
fn a_misspelt_field_gets_a_note_and_no_error() {
    for (field, meant) in [("assume", "assumption"), ("optimze", "optimize"), ("verdictOnly", "verdict_only")]
    {
        let response =
            ask(json!({"question": "check", "formula": PROMPT, "model": SERVER, field: {"any": [1]}}));
        assert_eq!(response.verdict, Some(Verdict::Fails));
        let expected =
            format!("A request has no field `{field}`, so it was ignored. Did you mean `{meant}`?");
        assert_eq!(response.notes.iter().map(|note| &note.message).collect::<Vec<_>>(), [&expected]);
    }
}

#[test]
fn the_note_comes_beside_the_error_that_the_slip_has_caused() {
    let response = ask(json!({"question": "sat", "formla": "a"}));
    assert!(response.error.is_some() && response.notes[0].message.contains("`formla`"));
}

#[test]
fn each_field_is_read_back_and_only_once() {
    let mut written = json!(Request::default());
    written["formula"] = "a".into();
    assert_eq!(json!(serde_json::from_value::<Request>(written.clone()).unwrap()), written);
    assert_eq!(ask(written).notes, []);
    assert!(serde_json::from_str::<Request>(r#"{"formula": "a", "formula": "b"}"#).is_err());
}
