//! A bound counts however it is written, unless it could mean two things.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::exercises::assert_marks;
use crate::random::config;
use crate::{PROMPT, SERVER, ask};

/// `a` first holds at position 3, and `b` first fails there.
const LINE: &str = "s0 {b} -> s1\ns1 {b} -> s2\ns2 {b} -> s3\ns3 {a} -> s3";
const ONE: &str = "F{<=x} a";
const TWO: &str = "F{<=x} a & G{<=y} b";

fn task(formula: &str, attempt: &str) -> Value {
    json!({"question": "grade", "exercise": "bound", "formula": formula, "model": LINE, "attempt": attempt})
}

#[test]
fn a_right_bound_is_right_in_any_spelling() {
    let one = [
        "3.",
        "x := 3",
        "$3$",
        "x ≤ 3",
        "x>=3",
        "<= 3",
        r"\(x \leq 3\)",
        "`x: 3`",
        "{x ↦ 3}",
        "3 steps",
        "+3",
    ];
    let two = ["x=3 y=2", "x = 3 and y = 2.", "(x, y) = (3, 2)", "y,x=2,3", "$x=3$,\n$y=2$", r"x=3,\; y=2"];
    let every = [r"y = \infty", "∞", "Inf.", r"$\infty$"];
    for (formula, attempts) in [(ONE, &one[..]), (TWO, &two), ("G{<=y} (a | b)", &every)] {
        for attempt in attempts {
            assert_eq!(ask(task(formula, attempt)).correct, Some(true), "{attempt}");
        }
    }
    let none = ["none.", "NONE", r"$\text{none}$", "x = none"].map(|it| (it, true, "No value"));
    assert_marks(json!({"exercise": "bound", "formula": PROMPT, "model": SERVER}), &none);
}

#[test]
fn what_is_ambiguous_is_an_error_at_its_place() {
    for (formula, attempt, column) in [
        (ONE, "2.5", 1),
        (ONE, "x = .3", 5),
        (ONE, "x < 4", 3),
        (ONE, "3 or 4", 3),
        (ONE, "3,5", 3),
        (ONE, "1 000", 3),
        (ONE, "-3", 1),
        (ONE, "3+", 2),
        (ONE, "x != 3", 3),
        (ONE, "x = 3, x = 4", 8),
        (ONE, "3 <= x", 3),
        (ONE, "z = 3", 1),
        (ONE, "x = inf", 5),
        (ONE, "none, 3", 7),
        (ONE, "3, none", 4),
        (ONE, "x =", 1),
        (TWO, "3, 2", 1),
        (TWO, "x = 3", 1),
        (TWO, "x = y = 3", 5),
        (TWO, "(x, y) = (3, 2, 1)", 17),
        (TWO, "x = 3, y >= 2", 13),
    ] {
        assert_eq!(ask(task(formula, attempt)).error.map(|it| it.column), Some(column), "{attempt}");
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_spelling_does_not_change_the_values(
        (x, y) in (2..5u32, 1..4u32),
        shape in select(&["x ~ X ^ y ~ Y", "y~Y^x~X", "(x, y) ~ (X, Y)", "[y; x] ~ [Y; X]"][..]),
        sign in select(&["=", ":=", ":", "<=", "≤", r"\le "][..]),
        separator in select(&[" ", ",", ";", " and ", "\n", "$, $"][..]),
        frame in select(&["@", "@.", "$@$", "{@}"][..]),
    ) {
        let attempt = frame.replace('@', shape).replace('~', sign).replace('^', separator);
        let response = ask(task(TWO, &attempt.replace('X', &x.to_string()).replace('Y', &y.to_string())));
        prop_assert_eq!(response.correct, Some((x, y) == (3, 2)), "{}", attempt);
    }

    #[test]
    fn any_text_gets_a_mark_or_an_error(attempt in r"([xy=:<>.,+$()\\ é∞03]|none){0,8}", formula in select(&[ONE, TWO, "a"][..])) {
        let response = ask(task(formula, &attempt));
        prop_assert!(response.correct.is_some() != response.error.is_some());
    }
}
