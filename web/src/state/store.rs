//! How components read the state and send actions.

use std::ops::Deref;

use yew::prelude::*;

use super::storage::{Change, Shelf};
use super::{Action, Key, Mode, Seen, Session, Sight, State, Tab};

/// The tab, with the means to change it.
#[derive(Clone)]
pub struct Store {
    handle: UseReducerHandle<Tab>,
    revision: u32,
    on_change: fn(&Store),
}

/// Changes when other work is opened. It is a context of its own, so that typing does not wake those who read it.
#[derive(Clone, Copy, PartialEq)]
pub struct Opening(pub u32);

#[hook]
pub fn use_store() -> Store {
    use_context().expect("the app provides the store")
}

impl Store {
    /// `on_change` runs at once after each action. An effect would not do: Yew puts effects off after a slow render,
    /// and the user's next action may come first.
    pub fn new(handle: UseReducerHandle<Tab>, on_change: fn(&Store)) -> Self {
        Self { revision: handle.revision, handle, on_change }
    }

    pub fn tab(&self) -> &Tab {
        &self.handle
    }

    pub fn session(&self) -> &Session {
        &self.handle.session
    }

    pub fn shelf(&self) -> &Shelf {
        &self.handle.shelf
    }

    /// Whether the state has moved on since this copy was rendered.
    pub fn is_outdated(&self) -> bool {
        self.revision != self.handle.revision
    }

    pub fn dispatch(&self, action: Action) {
        self.handle.dispatch(action);
        (self.on_change)(self);
    }

    /// A callback that makes an action of its event and of a copy of the state.
    pub fn on<E>(&self, action: impl Fn(State, E) -> Action + 'static) -> Callback<E> {
        let store = self.clone();
        Callback::from(move |event| store.dispatch(action(State::clone(&store), event)))
    }

    /// A callback that changes how the work is looked at.
    pub fn look<T: ToString>(&self, key: Key) -> Callback<T> {
        self.on(move |_, value: T| Action::Look(key, value.to_string().into()))
    }

    /// The value of a sight, and a callback that changes it.
    pub fn sight<T: Seen>(&self, sight: Sight, thing: &str) -> (T, Callback<T>) {
        let name = AttrValue::from(thing.to_owned());
        (
            self.seen(sight, thing),
            self.on(move |_, value: T| Action::See(sight, name.clone(), value.written())),
        )
    }

    /// The text of a setting or a name in storage, and a callback that changes it.
    pub fn setting(&self, name: &str) -> (String, Callback<String>) {
        let item = name.to_owned();
        (
            self.shelf().get(name).unwrap_or_default(),
            self.on(move |_, text| Action::Store(Change::Set(item.clone(), text))),
        )
    }

    /// A callback that makes a change in storage.
    pub fn change<E>(&self, change: Change) -> Callback<E> {
        self.on(move |_, _| Action::Store(change.clone()))
    }

    pub fn go_to<E>(&self, mode: Mode) -> Callback<E> {
        self.on(move |state, _| Action::Go(state.in_mode(mode)))
    }

    pub fn notify(&self, notice: impl Into<AttrValue>) {
        self.dispatch(Action::Notify(Some(notice.into())));
    }
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.handle.session.state
    }
}

/// The revision saves comparing megabytes of text.
impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision
    }
}
