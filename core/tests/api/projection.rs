//! The picture of a model merges states, and gives no two nodes one name.

use pldl::api::Picture;
use serde_json::{Value, json};

use super::ask;

const LAMP: &str = "MODULE main IVAR press : {none, short, long}; VAR n : 0..2; lamp : boolean;
    ASSIGN init(n) := 0; next(n) := press = none ? n : (n + 1) mod 3; init(lamp) := FALSE; next(lamp) := n = 2;
    DEFINE top := n = 2;";

fn picture(request: Value) -> Picture {
    ask(request).picture("model").unwrap().clone()
}

/// The highlight keys of the nodes.
fn nodes(picture: &Picture) -> Vec<&str> {
    let mut keys: Vec<_> =
        picture.content.split("data-state=\"").skip(1).filter_map(|it| it.split('"').next()).collect();
    keys.sort();
    keys
}

#[test]
fn the_variables_of_the_formula_are_shown_unless_others_are_chosen() {
    let by_default = picture(json!({ "question": "check", "model": LAMP, "formula": "G F top" }));
    assert_eq!(by_default.title, "The model, projected on `n`");
    assert_eq!(by_default.caption, "5 states, merged into 3 nodes");
    assert_eq!(nodes(&by_default), ["n = 0", "n = 1", "n = 2"]);
    let chosen = picture(
        json!({ "question": "check", "model": LAMP, "formula": "G F top", "projection": ["lamp", "gone"] }),
    );
    assert_eq!((nodes(&chosen), chosen.edges), (vec!["lamp = FALSE", "lamp = TRUE"], 4));
}

#[test]
fn inputs_label_the_edges_and_split_no_state() {
    let whole = picture(json!({ "question": "model", "model": LAMP, "projection": ["n", "lamp", "press"] }));
    assert_eq!((&*whole.title, whole.states, nodes(&whole).len()), ("The model", 5, 5));
    assert!(whole.text.contains("short"), "{}", whole.text);
}

#[test]
fn a_model_that_is_too_large_to_explore_can_be_projected() {
    let model = format!("{LAMP} VAR x : array 0..39 of boolean;");
    let projected = picture(json!({ "question": "model", "model": model, "projection": ["lamp"] }));
    assert_eq!(nodes(&projected), ["lamp = FALSE", "lamp = TRUE"]);
}

#[test]
fn a_state_of_hoa_is_one_node_whatever_its_edges_say() {
    let model =
        "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 0 t --BODY-- State: 0 [0] 1 [!0] 0 State: 1 [t] 0 --END--";
    assert_eq!(nodes(&picture(json!({ "question": "model", "model": model }))), ["0", "1"]);
}
