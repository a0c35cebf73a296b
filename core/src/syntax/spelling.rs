//! The ways to write each symbol: ASCII, Unicode, LaTeX, and what word processors make of them.

use super::Scanner;
use super::token::Bracket::{Angle, Round, Square};
use super::token::{Infix, Prefix, Symbol};

/// The last two are the Wingdings arrows that Word puts in place of `-->` and `==>`.
pub(crate) const ARROWS: &[&str] = &[
    "->", "-->", "=>", "==>", "→", "⇒", "⟶", "⟹", "➔", "–>", "—>", "−>", "‑>", "‐>", "\u{f0e0}", "\u{f0e8}",
];

pub(super) const AT_MOST: &[&str] = &["<=", "≤", "⩽", "≦", "\\leqslant", "\\leq", "\\le"];
pub(super) const AND: &[&str] = &["&&", "&", "/\\", "∧", "⋀"];
pub(super) const NOT: &[&str] = &["!", "~", "¬", "∼"];

/// A spelling stands before every other one that it starts with.
const SYMBOLS: &[(Symbol, &[&str])] = &[
    (Symbol::Open(Round), &["("]),
    (Symbol::Close(Round), &[")"]),
    (Symbol::Infix(Infix::And), AND),
    (Symbol::Prefix(Prefix::Not), NOT),
    (Symbol::Infix(Infix::Or), &["||", "|", "\\/", "∨", "⋁", "∣"]),
    (Symbol::Infix(Infix::Implies), ARROWS),
    (
        Symbol::Infix(Infix::Iff),
        &["<->", "<=>", "<-->", "<==>", "↔", "⇔", "⟷", "⟺", "<–>", "<−>", "≡", "\u{f0f3}"],
    ),
    (Symbol::Star, &["*", "^*", "^{*}", "∗", "^∗", "⋆", "^\\ast", "^{\\ast}", "^\\star", "^{\\star}"]),
    (Symbol::Question, &["?"]),
    (Symbol::Infix(Infix::Xor), &["^", "⊕", "⊻"]),
    (Symbol::Infix(Infix::Sequence), &[";", "\u{37e}"]),
    (Symbol::Infix(Infix::Choice), &["+", "∪"]),
    (Symbol::Prefix(Prefix::Next), &["○", "◯", "⚪"]),
    (Symbol::Prefix(Prefix::Eventually), &["<>", "< >", "◇", "◊", "♢", "⋄", "⬦"]),
    (Symbol::Prefix(Prefix::Always), &["[]", "[ ]", "□", "◻", "☐", "⬜"]),
    (Symbol::Open(Angle), &["<", "⟨", "\u{2329}", "\u{3008}", "‹"]),
    (Symbol::Close(Angle), &[">", "⟩", "\u{232a}", "\u{3009}", "›"]),
    (Symbol::Open(Square), &["["]),
    (Symbol::Close(Square), &["]"]),
    (Symbol::Constant(true), &["⊤"]),
    (Symbol::Constant(false), &["⊥"]),
];

pub(super) fn symbol(scanner: &mut Scanner) -> Option<Symbol> {
    let first = scanner.rest().bytes().next();
    let mut eat = |spelling: &&str| spelling.bytes().next() == first && scanner.eat(spelling);
    SYMBOLS.iter().find(|(_, spellings)| spellings.iter().any(&mut eat)).map(|&(symbol, _)| symbol)
}

/// The symbol of a LaTeX command. The paper's own macros are among them.
pub(super) fn command(name: &str) -> Option<Symbol> {
    Some(match name {
        "langle" => Symbol::Open(Angle),
        "rangle" => Symbol::Close(Angle),
        "lbrack" => Symbol::Open(Square),
        "rbrack" => Symbol::Close(Square),
        "neg" | "lnot" => Symbol::Prefix(Prefix::Not),
        "X" | "bigcirc" => Symbol::Prefix(Prefix::Next),
        "F" | "Diamond" | "diamond" | "lozenge" | "diamondsuit" => Symbol::Prefix(Prefix::Eventually),
        "G" | "Box" | "square" => Symbol::Prefix(Prefix::Always),
        "wedge" | "land" | "&" => Symbol::Infix(Infix::And),
        "vee" | "lor" | "mid" => Symbol::Infix(Infix::Or),
        "oplus" => Symbol::Infix(Infix::Xor),
        "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "to" | "implies" => {
            Symbol::Infix(Infix::Implies)
        }
        "leftrightarrow" | "Leftrightarrow" | "longleftrightarrow" | "Longleftrightarrow" | "iff"
        | "equiv" => Symbol::Infix(Infix::Iff),
        "U" => Symbol::Infix(Infix::Until),
        "R" => Symbol::Infix(Infix::Release),
        "W" => Symbol::Infix(Infix::WeakUntil),
        "conc" | "cdot" => Symbol::Infix(Infix::Sequence),
        "cup" => Symbol::Infix(Infix::Choice),
        "ast" | "star" => Symbol::Star,
        "ttrue" | "top" | "true" => Symbol::Constant(true),
        "ffalse" | "bot" | "false" => Symbol::Constant(false),
        _ => return None,
    })
}

/// The letters that papers use for formulas, which stand for propositions here.
pub(super) fn greek(command: &str) -> Option<char> {
    let letters = [
        ("varphi", 'φ'),
        ("phi", 'φ'),
        ("psi", 'ψ'),
        ("chi", 'χ'),
        ("theta", 'θ'),
        ("alpha", 'α'),
        ("beta", 'β'),
    ];
    letters.into_iter().find(|&(name, _)| name == command).map(|(_, letter)| letter)
}

/// The name of the LaTeX command that comes next: a run of letters, or one other character.
pub(super) fn command_name<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    scanner.eat("\\").then(|| {
        let start = scanner.at;
        if scanner.take_while(|c| c.is_ascii_alphabetic()).is_empty() {
            scanner.bump();
        }
        scanner.since(start).of(scanner.text)
    })
}

/// Whether the command only sets the type of what stands in its braces.
pub(super) fn is_font(command: &str) -> bool {
    command.starts_with("math") || command.starts_with("text") || matches!(command, "operatorname" | "mbox")
}

/// Skips blanks, and the LaTeX that opens a formula or only moves symbols apart.
pub(super) fn skip_layout(scanner: &mut Scanner) {
    const LAYOUT: &[&str] = &[
        ",", ";", ":", "!", " ", "\\", "(", ")", "[", "]", "quad", "qquad", "left", "right", "big", "Big",
        "bigl", "bigr", "Bigl", "Bigr",
    ];
    loop {
        scanner.take_while(|c| super::is_blank(c) || c == '$');
        if scanner.attempt(|ahead| command_name(ahead).filter(|name| LAYOUT.contains(name))).is_none() {
            return;
        }
    }
}
