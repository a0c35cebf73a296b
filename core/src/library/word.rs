//! A word `u v^ω`, by the names of its propositions.

use core::fmt;
use core::str::FromStr;

use hashbrown::HashSet;

use super::alphabet::Alphabet;
use super::formula::notation;
use super::message::{Error, Input, Message, Result, refuse};
use super::solver::Solver;
use crate::logic::{Formulas, Lasso, Letter};
use crate::prelude::*;
use crate::syntax;

/// An infinite word: a prefix, then a cycle that repeats for ever. A letter lists the propositions that are true.
///
/// ```
/// let word: pldl::Word = "req & !resp; cycle{resp; 1}".parse()?;
/// assert_eq!(word.to_string(), "{req} ({resp} {})^w");
/// assert_eq!(word.at(1001), ["resp"]);
/// # Ok::<(), pldl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Word {
    pub(crate) letters: Lasso<Vec<String>>,
    /// Propositions that the word is about, whether or not they are true anywhere.
    pub(crate) over: Vec<String>,
    /// Whether those are the letters of an alphabet.
    pub(crate) has_alphabet: bool,
    notes: Vec<Message>,
}

impl Word {
    /// The word with these letters. The cycle needs one at least.
    pub fn new(prefix: Vec<Vec<String>>, cycle: Vec<Vec<String>>) -> Result<Self> {
        if cycle.is_empty() {
            return refuse("The cycle of a word needs a letter.");
        }
        Ok(Self::of(Lasso { prefix, cycle }))
    }

    pub(super) fn of(letters: Lasso<Vec<String>>) -> Self {
        Self::over(Vec::new(), letters)
    }

    pub(super) fn over(propositions: Vec<String>, letters: Lasso<Vec<String>>) -> Self {
        Self { letters, over: propositions, has_alphabet: false, notes: Vec::new() }
    }

    pub(crate) fn read(text: &str, input: Input, alphabet: Option<&Alphabet>) -> Result<Self> {
        let word = alphabet.map_or_else(|| syntax::parse_word(text), |alphabet| alphabet.0.parse_word(text));
        let word = word.map_err(|error| Message::at(text, input, &error))?;
        let notes = word.notes.iter().map(|note| Message::at(text, input, note)).collect();
        Ok(Self { notes, ..Self::over(word.negated, Lasso { prefix: word.prefix, cycle: word.cycle }) }
            .in_letters(alphabet))
    }

    /// The same word, to be written in the letters of the alphabet if there is one.
    pub(crate) fn in_letters(self, alphabet: Option<&Alphabet>) -> Self {
        let Some(alphabet) = alphabet else { return self };
        Self { over: alphabet.letters().into(), has_alphabet: true, ..self }
    }

    /// The letters that come once.
    pub fn prefix(&self) -> &[Vec<String>] {
        &self.letters.prefix
    }

    /// The letters that repeat.
    pub fn cycle(&self) -> &[Vec<String>] {
        &self.letters.cycle
    }

    /// The letter at any position, from 0.
    pub fn at(&self, position: usize) -> &[String] {
        self.letters.at(position)
    }

    /// The propositions that are true somewhere, in the order in which they first occur.
    pub fn propositions(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        self.letters.iter().flatten().map(String::as_str).filter(|&name| seen.insert(name)).collect()
    }

    /// The propositions that the word speaks of, as true or as false.
    pub(super) fn mentioned(&self) -> Vec<&str> {
        self.propositions().into_iter().chain(self.over.iter().map(String::as_str)).collect()
    }

    /// Warnings on how the text was read.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    pub(crate) fn in_store(&self, formulas: &mut Formulas) -> Lasso<Letter> {
        self.letters.map(|names| formulas.letter(names))
    }
}

impl Solver<'_> {
    /// Reads a word. Over this solver's [alphabet](Self::alphabet) it is written in letters: `a b (c a)^ω`.
    pub fn read_word(&self, text: &str) -> Result<Word> {
        Word::read(text, Input::Word, self.alphabet.as_ref())
    }
}

impl FromStr for Word {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, Input::Word, None)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&match self.has_alphabet {
            true => syntax::print_letters(self.prefix(), self.cycle(), notation(f)),
            false => syntax::print_word(self.prefix(), self.cycle(), &self.over, notation(f)),
        })
    }
}
