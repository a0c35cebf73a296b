//! Errors and notes on standard error, with the place underlined.

use std::io::{self, IsTerminal};
use std::ops::Range;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use pldl::api::{Input, Message, Request, Response, Span};

use crate::request::Files;

/// A line longer than this is not shown.
const MAX_LINE: usize = 400;
/// Nor is one that comes later than this.
const MAX_LINES: usize = 1_000_000;

/// The texts that messages point into.
pub struct Texts<'a> {
    pub request: &'a Request,
    pub files: &'a Files,
}

impl Texts<'_> {
    pub fn report(&self, response: &Response) {
        for note in &response.notes {
            self.show("note", note);
        }
        if let Some(error) = &response.error {
            self.show("error", error);
        }
        response.results.iter().chain(&response.ctl_results).flatten().for_each(|result| self.report(result));
    }

    fn show(&self, kind: &'static str, message: &Message) {
        let (Some(input), Some(span)) = (message.input, message.span) else {
            return eprintln!("{kind}: {message}");
        };
        let (role, text) = self.text(input);
        let name = self.files.name(input).unwrap_or(role);
        let spans = [Some(span), message.related].into_iter().flatten();
        let Some(excerpt) = excerpt(text, spans.clone()).filter(|_| message.line <= MAX_LINES) else {
            return eprintln!("{kind}: {name}:{}:{}: {message}", message.line, message.column);
        };
        // Empty lines keep the numbering, and the space gives an error at the very end something to underline.
        let skipped = text[..excerpt.start].matches('\n').count();
        let source = Source::from(format!("{}{} ", "\n".repeat(skipped), &text[excerpt.clone()]));
        let shifted = |offset: usize| offset - excerpt.start + skipped;
        let place = |span: Span| (name, shifted(span.start)..shifted(span.end.max(span.start + 1)));
        let is_colored = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let color = if kind == "error" { ariadne::Color::Red } else { ariadne::Color::Yellow };
        let labels =
            spans.zip(["here", "and here"]).map(|(span, words)| Label::new(place(span)).with_message(words));
        let mut report = Report::build(ReportKind::Custom(kind, color), place(span))
            .with_config(Config::new().with_index_type(IndexType::Byte).with_color(is_colored))
            .with_message(message)
            .with_labels(labels.map(|label| label.with_color(color)));
        if let Some(mended) = message.fix.as_ref().and_then(|fix| fix.apply(text)) {
            let line = mended
                .lines()
                .nth(message.line - 1)
                .filter(|_| mended.lines().count() == text.lines().count());
            report.with_helps(line.map(|line| format!("try {}", line.trim())));
        }
        let mut written = Vec::new();
        if report.finish().write((name, source), &mut written).is_ok() {
            // ariadne colours the name of a custom kind whatever it is told.
            let written = String::from_utf8_lossy(&written);
            let rest = written.split_once(' ').map_or("", |(_, rest)| rest);
            if is_colored { eprint!("{written}") } else { eprint!("{kind}: {rest}") }
        }
    }

    fn text(&self, input: Input) -> (&'static str, &str) {
        match input {
            Input::Second => ("second formula", &self.request.second),
            Input::Assumption => ("assumption", &self.request.assumption),
            Input::Model => ("model", &self.request.model),
            Input::Word => ("word", &self.request.word),
            Input::Alphabet => ("alphabet", &self.request.alphabet),
            _ => ("formula", &self.request.formula),
        }
    }
}

/// The whole lines that hold the spans, if they are few and short enough to show.
fn excerpt(text: &str, spans: impl Iterator<Item = Span> + Clone) -> Option<Range<usize>> {
    let (first, last) = (spans.clone().map(|span| span.start).min()?, spans.map(|span| span.end).max()?);
    let start = text.get(..first)?.rfind('\n').map_or(0, |newline| newline + 1);
    let end = text.get(last..)?.find('\n').map_or(text.len(), |newline| last + newline);
    let lines = text.get(start..end)?.lines();
    (lines.clone().count() <= 20 && lines.clone().all(|line| line.len() <= MAX_LINE)).then_some(start..end)
}
