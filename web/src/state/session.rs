//! The reducer: how actions change the state, and what Undo and the Back button return to.

use std::cell::RefCell;
use std::rc::Rc;

use pldl::api::is_smv;
use yew::{AttrValue, Reducible};

use super::{Draft, DraftId, Key, Sight, State};

const UNDO_DEPTH: usize = 200;
/// Undo forgets its oldest steps rather than hold more text than this.
const UNDO_BYTES: usize = 100 << 20;

pub enum Action {
    /// Typing. A word is one step for Undo.
    Type(Key, AttrValue),
    /// Gives a parameter a value, or leaves it open. A run of these is one step for Undo.
    Set(AttrValue, Option<u64>),
    /// A file takes the place of a text.
    Load(Key, AttrValue),
    /// Any other change to the user's work.
    Edit(State),
    /// A change in how the work is looked at, which Undo and Back pass over.
    Look(Key, AttrValue),
    /// The same for a sight of a thing.
    See(Sight, AttrValue, String),
    /// A move to another view, which may take a word or a formula along.
    Go(State),
    /// A move to other work: an example, a lesson, or a draft.
    Open(State, Option<DraftId>),
    /// The browser has moved, by a link or its Back button.
    Arrive(State, Option<DraftId>),
    Undo,
    Redo,
    Notify(Option<AttrValue>),
}

#[derive(Clone, Default)]
pub struct Session {
    pub state: State,
    pub draft: Rc<RefCell<Draft>>,
    /// Counts how often other work was opened.
    pub opening: u32,
    /// Counts the actions.
    pub revision: u32,
    /// Counts the entries that the browser's history should have got.
    pub entry: u32,
    /// Whether the state has been edited since the last move.
    pub edited: bool,
    pub notice: Option<AttrValue>,
    undo: Vec<State>,
    redo: Vec<State>,
    typing: Option<Key>,
    /// The text of the file that was opened last.
    loaded: Option<AttrValue>,
}

impl Session {
    pub fn new(state: State, draft: Option<DraftId>, notice: Option<AttrValue>) -> Self {
        Self { draft: Draft::opened(&state, draft), state, notice, ..Self::default() }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    fn apply(&mut self, action: Action) {
        let typing = self.typing.take();
        match action {
            Action::Type(key, text) => {
                let continues = continues_a_word(&self.state.text(key), &text);
                if typing != Some(key) || !continues {
                    self.remember();
                }
                self.typing = continues.then_some(key);
                // Typing in a model that is in SMV already is an edit of that model, and its formula stays.
                let (is_new_model, state) =
                    (key == Key::Model && !is_smv(&self.state.text(key)), self.state.clone());
                self.edit(if is_new_model { state.with_own_model(text) } else { state.with(key, text) });
            }
            Action::Set(name, value) => {
                if typing != Some(Key::Set) {
                    self.remember();
                }
                self.typing = Some(Key::Set);
                self.edit(self.state.clone().with_value(&name, value));
            }
            Action::Load(key, text) => {
                // What was typed stays in its own draft. An earlier file is still on the user's disk.
                if self.loaded != Some(self.state.text(key)) {
                    self.draft = Draft::opened(&self.state, None);
                }
                self.remember();
                let state = self.state.clone();
                self.edit(if key == Key::Model { state.with_own_model(text) } else { state.with(key, text) });
                self.loaded = Some(self.state.text(key));
                self.opening += 1;
            }
            Action::Edit(state) if state == self.state => {}
            Action::Edit(state) => {
                self.remember();
                self.edit(state);
            }
            Action::Look(key, text) => self.state = self.state.clone().with(key, text),
            Action::See(sight, thing, text) => {
                self.state = self.state.clone().with_seen(sight, &thing, &text)
            }
            Action::Go(mut state) => {
                if !state.is_same_work(&self.state) {
                    self.remember();
                    state = state.without_sights(Sight::is_passing);
                }
                // A model that the page brings along must not take the place of the user's own in the draft.
                if state.text(Key::Model) != self.state.text(Key::Model) {
                    self.draft = Draft::opened(&state, None);
                }
                self.entry += 1;
                self.edited = false;
                self.state = state.without_sights(|sight| sight == Sight::Full);
            }
            Action::Open(state, draft) => {
                self.entry += 1;
                self.arrive(state.with(Key::Layout, self.state.text(Key::Layout)), draft);
            }
            Action::Arrive(state, draft) => self.arrive(state, draft),
            Action::Undo => {
                if let Some(state) = self.undo.pop() {
                    self.redo.push(self.state.clone());
                    self.edit(state.seen_as(&self.state));
                }
            }
            Action::Redo => {
                if let Some(state) = self.redo.pop() {
                    self.undo.push(self.state.clone());
                    self.edit(state.seen_as(&self.state));
                }
            }
            Action::Notify(notice) => self.notice = notice,
        }
    }

    fn remember(&mut self) {
        self.redo.clear();
        self.undo.push(self.state.clone());
        let affordable = UNDO_BYTES / self.state.bytes().max(1);
        self.undo.drain(..self.undo.len().saturating_sub(affordable.clamp(1, UNDO_DEPTH)));
    }

    fn edit(&mut self, state: State) {
        // The first edit after a move gets an entry of its own, so that Back returns to what was opened.
        self.entry += u32::from(!self.edited);
        self.edited = true;
        self.draft.borrow_mut().edited = true;
        self.state = state.with(Key::Layout, self.state.text(Key::Layout)).without_sights(Sight::is_passing);
    }

    fn arrive(&mut self, state: State, draft: Option<DraftId>) {
        let opening = self.opening + u32::from(!state.is_same_work(&self.state));
        *self = Self { revision: self.revision, entry: self.entry, opening, ..Self::new(state, draft, None) };
    }
}

/// Whether one character was typed or deleted, and it was not a space.
fn continues_a_word(before: &str, after: &str) -> bool {
    let spaces = |text: &str| text.bytes().filter(u8::is_ascii_whitespace).count();
    before.chars().count().abs_diff(after.chars().count()) == 1 && spaces(after) <= spaces(before)
}

impl Reducible for Session {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut session = Rc::unwrap_or_clone(self);
        session.apply(action);
        session.revision += 1;
        Rc::new(session)
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    fn typed(texts: &[&'static str]) -> Session {
        let mut session = Session::new(State::default().with(Key::Formula, ""), None, None);
        texts.iter().for_each(|&text| session.apply(Action::Type(Key::Formula, text.into())));
        session
    }

    #[wasm_bindgen_test]
    fn undo_takes_back_a_word_at_a_time() {
        let mut session = typed(&["G", "G ", "G r", "G re", "G req"]);
        session.apply(Action::Undo);
        assert_eq!(session.state.text(Key::Formula), "G ");
        session.apply(Action::Redo);
        assert_eq!(session.state.text(Key::Formula), "G req");
    }

    #[wasm_bindgen_test]
    fn a_run_of_edits_is_one_entry_in_the_history() {
        let mut session = typed(&["a", "a ", "a U b"]);
        assert_eq!(session.entry, 1);
        session.apply(Action::Look(Key::Pump, "3".into()));
        assert_eq!(session.entry, 1);
        session.apply(Action::Go(session.state.clone().with(Key::Mode, "trace")));
        assert_eq!(session.entry, 2);
    }

    #[wasm_bindgen_test]
    fn only_a_sample_formula_gives_way_to_the_specifications_of_a_model() {
        let smv = || AttrValue::from("MODULE main VAR a : boolean; LTLSPEC G a");
        for action in [Action::Load(Key::Model, smv()), Action::Type(Key::Model, smv())] {
            let mut session = Session::new(State::welcome(), None, None);
            session.apply(action);
            assert!(session.state.is_blank(Key::Formula));
            session.apply(Action::Undo);
            assert_eq!(session.state, State::welcome());
        }
        let mut session = typed(&["F a & F !a"]);
        session.apply(Action::Load(Key::Model, smv()));
        assert_eq!(session.state.text(Key::Formula), "F a & F !a");
    }

    #[wasm_bindgen_test]
    fn other_work_does_not_go_into_the_draft() {
        let mut session = typed(&["a"]);
        assert!(session.draft.borrow().edited);
        session.apply(Action::Open(State::welcome(), None));
        assert!(!session.draft.borrow().edited);
    }
}
