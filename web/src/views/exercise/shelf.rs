//! What the browser keeps of sheets: a student's answers, and a lecturer's sheets and hand-ins.
//!
//! Each is an item of its own, so two tabs that work on different things never write over each other. What the
//! browser will not store lasts until the tab is closed.

use std::cell::RefCell;

use gloo::events::EventListener;
use gloo::utils::window;
use pldl::exercises::{HandIn, Sheet};
use yew::prelude::*;

use crate::browser::storage;
use crate::state::Store;

pub const NAME: &str = "name";
const SHEET: &str = "sheet.";
const NOT_KEPT: &str = "The browser's storage is full or switched off, so this will be gone when you close the tab. \
    Download your work, or delete some drafts.";

thread_local!(static UNSTORED: RefCell<Vec<(String, String)>> = RefCell::default());

pub fn get(name: &str) -> Option<String> {
    let unstored =
        UNSTORED.with_borrow(|items| items.iter().find(|item| item.0 == name).map(|item| item.1.clone()));
    unstored.or_else(|| storage::get(name))
}

/// An empty value removes the item.
pub fn set(store: &Store, name: &str, value: &str) {
    let is_first_trouble = UNSTORED.with_borrow_mut(|items| {
        let was_empty = items.is_empty();
        items.retain(|item| item.0 != name);
        if value.is_empty() {
            storage::remove(name);
        } else if storage::set(name, value).is_err() || storage::get(name).is_none() {
            items.push((name.into(), value.into()));
        }
        was_empty && !items.is_empty()
    });
    if is_first_trouble {
        store.notify(NOT_KEPT);
    }
}

/// The items whose names have this start, in the order of the rest of their names.
fn starting_with(start: &str) -> Vec<(String, String)> {
    let unstored: Vec<_> = UNSTORED.with_borrow(|items| items.iter().map(|item| item.0.clone()).collect());
    let mut items: Vec<(String, String)> = Vec::new();
    for name in storage::names().iter().chain(&unstored) {
        if let Some(rest) = name.strip_prefix(start)
            && let Err(place) = items.binary_search_by(|item| item.0.as_str().cmp(rest))
        {
            items.insert(place, (rest.into(), get(name).unwrap_or_default()));
        }
    }
    items
}

/// Renders again when another tab changes the shelf, and counts how often one has.
#[hook]
pub fn use_other_tabs() -> u32 {
    let (changes, render) = (use_mut_ref(|| 0), use_force_update());
    let counted = changes.clone();
    use_effect_with((), |()| {
        let listener = EventListener::new(&window(), "storage", move |_| {
            *counted.borrow_mut() += 1;
            render.force_update();
        });
        || drop(listener)
    });
    *changes.borrow()
}

/// The id of a task has no brackets, so no two of these names are alike.
pub fn answer_name(sheet: &Sheet, task: &str) -> String {
    format!("answer.{}[{task}", sheet.identity())
}

/// Each answer with the id of its task, also where the sheet has since lost that task.
pub fn answers(sheet: &Sheet) -> Vec<(String, String)> {
    starting_with(&answer_name(sheet, "")).into_iter().filter(|(task, _)| !task.contains('[')).collect()
}

pub fn keep_sheet(store: &Store, sheet: &Sheet) {
    set(store, &[SHEET, sheet.identity()].concat(), &sheet.to_string());
}

pub fn forget_sheet(store: &Store, sheet: &Sheet) {
    set(store, &[SHEET, sheet.identity()].concat(), "");
    pile(sheet).iter().for_each(|entry| set(store, &entry.item, ""));
}

/// The lecturer's own copy of a sheet, if it was written in this browser.
pub fn own_sheet(identity: &str) -> Option<Sheet> {
    get(&[SHEET, identity].concat())?.parse().ok()
}

pub fn own_sheets() -> Vec<Sheet> {
    starting_with(SHEET).iter().filter_map(|(_, text)| text.parse().ok()).collect()
}

/// A hand-in that a lecturer has collected, or why it cannot be read.
#[derive(Clone, PartialEq)]
pub struct Entry {
    /// Its name on the shelf.
    pub item: String,
    pub source: String,
    pub hand_in: Result<HandIn, String>,
}

fn pile_name(sheet: &Sheet) -> String {
    format!("hand-in.{}[", sheet.identity())
}

/// The hand-ins in the order in which they came. An item is the source, a line break, and the text or `!` and the error.
pub fn pile(sheet: &Sheet) -> Vec<Entry> {
    let entry = |(number, value): (String, String)| {
        let (source, text) = value.split_once('\n').filter(|_| !number.contains('['))?;
        let hand_in = match text.strip_prefix('!') {
            Some(error) => Err(error.into()),
            None => text.parse().map_err(|error: pldl::Error| error.to_string()),
        };
        Some(Entry { item: pile_name(sheet) + &number, source: source.into(), hand_in })
    };
    starting_with(&pile_name(sheet)).into_iter().filter_map(entry).collect()
}

/// Adds the hand-ins in some texts, each with its source. One that was added before is not added again.
pub fn add_to_pile(store: &Store, sheet: &Sheet, texts: Vec<(String, Result<String, String>)>) {
    let (known, batch) = (starting_with(&pile_name(sheet)), js_sys::Date::now() as u64);
    let mut number = 0;
    for (source, text) in texts {
        let read = |text: String| -> Vec<_> {
            let written = |hand_in: Result<HandIn, _>| {
                hand_in.map_or_else(|error| format!("!{error}"), |it| it.to_string())
            };
            HandIn::all_in(&text).into_iter().map(written).collect()
        };
        for text in text.map_or_else(|error| vec![format!("!{error}")], read) {
            let value = format!("{}\n{text}", source.replace('\n', " "));
            if text.starts_with('!') || known.iter().all(|item| item.1 != value) {
                set(store, &format!("{}{batch}.{number:06}", pile_name(sheet)), &value);
                number += 1;
            }
        }
    }
}
