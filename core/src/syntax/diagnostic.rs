//! Errors and notes that point at a place in the user's text.

use crate::prelude::*;

/// A range of bytes in a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The empty span between two characters.
    pub fn at(position: usize) -> Self {
        Self::new(position, position)
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    pub fn forward(self, bytes: usize) -> Self {
        Self::new(self.start + bytes, self.end + bytes)
    }

    pub fn back(self, bytes: usize) -> Option<Self> {
        Some(Self::new(self.start.checked_sub(bytes)?, self.end - bytes))
    }

    pub fn contains(self, inner: Self) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }

    /// Where the span starts, counting lines and characters from 1.
    pub fn line_column(self, text: &str) -> (usize, usize) {
        let before = text.get(..self.start).unwrap_or(text).trim_start_matches('\u{feff}');
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }
}

/// An edit that would mend the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fix {
    pub span: Span,
    pub replacement: String,
}

/// An error or a note.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Diagnostic {
    pub message: String,
    pub span: Span,
    pub fix: Option<Fix>,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), span, fix: None }
    }

    pub fn with_fix(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Fix { span, replacement: replacement.into() }), ..self }
    }

    /// Offers to replace the text that the diagnostic points at.
    pub fn replacing(self, replacement: impl Into<String>) -> Self {
        let span = self.span;
        self.with_fix(span, replacement)
    }
}

/// The first few distinct notes. A generated formula could earn one for each of its 100,000 conjuncts.
#[derive(Default)]
pub(crate) struct Notes {
    kept: Vec<Diagnostic>,
}

impl Notes {
    const MOST: usize = 10;

    pub fn add(&mut self, note: impl FnOnce() -> Diagnostic) {
        if self.kept.len() < Self::MOST {
            let note = note();
            if self.kept.iter().all(|kept| kept.message != note.message) {
                self.kept.push(note);
            }
        }
    }

    pub fn into_vec(mut self) -> Vec<Diagnostic> {
        self.kept.sort_by_key(|note| note.span.start);
        self.kept
    }
}

/// The user's text, cut to a length that fits into a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let characters = |text: &str| text.chars().take(64).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let name = characters(name);
    let most = name.len() / 3;
    let spelled = candidates.into_iter().take(20_000).map(|it| (characters(it), it));
    let scored = spelled
        .filter(|(it, _)| it.len().abs_diff(name.len()) <= most)
        .map(|(characters, it)| (edit_distance(&name, &characters), it));
    scored.filter(|&(distance, _)| distance <= most).min().map(|(_, it)| it)
}

/// How many characters must be added, dropped, changed or swapped with a neighbour to turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (above[j] + usize::from(a[i] != b[j])).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}
