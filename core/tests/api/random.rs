//! Every question on random input: no panic, and answers that agree with each other.

use pldl::api::{Response, Verdict};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::ask;

pub fn formula() -> impl Strategy<Value = String> {
    const SHAPES: &[&str] = &[
        "!#",
        "X #",
        "X[0] #",
        "X[2] #",
        "F #",
        "G #",
        "F{<=x} #",
        "G{<=y} #",
        "F[1:2] #",
        "G[1:2] #",
        "# & %",
        "# | %",
        "# -> %",
        "# <-> %",
        "# xor %",
        "# U %",
        "# U{<=x} %",
        "# R{<=1} %",
        "# W %",
        "# M %",
        "<(#?; a)*> %",
        "[#? + b; tt]{<=y} %",
        "<a*; b>{<=x} #",
        "[(#?)*] %",
    ];
    select(&["a", "b", "p", "tt", "ff"][..]).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        (select(SHAPES), inner.clone(), inner)
            .prop_map(|(shape, f, g)| shape.replace('#', &format!("({f})")).replace('%', &format!("({g})")))
    })
}

pub fn letters() -> impl Strategy<Value = Vec<&'static str>> {
    prop::collection::vec(select(&["{}", "{a}", "{b}", "{a, b, p}"][..]), 1..5)
}

pub fn word(letters: &[&str]) -> String {
    let (prefix, cycle) = letters.split_at(letters.len() / 2);
    format!("{} ({})^w", prefix.join(" "), cycle.join(" "))
}

/// The model whose only path is the word.
pub fn line(letters: &[&str]) -> String {
    let next = |index| if index + 1 == letters.len() { letters.len() / 2 } else { index + 1 };
    letters
        .iter()
        .enumerate()
        .map(|(index, letter)| format!("s{index} {letter} -> s{}\n", next(index)))
        .collect()
}

pub fn with(base: &Value, more: Value) -> Response {
    let mut request = base.clone();
    request.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    let response = ask(request);
    assert_eq!(serde_json::from_value::<Response>(json!(response)).unwrap(), response);
    response
}

pub fn config() -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(60, |cases| cases.parse().unwrap());
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_word_and_the_model_of_that_word_get_the_same_answers(formula in formula(), letters in letters(), set in any::<bool>()) {
        let set = if set { json!({"x": 2, "y": 1}) } else { json!({}) };
        let base = json!({"formula": formula, "word": word(&letters), "model": line(&letters), "set": set, "optimize": true});
        let checked = with(&base, json!({"question": "check"}));
        for question in ["trace", "run", "pipeline"] {
            let response = with(&base, json!({"question": question}));
            prop_assert_eq!((response.verdict, &response.error), (checked.verdict, &checked.error), "{}", question);
            if checked.verdict == Some(Verdict::Holds) && set == json!({}) && response.optimum.is_some() {
                prop_assert_eq!(&response.optimum, &checked.optimum);
            }
        }
    }

    #[test]
    fn each_cell_has_a_reason_and_no_colouring_breaks_the_lemma(formula in formula(), letters in letters(), colors in any::<[bool; 4]>()) {
        let base = json!({"question": "trace", "formula": formula, "word": word(&letters), "set": {"x": 1, "y": 1}});
        let trace = with(&base, json!({"colors": colors})).trace.unwrap();
        prop_assert!(trace.coloring.iter().flat_map(|it| &it.sentences).all(|it| !it.contains("must hold: it fails")));
        for (row, position) in (0..trace.rows.len()).flat_map(|row| (0..letters.len()).map(move |n| (row, n))) {
            let reason = with(&base, json!({"cell": {"row": row, "position": position}, "picture": ""})).trace.unwrap().reason.unwrap();
            let claim = format!("is {} at position {position}: ", trace.rows[row].values[position]);
            prop_assert!(reason.sentence.contains(&claim));
            prop_assert!(reason.causes.iter().chain(&reason.tests).all(|cell| cell.position < letters.len() && cell.row < trace.rows.len()));
        }
    }

    #[test]
    fn the_buchi_automaton_read_back_as_a_model_has_just_the_words_of_its_formula(formula in formula(), letters in letters()) {
        let base = json!({"formula": formula, "word": word(&letters), "set": {"x": 2, "y": 1}});
        let hoa = with(&base, json!({"question": "translate", "to": "nba", "format": "hoa"})).pictures.remove(0).content;
        prop_assert_eq!(with(&base, json!({"question": "check", "model": hoa})).verdict, Some(Verdict::Holds));

        let fact = |letter: &str| ["a", "b", "p"].map(|it| match (formula.contains(it), letter.contains(it)) {
            (false, _) => "tt".into(),
            (_, true) => it.into(),
            _ => format!("!{it}"),
        });
        let steps: Vec<_> = letters.iter().map(|letter| format!("({})", fact(letter).join(" & "))).collect();
        let (prefix, cycle) = steps.split_at(steps.len() / 2);
        let (start, round) = (prefix.iter().map(|step| format!("<{step}>")).collect::<String>(), cycle.join(";"));
        let not_the_word = format!("!{start}[({round})*]<{round}>tt");
        let is_accepted = with(&base, json!({"question": "check", "formula": not_the_word, "model": hoa})).verdict == Some(Verdict::Fails);
        prop_assert_eq!(is_accepted, with(&base, json!({"question": "eval"})).verdict == Some(Verdict::Holds));
    }

    #[test]
    fn the_other_questions_have_an_answer_or_an_error(formula in formula(), second in formula(), moore in any::<bool>()) {
        let base = json!({"formula": formula, "second": second, "attempt": second, "inputs": ["a"], "moore": moore, "optimize": moore, "moves": [[], []]});
        for question in ["parse", "sat", "compare", "translate", "synth", "play", "grade"] {
            let response = with(&base, json!({"question": question}));
            prop_assert!(response.error.as_ref().is_none_or(|error| error.message.contains("mixed")), "{:?}", response);
            prop_assert!(response != Response::default() && !response.exhausted);
        }
    }
}
