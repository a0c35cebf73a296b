//! The one part of the C preprocessor that models commonly use: `#define NAME replacement`.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::lexer::Token;
use crate::budget::Budget;
use crate::model::smv::errors::{Checked, MAX_NESTING, too_deep, unsupported};

/// The tokens with each macro replaced and the directives removed. A replacement gets the place of the macro's name.
pub(crate) fn expand_macros<'a>(
    text: &str,
    tokens: Vec<Token<'a>>,
    budget: &Budget,
) -> Checked<Vec<Token<'a>>> {
    if tokens.iter().all(|token| token.text != "#") {
        return Ok(tokens);
    }
    let (mut macros, mut expanded, mut at) = (HashMap::<&str, &[Token]>::new(), Vec::new(), 0);
    while let Some(&token) = tokens.get(at) {
        at += 1;
        if token.text == "#" && tokens[at].text == "define" && tokens[at + 1].is_name() {
            let (name, rest) = (tokens[at + 1], &tokens[at + 2..]);
            if rest[0].text == "(" && rest[0].span.start == name.span.end {
                return Err(unsupported(name.span, "A macro with parameters").into());
            }
            let end = text[name.span.end..].find('\n').map_or(text.len(), |length| name.span.end + length);
            let length = rest.partition_point(|token| token.span.start < end);
            macros.insert(name.text, &rest[..length]);
            at += 2 + length;
            continue;
        }
        let mut pending = vec![(token.text, 0)];
        while let Some((text, depth)) = pending.pop() {
            budget.spend(1)?;
            match macros.get(text) {
                Some(_) if depth > MAX_NESTING => return Err(too_deep(token.span).into()),
                Some(body) => pending.extend(body.iter().rev().map(|token| (token.text, depth + 1))),
                None => expanded.push(Token { text, span: token.span }),
            }
        }
    }
    Ok(expanded)
}
