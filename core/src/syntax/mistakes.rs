//! The wording of syntax errors, with a guess at what was meant.

use alloc::format;
use alloc::string::String;

use super::grammar::{Item, Role};
use super::token::{Bracket, Infix, Prefix, Symbol, Token, TokenKind};
use super::{Diagnostic, Scanner, Span, excerpt, is_name_char, names, quote};

/// The token at which reading got stuck; `at` is past the last one at the end of the text.
pub(super) struct Place<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    pub in_regex: bool,
}

impl Place<'_> {
    pub fn span(&self) -> Span {
        let end = || Span::at(self.tokens.last().map_or(self.text.len(), |last| last.span.end));
        self.tokens.get(self.at).map_or_else(end, |token| token.span)
    }

    pub fn next(&self) -> Option<&Token> {
        self.tokens.get(self.at + 1)
    }

    fn previous(&self) -> Option<&Token> {
        self.tokens.get(self.at.checked_sub(1)?)
    }

    fn show(&self, span: Span) -> String {
        excerpt(span.of(self.text))
    }
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, "This formula is nested deeper than the limit of 1,000 levels of nesting.")
}

pub(super) fn stray_character(scanner: &mut Scanner, found: char, start: usize) -> Diagnostic {
    let error = |scanner: &Scanner, message: &str| Diagnostic::new(scanner.since(start), message);
    let single_quoted = |ahead: &mut Scanner<'_>| {
        let name = quote(ahead.take_while(|c| is_name_char(c) || c == ' '));
        ahead.eat_any(&["'", "’", "`"]).then_some(name)
    };
    match found {
        '\'' | '‘' | '`' => match scanner.attempt(single_quoted) {
            Some(name) => error(scanner, "Names go in double quotes.").replacing(name),
            None => error(scanner, "A name with this character must be in double quotes."),
        },
        '=' => {
            scanner.eat("=");
            let message =
                "`=` compares a variable with a value, as in `state = busy`. Between formulas, write `<->`.";
            error(scanner, message).replacing("<->")
        }
        '-' | '–' | '−' if scanner.rest().starts_with(" >") => {
            scanner.at += 2;
            error(scanner, "The arrow `->` is written without a space.").replacing("->")
        }
        '-' | '–' | '−' => {
            error(scanner, "`-` is not an operator. Negation is `!`, and implication is `->`.")
        }
        ',' => {
            error(scanner, "`,` is not an operator. “And” is `&`; “then”, in a regular expression, is `;`.")
        }
        '.' | '·' => error(
            scanner,
            "A dot is not an operator. In a regular expression, “then” is `;` and “any letter” is `tt`.",
        ),
        '！'..='～' => {
            let narrow = char::from((u32::from(found) - 0xfee0) as u8);
            error(scanner, &format!("`{found}` is the full-width form of `{narrow}`.")).replacing(narrow)
        }
        '}' => error(scanner, "This `}` closes nothing.").replacing(""),
        _ if found.is_control() => error(
            scanner,
            &format!("The invisible character U+{:04X} is not part of a formula.", found as u32),
        )
        .replacing(""),
        _ => error(
            scanner,
            &format!("`{found}` is not part of a formula. A name that has it must be in double quotes."),
        ),
    }
}

/// An operator or the end stands where an operand should; `last` is the operator that waits for it.
pub(super) fn missing_operand(place: &Place, last: Option<&Item>) -> Diagnostic {
    let found = place.tokens.get(place.at);
    let Some(last) = last else {
        let wanted = if place.in_regex { "a formula or a regular expression" } else { "a formula" };
        return Diagnostic::new(
            place.span(),
            match found {
                Some(token) => {
                    format!("Expected {wanted} before `{}`.{}", place.show(token.span), as_name(place, token))
                }
                None if place.at == 0 => "Expected a formula, such as `G (req -> F resp)`.".into(),
                None => format!("Expected {wanted}, but the text ends here."),
            },
        );
    };
    let operator = place.show(last.span);
    let error =
        |message: String| Diagnostic::new(if found.is_some() { place.span() } else { last.span }, message);
    match last.role {
        Role::Modality(..) => error(format!(
            "Expected a formula after `{operator}`. To say only that a match exists, write `tt`."
        ))
        .with_fix(Span::at(last.span.end), " tt"),
        Role::Infix(Infix::Choice) if place.in_regex => error(
            "Expected a regular expression after `+`, which is a choice. For “once or more”, write `r; r*`."
                .into(),
        ),
        Role::Infix(Infix::Sequence) if place.in_regex => {
            error("Expected a regular expression after `;`.".into()).with_fix(last.span, "")
        }
        Role::Infix(Infix::Sequence) => {
            error("A formula does not end in `;`, which belongs in a regular expression.".into())
                .with_fix(last.span, "")
        }
        _ if found.and_then(Token::symbol) == Some(Symbol::Question) => error(format!(
            "Expected a formula after `{operator}`. A test is a regular expression of its own."
        )),
        _ => {
            let hint = found.map(|token| as_name(place, token)).unwrap_or_default();
            error(format!("Expected a formula after `{operator}`.{hint}"))
        }
    }
}

/// The hint for `R` or `M` where a proposition was expected.
fn as_name(place: &Place, token: &Token) -> String {
    match token.span.of(place.text) {
        word @ ("U" | "R" | "V" | "W" | "M") => {
            format!(" `{word}` is an operator; as a name it needs quotes.")
        }
        _ => String::new(),
    }
}

/// Two operands stand side by side. Often one of them is an operator of some other logic.
pub(super) fn missing_operator(place: &Place) -> Diagnostic {
    let (left, right) = (place.previous().map_or(Span::default(), |token| token.span), place.span());
    let foreign = |span: Span, is_infix| foreign_operator(span.of(place.text), span, is_infix);
    let has_operand = place.next().is_some_and(Token::starts_operand);
    let guess = foreign(left, false).or_else(|| foreign(right, true).filter(|_| has_operand));
    guess.unwrap_or_else(|| {
        let (shown_left, shown_right) = (place.show(left), place.show(right));
        let operator = if place.in_regex { ";" } else { "&" };
        let message = format!(
            "Expected an operator, such as `{operator}`, between `{shown_left}` and `{shown_right}`."
        );
        let error = Diagnostic::new(right, message);
        if place.in_regex { error.with_fix(Span::at(left.end), ";") } else { error }
    })
}

fn foreign_operator(word: &str, span: Span, is_infix: bool) -> Option<Diagnostic> {
    let error = |message: String| Some(Diagnostic::new(span, message));
    let past = if is_infix {
        word.parse().ok().filter(|c| matches!(c, 'S' | 'T'))
    } else {
        names::past_prefix(word)
    };
    if let Some(letter) = past {
        let meaning = names::past_operator(letter)?;
        return error(format!(
            "`{letter}` ({meaning}) is a past operator, and PLDL speaks of the future only."
        ));
    }
    let meant = match (is_infix, word.to_ascii_lowercase().as_str()) {
        (false, "wx" | "wnext") => {
            let message = format!(
                "`{word}` is the weak next of finite traces; on infinite words it is the same as `X`."
            );
            return error(message).map(|error| error.replacing("X"));
        }
        (false, _)
            if word.len() <= 4
                && word.starts_with(['A', 'E'])
                && word.chars().all(|c| "AEGFX".contains(c)) =>
        {
            return error(format!(
                "`{word}` is CTL. A PLDL formula speaks of each path, and has no path quantifiers `A` and `E`."
            ));
        }
        (false, "once" | "historically" | "yesterday" | "previously") | (true, "since") => {
            return error(format!("`{word}` is a past operator, and PLDL speaks of the future only."));
        }
        (false, "ltlspec" | "pldlspec") => {
            let message = format!("`{word}` belongs in an SMV model. Here the formula stands alone.");
            return error(message).map(|error| error.replacing(""));
        }
        (false, "not") => "!",
        (false, "g" | "always" | "globally") => "G",
        (false, "f" | "eventually" | "finally") => "F",
        (false, "x" | "next") => "X",
        (true, "and") => "&",
        (true, "or" | "v") => "|",
        (true, "xor") => "xor",
        (true, "implies") => "->",
        (true, "iff" | "xnor") => "<->",
        (true, "u" | "until") => "U",
        (true, "r" | "release" | "releases") => "R",
        (true, "w" | "unless") => "W",
        _ => return None,
    };
    error(format!("`{word}` is read as a name. The operator is written `{meant}`."))
        .map(|error| error.replacing(meant))
}

pub(super) fn misplaced_bound(place: &Place, before: Option<&Item>) -> Diagnostic {
    Diagnostic::new(
        place.span(),
        match before {
            Some(item) if item.window.is_some() => "This operator has a bound already.",
            Some(item) if item.role == Role::Prefix(Prefix::Next) => {
                "`X` takes no bound, only a number of steps, as in `X[3] a`. For “within”, write `F{<=3} a`."
            }
            Some(Item { role: Role::Infix(Infix::Until | Infix::Release), .. }) => {
                "`U` and `R` take only an upper bound, as in `a U{<=5} b`."
            }
            _ => "A bound must come right after `<r>`, `[r]`, `F`, `G`, `U` or `R`.",
        },
    )
}

pub(super) fn unclosed(place: &Place, opener: usize, bracket: Bracket) -> Diagnostic {
    let span = place.tokens[opener].span;
    let (opening, closing) = (place.show(span), bracket.closing());
    let error = Diagnostic::new(span, format!("This `{opening}` is never closed: expected `{closing}`."));
    match bracket {
        Bracket::Round => error.with_fix(Span::at(place.span().start), closing),
        _ => error,
    }
}

/// A closing bracket that matches none of the open ones, of which `open` is the innermost.
pub(super) fn unopened(place: &Place, open: Option<Bracket>) -> Diagnostic {
    let found = place.show(place.span());
    match open.map(Bracket::closing) {
        Some(closing) => Diagnostic::new(place.span(), format!("Expected `{closing}`, but found `{found}`."))
            .replacing(closing),
        None => Diagnostic::new(place.span(), format!("This `{found}` closes nothing.")).replacing(""),
    }
}

/// Explains an error at or just after the operator of `n + 1`, `n < max` or `F<5`.
pub(super) fn unquoted_expression(place: &Place) -> Option<Diagnostic> {
    let span =
        (place.at.saturating_sub(8)..place.at).find_map(|first| expression(place, &place.tokens[first]))?;
    let text = span.of(place.text);
    Some(match text.split_once('<') {
        Some((operator @ ("F" | "G" | "U" | "R"), limit)) if !limit.contains([' ', '=']) => {
            let limit = limit.parse::<u32>().map_or(limit.into(), |n| format!("{}", n.saturating_sub(1)));
            Diagnostic::new(span, "A bound includes its last step, and is written with `<=`.")
                .replacing(format!("{operator}{{<={limit}}}"))
        }
        _ => {
            let message = format!(
                "An expression over a model's variables goes in quotes: `{}`. A bound follows `F`, `G`, `U`, `R`, `<r>` or `[r]`.",
                excerpt(&quote(text))
            );
            Diagnostic::new(span, message).replacing(quote(text))
        }
    })
}

/// The arithmetic that starts at `first` and runs over the place of the error.
fn expression(place: &Place, first: &Token) -> Option<Span> {
    let word = first.span.of(place.text);
    let is_name = matches!(first.kind, TokenKind::Proposition(_)) && word.starts_with(is_name_char);
    let fits = |&(operator, operand): &(&str, &str)| match operator {
        "<" if matches!(word, "F" | "G" | "U" | "R") => operand.starts_with(|c: char| c.is_ascii_digit()),
        "+" | "*" | ">" if place.in_regex => false,
        _ => is_name,
    };
    let mut scanner = Scanner::new(place.text, first.span.end);
    while scanner.attempt(|ahead| arithmetic_step(ahead).filter(fits)).is_some() {}
    let span = scanner.since(first.span.start);
    let text = span.of(place.text);
    let is_modality =
        text.contains('<') && (text.contains('>') || scanner.rest().starts_with(['*', ';', '?', '>']));
    (place.span().start < span.end && !is_modality).then_some(span)
}

fn arithmetic_step<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, &'a str)> {
    scanner.skip_blanks();
    let start = scanner.at;
    scanner.eat_any(&["<=", ">=", "!=", "<", ">", "=", "≤", "≥", "+", "-", "*", "/", "mod "]).then_some(())?;
    let operator = scanner.since(start).of(scanner.text);
    scanner.skip_blanks();
    Some((operator, scanner.name())).filter(|(_, operand)| !operand.is_empty())
}
