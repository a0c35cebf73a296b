//! Words, written as lassos: `{req} {} ({req, resp} {})^w`, or as Spot writes them, `req & !resp; cycle{resp; 1}`.
//! Over an alphabet they are also written as letters: `a b (c a)^ω`.

use hashbrown::HashMap;

use super::alphabet::{Alphabet, Letters};
use super::diagnostic::Notes;
use super::normalize::{Braces, normalize};
use super::spelling::{AND, LOOSE_OMEGA, NOT, OMEGA};
use super::token::Symbol;
use super::{Diagnostic, MAX_LENGTH, Scanner, Span, excerpt, fixes, keywords, names};
use crate::prelude::*;

/// Each letter lists the propositions that are true, once each, as they were written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    pub prefix: Vec<Vec<String>>,
    /// Never empty.
    pub cycle: Vec<Vec<String>>,
    /// The propositions that some letter says are false.
    pub negated: Vec<String>,
    pub notes: Vec<Diagnostic>,
}

pub(crate) fn parse_word(text: &str) -> Result<Word, Diagnostic> {
    parse(text, None)
}

impl Alphabet {
    /// Reads `a b (c a)^ω`. Each letter of the result has exactly one proposition.
    pub fn parse_word(&self, text: &str) -> Result<Word, Diagnostic> {
        parse(text, Some(&Letters::of(self)))
    }
}

fn parse(text: &str, alphabet: Option<&Letters>) -> Result<Word, Diagnostic> {
    if text.len() > MAX_LENGTH {
        return Err(Diagnostic::new(Span::at(0), "This word is longer than the limit of 1 MB."));
    }
    let try_out =
        |diagnostic, of| fixes::try_out(diagnostic, of, text, 0, &|text| read(text, alphabet).err());
    let word = read(text, alphabet).map_err(|error| try_out(error, fixes::Of::Error))?;
    Ok(Word { notes: word.notes.into_iter().map(|note| try_out(note, fixes::Of::Note)).collect(), ..word })
}

fn read(text: &str, alphabet: Option<&Letters>) -> Result<Word, Diagnostic> {
    let source = normalize(text, 0, Braces::Letter);
    let word = Reader::new(&source.text, alphabet).word().map_err(|error| source.locate(error))?;
    let notes =
        source.note.iter().cloned().chain(word.notes.into_iter().map(|note| source.locate(note))).collect();
    Ok(Word { notes, ..word })
}

const EMPTY: &[&str] = &["∅", "Ø", "ø", "⌀"];
const EXAMPLES: [&str; 2] = ["{a} ({b} {})^w", "a (b a)^ω"];

struct Reader<'a> {
    scanner: Scanner<'a>,
    alphabet: Option<&'a Letters<'a>>,
    last_letter: Option<Span>,
    /// Whether `;` stands between the letters, as in Spot's notation, and so a comma within one.
    is_spot: bool,
    negated: Vec<String>,
    notes: Notes,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, alphabet: Option<&'a Letters<'a>>) -> Self {
        let (mut ahead, mut is_spot, mut last) = (Scanner::new(text, 0), false, None);
        while let Some(next) = ahead.peek() {
            // `a, b, cycle{c}` has commas between its letters.
            is_spot |= next == ';' || last != Some(',') && starts_cycle(&mut { ahead }).is_some();
            if ahead.quoted().is_none() && ahead.name().is_empty() {
                ahead.bump();
            }
            ahead.skip_blanks();
            last = Some(next);
        }
        let (negated, notes) = Default::default();
        Self { scanner: Scanner::new(text, 0), alphabet, last_letter: None, is_spot, negated, notes }
    }

    fn word(mut self) -> Result<Word, Diagnostic> {
        let mut prefix = self.letters()?;
        let cycle = self.cycle(&mut prefix)?;
        if self.skip_separators().peek().is_some() {
            let rest = Span::new(self.scanner.at, self.scanner.text.len());
            return Err(
                Diagnostic::new(rest, "Nothing can follow the loop, which repeats for ever.").replacing("")
            );
        }
        Ok(Word { prefix, cycle, negated: self.negated, notes: self.notes.into_vec() })
    }

    fn skip(&mut self) -> &mut Scanner<'a> {
        self.scanner.skip_blanks();
        &mut self.scanner
    }

    fn skip_separators(&mut self) -> &mut Scanner<'a> {
        while self.skip().eat_any(&[";", ",", "·", "⋅", "."]) {}
        &mut self.scanner
    }

    fn letters(&mut self) -> Result<Vec<Vec<String>>, Diagnostic> {
        let mut letters = Vec::new();
        loop {
            let start = self.skip_separators().at;
            let letter = if let Some(letter) = self.letter_of_alphabet() {
                vec![letter]
            } else if ends_letters(self.scanner) {
                return Ok(letters);
            } else if self.scanner.eat_any(EMPTY) {
                Vec::new()
            } else if self.scanner.eat("{") {
                self.set(start)?
            } else {
                let letter = self.conjunction()?;
                self.note_conjunction(&letter, self.scanner.since(start));
                letter
            };
            if let Some(Letters { alphabet, .. }) = self.alphabet.filter(|_| letter.len() != 1) {
                let (letters, count) = (excerpt(&alphabet.print()), letter.len());
                let message = format!(
                    "Each position has exactly one of the letters `{letters}`, but this one has {count}."
                );
                return Err(Diagnostic::new(self.scanner.since(start), message));
            }
            letters.push(letter);
            self.last_letter = Some(self.scanner.since(start));
        }
    }

    /// A letter that stands by itself, and not in one of Spot's conjunctions.
    fn letter_of_alphabet(&mut self) -> Option<String> {
        let alphabet = self.alphabet.filter(|_| starts_cycle(&mut { self.scanner }).is_none())?;
        self.scanner.attempt(|ahead| {
            let (letter, mut after) = (alphabet.take(ahead)?, *ahead);
            after.skip_blanks();
            (!after.eat_any(AND)).then_some(letter)
        })
    }

    /// Picks what to say of sets of propositions, or of the letters of an alphabet.
    fn pick(&self, [of_sets, of_letters]: [&'static str; 2]) -> &'static str {
        if self.alphabet.is_some() { of_letters } else { of_sets }
    }

    fn cycle(&mut self, prefix: &mut Vec<Vec<String>>) -> Result<Vec<Vec<String>>, Diagnostic> {
        let start = self.scanner.at;
        let closing = if self.scanner.eat("(") { Some(")") } else { self.scanner.attempt(starts_cycle) };
        let Some(closing) = closing else {
            return match prefix.pop().filter(|_| omega(&mut self.scanner)) {
                Some(letter) => Ok(vec![letter]),
                None => Err(self.missing_loop()),
            };
        };
        let cycle = self.letters()?;
        if !self.scanner.eat(closing) {
            let error =
                Diagnostic::new(self.scanner.here(), format!("Expected `{closing}` to end the loop."));
            let ending = if closing == ")" { self.pick([")^w", ")^ω"]) } else { closing };
            return Err(if self.scanner.peek().is_none() { error.replacing(ending) } else { error });
        }
        if cycle.is_empty() && self.alphabet.is_some() {
            return Err(Diagnostic::new(self.scanner.since(start), "The loop needs at least one letter."));
        } else if cycle.is_empty() {
            let message = "The loop needs at least one letter. The letter in which nothing holds is `{}`.";
            return Err(Diagnostic::new(self.scanner.since(start), message).replacing("({})"));
        }
        let end = self.scanner.at;
        if !omega(self.skip()) && closing == ")" {
            self.scanner.take_while(|c| "^*+w".contains(c));
            let omega = self.pick(["^w", "^ω"]);
            let message = format!("Expected `{omega}` after the loop, to say that it repeats for ever.");
            return Err(Diagnostic::new(self.scanner.since(end), message).replacing(omega));
        }
        Ok(cycle)
    }

    fn missing_loop(&self) -> Diagnostic {
        let (example, omega) = (self.pick(EXAMPLES), self.pick(["^w", "^ω"]));
        let message = format!("A word is infinite, so it ends in a loop, as in `{example}`.");
        match self.last_letter.filter(|_| self.scanner.peek().is_none()) {
            Some(last) => {
                Diagnostic::new(last, message).replacing(format!("({}){omega}", last.of(self.scanner.text)))
            }
            None => Diagnostic::new(self.scanner.here(), message),
        }
    }

    fn set(&mut self, start: usize) -> Result<Vec<String>, Diagnostic> {
        let mut letter = Letter::default();
        while !self.skip().eat("}") {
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
            let and = |ahead: &mut Scanner| {
                ahead.skip_blanks();
                let is_comma = self.is_spot && ahead.eat(",");
                ahead.skip_blanks();
                let starts_literal = !ends_letters(*ahead)
                    && !ahead.rest().starts_with(['{', ';', ','])
                    && !{ *ahead }.eat_any(EMPTY);
                (if is_comma { starts_literal } else { ahead.eat_any(AND) }).then_some(())
            };
            if self.scanner.attempt(and).is_none() {
                return Ok(letter.true_ones);
            }
        }
    }

    /// Notes on a letter that is written without braces.
    fn note_conjunction(&mut self, letter: &[String], span: Span) {
        if self.alphabet.is_some() {
            return;
        }
        let (text, mut note) =
            (self.scanner.text, |message: String| self.notes.add(|| Diagnostic::new(span, message)));
        note("A proposition that a letter leaves out is taken to be false.".into());
        let follows_closely =
            |last: Span| !text[..last.end].ends_with('}') && text[last.end..span.start].trim().is_empty();
        match letter {
            _ if self.is_spot && self.last_letter.is_some_and(follows_closely) => {
                note(
                    "A blank starts a new letter. Within one letter, join the propositions with `&`.".into(),
                );
            }
            [name]
                if !self.is_spot
                    && name == span.of(text)
                    && name.len() > 1
                    && name.chars().all(char::is_alphabetic) =>
            {
                let name = excerpt(name);
                note(format!(
                    "`{name}` is read as one letter with one proposition. Put blanks between letters."
                ));
            }
            _ => {}
        }
    }

    fn literal(&mut self, letter: &mut Letter) -> Result<(), Diagnostic> {
        let start = self.skip().at;
        let value = !self.scanner.eat_any(NOT);
        let first = self.skip().at;
        let of_alphabet = self.alphabet.and_then(|alphabet| alphabet.take_name(&mut self.scanner));
        let name = match of_alphabet.map(Ok).or_else(|| self.scanner.quoted()).transpose()? {
            Some(name) => name,
            None => {
                let name = names::identifier(&mut self.scanner);
                let is_foreign = self.alphabet.is_some() && matches!(&*name, "0" | "1");
                match keywords::reserved(&name).filter(|_| !is_foreign) {
                    Some(Symbol::Constant(constant)) if constant == value => return Ok(()),
                    Some(Symbol::Constant(_)) => {
                        let message =
                            "No letter satisfies `false`. The letter in which nothing holds is `{}`.";
                        return Err(Diagnostic::new(self.scanner.since(start), message));
                    }
                    _ if name.is_empty() => name,
                    _ => names::comparison(&mut self.scanner, &name).unwrap_or(name),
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
                    _ => self.pick([
                        "Expected a proposition. A word looks like `{a} ({a, b} {})^w`.",
                        "Expected a letter. A word looks like `a (b a)^ω`.",
                    ]),
                },
            ));
        }
        self.alphabet.map_or(Ok(()), |alphabet| alphabet.refuse_other(&name, self.scanner.since(first)))?;
        match letter.values.insert(name.clone(), value) {
            Some(before) if before != value => {
                let message = format!("This letter makes `{}` both true and false.", excerpt(&name));
                return Err(Diagnostic::new(self.scanner.since(start), message));
            }
            None if value => letter.true_ones.push(name),
            None => self.negated.push(name),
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

fn omega(scanner: &mut Scanner) -> bool {
    scanner.eat_any(OMEGA) || scanner.eat_any(LOOSE_OMEGA) || scanner.eat("^W")
}

/// Whether the prefix or the loop ends here.
fn ends_letters(mut ahead: Scanner) -> bool {
    ahead.peek().is_none_or(|next| "()}^*".contains(next))
        || omega(&mut ahead)
        || starts_cycle(&mut ahead).is_some()
}

/// Takes Spot's `cycle{`, and gives the bracket that ends it.
fn starts_cycle(scanner: &mut Scanner) -> Option<&'static str> {
    scanner.eat("cycle").then(|| scanner.skip_blanks())?;
    scanner.eat("{").then_some("}")
}
