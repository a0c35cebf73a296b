//! The field for an alphabet, which stays out of the way until it is asked for.

use pldl::api::Input;
use yew::prelude::*;

use crate::engine::Answer;
use crate::state::{Key, Store};
use crate::widgets::{Editor, Language, button, formula, shortened, use_opened_field};

#[hook]
pub fn use_alphabet(store: &Store, answers: [&Answer; 2]) -> Html {
    let (is_shown, open, onfocusin) = use_opened_field(store, Key::Alphabet, "alphabet");
    let content = match store.declared_letters() {
        _ if !store.takes_languages() && store.is_blank(Key::Alphabet) => return html! {},
        _ if !store.takes_languages() => "The alphabet does not apply in this view.".into(),
        // The description of the first automaton names its letters.
        Some(_) if store.alphabet_for(Key::Formula).is_empty() => return html! {},
        Some(letters) => html! { <>{ "Alphabet " }{ formula(&shortened(&letters, 60)) }</> },
        None if is_shown => html! {
            <Editor field={Key::Alphabet} language={Language::Word} label="Alphabet" testid="alphabet"
                placeholder="a, b, c" answers={answers.map(|it| (Input::Alphabet, it.clone())).to_vec()} />
        },
        None => button("Alphabet…", "link", open),
    };
    html! { <div class="alphabet" {onfocusin}>{ content }</div> }
}
