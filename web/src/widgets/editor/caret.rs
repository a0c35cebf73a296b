//! The caret of a text area, and scrolling to it. The browser counts UTF-16 units, and Rust counts bytes.

use std::ops::Range;

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlTextAreaElement};

use crate::browser::scroll_into_view;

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

pub fn has_focus(area: &HtmlTextAreaElement) -> bool {
    area.matches(":focus") == Ok(true)
}

/// Shows a text that was changed from outside, as by Undo, and where it has changed.
pub fn show(area: &HtmlTextAreaElement, text: &str) {
    let before = area.value();
    if before != text {
        area.set_value(text);
        let change = change(&before, text);
        if has_focus(area) {
            select(area, change.end..change.end);
        }
        reveal(area, text, change.start);
    } else if has_focus(area) {
        // The browser has followed the caret, but only as far as the field reached before the change.
        reveal(area, text, selection(area).end);
    }
}

/// The part of the later text that differs from the earlier.
fn change(before: &str, after: &str) -> Range<usize> {
    let common = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
    };
    let start = common(&mut before.chars().zip(after.chars()));
    start..after.len() - common(&mut before[start..].chars().rev().zip(after[start..].chars().rev()))
}

/// Selects a part of the text, and scrolls both the field and the page to it.
pub fn go_to(area: &HtmlTextAreaElement, range: Range<usize>) {
    select(area, range.clone());
    reveal(area, &area.value(), range.start).iter().for_each(|spot| scroll_into_view(spot));
}

/// The line of a byte and its column, both from 0.
pub fn place(text: &str, byte: usize) -> (usize, usize) {
    let before = text.get(..byte).unwrap_or(text);
    let line = before.rsplit('\n').next().unwrap_or_default();
    let next_column = |column: usize, char| if char == '\t' { column / 4 * 4 + 4 } else { column + 1 };
    (before.matches('\n').count(), line.chars().fold(0, next_column))
}

/// Scrolls a field of numbered lines to a byte, unless that is in view. The page stays where it is.
///
/// A text area does not tell where its characters are, so an empty element, the spot, is moved there.
pub fn reveal(area: &HtmlTextAreaElement, text: &str, byte: usize) -> Option<HtmlElement> {
    let spot: HtmlElement = area.next_element_sibling()?.unchecked_into();
    let field = area.closest(".field").ok()??;
    let (line, column) = place(text, byte);
    spot.set_attribute("style", &format!("--line:{line};--column:{column}")).ok()?;

    let (top, height) = (spot.offset_top(), field.client_height());
    if top < field.scroll_top() || top + spot.offset_height() > field.scroll_top() + height {
        field.set_scroll_top(top - height / 3);
    }
    let numbers: HtmlElement = field.first_element_child()?.unchecked_into();
    let (left, width) = (spot.offset_left(), field.client_width() - numbers.offset_width());
    if left < field.scroll_left() || left > field.scroll_left() + width {
        field.set_scroll_left(left - width * 2 / 3);
    }
    Some(spot)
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
        assert_eq!(change("G (a) & b", "G (a ∧ c) & b"), 4.."G (a ∧ c".len());
        assert_eq!(change("aaa", "aa"), 2..2);
    }
}
