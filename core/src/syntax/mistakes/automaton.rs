//! The lines of an automaton without its first line, where a formula or a model is expected.

use crate::syntax::{ARROWS, Diagnostic, Scanner, Span, is_blank};

/// A better error for a text that could not be read, if one of its first lines is like `q0 -> q1 on a`.
pub(crate) fn headless_automaton(text: &str) -> Option<Diagnostic> {
    let start = text.len() - text.trim_start_matches('\u{feff}').len();
    let message = "This looks like an automaton, which has the word `automaton` alone on its first line.";
    let mut scanner = Scanner::new(text, start);
    scanner.skip_blanks();
    let (first, newline) = (scanner.at, if text.contains("\r\n") { "\r\n" } else { "\n" });
    if scanner.rest().strip_prefix("automaton").is_some_and(goes_on_with_statement) {
        return Some(Diagnostic::new(Span::new(first, first + "automaton".len()), message));
    }
    let mut line_start = start;
    let edge = text[start..].split_inclusive('\n').take(200).find_map(|line| {
        let scanner = Scanner::new(&text[..line_start + line.len()], line_start);
        line_start += line.len();
        keyword_of_edge(scanner)
    })?;
    // The word may be there, but misspelt or with more on its line.
    let is_there = scanner.name().to_lowercase().starts_with("automat");
    let head =
        if is_there { Span::new(first, first + text[first..].find(['\r', '\n'])?) } else { Span::at(start) };
    Some(
        Diagnostic::new(edge, message)
            .with_fix(head, format!("automaton{}", if is_there { "" } else { newline })),
    )
}

/// A shell leaves `\n` as it is.
fn goes_on_with_statement(line: &str) -> bool {
    let line = line.trim_start_matches([' ', ';', ':']);
    ["\\n", "alphabet ", "states ", "init ", "accept "].iter().any(|start| line.starts_with(start))
}

/// The place of the `on` in a line that starts like an edge.
fn keyword_of_edge(mut line: Scanner) -> Option<Span> {
    let name = |line: &mut Scanner| {
        line.skip_blanks();
        let is_name = line.quoted().is_some() || !line.name().is_empty();
        line.take_while(|c| c == '\'' || is_blank(c));
        is_name.then_some(())
    };
    name(&mut line)?;
    line.eat_any(ARROWS).then(|| name(&mut line))??;
    while line.eat(",") {
        name(&mut line)?;
    }
    let start = line.at;
    (line.name() == "on" && !line.rest().trim().is_empty()).then(|| line.since(start))
}
