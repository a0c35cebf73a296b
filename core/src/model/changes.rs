//! Changes to the lines of a model or an automaton that leave its comments and layout as they are.

use super::native::statement::{self, Name};
use crate::prelude::*;
use crate::syntax::{Diagnostic, Scanner, Span, excerpt};

pub(super) fn refusal(message: String) -> Diagnostic {
    Diagnostic::new(Span::at(0), message)
}

pub(super) fn check_name(name: &str) -> Result<(), Diagnostic> {
    if name.is_empty() || name.contains('\n') {
        Err(refusal("A name is one line of text.".into()))
    } else {
        Ok(())
    }
}

pub(super) fn has(names: &[Name], name: &str) -> bool {
    names.iter().any(|it| it.text == name)
}

pub(super) fn only_initial(state: &str) -> Diagnostic {
    refusal(format!("`{}` is the only initial state. Make another one initial first.", excerpt(state)))
}

pub(super) struct Changes<'a> {
    text: &'a str,
    /// They do not overlap.
    replacements: Vec<(Span, String)>,
}

impl<'a> Changes<'a> {
    pub fn to(text: &'a str) -> Self {
        Self { text, replacements: Vec::new() }
    }

    /// The changed text.
    pub fn apply(mut self) -> String {
        self.replacements.sort_by_key(|(span, _)| span.start);
        let (mut edited, mut copied) = (String::new(), 0);
        for (span, replacement) in &self.replacements {
            edited.extend([&self.text[copied..span.start], replacement]);
            copied = span.end;
        }
        edited + &self.text[copied..]
    }

    /// Each entry takes the comma before it along, or the one after it if nothing stays in front.
    pub fn remove_from_list(&mut self, names: &[Name], is_removed: impl Fn(&str) -> bool) {
        let first_kept = names.iter().position(|it| !is_removed(&it.text)).unwrap_or(names.len());
        for (index, entry) in names.iter().enumerate().filter(|(_, it)| is_removed(&it.text)) {
            self.remove(match names.get(index + 1) {
                _ if index > first_kept => Span::new(names[index - 1].span.end, entry.span.end),
                Some(next) => Span::new(entry.span.start, next.span.start),
                None => entry.span,
            });
        }
    }

    /// A comment on the line stays.
    pub fn remove_statement(&mut self, statement: Span) {
        let mut after = Scanner::new(self.text, statement.end);
        statement::skip_separators(&mut after);
        let is_alone = after.eat("\n") || after.peek().is_none();
        self.remove(after.since(if is_alone {
            self.start_of_line(statement.start)
        } else {
            statement.start
        }));
    }

    /// Puts a line before the one that has this statement.
    pub fn put_before(&mut self, statement: Span, line: String) {
        self.insert(self.start_of_line(statement.start), line + self.newline());
    }

    pub fn put_after(&mut self, statement: Span, line: String) {
        match self.text[statement.end..].find('\n') {
            Some(length) => self.insert(statement.end + length + 1, line + self.newline()),
            None => self.append(line),
        }
    }

    pub fn append(&mut self, line: String) {
        let gap = if self.text.is_empty() || self.text.ends_with('\n') { "" } else { self.newline() };
        self.insert(self.text.len(), format!("{gap}{line}{}", self.newline()));
    }

    pub fn insert(&mut self, at: usize, text: String) {
        self.replace(Span::at(at), text);
    }

    pub fn remove(&mut self, span: Span) {
        self.replace(span, String::new());
    }

    pub fn replace(&mut self, span: Span, text: String) {
        self.replacements.push((span, text));
    }

    fn start_of_line(&self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |newline| newline + 1)
    }

    fn newline(&self) -> &'static str {
        if self.text.contains("\r\n") { "\r\n" } else { "\n" }
    }
}
