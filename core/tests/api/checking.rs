//! What comes with a verdict: sentences, pumps, windows, plots, play and linked pictures.

use pldl::api::{Engine, Failure, Format, Input, Question, Request, Response, Value, Verdict};
use serde_json::json;

use super::{PROMPT, SERVER, ask, assert_says, quick_server};

#[test]
fn never_and_not_promptly_are_told_apart() {
    let slow = ask(json!({"question": "check", "formula": PROMPT, "model": SERVER}));
    assert_eq!(slow.failure, Some(Failure::NotPromptly));
    assert_says(&slow.sentence, "stay in `busy` as long as it likes");

    let stuck =
        ask(json!({"question": "check", "formula": PROMPT, "model": SERVER.replace("fair !work", "")}));
    assert_eq!(stuck.failure, Some(Failure::Never));
    assert_eq!(stuck.examples[0].lasso.word, "{} {req} ({work})^w");
}

#[test]
fn omitting_the_model_takes_its_picture_and_nothing_else() {
    let request = |omit_model| json!({"question": "check", "formula": PROMPT, "model": SERVER, "omit_model": omit_model});
    let mut whole = ask(request(false));
    assert!(whole.picture("model").is_some());
    whole.pictures.retain(|picture| picture.id != "model");
    assert_eq!(json!(ask(request(true))), json!(whole));
}

#[test]
fn the_window_of_a_pumped_path_starts_at_a_request_and_holds_no_response() {
    for pump in [0, 1, 7] {
        let response = ask(json!({"question": "check", "formula": PROMPT, "model": SERVER, "pump": pump}));
        let lasso = response.counterexample.unwrap();
        let window = lasso.window.as_ref().unwrap();
        let steps: Vec<_> = lasso.prefix.iter().chain(lasso.cycle.iter().cycle()).take(window.end).collect();
        assert_eq!(window.end - window.start, pump + 1);
        assert_eq!(steps[window.start].props, ["req"]);
        assert!(steps[window.start..].iter().all(|step| step.props != ["resp"]));
        for block in &lasso.blocks {
            let (pump, all) = (block.pump.unwrap(), lasso.steps().collect::<Vec<_>>());
            assert!(block.start <= pump.start && pump.start < pump.end && pump.end <= block.end);
            assert!(all[block.start..block.end].iter().all(|step| step.color == Some(block.color)));
        }
    }
}

#[test]
fn a_path_too_long_to_write_out_says_how_often_to_pump() {
    let response =
        ask(json!({"question": "check", "formula": PROMPT, "model": SERVER, "pump": 1_000_000_000}));
    assert_says(&response.sentence, "stay in `busy`");
    assert_eq!(response.counterexample.unwrap().repeat, Some(1_000_000_000));
}

#[test]
fn an_optimum_comes_with_the_path_that_needs_it() {
    let response =
        ask(json!({"question": "check", "formula": PROMPT, "model": quick_server(), "optimize": true}));
    assert_eq!(response.best.as_deref(), Some("The least `x` is 2."));
    assert_eq!(response.examples[0].lasso.valuation["x"], Value::Finite(1));
}

#[test]
fn each_point_of_a_plot_is_what_a_check_at_that_point_says() {
    let model = "a {} -> b \n b {p} -> c \n c {} -> d \n d {p} -> e \n e {p} -> f \n f {p, q} -> a";
    for formula in ["F{<=x} F{<=y} q", "F{<=x} G{<=y} p", "G{<=x} G{<=y} !q", "F{<=x} p & G{<=y} (p -> F q)"]
    {
        let plot = ask(json!({"question": "check", "formula": formula, "model": model, "optimize": true}))
            .plot
            .unwrap();
        for (up, row) in plot.rows.iter().zip(&plot.holds) {
            for (across, &holds) in plot.columns.iter().zip(row) {
                let set = json!({&plot.across: across, &plot.up: up});
                let verdict =
                    ask(json!({"question": "check", "formula": formula, "model": model, "set": set})).verdict;
                assert_eq!(verdict == Some(Verdict::Holds), holds, "{formula} at {set}");
            }
        }
    }
}

#[test]
fn an_error_names_its_text_and_its_fix_mends_it() {
    let broken = "G (a -> F b";
    for (field, input) in [("formula", Input::Formula), ("assumption", Input::Assumption)] {
        let mut request = json!({"question": "check", "formula": "a", "model": "s {a} -> s"});
        request[field] = broken.into();
        let error = ask(request).error.unwrap();
        assert_eq!(
            (error.input, error.fix.unwrap().apply(broken).unwrap()),
            (Some(input), format!("{broken})"))
        );
    }
    let error = ask(json!({"question": "check", "formula": "a", "model": "s {a} -> s\nt {} -> ghost"}))
        .error
        .unwrap();
    assert_eq!((error.input, error.line, error.column), (Some(Input::Model), 2, 9));
}

#[test]
fn a_mixed_parameter_is_refused_at_both_places_until_it_is_set() {
    let formula = "F{<=z} a & G{<=z} b";
    let error = ask(json!({"question": "sat", "formula": formula})).error.unwrap();
    assert!(error.span.unwrap().end < 8 && error.related.unwrap().start > 10);
    assert_eq!(
        ask(json!({"question": "sat", "formula": formula, "set": {"z": 2}})).verdict,
        Some(Verdict::Sat)
    );
}

#[test]
fn validity_needs_one_valuation_for_all_words() {
    let valid = |formula| ask(json!({"question": "sat", "formula": formula})).valid.unwrap();
    assert!(valid("a | !a") && valid("X X a -> F{<=x} a"));
    assert!(!valid("a") && !valid("a & !a") && !valid("F a -> F{<=x} a"));
}

#[test]
fn a_small_budget_gives_unknown_and_says_that_more_might_help() {
    let response = ask(json!({"question": "sat", "formula": "X[5000] a & G (a -> X !a)", "budget": 100}));
    assert_eq!((response.verdict, response.exhausted), (Some(Verdict::Unknown), true));
}

#[test]
fn an_engine_forgets_its_model_when_the_text_changes() {
    let (mut engine, mut request) = (Engine::default(), Request::new(Question::Check, "G a"));
    for (model, verdict) in
        [("s {a} -> s", Verdict::Holds), ("s {b} -> s", Verdict::Fails), ("s {a} -> s", Verdict::Holds)]
    {
        request.model = model.into();
        assert_eq!([engine.answer(&request).verdict, engine.answer(&request).verdict], [Some(verdict); 2]);
    }
}

#[test]
fn without_explain_nothing_is_drawn() {
    let mut request = Request::new(Question::Check, PROMPT);
    request.model = SERVER.into();
    assert!(Engine::default().answer(&request).pictures.is_empty());
}

#[test]
fn an_edge_is_toggled_in_the_text_and_the_comment_stays() {
    let toggled = |model: &str| {
        ask(json!({"question": "edit", "model": model, "edit": {"toggle_edge": ["s", "t"]}})).edited.unwrap()
    };
    let model = "s {} -> s # start\nt {} -> s\n";
    assert_eq!(toggled(model), "s {} -> s, t # start\nt {} -> s\n");
    assert_eq!(toggled(&toggled(model)), model);
}

#[test]
fn each_picture_can_be_exported_alone_in_each_format_that_it_lists() {
    let requests = [
        json!({"question": "check", "formula": "F{<=x} F{<=y} req", "model": "s {} -> t\nt {req} -> s", "optimize": true}),
        json!({"question": "pipeline", "formula": PROMPT, "model": SERVER}),
        json!({"question": "translate", "formula": "<(a?; b)*>{<=x} c"}),
        json!({"question": "run", "formula": "a U b", "word": "{a} ({b})^w"}),
        json!({"question": "trace", "formula": "a U b", "word": "{a} ({b})^w"}),
        json!({"question": "compare", "formula": "a", "second": "b"}),
        json!({"question": "synth", "formula": PROMPT, "inputs": ["req"]}),
        json!({"question": "play", "formula": PROMPT, "inputs": ["req"], "moves": [["req"]]}),
    ];
    for mut request in requests {
        let pictures = ask(request.clone()).pictures;
        assert!(!pictures.is_empty(), "{request}");
        for (picture, &format) in
            pictures.iter().flat_map(|picture| picture.formats.iter().map(move |it| (picture, it)))
        {
            (request["picture"], request["format"]) = (json!(picture.id), json!(format));
            let mark = match format {
                Format::Svg => "<svg",
                Format::Tikz => "\\begin{tikzpicture}",
                Format::Dot => "digraph",
                Format::Hoa => "HOA: v1",
                Format::Aiger => "aag ",
                _ => &picture.text,
            };
            let exported = ask(request.clone()).pictures;
            assert!(
                exported.len() == 1 && !mark.is_empty() && exported[0].content.contains(mark),
                "{request}"
            );
        }
    }
}

#[test]
fn a_subformula_has_one_key_in_the_reading_the_table_and_the_automata() {
    let reading = ask(json!({"question": "parse", "formula": PROMPT})).reading.unwrap();
    assert_eq!(reading.pieces.iter().map(|piece| &*piece.text).collect::<String>(), reading.unicode);
    let key =
        reading.pieces.iter().find(|piece| piece.text.contains('F')).unwrap().keys.split(' ').next().unwrap();

    let trace = ask(json!({"question": "trace", "formula": PROMPT, "word": "({req})^w"})).trace.unwrap();
    assert!(trace.rows.iter().find(|row| row.formula.starts_with('F')).unwrap().keys.starts_with(key));
    for (subject, set) in [("colored", json!({})), ("negated", json!({})), ("values", json!({"x": 2}))] {
        let response =
            ask(json!({"question": "translate", "formula": PROMPT, "subject": subject, "set": set}));
        for id in ["afa", "nba"] {
            assert!(
                response.picture(id).unwrap().content.split(['"', ' ']).any(|word| word == key),
                "{subject} {id}"
            );
        }
    }
}

fn play(formula: &str, moore: bool, moves: serde_json::Value) -> Response {
    ask(json!({"question": "play", "formula": formula, "inputs": ["i"], "moore": moore, "moves": moves}))
}

#[test]
fn a_controller_answers_each_round_and_a_counter_strategy_too() {
    let rounds = |response: Response| -> Vec<_> {
        response.machine.unwrap().rounds.iter().map(|it| it.props.join(" ")).collect()
    };
    assert_eq!(rounds(play("G (i <-> o)", false, json!([["i"], []]))), ["i o", ""]);
    assert_eq!(rounds(play("o <-> i", true, json!([["o"]]))), ["o"]);
    assert_eq!(rounds(play("o <-> i", true, json!([[]]))), ["i"]);
    assert_eq!(play("G (i <-> X o)", true, json!([["i"]])).machine.unwrap().opening.unwrap(), ["o"]);
    assert!(play("G (i <-> o)", false, json!([["o"]])).error.is_some());
}

#[test]
fn a_controller_opened_as_a_model_satisfies_its_formula() {
    let arbiter = "G (r1 -> F{<=x} g1) & G (r2 -> F{<=x} g2) & G !(g1 & g2)";
    let wide = "G (o <-> a & b & c & d & e & f & g)";
    for (formula, inputs) in [
        (arbiter, json!(["r1", "r2"])),
        ("G F \"o o\"", json!([])),
        (wide, json!(["a", "b", "c", "d", "e", "f", "g"])),
    ] {
        let response =
            ask(json!({"question": "synth", "formula": formula, "inputs": inputs, "optimize": true}));
        let model = response.machine.unwrap().model.unwrap();
        let checked = ask(json!({"question": "check", "formula": formula, "model": model, "optimize": true}));
        assert_eq!(
            (checked.verdict, checked.optimum, checked.notes),
            (Some(Verdict::Holds), response.optimum, [].into())
        );
    }
}

#[test]
fn a_front_that_outgrows_the_budget_leaves_the_verdict_standing() {
    let parts: Vec<_> = (0..12).map(|n| format!("(F{{<=x{n}}} a | F{{<=y{n}}} b)")).collect();
    let (formula, model) = (parts.join(" & "), "s {} -> t\nt {a, b} -> t");
    let response = ask(
        json!({"question": "check", "formula": formula, "model": model, "optimize": true, "budget": 5000}),
    );
    assert_eq!((response.verdict, response.optimum, response.exhausted), (Some(Verdict::Holds), None, true));
}

#[test]
fn the_sentence_names_the_bounds_that_it_drops() {
    let model = "s {a} -> s, t\nt {} -> u\nu {a} -> u";
    let response = ask(json!({"question": "check", "formula": "F{<=x} G a & G{<=y} a", "model": model}));
    assert!(response.sentence.unwrap().contains("Without the bound `x` (and with `y` at 0)"));
}
