//! The way back to the user's own texts, where the page has put others in their place.

use pldl::api::Writing;
use yew::prelude::*;

use crate::state::{self, Action, Key, Mode, Sight, TYPED, use_store};
use crate::widgets::{button, formula, icon_button, shortened};

#[component]
pub fn OwnTexts() -> Html {
    let store = use_store();
    let own = |key: Key| {
        let text = store.seen::<String>(Sight::Own, key.name());
        (is_shown(key, store.mode()) && !text.is_empty() && store.text(key) != text).then_some((key, text))
    };
    let waiting: Vec<_> = TYPED.into_iter().filter_map(own).collect();
    let Some((key, text)) = waiting.first().cloned() else { return html! {} };
    let dismiss = {
        let (store, waiting) = (store.clone(), waiting.clone());
        Callback::from(move |()| {
            waiting.iter().for_each(|(key, _)| store.sight(Sight::Own, key.name()).1.emit(String::new()))
        })
    };
    let put_back = store.on(move |state, ()| {
        // The values and the cell belong to the word that was brought.
        let state = state.with(Key::At, "").with(Key::Cell, "");
        Action::Replace(waiting.iter().fold(state, |state, (key, text)| {
            state.with(*key, text.clone()).with_seen(Sight::Own, key.name(), &String::new())
        }))
    });
    html! {
        <div class="remarks">
            <p class="message note bar" data-testid="own">
                <span class="spring">{ format!("Your own {} is kept: ", noun(key, &text)) }{ formula(&shortened(&text, 80)) }</span>
                { button("Put it back", "outlined", put_back) }{ icon_button("×", "Dismiss", Some(dismiss)) }
            </p>
        </div>
    }
}

fn is_shown(key: Key, mode: Mode) -> bool {
    match key {
        Key::Word | Key::Colors => mode == Mode::Trace,
        Key::Model | Key::Assumption => mode == Mode::Check,
        Key::Second => mode == Mode::Compare,
        _ => true,
    }
}

fn noun(key: Key, text: &str) -> &'static str {
    match key {
        Key::Formula | Key::Second => state::noun(Writing::of(text, "")),
        Key::Assumption => "assumption",
        Key::Colors => "colouring",
        _ => key.name(),
    }
}
