//! The four stages in a row, for a formula or a guard.

use super::{
    Diagnostic, MAX_LENGTH, Parsed, Span, ambiguities, fixes, grammar, lexer, mistakes, normalize, sorts,
};
use crate::prelude::*;

pub(super) fn with_fixes(
    text: &str,
    start: usize,
    read: &dyn Fn(&str, usize) -> Result<Parsed, Diagnostic>,
) -> Result<Parsed, Diagnostic> {
    if text.len() - start > MAX_LENGTH {
        return Err(Diagnostic::new(Span::at(start), "This formula is longer than the limit of 1 MB."));
    }
    let try_out =
        |diagnostic, kind| fixes::try_out(diagnostic, kind, text, start, &|text| read(text, 0).err());
    let parsed = read(text, start).map_err(|error| try_out(error, fixes::Of::Error))?;
    Ok(Parsed {
        notes: parsed.notes.into_iter().map(|note| try_out(note, fixes::Of::Note)).collect(),
        ..parsed
    })
}

pub(super) fn read_in(text: &str, start: usize, dialect: lexer::Dialect) -> Result<Parsed, Diagnostic> {
    let source = normalize::normalize(text, start, normalize::Braces::Group);
    let (tokens, mut notes) = lexer::lex(&source, dialect);
    let formula = mistakes::refuse_ctl(text, &source, &tokens)
        .and_then(|()| grammar::parse(text, &source, &tokens))
        .and_then(|nodes| sorts::check(text, &nodes, &mut notes))
        .map_err(|error| mistakes::not_one_formula(text, &source, &tokens).unwrap_or(error))?;
    ambiguities::note(text, &source, &tokens, &mut notes);
    Ok(Parsed { formula, notes: notes.into_vec(), quantifiers: Vec::new() })
}
