//! Comments, keywords, arrows and brackets: enough colour for a model in any format, even a broken one.

use alloc::vec::Vec;

use crate::syntax::Span;

/// The words that start a line or a section in the model formats.
const KEYWORDS: &str = "props init fair HOA States Start AP Acceptance State \
    MODULE VAR IVAR FROZENVAR DEFINE ASSIGN INIT INVAR TRANS FAIRNESS JUSTICE COMPASSION \
    LTLSPEC INVARSPEC PLDLSPEC SPEC CTLSPEC case esac next process";

/// The stretches to colour, each with the name of its class.
pub(crate) fn highlight(text: &str) -> Vec<(Span, &'static str)> {
    let is_in_word = |char: char| char.is_alphanumeric() || char == '_';
    let (mut marks, mut start, mut in_braces) = (Vec::new(), 0, false);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let starts = |signs: &[&str]| signs.iter().any(|sign| rest.starts_with(sign));
        let word = &rest[..rest.find(|char| !is_in_word(char)).unwrap_or(rest.len())];
        let (length, class) = match first {
            _ if starts(&["#", "//", "-- "]) => (rest.find('\n').unwrap_or(rest.len()), Some("comment")),
            _ if starts(&["->", ":="]) => (2, Some("boolean")),
            '(' | ')' | '[' | ']' | '{' | '}' => {
                in_braces = first == '{';
                (1, Some("bracket"))
            }
            _ if word.is_empty() => (first.len_utf8(), None),
            _ if in_braces => (word.len(), Some("letter")),
            _ => (word.len(), KEYWORDS.split(' ').any(|keyword| keyword == word).then_some("keyword")),
        };
        marks.extend(class.map(|class| (Span { start, end: start + length }, class)));
        start += length;
    }
    marks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_runs_to_the_end_of_its_line() {
        let classes: Vec<_> =
            highlight("init s # {é}\ns {a} // init").into_iter().map(|(_, class)| class).collect();
        assert_eq!(classes, ["keyword", "comment", "bracket", "letter", "bracket", "comment"]);
    }
}
