//! The truth table and its reasons, colourings, walks, runs and the pipeline.

use pldl::api::{Cell, Reason, Trace, Value, WordEdit};
use serde_json::json;

use super::{PROMPT, SERVER, ask, assert_says, quick_server};

fn reason(formula: &str, word: &str) -> Reason {
    let request =
        json!({"question": "trace", "formula": formula, "word": word, "cell": {"row": 0, "position": 0}});
    ask(request).trace.unwrap().reason.unwrap()
}

fn trace(word: &str, colors: &str) -> Trace {
    let colors: Vec<_> = colors.chars().map(|color| color == '1').collect();
    let request =
        json!({"question": "trace", "formula": PROMPT, "word": word, "colors": colors, "set": {"x": 3}});
    ask(request).trace.unwrap()
}

#[test]
fn each_typed_subformula_has_one_row() {
    let rows = ask(json!({"question": "trace", "formula": "a -> <a?; tt>!a", "word": "{a} ({})^w"}))
        .trace
        .unwrap()
        .rows;
    let table: Vec<_> = rows.iter().map(|row| (&*row.formula, row.depth, &row.values[..])).collect();
    let (first, second) = (&[true, false][..], &[false, true][..]);
    assert_eq!(
        table,
        [
            ("a → ⟨a?; tt⟩ ¬a", 0, &[true; 2][..]),
            ("a", 1, first),
            ("⟨a?; tt⟩ ¬a", 1, first),
            ("¬a", 2, second)
        ]
    );
}

#[test]
fn a_reason_shows_the_match_its_tests_and_the_window() {
    let found = reason("<(a?; b)*>{<=3} c", "{a, b} {a, b} {c} ({} {})^w");
    assert_eq!((found.stretch, found.window, found.decisive), ([0, 1].into(), [0, 1, 2, 3].into(), Some(2)));
    assert_eq!(found.tests, [Cell { row: 1, position: 0 }, Cell { row: 1, position: 1 }]);
    assert_eq!(found.causes, [Cell { row: 3, position: 2 }]);
}

#[test]
fn reasons_name_what_decides() {
    let cases = [
        ("F{<=1} a", "{} {} ({a})^w", "false at position 0: the bound allows only 1 step", Some(2)),
        ("G a", "{a} ({})^w", "`a` is false at position 1", Some(1)),
        ("G a", "({a})^w", "`a` is true from here on", None),
        ("a U b", "{a} {} ({b})^w", "`a` is false at position 1, and up to there `b` is false", Some(1)),
        ("a R b", "{b} {a, b} ({})^w", "`a` is true at position 1, and up to there `b` is true", Some(1)),
        ("X[5] a", "({} {a})^w", "at position 1, 5 steps later round the loop", Some(1)),
        ("F[2:3] a", "{a} {} {} ({a})^w", "its window opens at position 2", Some(3)),
        ("[a; a] b", "{a} ({})^w", "`a; a` has no match from here, as `a` is false at position 1", Some(1)),
        ("a & b & c", "({b})^w", "`a` is false and `c` is false", None),
        ("a -> b", "({})^w", "true at position 0: `a` is false", None),
    ];
    for (formula, word, words, decisive) in cases {
        let found = reason(formula, word);
        assert_eq!(found.decisive, decisive, "{formula}");
        assert_says(&Some(found.sentence), words);
    }
}

#[test]
fn a_verdict_says_where_the_word_goes_wrong() {
    let cases = [
        (
            "G (a -> F{<=1} b)",
            "{} {a} {} ({b})^w",
            "At position 1, `a` is true, so `b` is due within 1 step, but it takes 2.",
        ),
        ("a U{<=3} b", "{a} {} ({b})^w", "it fails first: at position 1, `a` is false."),
        (
            "G (a & X b -> G{<=3} !c)",
            "{a} {b} ({c})^w",
            "`¬c` must last for 3 steps more, but at position 2, `c` is true.",
        ),
        ("G !(a & b)", "{a} ({a, b})^w", "At position 1, `a ∧ b` is true."),
        ("G (a -> F b)", "{b} {a} ({})^w", "`b` is false from there on, for ever."),
    ];
    for (formula, word, words) in cases {
        assert_says(&ask(json!({"question": "eval", "formula": formula, "word": word})).sentence, words);
    }
}

#[test]
fn a_word_has_its_best_valuation_even_while_the_parameter_is_set() {
    for set in [json!({}), json!({"x": 0})] {
        let response =
            ask(json!({"question": "trace", "formula": PROMPT, "word": "({req} {} {resp})^w", "set": set}));
        assert_eq!(response.optimum.unwrap()[0]["x"], Value::Finite(2));
    }
}

#[test]
fn rel_holds_on_long_blocks_and_fails_on_short_ones() {
    let word = "({req} {} {} {resp} {} {})^w";
    let long = trace(word, "000111").coloring.unwrap();
    assert_eq!(
        (long.holds, long.spaced, long.bounded, long.changepoints),
        (true, Some(3), Some(3), [0, 3].into())
    );
    assert!(long.sentences[0].contains("must hold: it holds") && long.sentences[1].contains("at 6"));

    let short = trace(word, "010101");
    assert_eq!((short.rows[0].values[0], short.rows[0].relativized.as_ref().unwrap()[0]), (true, false));
    assert_eq!(trace(word, "011110").coloring.unwrap().spaced, Some(1));
    assert_eq!(trace(word, "").coloring.unwrap().bounded, None);
}

#[test]
fn a_word_is_edited_as_in_a_grid() {
    let word = ask(json!({"question": "trace", "formula": "a", "word": "{a} ({b})^w"})).trace.unwrap().word;
    let edits = [
        (WordEdit::Flip(0, "a".into()), "{} ({b})^w"),
        (WordEdit::Flip(1, "x y".into()), "{a} ({b, \"x y\"})^w"),
        (WordEdit::Duplicate(0), "{a} {a} ({b})^w"),
        (WordEdit::Duplicate(1), "{a} ({b} {b})^w"),
        (WordEdit::Remove(1), "({a})^w"),
        (WordEdit::LoopFrom(0), "({a} {b})^w"),
        (WordEdit::LoopFrom(2), "{a} ({b})^w"),
    ];
    edits.iter().for_each(|(edit, text)| assert_eq!(word.edited(edit), *text));
}

#[test]
fn a_walk_matches_after_just_those_letters_that_the_expression_matches() {
    let response =
        ask(json!({"question": "run", "formula": "<(a?; tt; tt)*> b", "word": "{a} {} {a} {} ({b})^w"}));
    let frames = &response.walks[0].frames;
    assert_eq!(
        frames.iter().map(|frame| frame.matched).collect::<Vec<_>>(),
        [true, false, true, false, true, false]
    );
    assert!(frames[4].sentence.contains("barred where `a` is tested") && frames[5].states.is_empty());
    assert!(response.picture(&response.walks[0].picture).is_some());
}

#[test]
fn a_rejected_word_shows_the_run_for_the_negation() {
    let title = |word| {
        ask(json!({"question": "run", "formula": "G F a", "word": word}))
            .picture("run")
            .unwrap()
            .title
            .clone()
    };
    assert!(!title("({} {a})^w").contains("negation") && title("{a} ({})^w").contains("negation"));
}

#[test]
fn the_pipeline_has_eight_steps_and_ends_as_the_check_does() {
    for (model, last) in [(SERVER.into(), "Pumpable path"), (quick_server(), "No pumpable path")] {
        let response = ask(json!({"question": "pipeline", "formula": PROMPT, "model": model}));
        assert_eq!((response.stages.len(), &*response.stages[7].title), (8, last));
        assert_eq!(response.stages[2].formula.as_deref(), Some("⟨tt*⟩(req ∧ [tt*]{cp} ¬resp)"));
        for stage in &response.stages[3..7] {
            assert!(
                !stage.pictures.is_empty() && stage.pictures.iter().all(|id| response.picture(id).is_some())
            );
        }
    }
}

#[test]
fn an_automaton_too_large_to_show_leaves_the_others_and_a_note() {
    let response = ask(json!({"question": "translate", "formula": "F{<=1000000000} a", "budget": 1_000_000}));
    assert!(response.picture("nfa-0").is_some() && response.picture("afa").is_none());
    assert!(response.notes[0].message.contains("too large"));
}

#[test]
fn a_picture_splits_a_conjunction_and_a_file_does_not() {
    let [text, hoa] = ["text", "hoa"].map(|format| {
        let request =
            json!({"question": "translate", "formula": "G F a & G F b", "to": "afa", "format": format});
        ask(request).pictures.remove(0).content
    });
    assert!(text.contains("State G F a ∧ G F b, initial: on ε to all of G F a and G F b.\n"), "{text}");
    assert!(
        text.contains("State G F b, accepting: on b to G F b; on ¬b to all of F b and G F b.\n"),
        "{text}"
    );
    assert_eq!(hoa.split("State:").nth(1).unwrap().matches('\n').count(), 5, "{hoa}");
}
