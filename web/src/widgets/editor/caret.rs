//! The caret of a text area. The browser counts UTF-16 units, and Rust counts bytes.

use std::ops::Range;

use web_sys::HtmlTextAreaElement;

fn to_units(text: &str, bytes: usize) -> u32 {
    text.char_indices().take_while(|&(at, _)| at < bytes).map(|(_, char)| char.len_utf16() as u32).sum()
}

fn to_bytes(text: &str, units: u32) -> usize {
    let mut seen = 0;
    let is_past = |&(_, char): &(usize, char)| {
        seen += char.len_utf16() as u32;
        seen > units
    };
    text.char_indices().find(is_past).map_or(text.len(), |(at, _)| at)
}

pub fn selection(area: &HtmlTextAreaElement) -> Range<usize> {
    let text = area.value();
    let bytes = |units: Result<Option<u32>, _>| to_bytes(&text, units.ok().flatten().unwrap_or(0));
    bytes(area.selection_start())..bytes(area.selection_end())
}

pub fn select(area: &HtmlTextAreaElement, range: Range<usize>) {
    let text = area.value();
    let _ = area.set_selection_range(to_units(&text, range.start), to_units(&text, range.end));
    let _ = area.focus();
}

/// Shows a text that was changed from outside, as by Undo, with the caret after the change.
pub fn show(area: &HtmlTextAreaElement, text: &str) {
    let before = area.value();
    if before != text {
        area.set_value(text);
        if area.matches(":focus") == Ok(true) {
            let end = end_of_change(&before, text);
            select(area, end..end);
        }
    }
}

fn end_of_change(before: &str, after: &str) -> usize {
    let common = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
    };
    let start = common(&mut before.chars().zip(after.chars()));
    after.len() - common(&mut before[start..].chars().rev().zip(after[start..].chars().rev()))
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn units_and_bytes_agree_at_every_character() {
        let text = "a⟨𝔄⟩é";
        for (at, _) in text.char_indices().chain([(text.len(), ' ')]) {
            assert_eq!(to_units(text, at) as usize, text[..at].encode_utf16().count());
            assert_eq!(to_bytes(text, to_units(text, at)), at);
        }
    }

    #[wasm_bindgen_test]
    fn the_caret_follows_the_change() {
        assert_eq!(end_of_change("G (a) & b", "G (a ∧ c) & b"), "G (a ∧ c".len());
        assert_eq!(end_of_change("aaa", "aa"), 2);
    }
}
