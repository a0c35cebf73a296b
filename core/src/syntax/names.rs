//! The names of propositions, with their subscripts, and comparisons such as `state = busy`.

use alloc::borrow::Cow;

use super::normalize::{Braces, normalize};
use super::spelling::{self, AT_MOST, UNEQUAL};
use super::token::Symbol;
use super::{Diagnostic, Scanner, Span, is_blank, is_name_char, keywords, lookalikes};
use crate::prelude::*;

/// An identifier, in which `p_{1}` stands for `p_1` and `p_{1,2}` for `p_1_2`. Empty if none comes next.
pub(super) fn identifier(scanner: &mut Scanner) -> String {
    let mut identifier = String::from(scanner.name());
    if !identifier.ends_with('_') {
        return identifier;
    }
    // `F_{cp} a` has a bound, and `req_{cp}` a subscript.
    let stem = &identifier[..identifier.len() - 1];
    let is_operator = keywords::after_operators(stem).is_empty() || keywords::keyword(stem).is_some();
    let name_subscript = |ahead: &mut Scanner| {
        subscript(ahead).filter(|it| !(is_operator && it == "cp" && keywords::operand_follows(*ahead)))
    };
    if let Some(subscript) = scanner.attempt(name_subscript) {
        identifier.push_str(&subscript);
    } else if identifier.len() > 1 && starts_interval(*scanner) {
        // The underscore of `F_{<=x}` belongs to the bound.
        identifier.pop();
        scanner.at -= 1;
    }
    identifier
}

/// Takes the `a` of `aω`, which is one identifier.
pub(super) fn before_omega(scanner: &mut Scanner) -> Option<String> {
    let start = scanner.at;
    let name = { *scanner }.name().strip_suffix(['ω', 'ʷ']).filter(|name| !name.is_empty())?;
    scanner.at = start + name.len();
    Some(name.into())
}

fn subscript(scanner: &mut Scanner) -> Option<String> {
    let inside =
        scanner.eat("{").then(|| scanner.take_while(|c| is_name_char(c) || is_blank(c) || c == ','))?;
    let indices = || inside.split(',').map(str::trim);
    (indices().all(|index| !index.is_empty() && !index.contains(is_blank)) && scanner.eat("}"))
        .then(|| indices().collect::<alloc::vec::Vec<_>>().join("_"))
}

fn starts_interval(mut ahead: Scanner) -> bool {
    !ahead.eat("<=>") && (ahead.eat_any(&["{", "["]) || ahead.eat_any(AT_MOST))
}

/// Extends the name of a variable to `name = value` or `name != value`, if that follows.
pub(super) fn comparison(scanner: &mut Scanner, variable: &str) -> Option<String> {
    scanner.attempt(|ahead| {
        ahead.skip_blanks();
        let unequal = ahead.eat_any(UNEQUAL);
        (unequal || ahead.eat_any(&["==", "="])).then(|| ahead.skip_blanks())?;
        let sign = if ahead.eat_any(&["-", "−"]) { "-" } else { "" };
        let mut value = identifier(ahead);
        if value.is_empty() {
            let Symbol::Constant(constant) = spelling::symbol(ahead)? else { return None };
            value = format!("{constant}");
        }
        Some(format!("{variable} {} {sign}{value}", if unequal { "!=" } else { "=" }))
    })
}

/// A name, quoted text or a comparison, where no operator can stand: in the label of a state.
pub(crate) fn proposition<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, str>, Diagnostic> {
    let start = scanner.at;
    let name = scanner.name();
    if name.is_empty() {
        return Ok(scanner.quoted().transpose()?.unwrap_or_default().into());
    }
    let may_compare = !matches!(scanner.peek(), Some(',' | '}'));
    let written = may_compare.then(|| comparison(scanner, name)).flatten().map_or(name.into(), Cow::Owned);
    if written.is_ascii() {
        return Ok(written);
    }
    // The same characters must give the same name here as in a formula.
    let plain = normalize(&written, 0, Braces::Letter).text;
    if plain.contains('¬') {
        let message =
            "A bar negates a name. A label lists the propositions that are true; leave out the others.";
        return Err(Diagnostic::new(scanner.since(start), message));
    }
    Ok(plain.into())
}

/// Whether the proposition at `span` is written in any kind of quotes.
pub(super) fn is_quoted(span: Span, text: &str) -> bool {
    let written = span.of(text);
    written.contains(['"', '“', '”', '„', '«', '»', '`']) || written.contains("\\unicode")
}

/// Whether the lexer reads the text, without quotes, as this very name and has nothing to say about it.
pub(super) fn is_plain(text: &str) -> bool {
    let stem = text.split('[').next().unwrap_or_default();
    Scanner::new(text, 0).name() == text
        && !stem.bytes().all(|byte| byte.is_ascii_digit())
        && keywords::reserved(stem).is_none()
        && keywords::leading_operators(text) == 0
        && lookalikes::note(text, Span::default()).is_none()
        && is_normal(text)
}

fn is_normal(text: &str) -> bool {
    text.is_ascii() || normalize(text, 0, Braces::Letter).text == text
}

/// The variable, the relation and the value of a comparison, as the lexer spells one.
pub(crate) fn split_comparison(text: &str) -> Option<[&str; 3]> {
    let mut pieces = text.split(' ');
    let [variable, relation, value] = [pieces.next()?, pieces.next()?, pieces.next()?];
    let mut scanner = Scanner::new(text, 0);
    (!variable.is_empty() && scanner.name() == variable && comparison(&mut scanner, variable)? == text)
        .then_some([variable, relation, value])
}

/// The same for a comparison that needs no quotes.
pub(super) fn plain_comparison(text: &str) -> Option<[&str; 3]> {
    split_comparison(text).filter(|[variable, ..]| is_plain(variable) && is_normal(text))
}
