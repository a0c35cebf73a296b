//! What is translated while parameters are open.

use pldl::api::{Kind, Request, Subject};
use yew::prelude::*;

use crate::engine::Reply;
use crate::state::{Key, Named, State, Store, Translated};
use crate::widgets::choices;

/// Enough for a bound to show, and little enough for the pictures to stay small.
const SMALL_VALUE: u64 = 3;

/// The open parameters, and whether one of them is a diamond parameter. Only then are there colours.
fn open(parsed: &Reply, state: &State) -> (Vec<String>, bool) {
    let values = state.values();
    let open = || parsed.parameters.iter().flatten().filter(|(name, _)| !values.contains_key(*name));
    (open().map(|(name, _)| name.clone()).collect(), open().any(|(_, kind)| *kind == Kind::Diamond))
}

/// Makes a request one about the subject that is chosen.
pub fn choose(request: &mut Request, parsed: &Reply, state: &State) {
    let (names, has_colors) = open(parsed, state);
    request.subject = match state.choice(Key::Subject) {
        Translated::Small => {
            request.set.extend(names.into_iter().map(|name| (name, SMALL_VALUE)));
            Subject::Values
        }
        Translated::Negated if has_colors => Subject::Negated,
        Translated::Colored if has_colors => Subject::Colored,
        _ => Subject::Values,
    };
}

pub fn switch(parsed: &Reply, store: &Store) -> Option<Html> {
    let (names, has_colors) = open(parsed, store);
    let name = if let [only] = &names[..] { format!("{only} =") } else { "the value".into() };
    let chosen = match store.choice(Key::Subject) {
        Translated::Negated | Translated::Colored if !has_colors => Translated::Values,
        chosen => chosen,
    };
    let options = [
        (Translated::Small, format!("φ at {name} {SMALL_VALUE}"), true),
        (Translated::Values, format!("φ at {name} 0"), !has_colors || chosen == Translated::Values),
        (Translated::Negated, "¬rel(φ), for model checking".into(), has_colors),
        (Translated::Colored, "c(φ), for synthesis".into(), has_colors),
    ];
    let options = options.into_iter().filter(|option| option.2).map(|(value, label, _)| (value, label));
    let onchoose = store.look(Key::Subject).reform(Translated::name);
    (!names.is_empty()).then(|| choices("Translate", options, chosen, onchoose))
}
