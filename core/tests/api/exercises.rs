//! Right answers are accepted in any form, and wrong ones get their reason.

use pldl::api::Input;
use serde_json::{Value, json};

use super::{PROMPT, SERVER, ask, assert_says, quick_server};

#[track_caller]
pub fn assert_marks(mut task: Value, attempts: &[(&str, bool, &str)]) {
    task["question"] = "grade".into();
    for &(attempt, correct, words) in attempts {
        task["attempt"] = attempt.into();
        let response = ask(task.clone());
        assert_eq!(response.correct, Some(correct), "{attempt}: {response:?}");
        assert_says(&response.sentence, words);
    }
}

#[test]
fn formulas() {
    let attempts = [
        ("[tt*](!a | <tt*> b)", true, "equivalent"),
        ("a -> F b", false, "Too weak"),
        ("G (a -> b)", false, "Too strong"),
        ("G c", false, "does not speak of `c`"),
        ("G (a -> F{<=x} b)", false, "no parameter `x`"),
    ];
    assert_marks(json!({"formula": "G (a -> F b)"}), &attempts);
    let attempts =
        [("G (req -> (resp | !resp U{<=x} resp))", true, ""), ("G (req -> F resp)", false, "Too weak")];
    assert_marks(json!({"formula": PROMPT}), &attempts);
}

#[test]
fn words() {
    let (good, bad) = ("({req} {} {resp})^w", "{req} ({})^w");
    assert_marks(
        json!({"exercise": "satisfy", "formula": PROMPT}),
        &[(good, true, "some value"), (bad, false, "`resp` is false at every position")],
    );
    assert_marks(
        json!({"exercise": "violate", "formula": PROMPT}),
        &[(good, false, "satisfies"), (bad, true, "every value")],
    );
    assert_marks(
        json!({"exercise": "violate", "formula": PROMPT, "set": {"x": 1}}),
        &[(good, true, "it takes 2")],
    );
}

#[test]
fn bounds() {
    let attempts = [
        ("2", true, ""),
        (" x = 2 ", true, ""),
        ("1", false, "refutes"),
        ("3", false, "better"),
        ("none", false, "does work"),
    ];
    assert_marks(json!({"exercise": "bound", "formula": PROMPT, "model": quick_server()}), &attempts);
    assert_marks(
        json!({"exercise": "bound", "formula": PROMPT, "model": SERVER}),
        &[("None", true, ""), ("9", false, "refutes")],
    );
    let task = json!({"exercise": "bound", "formula": format!("{PROMPT} & G{{<=y}} !(req & resp)"), "model": quick_server()});
    assert_marks(
        task,
        &[("y=inf, x=2", true, "every `y`"), ("x=2, y=7", false, "better"), ("x=0, y=inf", false, "refutes")],
    );
}

#[test]
fn repairs() {
    let (quick, mute) = (quick_server(), SERVER.replace("idle, wait", "idle"));
    let attempts = [
        (&*quick, true, ""),
        (SERVER, false, "`busy`"),
        (&mute, false, "`req` can no longer happen"),
        ("fair ff\nidle {} -> idle", false, "no fair path"),
    ];
    assert_marks(json!({"exercise": "repair", "formula": PROMPT, "model": SERVER}), &attempts);
    let task = json!({"exercise": "repair", "formula": "G !work", "second": "F resp", "model": SERVER});
    assert_marks(task, &[("done {resp} -> done", true, ""), ("idle {} -> idle", false, "`F resp`")]);
}

#[test]
fn an_unreadable_answer_is_an_error_in_the_attempt() {
    for exercise in ["formula", "satisfy", "bound", "repair"] {
        let response = ask(
            json!({"question": "grade", "exercise": exercise, "formula": PROMPT, "model": SERVER, "attempt": "(("}),
        );
        assert_eq!(
            (response.correct, response.error.unwrap().input),
            (None, Some(Input::Attempt)),
            "{exercise}"
        );
    }
}
