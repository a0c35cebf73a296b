//! The hand-ins that a lecturer has collected.

use pldl::exercises::HandIn;

use super::Shelf;

/// Followed by the identity of a sheet, `[`, and numbers that keep the order. The text is the source, a line break, and
/// the hand-in or `!` and why it cannot be read.
pub const HAND_IN: &str = "hand-in.";

#[derive(Clone, PartialEq)]
pub struct Entry {
    /// Its name on the shelf.
    pub item: String,
    pub source: String,
    pub hand_in: Result<HandIn, String>,
}

fn start(sheet: &str) -> String {
    format!("{HAND_IN}{sheet}[")
}

/// Those of the sheet with this identity, in the order in which they came.
pub fn pile(shelf: &Shelf, sheet: &str) -> Vec<Entry> {
    let entry = |(number, value): (String, String)| {
        let (source, text) = value.split_once('\n').filter(|_| !number.contains('['))?;
        let hand_in = match text.strip_prefix('!') {
            Some(error) => Err(error.into()),
            None => text.parse().map_err(|error: pldl::Error| error.to_string()),
        };
        Some(Entry { item: start(sheet) + &number, source: source.into(), hand_in })
    };
    shelf.starting_with(&start(sheet)).into_iter().filter_map(entry).collect()
}

/// One that was added before is not added again.
pub(in crate::state) fn collect(
    shelf: &mut Shelf,
    sheet: &str,
    texts: Vec<(String, Result<String, String>)>,
) {
    let (known, batch) = (shelf.starting_with(&start(sheet)), shelf.fresh_number(&start(sheet)));
    let written =
        |hand_in: Result<HandIn, _>| hand_in.map_or_else(|error| format!("!{error}"), |it| it.to_string());
    let read = |text: String| -> Vec<_> { HandIn::all_in(&text).into_iter().map(written).collect() };
    let mut number = 0;
    for (source, text) in texts {
        for text in text.map_or_else(|error| vec![format!("!{error}")], read) {
            let value = format!("{}\n{text}", source.replace('\n', " "));
            if text.starts_with('!') || known.values().all(|known| *known != value) {
                shelf.put(&format!("{}{batch}.{number:06}", start(sheet)), None, &value);
                number += 1;
            }
        }
    }
}
