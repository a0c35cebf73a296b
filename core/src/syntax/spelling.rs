//! The ways to write each symbol: ASCII, Unicode, and what word processors and PDF readers make of them.

use super::Scanner;
use super::token::Bracket::{Angle, Round, Square};
use super::token::{Count, Infix, Prefix, Symbol};

/// The characters of a name in quotes that LaTeX needs escaped.
pub(super) const LATEX_ESCAPES: [(char, &str); 14] = [
    ('\\', "\\textbackslash{}"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('$', "\\$"),
    ('&', "\\&"),
    ('#', "\\#"),
    ('_', "\\_"),
    ('%', "\\%"),
    ('^', "\\textasciicircum{}"),
    ('~', "\\textasciitilde{}"),
    ('<', "\\textless{}"),
    ('>', "\\textgreater{}"),
    ('|', "\\textbar{}"),
    ('\'', "\\textquotesingle{}"),
];

/// The last two are the Wingdings arrows that Word puts in place of `-->` and `==>`.
pub(crate) const ARROWS: &[&str] = &[
    "->", "-->", "=>", "==>", "→", "⇒", "⟶", "⟹", "➔", "–>", "—>", "−>", "‑>", "‐>", "\u{f0e0}", "\u{f0e8}",
];

pub(super) const AT_MOST: &[&str] = &["<=", "≤", "⩽", "≦"];
pub(super) const UNEQUAL: &[&str] = &["!=", "≠", "=\u{338}", "/=", "¬=", "¬ ="];
pub(super) const AND: &[&str] = &["&&", "&", "/\\", "∧", "⋀", "˄", "\u{f0d9}"];
pub(super) const NOT: &[&str] = &["!", "~", "¬", "∼", "￢", "\u{f0d8}"];

/// In guards and ω-regular expressions. In a formula they are names.
pub(super) const ANY_LETTER: &[&str] = &["Σ", "∑"];
pub(super) const EMPTY_WORD: &[&str] = &["ε", "ϵ", "epsilon", "eps"];

pub(super) const OMEGA: &[&str] = &["^ω", "^omega", "^{ω}", "^{omega}"];
/// In a formula these have a reading too, as a name or with `xor`.
pub(super) const LOOSE_OMEGA: &[&str] = &["^w", "^{w}", "ω", "ʷ", "^ w", "^ ω"];

/// Some authors keep these for the past operators.
pub(super) const FILLED: &str = "●⚫◆⧫⬥■◼⬛";

/// A spelling stands before every other one that it starts with. Those from U+F000 on are of Word's Symbol font.
const SYMBOLS: &[(Symbol, &[&str])] = &[
    (Symbol::Prefix(Prefix::Next), &["()", "( )"]),
    (Symbol::Open(Round), &["("]),
    (Symbol::Close(Round), &[")"]),
    (Symbol::Infix(Infix::And), AND),
    (Symbol::Prefix(Prefix::Not), NOT),
    (Symbol::Infix(Infix::Or), &["||", "|", "\\/", "∨", "⋁", "∣", "˅", "\u{f0da}"]),
    (Symbol::Infix(Infix::Implies), ARROWS),
    (Symbol::Infix(Infix::Implies), &["=⇒", "−→", "⊃", "➝", "➞", "➜", "⇾", "⇨", "⭢", "\u{f0ae}", "\u{f0de}"]),
    (Symbol::Infix(Infix::Iff), &["<->", "<=>", "<-->", "<==>", "↔", "⇔", "⟷", "⟺", "<–>", "<−>", "≡"]),
    (Symbol::Infix(Infix::Iff), &["⇐⇒", "←→", "\u{f0f3}", "\u{f0ab}", "\u{f0db}"]),
    (Symbol::Star, &["*", "^*", "^{*}", "∗", "^∗", "⋆"]),
    (Symbol::Repeat(Count::ONCE_OR_MORE), &["^+", "^{+}", "⁺"]),
    (Symbol::Question, &["?"]),
    (Symbol::Infix(Infix::Xor), &["^", "⊕", "⊻"]),
    (Symbol::Infix(Infix::Sequence), &[";", "\u{37e}", "·", "⋅"]),
    (Symbol::Infix(Infix::Choice), &["+", "∪"]),
    (Symbol::Prefix(Prefix::Next), &["○", "◯", "⚪", "\u{20dd}", "∘", "◦", "⚬", "⭘", "❍", "©", "●", "⚫"]),
    (Symbol::Prefix(Prefix::Eventually), &["<>", "< >", "⟨⟩", "⟨ ⟩", "◇", "◊", "♢", "♦", "⋄", "⬦", "⬨", "⟠"]),
    (Symbol::Prefix(Prefix::Eventually), &["◆", "⧫", "⬥"]),
    (
        Symbol::Prefix(Prefix::Always),
        &["[]", "[ ]", "□", "◻", "◽", "▫", "▢", "☐", "❑", "❏", "⬜", "⃞", "■", "◼", "⬛"],
    ),
    (Symbol::Open(Angle), &["<", "⟨", "\u{2329}", "\u{3008}", "‹"]),
    (Symbol::Close(Angle), &[">", "⟩", "\u{232a}", "\u{3009}", "›"]),
    (Symbol::Open(Square), &["["]),
    (Symbol::Close(Square), &["]"]),
    (Symbol::Constant(true), &["⊤", "⟙"]),
    (Symbol::Constant(false), &["⊥", "⟘", "⟂"]),
    (Symbol::Prefix(Prefix::AllPaths), &["∀"]),
    (Symbol::Prefix(Prefix::SomePath), &["∃"]),
];

pub(super) fn symbol(scanner: &mut Scanner) -> Option<Symbol> {
    let first = scanner.rest().bytes().next();
    let mut eat = |spelling: &&str| spelling.bytes().next() == first && scanner.eat(spelling);
    SYMBOLS.iter().find(|(_, spellings)| spellings.iter().any(&mut eat)).map(|&(symbol, _)| symbol)
}
