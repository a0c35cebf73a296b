//! Keeps the address bar and the history in step with the tab.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use js_sys::{Date, JSON};
use pldl::link::{Link, LinkError};
use wasm_bindgen::JsValue;
use web_sys::Storage;

use super::storage::LocalStorage;
use crate::state::storage::Shelf;
use crate::state::{Action, Layout, MAX_LINK_BYTES, Origin, SMALL_BYTES, State, Store, Tab};

/// Safari allows 100 changes of the address in 30 seconds. A burst is written at once, and the rest paced.
const BURST: f64 = 30.0;
const PACE_MILLISECONDS: f64 = 500.0;

/// The item of `sessionStorage` about the latest late write: the fragments before and after it, and the origin.
const LATE: &str = "pldl.1.late";

/// An entry of the history.
#[derive(Clone, PartialEq)]
struct Entry {
    number: u32,
    origin: Origin,
    /// `None` if the address cannot be read.
    state: Option<State>,
}

struct Writer {
    written: Entry,
    waiting: Option<(Entry, Timeout)>,
    /// When the writes so far would have ended, had they been paced.
    paced_until: f64,
}

thread_local!(static WRITER: RefCell<Writer> = const {
    let written = Entry { number: 0, origin: Origin::Outside, state: None };
    RefCell::new(Writer { written, waiting: None, paced_until: 0.0 })
});

/// What the page opens on: the link, or else the latest work, or else the first screen.
pub fn first_tab() -> Tab {
    let shelf = Shelf::new(Rc::new(LocalStorage::open()));
    finish_late_write();
    let linked = read();
    let mut tab = Tab::new(shelf, linked.clone().ok().filter(|_| has_fragment()));
    linked.err().into_iter().for_each(|error| tab.act(complaint(&error)));
    tab
}

/// What to do now that the browser has changed the address.
pub fn arrival() -> Action {
    read().map_or_else(|error| complaint(&error), |(state, origin)| Action::Arrive(state, origin))
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

fn has_fragment() -> bool {
    !fragment().is_empty()
}

fn notes() -> Option<Storage> {
    window().session_storage().ok()?
}

/// Firefox and WebKit reload the address that they had before the page wrote its last on the way out, and without what
/// the entry remembered.
fn finish_late_write() {
    let note = notes().and_then(|notes| notes.get_item(LATE).ok()?).unwrap_or_default();
    if let [before, after, origin] = note.split(' ').collect::<Vec<_>>()[..]
        && before == fragment()
    {
        let _ =
            history().replace_state_with_url(&JSON::parse(origin).unwrap_or(JsValue::NULL), "", Some(after));
    }
}

/// Reads the address, which is from now on what has been written. A bare one stands for the first screen.
fn read() -> Result<(State, Origin), LinkError> {
    let link = Link::decode(&fragment());
    let state = link.map(|link| if has_fragment() { State::from_link(&link) } else { State::welcome() });
    let origin = origin_of(&history().state().unwrap_or(JsValue::NULL));
    WRITER.with_borrow_mut(|writer| {
        writer.written = Entry { number: writer.written.number, origin, state: state.clone().ok() };
        writer.waiting = None;
    });
    Ok((state?, origin))
}

fn complaint(error: &LinkError) -> Action {
    Action::Notify(Some(format!("{error} Your own work is unchanged.").into()))
}

/// Writes the state, now or soon.
pub fn follow(store: &Store) {
    let state = State::clone(store);
    let entry =
        Entry { number: store.session().entry, origin: store.tab().origin(), state: Some(state.clone()) };
    WRITER.with_borrow_mut(|writer| {
        if let Some((earlier, _)) =
            writer.waiting.take().filter(|(earlier, _)| earlier.number != entry.number)
        {
            writer.write(earlier);
        }
        if entry == writer.written {
            return;
        }
        let is_large = state.bytes() >= SMALL_BYTES;
        let is_due = entry.number != writer.written.number
            || !is_large && writer.paced_until < Date::now() + BURST * PACE_MILLISECONDS;
        if is_due {
            writer.write(entry.clone());
        }
        // The draft of a large state waits for the same pause.
        if !is_due || is_large {
            let store = store.clone();
            writer.waiting = Some((entry, Timeout::new(PACE_MILLISECONDS as u32, move || flush(&store))));
        }
    });
}

/// Saves and writes all at once, as when the page is about to close.
pub fn flush(store: &Store) {
    flush_since(store, fragment());
}

/// The same when the page is left. A field that hands its text over only on losing the focus does so first.
pub fn leave(store: &Store) {
    let before = fragment();
    if let Some(field) = super::focus(".inspector input:focus") {
        let _ = field.blur();
    }
    flush_since(store, before);
}

fn flush_since(store: &Store, before: String) {
    store.dispatch(Action::CatchUp);
    WRITER.with_borrow_mut(|writer| {
        writer.waiting.take().into_iter().for_each(|(entry, _)| writer.write(entry))
    });
    let after = fragment();
    if after != before {
        let origin = JSON::stringify(&remembered(store.tab().origin())).map(String::from).unwrap_or_default();
        let _ = notes().map(|notes| notes.set_item(LATE, &format!("{before} {after} {origin}")));
    }
}

impl Writer {
    /// If the browser refuses, the address lags until the next change; Share does not depend on it.
    fn write(&mut self, entry: Entry) {
        let before = std::mem::replace(&mut self.written, entry.clone());
        let Some(state) = entry.state.as_ref().filter(|it| entry != before && it.bytes() <= MAX_LINK_BYTES)
        else {
            return;
        };
        let _ = notes().map(|notes| notes.remove_item(LATE));
        // A link stays as it was typed until the state changes.
        let fragment = (entry.state != before.state).then(|| state.link().encode_for_sharing());
        // An iframe shares its history with the page around it, and so adds nothing to it.
        let _ = if entry.number != before.number && state.layout() != Layout::Embed {
            history().push_state_with_url(&remembered(entry.origin), "", fragment.as_deref())
        } else {
            history().replace_state_with_url(&remembered(entry.origin), "", fragment.as_deref())
        };
        self.paced_until = self.paced_until.max(Date::now()) + PACE_MILLISECONDS;
    }
}

fn remembered(origin: Origin) -> JsValue {
    match origin {
        Origin::Outside => JsValue::NULL,
        Origin::Loose => JsValue::FALSE,
        Origin::Shelf => JsValue::TRUE,
        Origin::Draft(id) => (id as f64).into(),
    }
}

fn origin_of(remembered: &JsValue) -> Origin {
    match (remembered.as_f64(), remembered.as_bool()) {
        (Some(id), _) => Origin::Draft(id as u64),
        (_, Some(true)) => Origin::Shelf,
        (_, Some(false)) => Origin::Loose,
        _ => Origin::Outside,
    }
}

/// The whole address at which this page opens on a state, unless that is too large for one.
pub fn link_to(state: &State) -> Option<String> {
    let address = window().location().href().ok()?;
    let page = address.split('#').next()?;
    (state.bytes() <= MAX_LINK_BYTES).then(|| [page, &state.link().encode_for_sharing()].concat())
}
