//! A session with its ties to storage. Every action passes through here, and nothing else writes to the [`Shelf`].
//!
//! An edit is saved over the text that this tab last saw. Looking, reloading and going Back save nothing that was not
//! there. Where all tabs share one version, as of a sheet or an answer, a tab shows the one on the shelf.

use std::rc::Rc;

use yew::Reducible;

use super::session::{Effect, Notice, Origin};
use super::sheet::{is_single, ready, sheet};
use super::storage::drafts::{DRAFT, Draft};
use super::storage::hand_ins::{self, HAND_IN};
use super::storage::sheets::{self, ANSWER, SHEET, Shared};
use super::storage::{BIN, Change, Shelf};
use super::{Action, Key, Layout, MAX_LINK_BYTES, Mode, SMALL_BYTES, Session, Sight, State};

const NO_ROOM: &str =
    "Deleted. Storage has no room for all of it in the bin, so only this tab can bring it back.";

#[derive(Clone)]
pub struct Tab {
    pub session: Session,
    pub shelf: Shelf,
    /// Counts the actions.
    pub revision: u32,
    /// Counts what may have changed on the shelf apart from the open work.
    pub shelf_revision: u32,
    home: Home,
}

/// Where the open work is saved.
#[derive(Clone)]
enum Home {
    /// `draft` is as this tab last saw it. A new one is begun by the first edit.
    Draft { draft: Option<Draft>, is_edited: bool, is_behind: bool },
    /// `shown` is what the state has, and `seen` what the shelf had.
    Shared { shown: Shared, seen: Option<String>, is_own: bool },
}

impl Home {
    fn draft(draft: Option<Draft>) -> Self {
        Self::Draft { draft, is_edited: false, is_behind: false }
    }
}

impl Tab {
    /// Without a state, it opens on the latest work. A draft is opened as a copy, since the user has not asked for it.
    pub fn new(shelf: Shelf, opened: Option<(State, Origin)>) -> Self {
        let latest = || {
            let draft = || Some((Draft::all(&shelf).iter().find_map(Draft::state)?, Origin::Loose));
            sheets::last_place(&shelf).map(|state| (state, Origin::Shelf)).or_else(draft)
        };
        let (state, origin) = opened.or_else(latest).unwrap_or((State::welcome(), Origin::Loose));
        let mut tab = Self {
            session: Session::default(),
            shelf,
            revision: 0,
            shelf_revision: 0,
            home: Home::draft(None),
        };
        tab.act(Action::Arrive(state, origin));
        tab
    }

    /// What the entry of the history must remember.
    pub fn origin(&self) -> Origin {
        match &self.home {
            Home::Draft { draft: Some(draft), .. } => Origin::Draft(draft.id),
            Home::Shared { shown, is_own: true, .. } if !self.shelf.is_waiting(&[&shown.name]) => {
                Origin::Shelf
            }
            _ => Origin::Loose,
        }
    }

    /// Whether a sheet or an answer is shown that came from outside, and has not been saved.
    pub fn shows_foreign(&self) -> bool {
        matches!(self.home, Home::Shared { is_own: false, .. })
    }

    /// Whether storage has refused some work, which closing the tab would lose.
    pub fn has_unsaved_work(&self) -> bool {
        self.shelf.is_waiting(&[DRAFT, SHEET, ANSWER, HAND_IN, BIN])
    }

    pub fn act(&mut self, action: Action) {
        // A large draft waits for a pause in the typing, but for nothing else.
        let may_wait =
            matches!(action, Action::Type(..) | Action::Set(..) | Action::Look(..) | Action::See(..));
        if !may_wait {
            self.save_draft();
        }
        let effect = self.session.apply(action);
        self.respond(effect);
        if !may_wait || self.session.state.bytes() < SMALL_BYTES {
            self.save_draft();
        }
        self.shelf.flush();
        if let Some(removal) = self.shelf.replaced.take() {
            self.tell(
                "The version that this replaces is in the bin, under Drafts.",
                Change::Restore(removal),
            );
        }
        self.revision += 1;
    }

    fn respond(&mut self, effect: Effect) {
        match effect {
            Effect::None => {}
            Effect::Looked => self.fall_behind(),
            Effect::Edited { displaces } => self.edited(displaces),
            Effect::Moved { displaces } => self.moved(displaces),
            Effect::Arrived(origin) => self.arrived(origin),
            Effect::Keep => {
                self.catch_up();
                if self.shows_foreign() {
                    self.save_shared();
                }
            }
            Effect::Store(change) => {
                self.change(change);
                self.catch_up();
            }
            Effect::CatchUp => self.catch_up(),
        }
    }

    fn edited(&mut self, displaces: bool) {
        match (&mut self.home, Shared::of(&self.session.state)) {
            (Home::Shared { shown, seen, .. }, Some(now)) if now.name == shown.name => {
                if now.text != shown.text {
                    // What is forgotten here goes to the bin, and is not written over.
                    seen.take_if(|_| displaces);
                    *shown = now;
                    self.save_shared();
                }
            }
            (_, Some(_)) => self.meet(false),
            (Home::Draft { draft, .. }, None) if !displaces => {
                self.home = Home::Draft { draft: draft.take(), is_edited: true, is_behind: true }
            }
            (_, None) => self.home = Home::Draft { draft: None, is_edited: true, is_behind: true },
        }
    }

    fn moved(&mut self, displaces: bool) {
        match (&self.home, Shared::of(&self.session.state)) {
            (Home::Shared { shown, .. }, Some(now)) if now.name == shown.name && now.text == shown.text => {}
            (_, Some(_)) => self.meet(false),
            (Home::Draft { .. }, None) if !displaces => self.fall_behind(),
            _ => {
                // An answer that is on the shelf is fetched from there on the way back, in its latest version.
                if self.origin() == Origin::Shelf {
                    self.session.show(self.session.state.clone().with(Key::Answer, ""));
                }
                self.home = Home::draft(None);
            }
        }
    }

    fn arrived(&mut self, origin: Origin) {
        self.session.state = ready(self.session.state.clone());
        let state = &self.session.state;
        self.home = Home::draft(match origin {
            Origin::Draft(id) => Draft::holding(&self.shelf, id, state),
            _ => None,
        });
        if origin == Origin::Outside
            && state.mode() == Mode::Exercise
            && state.layout() != Layout::Embed
            && let Some(sheet) = sheet(state).ok().filter(|sheet| !is_single(sheet))
        {
            sheets::receive(&mut self.shelf, &sheet);
            self.note_place();
        }
        self.meet(origin == Origin::Shelf);
    }

    /// Shows the shelf's version of the shared part, and offers the state's own unless that `is_copy`. Where the shelf
    /// has none, the state's stays, and is not saved until the user edits or keeps it.
    fn meet(&mut self, is_copy: bool) {
        let state = self.session.state.clone();
        let Some(brought) = Shared::of(&state) else { return };
        let stored = self.shelf.get(&brought.name);
        let winner = match stored.as_deref() {
            _ if brought.text.is_empty() => Some(stored.as_deref().unwrap_or_default()),
            Some("") if !is_copy => None,
            stored => stored,
        };
        let taken = winner.and_then(|text| Shared::replaced(&state, text));
        let is_own = taken.is_some();
        let shown = taken.as_ref().and_then(Shared::of).unwrap_or_else(|| brought.clone());
        self.session.show(match taken {
            Some(taken) if is_copy && shown.text != brought.text || brought.text.is_empty() => taken,
            Some(taken) if shown.text != brought.text => taken.with_seen(Sight::Offer, "", &brought.text),
            _ => state,
        });
        self.home = Home::Shared { shown, seen: stored.filter(|_| is_own), is_own };
    }

    /// Takes in what has changed on the shelf.
    fn catch_up(&mut self) {
        self.shelf_revision += 1;
        match &mut self.home {
            Home::Draft { draft, is_edited, is_behind } => {
                *draft = draft.take().and_then(|draft| draft.rescued(&mut self.shelf));
                *is_edited &= draft.is_some() || *is_behind;
            }
            Home::Shared { shown, seen, is_own } => {
                let is_copy = *is_own;
                if self.shelf.get(&shown.name).filter(|text| is_copy || !text.is_empty()) != *seen {
                    self.meet(is_copy);
                }
            }
        }
    }

    /// How a draft is looked at is saved only by a tab that has edited it, and only while nobody else has touched it.
    fn fall_behind(&mut self) {
        if let Home::Draft { draft: Some(draft), is_edited: true, is_behind } = &mut self.home {
            *is_behind |= draft.is_current(&self.shelf);
        }
    }

    fn save_draft(&mut self) {
        let state = &self.session.state;
        if let Home::Draft { draft, is_behind: is_behind @ true, .. } = &mut self.home
            && state.layout() != Layout::Embed
            && state.bytes() <= MAX_LINK_BYTES
        {
            let over = draft.as_ref().filter(|draft| draft.is_current(&self.shelf));
            (*draft, *is_behind) = (Some(Draft::save(&mut self.shelf, over, state)), false);
            self.note_place();
        }
    }

    fn save_shared(&mut self) {
        if let Home::Shared { shown, seen, is_own } = &mut self.home {
            self.shelf.put(&shown.name, seen.as_deref(), &shown.text);
            (*seen, *is_own) = (Some(shown.text.clone()), true);
            self.note_place();
        }
    }

    /// An iframe on a course page leaves the playground as it was.
    fn note_place(&mut self) {
        if self.session.state.layout() != Layout::Embed {
            sheets::note_place(&mut self.shelf, &self.session.state);
        }
    }

    fn change(&mut self, change: Change) {
        match change {
            Change::Set(name, text) => self.shelf.set(&name, &text),
            Change::Collect(sheet, texts) => hand_ins::collect(&mut self.shelf, &sheet, texts),
            Change::Remove(names) => self.remove(&names, "Moved to the bin, under Drafts."),
            Change::ForgetStudent => self.remove(
                &sheets::of_student(&self.shelf),
                "The name and all answers are in the bin, under Drafts.",
            ),
            Change::Restore(removal) => {
                self.shelf.restore(removal);
                self.session.notice = None;
            }
            Change::EmptyBin => {
                let items = self.shelf.empty_bin();
                self.tell("The bin is empty.", Change::RefillBin(items));
            }
            Change::RefillBin(items) => {
                items.iter().for_each(|(name, text)| self.shelf.put(name, None, text));
                self.session.notice = None;
            }
        }
    }

    fn remove(&mut self, names: &[String], told: &'static str) {
        let removal = self.shelf.remove(names);
        names.iter().filter(|name| name.starts_with(ANSWER)).for_each(|name| self.shelf.put(name, None, ""));
        self.shelf.flush();
        let is_safe = !self.shelf.is_waiting(&[BIN]);
        self.tell(if is_safe { told } else { NO_ROOM }, Change::Restore(removal));
    }

    fn tell(&mut self, text: &'static str, undo: Change) {
        self.session.notice = Some(Notice { text: text.into(), undo: Some(Rc::new(undo)) });
    }
}

impl Reducible for Tab {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut tab = Rc::unwrap_or_clone(self);
        tab.act(action);
        Rc::new(tab)
    }
}
