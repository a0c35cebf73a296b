//! What the browser keeps between visits: the user's settings, and the items that drafts are made of.
//!
//! The name of each item carries the version, and its value is plain text. Where storage is forbidden, the page
//! works without it.

use gloo::utils::window;
use web_sys::Storage;

const PREFIX: &str = "pldl.1.";
pub const THEME: &str = "theme";
pub const SPLIT: &str = "split";

/// The browser has no room for an item.
pub struct Full;

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn get(name: &str) -> Option<String> {
    storage()?.get_item(&[PREFIX, name].concat()).ok()?
}

pub fn set(name: &str, value: &str) -> Result<(), Full> {
    storage().map_or(Ok(()), |storage| storage.set_item(&[PREFIX, name].concat(), value).map_err(|_| Full))
}

pub fn remove(name: &str) {
    let _ = storage().map(|storage| storage.remove_item(&[PREFIX, name].concat()));
}

pub fn names() -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    let name = |index| Some(storage.key(index).ok()??.strip_prefix(PREFIX)?.to_owned());
    (0..storage.length().unwrap_or(0)).filter_map(name).collect()
}
