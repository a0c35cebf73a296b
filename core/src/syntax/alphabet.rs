//! An alphabet: propositions of which exactly one holds at each position.

use hashbrown::HashSet;

use super::normalize::{Braces, normalize};
use super::notation::identifier;
use super::{
    Diagnostic, Notation, Scanner, Span, closest, comparisons, excerpt, is_blank, is_name_char, names,
    print_name,
};
use crate::prelude::*;

const MAX_LETTERS: usize = 1000;

/// One letter or more, each once, in the order of the text.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub letters: Vec<String>,
}

impl Alphabet {
    /// Reads a list such as `a, b, c`.
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        Self::parse_from(text, 0)
    }

    /// Reads the list that runs from `start` to the end of `text`.
    pub fn parse_from(text: &str, start: usize) -> Result<Self, Diagnostic> {
        // Without a command, `$` and `#` are more likely meant as letters, which must not vanish.
        if !text[start..].contains('\\') {
            return Self::read(Scanner::new(text, start));
        }
        let source = normalize(text, start, Braces::Letter);
        Self::read(Scanner::new(&source.text, 0)).map_err(|error| source.locate(error))
    }

    fn read(mut scanner: Scanner) -> Result<Self, Diagnostic> {
        scanner.skip_blanks();
        scanner.attempt(|ahead| {
            ahead.eat_any(&["Σ", "∑", "Sigma"]).then(|| ahead.skip_blanks())?;
            ahead.eat_any(&["=", ":="]).then(|| ahead.skip_blanks())
        });
        let (brace, is_braced) = (scanner.here(), scanner.eat("{"));
        let mut alphabet = Self { letters: Vec::new() };
        loop {
            scanner.take_while(|c| c == ',' || c == ';' || is_blank(c));
            if scanner.peek().is_none() || is_braced && scanner.peek() == Some('}') {
                break;
            }
            alphabet.read_letter(&mut scanner)?;
        }
        if is_braced && !scanner.eat("}") {
            return Err(Diagnostic::new(brace, "This `{` is never closed: expected `}`."));
        }
        scanner.skip_blanks();
        let message = match scanner.peek() {
            Some(_) => "An alphabet is one list of letters, such as `a, b, c`.",
            None if alphabet.letters.is_empty() => "An alphabet needs one letter or more, as in `a, b, c`.",
            None => return Ok(alphabet),
        };
        Err(Diagnostic::new(scanner.here(), message))
    }

    fn read_letter(&mut self, scanner: &mut Scanner) -> Result<(), Diagnostic> {
        let (first, letter) = (scanner.here(), names::proposition(scanner)?);
        let error = |message: &str| Err(Diagnostic::new(scanner.since(first.start), message));
        if letter.is_empty() {
            let message =
                "Expected a letter. One with other characters than letters and digits goes in quotes.";
            return Err(Diagnostic::new(first, message));
        } else if letter.contains('\n') {
            return error("A letter ends on the line on which it starts.");
        } else if self.has(&letter) {
            return error(&format!("The alphabet has the letter `{}` already.", excerpt(&letter)));
        } else if self.letters.len() == MAX_LETTERS {
            return error("This alphabet has more letters than the limit of 1,000.");
        }
        self.letters.push(letter.into());
        Ok(())
    }

    pub fn has(&self, name: &str) -> bool {
        self.letters.iter().any(|letter| letter == name)
    }

    /// Whether both have the same letters, in any order.
    pub fn is_same(&self, other: &Self) -> bool {
        self.letters.len() == other.letters.len() && self.letters.iter().all(|letter| other.has(letter))
    }

    /// `a, b, c`
    pub fn print(&self) -> String {
        self.letters.iter().map(|letter| print_letter(letter, Notation::Ascii)).collect::<Vec<_>>().join(", ")
    }

    /// Fails unless the name at `span` is a letter.
    pub fn refuse_other(&self, name: &str, span: Span) -> Result<(), Diagnostic> {
        if self.has(name) {
            return Ok(());
        }
        let message =
            format!("`{}` is not a letter of the alphabet `{}`.", excerpt(name), excerpt(&self.print()));
        let closest = || closest(name, self.letters.iter().map(String::as_str));
        let meant = match comparisons::denied(name) {
            Some(equation) => self.has(&equation).then(|| format!("!({equation})")),
            None => closest().map(|meant| print_name(meant, Notation::Ascii)),
        };
        Err(match meant {
            Some(meant) => Diagnostic::new(span, format!("{message} Did you mean `{}`?", excerpt(&meant)))
                .replacing(meant),
            None => Diagnostic::new(span, message),
        })
    }
}

/// An alphabet as a reader needs it, which asks about each name of a long text.
pub(crate) struct Letters<'a> {
    pub alphabet: &'a Alphabet,
    names: HashSet<&'a str>,
    /// Whether each is one character, so that nothing needs to stand between two of them.
    pub are_characters: bool,
}

impl<'a> Letters<'a> {
    pub fn of(alphabet: &'a Alphabet) -> Self {
        let names: HashSet<_> = alphabet.letters.iter().map(String::as_str).collect();
        Self { alphabet, are_characters: names.iter().all(|name| name.chars().count() == 1), names }
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn refuse_other(&self, name: &str, span: Span) -> Result<(), Diagnostic> {
        if self.has(name) { Ok(()) } else { self.alphabet.refuse_other(name, span) }
    }

    /// Takes the name that comes next if it is a letter, even one that is spelt like an operator or a constant.
    pub(super) fn take_name(&self, scanner: &mut Scanner) -> Option<String> {
        scanner.attempt(|ahead| {
            let name = Some(names::identifier(ahead)).filter(|name| !name.is_empty())?;
            Some(names::comparison(ahead, &name).unwrap_or(name)).filter(|name| self.has(name))
        })
    }

    /// The same in a row of letters, where the next letter or an `ω` may follow at once.
    pub(super) fn take(&self, scanner: &mut Scanner) -> Option<String> {
        if self.are_characters {
            let character = |ahead: &mut Scanner| ahead.bump().filter(|&c| is_name_char(c)).map(String::from);
            return scanner.attempt(|ahead| character(ahead).filter(|name| self.has(name)));
        }
        self.take_name(scanner)
            .or_else(|| scanner.attempt(|ahead| names::before_omega(ahead).filter(|name| self.has(name))))
    }
}

/// A letter where the alphabet is known, so that `0` and `F` need no quotes.
pub(crate) fn print_letter(name: &str, notation: Notation) -> String {
    let is_bare = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    if is_bare { identifier(name, notation) } else { print_name(name, notation) }
}

/// `a b (c a)^ω`, for a word in which each letter has exactly one proposition.
pub(crate) fn print_letters(prefix: &[Vec<String>], cycle: &[Vec<String>], notation: Notation) -> String {
    let gap = notation.pick([" ", " ", "\\, "]);
    let letter = |letter: &Vec<String>| print_letter(&letter.concat(), notation);
    let prefix: String = prefix.iter().map(|it| letter(it) + gap).collect();
    let cycle: Vec<_> = cycle.iter().map(letter).collect();
    format!("{prefix}({}){}", cycle.join(gap), notation.pick(["^ω", "^ω", "^\\omega"]))
}
