//! The word for a task with a model is one of its fair traces.

use std::collections::BTreeSet;

use pldl::exercises::Sheet;
use proptest::prelude::*;
use serde_json::json;

use crate::exercises::assert_marks;
use crate::random::{config, word};
use crate::{SERVER, ask};

#[test]
fn a_word_is_told_where_it_leaves_the_model() {
    let attempts = [
        ("({} {req} {work} {resp})^w", true, ""),
        ("({})^w", false, "violates"),
        ("({req})^w", false, "position 0"),
        ("({} {req} {} {resp})^w", false, "position 2"),
        ("({} {req} {work, other} {resp})^w", false, "position 2"),
        ("{} ({req} {work} {resp})^w", false, "position 4"),
        ("{} {req} ({work})^w", false, "unfair"),
    ];
    assert_marks(json!({"exercise": "satisfy", "formula": "F req", "model": SERVER}), &attempts);
}

#[test]
fn the_model_may_be_in_any_format() {
    let smv = "MODULE main VAR n : 0..2; go : boolean; DEFINE top := n = 2;
        ASSIGN init(n) := 0; next(n) := go ? (n + 1) mod 3 : n; FAIRNESS go";
    let attempts = [
        ("({go, n = 0} {go} {go})^w", true, ""),
        ("({go, n = 0} {go, n = 1} {go, top})^w", true, ""),
        ("({go, n = 0} {go})^w", false, "position 2"),
        ("({go, n = 0, other})^w", false, "position 0"),
        ("({n = 0})^w", false, "unfair"),
    ];
    assert_marks(json!({"exercise": "satisfy", "formula": "G F n = 0", "model": smv}), &attempts);
    let attempts = [("({go, n = 0} {go, n = 1} {go})^w", true, "")];
    assert_marks(json!({"exercise": "satisfy", "formula": "X n != 0", "model": smv}), &attempts);
    let hoa = "HOA: v1\nStart: 0\nAP: 2 \"a\" \"b\"\nAcceptance: 1 Inf(0)\n--BODY--
        State: 0 [0] 0 [!0 & 1] 0 {0}\n--END--";
    let attempts =
        [("({a} {a, b} {b})^w", true, ""), ("({a})^w", false, "unfair"), ("{b} ({})^w", false, "position 1")];
    assert_marks(json!({"exercise": "violate", "formula": "G a", "model": hoa}), &attempts);
}

#[test]
fn students_get_the_model() {
    let sheet: Sheet = "pldl sheet 1\n[w]\nkind: violate\nformula: G a\nmodel: s {} -> s".parse().unwrap();
    let given: Sheet = sheet.for_students().to_string().parse().unwrap();
    assert_eq!(given.tasks[0].model, "s {} -> s");
}

const LABELS: [&str; 3] = ["{}", "{a}", "{a, b}"];

/// The states that a path may be in after each letter. The first of these sets that is empty has the position.
fn departure(states: &[(usize, BTreeSet<usize>)], letter: impl Fn(usize) -> usize) -> Option<usize> {
    let mut now = BTreeSet::from([0]);
    (0..100).find(|&position| {
        let fitting = now.iter().filter(|&&state| states[state].0 == letter(position));
        now = fitting.flat_map(|&state| states[state].1.clone()).collect();
        now.is_empty()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4 * config().cases, ..config() })]

    #[test]
    fn the_mark_agrees_with_a_simulation(
        states in prop::collection::vec((0..3usize, prop::collection::btree_set(0..4usize, 1..5)), 4),
        mut letters in prop::collection::vec(0..3usize, 1..6),
        is_fair in any::<bool>(),
    ) {
        letters[0] = states[0].0;
        let mut model = String::from(if is_fair { "props a, b\nfair a\n" } else { "props a, b\n" });
        for (state, (label, successors)) in states.iter().enumerate() {
            let successors: Vec<_> = successors.iter().map(|it| format!("s{it}")).collect();
            model += &format!("s{state} {} -> {}\n", LABELS[*label], successors.join(", "));
        }
        let (prefix, cycle) = letters.split_at(letters.len() / 2);
        let letter = |at: usize| prefix.get(at).copied().unwrap_or_else(|| cycle[(at - prefix.len()) % cycle.len()]);
        let fault = match departure(&states, letter) {
            Some(position) => Some(format!("at position {position},")),
            None => (is_fair && cycle.iter().all(|&label| label == 0)).then(|| "unfair".into()),
        };
        let attempt = word(&letters.iter().map(|&it| LABELS[it]).collect::<Vec<_>>());
        let response =
            ask(json!({"question": "grade", "exercise": "satisfy", "formula": "tt", "model": model, "attempt": attempt}));
        prop_assert_eq!(response.correct, Some(fault.is_none()));
        prop_assert!(response.sentence.unwrap().contains(&fault.unwrap_or_default()));
    }
}
