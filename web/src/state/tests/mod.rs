mod full;
mod tabs;
mod world;

use wasm_bindgen_test::wasm_bindgen_test;

use super::*;

fn open(fragment: &str) -> State {
    State::from_link(&Link::decode(fragment).unwrap())
}

#[wasm_bindgen_test]
fn every_key_survives_its_link() {
    let fill = |state: State, &(key, name): &(Key, &str)| state.with(key, format!("{name} & ⟨%20⟩#\n"));
    let state = Key::NAMES.iter().fold(State::default(), fill);
    assert!(state.keys.iter().all(Option::is_some));
    let see =
        |state: State, &(sight, name): &(Sight, &str)| state.with_seen(sight, "a.b&=", &name.to_owned());
    let state = Sight::NAMES.iter().fold(state, see);
    assert_eq!(state.sights.len(), Sight::NAMES.len());
    assert_eq!(open(&state.link().encode_for_sharing()), state);
}

#[wasm_bindgen_test]
fn defaults_are_left_out_and_emptiness_is_not() {
    assert_eq!(State::default().with(Key::Mode, "check").link().encode(), "#v=1");
    assert_eq!(State::default().with(Key::Formula, "").link().encode(), "#v=1&f=");
}

#[wasm_bindgen_test]
fn what_is_unknown_is_ignored() {
    let state = open("#v=1&mode=later&novel=1&set=x:3,y,z:-1");
    assert_eq!(state.mode(), Mode::Check);
    assert_eq!(state.values(), Values::from([("x".into(), 3)]));
}

#[wasm_bindgen_test]
fn the_values_of_a_counterexample_stay_in_trace() {
    let trace = open("#v=1&mode=trace&at=x:2");
    assert_eq!(trace.values()["x"], 2);
    assert!(trace.clone().with(Key::Mode, "check").values().is_empty());
    assert!(trace.with_value("x", None).values().is_empty());
}
