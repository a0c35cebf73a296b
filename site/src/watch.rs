//! Notices that a source file has changed. The few hundred files are polled, which works on every file system.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

const SOURCES: [&str; 4] = ["core/src", "docs/glossary.md", "static", "web"];
const INTERVAL: Duration = Duration::from_millis(500);

/// When each source file was last written.
#[derive(PartialEq)]
pub struct Sources(BTreeMap<PathBuf, SystemTime>);

impl Sources {
    pub fn now() -> Self {
        let mut sources = Self(BTreeMap::new());
        SOURCES.iter().for_each(|path| sources.add(Path::new(path)));
        sources
    }

    pub fn wait_for_change(&mut self) {
        while Self::now() == *self {
            thread::sleep(INTERVAL);
        }
        *self = Self::now();
    }

    fn add(&mut self, path: &Path) {
        if let Ok(entries) = fs::read_dir(path) {
            // Editors keep their swap files under hidden names.
            let visible = entries.flatten().filter(|it| !it.file_name().to_string_lossy().starts_with('.'));
            visible.for_each(|entry| self.add(&entry.path()));
        } else if let Ok(time) = fs::metadata(path).and_then(|it| it.modified()) {
            self.0.insert(path.into(), time);
        }
    }
}
