//! The tokens that an ω-regular expression has and a formula lacks, and letters that stand in a row.

use crate::prelude::*;
use crate::syntax::alphabet::Letters;
use crate::syntax::spelling::{ANY_LETTER, EMPTY_WORD, LOOSE_OMEGA, OMEGA};
use crate::syntax::token::{Count, Infix, Symbol, Token, TokenKind};
use crate::syntax::{Diagnostic, MAX_BOUND, Scanner, Span, is_name_char, keywords, names};

/// Takes the token that comes after `last`, if it is not what it would be in a formula.
pub(super) fn token(
    scanner: &mut Scanner,
    last: Option<&Token>,
    letters: Option<&Letters>,
) -> Option<TokenKind> {
    let in_row = letters.filter(|letters| letters.are_characters);
    // After a mistake too, so that the text is still known as an expression.
    let may_repeat = |last: &Token| last.ends_operand() || matches!(last.kind, TokenKind::Invalid(_));
    if last.is_some_and(may_repeat) && scanner.attempt(|ahead| omega(ahead, letters)).is_some() {
        return Some(TokenKind::Symbol(Symbol::Omega));
    }
    if let Some(letters) = in_row.filter(|_| last.is_some_and(Token::ends_operand))
        && let Some(kind) = scanner.attempt(|ahead| power(ahead, letters))
    {
        return Some(kind);
    }
    if in_row.is_some_and(|letters| is_keyword(*scanner, letters)) {
        return None;
    }
    if let Some(letter) = letters.and_then(|letters| letters.take(scanner)) {
        return Some(TokenKind::Proposition(letter));
    }
    if let Some(symbol) = scanner.attempt(|ahead| constant(ahead, in_row.is_some())) {
        return Some(TokenKind::Symbol(symbol));
    }
    let name = scanner.attempt(names::before_omega)?;
    Some(match keywords::reserved(&name) {
        Some(constant @ Symbol::Constant(_)) => TokenKind::Symbol(constant),
        _ => TokenKind::Proposition(name),
    })
}

fn omega(scanner: &mut Scanner, letters: Option<&Letters>) -> Option<()> {
    let start = scanner.at;
    (scanner.eat_any(OMEGA) || scanner.eat_any(LOOSE_OMEGA)).then_some(())?;
    let written = &scanner.text[start..scanner.at];
    // Where `ω` is a letter it stands for itself, and so does a letter `w` after `^` and a blank.
    let is_letter = letters.is_some_and(|letters| letters.has(written.trim_start_matches("^ ")));
    let goes_on = written.ends_with(is_name_char)
        && scanner.peek().is_some_and(is_name_char)
        && !letters.is_some_and(|letters| letters.are_characters);
    (!is_letter && !goes_on).then_some(())
}

/// The `^2` of `a^2b`, where the next letter may follow at once.
fn power(scanner: &mut Scanner, letters: &Letters) -> Option<TokenKind> {
    let start = scanner.at;
    let digits = scanner.eat("^").then(|| scanner.take_while(|c| c.is_ascii_digit()))?;
    let times = digits.parse().ok().filter(|&times| times <= MAX_BOUND)?;
    Some(if digits[1..].matches(|_| true).any(|digit| letters.has(digit)) {
        let (first, rest) = digits.split_at(1);
        let message = format!(
            "Digits are letters here, so this is unclear. Write `^{{{digits}}}` or `^{first} {rest}`."
        );
        TokenKind::Invalid(Diagnostic::new(scanner.since(start), message).into())
    } else {
        TokenKind::Symbol(Symbol::Repeat(Count { least: times, most: Some(times) }))
    })
}

/// Whether a word such as `and` or `true` starts here, although it starts with a letter of the alphabet.
fn is_keyword(mut ahead: Scanner, letters: &Letters) -> bool {
    if ahead.text[..ahead.at].ends_with(is_name_char) {
        return false;
    }
    let word = ahead.take_while(|c| c.is_ascii_alphabetic());
    let is_row = || word.matches(|_| true).all(|character| letters.has(character));
    matches!(word, "true" | "false") || keywords::keyword(word).is_some() && !is_row()
}

fn constant(scanner: &mut Scanner, is_in_row: bool) -> Option<Symbol> {
    let symbol = if scanner.eat_any(ANY_LETTER) {
        Symbol::Constant(true)
    } else if scanner.eat_any(EMPTY_WORD) {
        Symbol::EmptyWord
    } else if scanner.eat("∅") {
        Symbol::Constant(false)
    } else {
        return None;
    };
    (is_in_row || matches!({ *scanner }.name(), "" | "ω" | "ʷ")).then_some(symbol)
}

/// Puts a `;` between each two operands that stand side by side.
pub(super) fn with_sequences(tokens: Vec<Token>) -> Vec<Token> {
    let mut all: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        if token.starts_operand() && all.last().is_some_and(Token::ends_operand) {
            let kind = TokenKind::Symbol(Symbol::Infix(Infix::Sequence));
            all.push(Token { kind, span: Span::at(token.span.start) });
        }
        all.push(token);
    }
    all
}
