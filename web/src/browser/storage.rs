//! What the browser keeps between visits: the theme and the drafts.
//!
//! Each has an item of its own, whose name carries the version and whose value is plain text. So saving one
//! draft never touches another, and a damaged item costs only itself. Where storage is forbidden or full, the
//! page works without it.

use gloo::utils::window;
use pldl::api::Link;
use web_sys::Storage;

use crate::state::{DraftId, Key, State};

const THEME: &str = "pldl.1.theme";
/// Followed by the draft's id. The value is the time of the last change, a space, and the link's fragment.
const DRAFT: &str = "pldl.1.draft.";
const MAX_DRAFTS: usize = 50;

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn theme() -> Option<String> {
    storage()?.get_item(THEME).ok()?
}

pub fn save_theme(theme: &str) {
    let _ = storage().map(|storage| storage.set_item(THEME, theme));
}

/// The ids and fragments of the drafts, the last changed first.
fn items() -> Vec<(DraftId, String)> {
    let Some(storage) = storage() else { return Vec::new() };
    let item = |index| {
        let name = storage.key(index).ok()??;
        let id: DraftId = name.strip_prefix(DRAFT)?.parse().ok()?;
        let value = storage.get_item(&name).ok()??;
        let (changed, fragment) = value.split_once(' ')?;
        Some((changed.parse::<u64>().ok()?, id, fragment.to_owned()))
    };
    let mut items = Vec::new();
    for item in (0..storage.length().unwrap_or(0)).filter_map(item) {
        items.insert(items.partition_point(|other| *other > item), item);
    }
    items.into_iter().map(|(_, id, fragment)| (id, fragment)).collect()
}

/// The drafts, the last changed first.
pub fn drafts() -> impl Iterator<Item = (DraftId, State)> {
    items()
        .into_iter()
        .filter_map(|(id, fragment)| Some((id, State::from_link(&Link::decode(&fragment).ok()?))))
}

pub fn save_draft(id: DraftId, state: &State) {
    let Some(storage) = storage() else { return };
    let name = format!("{DRAFT}{id}");
    if storage.get_item(&name) == Ok(None) {
        items().into_iter().skip(MAX_DRAFTS - 1).for_each(|(oldest, _)| delete_draft(oldest));
    }
    let fragment = state.clone().with(Key::Layout, Key::Layout.default_text()).fragment();
    let _ = storage.set_item(&name, &format!("{} {fragment}", js_sys::Date::now() as u64));
}

pub fn delete_draft(id: DraftId) {
    let _ = storage().map(|storage| storage.remove_item(&format!("{DRAFT}{id}")));
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn the_oldest_drafts_make_room_and_a_damaged_one_is_passed_over() {
        storage().unwrap().clear().unwrap();
        storage().unwrap().set_item("pldl.1.draft.999", "rubbish").unwrap();
        for id in 0..60 {
            save_draft(id, &State::default().with(Key::Formula, format!("p{id}")));
        }
        let kept: Vec<_> = drafts().collect();
        assert_eq!(kept.len(), MAX_DRAFTS);
        assert_eq!(kept[0].1.text(Key::Formula), "p59");
        assert_eq!(kept[MAX_DRAFTS - 1].0, 10);
    }
}
