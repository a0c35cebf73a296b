//! Which words are operators and which are names, and the notes for names that look like operators.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use super::spelling::{AT_MOST, command_name, is_font, skip_layout};
use super::token::{Infix, Prefix, Symbol};
use super::{Diagnostic, Scanner, Span, excerpt, is_name_char};

/// A name, in which LaTeX's `a\_b` and `p_{1}` stand for `a_b` and `p_1`. Empty if none comes next.
pub(super) fn name(scanner: &mut Scanner) -> String {
    let mut name = String::from(scanner.name());
    loop {
        if scanner.eat("\\_") {
            name.push('_');
            name.push_str(scanner.name());
        } else if !name.ends_with('_') {
            return name;
        } else if let Some(index) = scanner.attempt(subscript) {
            name.push_str(index);
        } else {
            // The underscore of `F_{<=x}` belongs to the bound.
            if name.len() > 1 && !scanner.text[..scanner.at].ends_with("\\_") && starts_bound(*scanner) {
                name.pop();
                scanner.at -= 1;
            }
            return name;
        }
    }
}

/// The `F` of `F[3]` or the `U` of `U[0]`, after which a bracket is not an index.
pub(super) fn operator_before_bracket(scanner: &mut Scanner) -> Option<String> {
    let word = scanner.take_while(is_name_char);
    (scanner.peek() == Some('[') && (keyword(word).is_some() || after_operators(word).is_empty()))
        .then(|| word.into())
}

/// A [`name`], perhaps wrapped as in `\mathit{name}`.
pub(super) fn name_in_font(scanner: &mut Scanner) -> String {
    let wrapped = |ahead: &mut Scanner| {
        let name = (is_font(command_name(ahead)?) && ahead.eat("{")).then(|| name(ahead))?;
        ahead.eat("}").then_some(name)
    };
    scanner.attempt(wrapped).unwrap_or_else(|| name(scanner))
}

fn subscript<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let index = scanner.eat("{").then(|| scanner.take_while(is_name_char))?;
    (!index.is_empty() && scanner.eat("}")).then_some(index)
}

fn starts_bound(mut ahead: Scanner) -> bool {
    !ahead.eat("<=>") && (ahead.eat("{") || ahead.eat_any(AT_MOST))
}

/// Extends the name of a variable to the atom `name = value` or `name != value`, if that follows.
/// With `in_font`, it also takes the `}` of `\mathit{name}`.
pub(super) fn comparison(scanner: &mut Scanner, variable: &str, in_font: bool) -> Option<String> {
    scanner.attempt(|ahead| {
        ahead.eat(if in_font { "}" } else { "" });
        skip_layout(ahead);
        let unequal = ahead.eat_any(&["!=", "≠", "\\neq", "\\ne "]);
        (unequal || ahead.eat_any(&["==", "="])).then(|| skip_layout(ahead))?;
        let sign = if ahead.eat("-") { "-" } else { "" };
        let value = name_in_font(ahead);
        (!value.is_empty()).then(|| format!("{variable} {} {sign}{value}", if unequal { "!=" } else { "=" }))
    })
}

/// A name, quoted text or an atom such as `state = busy`, where no operator can stand: in the label of a state.
pub(crate) fn proposition<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, str>, Diagnostic> {
    let name = scanner.name();
    if name.is_empty() {
        return Ok(scanner.quoted().transpose()?.unwrap_or_default().into());
    }
    let may_compare = !matches!(scanner.peek(), Some(',' | '}'));
    Ok(may_compare.then(|| comparison(scanner, name, false)).flatten().map_or(name.into(), Cow::Owned))
}

pub(super) fn keyword(word: &str) -> Option<Symbol> {
    let is_any = |spellings: [&str; 3]| spellings.iter().any(|it| it.eq_ignore_ascii_case(word));
    Some(match word {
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

pub(super) fn operator(letter: char) -> Option<Prefix> {
    match letter {
        'X' => Some(Prefix::Next),
        'F' => Some(Prefix::Eventually),
        'G' => Some(Prefix::Always),
        _ => None,
    }
}

/// The word without the `G`, `F` and `X` that it starts with.
fn after_operators(word: &str) -> &str {
    word.trim_start_matches(|letter| operator(letter).is_some())
}

/// One lower-case letter, then perhaps digits and an index.
fn is_short(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_lowercase) && letters.all(|c| matches!(c, '0'..='9' | '[' | ']'))
}

/// How many letters at the start of the word are operators: 2 for `GF`, `GFa` and `GF[3]`, 0 for `Grant`.
pub(super) fn operators(word: &str) -> usize {
    let rest = after_operators(word);
    if rest.is_empty() || rest.starts_with('[') || is_short(rest) { word.len() - rest.len() } else { 0 }
}

/// Whether the lexer reads the text, without quotes, as this very name and has nothing to say about it.
pub(super) fn is_plain(text: &str) -> bool {
    let stem = text.split('[').next().unwrap_or_default();
    Scanner::new(text, 0).name() == text
        && !stem.bytes().all(|byte| byte.is_ascii_digit())
        && keyword(stem).is_none()
        && operators(text) == 0
        && doubt(text, Span::default()).is_none()
}

/// The two sides and the relation of an atom that needs no quotes, such as `state = busy`.
pub(super) fn plain_comparison(text: &str) -> Option<[&str; 3]> {
    let mut words = text.split(' ');
    let parts = [words.next()?, words.next()?, words.next()?];
    let mut scanner = Scanner::new(text, parts[0].len());
    (is_plain(parts[0]) && comparison(&mut scanner, parts[0], false)? == text).then_some(parts)
}

/// `G F a` for `GFa`.
pub(super) fn spaced(word: &str) -> String {
    let rest = after_operators(word);
    word[..word.len() - rest.len()].chars().flat_map(|letter| [letter, ' ']).chain(rest.chars()).collect()
}

pub(super) fn past_operator(letter: char) -> Option<&'static str> {
    match letter {
        'O' => Some("once"),
        'H' => Some("historically"),
        'Y' => Some("yesterday"),
        'Z' => Some("weak yesterday"),
        'S' => Some("since"),
        'T' => Some("triggered"),
        _ => None,
    }
}

/// The past operator among the letters of a word such as `O` or `GH`.
pub(super) fn past_prefix(word: &str) -> Option<char> {
    word.chars().find(|&c| "OHYZ".contains(c)).filter(|_| word.chars().all(|c| "GFXOHYZ".contains(c)))
}

/// A note for a name that its author may have meant as something else.
pub(super) fn doubt(word: &str, span: Span) -> Option<Diagnostic> {
    let note = |why: &str| {
        Diagnostic::new(span, format!("`{}` is read as the name of one proposition. {why}", excerpt(word)))
    };
    let offer = |meant: String| note(&format!("Did you mean `{}`?", excerpt(&meant))).replacing(meant);
    let (capitals, rest) = word.split_at(word.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(word.len()));
    let looks_applied = is_short(rest) || (rest.is_empty() && capitals.len() == 1);

    if matches!(word, "last" | "end" | "Last" | "End" | "LAST" | "END") {
        Some(note("It is not the finite-trace operator: words are infinite here, and have no last position."))
    } else if matches!(word, "ε" | "ϵ" | "epsilon") {
        Some(note("The regular expression for the empty word is `tt?`."))
    } else if capitals == "WX" {
        Some(note("`WX` is the weak next of finite traces; on infinite words it is the same as `X`."))
    } else if let Some(letter) = past_prefix(capitals).filter(|_| looks_applied) {
        Some(note(&format!("The past operator `{letter}` is not part of PLDL.")))
    } else if is_glued(word) {
        Some(offer(spaced(word)))
    } else {
        let (left, right) = word.split_once(['U', 'R', 'W']).filter(|&(l, r)| is_short(l) && is_short(r))?;
        Some(offer(format!("{left} {} {right}", &word[left.len()..=left.len()])))
    }
}

/// Whether the word may be operators and a name with no space between: `Fgrant`, but not `Grant`.
fn is_glued(word: &str) -> bool {
    const ENGLISH: &[&str] = &[
        "Fail", "Fair", "Fall", "Fals", "Fan", "Far", "Fast", "Fault", "Feed", "Fetch", "Fi", "Fl", "Fo",
        "Fra", "Free", "Fresh", "Fro", "Fu", "Ga", "Gear", "Gen", "Get", "Giv", "Glo", "Go", "Gra", "Gree",
        "Gri", "Gro", "Gua", "Gue",
    ];
    let rest = after_operators(word);
    let is_english = ENGLISH.iter().any(|start| word.starts_with(start))
        && !["idle", "init", "in", "lock", "on", "off", "ok", "open", "out", "up", "ack", "alarm"]
            .contains(&rest);
    rest.len() < word.len()
        && (rest.starts_with(char::is_lowercase) && !is_english || keyword(rest).is_some() && rest.len() > 1)
}
