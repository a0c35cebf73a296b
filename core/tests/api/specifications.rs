//! The specifications of an SMV file, as the page asks for them.

use pldl::api::{Delay, Response, Verdict};
use serde_json::json;

use super::{ask, assert_says};

const LAMP: &str = "MODULE main
VAR s : {off, warming, on}; switch : boolean;
ASSIGN init(s) := off;
  next(s) := case s = off & switch : warming; s = warming : on; TRUE : off; esac;
";
/// So many that the model is too large to explore whole.
const SENSORS: &str = "VAR sensor : array 1..30 of boolean;";

fn check(model: &str) -> Response {
    ask(json!({"question": "check", "model": model}))
}

#[test]
fn ctl_comes_with_lines_paths_and_numbers() {
    for extra in ["", SENSORS] {
        let response = check(&format!(
            "{LAMP}SPEC AG (s = off -> AF s = on)\nSPEC EF s = on\nSPEC EG s = on\nCOMPUTE MIN [s = off, s = on]\n{extra}"
        ));
        let [universal, existential, impossible, delay] = &response.ctl_results.unwrap()[..] else {
            panic!()
        };
        assert_eq!([universal, existential, impossible, delay].map(|it| it.line), [5, 6, 7, 8].map(Some));
        assert_says(&universal.sentence, "`s = on` is false for ever from step 0");
        assert!(universal.picture("counterexample").is_some() && universal.verdict == Some(Verdict::Fails));
        assert_eq!(universal.notes.iter().any(|note| note.message.contains("`sensor[1]`")), extra == SENSORS);
        let values = |name| {
            let variables =
                existential.witness.iter().flat_map(|it| it.steps()).flat_map(|step| &step.variables);
            variables.filter(|it| it.name == name).map(|it| &*it.value).collect::<Vec<_>>()
        };
        assert_eq!((&values("s")[..3], values("switch")[0]), (&["off", "warming", "on"][..], "TRUE"));
        assert!(impossible.verdict == Some(Verdict::Fails) && impossible.counterexample.is_none());
        assert_eq!((delay.steps, delay.verdict), (Some(Delay::Steps(2)), None));
        assert_eq!(response.verdict, Some(Verdict::Fails));
    }
}

#[test]
fn how_promptly_is_a_formula_for_the_same_model() {
    let model = format!(
        "{LAMP}{SENSORS} watch : observer(s); SPEC AG (s = off & switch -> AF s = on) SPEC AG EF s = on
         MODULE observer(s) LTLSPEC G (Y s = warming -> F s in {{off}})"
    );
    let response = check(&model);
    let (linear, branching) = (response.results.unwrap(), response.ctl_results.unwrap());
    assert_eq!(branching[1].promptly, None);
    for (result, least) in [(&branching[0], 2), (&linear[0], 1)] {
        let answer =
            ask(json!({"question": "check", "formula": result.promptly, "model": model, "optimize": true}));
        assert_eq!(answer.optimum.unwrap()[0]["x"].finite(), Some(least));
    }
}

#[test]
fn a_deadlock_is_told_once_and_hides_no_violation() {
    for extra in ["", SENSORS] {
        let model = format!(
            "{LAMP}IVAR i : boolean; TRANS s != on & i\nINVARSPEC s != on LTLSPEC G s = off SPEC AG s = off {extra}"
        );
        let response = check(&model);
        let (deadlock, results) = (response.deadlock.unwrap(), response.results.unwrap());
        assert_eq!(
            (deadlock.note.line, deadlock.path.prefix.len(), &response.notes[..]),
            (5, 3, &[deadlock.note.clone()][..])
        );
        assert!(results.iter().flat_map(|it| &it.notes).all(|note| !note.message.contains("deadlock")));
        assert_eq!(
            results[0].counterexample.as_ref().map(|it| (it.prefix.len(), it.cycle.len())),
            Some((3, 0))
        );
        assert_eq!([results[1].verdict, response.ctl_results.unwrap()[0].verdict], [Some(Verdict::Holds); 2]);
        assert!(ask(json!({"question": "check", "formula": "G s = off", "model": model})).deadlock.is_some());
    }
}

#[test]
fn a_model_without_states_satisfies_everything_and_says_why() {
    let response = check(&format!("{LAMP}INIT s = on INVARSPEC FALSE LTLSPEC FALSE SPEC EF FALSE"));
    assert_eq!(response.verdict, Some(Verdict::Holds));
    assert!(response.notes[0].message.contains("no initial state"));
}

#[test]
fn a_model_that_is_too_large_still_tells_its_names() {
    let response =
        ask(json!({"question": "model", "model": format!("{LAMP}{SENSORS} DEFINE lit := s = on;")}));
    let names = response.model.unwrap().names;
    assert_eq!((names.variables.len(), names.defines, names.values.len()), (32, vec!["lit".into()], 3));
    assert!(response.exhausted);
}

/// A token goes round `cells` cells, each of which may ask at any time and is served when the token comes.
fn ring(cells: usize) -> String {
    let cell =
        |i| format!("init(asks[{i}]) := FALSE; next(asks[{i}]) := token != {i} & (asks[{i}] | press[{i}]);");
    let (last, rules): (_, String) = (cells - 1, (0..cells).map(cell).collect());
    let any = (0..cells).map(|i| format!("asks[{i}]")).collect::<Vec<_>>().join(" | ");
    format!(
        "MODULE main VAR token : 0..{last}; asks : array 0..{last} of boolean; IVAR press : array 0..{last} of boolean;
         ASSIGN init(token) := 0; next(token) := ({any}) ? (token + 1) mod {cells} : token; {rules}\n"
    )
}

#[test]
fn a_model_of_billions_of_states_has_verdicts_bounds_and_a_picture() {
    let model =
        ring(32) + "SPEC AG (asks[3] -> AF token = 3) LTLSPEC G F token = 3 COMPUTE MAX [asks[3], token = 3]";
    let response = check(&model);
    let (linear, branching) = (response.results.unwrap(), response.ctl_results.unwrap());
    assert_eq!([branching[0].verdict, linear[0].verdict], [Some(Verdict::Holds), Some(Verdict::Fails)]);
    assert_eq!(branching[1].steps, Some(Delay::Steps(31)));

    let formula = "G (asks[3] -> F{<=x} token = 3)";
    let answer = ask(json!({"question": "check", "formula": formula, "model": model, "optimize": true}));
    assert_eq!(answer.optimum.as_ref().unwrap()[0]["x"].finite(), Some(31));
    // The token has just left a cell or stayed at one, and that cell is not asking: 32 · 3/4 · 2^32 states.
    let picture = answer.picture("model").unwrap();
    assert_eq!(picture.projection, ["token", "asks[3]"]);
    assert_eq!(picture.caption, "103,079,215,104 states, merged into 64 nodes");
    // Few of the 65 variables change, so the timeline has twelve rows for them.
    let caption = &answer.picture("example-0").unwrap().caption;
    assert!(caption.ends_with("Not shown: 53 variables without a change"), "{caption}");
}

#[test]
fn a_projection_counts_the_states_that_bear_on_it() {
    let model = format!(
        "MODULE main VAR low : 0..149; high : 0..149; IVAR carry : boolean; {SENSORS}
         ASSIGN init(low) := 0; init(high) := 0; next(low) := (low + 1) mod 150;
         next(high) := carry & low = 0 ? (high + 1) mod 150 : high;"
    );
    let response = ask(json!({"question": "model", "model": model, "projection": ["high"]}));
    assert!(!response.exhausted);
    assert_eq!(response.model.unwrap().states, 150 * 150);
}

#[test]
fn a_fault_in_a_specification_is_underlined_where_it_is() {
    let model = "MODULE main VAR a : 0..3; m : array 0..2 of boolean;
        LTLSPEC G Y m[a]  LTLSPEC G O (m[0] |\n m[ a ])  INVARSPEC m[0] | 6/a=2  SPEC AG (m[1] & m[a])";
    let response = check(model);
    let errors = response.results.iter().chain(&response.ctl_results).flatten().flat_map(|it| &it.error);
    let places: Vec<_> =
        errors.flat_map(|it| it.span).map(|it| (it.start, &model[it.start..it.end])).collect();
    let first = |part| (model.find(part).unwrap(), part);
    assert_eq!(
        places,
        [first("m[a]"), first("m[ a ]"), first("6/a"), (model.rfind("m[a]").unwrap(), "m[a]")]
    );

    let typed = ask(json!({"question": "check", "formula": "G \"Y m[a]\"", "model": model})).error.unwrap();
    assert_eq!((typed.input, typed.column), (Some(pldl::api::Input::Formula), 3));
}

#[test]
fn a_skipped_specification_has_no_verdict() {
    for (others, verdict) in
        [("", Verdict::Unknown), ("SPEC EF s = on", Verdict::Unknown), ("INVARSPEC s = on", Verdict::Fails)]
    {
        let response = check(&format!("{LAMP}PSLSPEC always s = off; {others}"));
        assert_eq!((response.verdict, response.exhausted), (Some(verdict), false));
        assert_says(&response.sentence, "1 skipped");
    }
}

#[test]
fn a_file_without_specifications_is_checked_for_deadlocks() {
    for extra in ["", SENSORS] {
        for (constraint, verdict) in [("", Verdict::Holds), ("TRANS s != on", Verdict::Fails)] {
            let response = check(&format!("{LAMP}{extra} {constraint}"));
            assert_eq!(
                (response.verdict, response.deadlock.is_some()),
                (Some(verdict), verdict == Verdict::Fails)
            );
        }
    }
}

#[test]
fn a_specification_gets_the_verdict_of_its_formula_unless_it_is_said_to_be_stricter() {
    let mut differing = 0;
    for constraint in ["", "FAIRNESS n = 0", "COMPASSION (TRUE, n = 0)", "TRANS n != 2"] {
        for property in ["INVARSPEC n != 2", "INVARSPEC n < 3", "LTLSPEC G n != 2", "LTLSPEC G F n = 0"] {
            let model = format!(
                "MODULE main VAR n : 0..2; ASSIGN init(n) := 0; next(n) := case n = 2 : 2; TRUE : {{0, n + 1}}; esac;
                {constraint} {property}"
            );
            let result = check(&model).results.unwrap().remove(0);
            let alone = ask(json!({"question": "check", "formula": result.formula, "model": model}));
            assert!(alone.verdict == result.verdict || result.stricter_than_formula, "{model}");
            assert!(!result.stricter_than_formula || !constraint.is_empty() && property.starts_with("INVAR"));
            differing += usize::from(alone.verdict != result.verdict);
        }
    }
    assert_eq!(differing, 3);
}

#[test]
fn a_skipped_specification_hides_no_misspelt_section() {
    for (rest, meant) in [("FAIRNES b", "FAIRNESS"), ("LTLSPC G b", "LTLSPEC"), ("invarspec b", "INVARSPEC")]
    {
        let error = check(&format!("MODULE main VAR b : boolean;\nPSLSPEC always b;\n{rest}")).error.unwrap();
        assert_eq!((error.line, error.fix.unwrap().replacement), (3, meant.into()));
    }
    assert_eq!(check("MODULE main VAR s : {INITS, b}; PSLSPEC always (s = INITS until s = b);").error, None);
}

#[test]
fn a_comparison_is_no_value_for_a_number_that_is_0_or_1() {
    let model =
        "MODULE main VAR n : 0..1; ASSIGN next(n) := case n = 0 : n = n + 1; TRUE : 0; esac; INVARSPEC n = 0";
    assert!(check(model).error.unwrap().fix.is_some());
}
