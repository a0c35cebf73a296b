//! What kind of property a formula states, as the page shows it.

use pldl::api::{Engine, Logic, Question, Request, Verdict};
use serde_json::json;

use super::{PROMPT, ask, assert_says};

#[test]
fn each_sample_has_its_verdict_and_its_picture_at_any_n() {
    let formulas = ["[(tt;tt)*] p", "G F (b & X <(!b;!b)*> b)", "X a & (G F a -> G F \"b c\")", "a U G b"];
    let mut samples = 0;
    for (formula, n) in formulas.into_iter().flat_map(|formula| [0, 1, 7].map(|n| (formula, n))) {
        let response = ask(json!({ "question": "study", "formula": formula, "repetitions": n }));
        assert!(response.verdict.is_none() && response.picture("hierarchy").is_some());
        for evidence in &response.study.as_ref().unwrap().evidence {
            assert_eq!(evidence.holds, Some(evidence.samples.is_empty()), "{formula}: {}", evidence.title);
            if let Some(family) = &evidence.family {
                assert_eq!(family.verdicts[n % family.verdicts.len()], evidence.samples[0].holds);
            }
            for sample in &evidence.samples {
                let judged =
                    ask(json!({ "question": "eval", "formula": formula, "word": sample.lasso.word }));
                assert_eq!(
                    judged.verdict.and_then(Verdict::is_yes),
                    Some(sample.holds),
                    "{formula}: {sample:?}"
                );
                assert!(response.picture(sample.lasso.picture.as_ref().unwrap()).is_some());
                samples += 1;
            }
        }
    }
    assert!(samples > 60, "{samples}");
}

#[test]
fn the_sentence_names_the_smallest_class() {
    for (formula, says) in [
        ("X a", "both a safety and a guarantee property"),
        ("G a | F b", "an obligation property"),
        ("F G a", "a persistence property"),
        ("G F a -> G F b", "a reactivity property"),
        ("G F <(a;a)*> b", "a recurrence property. LTL can say the same."),
        ("<(a;a)*> b", "a guarantee property. LTL cannot say it."),
    ] {
        assert_says(&ask(json!({ "question": "study", "formula": formula })).sentence, says);
    }
}

#[test]
fn an_open_parameter_leaves_only_the_logic() {
    let response = ask(json!({ "question": "study", "formula": PROMPT }));
    assert_says(&response.sentence, "Set `x`");
    assert_eq!(
        serde_json::to_value(response.study).unwrap(),
        json!({ "logic": "Prompt-LTL", "evidence": [] })
    );
    let study = ask(json!({ "question": "study", "formula": PROMPT, "set": { "x": 2 } })).study.unwrap();
    assert_eq!((study.logic, study.safety), (Logic::PromptLtl, Some(true)));
}

#[test]
fn what_the_budget_is_not_enough_for_is_left_out() {
    let response = ask(json!({ "question": "study", "formula": "G (a -> F{<=100000} b)", "budget": 1000 }));
    assert_eq!((response.verdict, response.exhausted), (Some(Verdict::Unknown), true));
    assert_says(
        &Some(response.picture("hierarchy").unwrap().text.clone()),
        "guarantee, such as F a: unknown",
    );
    let study = response.study.unwrap();
    assert_eq!((study.safety, study.liveness), (Some(true), None));
}

/// A study that is long enough to be stopped, and has a note on how its formula reads.
fn long_study() -> Request {
    let mut request = Request::new(Question::Study, "G (n != 0 -> F{<=x} n = 2)");
    (request.set, request.explain) = ([("x".into(), 200)].into(), true);
    request
}

/// The answer to a caller who stops every search, or none.
fn answer(engine: &mut Engine, request: &Request, proceeds: bool) -> serde_json::Value {
    serde_json::to_value(engine.answer_while(request, &|_| proceeds)).unwrap()
}

#[test]
fn other_repetitions_need_no_search_and_get_the_same_answer() {
    let (mut engine, mut request) = (Engine::default(), long_study());
    let first = answer(&mut engine, &request, true);
    for n in [5, 0] {
        request.repetitions = Some(n);
        let fresh = answer(&mut Engine::default(), &request, true);
        assert!(fresh != first && fresh["notes"][0].is_object());
        assert_ne!(answer(&mut Engine::default(), &request, false), fresh);
        assert_eq!(answer(&mut engine, &request, false), fresh);
    }
}

#[test]
fn another_formula_value_or_budget_is_studied_afresh() {
    let changes: [fn(&mut Request); 3] = [
        |request| request.formula.insert(0, 'F'),
        |request| request.set = [("x".into(), 0)].into(),
        |request| request.budget = Some(10),
    ];
    for change in changes {
        let (mut engine, mut request) = (Engine::default(), long_study());
        let first = answer(&mut engine, &request, true);
        change(&mut request);
        let fresh = answer(&mut Engine::default(), &request, true);
        assert_ne!(fresh["study"], first["study"]);
        assert_eq!(answer(&mut engine, &request, true), fresh);
    }
}

#[test]
fn a_study_that_was_stopped_is_not_kept() {
    let (mut engine, request) = (Engine::default(), long_study());
    assert_eq!(answer(&mut engine, &request, false)["verdict"], "unknown");
    assert_eq!(answer(&mut engine, &request, true), answer(&mut Engine::default(), &request, true));
}

#[test]
fn a_reading_names_the_logic_and_keeps_the_fragment() {
    let reading = ask(json!({ "question": "parse", "formula": "G (req -> F resp)" })).reading.unwrap();
    assert_eq!((reading.logic, &*reading.fragment), (Logic::Ltl, "LDL"));
}
