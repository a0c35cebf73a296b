//! The lines of the native format, with the place of each name.
//!
//! Models reach millions of lines, so this scans by hand and reuses its buffers.

use alloc::borrow::Cow;

use crate::prelude::*;
use crate::syntax::{ARROWS, Diagnostic, Scanner, Span, excerpt, is_blank, is_name_char, proposition};

#[derive(Clone, Debug, Default)]
pub(in crate::model) struct Name<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    Props,
    Init,
    /// With the place of its formula.
    Fair(Span),
    /// `s {a} -> t`, in which either the label or the edges may be missing.
    #[default]
    State,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Statement<'a> {
    pub kind: Kind,
    /// Without the blanks and the comment around it.
    pub span: Span,
    /// The keyword or the state.
    pub subject: Name<'a>,
    /// The place of the label with its braces.
    pub label: Option<Span>,
    /// Of the label, or of a `props` line.
    pub propositions: Vec<Name<'a>>,
    /// The successors, or the states of an `init` line.
    pub states: Vec<Name<'a>>,
}

impl<'a> Statement<'a> {
    /// Overwrites this statement with the next one; `false` at the end of the text.
    pub fn advance(&mut self, scanner: &mut Scanner<'a>) -> Result<bool, Diagnostic> {
        if !next_line(scanner) {
            return Ok(false);
        }
        self.propositions.clear();
        self.states.clear();
        (self.label, self.subject) = (None, state(scanner)?);
        self.span = self.subject.span;
        skip_spaces(scanner).eat(":");
        let is_state = matches!(skip_spaces(scanner).peek(), Some('{' | '∅')) || { *scanner }.eat_any(ARROWS);
        self.kind = match self.subject.span.of(scanner.text) {
            "props" if !is_state => self.list(scanner, Kind::Props)?,
            "init" if !is_state => self.list(scanner, Kind::Init)?,
            "fair" if !is_state => self.fairness(scanner),
            _ if is_state => self.state(scanner)?,
            _ => return Err(self.not_a_statement(scanner)),
        };
        Ok(true)
    }

    fn state(&mut self, scanner: &mut Scanner<'a>) -> Result<Kind, Diagnostic> {
        let start = scanner.at;
        if scanner.eat("{") {
            while !skip_separators(scanner).eat("}") {
                if at_end_of_line(scanner) || { *scanner }.eat_any(ARROWS) {
                    let end = self.propositions.last().map_or(start + 1, |last| last.span.end);
                    let error =
                        Diagnostic::new(Span::new(start, end), "This label is never closed: expected `}`.");
                    return Err(error.with_fix(Span::at(end), "}"));
                }
                self.propositions.push(label_name(scanner)?);
                expect_gap(scanner)?;
            }
        } else {
            scanner.eat("∅");
        }
        if scanner.at > start {
            self.label = Some(scanner.since(start));
            self.span.end = scanner.at;
        }
        if skip_spaces(scanner).eat_any(ARROWS) {
            self.span.end = scanner.at;
            return self.list(scanner, Kind::State);
        }
        if !at_end_of_line(skip_separators(scanner)) {
            return Err(Diagnostic::new(scanner.here(), "Expected `->` and the successors of this state."));
        }
        Ok(Kind::State)
    }

    fn list(&mut self, scanner: &mut Scanner<'a>, kind: Kind) -> Result<Kind, Diagnostic> {
        while !at_end_of_line(skip_separators(scanner)) {
            match kind {
                Kind::Props => self.propositions.push(label_name(scanner)?),
                _ => self.states.push(state(scanner)?),
            }
            expect_gap(scanner)?;
            self.span.end = scanner.at;
        }
        if kind == Kind::Init && self.states.is_empty() {
            return Err(Diagnostic::new(self.span, "Expected one state or more after `init`."));
        }
        Ok(kind)
    }

    fn fairness(&mut self, scanner: &mut Scanner<'a>) -> Kind {
        let formula = rest_of_line(scanner);
        if formula.start < formula.end {
            self.span.end = formula.end;
        }
        Kind::Fair(formula)
    }

    fn not_a_statement(&self, scanner: &mut Scanner) -> Diagnostic {
        let (subject, span) = (&self.subject.text, self.subject.span);
        let keyword = match subject.to_ascii_lowercase().as_str() {
            "init" | "initial" | "start" => Some("init"),
            "props" | "prop" | "propositions" | "ap" => Some("props"),
            "fair" | "fairness" | "justice" => Some("fair"),
            _ => None,
        };
        let subject = excerpt(subject);
        match keyword {
            _ if at_end_of_line(scanner) => Diagnostic::new(
                span,
                format!("The state `{subject}` needs a label, even if it is the empty `{{}}`."),
            )
            .with_fix(Span::at(span.end), " {}"),
            Some(keyword) => {
                Diagnostic::new(span, format!("`{subject}` is not a keyword. Did you mean `{keyword}`?"))
                    .replacing(keyword)
            }
            None => Diagnostic::new(
                scanner.here(),
                format!(
                    "Expected a label or `->` after `{subject}`, as in `idle {{req}} -> busy`. \
                     A model is a list of such lines, or HOA, or SMV."
                ),
            ),
        }
    }
}

/// The propositions of a label that stands by itself, with or without its braces.
pub(super) fn propositions(list: &str) -> Result<Vec<Name<'_>>, Diagnostic> {
    let list = list.trim();
    let inner = list.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(list);
    let (mut scanner, mut names) = (Scanner::new(inner, 0), Vec::new());
    while skip_separators(&mut scanner).peek().is_some() {
        names.push(label_name(&mut scanner)?);
        expect_gap(&scanner)?;
    }
    Ok(names)
}

/// Goes to the start of the next statement; `false` at the end of the text.
#[inline]
pub(in crate::model) fn next_line(scanner: &mut Scanner) -> bool {
    while at_end_of_line(scanner) {
        scanner.take_while(|c| c != '\n');
        if scanner.bump().is_none() {
            return false;
        }
    }
    true
}

/// Takes what is left of the statement, and gives its place without the blanks and the `;` around it.
pub(in crate::model) fn rest_of_line(scanner: &mut Scanner) -> Span {
    let end_of_line = scanner.at + scanner.rest().find('\n').unwrap_or(scanner.rest().len());
    let (mut line, mut rest) = (Scanner::new(&scanner.text[..end_of_line], scanner.at), None::<Span>);
    while !at_end_of_line(&mut line) {
        let start = line.at;
        if line.quoted().is_some() || line.bump() != Some(';') {
            rest = Some(line.since(rest.map_or(start, |rest| rest.start)));
        }
    }
    let nothing = Span::at(core::mem::replace(&mut scanner.at, line.at));
    rest.unwrap_or(nothing)
}

#[inline]
fn is_space(c: char) -> bool {
    if c.is_ascii_graphic() { false } else { c == ' ' || (c != '\n' && is_blank(c)) }
}

#[inline]
pub(in crate::model) fn skip_spaces<'s, 'a>(scanner: &'s mut Scanner<'a>) -> &'s mut Scanner<'a> {
    scanner.take_while(is_space);
    scanner
}

#[inline]
pub(in crate::model) fn skip_separators<'s, 'a>(scanner: &'s mut Scanner<'a>) -> &'s mut Scanner<'a> {
    scanner.take_while(|c| c == ',' || c == ';' || is_space(c));
    scanner
}

/// Two names must not touch, as they can if one is in quotes.
#[inline]
pub(in crate::model) fn expect_gap(scanner: &Scanner) -> Result<(), Diagnostic> {
    match scanner.peek() {
        Some(next) if is_name_char(next) || matches!(next, '"' | '“' | '”' | '„' | '«' | '»') => {
            Err(Diagnostic::new(scanner.here(), "Expected `,` between two names.")
                .with_fix(Span::at(scanner.at), ", "))
        }
        _ => Ok(()),
    }
}

/// Whether only blanks and a comment are left on the line.
#[inline]
pub(in crate::model) fn at_end_of_line(scanner: &mut Scanner) -> bool {
    match skip_spaces(scanner).peek() {
        Some('/') => scanner.rest().starts_with("//"),
        next => matches!(next, None | Some('\n' | '#')),
    }
}

/// The name of a state, which unlike that of a proposition may have primes and inner hyphens.
#[inline]
pub(in crate::model) fn state<'a>(scanner: &mut Scanner<'a>) -> Result<Name<'a>, Diagnostic> {
    let (start, bytes) = (scanner.at, scanner.rest().as_bytes());
    let plain = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
    let is_whole = plain > 0 && matches!(bytes.get(plain), Some(b',' | b' ' | b'\n' | b'\r'));
    scanner.at += if is_whole { plain } else { 0 };
    while !is_whole && !scanner.name().is_empty() {
        scanner.take_while(|c| matches!(c, '\'' | '’' | '′'));
        if !(scanner.peek() == Some('-') && scanner.rest()[1..].starts_with(is_name_char) && scanner.eat("-"))
        {
            break;
        }
    }
    let text =
        if scanner.at > start { scanner.text[start..scanner.at].into() } else { quoted_state(scanner)? };
    Ok(Name { text, span: scanner.since(start) })
}

#[cold]
fn quoted_state<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, str>, Diagnostic> {
    let start = scanner.at;
    let message = match scanner.quoted().transpose()? {
        Some(name) if name.contains('\n') => "This quote is not closed on its line.",
        Some(name) if !name.is_empty() => return Ok(name.into()),
        _ if scanner.eat_any(ARROWS) => {
            "Expected the name of a state. A line has one `->`, with a state before it."
        }
        _ => match scanner.bump() {
            Some('{') => {
                "Expected the name of a state. Each state has a line of its own, and successors take no braces."
            }
            Some('-' | '%' | '/') => "Expected the name of a state. A comment starts with `#`.",
            _ => {
                "Expected the name of a state. A name with other characters than letters and digits goes in quotes."
            }
        },
    };
    Err(Diagnostic::new(scanner.since(start), message))
}

#[inline]
fn label_name<'a>(scanner: &mut Scanner<'a>) -> Result<Name<'a>, Diagnostic> {
    let start = scanner.at;
    let text = proposition(scanner)?;
    let message = match scanner.peek() {
        _ if scanner.text[start..scanner.at].contains('\n') => {
            "A proposition ends on the line on which it starts."
        }
        _ if !text.is_empty() => return Ok(Name { text, span: scanner.since(start) }),
        Some('!' | '¬' | '~') => {
            "A label lists the propositions that are true. Leave out those that are false."
        }
        _ => "Expected a proposition. A name with other characters than letters and digits goes in quotes.",
    };
    Err(Diagnostic::new(Scanner::new(scanner.text, start).here(), message))
}
