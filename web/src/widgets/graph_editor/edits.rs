//! Hands the edits to the owner of the graph, and keeps the selection in step with their outcomes.
//!
//! The picture lags behind the edits, so the user may still act on a node under its former name.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::graph::{Apply, Change, GraphEdit, Node};
use crate::state::{Action, Sight, Store, use_store};

pub struct Refusal {
    pub edit: GraphEdit,
    pub reason: String,
}

#[derive(Default)]
struct Recent {
    /// The old and the new name of each rename that the picture does not show yet.
    renames: Vec<(String, String)>,
    refusal: Option<Rc<Refusal>>,
}

#[derive(Clone)]
pub struct Edits {
    /// What a link calls the picture.
    name: AttrValue,
    recent: Rc<RefCell<Recent>>,
    apply: Apply,
    store: Store,
    render: UseForceUpdateHandle,
}

#[hook]
pub fn use_edits(name: &AttrValue, apply: &Apply, nodes: &[Node], is_stale: bool) -> Edits {
    let store = use_store();
    let recent = use_memo(store.session().opening, |_| RefCell::<Recent>::default());
    let shows = |name: &String| nodes.iter().any(|node| node.name == *name);
    recent.borrow_mut().renames.retain(|(_, new)| is_stale && !shows(new));
    Edits { name: name.clone(), recent, apply: apply.clone(), store, render: use_force_update() }
}

impl Edits {
    pub fn send(&self, edit: GraphEdit) {
        let edit = match edit {
            GraphEdit::Change(node, mut change) => {
                if let Change::ToggleEdge(to) | Change::Guard(to, _) | Change::ToggleLetter(to, _) =
                    &mut change
                {
                    *to = self.present_name(to);
                }
                GraphEdit::Change(self.present_name(&node), change)
            }
            GraphEdit::Add => GraphEdit::Add,
        };
        match self.apply.emit(edit.clone()) {
            Ok(added) => {
                // One click may both end the typing and make an edit, and a refused text must outlast that.
                self.recent
                    .borrow_mut()
                    .refusal
                    .take_if(|refusal| typed(&refusal.edit).is_none() || typed(&edit).is_some());
                added.iter().for_each(|name| self.select(name));
                if let GraphEdit::Change(old, Change::Rename(new)) = edit {
                    self.follow_rename(old, new);
                }
            }
            Err(reason) => self.recent.borrow_mut().refusal = Some(Rc::new(Refusal { edit, reason })),
        }
        self.render.force_update();
    }

    pub fn on<E>(&self, edit: impl Fn(E) -> GraphEdit + 'static) -> Callback<E> {
        let edits = self.clone();
        Callback::from(move |event| edits.send(edit(event)))
    }

    pub fn refusal(&self) -> Option<Rc<Refusal>> {
        self.recent.borrow().refusal.clone()
    }

    pub fn dismiss_refusal(&self) {
        self.recent.borrow_mut().refusal = None;
        self.render.force_update();
    }

    pub fn select(&self, name: &str) {
        self.store.dispatch(Action::See(Sight::Selected, self.name.clone(), self.present_name(name)));
    }

    pub fn is_selected(&self, name: &str) -> bool {
        self.store.seen::<String>(Sight::Selected, &self.name) == self.present_name(name)
    }

    fn present_name(&self, name: &str) -> String {
        let renames = &self.recent.borrow().renames;
        renames.iter().fold(name, |name, (old, new)| if name == old { new } else { name }).into()
    }

    fn follow_rename(&self, old: String, new: String) {
        let was_selected = self.is_selected(&old);
        self.recent.borrow_mut().renames.push((old, new.clone()));
        if was_selected {
            self.store.dispatch(Action::See(Sight::Selected, self.name.clone(), new));
        }
    }
}

/// The node that a text was typed for, and the text.
pub fn typed(edit: &GraphEdit) -> Option<(&String, &String)> {
    match edit {
        GraphEdit::Change(node, Change::Rename(text) | Change::Typed(_, text) | Change::Guard(_, text)) => {
            Some((node, text))
        }
        _ => None,
    }
}
