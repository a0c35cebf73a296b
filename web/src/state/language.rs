//! What the state says of languages: how a text is written, and over which alphabet.

use pldl::Alphabet;
use pldl::api::Writing;
use yew::AttrValue;

use super::{Key, Mode, State};

impl State {
    /// Whether the open view takes any language, and an alphabet.
    pub fn takes_languages(&self) -> bool {
        matches!(self.mode(), Mode::Automata | Mode::Trace | Mode::Compare)
    }

    /// The letters on the `alphabet` line of an automaton in the open view. They replace those of the key.
    pub fn declared_letters(&self) -> Option<String> {
        let second = || declared(&self.text(Key::Second)).filter(|_| self.mode() == Mode::Compare);
        declared(&self.text(Key::Formula)).or_else(second).filter(|_| self.takes_languages())
    }

    /// The alphabet of the open view, wherever it is written. It is empty if there is none.
    pub fn letters(&self) -> String {
        let typed = || self.takes_languages().then(|| self.text(Key::Alphabet).to_string());
        self.declared_letters().or_else(typed).filter(|it| !it.trim().is_empty()).unwrap_or_default()
    }

    /// What a request about this text alone needs to be told of the alphabet.
    pub fn alphabet_for(&self, field: Key) -> String {
        if declared(&self.text(field)).is_some() { String::new() } else { self.letters() }
    }

    pub fn writing(&self, field: Key) -> Writing {
        Writing::of(&self.text(field), &self.letters())
    }

    /// The text that a field shows. A word that nobody has set is one over the alphabet.
    pub fn shown(&self, field: Key) -> AttrValue {
        let is_unset = field == Key::Word && self.keys[field as usize].is_none();
        let alphabet = is_unset.then(|| self.letters().parse::<Alphabet>().ok()).flatten();
        alphabet.map_or_else(|| self.text(field), |alphabet| alphabet.example().into())
    }
}

pub fn is_automaton(writing: Writing) -> bool {
    matches!(writing, Writing::Automaton | Writing::Hoa)
}

pub fn noun(writing: Writing) -> &'static str {
    match writing {
        Writing::Formula => "formula",
        Writing::Expression => "expression",
        _ => "automaton",
    }
}

/// The page needs this line before any answer has come, and also while the rest of the text is broken.
fn declared(text: &str) -> Option<String> {
    Alphabet::declared_in(text).map(|alphabet| alphabet.to_string())
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn the_line_of_an_automaton_counts_only_in_a_view_that_shows_it() {
        let state = State::default().with(Key::Alphabet, "a, b");
        let state = state.with(Key::Second, "automaton\nalphabet x, y # two\ninit q0\n");
        let letters = [Mode::Compare, Mode::Trace, Mode::Check].map(|it| state.clone().in_mode(it).letters());
        assert_eq!(letters, ["x, y", "a, b", ""]);
    }

    #[wasm_bindgen_test]
    fn only_a_word_that_was_never_set_follows_the_alphabet() {
        let state = State::default().in_mode(Mode::Trace).with(Key::Alphabet, "a, b, c");
        assert_eq!(state.shown(Key::Word), "a (b a)^ω");
        assert_eq!(state.with(Key::Word, "({a})^w").shown(Key::Word), "({a})^w");
    }
}
