//! What a tab knows of the draft that it works on.

use std::cell::RefCell;
use std::rc::Rc;

use super::State;

/// A draft is known by the millisecond of its first edit.
pub type DraftId = u64;

#[derive(Default)]
pub struct Draft {
    /// What has only been looked at has none.
    pub id: Option<DraftId>,
    /// The draft as this tab opened or last saved it. If storage holds other work, that came from elsewhere.
    pub seen: State,
    /// Whether it was edited in this tab since it was opened.
    pub edited: bool,
}

impl Draft {
    /// All copies of a session share their draft, as saving any of them may give it another id.
    pub fn opened(state: &State, id: Option<DraftId>) -> Rc<RefCell<Self>> {
        Rc::new(RefCell::new(Self { id, seen: state.clone(), edited: false }))
    }
}
