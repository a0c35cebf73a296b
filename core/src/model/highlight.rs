//! Comments, keywords, numbers, arrows and brackets: enough colour for a model in any format, even a broken one.

use super::{Format, automaton};
use crate::prelude::*;
use crate::syntax::Span;

/// The stretches to colour, each with the name of its class.
pub(crate) fn highlight(text: &str) -> Vec<(Span, &'static str)> {
    let format = Format::of(text);
    if format == Format::Automaton {
        return automaton::highlight(text);
    }
    let (mut marks, mut start, mut in_braces) = (Vec::new(), 0, false);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (length, class) = match first {
            '(' | ')' | '[' | ']' | '{' | '}' => {
                in_braces = first == '{';
                (1, Some("bracket"))
            }
            '"' => (quoted(rest), in_braces.then_some("letter")),
            _ if is_in_word(first) => {
                let word = &rest[..rest.find(|char| !is_in_word(char)).unwrap_or(rest.len())];
                (word.len(), if in_braces { Some("letter") } else { word_class(word, format) })
            }
            _ if rest.starts_with("->") || rest.starts_with(":=") => (2, Some("boolean")),
            _ => comment(rest, format).map_or((first.len_utf8(), None), |length| (length, Some("comment"))),
        };
        marks.extend(class.map(|class| (Span { start, end: start + length }, class)));
        start += length;
    }
    marks
}

fn is_in_word(char: char) -> bool {
    char.is_alphanumeric() || char == '_'
}

/// The length of the quoted name at the start of the text. One that is not closed ends with its line.
fn quoted(text: &str) -> usize {
    text[1..].find(['"', '\n']).map_or(text.len(), |end| end + 2)
}

/// The length of the comment at the start of the text.
fn comment(text: &str, format: Format) -> Option<usize> {
    let kinds: &[_] = match format {
        Format::Native | Format::Automaton => &[("#", "\n"), ("//", "\n")],
        Format::Hoa => &[("/*", "*/")],
        Format::Smv => &[("--", "\n"), ("/--", "--/"), ("//", "\n"), ("/*", "*/")],
    };
    let (open, close) = kinds.iter().find(|(open, _)| text.starts_with(open))?;
    let inside = text[open.len()..].find(close);
    Some(inside.map_or(text.len(), |inside| open.len() + inside + close.trim().len()))
}

#[rustfmt::skip]
fn word_class(word: &str, format: Format) -> Option<&'static str> {
    match (format, word) {
        (Format::Native, "props" | "init" | "fair")
        | (Format::Hoa, "HOA" | "States" | "Start" | "AP" | "Alias" | "Acceptance" | "BODY" | "State" | "END")
        | (Format::Smv, "MODULE" | "VAR" | "IVAR" | "FROZENVAR" | "DEFINE" | "CONSTANTS" | "ASSIGN" | "INIT"
            | "INVAR" | "TRANS" | "FAIRNESS" | "JUSTICE" | "COMPASSION" | "LTLSPEC" | "INVARSPEC" | "PLDLSPEC"
            | "PSLSPEC" | "SPEC" | "CTLSPEC" | "COMPUTE" | "NAME" | "MIN" | "MAX" | "init" | "next" | "case" | "esac"
            | "process" | "boolean" | "array" | "of" | "mod" | "in" | "union" | "xor") => Some("keyword"),
        (Format::Smv, "X" | "F" | "G" | "U" | "V" | "A" | "E" | "AX" | "AF" | "AG" | "EX" | "EF" | "EG" | "ABF"
            | "ABG" | "EBF" | "EBG" | "BU") => Some("temporal"),
        (Format::Smv, "TRUE" | "FALSE") => Some("constant"),
        (Format::Smv, _) if word.starts_with(|char: char| char.is_ascii_digit()) => Some("constant"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_class<'a>(text: &'a str, wanted: &str) -> Vec<&'a str> {
        let marks = highlight(text).into_iter().filter(|&(_, class)| class == wanted);
        marks.map(|(span, _)| &text[span.start..span.end]).collect()
    }

    #[test]
    fn each_format_has_its_own_comments() {
        assert_eq!(of_class("init s # {é}\ns {\"#\"} // init", "comment"), ["# {é}", "// init"]);
        assert_eq!(of_class("MODULE main --a\n/-- b\nVAR --/ VAR c#1", "comment"), ["--a", "/-- b\nVAR --/"]);
        assert_eq!(of_class("/* a */ MODULE main // b\nVAR", "comment"), ["/* a */", "// b"]);
        assert_eq!(of_class("HOA: v1 /* a */ --BODY-- /* b", "comment"), ["/* a */", "/* b"]);
    }

    #[test]
    fn an_automaton_has_states_and_guards() {
        let text = "automaton # a\r\nalphabet F, b\ninit init\ninit -> on, \"#\" on F, !b // c\non -> ";
        assert_eq!(of_class(text, "keyword"), ["automaton", "alphabet", "init", "on"]);
        assert_eq!(of_class(text, "letter"), ["init", "init", "on", "\"#\"", "on"]);
        assert_eq!(of_class(text, "proposition"), ["F", "b"]);
        assert_eq!(of_class(text, "boolean"), ["->", ",", "!", "->"]);
        assert_eq!(of_class(text, "comment"), ["# a", "// c"]);
    }

    #[test]
    fn each_format_has_its_own_keywords() {
        assert_eq!(of_class("init next\nnext {fair} -> next", "keyword"), ["init"]);
        let smv = "MODULE main VAR fair : 0..3; SPEC AG fair = 1";
        assert_eq!(of_class(smv, "keyword"), ["MODULE", "VAR", "SPEC"]);
        assert_eq!(of_class(smv, "temporal"), ["AG"]);
        assert_eq!(of_class(smv, "constant"), ["0", "3", "1"]);
    }
}
