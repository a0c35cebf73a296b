//! What stands around a verdict is judged by asking the engine each of its claims on its own.

use pldl::api::{Response, Verdict};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use super::random::{config, formula, letters, line, with, word};
use super::{PROMPT, ask, assert_says, quick_server};

/// Asserts that each point of the plot is the verdict at its values, and returns how many there are.
#[track_caller]
fn judge_plot(base: &Value) -> usize {
    let Some(plot) = with(base, json!({"optimize": true, "picture": "plot"})).plot else { return 0 };
    for (&y, row) in plot.rows.iter().zip(&plot.holds) {
        for (&x, &holds) in plot.columns.iter().zip(row) {
            let set = json!({&plot.across: x, &plot.up: y});
            let verdict = with(base, json!({"set": set, "verdict_only": true, "picture": ""})).verdict;
            assert_eq!(verdict.and_then(Verdict::is_yes), Some(holds), "{set} in {base}");
        }
    }
    plot.rows.len() * plot.columns.len()
}

#[test]
fn a_larger_diamond_value_that_allows_a_larger_box_value_is_plotted_and_told() {
    let base =
        json!({"question": "synth", "formula": "G(r -> F{<=x} g) & G(g -> X G{<=y} !g)", "inputs": ["r"]});
    assert!(judge_plot(&base) >= 25);
    assert_says(
        &with(&base, json!({"optimize": true})).best,
        "With `x` made least first, the best valuation is",
    );
}

#[test]
fn there_is_no_plot_whose_points_would_bound_the_assumption_too() {
    let base = json!({"question": "check", "formula": format!("{PROMPT} & G (work -> F{{<=z}} resp)"), "model": quick_server()});
    assert!(judge_plot(&base) > 0);
    assert_eq!(with(&base, json!({"optimize": true, "assumption": "G F{<=x} req"})).plot, None);
}

#[test]
fn a_failed_test_is_named_with_its_position() {
    let cell = json!({"row": 0, "position": 0});
    let response = ask(
        json!({"question": "trace", "formula": "<(a?;b)*> c", "word": "{a,b} {b} ({c})^w", "cell": cell}),
    );
    assert_says(&response.sentence, "the test `a` fails at position 1");
    let reason = response.trace.unwrap().reason.unwrap();
    assert!(
        reason
            .sentence
            .ends_with("end at positions 0 and 1, where `c` is false, and the test `a` fails at position 1.")
    );
    assert_eq!((reason.stretch, reason.decisive), (vec![0], Some(1)));
}

#[test]
fn positions_count_on_through_the_loop() {
    for (formula, word, words) in [
        ("<p;p;p> r", "({p})^w", "ends at position 3 (which repeats 0)"),
        ("<(p;p)*> r", "({p})^w", "each match of `(p; p)*` ends where `r` is false"),
        ("<(tt;p?)*> r", "({} {p})^w", "the test `p` fails at position 2 (which repeats 0)"),
    ] {
        let request =
            json!({"question": "trace", "formula": formula, "word": word, "cell": {"row": 0, "position": 0}});
        assert_says(&ask(request).trace.unwrap().reason.map(|it| it.sentence), words);
    }
}

#[test]
fn an_unbeaten_bound_is_not_said_to_be_beaten() {
    let (formula, model) = ("F{<=x} G{<=y} a", "s {a} -> t\nt {} -> u\nu {a} -> v\nv {a} -> s");
    let response = ask(
        json!({"question": "grade", "exercise": "bound", "formula": formula, "model": model, "attempt": "x=2 y=2"}),
    );
    assert_eq!(response.correct, Some(false));
    assert_says(&response.sentence, "made least first");
}

#[test]
fn each_word_of_a_comparison_names_its_values() {
    let response = ask(json!({"question": "compare", "formula": "F{<=x} a", "second": "F{<=y} a"}));
    for (id, lasso) in [("witness", &response.witness), ("counterexample", &response.counterexample)] {
        let values = &lasso.as_ref().unwrap().valuation;
        let named = format!("`x` = {} and `y` = {}", values["x"], values["y"]);
        assert_says(&response.sentence, &named);
        assert!(response.picture(id).unwrap().title.ends_with(&named));
    }
}

/// The full stops that end a sentence, outside of names.
fn sentences(text: &str) -> usize {
    let prose: String = text.split('`').step_by(2).collect();
    prose.matches(". ").count() + 1
}

fn assert_plain(response: &Response) {
    let Some(sentence) = &response.sentence else { return };
    assert!(sentences(sentence) <= 2 && !sentence.contains("for example"), "{sentence}");
}

/// Two bounds that bear on each other, of all kinds.
fn two_bounds() -> impl Strategy<Value = &'static str> {
    select(
        &[
            "F{<=x} G{<=y} a",
            "G F{<=x} G{<=y} !b",
            "G (a -> F{<=x} (b & X G{<=y} !p))",
            "F{<=x} (a & G{<=y} !b) | F{<=x} X G{<=y} b",
            "F{<=x} (a & F{<=y} b) | F{<=y} p",
            "G{<=x} !p | G{<=y} !b",
            "G{<=x} (a -> G{<=y} !p)",
        ][..],
    )
}

#[test]
fn each_point_of_a_plot_is_the_verdict_at_its_values() {
    let (mut runner, points) = (proptest::test_runner::TestRunner::new(config()), std::cell::Cell::new(0));
    let inputs = (two_bounds(), letters(), letters(), letters());
    runner
        .run(&inputs, |(formula, first, second, third)| {
            let model = line(&[first, second, third].concat());
            points.set(
                points.get() + judge_plot(&json!({"question": "check", "formula": formula, "model": model})),
            );
            Ok(())
        })
        .unwrap();
    assert!(points.get() > 500);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_verdict_is_one_or_two_plain_sentences(formula in formula(), second in formula(), letters in letters()) {
        let base = json!({"formula": formula, "second": second, "word": word(&letters), "model": line(&letters), "inputs": ["a"], "picture": ""});
        for question in ["check", "trace", "sat", "compare", "synth"] {
            assert_plain(&with(&base, json!({"question": question})));
        }
    }

    #[test]
    fn a_table_and_a_run_name_the_values_at_which_they_are_true(formula in formula(), letters in letters()) {
        let base = json!({"formula": format!("({formula}) & F{{<=x}} b"), "word": word(&letters)});
        let response = with(&base, json!({"question": "trace"}));
        let Some(trace) = &response.trace else { return Ok(()) };
        let said = [response.sentence.clone(), response.best.clone()].map(Option::unwrap_or_default).join(" ");
        let run = with(&base, json!({"question": "run"}));
        prop_assert_eq!(&run.picture("run").unwrap().valuation, &trace.word.valuation);
        prop_assert_eq!(&response.picture("trace").unwrap().valuation, &trace.word.valuation);

        // A bound that is longer than the word is as good as none on these formulas.
        let mut set = json!({});
        for (name, value) in &trace.word.valuation {
            let named = value.finite().map_or(format!("every `{name}`"), |value| format!("`{name}` = {value}"));
            prop_assert!(said.contains(&named), "{} lacks {}", said, named);
            set[name] = value.finite().unwrap_or(100).into();
        }
        prop_assert_eq!(&with(&base, json!({"question": "trace", "set": set})).trace.unwrap().rows, &trace.rows);
    }
}
