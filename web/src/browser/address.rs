//! Keeps the address bar, the history and the saved draft in step with the session.

use std::cell::RefCell;

use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use js_sys::Date;
use pldl::link::{Link, LinkError};
use wasm_bindgen::JsValue;
use yew::Callback;

use super::drafts;
use crate::state::{Action, DraftId, Layout, Session, State};

/// Browsers refuse addresses beyond 2 MB, and compressing much more than this would stall the page.
const MAX_LINK_BYTES: usize = 1 << 20;
/// A larger state is written once the typing pauses.
const SMALL_BYTES: usize = 20_000;
/// Safari allows 100 changes of the address in 30 seconds. A burst is written at once, and the rest paced.
const BURST: f64 = 30.0;
const PACE_MILLISECONDS: f64 = 500.0;

const TOO_LARGE: &str = "This is more than 1 MB: too large for a link, and a reload will not bring it back.";
const FULL: &str =
    "The browser's storage is full, so this is not kept as a draft. Delete some drafts, or keep the link.";

#[derive(Default)]
struct Writer {
    /// What the address bar shows, and for which entry of the history.
    written: Option<(State, u32)>,
    waiting: Option<(Session, Timeout)>,
    /// When the writes so far would have ended, had they been paced.
    paced_until: f64,
    /// Why the work is not being kept. The user hears it once.
    trouble: Option<&'static str>,
    on_trouble: Callback<&'static str>,
}

thread_local!(static WRITER: RefCell<Writer> = RefCell::default());

/// What the page opens on: the link, or else the latest draft, or else the first screen.
pub fn first_session() -> Session {
    let own = || drafts::all().next().map(|(id, state)| (state, Some(id)));
    let (opened, notice) = match read() {
        Ok(linked) => (linked.or_else(own), None),
        Err(error) => (own(), Some(complaint(&error).into())),
    };
    let (state, draft) = opened.unwrap_or_else(|| (State::welcome(), None));
    if draft.is_none() {
        WRITER.with_borrow_mut(|writer| writer.written = Some((state.clone(), 0)));
    }
    Session::new(state, draft, notice)
}

/// What to do now that the browser has changed the address.
pub fn arrival(session: &Session) -> Action {
    WRITER.with_borrow_mut(|writer| {
        // The last edit may be waiting, or not even have been rendered yet.
        writer.waiting = None;
        if writer.written.as_ref().is_none_or(|(state, _)| *state != session.state) {
            writer.save(session);
        }
        match read() {
            Ok(linked) => {
                let (state, draft) = linked.unwrap_or_else(|| (State::welcome(), None));
                writer.written = writer.written.take().map(|(_, entry)| (state.clone(), entry));
                Action::Arrive(state, draft)
            }
            Err(error) => {
                // The address no longer shows the state, so it is written again.
                writer.written = None;
                Action::Notify(Some(complaint(&error).into()))
            }
        }
    })
}

fn read() -> Result<Option<(State, Option<DraftId>)>, LinkError> {
    let fragment = window().location().hash().unwrap_or_default();
    if fragment.is_empty() {
        return Ok(None);
    }
    let draft = history().state().ok().and_then(|id| id.as_f64()).map(|id| id as DraftId);
    Ok(Some((State::from_link(&Link::decode(&fragment)?), draft)))
}

fn complaint(error: &LinkError) -> String {
    format!("{error} Your own work is unchanged.")
}

/// Names who is told when the work cannot be kept.
pub fn on_trouble(callback: Callback<&'static str>) {
    WRITER.with_borrow_mut(|writer| writer.on_trouble = callback);
}

/// Lets the writer work. A new trouble is told afterwards, as telling it changes the session.
fn update<T>(change: impl FnOnce(&mut Writer) -> T) -> T {
    let (before, result) = WRITER.with_borrow_mut(|writer| (writer.trouble, change(writer)));
    let (trouble, listener) = WRITER.with_borrow(|writer| (writer.trouble, writer.on_trouble.clone()));
    trouble.filter(|_| trouble != before).into_iter().for_each(|trouble| listener.emit(trouble));
    result
}

/// Writes the session, now or soon.
pub fn follow(session: &Session) {
    update(|writer| {
        if let Some((earlier, _)) =
            writer.waiting.take().filter(|(earlier, _)| earlier.entry != session.entry)
        {
            writer.write(&earlier);
        }
        let (state, entry) =
            writer.written.as_ref().map_or((None, session.entry), |(state, entry)| (Some(state), *entry));
        if session.state.bytes() > MAX_LINK_BYTES {
            writer.written = Some((session.state.clone(), session.entry));
            writer.trouble = Some(TOO_LARGE);
            return;
        }
        if entry == session.entry && state == Some(&session.state) {
            return;
        }
        let is_cheap = session.state.bytes() < SMALL_BYTES
            && writer.paced_until < Date::now() + BURST * PACE_MILLISECONDS;
        if is_cheap || entry != session.entry {
            writer.write(session);
        } else {
            writer.waiting = Some((session.clone(), Timeout::new(PACE_MILLISECONDS as u32, flush)));
        }
    });
}

/// Writes the session at once, as when the page is about to close.
pub fn leave(session: &Session) {
    follow(session);
    flush();
}

fn flush() {
    update(|writer| {
        if let Some((session, _)) = writer.waiting.take() {
            writer.write(&session);
        }
    });
}

impl Writer {
    fn write(&mut self, session: &Session) {
        self.save(session);
        let fragment = session.state.link().encode_for_sharing();
        let draft = history_state(session);
        let is_new = self.written.as_ref().is_some_and(|(_, entry)| *entry != session.entry);
        // If the browser refuses, the address lags until the next change; Share does not depend on it.
        // An iframe shares its history with the page around it, and so adds nothing to it.
        let _ = if is_new && session.state.layout() != Layout::Embed {
            history().push_state_with_url(&draft, "", Some(&fragment))
        } else {
            history().replace_state_with_url(&draft, "", Some(&fragment))
        };
        self.written = Some((session.state.clone(), session.entry));
        self.paced_until = self.paced_until.max(Date::now()) + PACE_MILLISECONDS;
    }

    fn save(&mut self, session: &Session) {
        let is_kept = session.state.layout() == Layout::Embed
            || drafts::save(&mut session.draft.borrow_mut(), &session.state).is_ok();
        self.trouble = (!is_kept).then_some(FULL);
    }
}

/// An entry of the history knows its draft, so that the work goes on in it after a reload.
fn history_state(session: &Session) -> JsValue {
    session.draft.borrow().id.map_or(JsValue::NULL, |id| (id as f64).into())
}

/// Another tab has written to storage, perhaps over the draft of this one.
pub fn guard_draft(session: &Session) {
    let before = history_state(session);
    if session.state.layout() != Layout::Embed {
        drafts::rescue(&mut session.draft.borrow_mut());
    }
    if history_state(session) != before {
        let _ = history().replace_state(&history_state(session), "");
    }
}

/// The whole address at which this page opens on a state, unless that is too large for one.
pub fn link_to(state: &State) -> Option<String> {
    let address = window().location().href().ok()?;
    let page = address.split('#').next()?;
    (state.bytes() <= MAX_LINK_BYTES).then(|| [page, &state.link().encode_for_sharing()].concat())
}
