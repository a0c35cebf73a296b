//! What an edge of an automaton reads: Boolean formulas, with commas between them that mean "or".

use super::alphabet::Letters;
use super::lexer::Dialect;
use super::tree::{Formula, FormulaKind};
use super::{
    Diagnostic, Parsed, Scanner, Span, is_blank, is_quoted, mistakes, read_in, spelling, with_fixes,
};
use crate::prelude::*;

/// Reads the guard at `span` of `text`.
pub(crate) fn parse_guard(text: &str, span: Span, letters: Option<&Letters>) -> Result<Parsed, Diagnostic> {
    let mut scanner = Scanner::new(&text[..span.end], span.start);
    let (mut options, mut notes) = (Vec::new(), Vec::new());
    loop {
        let option = next_option(&mut scanner);
        if option.of(text).chars().all(is_blank) {
            let message = "Expected a letter or a Boolean formula, such as `a` or `a & !b`.";
            return Err(Diagnostic::new(Span::at(option.start), message));
        }
        let parsed =
            with_fixes(&text[..option.end], option.start, &|text, start| read(text, start, letters))?;
        options.push(parsed.formula);
        notes.extend(parsed.notes);
        if !scanner.eat(",") {
            break;
        }
    }
    let formula =
        if options.len() == 1 { options.remove(0) } else { Formula { kind: FormulaKind::Or(options), span } };
    Ok(Parsed { formula, notes, quantifiers: Vec::new() })
}

/// Takes the text up to the next comma outside of brackets and quotes.
fn next_option(scanner: &mut Scanner) -> Span {
    let (start, mut depth) = (scanner.at, 0_usize);
    while scanner.peek().is_some_and(|next| next != ',' || depth > 0) {
        match scanner.quoted().is_none().then(|| scanner.bump()).flatten() {
            Some('(' | '[' | '{') => depth += 1,
            Some(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    scanner.since(start)
}

fn read(text: &str, start: usize, letters: Option<&Letters>) -> Result<Parsed, Diagnostic> {
    let mut parsed = read_in(text, start, Dialect::Guard(letters)).map_err(|error| reworded(text, error))?;
    if let Some(temporal) = parsed.formula.first_temporal() {
        let message =
            "An edge reads one letter, so its guard is a Boolean formula without temporal operators.";
        return Err(Diagnostic::new(temporal.span, message));
    }
    for (name, span) in parsed.formula.propositions() {
        if spelling::EMPTY_WORD.contains(&name)
            && !is_quoted(span, text)
            && !letters.is_some_and(|it| it.has(name))
        {
            return Err(Diagnostic::new(
                span,
                "Each edge reads one letter: a Büchi automaton has no ε-edges.",
            ));
        }
        letters.map_or(Ok(()), |letters| letters.refuse_other(name, span))?;
    }
    if let FormulaKind::Constant(_) = parsed.formula.kind {
        parsed.notes.extend(mistakes::digit_as_constant(text, parsed.formula.span));
    }
    Ok(parsed)
}

/// The formula's errors would speak of bounds and of regular expressions, and not of commas.
fn reworded(text: &str, error: Diagnostic) -> Diagnostic {
    let new = |message: &str| Diagnostic::new(error.span, message);
    match error.span.of(text) {
        "+" | "∪" => new("In a guard, “or” is `|` or a comma.").replacing("|"),
        "*" | "." => {
            new("Each edge reads one letter. The guard that allows any letter is `tt`.").replacing("tt")
        }
        ";" => new("Each edge reads one letter, and has a line of its own."),
        found if found.starts_with(['{', '∅']) => {
            new("A guard is no set. Write `a, b` for “`a` or `b`”, and `a & !b` for “`a` without `b`”.")
        }
        _ if error.message.starts_with("Expected an operator") => {
            new("Expected a comma for “or”, or an operator such as `&`. Each edge reads one letter.")
        }
        _ => error,
    }
}
