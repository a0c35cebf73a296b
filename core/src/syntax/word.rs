//! Lasso words: `{req} {} ({req, resp} {})^w`, or as Spot writes them, `req & !resp; cycle{resp; 1}`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::spelling::{AND, NOT, skip_layout};
use super::token::Symbol;
use super::{Diagnostic, MAX_LENGTH, Notation, Scanner, Span, excerpt, names, print_name};

/// Each letter lists the propositions that are true, once each, as they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    pub prefix: Vec<Vec<String>>,
    /// Never empty.
    pub cycle: Vec<Vec<String>>,
    pub notes: Vec<Diagnostic>,
}

pub(crate) fn print_word<S: AsRef<str>>(prefix: &[Vec<S>], cycle: &[Vec<S>], notation: Notation) -> String {
    let gap = notation.pick([" ", " ", "\\, "]);
    let letter = |letter: &Vec<S>| {
        let names: Vec<_> = letter.iter().map(|name| print_name(name.as_ref(), notation)).collect();
        format!("{0}{{{1}{0}}}", notation.pick(["", "", "\\"]), names.join(", "))
    };
    let prefix: String = prefix.iter().map(|it| letter(it) + gap).collect();
    let cycle: Vec<_> = cycle.iter().map(letter).collect();
    format!("{prefix}({}){}", cycle.join(gap), notation.pick(["^w", "^ω", "^\\omega"]))
}

pub(crate) fn parse_word(text: &str) -> Result<Word, Diagnostic> {
    if text.len() > MAX_LENGTH {
        return Err(Diagnostic::new(Span::at(0), "This word is longer than the limit of 1 MB."));
    }
    let mut reader = Reader { scanner: Scanner::new(text, 0), last_letter: None, first_conjunction: None };
    let mut prefix = reader.letters()?;
    let cycle = reader.cycle(&mut prefix)?;
    if reader.skip_separators().peek().is_some() {
        let rest = Span::new(reader.scanner.at, text.len());
        return Err(
            Diagnostic::new(rest, "Nothing can follow the loop, which repeats for ever.").replacing("")
        );
    }
    let note = |span| Diagnostic::new(span, "A proposition that a letter leaves out is taken to be false.");
    Ok(Word { prefix, cycle, notes: reader.first_conjunction.map(note).into_iter().collect() })
}

const OPEN: &[&str] = &["{", "\\{", "\\set{"];
const CLOSE: &[&str] = &["}", "\\}"];
const EMPTY: &[&str] = &["∅", "Ø", "ø", "⌀", "\\emptyset", "\\varnothing"];
const OMEGA: &[&str] = &[
    "^w",
    "^ω",
    "ω",
    "^omega",
    "^\\omega",
    "^{\\omega}",
    "^{ω}",
    "^{w}",
    "\\omega",
    "ʷ",
    "^W",
    "^ w",
    "^ ω",
];

struct Reader<'a> {
    scanner: Scanner<'a>,
    last_letter: Option<Span>,
    /// The first letter that is written as a formula, where leaving a proposition out might mean "either".
    first_conjunction: Option<Span>,
}

impl<'a> Reader<'a> {
    fn skip(&mut self) -> &mut Scanner<'a> {
        skip_layout(&mut self.scanner);
        &mut self.scanner
    }

    fn skip_separators(&mut self) -> &mut Scanner<'a> {
        while self.skip().eat_any(&[";", ",", "·", ".", "\\cdot"]) {}
        &mut self.scanner
    }

    fn letters(&mut self) -> Result<Vec<Vec<String>>, Diagnostic> {
        let mut letters = Vec::new();
        loop {
            let mut ahead = *self.skip_separators();
            let start = ahead.at;
            let ends = ahead.peek().is_none_or(|next| "()}^*".contains(next)) || ahead.eat_any(OMEGA);
            if ends || starts_cycle(&mut ahead).is_some() {
                return Ok(letters);
            }
            letters.push(if self.scanner.eat_any(EMPTY) {
                Vec::new()
            } else if self.scanner.eat_any(OPEN) {
                self.set(start)?
            } else {
                let letter = self.conjunction()?;
                self.first_conjunction.get_or_insert(self.scanner.since(start));
                letter
            });
            self.last_letter = Some(self.scanner.since(start));
        }
    }

    fn cycle(&mut self, prefix: &mut Vec<Vec<String>>) -> Result<Vec<Vec<String>>, Diagnostic> {
        let start = self.scanner.at;
        let closing = if self.scanner.eat("(") { Some(")") } else { self.scanner.attempt(starts_cycle) };
        let Some(closing) = closing else {
            return match prefix.pop().filter(|_| self.scanner.eat_any(OMEGA)) {
                Some(letter) => Ok(alloc::vec![letter]),
                None => Err(self.missing_loop()),
            };
        };
        let cycle = self.letters()?;
        if !self.scanner.eat(closing) {
            let error =
                Diagnostic::new(self.scanner.here(), format!("Expected `{closing}` to end the loop."));
            let ending = if closing == ")" { ")^w" } else { closing };
            return Err(if self.scanner.peek().is_none() { error.replacing(ending) } else { error });
        }
        if cycle.is_empty() {
            let message = "The loop needs at least one letter. The letter in which nothing holds is `{}`.";
            return Err(Diagnostic::new(self.scanner.since(start), message).replacing("({})"));
        }
        let end = self.scanner.at;
        if !self.skip().eat_any(OMEGA) && closing == ")" {
            self.scanner.take_while(|c| "^*+w".contains(c));
            let message = "Expected `^w` after the loop, to say that it repeats for ever.";
            return Err(Diagnostic::new(self.scanner.since(end), message).replacing("^w"));
        }
        Ok(cycle)
    }

    fn missing_loop(&self) -> Diagnostic {
        let message = "A word is infinite, so it ends in a loop, as in `{a} ({b} {})^w`.";
        match self.last_letter.filter(|_| self.scanner.peek().is_none()) {
            Some(last) => {
                Diagnostic::new(last, message).replacing(format!("({})^w", last.of(self.scanner.text)))
            }
            None => Diagnostic::new(self.scanner.here(), message),
        }
    }

    fn set(&mut self, start: usize) -> Result<Vec<String>, Diagnostic> {
        let mut letter = Letter::default();
        while !self.skip().eat_any(CLOSE) {
            if self.scanner.peek().is_none_or(|next| "{()".contains(next)) {
                let message = "This letter is never closed: expected `}`.";
                return Err(Diagnostic::new(self.scanner.since(start), message)
                    .with_fix(Span::at(self.scanner.at), "}"));
            }
            if !self.scanner.eat(",") && !self.scanner.eat_any(AND) {
                self.literal(&mut letter)?;
            }
        }
        Ok(letter.true_ones)
    }

    fn conjunction(&mut self) -> Result<Vec<String>, Diagnostic> {
        let mut letter = Letter::default();
        loop {
            self.literal(&mut letter)?;
            if self
                .scanner
                .attempt(|ahead| {
                    skip_layout(ahead);
                    ahead.eat_any(AND).then_some(())
                })
                .is_none()
            {
                return Ok(letter.true_ones);
            }
        }
    }

    fn literal(&mut self, letter: &mut Letter) -> Result<(), Diagnostic> {
        let start = self.skip().at;
        let value = !self.scanner.eat_any(NOT);
        let name = match self.skip().quoted().transpose()? {
            Some(name) => name,
            None => {
                let name = names::name_in_font(&mut self.scanner);
                match names::keyword(&name) {
                    Some(Symbol::Constant(constant)) if constant == value => return Ok(()),
                    Some(Symbol::Constant(_)) => {
                        let message =
                            "No letter satisfies `false`. The letter in which nothing holds is `{}`.";
                        return Err(Diagnostic::new(self.scanner.since(start), message));
                    }
                    _ if name.is_empty() => name,
                    _ => names::comparison(&mut self.scanner, &name, false).unwrap_or(name),
                }
            }
        };
        if name.is_empty() {
            return Err(Diagnostic::new(
                self.scanner.here(),
                match self.scanner.peek() {
                    Some('|' | '∨') => {
                        "A letter says for each proposition whether it holds, so it cannot have `|`."
                    }
                    _ => "Expected a proposition. A word looks like `{a} ({a, b} {})^w`.",
                },
            ));
        }
        match letter.values.insert(name.clone(), value) {
            Some(before) if before != value => {
                let message = format!("This letter makes `{}` both true and false.", excerpt(&name));
                return Err(Diagnostic::new(self.scanner.since(start), message));
            }
            None if value => letter.true_ones.push(name),
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct Letter {
    values: HashMap<String, bool>,
    true_ones: Vec<String>,
}

/// Takes Spot's `cycle{`, and gives the bracket that ends it.
fn starts_cycle(scanner: &mut Scanner) -> Option<&'static str> {
    scanner.eat("cycle").then(|| scanner.skip_blanks())?;
    scanner.eat("{").then_some("}")
}
