//! The user's work in storage. Each draft is an item of its own, so a damaged one costs only itself.
//!
//! A tab writes over a draft only if it has seen the work in it. Otherwise another tab has moved the draft on, or
//! this one has gone Back, and the change becomes a new draft.

use pldl::link::Link;

use super::storage::{self, Full};
use crate::state::{Draft, DraftId, Key, Layout, Named, State};

/// Followed by the draft's id. The value is the time of the last change, a space, and the link's fragment.
const DRAFT: &str = "draft.";
const MAX_DRAFTS: usize = 50;

#[derive(PartialEq, PartialOrd)]
struct Item {
    changed: u64,
    id: DraftId,
    fragment: String,
}

impl Item {
    fn read(id: DraftId) -> Option<Self> {
        let value = storage::get(&name(id))?;
        let (changed, fragment) = value.split_once(' ')?;
        Some(Self { changed: changed.parse().ok()?, id, fragment: fragment.into() })
    }

    fn state(&self) -> Option<State> {
        Some(State::from_link(&Link::decode(&self.fragment).ok()?))
    }
}

fn name(id: DraftId) -> String {
    format!("{DRAFT}{id}")
}

fn now() -> u64 {
    js_sys::Date::now() as u64
}

/// The last changed first.
fn items() -> Vec<Item> {
    let mut items = Vec::new();
    for item in storage::names().iter().filter_map(|name| Item::read(name.strip_prefix(DRAFT)?.parse().ok()?))
    {
        items.insert(items.partition_point(|other| *other > item), item);
    }
    items
}

/// The drafts, the last changed first.
pub fn all() -> impl Iterator<Item = (DraftId, State)> {
    items().into_iter().filter_map(|item| Some((item.id, item.state()?)))
}

pub fn delete(id: DraftId) {
    storage::remove(&name(id));
}

pub fn save(draft: &mut Draft, state: &State) -> Result<(), Full> {
    // Another tab's write takes a moment to show here, so a tab that only looks at a draft must not write it at all.
    if !draft.edited && state.is_same_work(&draft.seen) {
        return Ok(());
    }
    let id = match draft.id.filter(|_| overtaken(draft).is_none()) {
        Some(id) => id,
        None if draft.edited => new_id(),
        None => return Ok(()),
    };
    write(id, now(), state)?;
    (draft.id, draft.seen) = (Some(id), state.clone());
    Ok(())
}

/// Keeps what was typed in this tab as a draft of its own, if another tab has written over it.
pub fn rescue(draft: &mut Draft) {
    if let Some(other) = overtaken(draft).filter(|_| draft.edited) {
        let id = new_id();
        // The other tab's work stays the latest.
        if write(id, other.changed.saturating_sub(1), &draft.seen).is_ok() {
            draft.id = Some(id);
        }
    }
}

/// The draft's item, if it holds work that this tab has not seen.
fn overtaken(draft: &Draft) -> Option<Item> {
    Item::read(draft.id?).filter(|item| item.state().is_some_and(|stored| !stored.is_same_work(&draft.seen)))
}

/// Makes room for one more draft.
fn new_id() -> DraftId {
    let items = items();
    items.iter().skip(MAX_DRAFTS - 1).for_each(|oldest| delete(oldest.id));
    items.iter().map(|item| item.id.saturating_add(1)).fold(now(), u64::max)
}

fn write(id: DraftId, changed: u64, state: &State) -> Result<(), Full> {
    let link = state.clone().with(Key::Layout, Layout::Normal.name()).link();
    storage::set(&name(id), &format!("{changed} {}", link.encode()))
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn the_oldest_drafts_make_room_and_a_damaged_one_is_passed_over() {
        storage::names().iter().for_each(|name| storage::remove(name));
        assert!(storage::set("draft.999", "rubbish").is_ok());
        for number in 0..60 {
            let state = State::default().with(Key::Formula, format!("p{number}"));
            assert!(save(&mut Draft { edited: true, ..Draft::default() }, &state).is_ok());
        }
        let kept: Vec<_> = all().map(|(_, state)| state.text(Key::Formula)).collect();
        assert_eq!(kept.len(), MAX_DRAFTS);
        assert_eq!([&kept[0], &kept[MAX_DRAFTS - 1]].map(|formula| formula.as_str()), ["p59", "p10"]);
    }
}
