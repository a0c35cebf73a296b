//! The colours of an automaton's text, even of a broken one.

use super::line::{Kind, head};
use super::written::WrittenAutomaton;
use crate::model::native::statement::{rest_of_line, skip_spaces, state};
use crate::prelude::*;
use crate::syntax::{ARROWS, Letters, MAX_LENGTH, Scanner, Span, highlight_guard};

/// The stretches to colour, each with the name of its class. States have that of a model's labels.
pub(in crate::model) fn highlight(text: &str) -> Vec<(Span, &'static str)> {
    let alphabet = WrittenAutomaton::declared_alphabet(text);
    let (letters, head) = (alphabet.as_ref().map(Letters::of), head(text));
    let (mut marks, mut scanner) = (Vec::new(), Scanner::new(text, 0));
    while scanner.peek().is_some() {
        let statement = rest_of_line(&mut scanner);
        if head.is_some_and(|head| head == statement) {
            marks.push((statement, "keyword"));
        } else if let Some(rest) = names(Scanner::new(&text[..statement.end], statement.start), &mut marks)
            && rest.end - rest.start <= MAX_LENGTH
        {
            marks.extend(
                highlight_guard(text, rest, letters.as_ref()).into_iter().map(|(span, it)| (span, it.name())),
            );
        }
        let start = scanner.at;
        let comment = scanner.take_while(|c| c != '\n').trim_end();
        marks.extend((!comment.is_empty()).then(|| (Span::new(start, start + comment.len()), "comment")));
        scanner.bump();
    }
    marks
}

/// Colours a statement up to its guard, and gives the place of that.
fn names(mut line: Scanner, marks: &mut Vec<(Span, &'static str)>) -> Option<Span> {
    let (mut count, mut is_edge) = (0, false);
    while skip_spaces(&mut line).peek().is_some() {
        let start = line.at;
        if line.eat_any(ARROWS) {
            is_edge = true;
            marks.push((line.since(start), "boolean"));
        } else if let Ok(name) = state(&mut line) {
            let (word, mut ahead) = (name.span.of(line.text), line);
            let kind = Kind::of(word).filter(|_| count == 0 && !skip_spaces(&mut ahead).eat_any(ARROWS));
            let is_on = word == "on" && is_edge && count > 1;
            marks.push((name.span, if is_on || kind.is_some() { "keyword" } else { "letter" }));
            if is_on || kind == Some(Kind::Alphabet) {
                return is_on.then(|| Span::new(line.at, line.text.len()));
            }
            count += 1;
        }
    }
    None
}
