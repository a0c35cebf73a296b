//! The identifiers that can be constants or operators. Whether one is depends on what stands around it.

use super::token::{Infix, Prefix, Symbol};
use super::{Scanner, is_name_char, spelling};

pub(super) const OPERATOR_CAPITALS: &str = "GFXURVWM";

/// These match in any letter case.
const IN_ENGLISH: &[(Symbol, &[&str])] = &[
    (Symbol::Prefix(Prefix::Not), &["not"]),
    (Symbol::Prefix(Prefix::Next), &["next"]),
    (Symbol::Prefix(Prefix::Eventually), &["eventually", "finally"]),
    (Symbol::Prefix(Prefix::Always), &["always", "globally"]),
    (Symbol::Infix(Infix::And), &["and"]),
    (Symbol::Infix(Infix::Or), &["or"]),
    (Symbol::Infix(Infix::Xor), &["xor"]),
    (Symbol::Infix(Infix::Implies), &["implies"]),
    (Symbol::Infix(Infix::Iff), &["iff", "equivalent", "xnor"]),
    (Symbol::Infix(Infix::Until), &["until", "stronguntil"]),
    (Symbol::Infix(Infix::WeakUntil), &["weakuntil"]),
    (Symbol::Infix(Infix::Release), &["release", "releases"]),
];

/// The constant or the binary operator that the identifier is wherever one can stand. As a name it is printed in quotes.
pub(super) fn reserved(identifier: &str) -> Option<Symbol> {
    let is_any = |spellings: [&str; 3]| spellings.iter().any(|it| it.eq_ignore_ascii_case(identifier));
    Some(match identifier {
        "U" => Symbol::Infix(Infix::Until),
        "R" | "V" => Symbol::Infix(Infix::Release),
        "W" => Symbol::Infix(Infix::WeakUntil),
        "M" => Symbol::Infix(Infix::StrongRelease),
        "xor" => Symbol::Infix(Infix::Xor),
        // Spot prints `F f` like this.
        "Ff" => return None,
        _ if is_any(["tt", "true", "1"]) => Symbol::Constant(true),
        _ if is_any(["ff", "false", "0"]) => Symbol::Constant(false),
        _ => return None,
    })
}

/// What the identifier is if it is no name: something [`reserved`], or an operator in English.
pub(super) fn keyword(identifier: &str) -> Option<Symbol> {
    let spells = |spellings: &[&str]| spellings.iter().any(|it| it.eq_ignore_ascii_case(identifier));
    let in_english = || IN_ENGLISH.iter().find(|(_, spellings)| spells(spellings)).map(|&(symbol, _)| symbol);
    reserved(identifier).or_else(|| (identifier.len() > 1).then(in_english)?)
}

pub(super) fn prefix_operator(capital: char) -> Option<Prefix> {
    match capital {
        'X' => Some(Prefix::Next),
        'F' => Some(Prefix::Eventually),
        'G' => Some(Prefix::Always),
        _ => None,
    }
}

/// The identifier without the `G`, `F` and `X` that it starts with.
pub(super) fn after_operators(identifier: &str) -> &str {
    identifier.trim_start_matches(|capital| prefix_operator(capital).is_some())
}

/// One lower-case letter, then perhaps digits and an index.
pub(super) fn is_short(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_lowercase)
        && characters.all(|c| matches!(c, '0'..='9' | '[' | ']'))
}

/// How many capitals at the start of the identifier are operators: 2 for `GF`, `GFa` and `GF[3]`, 0 for `Grant`.
pub(super) fn leading_operators(identifier: &str) -> usize {
    let rest = after_operators(identifier);
    if rest.is_empty() || rest.starts_with('[') || is_short(rest) { identifier.len() - rest.len() } else { 0 }
}

/// The ways to write the subscript of Prompt-LTL's `F_P`.
pub(super) const PROMPT: &[&str] = &["_P", "_p", "ₚ"];

/// Whether the identifier spells operators of CTL, as `A`, `EF` and `AGEF` do.
pub(super) fn is_ctl(identifier: &str) -> bool {
    identifier.starts_with(['A', 'E'])
        && identifier.chars().all(|c| "AEGFX".contains(c))
        && (identifier.len() == 1 || identifier.ends_with(['G', 'F', 'X']))
}

/// Whether an operand, or the bound before one, comes next. It tells the operator in `not a` from the name in `not & a`.
///
/// Infix keywords take turns at being a name and an operator, so one comes next in `R U a`, and none in `U a`.
pub(super) fn operand_follows(mut ahead: Scanner) -> bool {
    let mut is_odd = false;
    while ahead.attempt(infix_keyword).is_some() {
        is_odd = !is_odd;
    }
    starts_operand(ahead) != is_odd
}

pub(super) fn infix_keyword(scanner: &mut Scanner) -> Option<()> {
    scanner.skip_blanks();
    let identifier = scanner.take_while(is_name_char);
    // The underscore of `U_{<=x}` belongs to the bound.
    let identifier =
        identifier.strip_suffix('_').filter(|_| scanner.peek() == Some('{')).unwrap_or(identifier);
    (matches!(keyword(identifier), Some(Symbol::Infix(_))) && scanner.peek() != Some('.')).then_some(())
}

/// Takes any identifier for an operand.
pub(super) fn starts_operand(mut ahead: Scanner) -> bool {
    ahead.skip_blanks();
    if ahead.eat("{") {
        return !ahead.peek().is_some_and(|c| c.is_ascii_digit());
    }
    !ahead.peek().is_none_or(|c| c == '}' || c == '=')
        && spelling::symbol(&mut ahead).is_none_or(Symbol::starts_operand)
}
