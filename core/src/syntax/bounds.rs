//! Bounds such as `{<=x}`, and ranges of steps such as `[2:5]`.

use alloc::format;

use super::spelling::{AT_MOST, skip_layout};
use super::token::Window;
use super::tree::{Bound, BoundKind};
use super::{Diagnostic, MAX_BOUND, Scanner, Span, excerpt, is_name_char, names};

type Reading = Result<Window, Diagnostic>;

/// Reads `{<=x}`, `<=x`, `_{≤x}` and their like, if one comes next.
pub(super) fn bound(scanner: &mut Scanner) -> Option<Reading> {
    let start = scanner.at;
    let braced = scanner.attempt(|ahead| {
        ahead.eat_any(&["_", "^"]);
        let braced = ahead.eat("{");
        skip_layout(ahead);
        at_most(ahead).then_some(braced)
    });
    let Some(braced) = braced else { return other_braces(scanner).map(Err) };
    skip_layout(scanner);
    let bound = value(scanner);
    let closed = !braced || scanner.attempt(closing_brace).is_some();
    Some(match bound {
        Ok(_) if !closed => {
            let message = "Expected `}` to end this bound. A bound is one number or one parameter.";
            let error = Diagnostic::new(scanner.since(start), message);
            let closes_later = scanner.rest().chars().take(40).find(|c| matches!(c, '{' | '}')) == Some('}');
            Err(if closes_later { error } else { error.with_fix(Span::at(scanner.at), "}") })
        }
        bound => bound.map(|bound| Window { from: 0, bound: Some(bound) }),
    })
}

fn at_most(scanner: &mut Scanner) -> bool {
    let is_other = ["<=>", "<==>", "\\left"].iter().any(|other| scanner.rest().starts_with(other));
    !is_other && scanner.eat_any(AT_MOST)
}

fn closing_brace(scanner: &mut Scanner) -> Option<()> {
    skip_layout(scanner);
    scanner.eat("}").then_some(())
}

fn value(scanner: &mut Scanner) -> Result<Bound, Diagnostic> {
    let start = scanner.at;
    let negative = scanner.eat_any(&["-", "−"]);
    let name = names::name_in_font(scanner);
    let span = scanner.since(start);
    let kind = match name.chars().next() {
        _ if negative => {
            return Err(Diagnostic::new(span, "A bound counts steps, so it cannot be negative."));
        }
        _ if name == "inf" || scanner.peek() == Some('∞') => {
            return Err(Diagnostic::new(
                span,
                "A bound is finite. For no limit at all, leave the bound out.",
            ));
        }
        None => {
            return Err(Diagnostic::new(scanner.here(), "Expected a number or a parameter as the bound."));
        }
        Some('0'..='9') => BoundKind::Constant(number(&name, span)?),
        Some(_) => BoundKind::Parameter(name),
    };
    Ok(Bound { kind, span })
}

fn number(digits: &str, span: Span) -> Result<u32, Diagnostic> {
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let message =
            format!("A bound is a whole number or a parameter, and `{}` is neither.", excerpt(digits));
        return Err(Diagnostic::new(span, message));
    }
    let too_large = || Diagnostic::new(span, "This bound is larger than the limit of 1,000,000,000 (10^9).");
    digits.parse().ok().filter(|&number| number <= MAX_BOUND).ok_or_else(too_large)
}

/// The error for braces that hold something other than `<=`.
fn other_braces(scanner: &mut Scanner) -> Option<Diagnostic> {
    let start = scanner.at;
    if !scanner.eat_any(&["{", "_{"]) {
        return None;
    }
    let inside = scanner.attempt(|ahead| {
        let inside = ahead.take_while(|c| c != '}' && c != '{');
        ahead.eat("}").then_some(inside.trim())
    });
    let error = |message| Diagnostic::new(scanner.since(start), message);
    let inside = inside.unwrap_or_default();
    let limit = inside.trim_start_matches(['<', '=', ' ']);
    Some(if inside.starts_with(['>', '≥']) || inside.starts_with("\\ge") {
        error("A bound is an upper limit, as in `{<=5}`. For “from step 5 on”, write `F[5:]` or `G[5:]`.")
    } else if limit.is_empty() || !limit.chars().all(is_name_char) {
        error("Braces hold a bound, as in `F{<=x} a`. To group a formula, use parentheses.")
    } else if inside.starts_with('<') {
        let error = error("A bound includes its last step, and is written with `<=`.");
        match limit.parse::<u32>() {
            Ok(0) => error,
            Ok(number) => error.replacing(format!("{{<={}}}", number - 1)),
            Err(_) => error.replacing(format!("{{<={limit}}}")),
        }
    } else {
        error("A bound is written with `<=`, as in `{<=5}`.").replacing(format!("{{<={limit}}}"))
    })
}

/// Reads `[3]`, `[2:5]`, `[2..5]`, `[2,5]`, `[2:]` or `[<=x]`, if one comes next.
pub(super) fn range(scanner: &mut Scanner) -> Option<Reading> {
    let start = scanner.at;
    let (from, to) = scanner.attempt(|ahead| {
        ahead.eat("[").then(|| ahead.skip_blanks())?;
        let from = (!at_most(ahead)).then(|| end_of_range(ahead));
        let is_range = from.is_none() || ahead.eat_any(&["..", ":", ",", "…"]);
        let to = if is_range { end_of_range(ahead) } else { from? };
        let is_number = to.of(ahead.text).starts_with(|c: char| c.is_ascii_digit() || c == '-');
        (ahead.eat("]") && (is_range || is_number)).then_some((from, to))
    })?;
    Some(window(scanner.text, from.unwrap_or_default(), to, scanner.since(start)))
}

fn end_of_range(scanner: &mut Scanner) -> Span {
    scanner.skip_blanks();
    let start = scanner.at;
    scanner.take_while(|c| is_name_char(c) || matches!(c, '-' | '$' | '∞'));
    let span = scanner.since(start);
    scanner.skip_blanks();
    span
}

fn window(text: &str, first: Span, last: Span, whole: Span) -> Reading {
    let read = |span: Span| value(&mut Scanner::new(&text[..span.end], span.start));
    let from = match first.of(text) {
        "" => 0,
        _ => match read(first)?.kind {
            BoundKind::Constant(from) => from,
            _ => {
                return Err(Diagnostic::new(
                    first,
                    "A range starts at a number; only a bound can be a parameter.",
                ));
            }
        },
    };
    if matches!(last.of(text), "" | "$" | "∞" | "inf") {
        return Ok(Window { from, bound: None });
    }
    let bound = read(last)?;
    match bound.kind {
        _ if bound.span != last => Err(Diagnostic::new(last, "A bound is one number or one parameter.")),
        BoundKind::Constant(to) if to < from => {
            let message =
                format!("This range is empty: its lower bound {from} is above its upper bound {to}.");
            Err(Diagnostic::new(whole, message).replacing(format!("[{to}:{from}]")))
        }
        BoundKind::Parameter(_) if from > 0 => {
            let message =
                format!("A range with a parameter as its bound starts at 0. Put `X[{from}]` in front.");
            Err(Diagnostic::new(whole, message))
        }
        _ => Ok(Window { from, bound: Some(bound) }),
    }
}
