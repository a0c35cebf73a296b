//! Stepping through a model by hand.

use pldl::api::{Move, Simulation, Verdict, WordEdit};
use serde_json::{Value, json};

use super::{SERVER, ask};

const COUNTER: &str = "MODULE main IVAR up : boolean; VAR n : 0..2;
    ASSIGN init(n) := 0; next(n) := up ? (n + 1) mod 3 : n; DEFINE top := n = 2;";
const HOA: &str = "HOA: v1 Start: 0 AP: 2 \"a\" \"b\" Acceptance: 0 t --BODY--
    State: 0 [0 | 1] 1 [t] 0 State: 1 [!0] 0 --END--";

fn simulate(mut request: Value) -> Simulation {
    request["question"] = json!("simulate");
    let response = ask(request);
    response.simulation.unwrap_or_else(|| panic!("{:?}", response.error))
}

fn states(moves: &[Move]) -> Vec<&str> {
    moves.iter().filter_map(|it| it.step.state.as_deref()).collect()
}

fn keys(moves: &[Move]) -> Vec<&str> {
    moves.iter().map(|it| &*it.key).collect()
}

#[test]
fn a_path_is_followed_as_far_as_the_model_has_it() {
    assert_eq!(states(&simulate(json!({ "model": SERVER })).next), ["idle"]);
    let walked = simulate(json!({ "model": SERVER, "path": ["idle", "wait", "busy", "idle", "wait"] }));
    assert_eq!(
        (states(&walked.path), states(&walked.next)),
        (vec!["idle", "wait", "busy"], vec!["busy", "done"])
    );
    let back = simulate(json!({ "model": SERVER, "path": ["idle", "wait", "busy"], "taken": 1 }));
    assert_eq!((back.path.len(), states(&back.next)), (3, vec!["idle", "wait"]));
}

#[test]
fn inputs_choose_the_step_and_the_atoms_of_the_formula_are_told() {
    let (formula, mut path) =
        ("G (up -> !top | \"n > 1\")", vec![simulate(json!({ "model": COUNTER })).next.remove(0)]);
    for up in ["TRUE", "TRUE", "FALSE"] {
        let mut next = simulate(json!({ "model": COUNTER, "path": keys(&path), "fixed": { "up": up } })).next;
        assert_eq!((next.len(), next[0].step.variables[0].changed), (1, up == "TRUE"));
        path.push(next.remove(0));
    }
    let walked = simulate(json!({ "model": COUNTER, "path": keys(&path), "formula": formula }));
    let letters: Vec<_> = walked.path.iter().map(|it| it.step.props.join(", ")).collect();
    assert_eq!(letters, ["up", "up", "top, n > 1", "top, n > 1"]);
    assert_eq!(walked.path[2].target, walked.path[3].target);
    assert_eq!(walked.choices.iter().map(|it| &it.name).collect::<Vec<_>>(), ["n", "up"]);
}

#[test]
fn keys_and_values_that_mean_nothing_end_the_path() {
    for model in [SERVER, COUNTER, HOA] {
        for key in ["", "s", "s9", "s0;up=7", "s0;;=", "99.1", "0.", "0.111", "é"] {
            assert_eq!(simulate(json!({ "model": model, "path": [key, key] })).path.get(1), None, "{key}");
        }
    }
    assert!(simulate(json!({ "model": COUNTER, "fixed": { "m": "1" } })).fault.is_some());
}

#[test]
fn a_model_of_any_size_is_stepped_through_without_exploring_it() {
    let model =
        "MODULE main VAR a : 0..1000000; b : 0..1000000; c : boolean; ASSIGN init(a) := 5; next(a) := b;";
    let start =
        simulate(json!({ "model": model, "budget": 100_000, "fixed": { "b": "999999", "c": "TRUE" } }));
    let next = simulate(json!({ "model": model, "budget": 100_000, "path": keys(&start.next) }));
    assert!(next.has_more && next.next.iter().all(|it| it.step.variables[0].value == "999999"));
}

#[test]
fn a_fault_and_a_deadlock_leave_the_path_standing() {
    let counting = "MODULE main VAR n : 0..1; ASSIGN init(n) := 0; next(n) := n + 1;";
    let walked = simulate(json!({ "model": counting, "path": ["s0", "s1"] }));
    assert!(walked.path.len() == 2 && walked.fault.is_some());
    let blocked = "MODULE main VAR n : 0..1; INIT n = 0 TRANS next(n) = n + 1";
    let walked = simulate(json!({ "model": blocked, "path": ["s0", "s1"] }));
    assert!(walked.path.len() == 2 && walked.fault.is_none() && walked.next.is_empty());
}

#[test]
fn a_letter_of_hoa_satisfies_its_label() {
    let letters = |fixed: Value| -> Vec<_> {
        simulate(json!({ "model": HOA, "fixed": fixed }))
            .next
            .iter()
            .map(|it| it.step.props.join(","))
            .collect()
    };
    assert_eq!(letters(json!({})), ["b", ""]);
    assert_eq!(letters(json!({ "b": "FALSE" })), ["a", ""]);
}

#[test]
fn a_replayed_counterexample_still_refutes_the_formula() {
    // The formula does not depend on `tick`, nor on the free variables that make the model large.
    let large = format!(
        "{COUNTER} VAR tick : 0..4; x : array 0..19 of boolean; ASSIGN next(tick) := (tick + 1) mod 5;"
    );
    let cases = [
        (SERVER, "G F req -> G (req -> X X resp)"),
        (COUNTER, "G F top -> G (top -> up)"),
        (&large, "F G !top"),
        (HOA, "F G !(a & b) | F G a"),
    ];
    for (model, formula) in cases {
        let mut lasso =
            ask(json!({ "question": "check", "model": model, "formula": formula })).counterexample.unwrap();
        let replayed = simulate(json!({ "model": model, "formula": formula, "replay": lasso }));
        let (start, (last, path)) = (replayed.loop_start.unwrap(), replayed.path.split_last().unwrap());
        assert_eq!(path[start].target, last.target);
        let followed = simulate(json!({ "model": model, "formula": formula, "path": keys(&replayed.path) }));
        assert_eq!(followed.path, replayed.path);

        (lasso.prefix, lasso.cycle) = (Vec::new(), path.iter().map(|it| it.step.clone()).collect());
        let word = lasso.edited(&WordEdit::LoopFrom(start));
        assert_eq!(
            ask(json!({ "question": "eval", "formula": formula, "word": word })).verdict,
            Some(Verdict::Fails)
        );
    }
}
