//! A text in numbered lines. Only those near the view are painted, so a long file costs a keystroke little.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use super::paint::{self, Mark};

/// The painted lines move on in pages of this many.
const PAGE_LINES: usize = 40;
/// Enough for the tallest screen, with some to spare for scrolling.
const PAGES_ABOVE: usize = 1;
const PAGES_BELOW: usize = 4;

pub struct Lines<'a> {
    text: &'a str,
    /// The byte at which each line starts, and then the end of the text.
    starts: Vec<usize>,
    painted: Range<usize>,
}

/// The page at the top of a field that has been scrolled.
pub fn page_in_view(field: &Element, lines: usize) -> usize {
    let above = field.scroll_top().max(0) as u64 * lines as u64 / field.scroll_height().max(1) as u64;
    above as usize / PAGE_LINES
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, page: usize) -> Self {
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let starts: Vec<_> = [0].into_iter().chain(breaks).chain([text.len()]).collect();
        let count = starts.len() - 1;
        let page = page.min(count / PAGE_LINES);
        let painted =
            page.saturating_sub(PAGES_ABOVE) * PAGE_LINES..count.min((page + PAGES_BELOW) * PAGE_LINES);
        Self { text, starts, painted }
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The numbers. That of a line with an underline has the underline's class.
    pub fn numbers(&self, underlines: &[Mark]) -> Html {
        let number = |line: usize| {
            let here = underlines.iter().find(|(range, _)| self.bytes(line..line + 1).contains(&range.start));
            html! { <div class={here.map(|(_, class)| format!("{class}-line"))}>{ (line + 1).to_string() }</div> }
        };
        let digits = self.count().ilog10() + 1;
        html! {
            <pre class="numbers" aria-hidden="true" style={format!("--digits:{digits}")}>
                { empty_lines(self.painted.start) }
                { for self.painted.clone().map(number) }
            </pre>
        }
    }

    /// Empty lines stand in for those that are not painted, and the longest line keeps the width steady.
    pub fn painted(&self, tokens: &[Mark], marks: &[Mark]) -> Html {
        let longest = self.text.lines().max_by_key(|line| line.len()).unwrap_or_default();
        html! {
            <>
                { empty_lines(self.painted.start) }
                <div>{ paint::painted(self.text, self.bytes(self.painted.clone()), tokens, marks) }</div>
                { empty_lines(self.count() - self.painted.end) }
                <div class="longest" data-text={longest.to_owned()} />
            </>
        }
    }

    fn bytes(&self, lines: Range<usize>) -> Range<usize> {
        self.starts[lines.start]..self.starts[lines.end]
    }
}

fn empty_lines(count: usize) -> Html {
    let breaks = "\n".repeat(count);
    html! { <div>{ breaks }</div> }
}
