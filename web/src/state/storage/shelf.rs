//! The one place that writes to storage. It destroys no text that its caller has not seen: such a text goes to the bin.

use std::collections::BTreeMap;
use std::rc::Rc;

/// Followed by a removal, a dot, and the name that the item had.
pub const BIN: &str = "bin.";

/// The items that went to the bin together are known by the millisecond at which they did.
pub type Removal = u64;

/// Named texts that all tabs share.
pub trait Disk {
    fn get(&self, name: &str) -> Option<String>;
    fn set(&self, name: &str, text: &str) -> Result<(), Trouble>;
    fn remove(&self, name: &str);
    fn names(&self) -> Vec<String>;
    /// Milliseconds since 1970.
    fn now(&self) -> u64;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    Full,
    Blocked,
}

#[derive(Clone)]
pub struct Shelf {
    disk: Rc<dyn Disk>,
    /// What the disk has not taken yet. To this tab it is as good as stored.
    waiting: BTreeMap<String, Waiting>,
    /// Why something is waiting.
    pub trouble: Option<Trouble>,
    /// Where a text went that was replaced unseen, until the user has been told.
    pub replaced: Option<Removal>,
}

#[derive(Clone)]
struct Waiting {
    text: Rc<str>,
    /// The text on the disk that it may replace.
    seen: Option<Rc<str>>,
}

impl Shelf {
    pub fn new(disk: Rc<dyn Disk>) -> Self {
        Self { disk, waiting: BTreeMap::new(), trouble: None, replaced: None }
    }

    pub fn get(&self, name: &str) -> Option<String> {
        self.waiting.get(name).map(|it| it.text.to_string()).or_else(|| self.disk.get(name))
    }

    /// Whether the disk lacks an item whose name has one of these starts.
    pub fn is_waiting(&self, starts: &[&str]) -> bool {
        self.waiting.keys().any(|name| starts.iter().any(|start| name.starts_with(start)))
    }

    /// The items with a text whose names have this start, by the rest of their names.
    pub fn starting_with(&self, start: &str) -> BTreeMap<String, String> {
        let item = |name: &String| Some((name.strip_prefix(start)?.to_owned(), self.get(name)?));
        self.disk
            .names()
            .iter()
            .chain(self.waiting.keys())
            .filter_map(item)
            .filter(|it| !it.1.is_empty())
            .collect()
    }

    pub fn now(&self) -> u64 {
        self.disk.now()
    }

    /// The time, or else the next number, that no name has after this start.
    pub fn fresh_number(&self, start: &str) -> u64 {
        let number = |name: &String| name.strip_prefix(start)?.split('.').next()?.parse::<u64>().ok();
        let names = self.disk.names();
        names
            .iter()
            .chain(self.waiting.keys())
            .filter_map(number)
            .map(|it| it.saturating_add(1))
            .fold(self.now(), u64::max)
    }

    /// Lets a text take the place of the one that was `seen`, at the next [`Self::flush`].
    pub(in crate::state) fn put(&mut self, name: &str, seen: Option<&str>, text: &str) {
        let mut seen = seen.map(Rc::from);
        if let Some(earlier) = self.waiting.remove(name) {
            if is_lost(&earlier.text, seen.as_deref(), text) {
                let removal = self.fresh_number(BIN);
                self.put(&in_bin(removal, name), None, &earlier.text);
                self.replaced = Some(removal);
            }
            seen = earlier.seen;
        }
        self.waiting.insert(name.into(), Waiting { text: text.into(), seen });
    }

    /// For what is read from the shelf each time that it is shown, and so has been seen.
    pub(in crate::state) fn set(&mut self, name: &str, text: &str) {
        let seen = self.get(name);
        if seen.as_deref().unwrap_or_default() != text {
            self.put(name, seen.as_deref(), text);
        }
    }

    /// Writes as much of what is waiting as the disk takes.
    pub(in crate::state) fn flush(&mut self) {
        self.trouble = None;
        for (name, mut item) in std::mem::take(&mut self.waiting) {
            if let Err(trouble) = self.write(&name, &mut item) {
                self.trouble = Some(trouble);
                self.waiting.insert(name, item);
            }
        }
    }

    fn write(&mut self, name: &str, item: &mut Waiting) -> Result<(), Trouble> {
        if let Some(unseen) = self.disk.get(name).filter(|it| is_lost(it, item.seen.as_deref(), &item.text)) {
            let removal = self.fresh_number(BIN);
            self.disk.set(&in_bin(removal, name), &unseen)?;
            (item.seen, self.replaced) = (Some(unseen.into()), Some(removal));
        }
        self.disk.set(name, &item.text)
    }

    /// Takes an item off the shelf. If it was still waiting, what another tab has written in its place stays.
    fn take(&mut self, name: &str) -> Option<String> {
        let text = self.get(name);
        if self.waiting.remove(name).is_none_or(|it| it.seen.as_deref() == self.disk.get(name).as_deref()) {
            self.disk.remove(name);
        }
        text
    }

    pub(in crate::state) fn remove(&mut self, names: &[String]) -> Removal {
        let removal = self.fresh_number(BIN);
        for name in names {
            self.take(name).iter().for_each(|text| self.put(&in_bin(removal, name), None, text));
        }
        removal
    }

    /// The name and the text of each item in the bin.
    pub fn bin(&self) -> BTreeMap<Removal, Vec<(String, String)>> {
        let mut bin = BTreeMap::<_, Vec<_>>::new();
        for (rest, text) in self.starting_with(BIN) {
            if let Some((Ok(removal), name)) = rest.split_once('.').map(|(time, name)| (time.parse(), name)) {
                bin.entry(removal).or_default().push((name.to_owned(), text));
            }
        }
        bin
    }

    /// What has been written under the same names in the meantime goes to the bin in exchange.
    pub(in crate::state) fn restore(&mut self, removal: Removal) {
        for (name, text) in self.bin().remove(&removal).unwrap_or_default() {
            self.take(&in_bin(removal, &name));
            self.put(&name, None, &text);
        }
    }

    /// Returns the items, by the names that they had in the bin.
    pub(in crate::state) fn empty_bin(&mut self) -> Vec<(String, String)> {
        let names = self.starting_with(BIN).into_keys().map(|rest| [BIN, &rest].concat());
        names.filter_map(|name| self.take(&name).map(|text| (name, text))).collect()
    }
}

fn in_bin(removal: Removal, name: &str) -> String {
    format!("{BIN}{removal}.{name}")
}

/// Whether writing `new` would destroy a text that the writer does not know.
fn is_lost(text: &str, seen: Option<&str>, new: &str) -> bool {
    !text.is_empty() && Some(text) != seen && text != new
}
