//! The lines of an automaton, with the place of each name.

use super::mistakes;
use crate::model::native::spell_state;
use crate::model::native::statement::{
    Name, at_end_of_line, expect_gap, next_line, rest_of_line, skip_separators, skip_spaces, state,
};
use crate::prelude::*;
use crate::syntax::{ARROWS, Alphabet, Diagnostic, Scanner, Span, quote};

/// In the order in which the lines usually come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(super) enum Kind {
    Alphabet,
    Init,
    Accept,
    States,
    /// `q0 -> q1, q2 on a`
    Edge,
}

impl Kind {
    /// The kind of line that starts with this word.
    pub fn of(word: &str) -> Option<Self> {
        [Self::Alphabet, Self::States, Self::Init, Self::Accept]
            .into_iter()
            .find(|kind| kind.keyword() == word)
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Alphabet => "alphabet",
            Self::Init => "init",
            Self::Accept => "accept",
            Self::States => "states",
            Self::Edge => "on",
        }
    }
}

/// A state as it can stand anywhere in a line.
pub(super) fn spell(state: &str) -> String {
    if state == "on" || Kind::of(state).is_some() { quote(state) } else { spell_state(state) }
}

#[derive(Debug)]
pub(super) struct Line<'a> {
    pub kind: Kind,
    /// Without the blanks and the comment around it.
    pub span: Span,
    /// The keyword, or the state that the edge leaves.
    pub subject: Name<'a>,
    /// Those that it lists, or the targets of the edge.
    pub states: Vec<Name<'a>>,
    /// The place of the guard, or of the letters.
    pub rest: Span,
}

/// The place of the word `automaton`, if that is alone on the first line and a line break follows.
pub(in crate::model) fn head(text: &str) -> Option<Span> {
    let mut scanner = Scanner::new(text, 0);
    let start = next_line(&mut scanner).then_some(scanner.at)?;
    let span = scanner.eat("automaton").then(|| scanner.since(start))?;
    (at_end_of_line(&mut scanner) && scanner.rest().contains('\n')).then_some(span)
}

/// The lines after the first one. An error does not end them.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Result<Line<'_>, Diagnostic>> {
    let mut scanner = Scanner::new(text, head(text).map_or(0, |head| head.end));
    core::iter::from_fn(move || {
        next_line(&mut scanner).then(|| {
            let start = scanner.at;
            scanner.take_while(|c| c != '\n');
            Line::read(&mut Scanner::new(&text[..scanner.at], start))
        })
    })
}

impl<'a> Line<'a> {
    /// Each place at which it names a state.
    pub fn mentions(&self) -> impl Iterator<Item = &Name<'a>> {
        (self.kind == Kind::Edge).then_some(&self.subject).into_iter().chain(&self.states)
    }

    /// The letters of an `alphabet` line.
    pub fn alphabet(&self, text: &str) -> Result<Alphabet, Diagnostic> {
        Alphabet::parse_from(&text[..self.rest.end], self.rest.start)
    }

    fn read(scanner: &mut Scanner<'a>) -> Result<Self, Diagnostic> {
        mistakes::triple(*scanner).map_or(Ok(()), Err)?;
        let subject = state(scanner)?;
        let (span, after_subject) = (subject.span, *scanner);
        let is_edge = skip_spaces(scanner).eat_any(ARROWS);
        let kind = if is_edge { Some(Kind::Edge) } else { Kind::of(span.of(scanner.text)) };
        let kind = kind.ok_or_else(|| mistakes::not_a_line(&subject, after_subject))?;
        let mut line = Self { kind, span, subject, states: Vec::new(), rest: Span::at(span.end) };
        if !is_edge && scanner.eat_any(&[":", "="]) {
            line.span.end = scanner.at;
        }
        match kind {
            Kind::Edge => line.edge(scanner)?,
            Kind::Alphabet => line.take_rest(scanner),
            _ => line.list(scanner)?,
        }
        Ok(line)
    }

    fn take_rest(&mut self, scanner: &mut Scanner) {
        self.rest = rest_of_line(scanner);
        self.span.end = self.rest.end;
    }

    fn list(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Diagnostic> {
        if let Some(error) = mistakes::list_in_braces(*skip_spaces(scanner)) {
            return Err(error);
        }
        while !at_end_of_line(skip_separators(scanner)) {
            let name = state(scanner)?;
            expect_gap(scanner)?;
            let gap = Span::new(self.span.end, name.span.start);
            // In `init q0 accept q1`, the keyword would silently be a state.
            if !self.states.is_empty()
                && Kind::of(name.span.of(scanner.text)).is_some()
                && !gap.of(scanner.text).contains(',')
                && state(skip_spaces(&mut { *scanner })).is_ok()
            {
                let message = format!("`{}` starts a line of its own.", name.text);
                return Err(Diagnostic::new(name.span, message).with_fix(gap, "\n"));
            }
            self.span.end = scanner.at;
            self.states.push(name);
        }
        if self.kind == Kind::Init && self.states.is_empty() {
            return Err(Diagnostic::new(self.span, "Expected one state or more after `init`."));
        }
        Ok(())
    }

    fn edge(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Diagnostic> {
        self.states.push(state(skip_spaces(scanner))?);
        // Where the targets end if `on` turns out to be missing.
        let mut end_of_list = None;
        loop {
            let before = *scanner;
            let has_comma = skip_spaces(scanner).eat(",");
            let end =
                if has_comma { end_of_list.unwrap_or(before) } else { *end_of_list.get_or_insert(before) };
            let name = state(skip_spaces(scanner))
                .map_err(|_| mistakes::missing_on(&self.subject, &self.states[0], end))?;
            // A target may be called `on`.
            let mut ahead = *scanner;
            let is_listed = has_comma && (skip_spaces(&mut ahead).eat(",") || ahead.name() == "on");
            if name.span.of(scanner.text) == "on" && !is_listed {
                self.take_rest(scanner);
                return Ok(());
            }
            self.states.push(name);
        }
    }
}
