//! A fix is offered only once it has been tried: the text that it gives must be readable.

use super::normalize::is_latex;
use super::{Diagnostic, Span};
use crate::prelude::*;

/// Trying reads the text again, so longer texts get no fixes.
const MAX_LENGTH: usize = 64 << 10;
/// The most errors that one fix mends.
const MAX_ERRORS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Of {
    /// Its fix may uncover further errors, and then mends those too.
    Error,
    Note,
}

/// The diagnostic about `text[start..]`, with a fix after which `first_error` finds nothing, or with none.
pub(crate) fn try_out(
    diagnostic: Diagnostic,
    of: Of,
    text: &str,
    start: usize,
    first_error: &dyn Fn(&str) -> Option<Diagnostic>,
) -> Diagnostic {
    let (original, mut next) = (&text[start..], diagnostic.fix);
    let diagnostic = Diagnostic { fix: None, ..diagnostic };
    if next.is_none() || original.len() > MAX_LENGTH {
        return diagnostic;
    }
    next.iter_mut().for_each(|fix| fix.span = Span::new(fix.span.start - start, fix.span.end - start));

    // The lengths of the head and of the tail that no fix has touched.
    let (mut mended, mut head, mut tail) = (String::from(original), original.len(), original.len());
    for _ in 0..if of == Of::Error { MAX_ERRORS } else { 1 } {
        let Some(fix) = next else { break };
        (head, tail) = (head.min(fix.span.start), tail.min(mended.len() - fix.span.end));
        mended.replace_range(fix.span.start..fix.span.end, &fix.replacement);
        match first_error(&mended) {
            Some(error) => next = error.fix,
            // Without its last command the text would not be LaTeX, and a space would turn into a negation.
            None if mended.contains('~') && is_latex(original) && !is_latex(&mended) => break,
            None => {
                let span = Span::new(start + head, text.len() - tail);
                return diagnostic.with_fix(span, &mended[head..mended.len() - tail]);
            }
        }
    }
    diagnostic
}
