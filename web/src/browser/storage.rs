//! The browser's `localStorage`. The name of each item carries the version, and its value is plain text.

use gloo::utils::window;
use web_sys::Storage;

use crate::state::storage::{Disk, Trouble};

const PREFIX: &str = "pldl.1.";

/// It is `None` where storage is forbidden.
pub struct LocalStorage(Option<Storage>);

impl LocalStorage {
    pub fn open() -> Self {
        Self(window().local_storage().ok().flatten())
    }
}

impl Disk for LocalStorage {
    fn get(&self, name: &str) -> Option<String> {
        self.0.as_ref()?.get_item(&[PREFIX, name].concat()).ok()?
    }

    fn set(&self, name: &str, text: &str) -> Result<(), Trouble> {
        self.0
            .as_ref()
            .ok_or(Trouble::Blocked)?
            .set_item(&[PREFIX, name].concat(), text)
            .map_err(|_| Trouble::Full)
    }

    fn remove(&self, name: &str) {
        let _ = self.0.as_ref().map(|storage| storage.remove_item(&[PREFIX, name].concat()));
    }

    fn names(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        let name = |index| Some(storage.key(index).ok()??.strip_prefix(PREFIX)?.to_owned());
        (0..storage.length().unwrap_or(0)).filter_map(name).collect()
    }

    fn now(&self) -> u64 {
        js_sys::Date::now() as u64
    }
}
