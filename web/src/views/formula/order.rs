//! The order of an automaton's states in its editor. That of the text would move controls, as an edit may change it.

use pldl::api::LanguageSummary;
use yew::prelude::*;

/// The summary, with each state where it last stood.
#[hook]
pub fn use_steady_order(language: Option<&LanguageSummary>) -> LanguageSummary {
    let order = use_mut_ref(Vec::new);
    let mut language = language.cloned().unwrap_or_default();
    let names: Vec<_> = language.states.iter().map(|state| state.name.clone()).collect();
    let mut order = order.borrow_mut();
    follow(&mut order, &names);
    language.states =
        order.iter().filter_map(|name| language.states.iter().find(|it| it.name == *name)).cloned().collect();
    language
}

/// A new name takes the place of one that has gone, as in a rename, or else comes last.
fn follow(order: &mut Vec<String>, names: &[String]) {
    let mut added: Vec<_> = names.iter().filter(|name| !order.contains(name)).cloned().collect();
    added.sort();
    let mut added = added.into_iter();
    let kept =
        order.drain(..).filter_map(|name| if names.contains(&name) { Some(name) } else { added.next() });
    *order = kept.collect();
    order.extend(added);
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn states_keep_their_places_through_edits() {
        let mut order = Vec::new();
        for (text, shown) in
            [("q1 q0", "q0 q1"), ("q2 q0 q1", "q0 q1 q2"), ("q2 q1 z", "z q1 q2"), ("q2 z", "z q2")]
        {
            follow(&mut order, &text.split(' ').map(String::from).collect::<Vec<_>>());
            assert_eq!(order.join(" "), shown);
        }
    }
}
